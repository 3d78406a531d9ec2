//! Coordinates from text.

use super::scanner::{Scanner, shown};
use crate::geometry::Point;
use crate::number::Integer;
use crate::{Error, Result, limits};

/// The most digits of a coordinate, and the most places after its point: a number of so many
/// is within [`limits::COORDINATE_BITS`].
pub(super) const MOST_DIGITS: i64 = limits::COORDINATE_BITS as i64 * 30_102 / 100_000;

/// So many digits fit in an `i64`.
const WORD_DIGITS: usize = 18;

const POWERS_OF_TEN: [i64; WORD_DIGITS + 1] = {
    let (mut powers, mut exponent) = ([1; WORD_DIGITS + 1], 1);
    while exponent <= WORD_DIGITS {
        powers[exponent] = 10 * powers[exponent - 1];
        exponent += 1;
    }
    powers
};

/// What a coordinate in a text file stands for. One in a binary file is always its exact value.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub enum Decimals {
    /// The decimal itself: `0.1` is 1/10.
    #[default]
    Exact,
    /// The nearest `f64`, which is what a program that printed its doubles meant.
    NearestDouble,
}

/// A number as one of the [`Decimals`] reads it.
pub(super) trait Coordinate: Clone + Default {
    /// The number that the text begins with, and its length, unless it is past the limits.
    fn from_prefix(text: &[u8]) -> Option<(Self, usize)>;

    fn point(coordinates: [Self; 3]) -> Result<Point<3>>;
}

impl Scanner<'_> {
    #[inline(always)]
    pub(super) fn point<C: Coordinate>(&mut self) -> Result<Point<3>> {
        C::point([self.coordinate()?, self.coordinate()?, self.coordinate()?])
    }

    #[inline(always)]
    pub(super) fn coordinate<C: Coordinate>(&mut self) -> Result<C> {
        self.find_word_in_record();
        match C::from_prefix(self.rest()) {
            Some((value, length)) if self.take_whole_word(length) => Ok(value),
            _ => self.unusual_coordinate(),
        }
    }

    /// Reads a decimal comma, a typeset minus or Fortran's exponent, or else says what is wrong.
    #[cold]
    fn unusual_coordinate<C: Coordinate>(&mut self) -> Result<C> {
        let before = *self;
        let word = self.word();
        let mut plain = String::from_utf8_lossy(word).replace('−', "-").replace(['d', 'D'], "e");
        // A comma at either end of a word separates numbers, which no mesh format allows.
        if !plain.starts_with(',') && !plain.ends_with(',') {
            plain = plain.replace(',', ".");
        }
        if let Some((value, length)) = C::from_prefix(plain.as_bytes())
            && length == plain.len()
        {
            return Ok(value);
        }
        let word = shown(word);
        Err(before.place(match plain.parse::<f64>() {
            Err(_) => return Err(before.expected("a coordinate")),
            Ok(_) if !plain.contains(|character: char| character.is_ascii_digit()) => {
                Error::invalid(format!("the coordinate {word} is not a finite number"))
            }
            Ok(nearest) if nearest.is_infinite() => too_great(&word),
            Ok(_) => too_long(&word),
        }))
    }
}

pub(super) fn too_great(coordinate: &str) -> Error {
    Error::limit(format!("the coordinate {coordinate} is past the limit of {:.1e}", f64::MAX))
}

pub(super) fn too_long(coordinate: &str) -> Error {
    Error::limit(format!(
        "the coordinate {coordinate} is past the limit of {MOST_DIGITS} digits or decimal places"
    ))
}

impl Coordinate for f64 {
    #[inline(always)]
    fn from_prefix(text: &[u8]) -> Option<(Self, usize)> {
        fast_float2::parse_partial::<Self, _>(text).ok().filter(|(value, _)| value.is_finite())
    }

    #[inline(always)]
    fn point(coordinates: [Self; 3]) -> Result<Point<3>> {
        Point::try_from(coordinates)
    }
}

/// An integer times a power of ten.
#[derive(Clone, Default)]
pub(super) struct Decimal {
    digits: Integer,
    exponent: i64,
}

