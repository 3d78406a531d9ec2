//! Exact computer algebra for geometry.

mod control;
mod error;
pub mod limits;
pub mod modular;
pub mod number;
mod operators;
mod parallel;
pub mod poly;
mod random;

pub use control::{Control, Progress};
pub use error::{Error, ErrorKind, Position, Result};
