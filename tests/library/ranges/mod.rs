//! Bernstein forms, range bounds, and plots.

mod examples;
mod forms;

use bezout::bernstein::{Cell, Form};
use bezout::poly::{Polynomial, Ring};

fn space(dimension: usize) -> Ring {
    Ring::rational(&["x", "y", "z"][..dimension]).unwrap()
}

fn on(text: &str, cell: &str) -> (Polynomial, Cell) {
    let cell: Cell = cell.parse().unwrap();
    (space(cell.dimension()).parse(text).unwrap(), cell)
}

fn form(text: &str, cell: &str) -> Form {
    let (polynomial, cell) = on(text, cell);
    Form::new(&polynomial, &cell).unwrap()
}
