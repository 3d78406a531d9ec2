//! Conversions to and from num-bigint and num-rational, under either back end.

use num_bigint::{BigInt, BigUint, Sign};
use num_rational::BigRational;

use super::{Integer, Rational};
use crate::{Error, Result};

impl From<&BigInt> for Integer {
    fn from(value: &BigInt) -> Self {
        Self::from_limbs(value.sign() == Sign::Minus, &value.magnitude().to_u64_digits())
    }
}

impl From<BigInt> for Integer {
    fn from(value: BigInt) -> Self {
        Self::from(&value)
    }
}

impl From<&Integer> for BigInt {
    fn from(value: &Integer) -> Self {
        let bytes: Vec<u8> = value.limbs().iter().flat_map(|limb| limb.to_le_bytes()).collect();
        let sign = if value.is_negative() { Sign::Minus } else { Sign::Plus };
        Self::from_biguint(sign, BigUint::from_bytes_le(&bytes))
    }
}

impl From<Integer> for BigInt {
    fn from(value: Integer) -> Self {
        Self::from(&value)
    }
}

/// `BigRational::new_raw` can hold a zero denominator, which is the one way this fails.
impl TryFrom<&BigRational> for Rational {
    type Error = Error;

    fn try_from(value: &BigRational) -> Result<Self> {
        Self::new(value.numer(), value.denom())
    }
}

/// # Panics
/// On a zero denominator, which only `BigRational::new_raw` can make. Convert from a reference to
/// get an error instead.
impl From<BigRational> for Rational {
    fn from(value: BigRational) -> Self {
        Self::try_from(&value).expect("a BigRational has a nonzero denominator")
    }
}

impl From<&Rational> for BigRational {
    fn from(value: &Rational) -> Self {
        Self::new_raw(value.numerator().into(), value.denominator().into())
    }
}

impl From<Rational> for BigRational {
    fn from(value: Rational) -> Self {
        Self::from(&value)
    }
}

macro_rules! identities {
    ($($type:ty),*) => {$(
        impl num_traits::Zero for $type {
            fn zero() -> Self {
                Self::ZERO
            }

            fn is_zero(&self) -> bool {
                <$type>::is_zero(self)
            }
        }

        impl num_traits::One for $type {
            fn one() -> Self {
                Self::ONE
            }
        }
    )*};
}

identities!(Integer, Rational);
