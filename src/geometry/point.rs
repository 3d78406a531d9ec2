//! Points.

use std::cmp::Ordering;
use std::fmt;
use std::hash::{Hash, Hasher};
use std::ops::{Add, Sub};
use std::sync::Arc;

use super::Vector;
use super::ladder::Exact;
use crate::number::{Integer, Interval, Rational, Sign};
use crate::{Error, Result};

/// A point with rational coordinates. Points are ordered by x, then y, then z.
///
/// One whose coordinates are doubles takes no allocation, and any is cheap to clone.
#[derive(Clone)]
pub struct Point<const D: usize> {
    /// The nearest doubles. None is a negative zero.
    nearest: [f64; D],
    /// Present unless the doubles are the coordinates.
    fraction: Option<Arc<Homogeneous<D>>>,
}

/// Integer coordinates over a positive weight, with no common factor.
#[derive(PartialEq, Eq, Hash)]
struct Homogeneous<const D: usize> {
    numerators: [Integer; D],
    weight: Integer,
}

/// Where the bits of some doubles lie: each is a multiple of `2^lowest` and is below `2^highest`.
#[derive(Clone, Copy)]
pub(super) struct BitRange {
    lowest: i32,
    highest: i32,
}

/// A double as an odd integer, or zero, times a power of two.
#[inline]
fn decode(value: f64) -> (i64, i32) {
    let (mantissa, exponent, sign) = num_traits::Float::integer_decode(value);
    let twos = mantissa.trailing_zeros() % 64;
    ((mantissa >> twos) as i64 * i64::from(sign), i32::from(exponent) + twos as i32)
}

impl BitRange {
    #[inline]
    pub(super) fn of(values: impl IntoIterator<Item = f64>) -> Self {
        let mut range = Self { lowest: i32::MAX, highest: i32::MIN };
        for (odd, exponent) in values.into_iter().filter(|&value| value != 0.0).map(decode) {
            range.lowest = range.lowest.min(exponent);
            range.highest = range.highest.max(exponent + odd.unsigned_abs().ilog2() as i32 + 1);
        }
        range
    }

    pub(super) fn bits(&self) -> u64 {
        self.highest.saturating_sub(self.lowest).max(0) as u64
    }

    /// One of the doubles, in units of `2^lowest`.
    #[inline]
    pub(super) fn integer<T: Exact>(&self, value: f64) -> T {
        let (odd, exponent) = decode(value);
        T::from_shifted(odd, if odd == 0 { 0 } else { (exponent - self.lowest) as u32 })
    }
}

impl<const D: usize> Point<D> {
    /// The point with these coordinates. For doubles there is `Point::try_from`.
    pub fn new(coordinates: [impl Into<Rational>; D]) -> Self {
        let coordinates: [Rational; D] = coordinates.map(Into::into);
        let nearest = coordinates.each_ref().map(|coordinate| coordinate.to_f64() + 0.0);
        if coordinates
            .iter()
            .zip(nearest)
            .all(|(exact, double)| Rational::try_from(double).as_ref() == Ok(exact))
        {
            return Self { nearest, fraction: None };
        }
        let weight = coordinates
            .iter()
            .fold(Integer::ONE, |lcm, coordinate| lcm.lcm(coordinate.denominator()));
        let numerators = coordinates
            .map(|coordinate| coordinate.numerator() * (&weight / coordinate.denominator()));
        Self { nearest, fraction: Some(Arc::new(Homogeneous { numerators, weight })) }
    }

    /// The point with these numerators over a positive weight. They may have a common factor.
    pub(crate) fn from_homogeneous(numerators: [Integer; D], weight: Integer) -> Self {
        Self::new(numerators.map(|numerator| Rational::from(numerator) / Rational::from(&weight)))
    }

    /// The origin.
    pub fn origin() -> Self {
        Self { nearest: [0.0; D], fraction: None }
    }

    /// The coordinates.
    pub fn coordinates(&self) -> [Rational; D] {
        let (numerators, weight) = self.homogeneous::<Integer>();
        numerators.map(|numerator| Rational::from(numerator) / Rational::from(&weight))
    }

    /// The doubles nearest to the coordinates.
    #[inline]
    pub fn to_f64(&self) -> [f64; D] {
        self.nearest
    }

    /// An interval around each coordinate.
    pub(super) fn enclosure(&self) -> [Interval; D] {
        self.nearest.map(|double| Interval::around(double, self.is_double().then_some(Sign::Zero)))
    }

    #[inline(always)]
    pub(crate) fn is_double(&self) -> bool {
        self.fraction.is_none()
    }

