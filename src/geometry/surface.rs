//! A surface of triangles, found by their directed edges. It knows no coordinates.

use hashbrown::HashMap;

pub(super) type Triangle = [usize; 3];

pub(super) fn edges([a, b, c]: Triangle) -> [[usize; 2]; 3] {
    [[a, b], [b, c], [c, a]]
}

pub(super) struct Surface {
    triangles: Vec<Triangle>,
    /// The triangle on the left of each directed edge.
    left_of: HashMap<[usize; 2], usize>,
}

impl FromIterator<Triangle> for Surface {
    fn from_iter<I: IntoIterator<Item = Triangle>>(triangles: I) -> Self {
        let triangles: Vec<Triangle> = triangles.into_iter().collect();
        let mut left_of = HashMap::with_capacity(3 * triangles.len());
        for (number, &triangle) in triangles.iter().enumerate() {
            left_of.extend(edges(triangle).map(|edge| (edge, number)));
        }
        Self { triangles, left_of }
    }
}

impl Surface {
    /// The triangles, each with a number below [`numbers`](Self::numbers).
    pub(super) fn triangles(&self) -> impl Iterator<Item = (usize, Triangle)> {
        self.triangles.iter().copied().enumerate()
    }

    pub(super) fn numbers(&self) -> usize {
        self.triangles.len()
    }

    /// The number of the triangle on the left of an edge, and its third vertex.
    pub(super) fn left(&self, edge: [usize; 2]) -> Option<(usize, usize)> {
        let number = *self.left_of.get(&edge)?;
        Some((number, self.triangles[number].into_iter().find(|vertex| !edge.contains(vertex))?))
    }
}
