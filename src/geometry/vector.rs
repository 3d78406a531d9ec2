//! Vectors.

use std::ops::{Add, Mul, Neg, Sub};

use crate::number::Rational;

/// A displacement or a direction, with rational components.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Vector<const D: usize>([Rational; D]);

impl<const D: usize> Vector<D> {
    /// The zero vector.
    pub const ZERO: Self = Self([Rational::ZERO; D]);

    /// The vector with these components.
    pub fn new(components: [impl Into<Rational>; D]) -> Self {
        Self(components.map(Into::into))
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

impl<const D: usize> Mul<&Rational> for &Vector<D> {
    type Output = Vector<D>;
    fn mul(self, factor: &Rational) -> Vector<D> {
        Vector(self.0.each_ref().map(|component| component * factor))
    }
}
