//! Small steps that geometry takes on polynomials all the time.

use std::collections::BTreeMap;

use super::{Polynomial, Ring};
use crate::number::Rational;
use crate::{Control, Result};

impl Ring {
    /// Each variable, as a polynomial.
    pub(crate) fn generators(&self) -> Vec<Polynomial> {
        let generator = |name: &String| self.variable(name).expect("it is one of its own");
        self.variables().iter().map(generator).collect()
    }

    /// `Σ factor · polynomial`.
    pub(crate) fn combination<'a>(
        &self,
        factors: impl IntoIterator<Item: Into<Rational>>,
        polynomials: impl IntoIterator<Item = &'a Polynomial>,
    ) -> Result<Polynomial> {
        (factors.into_iter().zip(polynomials))
            .try_fold(self.zero(), |sum, (factor, next)| sum.checked_add(&next.scaled(factor)?))
    }

    /// `Σ a · b`.
    pub(crate) fn dot(
        &self,
        a: &[Polynomial],
        b: &[Polynomial],
        control: &Control,
    ) -> Result<Polynomial> {
        a.iter()
            .zip(b)
            .try_fold(self.zero(), |sum, (a, b)| sum.checked_add(&a.mul_with(b, control)?))
    }

    /// The greatest common divisor of any number.
    pub(crate) fn gcd_of<'a>(
        &self,
        polynomials: impl IntoIterator<Item = &'a Polynomial>,
        control: &Control,
    ) -> Result<Polynomial> {
        polynomials.into_iter().try_fold(self.zero(), |gcd, next| gcd.gcd_with(next, control))
    }

    /// The product of any number.
    pub(crate) fn product_of<'a>(
        &self,
        polynomials: impl IntoIterator<Item = &'a Polynomial>,
        control: &Control,
    ) -> Result<Polynomial> {
        polynomials
            .into_iter()
            .try_fold(self.one(), |product, next| product.mul_with(next, control))
    }
}

impl Polynomial {
    /// The derivative by the variable at a place.
    pub(crate) fn partial(&self, variable: usize) -> Result<Self> {
        self.derivative(&self.ring.variables()[variable])
    }

    pub(crate) fn gradient(&self) -> Result<Vec<Self>> {
        (0..self.ring.variables().len()).map(|variable| self.partial(variable)).collect()
    }

    /// `a d - b c`.
    pub(crate) fn minor([a, b]: [&Self; 2], [c, d]: [&Self; 2], control: &Control) -> Result<Self> {
        a.mul_with(d, control)?.checked_sub(&b.mul_with(c, control)?)
    }

    /// The result of putting a number for one variable. The ring stays.
    pub(crate) fn at(&self, variable: usize, value: impl Into<Rational>) -> Result<Self> {
        self.horner(&[(variable, &self.ring.constant(value)?)], &self.ring, &Control::new())
    }

    /// [`compose`](Self::compose) under a control. There is a value for each variable, and some.
    pub(crate) fn composed(&self, values: &[Self], control: &Control) -> Result<Self> {
        self.horner(&Vec::from_iter(values.iter().enumerate()), values[0].ring(), control)
    }

    /// Each irreducible factor, once.
    pub(crate) fn irreducible_factors(&self, control: &Control) -> Result<Vec<Self>> {
        Ok(self.factor_with(control)?.factors.into_iter().map(|(factor, _)| factor).collect())
    }

    /// The divisor is not zero.
    pub(crate) fn is_multiple_of(&self, divisor: &Self, control: &Control) -> Result<bool> {
        Ok(self.try_div(divisor, control)?.is_some())
    }

    /// What is left when the factors that are free of some variables have been divided out. It is
    /// not zero.
    pub(crate) fn primitive_in(&self, variables: &[usize], control: &Control) -> Result<Self> {
        let content = self.ring.gcd_of(self.coefficients_in(variables).values(), control)?;
        self.div_exact_with(&content, control)
    }

    /// The total degree, with 0 for zero.
    pub(crate) fn total_degree(&self) -> u64 {
        self.degree().unwrap_or(0)
    }
}

/// Every product of `degree` of the values, by its exponents.
pub(crate) fn products<T>(
    values: &[T],
    (one, degree): (T, usize),
    multiply: impl Fn(&T, &T) -> Result<T>,
) -> Result<BTreeMap<Vec<u64>, T>> {
    let mut level = BTreeMap::from([(vec![0; values.len()], one)]);
    for _ in 0..degree {
        let mut next = BTreeMap::new();
        for (exponents, product) in level {
            // Raising only the last factor that occurs, or a later one, makes each product once.
            let last = exponents.iter().rposition(|&exponent| exponent > 0).unwrap_or(0);
            for (place, value) in values.iter().enumerate().skip(last) {
                let mut raised = exponents.clone();
                raised[place] += 1;
                next.insert(raised, multiply(&product, value)?);
            }
        }
        level = next;
    }
    Ok(level)
}
