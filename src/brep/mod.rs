//! Polyhedral solids.

mod mesh;

pub use mesh::Mesh;
