//! Tensor-product Bézier patches.

use super::RationalMap;
use super::net::Net;
use crate::matrix::Matrix;
use crate::number::Rational;
use crate::{Control, Error, Result, limits};

/// A polynomial or rational tensor-product Bézier patch.
///
/// The parameter `s` runs from the first row of the net to the last, and `t` along each row.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct BezierPatch(Net<3, 2>);

impl BezierPatch {
    /// The polynomial patch with these rows of control points.
    ///
    /// # Errors
    /// If there are none, if the rows differ in length, or past [`limits::NET_DEGREE`].
    pub fn new<T: Into<Rational>>(
        rows: impl IntoIterator<Item: IntoIterator<Item = [T; 3]>>,
    ) -> Result<Self> {
        let exact = rows.into_iter().map(|row| row.into_iter().map(|point| point.map(Into::into)));
        let net = Matrix::<[Rational; 3]>::from_rows(exact)?;
        Net::new(net.shape().into(), net.into_entries(), limits::NET_DEGREE).map(Self)
    }

    /// The rational patch with these rows of weights. They may have any sign.
    ///
    /// # Errors
    /// If they do not match the control points, or all are zero.
    pub fn with_weights(
        self,
        rows: impl IntoIterator<Item: IntoIterator<Item: Into<Rational>>>,
    ) -> Result<Self> {
        let weights = Matrix::<Rational>::from_rows(rows)?;
        let (given, wanted) = (weights.shape().0, self.degrees()[0] + 1);
        if given != wanted {
            return Err(Error::invalid(format!(
                "{given} rows of weights for {wanted} rows of control points"
            )));
        }
        self.0.with_weights(weights.into_entries()).map(Self)
    }

    /// One less than the number of rows, and than the number of points in a row.
    pub fn degrees(&self) -> [usize; 2] {
        self.0.degrees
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
    pub fn evaluate(
        &self,
        s: impl Into<Rational>,
        t: impl Into<Rational>,
    ) -> Result<[Rational; 3]> {
        self.0.evaluate([s.into(), t.into()])
    }

    /// The patch as a map from `s` and `t` to `x`, `y` and `z`.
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
