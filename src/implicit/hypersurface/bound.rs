//! How many primes it takes to prove that an equation vanishes on a map.

use super::form::Monomials;
use super::tensor_map::TensorMap;
use crate::modular::primes;
use crate::number::Integer;

/// No coefficient of `F(P)` exceeds `Σ |Fₐ| ‖P‖₁ᵃ`, since the 1-norm is submultiplicative.
pub(super) struct Bound<'a> {
    monomials: &'a Monomials,
    /// The logarithm of each coordinate's norm, in sixteenths of a bit, rounded up.
    logarithms: [u64; 4],
}

impl<'a> Bound<'a> {
    pub(super) fn new(map: &TensorMap<Integer>, monomials: &'a Monomials) -> Self {
        let logarithms = map.coordinates.each_ref().map(|array| {
            let norm = array.iter().map(Integer::abs).sum::<Integer>().max(Integer::ONE);
            let dropped = norm.bits().saturating_sub(16);
            let rounded_up = -(-norm >> dropped as usize);
            16 * dropped + (rounded_up.pow(16) - 1).bits()
        });
        Self { monomials, logarithms }
    }

    /// How many primes have a product above the bound, given the place and the bits of each term.
    pub(super) fn primes(&self, terms: impl Iterator<Item = (usize, u64)>) -> usize {
        let exponents = self.monomials.exponents();
        let term_bits = |(term, bits): (usize, u64)| {
            let powers = exponents[term]
                .iter()
                .zip(self.logarithms)
                .map(|(&exponent, log)| u64::from(exponent) * log);
            bits + powers.sum::<u64>().div_ceil(16)
        };
        let greatest = terms.filter(|term| term.1 > 0).map(term_bits).max().unwrap_or(0);
        primes::count_for(greatest + u64::from(exponents.len().ilog2()) + 1)
    }
}
