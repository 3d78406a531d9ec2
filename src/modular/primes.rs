//! The primes that the lanes work with: those just below 2^50, from the top down.

use std::sync::{Mutex, PoisonError};

use super::PrimeField;
use crate::{Error, Result};

/// Every prime here is `2^BITS - δ` with `δ < 2^GAP_BITS`, so a value folds by one small product.
pub(crate) const BITS: u32 = 50;
pub(crate) const GAP_BITS: u32 = 24;

static FOUND: Mutex<Vec<PrimeField>> = Mutex::new(Vec::new());

/// The primes at these places in the sequence.
pub(crate) fn at(places: std::ops::Range<usize>) -> Result<Vec<PrimeField>> {
    let mut found = FOUND.lock().unwrap_or_else(PoisonError::into_inner);
    let mut candidate = found.last().map_or((1 << BITS) + 1, PrimeField::prime);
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
