//! Polyhedral solids.

mod builder;
#[cfg_attr(not(test), expect(dead_code, reason = "no solid is read from a mesh yet"))]
mod mend;
mod mesh;

pub use builder::{Builder, EulerCounts, FaceHandle, HalfEdge, VertexHandle};
pub use mend::Repair;
pub use mesh::Mesh;
