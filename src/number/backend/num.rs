//! Heap integers from num-bigint.

use num_bigint::{BigUint, Sign};
use num_traits::{Signed, ToPrimitive};

use crate::number::lehmer;
use crate::number::limbs::Limbs;

pub(crate) type Big = num_bigint::BigInt;

pub(crate) fn from_limbs(negative: bool, limbs: &[u64]) -> Big {
    let mut halves = smallvec::SmallVec::<[[u32; 2]; 32]>::from_elem([0; 2], limbs.len());
    halves
        .iter_mut()
        .zip(limbs)
        .for_each(|(pair, &limb)| *pair = [limb as u32, (limb >> 32) as u32]);
    let sign = if negative { Sign::Minus } else { Sign::Plus };
    Big::from_biguint(sign, BigUint::from_slice(halves.as_flattened()))
}

pub(crate) fn each_limb(value: &Big) -> impl DoubleEndedIterator<Item = u64> {
    value.iter_u64_digits()
}

pub(crate) fn to_i64(value: &Big) -> Option<i64> {
    value.to_i64()
}

pub(crate) fn is_negative(value: &Big) -> bool {
    value.is_negative()
}

pub(crate) fn bits(value: &Big) -> u64 {
    value.bits()
}

pub(crate) fn trailing_zeros(value: &Big) -> Option<u64> {
    value.trailing_zeros()
}

pub(crate) fn add(a: &Big, b: &Big) -> Big {
    a + b
}

pub(crate) fn sub(a: &Big, b: &Big) -> Big {
    a - b
}

pub(crate) fn mul(a: &Big, b: &Big) -> Big {
    a * b
}

pub(crate) fn mul_word(a: &Big, b: i64) -> Big {
    a * b
}

pub(crate) fn div_rem(a: &Big, b: &Big) -> (Big, Big) {
    num_integer::Integer::div_rem(a, b)
}

pub(crate) fn shl(value: &Big, bits: usize) -> Big {
    value << bits
}

pub(crate) fn shr(value: &Big, bits: usize) -> Big {
    value >> bits
}

pub(crate) fn sqrt(value: &Big) -> Big {
    value.sqrt()
}

/// num-bigint's own gcd is binary, which takes a pass over the limbs for every bit or two.
pub(crate) fn gcd(a: &Big, b: &Big) -> Big {
    let limbs = |value: &Big| each_limb(value).collect::<Limbs>();
    let remainder = |a: &[u64], b: &[u64]| limbs(&(from_limbs(false, a) % from_limbs(false, b)));
    from_limbs(false, &lehmer::gcd(limbs(a), limbs(b), remainder))
}
