//! Exact division, with a heap of the products of the quotient's terms and the divisor's.

use std::collections::BinaryHeap;
use std::collections::binary_heap::PeekMut;

use super::packing::Monomial;
use super::terms::Terms;
use super::{Polynomial, Ring, size};
use crate::number::Integer;
use crate::{Control, Error, ErrorKind, Result};

impl Polynomial {
    /// The quotient, which must leave no remainder.
    ///
    /// # Errors
    /// [`ErrorKind::NotDivisible`] if it leaves one, and [`ErrorKind::DivisionByZero`]; also if the
    /// rings differ, or past the [`limits`](crate::limits).
    pub fn div_exact(&self, divisor: &Self) -> Result<Self> {
        self.div_exact_with(divisor, &Control::new())
    }

    /// [`div_exact`](Self::div_exact) under a [`Control`].
    pub fn div_exact_with(&self, divisor: &Self, control: &Control) -> Result<Self> {
        self.ring.require_same(&divisor.ring)?;
        if divisor.as_constant().is_some() || self.is_zero() {
            return self.scaled(divisor.content.recip()?);
        }
        let content = self.ring.domain().element(&self.content / &divisor.content)?;
        let [dividend, divisor] = Terms::aligned(&self.ring, &self.terms, &divisor.terms);
        Ok(Self {
            ring: self.ring.clone(),
            content,
            terms: quotient(&self.ring, &dividend, &divisor, control)?,
        })
    }
}

fn quotient(ring: &Ring, dividend: &Terms, divisor: &Terms, control: &Control) -> Result<Terms> {
    let inexact = || Error::new(ErrorKind::NotDivisible, "the division leaves a remainder");
    let (packing, domain) = (ring.packing(dividend.density), ring.domain());
    // Every key, and the least term, is additive over a product. That ends a hopeless division early.
    let room = dividend.greatest_keys(ring).into_iter().zip(divisor.greatest_keys(ring));
    let room: Vec<u64> =
        room.map(|(a, b)| a.checked_sub(b)).collect::<Option<_>>().ok_or_else(inexact)?;
    let least = packing
        .quotient(dividend.monomial(dividend.len() - 1), divisor.monomial(divisor.len() - 1));
    let least = least.ok_or_else(inexact)?;

    let mut quotient = Terms::new(packing);
    let mut heap = BinaryHeap::<(Monomial, usize, usize)>::new();
    let entry = |quotient: &Terms, i: usize, j: usize| {
        let product =
            (j < divisor.len()).then(|| packing.product(quotient.monomial(i), divisor.monomial(j)));
        product.map(|product| (product.expect("the keys were checked"), i, j))
    };
    let (mut next, mut bytes) = (0, 0);
    loop {
        let waiting = (next < dividend.len()).then(|| dividend.monomial(next));
        let Some(monomial) =
            waiting.max(heap.peek().map(|top| &top.0[..])).map(Monomial::from_slice)
        else {
            return Ok(quotient);
        };
        let mut coefficient = Integer::ZERO;
        if waiting == Some(&monomial[..]) {
            coefficient = dividend.coefficients[next].clone();
            next += 1;
        }
        while let Some(mut top) = heap.peek_mut().filter(|top| top.0 == monomial) {
            let (i, j) = (top.1, top.2);
            coefficient -= &quotient.coefficients[i] * &divisor.coefficients[j];
            match entry(&quotient, i, j + 1) {
                Some(successor) => *top = successor,
                None => drop(PeekMut::pop(top)),
            }
        }
        control.check()?;
        let coefficient = domain.reduce(coefficient);
        if coefficient.is_zero() {
            continue;
        }
        let fits = |term: &Monomial| {
            *term >= least && packing.keys(term).zip(&room).all(|(key, &room)| key <= room)
        };
        let term =
            packing.quotient(&monomial, divisor.monomial(0)).filter(fits).ok_or_else(inexact)?;
        let coefficient = coefficient.div_exact(&divisor.coefficients[0]).ok_or_else(inexact)?;
        bytes += size::term_bytes(packing.words(), coefficient.bits());
        size::polynomial(bytes)?;
        quotient.push(&term, coefficient);
        heap.extend(entry(&quotient, quotient.len() - 1, 1));
    }
}
