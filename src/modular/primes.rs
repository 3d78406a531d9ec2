//! The primes that the lanes work with: those just below 2^50, from the top down.

use std::sync::{Mutex, PoisonError};

use super::PrimeField;
use crate::{Error, Result};

/// Every prime here is `2^BITS - δ` with `δ < 2^GAP_BITS`, so a value folds by one small product.
pub(crate) const BITS: u32 = 50;
pub(crate) const GAP_BITS: u32 = 24;

/// The first values of `δ`. Searching for them would be a good part of a short run.
const FIRST_GAPS: [u64; 48] = [
    27, 35, 51, 71, 113, 117, 131, 161, 195, 233, 267, 341, 351, 377, 423, 447, 545, 591, 603, 611,
    651, 653, 665, 675, 681, 707, 723, 741, 765, 813, 821, 873, 911, 951, 971, 1001, 1011, 1077,
    1085, 1091, 1121, 1125, 1163, 1197, 1205, 1227, 1247, 1323,
];

static FOUND: Mutex<Vec<PrimeField>> = Mutex::new(Vec::new());

/// The primes at these places in the sequence.
pub(crate) fn at(places: std::ops::Range<usize>) -> Result<Vec<PrimeField>> {
    let mut found = FOUND.lock().unwrap_or_else(PoisonError::into_inner);
    if found.is_empty() {
        found.extend(FIRST_GAPS.map(|gap| PrimeField::unchecked((1 << BITS) - gap)));
    }
    let mut candidate = found[found.len() - 1].prime();
    while found.len() < places.end {
        candidate -= 2;
        if ((1 << BITS) - candidate) >> GAP_BITS != 0 {
            return Err(Error::limit("the numbers in the result are too large"));
        }
        found.extend(PrimeField::new(candidate));
    }
    Ok(found[places].to_vec())
}

/// How many of the primes have a product above `2^bits`, for sure.
pub(crate) fn count_for(bits: u64) -> usize {
    // Each falls short of 2^50 by less than one part in 2^26, and there are fewer than 2^20.
    (bits + 1).div_ceil(BITS.into()) as usize
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_table_and_the_search_give_every_prime_in_turn() {
        let expected = (0..1 << BITS).rev().filter_map(|n| PrimeField::new(n).ok());
        assert_eq!(at(0..100).unwrap(), expected.take(100).collect::<Vec<_>>());
    }
}
