//! Vectors.

use std::fmt;
use std::ops::{Add, Mul, Neg, Sub};

use crate::number::Rational;
use crate::operators::forward_operator;

/// A displacement or a direction, with rational components.
///
/// It converts from an array, or from a tuple whose members may differ in type.
///
/// ```
/// use bezout::prelude::*;
///
/// let sum = Vector::from((ratio(1, 3), 0, 2)) + Vector::new([1, 1, 1]);
/// assert_eq!(sum.to_string(), "(4/3, 1, 3)");
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Vector<const D: usize>([Rational; D]);

impl<const D: usize> Vector<D> {
    /// The zero vector.
    pub const ZERO: Self = Self([Rational::ZERO; D]);

    /// The vector with these components.
    pub fn new(components: [impl Into<Rational>; D]) -> Self {
        Self(components.map(Into::into))
    }

    /// The nearest double to each component.
    pub fn to_f64(&self) -> [f64; D] {
        self.components().each_ref().map(Rational::to_f64)
    }

    /// The components.
    pub fn components(&self) -> &[Rational; D] {
        &self.0
    }

    /// The dot product.
    pub fn dot(&self, other: &Self) -> Rational {
        self.0.iter().zip(&other.0).map(|(a, b)| a * b).sum()
    }

    /// The positive multiple whose components are coprime integers. That of zero is zero.
    #[must_use]
    pub fn primitive(&self) -> Self {
        let content = Rational::content(&self.0);
        Self(self.0.each_ref().map(|component| component.in_units_of(&content).into()))
    }
}

impl Vector<3> {
    /// The cross product.
    #[must_use]
    pub fn cross(&self, other: &Self) -> Self {
        Self(
            [(1, 2), (2, 0), (0, 1)]
                .map(|(i, j)| &self.0[i] * &other.0[j] - &self.0[j] * &other.0[i]),
        )
    }
}

impl<const D: usize> Add for &Vector<D> {
    type Output = Vector<D>;
    fn add(self, other: Self) -> Vector<D> {
        Vector(std::array::from_fn(|axis| &self.0[axis] + &other.0[axis]))
    }
}

impl<const D: usize> Sub for &Vector<D> {
    type Output = Vector<D>;
    fn sub(self, other: Self) -> Vector<D> {
        Vector(std::array::from_fn(|axis| &self.0[axis] - &other.0[axis]))
    }
}

impl<const D: usize> Neg for &Vector<D> {
    type Output = Vector<D>;
    fn neg(self) -> Vector<D> {
        Vector(self.0.each_ref().map(Neg::neg))
    }
}

impl<const D: usize, T: Into<Rational>> Mul<T> for &Vector<D> {
    type Output = Vector<D>;
    fn mul(self, factor: T) -> Vector<D> {
        let factor = &factor.into();
        Vector(self.0.each_ref().map(|component| component * factor))
    }
}

forward_operator!([const D: usize] Vector<D>, Add::add, AddAssign::add_assign);
forward_operator!([const D: usize] Vector<D>, Sub::sub, SubAssign::sub_assign);

impl<const D: usize> Neg for Vector<D> {
    type Output = Self;
    fn neg(self) -> Self {
        -&self
    }
}

impl<const D: usize, T: Into<Rational>> Mul<T> for Vector<D> {
    type Output = Self;
    fn mul(self, factor: T) -> Self {
        &self * factor
    }
}

impl<const D: usize, T: Into<Rational>> From<[T; D]> for Vector<D> {
    fn from(components: [T; D]) -> Self {
        Self::new(components)
    }
}

impl<X: Into<Rational>, Y: Into<Rational>> From<(X, Y)> for Vector<2> {
    fn from((x, y): (X, Y)) -> Self {
        Self([x.into(), y.into()])
    }
}

impl<X: Into<Rational>, Y: Into<Rational>, Z: Into<Rational>> From<(X, Y, Z)> for Vector<3> {
    fn from((x, y, z): (X, Y, Z)) -> Self {
        Self([x.into(), y.into(), z.into()])
    }
}

impl<const D: usize> From<&Self> for Vector<D> {
    fn from(vector: &Self) -> Self {
        vector.clone()
    }
}

impl<const D: usize> Default for Vector<D> {
    fn default() -> Self {
        Self::ZERO
    }
}

impl<const D: usize> fmt::Display for Vector<D> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "({})", self.0.each_ref().map(Rational::to_string).join(", "))
    }
}
