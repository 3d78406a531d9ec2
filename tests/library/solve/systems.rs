//! Planted solutions, and the two solvers against each other.

use bezout::ErrorKind;
use bezout::bernstein::Cell;
use bezout::groebner::Ideal;
use bezout::number::{Sign, ratio};
use bezout::poly::{Expressions, Polynomial, Ring};
use bezout::solve::{
    Algebraic, Points, Solutions, real_roots, solutions, solutions_by_subdivision, solutions_in,
};
use proptest::prelude::*;

use crate::support::seeded;

fn ideal(text: &str) -> Ideal {
    let list = [Expressions::read(text).unwrap()];
    let ring = Ring::rational(Expressions::variables_of(&list)).unwrap();
    Ideal::new(&ring, list[0].expand(&ring).unwrap()).unwrap()
}

fn finite(solutions: bezout::Result<Solutions>) -> Points {
    match solutions.unwrap() {
        Solutions::Finite(points) => points,
        other => panic!("{other:?}"),
    }
}

fn coordinates(ideal: &Ideal, points: &Points) -> Vec<Vec<Algebraic>> {
    let names = ideal.ring().variables();
    points
        .iter()
        .map(|point| names.iter().map(|name| point.coordinate(name).unwrap()).collect())
        .collect()
}

fn described(text: &str) -> String {
    format!("{:.4?}", coordinates(&ideal(text), &finite(solutions(&ideal(text)))))
}

/// A product of some powers of linear and quadratic polynomials in `x`.
fn factors() -> impl Strategy<Value = Polynomial> {
    let factor = (1..3_u32, -2..3_i64, -3..3_i64, prop_oneof![4 => Just(1), 1 => Just(2)])
        .prop_map(|(degree, a, b, power)| format!("(3x^{degree} + ({a})x + ({b}))^{power}"));
    prop::collection::vec(factor, 1..3).prop_map(|all| all.join("*").parse().unwrap())
}

fn dense(variables: usize, degree: u64) -> impl Strategy<Value = Ideal> {
    let term = (-9..10_i64, prop::collection::vec(0..=degree, variables));
    let polynomial = (prop::collection::vec(term, 3..8), -9..10_i64);
    prop::collection::vec(polynomial, variables).prop_map(move |all| {
        let ring = Ring::rational(&["x", "y", "z"][..variables]).unwrap();
        let polynomial =
            |(terms, constant): (Vec<_>, i64)| ring.from_terms(terms).unwrap() + constant;
        Ideal::new(&ring, all.into_iter().map(polynomial)).unwrap()
    })
}

proptest! {
    #![proptest_config(seeded(60))]

    /// The solutions of `f(x) = g(y - ax) = 0` share coordinates, and may be multiple.
    #[test]
    fn planted_solutions_come_back_and_no_others(
        f in factors(), g in factors(), slope in -1..3_i64, mix in -1..2_i64, is_overdetermined: bool,
    ) {
        let ring = Ring::rational(["x", "y"])?;
        let [x, y] = [ring.variable("x")?, ring.variable("y")?];
        let [first, second] = [f.to_ring(&ring)?, g.compose(&[&y - &x * slope])?];
        let mut generators = vec![&first + &second * &x * mix, second.clone()];
        generators.extend(is_overdetermined.then(|| &first * &y - &second));
        let ideal = Ideal::new(&ring, generators)?;

        let mut planted = Vec::new();
        for (a, roots) in real_roots(&f)?.into_iter().zip(std::iter::repeat(real_roots(&g)?)) {
            planted.extend(roots.iter().map(|b| vec![a.value.clone(), &b.value + &a.value * Algebraic::from(slope)]));
        }
        let points = finite(solutions(&ideal));
        prop_assert_eq!(&coordinates(&ideal, &points), &planted);
        for (point, planted) in points.iter().zip(&planted) {
            prop_assert_eq!(point.enclosures(25)?, [planted[0].enclosure(25)?, planted[1].enclosure(25)?]);
            prop_assert_eq!(point.sign_of(&second)?, Sign::Zero);
            prop_assert_eq!(point.sign_of(&(&x - &y))?, planted[0].cmp(&planted[1]).into());
            let hair = ring.constant(ratio(1, 10).pow(40))?;
            prop_assert_eq!(point.sign_of(&(&first * &y - hair))?, Sign::Negative);
        }

        let sides = [Algebraic::from(-1)..=1.into(), Algebraic::from(0)..=3.into()];
        planted.retain(|point| point.iter().zip(&sides).all(|(x, side)| side.contains(x)));
        let cell = Cell::new([[-1, 1], [0, 3]])?;
        prop_assert_eq!(&coordinates(&ideal, &finite(solutions_in(&ideal, &cell))), &planted);
        prop_assert_eq!(&coordinates(&ideal, &solutions_by_subdivision(&ideal, &cell)?), &planted);
    }

    #[test]
    fn the_two_solvers_agree(ideal in prop_oneof![dense(1, 9), dense(2, 3), dense(3, 1)]) {
        let cell = Cell::new(vec![[-2, 3]; ideal.ring().variables().len()])?;
        if let Solutions::Finite(exact) = solutions_in(&ideal, &cell)? {
            let found = solutions_by_subdivision(&ideal, &cell)?;
            prop_assert_eq!(found.len(), exact.len());
            for (found, exact) in found.iter().zip(exact.iter()) {
                let pairs = found.enclosures(40)?.into_iter().zip(exact.enclosures(40)?);
                prop_assert!(pairs.into_iter().all(|(found, exact)| found.includes(&exact)));
                prop_assert_eq!(found.multiplicity(), exact.multiplicity());
            }
        }
    }
}

