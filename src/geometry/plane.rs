//! Planes, and the predicates in which they stand for points (Hoffmann, "Geometric and Solid
//! Modeling", 1989, 4.3).

use std::fmt;
use std::hash::{Hash, Hasher};

use super::ladder::{Estimate, Exact, Number, Predicate, cross, determinant3, determinant4, dot};
use super::{Line, Point, Vector};
use crate::number::{Integer, Rational, Sign, ratio};
use crate::{Error, Result};

/// An oriented plane `a x + b y + c z + d = 0`. Its normal `(a, b, c)` points to its positive side.
#[derive(Clone)]
pub struct Plane {
    /// They have no common factor.
    coefficients: [Integer; 4],
    /// The nearest doubles, after a division by a power of two that keeps products in range.
    nearest: [f64; 4],
}

impl Plane {
    /// The plane with the coefficients `[a, b, c, d]`.
    ///
    /// # Errors
    /// If the normal is zero.
    pub fn new(coefficients: [impl Into<Rational>; 4]) -> Result<Self> {
        let coefficients: [Rational; 4] = coefficients.map(Into::into);
        if coefficients[..3].iter().all(Rational::is_zero) {
            return Err(Error::invalid("a plane needs a normal that is not zero"));
        }
        let content = Rational::content(&coefficients);
        let coefficients = coefficients.map(|coefficient| coefficient.in_units_of(&content));
        let scale =
            Integer::ONE << coefficients[..3].iter().map(Integer::bits).max().unwrap_or(0) as usize;
        Ok(Self {
            nearest: coefficients.each_ref().map(|coefficient| coefficient.ratio_to_f64(&scale)),
            coefficients,
        })
    }

    /// The plane through a point, with this normal.
    ///
    /// # Errors
    /// If the normal is zero.
    pub fn with_normal(point: &Point<3>, normal: &Vector<3>) -> Result<Self> {
        let [a, b, c] = normal.components();
        Self::new([a, b, c, &normal.dot(&(&Point::origin() - point))])
    }

    /// The plane from whose positive side `a`, `b`, `c` turn counterclockwise.
    ///
    /// # Errors
    /// If they are collinear.
    pub fn through(a: &Point<3>, b: &Point<3>, c: &Point<3>) -> Result<Self> {
        let plane = Self::with_normal(a, &(b - a).cross(&(c - a)));
        plane.map_err(|_| Error::invalid(format!("{a}, {b} and {c} are collinear")))
    }

    /// The coefficients `[a, b, c, d]`, as coprime integers.
    pub fn coefficients(&self) -> &[Integer; 4] {
        &self.coefficients
    }

    /// The normal `(a, b, c)`.
    pub fn normal(&self) -> Vector<3> {
        Vector::new([0, 1, 2].map(|axis| &self.coefficients[axis]))
    }

    /// The same points, with the sides exchanged.
    #[must_use]
    pub fn flipped(&self) -> Self {
        Self {
            coefficients: self.coefficients.each_ref().map(|c| -c),
            nearest: self.nearest.map(|c| -c),
        }
    }

    /// The side on which a point lies.
    #[inline]
    pub fn side(&self, point: &Point<3>) -> Sign {
        Side(self, point).sign()
    }

    /// The [`side`](Self::side) of the [`vertex`](Self::vertex) of three planes, which is not
    /// constructed. It is `None` if they have no single common point.
    #[inline]
    pub fn side_of_vertex(&self, [a, b, c]: [&Self; 3]) -> Option<Sign> {
        let handedness = Determinant([a, b, c]).sign();
        (handedness != Sign::Zero).then(|| handedness * Determinant([a, b, c, self]).sign())
    }

    /// The one point in which three planes meet, by Cramer's rule.
    pub fn vertex(planes: [&Self; 3]) -> Option<Point<3>> {
        let [a, b, c] = planes.map(|plane| &plane.coefficients);
        let inverse = Rational::new(-1, determinant3(a, b, c)).ok()?;
        let (cofactors, offsets) =
            ([cross(b, c), cross(c, a), cross(a, b)], [a, b, c].map(|row| row[3].clone()));
        Some(Point::new([0, 1, 2].map(|axis| {
            Rational::from(dot(&cofactors.each_ref().map(|row| row[axis].clone()), &offsets))
                * &inverse
        })))
    }

