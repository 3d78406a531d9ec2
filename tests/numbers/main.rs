//! What leans on long numbers, and so is run with each integer back end.

mod modular;
mod number;
mod stored;
#[path = "../support/mod.rs"]
mod support;