#[test]
fn degenerate_systems() {
    assert_eq!(described("x^2 + y^2 = 1, (x-3)^2 + (y-4)^2 = 16"), "[[3/5, 4/5]]");
    assert_eq!(described("x^2 + y^2 = 1, (x - 2 - 1e-40)^2 + y^2 = 1"), "[]");
    assert_eq!(described("x^3, y^3, z^3, x*y*z"), "[[0, 0, 0]]");
    assert_eq!(described("(x^2 - 2)^2, y^2, (x^2 - 2)y"), "[[-1.414…, 0], [1.414…, 0]]");
    assert_eq!(described("x*y = 1, x*y^2 = 2"), "[[1/2, 2]]");
    assert!(matches!(solutions(&ideal("x*y - 1, x")).unwrap(), Solutions::Inconsistent));
    assert!(matches!(solutions(&ideal("x^2 + y^2 + z^2, x - x")).unwrap(), Solutions::Infinite(2)));
    assert!(matches!(solutions(&ideal("x - x")).unwrap(), Solutions::Infinite(1)));
}

#[test]
fn classic_systems_have_their_known_counts() {
    let katsura = "a + 2(b + c + d + e + f) = 1, a^2 + 2(b^2 + c^2 + d^2 + e^2 + f^2) = a,
        2(a*b + b*c + c*d + d*e + e*f) = b, b^2 + 2(a*c + b*d + c*e + d*f) = c,
        2(b*c + a*d + b*e + c*f) = d, c^2 + 2(b*d + a*e + b*f) = e";
    let cyclic =
        "a + b + c + d + e, a*b + b*c + c*d + d*e + e*a, a*b*c + b*c*d + c*d*e + d*e*a + e*a*b,
        a*b*c*d + b*c*d*e + c*d*e*a + d*e*a*b + e*a*b*c, a*b*c*d*e = 1";
    for (text, count) in [(katsura, 16), (cyclic, 10)] {
        let (ideal, points) = (ideal(text), finite(solutions(&ideal(text))));
        assert_eq!(points.len(), count);
        assert!(
            points.iter().all(|point| point.sign_of(&ideal.generators()[2]).unwrap() == Sign::Zero)
        );
    }
}

/// Both eliminants are irreducible, and of too high a degree for resultants.
#[test]
fn many_conjugates_may_share_a_coordinate() {
    let mirrored = finite(solutions(&ideal("x^25 - x - 1, y^2 - x - 1")));
    assert_eq!(mirrored[0].coordinate("x").unwrap(), mirrored[1].coordinate("x").unwrap());
    let flat = finite(solutions(&ideal("3x - 1 + y^51 - y - 1, y^51 - y - 1")));
    assert_eq!(flat[0].enclosures(5).unwrap()[0].as_rational(), Some(&ratio(1, 3)));
}

#[test]
fn close_points_get_boxes_that_do_not_meet() {
    let boxes =
        finite(solutions(&ideal("(x^2 - 2)(x^2 - 2 - 1e-60), y = 1"))).enclosures(5).unwrap();
    assert!(boxes.len() == 4 && boxes.is_sorted_by(|a, b| a[0].upper() < b[0].lower()));
}

#[test]
fn subdivision_needs_no_finite_system() {
    // The line x = 9 is a solution too. One point is on an edge, with a coordinate of zero.
    let system = ideal("(x - 9)(x^2 + y^2 - 2), (x - 9)x(y - x - 1/2)");
    let points = solutions_by_subdivision(&system, &"0:2,0:2".parse().unwrap()).unwrap();
    assert_eq!(
        format!("{:.4?}", coordinates(&system, &points)),
        "[[0, 1.414…], [0.7182…, 1.218…]]"
    );
    let error = solutions_by_subdivision(&system, &"0:10,0:2".parse().unwrap()).unwrap_err();
    assert_eq!(error.kind(), ErrorKind::Unsupported);
}

#[test]
fn subdivision_reaches_degrees_that_elimination_does_not() {
    let system = ideal("x^70 + y^70 = 1, x^71 - 3y^69 + x*y = 1/5");
    let cell = "0:1.1,0:1.1".parse().unwrap();
    let points = solutions_by_subdivision(&system, &cell).unwrap();
    assert_eq!(solutions_in(&system, &cell).unwrap_err().kind(), ErrorKind::Limit);
    let [x, y] = points[0].to_f64().unwrap()[..] else { panic!() };
    assert!(points.len() == 1 && (x.powi(70) + y.powi(70) - 1.0).abs() < 1e-12);
}

#[test]
fn plain_ties_need_no_elimination() {
    let signs = |text: &str| {
        let points = solutions_by_subdivision(&ideal(text), &"0:1.1,-1.1:1.1".parse().unwrap());
        let sign = |point: &bezout::solve::Point| point.to_f64().unwrap()[1].total_cmp(&0.0) as i8;
        Vec::from_iter(points.unwrap().iter().map(sign))
    };
    assert_eq!(signs("x^70 + y^70 = 1, x^69 - y^68 + 1/7"), [-1, 1]);
    assert_eq!(signs("x^70 + y^2 = 2, y^71 + x*y"), [0]);
    assert_eq!(signs("x^70 = 2, y^70 + x*y/9 = 1"), [-1, 1]);
}
