//! Monomials packed into words, so that comparing and multiplying them is integer arithmetic.
//!
//! A monomial is its order's keys in fields of equal width, most significant first, with reversed
//! keys complemented. Monomials then compare as slices of words, and the product of `a` and `b` is
//! `a + b - one`. The top bit of each field stays clear, to catch a carry or a borrow.

use super::order::Key;
use super::size;
use crate::Result;

/// The most fields in a word.
pub(super) const DENSEST: usize = 8;

/// A monomial outside of a polynomial.
pub(crate) type Monomial = smallvec::SmallVec<[u64; 4]>;

#[derive(Debug)]
pub(crate) struct Packing {
    keys: Vec<Key>,
    /// Fields in each word.
    density: usize,
    /// The monomial 1, which is also the mask of the complemented bits.
    one: Vec<u64>,
    /// The top bit of every field.
    guards: u64,
    /// For each key, its word and its shift.
    places: Vec<(usize, u32)>,
    /// For each variable, the key that is its exponent.
    exponent_keys: Vec<usize>,
}

impl Packing {
    pub(super) fn new(keys: Vec<Key>, density: usize) -> Self {
        let width = (64 / density) as u32;
        let shift = |slot: usize| (density - 1 - slot) as u32 * width;
        let places: Vec<_> =
            (0..keys.len()).map(|key| (key / density, shift(key % density))).collect();
        let mut one = vec![0; keys.len().div_ceil(density).max(1)];
        let mut exponent_keys =
            vec![0; keys.iter().filter(|key| matches!(key, Key::Exponent { .. })).count()];
        for (index, (key, &(word, shift))) in keys.iter().zip(&places).enumerate() {
            if let Key::Exponent { variable, reversed } = *key {
                exponent_keys[variable] = index;
                one[word] |= if reversed { capacity(density) << shift } else { 0 };
            }
        }
        let guards = (0..density).map(|slot| 1 << (shift(slot) + width - 1)).sum();
        Self { keys, density, one, guards, places, exponent_keys }
    }

    /// The density that holds values up to `greatest` in the fewest words, with the most room.
    pub(super) fn density_for(keys: usize, greatest: u128) -> Result<usize> {
        let greatest = size::degree(greatest)?;
        let densest = (1..=DENSEST).rfind(|&density| capacity(density) >= greatest).unwrap_or(1);
        Ok(keys.max(1).div_ceil(keys.max(1).div_ceil(densest)))
    }

    pub(super) fn density(&self) -> usize {
        self.density
    }

    pub(crate) fn words(&self) -> usize {
        self.one.len()
    }

    pub(crate) fn one(&self) -> &[u64] {
        &self.one
    }

    /// Appends a monomial whose keys all fit.
    pub(crate) fn pack(&self, exponents: &[u64], out: &mut Vec<u64>) {
        for (keys, &one) in self.keys.chunks(self.density).zip(&self.one) {
            debug_assert!(
                keys.iter().all(|key| key.value(exponents) <= u128::from(capacity(self.density)))
            );
            let fields = keys
                .iter()
                .zip(&self.places)
                .map(|(key, place)| (key.value(exponents) as u64) << place.1);
            out.push(fields.fold(one, |word, field| word ^ field));
        }
        if self.keys.is_empty() {
            out.push(0);
        }
    }

    #[inline]
    pub(super) fn key(&self, monomial: &[u64], key: usize) -> u64 {
        let (word, shift) = self.places[key];
        ((monomial[word] ^ self.one[word]) >> shift) & capacity(self.density)
    }

    /// The least bit of a key's field.
    pub(super) fn unit(&self, key: usize) -> Monomial {
        let (word, shift) = self.places[key];
        (0..self.words()).map(|other| u64::from(other == word) << shift).collect()
    }

    /// The top bit of every field in a word.
    pub(crate) fn guards(&self) -> u64 {
        self.guards
    }

    /// Appends a monomial, if its keys fit.
    pub(crate) fn try_pack(&self, exponents: &[u64], out: &mut Vec<u64>) -> Option<()> {
        self.keys
            .iter()
            .all(|key| key.value(exponents) <= u128::from(self.capacity()))
            .then(|| self.pack(exponents, out))
    }

    /// The greatest value in a field.
    pub(crate) fn capacity(&self) -> u64 {
        capacity(self.density)
    }

    /// The values of all the keys.
    pub(super) fn keys(&self, monomial: &[u64]) -> impl Iterator<Item = u64> {
        (0..self.keys.len()).map(move |key| self.key(monomial, key))
    }

    #[inline]
    pub(super) fn exponent(&self, monomial: &[u64], variable: usize) -> u64 {
        self.key(monomial, self.exponent_keys[variable])
    }

    #[inline]
    pub(crate) fn exponents(&self, monomial: &[u64]) -> impl Iterator<Item = u64> {
        self.exponent_keys.iter().map(move |&key| self.key(monomial, key))
    }

    /// The product, unless a field overflows.
    pub(super) fn product(&self, a: &[u64], b: &[u64]) -> Option<Monomial> {
        self.checked(a, b, u64::wrapping_add)
    }

    /// Whether `b` divides `a`.
    #[inline]
    pub(super) fn is_multiple(&self, a: &[u64], b: &[u64]) -> bool {
        a.iter()
            .zip(b)
            .zip(&self.one)
            .all(|((a, b), one)| (a ^ one).wrapping_sub(b ^ one) & self.guards == 0)
    }

    /// The quotient, if `b` divides `a`.
    pub(super) fn quotient(&self, a: &[u64], b: &[u64]) -> Option<Monomial> {
        self.checked(a, b, u64::wrapping_sub)
    }

    #[inline]
    fn checked(&self, a: &[u64], b: &[u64], operation: fn(u64, u64) -> u64) -> Option<Monomial> {
        let word = |((&a, &b), &one): ((&u64, &u64), &u64)| {
            let plain = operation(a ^ one, b ^ one);
            (plain & self.guards == 0).then_some(plain ^ one)
        };
        a.iter().zip(b).zip(&self.one).map(word).collect()
    }
}

/// The greatest value in a field.
#[inline]
fn capacity(density: usize) -> u64 {
    const WIDTHS: [u32; DENSEST + 1] = [64, 64, 32, 21, 16, 12, 10, 9, 8];
    (1 << (WIDTHS[density] - 1)) - 1
}
