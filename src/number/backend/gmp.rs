//! Heap integers from GMP.

use rug::Complete;
use rug::integer::Order;

use crate::number::limbs::Limbs;

pub(crate) type Big = rug::Integer;

pub(crate) fn from_limbs(negative: bool, limbs: &[u64]) -> Big {
    let magnitude = Big::from_digits(limbs, Order::Lsf);
    if negative { -magnitude } else { magnitude }
}

pub(crate) fn each_limb(value: &Big) -> impl DoubleEndedIterator<Item = u64> {
    let mut limbs = Limbs::from_elem(0, value.significant_digits::<u64>());
    value.write_digits(&mut limbs, Order::Lsf);
    limbs.into_iter()
}

pub(crate) fn to_i64(value: &Big) -> Option<i64> {
    value.to_i64()
}

pub(crate) fn is_negative(value: &Big) -> bool {
    value.is_negative()
}

pub(crate) fn bits(value: &Big) -> u64 {
    value.significant_digits::<bool>() as u64
}

pub(crate) fn trailing_zeros(value: &Big) -> Option<u64> {
    value.find_one(0).map(u64::from)
}

pub(crate) fn add(a: &Big, b: &Big) -> Big {
    (a + b).complete()
}

pub(crate) fn sub(a: &Big, b: &Big) -> Big {
    (a - b).complete()
}

pub(crate) fn mul(a: &Big, b: &Big) -> Big {
    (a * b).complete()
}

pub(crate) fn mul_word(a: &Big, b: i64) -> Big {
    (a * b).complete()
}

pub(crate) fn div_rem(a: &Big, b: &Big) -> (Big, Big) {
    a.div_rem_ref(b).complete()
}

pub(crate) fn shl(value: &Big, bits: usize) -> Big {
    (value << bits).complete()
}

pub(crate) fn shr(value: &Big, bits: usize) -> Big {
    (value >> bits).complete()
}

pub(crate) fn sqrt(value: &Big) -> Big {
    value.sqrt_ref().complete()
}

pub(crate) fn gcd(a: &Big, b: &Big) -> Big {
    a.gcd_ref(b).complete()
}
