//! The implementations of [`Lanes`], and the choice among them.
//!
//! All the `unsafe` in the crate is in the vector kernels. A value of a kernel's type can be made
//! only after the processor has been asked for its instructions, so holding one proves them there.

#[cfg(target_arch = "x86_64")]
#[allow(unsafe_code)]
mod avx2;
#[cfg(target_arch = "x86_64")]
#[allow(unsafe_code)]
mod avx512;
mod scalar;
#[cfg(test)]
mod tests;

use std::fmt;
use std::sync::OnceLock;

pub(crate) use scalar::Scalar;

use super::PrimeField;
use super::lanes::Lanes;

/// The instructions that modular arithmetic runs on. Results never depend on it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Kernel {
    /// Plain words, on any processor: one prime at a time.
    Scalar,
    /// AVX2 with FMA: four primes at a time.
    Avx2,
    /// AVX-512 with IFMA: up to eight primes at a time.
    Avx512,
}

/// One column of eight rows, modulo one prime. It fills a line of the cache.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[repr(align(64))]
pub(crate) struct Block(pub(crate) [u64; 8]);

/// Work on one batch of primes, written once for all kernels.
pub(crate) trait Job: Sync {
    type Output: Send;

    fn run<L: Lanes>(&self, lanes: &L) -> Self::Output;
}

impl Kernel {
    /// The kernel in use: the fastest that this processor has, unless the environment variable
    /// `BEZOUT_KERNEL` names another that it has (`scalar`, `avx2` or `avx512`).
    pub fn current() -> Self {
        static CHOICE: OnceLock<Kernel> = OnceLock::new();
        *CHOICE.get_or_init(|| {
            let wanted = std::env::var("BEZOUT_KERNEL").unwrap_or_default();
            let named =
                Self::available().find(|kernel| wanted.eq_ignore_ascii_case(&kernel.to_string()));
            named.or(Self::available().next()).unwrap_or(Self::Scalar)
        })
    }

    /// The kernels that this processor can run, fastest first.
    pub(crate) fn available() -> impl Iterator<Item = Self> {
        [
            #[cfg(target_arch = "x86_64")]
            avx512::is_available().then_some(Self::Avx512),
            #[cfg(target_arch = "x86_64")]
            avx2::is_available().then_some(Self::Avx2),
            Some(Self::Scalar),
        ]
        .into_iter()
        .flatten()
    }

    /// The size of the next batch, when this many more primes are wanted.
    pub(crate) fn width_for(self, wanted: usize) -> usize {
        match self {
            Self::Scalar => 1,
            Self::Avx512 if wanted > 4 => 8,
            Self::Avx512 | Self::Avx2 => 4,
        }
    }

    /// Adds a sparse row, times a factor in each lane, to some blocks. The prime is below 2^31, the
    /// coefficients and the factors are residues, and every sum is and stays below `prime · 2^32`.
    pub(crate) fn add_multiples(
        self,
        blocks: &mut [Block],
        row: (&[u32], &[u32]),
        factors: &Block,
        prime: u64,
    ) {
        match self {
            #[cfg(target_arch = "x86_64")]
            Self::Avx512 | Self::Avx2 => avx2::add_multiples(blocks, row, factors, prime),
            _ => scalar::add_multiples(blocks, row, factors, prime),
        }
    }

    /// Runs plain loops, which the compiler may turn into an available kernel's instructions if the
    /// closure is inlined.
    pub(crate) fn vectorized<R>(self, work: impl FnOnce() -> R) -> R {
        match self {
            #[cfg(target_arch = "x86_64")]
            Self::Avx512 => avx512::vectorized(work),
            #[cfg(target_arch = "x86_64")]
            Self::Avx2 => avx2::vectorized(work),
            _ => work(),
        }
    }

    /// Runs a job on an available kernel, with a batch of a size that it has.
    pub(crate) fn run<J: Job>(self, batch: &[PrimeField], job: &J) -> J::Output {
        match self {
            #[cfg(target_arch = "x86_64")]
            Self::Avx512 if batch.len() == 4 => job.run(&avx512::HalfAvx512::new(batch)),
            #[cfg(target_arch = "x86_64")]
            Self::Avx512 => job.run(&avx512::Avx512::new(batch)),
            #[cfg(target_arch = "x86_64")]
            Self::Avx2 => job.run(&avx2::Avx2::new(batch)),
            _ => job.run(&Scalar::new(batch[0])),
        }
    }
}

impl fmt::Display for Kernel {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Scalar => "scalar",
            Self::Avx2 => "avx2",
            Self::Avx512 => "avx512",
        })
    }
}

/// The inverse of an odd word modulo 2^64, by Newton's iteration from three correct bits.
fn inverse_modulo_word(odd: u64) -> u64 {
    (0..5).fold(odd, |x, _| x.wrapping_mul(2_u64.wrapping_sub(odd.wrapping_mul(x))))
}
