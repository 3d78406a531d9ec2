//! Numbering the monomials of a box in their term order, so that a product's index is the sum of
//! its factors' (Kronecker's substitution, on the keys of the order).

use smallvec::SmallVec;

use super::Ring;
use super::order::Key;
use super::packing::{Monomial, Packing};
use super::terms::Terms;
use crate::number::Integer;

/// The least and the greatest value of each key in some terms. Both are additive over a product.
#[derive(Clone, Debug)]
pub(super) struct Extent(pub(super) SmallVec<[[u64; 2]; 8]>);

impl Extent {
    /// There is at least one term.
    pub(super) fn of(ring: &Ring, terms: &Terms) -> Self {
        let packing = ring.packing(terms.density);
        let range = |key: usize| {
            let values = terms.monomials().map(|monomial| packing.key(monomial, key));
            values.fold([u64::MAX, 0], |[least, most], value| [least.min(value), most.max(value)])
        };
        Self((0..ring.keys().len()).map(range).collect())
    }

    pub(super) fn plus(&self, other: &Self) -> Self {
        Self(self.0.iter().zip(&other.0).map(|(a, b)| [a[0] + b[0], a[1] + b[1]]).collect())
    }

    /// That of an exact quotient, unless there can be none.
    pub(super) fn minus(&self, other: &Self) -> Option<Self> {
        let range = |(a, b): (&[u64; 2], &[u64; 2])| {
            Some([a[0].checked_sub(b[0])?, a[1].checked_sub(b[1])?])
                .filter(|range| range[0] <= range[1])
        };
        self.0.iter().zip(&other.0).map(range).collect::<Option<_>>().map(Self)
    }

    pub(super) fn greatest(&self) -> u64 {
        self.0.iter().map(|range| range[1]).max().unwrap_or(0)
    }

    #[inline]
    pub(super) fn holds(&self, packing: &Packing, monomial: &[u64]) -> bool {
        packing.keys(monomial).zip(&self.0).all(|(key, range)| range[0] <= key && key <= range[1])
    }
}

/// An index is a number with a digit for each key, most significant first.
pub(super) struct Layout {
    digits: Vec<Digit>,
    /// How many indices there are.
    pub(super) size: u64,
}

struct Digit {
    key: usize,
    is_reversed: bool,
    radix: u64,
    /// What one more of it adds to a packed monomial, word by word and with wrapping.
    step: Monomial,
}

impl Layout {
    /// The layout of monomials within an extent, unless they are too many for a word.
    pub(super) fn new(ring: &Ring, packing: &Packing, extent: &Extent) -> Option<Self> {
        let keys = ring.keys();
        let digit = |(key, range): (usize, &[u64; 2])| Digit {
            key,
            is_reversed: matches!(keys[key], Key::Exponent { reversed: true, .. }),
            radix: range[1] - range[0] + 1,
            step: packing.unit(key),
        };
        let varying = extent.0.iter().enumerate().filter(|(_, range)| range[0] < range[1]);
        let mut digits: Vec<Digit> = varying.take(64).map(digit).collect();

        // The last exponent needs no digit if an earlier degree tells it.
        let sign = |digit: &Digit| if digit.is_reversed { u64::MAX } else { 1 };
        let last = digits.iter().rposition(|digit| matches!(keys[digit.key], Key::Exponent { .. }));
        let degree = last.and_then(|last| {
            let told = &keys[digits[last].key];
            keys[..digits[last].key].iter().position(|degree| degree.weight_of(told) == 1)
        });
        if let (Some(last), Some(degree)) = (last, degree) {
            let dropped = digits.remove(last);
            for digit in &mut digits {
                let weight = keys[degree].weight_of(&keys[digit.key]).wrapping_mul(sign(digit));
                let change = if digit.key == degree { 1 } else { weight.wrapping_neg() };
                add_multiple(&mut digit.step, &dropped.step, change.wrapping_mul(sign(&dropped)));
            }
        }
        let size = digits.iter().try_fold(1_u64, |size, digit| size.checked_mul(digit.radix));
        Some(Self { size: size.filter(|size| size >> 62 == 0)?, digits })
    }

    /// The index of each term, counted from the corner of its own extent. They descend.
    pub(super) fn indices(&self, packing: &Packing, terms: &Terms, extent: &Extent) -> Vec<u64> {
        let mut indices = vec![0; terms.len()];
        for digit in &self.digits {
            let corner = extent.0[digit.key][usize::from(digit.is_reversed)];
            for (index, monomial) in indices.iter_mut().zip(terms.monomials()) {
                *index = *index * digit.radix + packing.key(monomial, digit.key).abs_diff(corner);
            }
        }
        indices
    }

    /// The numbers of indices that share all but their last few digits, ascending.
    pub(super) fn windows(&self) -> impl Iterator<Item = u64> {
        self.digits.iter().rev().scan(1, |size, digit| {
            *size *= digit.radix;
            Some(*size)
        })
    }

    /// What stands for index 0, given the monomial of another.
    pub(super) fn origin(&self, monomial: &[u64], index: u64) -> Monomial {
        let mut origin = Monomial::from_slice(monomial);
        add_multiple(&mut origin, &self.monomial(&vec![0; monomial.len()], index), u64::MAX);
        origin
    }

    pub(super) fn monomial(&self, origin: &[u64], mut index: u64) -> Monomial {
        let mut monomial = Monomial::from_slice(origin);
        for digit in self.digits.iter().rev() {
            add_multiple(&mut monomial, &digit.step, index % digit.radix);
            index /= digit.radix;
        }
        monomial
    }

    /// What each index in one of the [`windows`](Self::windows) adds to a monomial of some words.
    pub(super) fn steps(&self, window: u64, words: usize) -> Vec<u64> {
        let mut steps = Vec::with_capacity(window as usize * words);
        steps.resize(words, 0_u64);
        for digit in self.digits.iter().rev() {
            let block = steps.len();
            if block == window as usize * words {
                break;
            }
            for (earlier, step) in
                (0..block * (digit.radix as usize - 1)).zip(digit.step.iter().cycle())
            {
                steps.push(steps[earlier].wrapping_add(*step));
            }
        }
        steps
    }
}

#[inline]
fn add_multiple(words: &mut [u64], step: &[u64], count: u64) {
    words
        .iter_mut()
        .zip(step)
        .for_each(|(word, step)| *word = word.wrapping_add(step.wrapping_mul(count)));
}

/// The coefficient at each index from the first of some that descend to the last, zeros included.
pub(super) fn spread(indices: &[u64], coefficients: &[Integer]) -> Vec<Integer> {
    let mut dense = Vec::new();
    for (index, coefficient) in indices.iter().zip(coefficients) {
        dense.resize((indices[0] - index) as usize, Integer::ZERO);
        dense.push(coefficient.clone());
    }
    dense
}
