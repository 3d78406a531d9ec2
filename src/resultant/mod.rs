//! Resultants: conditions on the other variables for polynomials to have a common root.
//!
//! | Function | Input | Result |
//! |---|---|---|
//! | [`bezout`] | 2 polynomials, 1 variable | the resultant, sign included |
//! | [`dixon`] | `n + 1` polynomials, `n` variables | the determinant of Dixon's matrix, if it has a nonzero one |
//! | [`kapur`] | the same | a maximal minor of that matrix, and what is known of it |
//!
//! ```
//! use bezout::{poly::Ring, resultant};
//!
//! let ring = Ring::rational(["t", "x", "y"])?;
//! let (f, g) = (ring.parse("(1+t^2)x - (1-t^2)")?, ring.parse("(1+t^2)y - 2t")?);
//! assert_eq!(resultant::bezout(&f, &g, "t")?.to_string(), "4*x^2 + 4*y^2 - 4");
//! # Ok::<(), bezout::Error>(())
//! ```
//!
//! A resultant may hold powers and extraneous factors. For the equation of a curve or a surface,
//! which has neither, see [`implicit`](crate::implicit).

mod bezout;
mod dixon;
mod kapur;
pub(crate) mod tensor;

pub use self::bezout::{bezout, bezout_matrix, bezout_with};
pub use dixon::{DixonMatrix, dixon, dixon_with};
pub use kapur::{Precondition, Projection, kapur, kapur_with};

use crate::{Error, Result, limits};

fn check_matrix_size(rows: u64, columns: u64) -> Result<()> {
    if rows.saturating_mul(columns) <= limits::MATRIX_ENTRIES as u64 {
        return Ok(());
    }
    Err(Error::limit(format!(
        "a {rows} by {columns} matrix is past the limit of {} entries",
        limits::MATRIX_ENTRIES
    )))
}
