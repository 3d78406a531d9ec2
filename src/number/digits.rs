//! Printing integers in decimal. An implicit equation is mostly digits, so this is a hot path.

use std::fmt;

use super::Integer;
use super::limbs::{Divisor, Limbs, trimmed};

/// The digits in a chunk: 10^19 is the greatest power of ten in a word, and has its top bit set.
const CHUNK_DIGITS: usize = 19;
const CHUNK: Divisor = Divisor::new(10_u64.pow(CHUNK_DIGITS as u32));

/// Above this many bits a number is split in two, so that the back end's division does the work.
const SPLIT_BITS: u64 = 64 * 100;

impl Integer {
    /// Appends the decimal digits of the absolute value.
    pub(crate) fn push_magnitude(&self, out: &mut Vec<u8>) {
        match self.to_i64() {
            Some(word) => push_word(word.unsigned_abs(), out),
            None => self.push_padded(0, out),
        }
    }

    /// Appends the digits of the absolute value, with zeros in front up to `width`.
    fn push_padded(&self, width: usize, out: &mut Vec<u8>) {
        if self.bits() > SPLIT_BITS {
            let low_digits = (self.bits() * 3 / 20) as usize;
            let split = self.div_rem(&Self::from(10).pow(low_digits as u64));
            let (high, low) = split.expect("a power of ten is not zero");
            high.push_padded(width.saturating_sub(low_digits), out);
            return low.push_padded(low_digits, out);
        }
        let mut chunks = Limbs::new();
        decimal_chunks(&mut self.limbs(), &mut chunks);
        let (&top, rest) = trimmed(&chunks).split_last().unwrap_or((&0, &[]));
        let length = rest.len() * CHUNK_DIGITS + digit_count(top);
        out.resize(out.len() + width.saturating_sub(length), b'0');
        push_word(top, out);
        for &chunk in rest.iter().rev() {
            out.extend_from_slice(&twenty_digits(chunk)[1..]);
        }
    }
}

/// Appends the decimal digits of a word.
#[inline]
pub(crate) fn push_word(word: u64, out: &mut Vec<u8>) {
    match word {
        0..10 => out.push(b'0' + word as u8),
        10..100 => out.extend_from_slice(&[b'0' + (word / 10) as u8, b'0' + (word % 10) as u8]),
        _ => out.extend_from_slice(&twenty_digits(word)[20 - digit_count(word)..]),
    }
}

fn digit_count(word: u64) -> usize {
    word.checked_ilog10().unwrap_or(0) as usize + 1
}

/// The digits of a magnitude in base 10^19, least significant first. The magnitude is used up.
///
/// One division waits for the remainder of the last, so each pass runs several such chains.
fn decimal_chunks(mut magnitude: &mut [u64], chunks: &mut Limbs) {
    while !magnitude.is_empty() {
        let mut remainders = [0; 3];
        for limb in magnitude.iter_mut().rev() {
            for remainder in &mut remainders {
                (*limb, *remainder) = CHUNK.div_rem_normalized(*remainder, *limb);
            }
        }
        remainders.into_iter().for_each(|chunk| chunks.push(chunk));
        let length = trimmed(magnitude).len();
        magnitude = &mut magnitude[..length];
    }
}

#[inline(always)]
fn twenty_digits(word: u64) -> [u8; 20] {
    const EIGHT: u64 = 100_000_000;
    let mut digits = [0; 20];
    digits[..4].copy_from_slice(&eight_digits(word / (EIGHT * EIGHT))[4..]);
    digits[4..12].copy_from_slice(&eight_digits(word / EIGHT % EIGHT));
    digits[12..].copy_from_slice(&eight_digits(word % EIGHT));
    digits
}

/// Halves a number below 10^8 three times, with the parts side by side in one word.
#[inline(always)]
fn eight_digits(value: u64) -> [u8; 8] {
    let fours = (value / 10_000) | ((value % 10_000) << 32);
    let hundreds = ((fours * 10_486) >> 20) & 0x7f_0000_007f;
    let twos = hundreds | ((fours - 100 * hundreds) << 16);
    let tens = ((twos * 103) >> 10) & 0x000f_000f_000f_000f;
    let ones = tens | ((twos - 10 * tens) << 8);
    (ones | u64::from_ne_bytes([b'0'; 8])).to_le_bytes()
}

impl fmt::Display for Integer {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut digits = Vec::new();
        self.push_magnitude(&mut digits);
        f.pad_integral(!self.is_negative(), "", &String::from_utf8_lossy(&digits))
    }
}

impl fmt::Debug for Integer {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_group_of_four_digits_prints_in_both_halves() {
        for group in 0..10_000 {
            let value = group * 10_000 + (9_999 - group);
            assert_eq!(eight_digits(value), format!("{value:08}").as_bytes());
        }
    }

    #[test]
    fn runs_of_zeros_survive_splitting() {
        for digits in [19, 38, 57, 1_926, 1_927, 5_000, 20_000] {
            let power = Integer::from(10).pow(digits as u64);
            assert_eq!((-&power - 7).to_string(), format!("-1{}7", "0".repeat(digits - 1)));
            assert_eq!((power - 1).to_string(), "9".repeat(digits));
        }
    }
}
