//! Quotients of polynomials over the rationals, as far as reading a rational map needs them.

use super::Polynomial;
use crate::{Control, Error, Result};

/// A quotient in lowest terms, with a primitive denominator.
#[derive(Clone, Debug)]
pub(crate) struct Fraction {
    pub(crate) numerator: Polynomial,
    pub(crate) denominator: Polynomial,
}

impl From<Polynomial> for Fraction {
    fn from(numerator: Polynomial) -> Self {
        Self { denominator: numerator.ring.one(), numerator }
    }
}

impl Fraction {
    pub(crate) fn new(
        numerator: Polynomial,
        denominator: Polynomial,
        control: &Control,
    ) -> Result<Self> {
        if denominator.is_zero() {
            return Err(Error::division_by_zero());
        }
        let common = match denominator.as_constant() {
            Some(value) if value.is_one() => return Ok(Self { numerator, denominator }),
            Some(_) => denominator.clone(),
            None => numerator.gcd(&denominator, control)?.scaled(&denominator.content)?,
        };
        let [numerator, denominator] =
            [numerator, denominator].map(|part| part.div_exact_with(&common, control));
        Ok(Self { numerator: numerator?, denominator: denominator? })
    }

    pub(super) fn bytes(&self) -> u64 {
        self.numerator.bytes() + self.denominator.bytes()
    }

    pub(super) fn add(self, other: Self, control: &Control) -> Result<Self> {
        if self.denominator == other.denominator {
            return Self::new(
                self.numerator.checked_add(&other.numerator)?,
                self.denominator,
                control,
            );
        }
        let left = self.numerator.mul_with(&other.denominator, control)?;
        let right = other.numerator.mul_with(&self.denominator, control)?;
        Self::new(
            left.checked_add(&right)?,
            self.denominator.mul_with(&other.denominator, control)?,
            control,
        )
    }

    pub(super) fn mul(self, other: Self, control: &Control) -> Result<Self> {
        let numerator = self.numerator.mul_with(&other.numerator, control)?;
        Self::new(numerator, self.denominator.mul_with(&other.denominator, control)?, control)
    }

    pub(super) fn recip(self, control: &Control) -> Result<Self> {
        Self::new(self.denominator, self.numerator, control)
    }

    pub(super) fn pow(self, exponent: u64, control: &Control) -> Result<Self> {
        let numerator = self.numerator.pow_with(exponent, control)?;
        Ok(Self { numerator, denominator: self.denominator.pow_with(exponent, control)? })
    }
}
