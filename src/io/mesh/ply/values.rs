//! The values in the records of a PLY file, as text or binary.

use std::marker::PhantomData;

use super::header::Scalar;
use crate::io::mesh::coordinate::{Coordinate, not_finite};
use crate::io::mesh::scanner::{Scanner, goes_on};
use crate::{Error, Result};

/// A stream of values. A clone keeps a place for an error.
pub(super) trait Values: Clone {
    type Coordinate: Coordinate;

    fn coordinate(&mut self, scalar: Scalar) -> Result<Self::Coordinate>;

    /// `what` names the number for an error.
    fn integer(&mut self, scalar: Scalar, what: &str) -> Result<i64>;

    fn skip(&mut self, scalar: Scalar) -> Result<()>;

    /// Places a fault at the next value.
    fn place(self, error: Error) -> Error;

    /// Refuses values that are left over.
    fn finish(self) -> Result<()>;
}

#[derive(Clone)]
pub(super) struct Text<'a, C> {
    scanner: Scanner<'a>,
    coordinates: PhantomData<C>,
}

impl<'a, C> Text<'a, C> {
    pub(super) fn new(scanner: Scanner<'a>) -> Self {
        Self { scanner, coordinates: PhantomData }
    }
}

impl<C: Coordinate> Values for Text<'_, C> {
    type Coordinate = C;

    #[inline]
    fn coordinate(&mut self, _: Scalar) -> Result<C> {
        self.scanner.coordinate()
    }

    #[inline]
    fn integer(&mut self, _: Scalar, what: &str) -> Result<i64> {
        self.scanner.integer(what)
    }

    fn skip(&mut self, _: Scalar) -> Result<()> {
        self.scanner.skip_number()
    }

    fn place(self, error: Error) -> Error {
        self.scanner.place(error)
    }

    fn finish(self) -> Result<()> {
        self.scanner.finish()
    }
}

#[derive(Clone)]
pub(super) struct Binary<'a> {
    pub(super) rest: &'a [u8],
    pub(super) is_big_endian: bool,
}

impl Binary<'_> {
    #[inline]
    fn bits(&mut self, scalar: Scalar) -> Result<u64> {
        let (Scalar::Signed(size) | Scalar::Unsigned(size) | Scalar::Float(size)) = scalar;
        let bytes = self.rest.split_off(..size);
        let bytes = bytes.ok_or_else(|| Error::syntax("the file is cut short"))?.iter();
        let append = |bits: u64, &byte: &u8| bits << 8 | u64::from(byte);
        Ok(if self.is_big_endian { bytes.fold(0, append) } else { bytes.rfold(0, append) })
    }

    #[inline]
    fn value(&mut self, scalar: Scalar) -> Result<f64> {
        let bits = self.bits(scalar)?;
        let whole = match scalar {
            Scalar::Float(4) => return Ok(f32::from_bits(bits as u32).into()),
            Scalar::Float(_) => return Ok(f64::from_bits(bits)),
            Scalar::Unsigned(_) => i128::from(bits),
            Scalar::Signed(size) => i128::from(bits) << (128 - 8 * size) >> (128 - 8 * size),
        };
        if whole.unsigned_abs() > 1 << f64::MANTISSA_DIGITS {
            return Err(Error::limit(format!("the integer {whole} is past the limit of 2^53")));
        }
        Ok(whole as i64 as f64)
    }
}

impl Values for Binary<'_> {
    type Coordinate = f64;

    #[inline]
    fn coordinate(&mut self, scalar: Scalar) -> Result<f64> {
        match self.value(scalar)? {
            value if value.is_finite() => Ok(value),
            value => Err(not_finite(&value.to_string())),
        }
    }

    #[inline]
    fn integer(&mut self, scalar: Scalar, what: &str) -> Result<i64> {
        let value = self.value(scalar)?;
        if value as i64 as f64 != value {
            return Err(Error::syntax(format!("expected {what}, not {value:?}")));
        }
        Ok(value as i64)
    }

    fn skip(&mut self, scalar: Scalar) -> Result<()> {
        self.bits(scalar).map(drop)
    }

    fn place(self, error: Error) -> Error {
        error
    }

    fn finish(self) -> Result<()> {
        let is_padding = |byte: &u8| matches!(byte, 0 | 0x1a) || byte.is_ascii_whitespace();
        if self.rest.iter().all(is_padding) { Ok(()) } else { Err(goes_on()) }
    }
}
