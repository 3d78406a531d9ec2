//! What a caller may choose.

use crate::Control;
use crate::bernstein::Cell;

/// What a traced curve is made of.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Segments {
    /// A polyline.
    #[default]
    Lines,
    /// A cubic Hermite spline.
    Cubics,
}

/// The box, the tolerance and the form of a result.
#[derive(Clone, Debug, Default)]
pub struct Options {
    pub(super) cell: Option<Cell>,
    pub(super) tolerance: Option<f64>,
    pub(super) segments: Segments,
    pub(super) control: Control,
}

impl Options {
    /// No box, and polylines within 1/10,000 of the size of the space that the shapes share.
    pub fn new() -> Self {
        Self::default()
    }

    /// Keeps only what lies in a closed box.
    #[must_use]
    pub fn within(self, cell: Cell) -> Self {
        Self { cell: Some(cell), ..self }
    }

    /// How far a traced curve may be from the true one, in space and in each shape's parameters.
    /// In those it is never less than [`TRACE_TOLERANCE`](crate::limits::TRACE_TOLERANCE) of a
    /// piece's range.
    #[must_use]
    pub fn with_tolerance(self, tolerance: f64) -> Self {
        Self { tolerance: Some(tolerance.clamp(f64::MIN, f64::MAX)), ..self }
    }

    /// Chooses between polylines and splines.
    #[must_use]
    pub fn with_segments(self, segments: Segments) -> Self {
        Self { segments, ..self }
    }

    /// Does the work under a control, and also what the result's points are later asked for.
    #[must_use]
    pub fn with_control(self, control: &Control) -> Self {
        Self { control: control.clone(), ..self }
    }
}
