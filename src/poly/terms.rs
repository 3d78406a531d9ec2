//! Lists of terms with integer coefficients: what the arithmetic kernels work on.

use std::borrow::Cow;

use super::packing::Packing;
use super::{Domain, Ring, size};
use crate::Result;
use crate::number::Integer;

/// Packed monomials and their coefficients.
///
/// Inside a polynomial the monomials descend strictly and no coefficient is zero.
#[derive(Clone, PartialEq, Eq)]
pub(super) struct Terms {
    /// Which of the ring's packings is in use.
    pub(super) density: usize,
    words: usize,
    pub(super) monomials: Vec<u64>,
    pub(super) coefficients: Vec<Integer>,
}

impl Terms {
    pub(super) fn new(packing: &Packing) -> Self {
        Self {
            density: packing.density(),
            words: packing.words(),
            monomials: Vec::new(),
            coefficients: Vec::new(),
        }
    }

    /// Packs terms that come in any order, and adds like ones. `exponents(i, out)` writes those of
    /// the `i`th.
    pub(super) fn collect(
        ring: &Ring,
        coefficients: Vec<Integer>,
        exponents: impl Fn(usize, &mut [u64]),
    ) -> Result<Self> {
        let mut buffer = vec![0; ring.variables().len()];
        let mut greatest = 0;
        for index in 0..coefficients.len() {
            exponents(index, &mut buffer);
            size::degree(buffer.iter().map(|&exponent| u128::from(exponent)).sum())?;
            greatest = ring.keys().iter().map(|key| key.value(&buffer)).fold(greatest, u128::max);
        }
        let packing = ring.packing_for(greatest)?;
        size::polynomial(coefficients.len() as u64 * size::term_bytes(packing.words(), 0))?;
        let mut terms = Self::new(packing);
        terms.monomials.reserve_exact(coefficients.len() * terms.words);
        for index in 0..coefficients.len() {
            exponents(index, &mut buffer);
            packing.pack(&buffer, &mut terms.monomials);
        }
        terms.coefficients = coefficients;
        Ok(terms.sorted(ring))
    }

    fn sorted(mut self, ring: &Ring) -> Self {
        let domain = ring.domain();
        if !matches!(domain, Domain::Modular(_)) && self.is_canonical() {
            return self;
        }
        let mut coefficients = std::mem::take(&mut self.coefficients);
        let mut order: Vec<usize> = (0..coefficients.len()).collect();
        order.sort_by(|&a, &b| self.monomial(b).cmp(self.monomial(a)));
        let mut sorted = Self::new(ring.packing(self.density));
        for like in order.chunk_by(|&a, &b| self.monomial(a) == self.monomial(b)) {
            let sum = like
                .iter()
                .map(|&index| std::mem::take(&mut coefficients[index]))
                .reduce(|a, b| a + b);
            sorted.push(self.monomial(like[0]), domain.reduce(sum.unwrap_or_default()));
        }
        sorted
    }

    pub(super) fn is_canonical(&self) -> bool {
        self.monomials().is_sorted_by(|a, b| a > b)
            && !self.coefficients.iter().any(Integer::is_zero)
    }

    pub(super) fn len(&self) -> usize {
        self.coefficients.len()
    }

    #[inline]
    pub(super) fn monomial(&self, index: usize) -> &[u64] {
        &self.monomials[index * self.words..][..self.words]
    }

    pub(super) fn monomials(&self) -> std::slice::ChunksExact<'_, u64> {
        self.monomials.chunks_exact(self.words)
    }

    /// Appends a term, unless its coefficient is zero.
    #[inline]
    pub(super) fn push(&mut self, monomial: &[u64], coefficient: Integer) {
        if !coefficient.is_zero() {
            self.monomials.extend_from_slice(monomial);
            self.coefficients.push(coefficient);
        }
    }

    /// The same terms in a packing that holds them.
    pub(super) fn repacked(&self, ring: &Ring, packing: &Packing) -> Cow<'_, Self> {
        if self.density == packing.density() {
            return Cow::Borrowed(self);
        }
        let mut repacked = Self { coefficients: self.coefficients.clone(), ..Self::new(packing) };
        let mut exponents = Vec::new();
        for monomial in self.monomials() {
            exponents.clear();
            exponents.extend(ring.packing(self.density).exponents(monomial));
            packing.pack(&exponents, &mut repacked.monomials);
        }
        Cow::Owned(repacked)
    }

    /// Two lists in the wider of their packings.
    pub(super) fn aligned<'a>(ring: &Ring, a: &'a Self, b: &'a Self) -> [Cow<'a, Self>; 2] {
        [a, b].map(|terms| terms.repacked(ring, ring.packing(a.density.min(b.density))))
    }

    /// The greatest value of each of the order's keys.
    pub(super) fn greatest_keys(&self, ring: &Ring) -> Vec<u64> {
        let (packing, mut greatest) = (ring.packing(self.density), vec![0; ring.keys().len()]);
        for monomial in self.monomials() {
            greatest
                .iter_mut()
                .zip(packing.keys(monomial))
                .for_each(|(most, key)| *most = key.max(*most));
        }
        greatest
    }

    /// The bits in the longest coefficient.
    pub(super) fn bits(&self) -> u64 {
        self.coefficients.iter().map(Integer::bits).max().unwrap_or(0)
    }
}
