//! A closed surface of triangles that grows by one vertex at a time.
//!
//! The new vertex replaces the triangles that it conflicts with by a cone over their boundary. With
//! "lies beyond" as the conflict this makes a convex hull; with "lies in the circle of", and one
//! vertex at infinity, a Delaunay triangulation (Clarkson and Shor, 1989).

use hashbrown::HashMap;

pub(super) type Triangle = [usize; 3];

pub(super) fn edges([a, b, c]: Triangle) -> [[usize; 2]; 3] {
    [[a, b], [b, c], [c, a]]
}

#[derive(Default)]
pub(super) struct Surface {
    /// Every triangle that there has been. Those that are gone are `None`.
    triangles: Vec<Option<Triangle>>,
    /// The triangle on the left of each directed edge.
    left_of: HashMap<[usize; 2], usize>,
}

impl Surface {
    /// The surface of a tetrahedron. `a`, `b`, `c` turn counterclockwise as seen from outside.
    pub(super) fn tetrahedron([a, b, c, d]: [usize; 4]) -> Self {
        let mut surface = Self::default();
        for triangle in [[a, b, c], [b, a, d], [c, b, d], [a, c, d]] {
            surface.add(triangle);
        }
        surface
    }

    pub(super) fn add(&mut self, triangle: Triangle) {
        self.left_of.extend(edges(triangle).map(|edge| (edge, self.triangles.len())));
        self.triangles.push(Some(triangle));
    }

    /// Removes the triangle on the left of an edge.
    pub(super) fn remove(&mut self, edge: [usize; 2]) {
        if let Some(triangle) = self.triangles[self.left_of[&edge]].take() {
            for edge in edges(triangle) {
                self.left_of.remove(&edge);
            }
        }
    }

    /// The triangles, each with a number below [`numbers`](Self::numbers).
    pub(super) fn triangles(&self) -> impl Iterator<Item = (usize, Triangle)> {
        self.triangles
            .iter()
            .enumerate()
            .filter_map(|(number, triangle)| Some((number, (*triangle)?)))
    }

    pub(super) fn numbers(&self) -> usize {
        self.triangles.len()
    }

    /// The number of the triangle on the left of an edge, and its third vertex.
    pub(super) fn left(&self, edge: [usize; 2]) -> Option<(usize, usize)> {
        let number = *self.left_of.get(&edge)?;
        Some((number, self.triangles[number]?.into_iter().find(|vertex| !edge.contains(vertex))?))
    }

    /// Takes in every vertex that conflicts with a triangle, and drops the others.
    ///
    /// Each waits at one triangle. When that goes, it conflicts with one of the cone or with none at
    /// all. `choose` gives the place in a triangle's list of the vertex to go next.
    pub(super) fn grow(
        &mut self,
        vertices: Vec<usize>,
        conflicts: impl Fn(Triangle, usize) -> bool,
        mut choose: impl FnMut(Triangle, &[usize]) -> usize,
    ) {
        let (mut waiting, mut homeless) = (Vec::<Vec<usize>>::new(), vertices);
        let (mut pending, mut border, mut next) = (Vec::new(), Vec::new(), 0);
        loop {
            let newest = waiting.len()..self.triangles.len();
            waiting.resize(newest.end, Vec::new());
            for vertex in homeless.drain(..) {
                let home = newest.clone().find(|&number| {
                    self.triangles[number].is_some_and(|triangle| conflicts(triangle, vertex))
                });
                home.into_iter().for_each(|number| waiting[number].push(vertex));
            }
            // Oldest first, which spreads the vertices evenly and keeps the cones small.
            let occupied = (next..waiting.len()).find(|&number| !waiting[number].is_empty());
            let Some((number, triangle)) =
                occupied.and_then(|number| Some((number, self.triangles[number]?)))
            else {
                return;
            };
            let place = choose(triangle, &waiting[number]);
            let apex = waiting[number].swap_remove(place);
            next = number;

            pending.push([triangle[0], triangle[1]]);
            while let Some([a, b]) = pending.pop() {
                let Some((number, c)) = self.left([a, b]) else { continue };
                if conflicts([a, b, c], apex) {
                    homeless.extend(std::mem::take(&mut waiting[number]));
                    self.remove([a, b]);
                    pending.extend([[b, a], [c, b], [a, c]]);
                } else {
                    border.push([b, a, apex]);
                }
            }
            border.drain(..).for_each(|triangle| self.add(triangle));
        }
    }
}
