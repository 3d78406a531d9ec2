//! Bézout's and Dixon's resultants, and the Kapur-Saxena-Yang extension.
//!
//! The worked examples are from J. Berchtold's thesis (Bath, 2000), with misprints corrected.

mod support;

use bezout::poly::{Polynomial, Ring};
use bezout::resultant::{DixonMatrix, Precondition, bezout, bezout_matrix, dixon, kapur};
use proptest::prelude::*;
use support::{polynomials, seeded};

fn system<const N: usize>(texts: [&str; N]) -> [Polynomial; N] {
    let ring = Ring::rational(["s", "t", "u", "x", "y", "z"]).unwrap();
    texts.map(|text| ring.parse(text).unwrap())
}

proptest! {
    #![proptest_config(seeded(150))]

    #[test]
    fn the_resultant_is_multiplicative_and_skew([f, g, h] in polynomials(0..3_u64)) {
        let res = |a: &Polynomial, b: &Polynomial| bezout(a, b, "x").unwrap();
        prop_assert_eq!(res(&(&f * &g), &h), res(&f, &h) * res(&g, &h));
        let sign = if f.degrees()[0] * h.degrees()[0] % 2 == 0 { 1 } else { -1 };
        prop_assert_eq!(res(&f, &h), res(&h, &f) * sign);
    }

    #[test]
    fn the_resultant_with_a_linear_factor_is_a_value([f] in polynomials(0..5_u64)) {
        let root = f.ring().parse("y - 3")?;
        prop_assert_eq!(bezout(&(f.ring().variable("x")? - &root), &f, "x")?, f.substitute(&[("x", &root)])?);
    }

    #[test]
    fn a_minor_vanishes_at_a_planted_root_when_it_claims_to(
        terms in prop::array::uniform3(prop::collection::vec((-3..4, [0..3_u64, 0..3, 0..2]), 1..6)),
    ) {
        let (ring, root) = (Ring::rational(["s", "t", "x"])?, [2.into(), (-1).into(), 3.into()]);
        let planted = terms.map(|terms| {
            let f = ring.from_terms(terms).unwrap();
            &f - ring.constant(f.evaluate(&root).unwrap()).unwrap()
        });
        let projection = kapur(&planted, &["s", "t"])?;
        prop_assert!(!projection.minor.is_zero());
        prop_assert!(projection.precondition == Precondition::Fails || projection.minor.evaluate(&root)? == 0);
    }
}

#[test]
fn bezouts_matrix_for_unequal_degrees() {
    let [f, g] = system(["2t^3 - t + 5", "3t - 7"]);
    let matrix = bezout_matrix(&f, &g, "t").unwrap().map(ToString::to_string);
    assert!(matrix.rows().eq([["-8", "0", "-14"], ["0", "-14", "6"], ["-14", "6", "0"]]));
    assert_eq!(bezout(&f, &g, "t").unwrap().to_string(), "-758");
}

#[test]
fn dixons_matrix_for_unequal_bidegree() {
    let polynomials = system([
        "-s^2*t - 6*s^2 + 6*s*t + 6*s + 2*t - 6",
        "-3*s^2*t + 2*s^2 - 5*s*t + 9*s + t - 5",
        "-7*s^2*t + 2*s^2 + 7*s*t - s - 9*t - 2",
    ]);
    let found = DixonMatrix::new(&polynomials, &["s", "t"]).unwrap();
    assert_eq!(found.row_monomials(), [[0, 0], [1, 0], [2, 0], [3, 0]]);
    assert_eq!(found.column_monomials(), [[0, 0], [1, 0], [0, 1], [1, 1]]);
    assert_eq!(
        found.matrix().map(ToString::to_string).rows().next().unwrap(),
        ["244", "390", "-600", "-99"]
    );
    assert_eq!(dixon(&polynomials, &["s", "t"]).unwrap().to_string(), "104746993264");
}

#[test]
fn dixons_determinant_of_a_bilinear_patch() {
    let [f, g, h, expected] = system([
        "3s t + 2s + 2t - x + 1",
        "-3s t + 3s + 4t - y + 1",
        "-4s t + 2s + 8t - z + 1",
        "-48x^2 - 80x y - 12x z + 448y^2 - 732y z + 270z^2 + 1404x - 996y + 356z - 610",
    ]);
    assert_eq!(dixon(&[f, g, h], &["s", "t"]), Ok(expected));
}

#[test]
fn kapur_takes_the_rectangular_matrix_of_a_cylinder() {
    let [f, g, h, cylinder] = system([
        "-4s^2 + 4s - x + 1",
        "s^2 + 6s - y + 1",
        "4s^2t^2 - 2s^2t - 6s t^2 - 4s^2 + 4s t + 3t^2 + 4s + 4t - z + 1",
        "x^2 + 8x y + 16y^2 + 158x - 152y - 31",
    ]);
    let polynomials = [f, g, h];
    assert!(dixon(&polynomials, &["s", "t"]).unwrap_err().message().contains("kapur"));
    let projection = kapur(&polynomials, &["s", "t"]).unwrap();
    assert_eq!((projection.rank, projection.precondition), (4, Precondition::Holds));
    assert!(projection.minor.div_exact(&cylinder).is_ok());
}

/// The same extruded patch in the scaled Bernstein basis, where the factor (1 + t)² is shared.
#[test]
fn kapur_reports_a_precondition_that_fails() {
    let polynomials = system([
        "(1+s)^2((1 + 20t + t^2) - x(1+t)^2)",
        "(1+t)^2((1 + 8s + 8s^2) - y(1+s)^2)",
        "(1+s)^2((1 + 8t + 8t^2) - z(1+t)^2)",
    ]);
    let projection = kapur(&polynomials, &["s", "t"]).unwrap();
    assert_eq!((projection.rank, projection.precondition), (4, Precondition::Fails));
}

#[test]
fn kapur_eliminates_three_variables() {
    let [a, b, c, d, relation] =
        system(["s+t+u-x", "s t+t u+u s-y", "s t u-1", "s^2+t^2+u^2-z", "x^2-2y-z"]);
    assert!(kapur(&[a, b, c, d], &["s", "t", "u"]).unwrap().minor.div_exact(&relation).is_ok());
}

#[test]
fn misuse_is_an_error() {
    let [f, g, huge] = system(["s", "t", "s^1000000"]);
    assert!(bezout(&f, &g, "w").is_err() && bezout(&f, &huge, "s").is_err());
    assert!(dixon(&[f.clone(), g.clone()], &["s", "t"]).is_err());
    assert!(kapur(&[f.clone(), g, f], &["s", "s"]).is_err());
}
