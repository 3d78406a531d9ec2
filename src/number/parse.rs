//! Reading numbers from text, exactly.

use std::str::FromStr;

use super::limbs::Limbs;
use super::{Integer, Rational};
use crate::error::quoted;
use crate::{Error, Result, limits};

/// The digits of the longest number within [`limits::NUMBER_BITS`], so that it reads back.
const MOST_DIGITS: u64 = limits::NUMBER_BITS * 30_103 / 100_000 + 1;

/// The length in bytes of the unsigned decimal at the start of `text`, or 0 if there is none.
///
/// A decimal is `12`, `1.5`, `.5` or `5.`, with an optional exponent such as `e-3`.
pub(crate) fn decimal_length(text: &str) -> usize {
    let bytes = text.as_bytes();
    let digits_end =
        |start: usize| start + bytes[start..].iter().take_while(|b| b.is_ascii_digit()).count();
    let whole = digits_end(0);
    let end = if bytes.get(whole) == Some(&b'.') { digits_end(whole + 1) } else { whole };
    if whole == 0 && end <= 1 {
        return 0;
    }
    let marker = match &bytes[end..] {
        [b'e' | b'E', b'+' | b'-', ..] => 2,
        [b'e' | b'E', b'\xe2', b'\x88', b'\x92', ..] => 4, // U+2212, the minus sign
        [b'e' | b'E', ..] => 1,
        _ => return end,
    };
    let exponent_end = digits_end(end + marker);
    if exponent_end > end + marker { exponent_end } else { end }
}

/// The value of a decimal that [`decimal_length`] has measured.
pub(crate) fn decimal_value(text: &str) -> Result<Rational> {
    let (mantissa, exponent) = text.split_once(['e', 'E']).unwrap_or((text, "0"));
    let (whole, fraction) = mantissa.split_once('.').unwrap_or((mantissa, ""));
    let fraction = fraction.trim_end_matches('0');
    let (downward, exponent) = split_sign(exponent);
    let exponent = exponent.parse::<u32>().unwrap_or(u32::MAX);
    if (whole.len() + fraction.len()) as u64 + u64::from(exponent) > MOST_DIGITS {
        return Err(too_long(text));
    }
    let power_of_ten = |exponent: u64| Integer::from(10).pow(exponent);
    let digits = digits_value(whole) * power_of_ten(fraction.len() as u64) + digits_value(fraction);
    let shift = i64::from(exponent) * if downward { -1 } else { 1 } - fraction.len() as i64;
    match u64::try_from(shift) {
        Ok(up) => Ok((digits * power_of_ten(up)).into()),
        Err(_) => Rational::new(digits, power_of_ten(shift.unsigned_abs())),
    }
}

fn too_long(text: &str) -> Error {
    Error::limit(format!("{} is past the limit of {MOST_DIGITS} digits in a number", quoted(text)))
}

/// Splits in halves, so that long numbers gain from fast multiplication.
pub(crate) fn digits_value(digits: &str) -> Integer {
    let word = |digits: &[u8]| {
        digits.iter().fold(0, |value: u64, digit| value * 10 + u64::from(digit - b'0'))
    };
    if digits.len() <= 18 {
        return word(digits.as_bytes()).into();
    }
    if digits.len() <= 2000 {
        let mut limbs = Limbs::new();
        for chunk in digits.as_bytes().rchunks(19).rev() {
            let mut carry = word(chunk);
            for limb in &mut limbs {
                let wide = u128::from(*limb) * 10_u128.pow(19) + u128::from(carry);
                (*limb, carry) = (wide as u64, (wide >> 64) as u64);
            }
            limbs.extend((carry != 0).then_some(carry));
        }
        return Integer::from_limbs(false, &limbs);
    }
    let (high, low) = digits.split_at(digits.len() / 2);
    digits_value(high) * Integer::from(10).pow(low.len() as u64) + digits_value(low)
}

fn split_sign(text: &str) -> (bool, &str) {
    match text.strip_prefix(['-', '−', '–']) {
        Some(rest) => (true, rest),
        None => (false, text.strip_prefix('+').unwrap_or(text)),
    }
}

impl FromStr for Integer {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        let (negative, digits) = split_sign(text.trim());
        if digits.is_empty() || !digits.bytes().all(|byte| byte.is_ascii_digit()) {
            return Err(Error::syntax(format!("{} is not an integer", quoted(text))));
        }
        if digits.len() as u64 > MOST_DIGITS {
            return Err(too_long(text));
        }
        Ok(if negative { -digits_value(digits) } else { digits_value(digits) })
    }
}

impl FromStr for Rational {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        let signed_decimal = |part: &str| {
            let (negative, decimal) = split_sign(part.trim());
            if decimal.is_empty() || decimal_length(decimal) != decimal.len() {
                return Err(Error::syntax(format!("{} is not a number", quoted(text))));
            }
            decimal_value(decimal).map(|value| if negative { -value } else { value })
        };
        match text.split_once('/') {
            Some((above, below)) => signed_decimal(above)?.checked_div(&signed_decimal(below)?),
            None => signed_decimal(text),
        }
    }
}