    /// The line in which two planes meet, unless they are parallel. It runs along the cross
    /// product of their normals.
    pub fn intersection(&self, other: &Self) -> Option<Line<3>> {
        let direction = self.normal().cross(&other.normal());
        let across = Self::with_normal(&Point::origin(), &direction).ok()?;
        Line::new(&Self::vertex([self, other, &across])?, &direction).ok()
    }

    /// The point in which a line crosses the plane, unless it is parallel.
    pub fn crossing(&self, line: &Line<3>) -> Option<Point<3>> {
        let height = self.normal().dot(&Vector::new(line.at(0).coordinates()))
            + Rational::from(&self.coefficients[3]);
        Some(line.at(-height.checked_div(&self.normal().dot(line.direction())).ok()?))
    }

    /// A nearby plane with `|a|, |b|, |c| ≤ limit` and `|d| ≤ limit²`, so that predicates on such
    /// planes take integers of a fixed size.
    ///
    /// A plane within those bounds stays as it is. Any other is scaled to bring its normal's
    /// greatest component to `limit`, and each coefficient then moves by at most a half. The two
    /// planes draw apart with the distance from the origin.
    ///
    /// # Errors
    /// If `limit` is not positive, or the plane is too far from the origin for it.
    pub fn rounded(&self, limit: impl Into<Integer>) -> Result<Self> {
        let limit = limit.into();
        if limit < 1 {
            return Err(Error::invalid(format!("a grid needs a positive limit, not {limit}")));
        }
        let greatest = self.coefficients[..3].iter().map(Integer::abs).max().unwrap_or_default();
        if greatest <= limit && self.coefficients[3].abs() <= limit.pow(2) {
            return Ok(self.clone());
        }
        let scale = Rational::new(&limit, greatest)?;
        // Halves go away from zero, so that rounding commutes with flipping.
        let rounded = self
            .coefficients
            .each_ref()
            .map(|c| (Rational::from(c.abs()) * &scale + ratio(1, 2)).floor() * c.sign() as i64);
        if rounded[3].abs() > limit.pow(2) {
            return Err(Error::invalid(format!(
                "the plane is too far from the origin for the limit {limit}"
            )));
        }
        Self::new(rounded)
    }

    fn bits(&self) -> u64 {
        self.coefficients.iter().map(Integer::bits).max().unwrap_or(0)
    }
}

struct Side<'a>(&'a Plane, &'a Point<3>);

#[inline(always)]
fn height<T: Number>(plane: &[T; 4], (point, weight): ([T; 3], T)) -> T {
    dot(&point, plane).add(&weight.mul(&plane[3]))
}

impl Predicate for Side<'_> {
    #[inline(always)]
    fn estimate(&self) -> Estimate {
        height(
            &self.0.nearest.map(Estimate::rounded),
            (self.1.to_f64().map(Estimate::rounded), Estimate::ONE),
        )
    }

    fn bits(&self) -> u64 {
        self.0.bits() + self.1.bits() + 2
    }

    fn exact<T: Exact>(&self) -> T {
        height(&self.0.coefficients.each_ref().map(T::from_integer), self.1.homogeneous())
    }

    fn is_trivially_zero(&self) -> bool {
        false
    }
}

/// The determinant of the normals of three planes, or of the coefficients of four.
struct Determinant<'a, const N: usize>([&'a Plane; N]);

#[inline(always)]
fn determinant<T: Number>(rows: &[[T; 4]]) -> T {
    rows.first_chunk().map_or_else(|| determinant3(&rows[0], &rows[1], &rows[2]), determinant4)
}

impl<const N: usize> Predicate for Determinant<'_, N> {
    #[inline(always)]
    fn estimate(&self) -> Estimate {
        determinant(&self.0.map(|plane| plane.nearest.map(Estimate::rounded)))
    }

    fn bits(&self) -> u64 {
        self.0.iter().map(|plane| plane.bits() + 1).sum()
    }

    fn exact<T: Exact>(&self) -> T {
        determinant(&self.0.map(|plane| plane.coefficients.each_ref().map(T::from_integer)))
    }

    fn is_trivially_zero(&self) -> bool {
        (1..N).any(|index| self.0[..index].contains(&self.0[index]))
    }
}

impl PartialEq for Plane {
    fn eq(&self, other: &Self) -> bool {
        self.coefficients == other.coefficients
    }
}

impl Eq for Plane {}

impl Hash for Plane {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.coefficients.hash(state);
    }
}

impl fmt::Debug for Plane {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Plane").field(&self.coefficients).finish()
    }
}
