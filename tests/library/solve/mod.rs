//! Real roots, algebraic numbers and systems.

mod roots;
mod systems;
