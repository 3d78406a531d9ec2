//! Bézier curves.

use super::RationalMap;
use super::net::{Net, array};
use crate::number::{IntoRational, Rational, exact_list};
use crate::{Control, Result, limits};

/// A polynomial or rational Bézier curve in the plane (`D = 2`) or in space (`D = 3`).
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct BezierCurve<const D: usize>(pub(super) Net<D>);

impl<const D: usize> BezierCurve<D> {
    /// The polynomial curve with these control points.
    ///
    /// # Errors
    /// If there are none, or past [`limits::CURVE_DEGREE`].
    pub fn new(points: impl IntoIterator<Item = [impl IntoRational; D]>) -> Result<Self> {
        Net::column(points)?.within(limits::CURVE_DEGREE.size()).map(Self)
    }

    /// The rational curve with one weight for each control point. They may have any sign.
    ///
    /// # Errors
    /// If their number is wrong, or all are zero.
    pub fn with_weights(self, weights: impl IntoIterator<Item: IntoRational>) -> Result<Self> {
        self.0.with_weights(exact_list(weights)?).map(Self)
    }

    /// One less than the number of control points.
    pub fn degree(&self) -> usize {
        self.0.counts[0] - 1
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
    pub fn evaluate(&self, t: impl IntoRational) -> Result<[Rational; D]> {
        self.derivative(t, 0)
    }

    /// The derivative of some order at `t`.
    ///
    /// # Errors
    /// If the denominator is zero there, or the order is past [`limits::NET_DEGREE`].
    pub fn derivative(&self, t: impl IntoRational, order: usize) -> Result<[Rational; D]> {
        self.0.weighted().derivative([&t.into_rational()?, &Rational::ZERO], [order, 0]).map(array)
    }

    /// The curves before and after a parameter, each over `[0, 1]`.
    ///
    /// # Errors
    /// Unless it is strictly between 0 and 1, or if weights of both signs cancel in a new point.
    pub fn split(&self, at: impl IntoRational) -> Result<[Self; 2]> {
        Ok(self.0.split(0, &at.into_rational()?)?.map(Self))
    }

    /// The same curve, with a higher degree.
    ///
    /// # Errors
    /// If that is lower, or past the limit, or if weights of both signs cancel in a new point.
    pub fn elevated(&self, degree: usize) -> Result<Self> {
        self.0.elevated([degree, 0], limits::CURVE_DEGREE.size()).map(Self)
    }

    /// The curve as a map from `t` to `x`, `y` and, in space, `z`.
    ///
    /// # Errors
    /// Past the [`limits`].
    pub fn to_map(&self) -> Result<RationalMap> {
        self.to_map_with(&Control::new())
    }

    /// [`to_map`](Self::to_map) under a [`Control`].
    ///
    /// # Errors
    /// As for [`to_map`](Self::to_map), or if the control stops it.
    pub fn to_map_with(&self, control: &Control) -> Result<RationalMap> {
        self.0.weighted().to_map(1, control)
    }
}
