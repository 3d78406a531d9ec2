//! Indices for a format that has none.

use hashbrown::HashMap;

use crate::geometry::Point;
use crate::io::mesh::builder::Builder;

/// Builds a mesh in which equal points are one vertex, numbered as they first come.
#[derive(Default)]
pub(super) struct Welder {
    pub(super) mesh: Builder,
    indices: HashMap<Point<3>, u32>,
}

impl Welder {
    /// Makes room for a closed mesh of so many triangles, which a file of so many bytes holds.
    pub(super) fn expecting(triangles: usize, bytes: usize) -> Self {
        let vertices = triangles / 2 + 2;
        Self {
            mesh: Builder::expecting(vertices as u64, triangles as u64, bytes),
            indices: HashMap::with_capacity(vertices),
        }
    }

    #[inline]
    pub(super) fn push_corner(&mut self, point: Point<3>) {
        let vertices = &mut self.mesh.vertices;
        let index = *self.indices.entry(point).or_insert_with_key(|point| {
            vertices.push(point.clone());
            (vertices.len() - 1) as u32
        });
        self.mesh.push_corner(index.into());
    }
}
