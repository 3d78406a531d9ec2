//! NURBS curves and surfaces.

use super::net::Net;
use super::spline::Spline;
use super::weighted::Weighted;
use super::{BezierCurve, BezierPatch, Knots};
use crate::Result;
use crate::bernstein::Cell;
use crate::number::{IntoRational, Rational, exact, exact_list};

/// A polynomial or rational spline curve in the plane (`D = 2`) or in space (`D = 3`).
///
/// ```
/// use bezout::freeform::{Knots, NurbsCurve};
///
/// let knots = Knots::new(2, [0, 0, 0, 1, 1, 2, 2, 2])?;
/// let half_circle = NurbsCurve::new(knots, [[1, 0], [1, 1], [0, 1], [-1, 1], [-1, 0]])?
///     .with_weights([1, 1, 2, 1, 1])?;
/// for span in half_circle.implicitize()? {
///     assert_eq!(span.to_string(), "x^2 + y^2 - 1");
/// }
/// # Ok::<(), bezout::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct NurbsCurve<const D: usize>(pub(super) Spline<D>);

impl<const D: usize> NurbsCurve<D> {
    /// The polynomial spline with these knots and control points.
    ///
    /// # Errors
    /// Unless there are as many points as the knots take.
    pub fn new(
        knots: Knots,
        points: impl IntoIterator<Item = [impl IntoRational; D]>,
    ) -> Result<Self> {
        Spline::new(vec![knots], Net::column(points)?).map(Self)
    }

    pub(crate) fn of(knots: Vec<Knots>, net: &Weighted) -> Result<Self> {
        Spline::new(knots, Net::of(net)?).map(Self)
    }

    /// The rational spline with one weight for each control point. They may have any sign.
    ///
    /// # Errors
    /// If their number is wrong, or all are zero.
    pub fn with_weights(self, weights: impl IntoIterator<Item: IntoRational>) -> Result<Self> {
        let net = self.0.net.with_weights(exact_list(weights)?)?;
        Ok(Self(Spline { net, ..self.0 }))
    }

    /// The degree and the knots.
    pub fn knots(&self) -> &Knots {
        &self.0.knots[0]
    }

    /// The control points.
    pub fn points(&self) -> &[[Rational; D]] {
        &self.0.net.points
    }

    /// The weights.
    pub fn weights(&self) -> &[Rational] {
        &self.0.net.weights
    }

    /// The point at `t`.
    ///
    /// # Errors
    /// If the denominator is zero there.
    pub fn evaluate(&self, t: impl IntoRational) -> Result<[Rational; D]> {
        self.derivative(t, 0)
    }

    /// The derivative of some order at `t`. At a knot it is that of the later span.
    ///
    /// # Errors
    /// If the denominator is zero there.
    pub fn derivative(&self, t: impl IntoRational, order: usize) -> Result<[Rational; D]> {
        self.0.derivative(&[t.into_rational()?], [order, 0])
    }

    /// The same curve, with one more knot and one more control point.
    ///
    /// # Errors
    /// If the knot stands `degree + 1` times already.
    pub fn with_knot(&self, knot: impl IntoRational) -> Result<Self> {
        self.0.refined(0, |knots| knots.with_knot(knot.into_rational()?)).map(Self)
    }

    /// The curve over a part of its domain, with clamped ends. Parameters keep their meaning.
    ///
    /// # Errors
    /// Unless the range ascends and lies in the domain;
    /// or if weights of both signs cancel in a new control point.
    pub fn part(&self, range: [impl IntoRational; 2]) -> Result<Self> {
        self.0.part(0, exact(range)?.each_ref()).map(Self)
    }

    /// The [`part`](Self::part)s before and after a parameter.
    ///
    /// # Errors
    /// Unless the parameter is strictly within the domain;
    /// or if weights of both signs cancel in a new control point.
    pub fn split(&self, at: impl IntoRational) -> Result<[Self; 2]> {
        Ok(self.0.split(0, &at.into_rational()?)?.map(Self))
    }

    /// The same curve, with a higher degree and clamped ends.
    ///
    /// # Errors
    /// If that is lower, or past [`limits::NET_DEGREE`](crate::limits::NET_DEGREE).
    pub fn elevated(&self, degree: usize) -> Result<Self> {
        self.0.elevated(0, degree).map(Self)
    }

    /// Each span that is not empty: its range, and the Bézier curve that it is.
    ///
    /// # Errors
    /// If weights of both signs cancel in a control point of a span.
    pub fn spans(&self) -> Result<Vec<(Cell, BezierCurve<D>)>> {
        self.0.spans().map(|(range, net)| Ok((range, BezierCurve(Net::of(&net)?)))).collect()
    }
}

