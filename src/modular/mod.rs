//! Arithmetic modulo word-size primes, and the way back to the integers and rationals.
//!
//! ```
//! use bezout::modular::{Crt, PrimeField, rational_reconstruction};
//! use bezout::number::ratio;
//!
//! let fields = [PrimeField::new(10_007)?, PrimeField::new(10_009)?];
//! let secret = ratio(-355, 113);
//! let residues = [fields[0].rational(&secret)?, fields[1].rational(&secret)?];
//!
//! let crt = Crt::new(&fields)?;
//! let combined = crt.combine(&residues)?;
//! assert_eq!(rational_reconstruction(&combined, crt.modulus()), Some(secret));
//! # Ok::<(), bezout::Error>(())
//! ```
//!
//! Inside the crate, heavy work runs on several primes at once, one to each lane of a vector
//! register. [`Kernel`] says which instructions do it on this processor.

mod batches;
mod crt;
pub(crate) mod euclid;
mod field;
pub(crate) mod grid;
pub(crate) mod interleaved;
pub(crate) mod interpolate;
mod kernels;
pub(crate) mod lanes;
pub(crate) mod ntt;
pub(crate) mod primes;
pub(crate) mod reconstruct;
pub(crate) mod residues;
pub(crate) mod schoolbook;
pub(crate) mod univariate;

pub(crate) use batches::Batches;
pub use crt::Crt;
pub use field::PrimeField;
pub use kernels::Kernel;
pub(crate) use kernels::Scalar;
pub(crate) use kernels::{Block, Job};
pub use reconstruct::rational_reconstruction;
