//! Lengths and areas in floating point, scaled so that they cannot overflow.

use std::array::from_fn;

use super::Triangle;
use crate::geometry::Point;

pub(super) type Position = [f64; 3];

pub(super) fn difference(a: Position, b: Position) -> Position {
    from_fn(|axis| a[axis] - b[axis])
}

pub(super) fn dot(a: Position, b: Position) -> f64 {
    a[0] * b[0] + a[1] * b[1] + a[2] * b[2]
}

pub(super) fn length(a: Position) -> f64 {
    dot(a, a).sqrt()
}

/// The area of the parallelogram on two vectors.
pub(super) fn spanned_area(a: Position, b: Position) -> f64 {
    length([(1, 2), (2, 0), (0, 1)].map(|(i, j)| a[i] * b[j] - a[j] * b[i]))
}

/// The points of a mesh in a unit that brings its greatest coordinate between 1 and 2.
pub(super) struct Frame {
    positions: Vec<Position>,
    /// A power of two, so that dividing by it rounds nothing.
    pub(super) unit: f64,
    /// What the width of a seam is a part of. It is zero if doubles cannot hold the mesh.
    pub(super) scale: f64,
}

impl Frame {
    pub(super) fn new(points: &[Point<3>], triangles: &[Triangle]) -> Self {
        let (mut least, mut greatest) = ([f64::INFINITY; 3], [f64::NEG_INFINITY; 3]);
        for corner in triangles.iter().flat_map(|triangle| triangle.corners) {
            let position = points[corner as usize].to_f64();
            least = from_fn(|axis| least[axis].min(position[axis]));
            greatest = from_fn(|axis| greatest[axis].max(position[axis]));
        }
        let magnitude = least.into_iter().chain(greatest).map(f64::abs).fold(0.0, f64::max);
        if !magnitude.is_normal() {
            return Self { positions: vec![[0.0; 3]; points.len()], unit: 1.0, scale: 0.0 };
        }
        let unit = f64::from_bits(magnitude.to_bits() & f64::INFINITY.to_bits());
        let size = difference(greatest, least).into_iter().fold(0.0, f64::max);
        Self {
            positions: points.iter().map(|point| point.to_f64().map(|x| x / unit)).collect(),
            unit,
            // Rounding errors grow with the coordinates, but a hole is no seam for being far away.
            scale: magnitude.min(10.0 * size) / unit,
        }
    }

    pub(super) fn position(&self, vertex: u32) -> Position {
        self.positions[vertex as usize]
    }

    pub(super) fn distance(&self, [a, b]: [u32; 2]) -> f64 {
        length(difference(self.position(a), self.position(b)))
    }

    pub(super) fn area(&self, triangle: &Triangle) -> f64 {
        let [a, b, c] = triangle.corners.map(|corner| self.position(corner));
        spanned_area(difference(b, a), difference(c, a)) / 2.0
    }
}
