//! Bézier curves.

use super::RationalMap;
use super::net::Net;
use crate::number::Rational;
use crate::{Control, Result, limits};

/// A polynomial or rational Bézier curve in the plane (`D = 2`) or in space (`D = 3`).
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct BezierCurve<const D: usize>(Net<D, 1>);

impl<const D: usize> BezierCurve<D> {
    /// The polynomial curve with these control points.
    ///
    /// # Errors
    /// If there are none, or past [`limits::CURVE_DEGREE`].
    pub fn new(points: impl IntoIterator<Item = [impl Into<Rational>; D]>) -> Result<Self> {
        const { assert!(D == 2 || D == 3, "a curve lies in the plane or in space") };
        let points: Vec<_> = points.into_iter().map(|point| point.map(Into::into)).collect();
        Net::new([points.len()], points, limits::CURVE_DEGREE).map(Self)
    }

    /// The rational curve with one weight for each control point. They may have any sign.
    ///
    /// # Errors
    /// If their number is wrong, or all are zero.
    pub fn with_weights(self, weights: impl IntoIterator<Item: Into<Rational>>) -> Result<Self> {
        self.0.with_weights(weights.into_iter().map(Into::into).collect()).map(Self)
    }

    /// One less than the number of control points.
    pub fn degree(&self) -> usize {
        self.0.degrees[0]
    }

    /// The control points.
    pub fn points(&self) -> &[[Rational; D]] {
        &self.0.points
    }

    /// The weights.
    pub fn weights(&self) -> &[Rational] {
        &self.0.weights
    }

    /// The point at `t`, which need not lie in `[0, 1]`.
    ///
    /// # Errors
    /// If the denominator is zero there.
    pub fn evaluate(&self, t: impl Into<Rational>) -> Result<[Rational; D]> {
        self.0.evaluate([t.into()])
    }

    /// The curve as a map from `t` to `x`, `y` and, in space, `z`.
    ///
    /// # Errors
    /// Past the [`limits`].
    pub fn to_map(&self) -> Result<RationalMap> {
        self.to_map_with(&Control::new())
    }

    /// [`to_map`](Self::to_map) under a [`Control`].
    pub fn to_map_with(&self, control: &Control) -> Result<RationalMap> {
        self.0.to_map(control)
    }
}