/// A polynomial or rational tensor-product spline surface.
///
/// The parameter `s`, which is axis 0, runs from the first row of the net to the last. `t` runs
/// along each row.
///
/// # Errors
/// As for a [`NurbsCurve`], and for an axis that is not 0 or 1.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct NurbsSurface(pub(super) Spline<3>);

impl NurbsSurface {
    /// The polynomial spline with these knots in `s` and in `t`, and these rows of control points.
    ///
    /// # Errors
    /// Unless there are as many rows, and as many points in each, as the knots take.
    pub fn new<T: IntoRational>(
        knots: [Knots; 2],
        rows: impl IntoIterator<Item: IntoIterator<Item = [T; 3]>>,
    ) -> Result<Self> {
        Spline::new(knots.into(), Net::grid(rows)?).map(Self)
    }

    pub(crate) fn of(knots: Vec<Knots>, net: &Weighted) -> Result<Self> {
        Spline::new(knots, Net::of(net)?).map(Self)
    }

    /// The rational spline with these rows of weights. They may have any sign.
    ///
    /// # Errors
    /// If they do not match the control points, or all are zero.
    pub fn with_weights(
        self,
        rows: impl IntoIterator<Item: IntoIterator<Item: IntoRational>>,
    ) -> Result<Self> {
        Ok(Self(Spline { net: self.0.net.with_rows_of_weights(rows)?, ..self.0 }))
    }

    /// The degree and the knots in `s`, and in `t`.
    pub fn knots(&self) -> [&Knots; 2] {
        [&self.0.knots[0], &self.0.knots[1]]
    }

    /// The control points, row after row.
    pub fn points(&self) -> &[[Rational; 3]] {
        &self.0.net.points
    }

    /// The weights, row after row.
    pub fn weights(&self) -> &[Rational] {
        &self.0.net.weights
    }

    /// The point at `(s, t)`.
    ///
    /// # Errors
    /// If the denominator is zero there.
    pub fn evaluate(&self, s: impl IntoRational, t: impl IntoRational) -> Result<[Rational; 3]> {
        self.derivative(s, t, [0, 0])
    }

    /// The partial derivative at `(s, t)`, of some order in each. At a knot it is that of the later
    /// span.
    ///
    /// # Errors
    /// If the denominator is zero there.
    pub fn derivative(
        &self,
        s: impl IntoRational,
        t: impl IntoRational,
        orders: [usize; 2],
    ) -> Result<[Rational; 3]> {
        self.0.derivative(&[s.into_rational()?, t.into_rational()?], orders)
    }

    /// The same surface, with one more knot along an axis.
    ///
    /// # Errors
    /// If the knot stands `degree + 1` times already.
    pub fn with_knot(&self, axis: usize, knot: impl IntoRational) -> Result<Self> {
        self.0.refined(axis, |knots| knots.with_knot(knot.into_rational()?)).map(Self)
    }

    /// The surface over a part of its domain along an axis. Parameters keep their meaning.
    ///
    /// # Errors
    /// Unless the axis is 0 or 1, and the range ascends and lies in the domain;
    /// or if weights of both signs cancel in a new control point.
    pub fn part(&self, axis: usize, range: [impl IntoRational; 2]) -> Result<Self> {
        self.0.part(axis, exact(range)?.each_ref()).map(Self)
    }

    /// The [`part`](Self::part)s before and after a parameter.
    ///
    /// # Errors
    /// Unless the axis is 0 or 1, and the parameter is strictly within the domain;
    /// or if weights of both signs cancel in a new control point.
    pub fn split(&self, axis: usize, at: impl IntoRational) -> Result<[Self; 2]> {
        Ok(self.0.split(axis, &at.into_rational()?)?.map(Self))
    }

    /// The same surface, with higher degrees and clamped ends.
    ///
    /// # Errors
    /// If one is lower, or past [`limits::NET_DEGREE`](crate::limits::NET_DEGREE).
    pub fn elevated(&self, degrees: [usize; 2]) -> Result<Self> {
        self.0.elevated(0, degrees[0])?.elevated(1, degrees[1]).map(Self)
    }

    /// Each span that is not empty: its range, and the Bézier patch that it is. They go along `s`
    /// first.
    ///
    /// # Errors
    /// If weights of both signs cancel in a control point of a span.
    pub fn spans(&self) -> Result<Vec<(Cell, BezierPatch)>> {
        self.0.spans().map(|(range, net)| Ok((range, BezierPatch(Net::of(&net)?)))).collect()
    }
}
