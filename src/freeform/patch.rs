//! Tensor-product Bézier patches.

use super::RationalMap;
use super::net::{Net, array};
use crate::number::{IntoRational, Rational};
use crate::{Control, Result, limits};

/// A polynomial or rational tensor-product Bézier patch.
///
/// The parameter `s` runs from the first row of the net to the last, and `t` along each row.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct BezierPatch(pub(super) Net<3>);

impl BezierPatch {
    /// The polynomial patch with these rows of control points.
    ///
    /// # Errors
    /// If there are none, if the rows differ in length, or past [`limits::NET_DEGREE`].
    pub fn new<T: IntoRational>(
        rows: impl IntoIterator<Item: IntoIterator<Item = [T; 3]>>,
    ) -> Result<Self> {
        Net::grid(rows)?.within(limits::NET_DEGREE.size()).map(Self)
    }

    /// The rational patch with these rows of weights. They may have any sign.
    ///
    /// # Errors
    /// If they do not match the control points, or all are zero.
    pub fn with_weights(
        self,
        rows: impl IntoIterator<Item: IntoIterator<Item: IntoRational>>,
    ) -> Result<Self> {
        self.0.with_rows_of_weights(rows).map(Self)
    }

    /// One less than the number of rows, and than the number of points in a row.
    pub fn degrees(&self) -> [usize; 2] {
        self.0.counts.map(|count| count - 1)
    }

    /// The control points, row after row.
    pub fn points(&self) -> &[[Rational; 3]] {
        &self.0.points
    }

    /// The weights, row after row.
    pub fn weights(&self) -> &[Rational] {
        &self.0.weights
    }

    /// The point at `(s, t)`, which need not lie in the unit square.
    ///
    /// # Errors
    /// If the denominator is zero there.
    pub fn evaluate(&self, s: impl IntoRational, t: impl IntoRational) -> Result<[Rational; 3]> {
        self.derivative(s, t, [0, 0])
    }

    /// The partial derivative at `(s, t)`, of some order in each.
    ///
    /// # Errors
    /// If the denominator is zero there, or an order is past [`limits::NET_DEGREE`].
    pub fn derivative(
        &self,
        s: impl IntoRational,
        t: impl IntoRational,
        orders: [usize; 2],
    ) -> Result<[Rational; 3]> {
        self.0.weighted().derivative([&s.into_rational()?, &t.into_rational()?], orders).map(array)
    }

    /// The patches before and after a value of `s` (axis 0) or of `t` (axis 1).
    ///
    /// # Errors
    /// Unless it is strictly between 0 and 1, or if weights of both signs cancel in a new point.
    pub fn split(&self, axis: usize, at: impl IntoRational) -> Result<[Self; 2]> {
        Ok(self.0.split(axis, &at.into_rational()?)?.map(Self))
    }

    /// The same patch, with higher degrees.
    ///
    /// # Errors
    /// If one is lower, or past the limit, or if weights of both signs cancel in a new point.
    pub fn elevated(&self, degrees: [usize; 2]) -> Result<Self> {
        self.0.elevated(degrees, limits::NET_DEGREE.size()).map(Self)
    }

    /// The patch as a map from `s` and `t` to `x`, `y` and `z`.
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
        self.0.weighted().to_map(2, control)
    }
}