impl Coordinate for Decimal {
    #[inline]
    fn from_prefix(text: &[u8]) -> Option<(Self, usize)> {
        let (is_negative, unsigned) = split_sign(text);
        let (whole, rest) = split_digits(unsigned);
        let (fraction, rest) = rest.strip_prefix(b".").map_or((&[][..], rest), split_digits);
        if whole.is_empty() && fraction.is_empty() {
            return None;
        }
        let (exponent, rest) = split_exponent(rest);
        let length = text.len() - rest.len();

        let (whole, fraction) = (without_leading_zeros(whole), without_trailing_zeros(fraction));
        let exponent = exponent - fraction.len() as i64;
        let fraction = if whole.is_empty() { without_leading_zeros(fraction) } else { fraction };
        let count = (whole.len() + fraction.len()) as i64;
        if count == 0 {
            return Some((Self::default(), length));
        }
        let may_overflow = count + exponent > f64::MAX_10_EXP.into();
        if count.max(-exponent) > MOST_DIGITS || may_overflow && f64::from_prefix(text).is_none() {
            return None;
        }
        let magnitude = digits_value(whole, fraction);
        Some((Self { digits: if is_negative { -magnitude } else { magnitude }, exponent }, length))
    }

    #[inline]
    fn point(coordinates: [Self; 3]) -> Result<Point<3>> {
        let least = coordinates.iter().fold(0, |least, coordinate| coordinate.exponent.min(least));
        let numerators =
            coordinates.map(|Self { digits, exponent }| digits * power_of_ten(exponent - least));
        Ok(Point::from_homogeneous(numerators, power_of_ten(-least)))
    }
}

#[inline]
fn power_of_ten(exponent: i64) -> Integer {
    match POWERS_OF_TEN.get(exponent as usize) {
        Some(&power) => power.into(),
        None => Integer::from(10).pow(exponent as u64),
    }
}

/// The integer whose digits are those of both parts.
#[inline]
fn digits_value(whole: &[u8], fraction: &[u8]) -> Integer {
    let append_to_word = |word: i64, digits: &[u8]| {
        digits.iter().fold(word, |word, digit| word * 10 + i64::from(digit - b'0'))
    };
    if whole.len() + fraction.len() <= WORD_DIGITS {
        return append_to_word(append_to_word(0, whole), fraction).into();
    }
    let chunks = whole.chunks(WORD_DIGITS).chain(fraction.chunks(WORD_DIGITS));
    chunks.fold(Integer::ZERO, |value, chunk| {
        value * power_of_ten(chunk.len() as i64) + Integer::from(append_to_word(0, chunk))
    })
}

#[inline]
fn split_sign(text: &[u8]) -> (bool, &[u8]) {
    let is_negative = text.first() == Some(&b'-');
    (is_negative, &text[usize::from(is_negative || text.first() == Some(&b'+'))..])
}

#[inline]
fn split_digits(text: &[u8]) -> (&[u8], &[u8]) {
    text.split_at(text.iter().take_while(|byte| byte.is_ascii_digit()).count())
}

/// The exponent that the text begins with, or 0, and what follows. A huge one is clamped.
#[inline]
fn split_exponent(text: &[u8]) -> (i64, &[u8]) {
    let [b'e' | b'E', signed @ ..] = text else { return (0, text) };
    let (is_negative, unsigned) = split_sign(signed);
    let (digits @ [_, ..], rest) = split_digits(unsigned) else { return (0, text) };
    let append = |value: i64, digit: &u8| (value * 10 + i64::from(digit - b'0')).min(1 << 48);
    let magnitude = digits.iter().fold(0, append);
    (if is_negative { -magnitude } else { magnitude }, rest)
}

#[inline]
fn without_leading_zeros(digits: &[u8]) -> &[u8] {
    &digits[digits.iter().take_while(|&&digit| digit == b'0').count()..]
}

#[inline]
pub(super) fn without_trailing_zeros(digits: &[u8]) -> &[u8] {
    &digits[..digits.iter().rposition(|&digit| digit != b'0').map_or(0, |last| last + 1)]
}