    /// Integer coordinates and a positive weight.
    #[inline]
    pub(super) fn homogeneous<T: Exact>(&self) -> ([T; D], T) {
        match &self.fraction {
            Some(exact) => {
                (exact.numerators.each_ref().map(T::from_integer), T::from_integer(&exact.weight))
            }
            None => {
                let range = self.bit_range();
                (self.nearest.map(|double| range.integer(double)), range.integer(1.0))
            }
        }
    }

    /// The bits in the longest of the [`homogeneous`](Self::homogeneous) integers.
    pub(super) fn bits(&self) -> u64 {
        match &self.fraction {
            Some(exact) => {
                exact.numerators.iter().map(Integer::bits).fold(exact.weight.bits(), u64::max)
            }
            None => self.bit_range().bits(),
        }
    }

    fn bit_range(&self) -> BitRange {
        BitRange::of(self.nearest.into_iter().chain([1.0]))
    }

    /// Compares one coordinate. Rounding keeps order, so unequal doubles decide it.
    #[inline]
    pub(super) fn compare(&self, other: &Self, axis: usize) -> Ordering {
        self.nearest[axis].total_cmp(&other.nearest[axis]).then_with(|| {
            if self.is_double() && other.is_double() {
                return Ordering::Equal;
            }
            let [(a, a_weight), (b, b_weight)] = [self, other].map(Self::homogeneous::<Integer>);
            (&a[axis] * b_weight).cmp(&(&b[axis] * a_weight))
        })
    }
}

impl Point<3> {
    /// The shadow along an axis: the next two coordinates, cyclically.
    pub(super) fn projected(&self, axis: usize) -> Point<2> {
        let kept = [(axis + 1) % 3, (axis + 2) % 3];
        if self.is_double() {
            return Point { nearest: kept.map(|axis| self.nearest[axis]), fraction: None };
        }
        let coordinates = self.coordinates();
        Point::new(kept.map(|axis| &coordinates[axis]))
    }
}

impl<const D: usize> TryFrom<[f64; D]> for Point<D> {
    type Error = Error;

    /// The point whose coordinates are exactly these doubles, which must be finite.
    #[inline]
    fn try_from(coordinates: [f64; D]) -> Result<Self> {
        if !coordinates.iter().all(|coordinate| coordinate.is_finite()) {
            return Err(Error::invalid(format!("{coordinates:?} is not a finite point")));
        }
        Ok(Self { nearest: coordinates.map(|coordinate| coordinate + 0.0), fraction: None })
    }
}

impl<const D: usize> PartialEq for Point<D> {
    #[inline]
    fn eq(&self, other: &Self) -> bool {
        self.nearest == other.nearest && self.fraction == other.fraction
    }
}

impl<const D: usize> Eq for Point<D> {}

impl<const D: usize> Hash for Point<D> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        (self.nearest.map(f64::to_bits), &self.fraction).hash(state);
    }
}

impl<const D: usize> Ord for Point<D> {
    #[inline]
    fn cmp(&self, other: &Self) -> Ordering {
        (0..D)
            .map(|axis| self.compare(other, axis))
            .find(|ordering| ordering.is_ne())
            .unwrap_or(Ordering::Equal)
    }
}

impl<const D: usize> PartialOrd for Point<D> {
    #[inline]
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl<const D: usize> Sub for &Point<D> {
    type Output = Vector<D>;
    fn sub(self, other: Self) -> Vector<D> {
        &Vector::new(self.coordinates()) - &Vector::new(other.coordinates())
    }
}

impl<const D: usize> Add<&Vector<D>> for &Point<D> {
    type Output = Point<D>;
    fn add(self, shift: &Vector<D>) -> Point<D> {
        Point::new((&Vector::new(self.coordinates()) + shift).components().each_ref())
    }
}

impl<const D: usize> fmt::Display for Point<D> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "({})", self.coordinates().map(|coordinate| coordinate.to_string()).join(", "))
    }
}

impl<const D: usize> fmt::Debug for Point<D> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

/// The index of the first of each set of equal points, in ascending order of the points; and, for
/// every point, its place in that list.
pub(super) fn distinct<const D: usize>(points: &[Point<D>]) -> (Vec<usize>, Vec<usize>) {
    let mut order: Vec<usize> = (0..points.len()).collect();
    order.sort_by_key(|&index| &points[index]);
    let (mut firsts, mut places) = (Vec::new(), vec![0; points.len()]);
    for equal in order.chunk_by(|&a, &b| points[a] == points[b]) {
        equal.iter().for_each(|&index| places[index] = firsts.len());
        firsts.push(equal[0]);
    }
    (firsts, places)
}
