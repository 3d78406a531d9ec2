//! Eight lanes on AVX-512, whose IFMA instructions add either half of a 52-bit product to a word.
//! Residues are in Montgomery's form, with radix 2^52.

use std::arch::x86_64::*;
use std::mem::transmute;

use super::inverse_modulo_word;
use crate::modular::lanes::{Arithmetic, Lanes, MAX_WIDTH, Unlucky, unanimous};
use crate::modular::{PrimeField, primes};

pub(super) fn is_available() -> bool {
    is_x86_feature_detected!("avx512f") && is_x86_feature_detected!("avx512ifma")
}

#[derive(Clone, Copy)]
pub(super) struct Avx512 {
    fields: [PrimeField; 8],
    prime: __m512i,
    /// 2^50 less the prime.
    gap: __m512i,
    negated_inverse: __m512i,
    radix: __m512i,
    radix_squared: __m512i,
}

#[inline(always)]
fn vector(words: [u64; 8]) -> __m512i {
    // SAFETY: both types are 64 bytes of plain data.
    unsafe { transmute(words) }
}

impl Avx512 {
    pub(super) fn new(batch: &[PrimeField]) -> Self {
        assert!(is_available());
        let fields: [PrimeField; 8] = std::array::from_fn(|lane| batch[lane]);
        let each = |value: fn(PrimeField) -> u64| vector(fields.map(value));
        Self {
            fields,
            prime: each(|field| field.prime()),
            gap: each(|field| (1 << primes::BITS) - field.prime()),
            negated_inverse: each(|field| inverse_modulo_word(field.prime()).wrapping_neg()),
            radix: each(|field| field.reduce(1 << 52)),
            radix_squared: each(|field| field.mul(1 << 52, 1 << 52)),
        }
    }

    /// Brings a value below twice the prime into `0..prime`.
    #[inline(always)]
    fn canonical(&self, a: __m512i) -> __m512i {
        // SAFETY: `self` proves the instructions present.
        unsafe { _mm512_min_epu64(a, _mm512_sub_epi64(a, self.prime)) }
    }

    /// The sum over the radix, before any reduction: it exceeds `high` by at most the prime and the
    /// carries from `low`.
    #[inline(always)]
    fn over_radix(&self, (low, high): (__m512i, __m512i)) -> __m512i {
        // SAFETY: `self` proves the instructions present.
        unsafe {
            // This multiple of the prime rounds `low` up to a multiple of the radix.
            let factor = _mm512_madd52lo_epu64(self.zero(), low, self.negated_inverse);
            let carries =
                _mm512_srli_epi64::<52>(_mm512_add_epi64(low, vector([(1 << 52) - 1; 8])));
            _mm512_madd52hi_epu64(_mm512_add_epi64(high, carries), factor, self.prime)
        }
    }
}

impl Arithmetic for Avx512 {
    type Vector = __m512i;
    /// The sums of the low and of the high halves.
    type Sum = (__m512i, __m512i);

    #[inline(always)]
    fn vectorized<R>(&self, work: impl FnOnce() -> R) -> R {
        #[target_feature(enable = "avx512f,avx512ifma")]
        fn enabled<R>(work: impl FnOnce() -> R) -> R {
            work()
        }
        // SAFETY: `self` proves the instructions present.
        unsafe { enabled(work) }
    }

    #[inline(always)]
    fn zero(&self) -> __m512i {
        vector([0; 8])
    }

    #[inline(always)]
    fn one(&self) -> __m512i {
        self.radix
    }

    #[inline(always)]
    fn add(&self, a: __m512i, b: __m512i) -> __m512i {
        // SAFETY: `self` proves the instructions present.
        self.canonical(unsafe { _mm512_add_epi64(a, b) })
    }

    #[inline(always)]
    fn sub(&self, a: __m512i, b: __m512i) -> __m512i {
        // SAFETY: `self` proves the instructions present.
        unsafe {
            let difference = _mm512_sub_epi64(a, b);
            _mm512_min_epu64(difference, _mm512_add_epi64(difference, self.prime))
        }
    }

    #[inline(always)]
    fn mul(&self, a: __m512i, b: __m512i) -> __m512i {
        self.canonical(self.over_radix(self.mul_add(self.empty_sum(), a, b)))
    }

    #[inline(always)]
    fn is_zero(&self, a: __m512i) -> Result<bool, Unlucky> {
        // SAFETY: `self` proves the instructions present.
        unanimous(unsafe { _mm512_testn_epi64_mask(a, a) }.into(), Self::WIDTH)
    }

    #[inline(always)]
    fn empty_sum(&self) -> Self::Sum {
        (self.zero(), self.zero())
    }

    #[inline(always)]
    fn mul_add(&self, (low, high): Self::Sum, a: __m512i, b: __m512i) -> Self::Sum {
        // SAFETY: `self` proves the instructions present.
        unsafe { (_mm512_madd52lo_epu64(low, a, b), _mm512_madd52hi_epu64(high, a, b)) }
    }

    #[inline(always)]
    fn reduce(&self, sum: Self::Sum) -> __m512i {
        let wide = self.over_radix(sum);
        // SAFETY: `self` proves the instructions present.
        self.canonical(unsafe {
            // Up to 2^61: what lies above 2^50 comes back in as a multiple of the gap.
            let kept = _mm512_and_si512(wide, vector([(1 << primes::BITS) - 1; 8]));
            _mm512_madd52lo_epu64(kept, _mm512_srli_epi64::<{ primes::BITS }>(wide), self.gap)
        })
    }
}

impl Lanes for Avx512 {
    const WIDTH: usize = 8;

    #[inline(always)]
    fn fields(&self) -> &[PrimeField] {
        &self.fields
    }

    #[inline(always)]
    fn load(&self, residues: [u64; MAX_WIDTH]) -> __m512i {
        self.mul(vector(residues), self.radix_squared)
    }

    #[inline(always)]
    fn store(&self, a: __m512i) -> [u64; MAX_WIDTH] {
        // SAFETY: both types are 64 bytes of plain data.
        unsafe { transmute(self.canonical(self.over_radix((a, self.zero())))) }
    }

    #[inline(always)]
    fn select(&self, mask: u8, a: __m512i, b: __m512i) -> __m512i {
        // SAFETY: `self` proves the instructions present.
        unsafe { _mm512_mask_blend_epi64(mask, b, a) }
    }
}
