//! A mesh as a reader gathers it.

use crate::brep::Mesh;
use crate::geometry::Point;
use crate::{Error, Result};

/// The reader answers for its indices being in range.
#[derive(Default)]
pub(super) struct Builder {
    pub(super) vertices: Vec<Point<3>>,
    corners: Vec<u32>,
    ends: Vec<u32>,
}

impl Builder {
    /// Makes room for what a header declares, if so many bytes could hold it.
    pub(super) fn expecting(vertices: u64, triangles: u64, bytes: usize) -> Self {
        // Nothing is written in fewer bytes than `0 0 0` and a line end.
        if vertices.saturating_add(triangles) > bytes as u64 / 6 {
            return Self::default();
        }
        Self {
            vertices: Vec::with_capacity(vertices as usize),
            corners: Vec::with_capacity(3 * triangles as usize),
            ends: Vec::with_capacity(triangles as usize),
        }
    }

    /// An index too great for a `u32` means too many vertices, which [`Self::finish`] refuses.
    #[inline]
    pub(super) fn push_corner(&mut self, index: u64) {
        self.corners.push(index as u32);
    }

    /// A triangle between whole faces. [`Self::finish`] refuses too many.
    #[inline(always)]
    pub(super) fn push_triangle(&mut self, triangle: [u32; 3]) {
        self.corners.extend_from_slice(&triangle);
        self.ends.push(self.corners.len() as u32);
    }

    /// Makes a face of the corners since the last one.
    #[inline]
    pub(super) fn end_face(&mut self) -> Result<()> {
        let size = self.corners.len() - self.ends.last().map_or(0, |&end| end as usize);
        if size < 3 {
            return Err(too_few_corners(size));
        }
        Mesh::check_size(self.corners.len())?;
        self.ends.push(self.corners.len() as u32);
        Ok(())
    }

    pub(super) fn finish(self) -> Result<Mesh> {
        Mesh::check_size(self.vertices.len().max(self.corners.len()))?;
        Ok(Mesh::from_checked(self.vertices, self.corners, self.ends))
    }
}

#[cold]
fn too_few_corners(size: usize) -> Error {
    Error::invalid(format!("a face needs 3 vertices or more, and this has {size}"))
}

/// The index is as the file has it, in a format whose vertices are numbered from `first`.
#[cold]
pub(super) fn out_of_range(index: i64, vertices: u64, first: u8) -> Error {
    Error::invalid(format!(
        "the index {index} is out of range: there are {vertices} vertices, numbered from {first}"
    ))
}

/// Says in which of a header's declared records a fault lies.
#[cold]
pub(super) fn in_record(error: Error, name: &str, number: u64, count: u64) -> Error {
    error.about(format_args!("{name} {number} (of {count}, numbered from 0)"))
}
