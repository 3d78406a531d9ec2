//! The heap integer behind [`Integer`](super::Integer). Both back ends export the same names.

#[cfg(feature = "gmp")]
mod gmp;
#[cfg(not(feature = "gmp"))]
mod num;

#[cfg(feature = "gmp")]
pub(super) use gmp::*;
#[cfg(not(feature = "gmp"))]
pub(super) use num::*;
