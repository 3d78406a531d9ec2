//! NURBS, and the conversions between parametric and implicit shapes.

mod approximate;
mod code;
mod conversions;
mod files;
mod nets;

use bezout::freeform::{BezierPatch, RationalMap};
use bezout::number::{Rational, ratio};
use bezout::poly::Polynomial;
use proptest::prelude::*;

fn map(text: &str) -> RationalMap {
    text.parse().unwrap()
}

fn polynomial(text: &str) -> Polynomial {
    text.parse().unwrap()
}

fn fraction() -> impl Strategy<Value = Rational> {
    (1..12_i64).prop_map(|above| ratio(above, 12))
}

/// Points on a small grid, so that they often coincide, and positive weights.
fn weighted<const D: usize>(count: usize) -> impl Strategy<Value = (Vec<[i64; D]>, Vec<i64>)> {
    let points = prop::collection::vec(prop::array::uniform(-4..=4_i64), count);
    (points, prop_oneof![Just(vec![1; count]), prop::collection::vec(1..4_i64, count)])
}

fn patch(most: usize) -> impl Strategy<Value = BezierPatch> {
    (2..=most + 1, 2..=most + 1).prop_flat_map(|(rows, length)| {
        weighted::<3>(rows * length).prop_map(move |(points, weights)| {
            let plain = BezierPatch::new(points.chunks(length).map(<[_]>::to_vec)).unwrap();
            plain.with_weights(weights.chunks(length).map(<[_]>::to_vec)).unwrap()
        })
    })
}
