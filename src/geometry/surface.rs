//! A surface of triangles, found by their directed edges. It knows no coordinates.

use hashbrown::HashMap;

pub(super) type Triangle = [usize; 3];

pub(super) fn edges([a, b, c]: Triangle) -> [[usize; 2]; 3] {
    [[a, b], [b, c], [c, a]]
}

pub(super) struct Surface {
    /// Every triangle that there has been. Those that are gone are `None`.
    triangles: Vec<Option<Triangle>>,
    /// The triangle on the left of each directed edge.
    left_of: HashMap<[usize; 2], usize>,
}

impl FromIterator<Triangle> for Surface {
    fn from_iter<I: IntoIterator<Item = Triangle>>(triangles: I) -> Self {
        let triangles: Vec<Triangle> = triangles.into_iter().collect();
        let mut surface =
            Self { triangles: Vec::new(), left_of: HashMap::with_capacity(3 * triangles.len()) };
        triangles.into_iter().for_each(|triangle| surface.add(triangle));
        surface
    }
}

impl Surface {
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
}
