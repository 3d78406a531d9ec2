//! The ring laws, the order axioms, and the operations on polynomials.

use std::cmp::Ordering;
use std::collections::HashSet;

use crate::support::{order, polynomials, seeded, wide_exponent};
use bezout::ErrorKind;
use bezout::number::{Rational, ratio};
use bezout::poly::{Domain, Order, Polynomial, Ring};
use proptest::prelude::*;

/// The product by the definition, which shares nothing with the heap.
fn schoolbook(a: &Polynomial, b: &Polynomial) -> Polynomial {
    let pairs = a.terms().flat_map(|s| b.terms().map(move |t| (s, t)));
    let terms = pairs.map(|(s, t)| {
        let exponents: Vec<u64> =
            s.exponents().iter().zip(t.exponents()).map(|(i, j)| i + j).collect();
        (s.coefficient() * t.coefficient(), exponents)
    });
    a.ring().from_terms(terms).unwrap()
}

/// An order by its definition.
fn compare(order: &Order, a: &[u64], b: &[u64]) -> Ordering {
    let by_degree = a.iter().sum::<u64>().cmp(&b.iter().sum());
    match order {
        Order::Lex => a.cmp(b),
        Order::GrLex => by_degree.then(a.cmp(b)),
        Order::GrevLex => by_degree.then(b.iter().rev().cmp(a.iter().rev())),
        Order::Weighted { weights, ties } => {
            let weigh =
                |e: &[u64]| e.iter().zip(weights).map(|(&e, &w)| e * u64::from(w)).sum::<u64>();
            weigh(a).cmp(&weigh(b)).then(compare(ties, a, b))
        }
        Order::Block(blocks) => {
            let [(cut, first), (_, second)] = &blocks[..] else { panic!("two blocks") };
            compare(first, &a[..*cut], &b[..*cut]).then(compare(second, &a[*cut..], &b[*cut..]))
        }
        _ => panic!("an order that the generator does not make"),
    }
}

/// The order as the library shows it: by which term of a sum comes first.
fn observed(ring: &Ring, a: [u64; 3], b: [u64; 3]) -> Ordering {
    let sum = ring.from_terms([(2, a), (1, b)]).unwrap();
    match sum.terms().next().unwrap().coefficient().numerator().to_i64() {
        Some(1) => Ordering::Less,
        Some(2) => Ordering::Greater,
        _ => Ordering::Equal,
    }
}

proptest! {
    #![proptest_config(seeded(600))]

    #[test]
    fn the_ring_laws_hold([a, b, c] in polynomials(wide_exponent())) {
        let ring = a.ring();
        prop_assert_eq!(&a + &b, &b + &a);
        prop_assert_eq!(&a * &b, &b * &a);
        prop_assert_eq!((&a + &b) + &c, &a + (&b + &c));
        prop_assert_eq!((&a * &b) * &c, &a * (&b * &c));
        prop_assert_eq!(&a * (&b - &c), &a * &b - &a * &c);
        prop_assert_eq!(&a + -&a, ring.zero());
        prop_assert_eq!(&a * ring.one() + ring.zero(), 3 * &a - &a * 2);
        prop_assert_eq!(&a * &b, schoolbook(&a, &b));
    }

    #[test]
    fn equal_polynomials_hash_alike_in_any_packing([a, b] in polynomials(wide_exponent())) {
        prop_assert_eq!(HashSet::from([&a + &b - &b, a]).len(), 1);
    }

    #[test]
    fn orders_are_total_multiplicative_and_well_founded(
        order in order(), [a, b, c] in prop::array::uniform3(prop::array::uniform3(wide_exponent())),
    ) {
        let ring = Ring::new(Domain::Rationals, ["x", "y", "z"], order.clone())?;
        let times_c = |e: [u64; 3]| [e[0] + c[0], e[1] + c[1], e[2] + c[2]];
        let ab = observed(&ring, a, b);
        prop_assert_eq!(ab, compare(&order, &a, &b));
        prop_assert_eq!(ab.is_eq(), a == b);
        prop_assert_eq!(ab, observed(&ring, b, a).reverse());
        prop_assert_eq!(ab, observed(&ring, times_c(a), times_c(b)));
        prop_assert!(ab != observed(&ring, b, c) || ab == observed(&ring, a, c));
        prop_assert!(observed(&ring, a, [0; 3]).is_ge());
    }

    #[test]
    fn printed_text_reads_back([a] in polynomials(wide_exponent())) {
        prop_assert_eq!(a.ring().parse(&a.to_string())?, a);
    }

    #[test]
    fn division_undoes_multiplication([a, b] in polynomials(wide_exponent())) {
        prop_assume!(!b.is_zero());
        prop_assert_eq!((&a * &b).div_exact(&b)?, a);
    }

    #[test]
    fn a_remainder_is_noticed([a, b] in polynomials(0..4_u64)) {
        prop_assume!(b.as_constant().is_none());
        prop_assert_eq!((&a * &b + 1).div_exact(&b).unwrap_err().kind(), ErrorKind::NotDivisible);
    }

    #[test]
    fn powers_are_repeated_products([a] in polynomials(wide_exponent()), exponent in 0..5_u64) {
        prop_assert_eq!(a.pow(exponent)?, (0..exponent).fold(a.ring().one(), |power, _| power * &a));
    }

    #[test]
    fn derivatives_obey_the_product_rule([a, b] in polynomials(wide_exponent())) {
        prop_assert_eq!((&a * &b).derivative("y")?, a.derivative("y")? * &b + &a * b.derivative("y")?);
        prop_assert_eq!(a.ring().variable("y")?.derivative("y")?, a.ring().one());
    }

    #[test]
    fn substitution_commutes_with_evaluation([a, b, c] in polynomials(0..3_u64), x in -3..4_i64) {
        let point = [ratio(x, 3), ratio(2, 1), ratio(-1, 5)];
        let moved = [b.evaluate(&point)?, point[1].clone(), c.evaluate(&point)?];
        let substituted = a.substitute(&[("z", &c), ("x", &b)])?;
        prop_assert_eq!(substituted.evaluate(&point)?, a.evaluate(&moved)?);
        prop_assert_eq!(a.compose(&[b, a.ring().variable("y")?, c])?, substituted);
    }

    #[test]
    fn a_change_of_ring_loses_nothing([a] in polynomials(wide_exponent()), order in order()) {
        let other = Ring::new(a.ring().domain(), ["z", "x", "y"], order)?;
        prop_assert_eq!(a.to_ring(&other)?.degree(), a.degree());
        prop_assert_eq!(&a.to_ring(&other)?.to_ring(a.ring())?, &a);
        prop_assert_eq!(a.primitive_part().scaled(a.content())?, a);
    }
}

#[test]
fn values_are_right() {
    let f: Polynomial = "x^2*y/2 - 3y + 1".parse().unwrap();
    assert_eq!(f.evaluate(&[ratio(2, 3), ratio(-3, 1)]), Ok(ratio(28, 3)));
    assert_eq!((f.degree(), f.degrees(), f.content()), (Some(3), vec![2, 1], &ratio(1, 2)));
    let modular = f.to_ring(&Ring::modular(7, ["x", "y"]).unwrap()).unwrap();
    assert_eq!(modular.to_string(), "4*x^2*y + 4*y + 1");
    assert_eq!(modular.evaluate(&[Rational::ONE, Rational::ONE]), Ok(2.into()));
}

#[test]
fn sums_of_word_products_may_pass_128_bits() {
    let ring = Ring::integer(["x"]).unwrap();
    let a = ring.from_terms((0..20).map(|k| (i64::MAX - k as i64, [k]))).unwrap();
    let b = ring.from_terms((0..20).map(|k| (if k == 19 { 1 } else { i64::MIN }, [k]))).unwrap();
    assert_eq!(&a * &a, schoolbook(&a, &a));
    assert_eq!(&a * &b, schoolbook(&a, &b));
}

#[test]
fn exponents_never_wrap() {
    for order in [Order::Lex, Order::GrevLex] {
        let ring = Ring::new(Domain::Rationals, ["x", "y"], order).unwrap();
        let huge = ring.parse("x^(2^62) + 1").unwrap();
        assert_eq!((&huge * ring.parse("y^(2^62-1)").unwrap()).degree(), Some(u64::MAX >> 1));
        assert_eq!(huge.checked_mul(&huge).unwrap_err().kind(), ErrorKind::Limit);
        assert_eq!(huge.pow(4).unwrap_err().kind(), ErrorKind::Limit);
        assert_eq!(huge.evaluate(&[2.into(), 0.into()]).unwrap_err().kind(), ErrorKind::Limit);
        assert_eq!(ring.from_terms([(1, [u64::MAX, 1])]).unwrap_err().kind(), ErrorKind::Limit);
    }
}

#[test]
fn the_integers_have_no_fractions() {
    let ring = Ring::integer(["x"]).unwrap();
    assert_eq!(ring.parse("x/2 + x/2"), ring.variable("x"));
    assert!(ring.parse("x/2").is_err());
    let quotient = ring.parse("x^2").unwrap().div_exact(&ring.parse("2x").unwrap());
    assert_eq!(quotient.unwrap_err().kind(), ErrorKind::NotDivisible);
}

#[test]
fn misuse_is_an_error() {
    let ring = Ring::rational(["x", "y"]).unwrap();
    assert!(Ring::rational(["x", "x"]).is_err() && Ring::rational(["2x"]).is_err());
    assert!(Ring::modular(91, ["x"]).is_err());
    assert!(ring.with_order(Order::Block(vec![(1, Order::Lex)])).is_err());
    assert!(
        ring.with_order(Order::Weighted { weights: vec![1], ties: Order::Lex.into() }).is_err()
    );
    assert!(ring.one().checked_add(&Ring::integer(["x", "y"]).unwrap().one()).is_err());
    assert!(ring.one().evaluate(&[]).is_err() && ring.one().derivative("z").is_err());
    assert_eq!(ring.zero().div_exact(&ring.zero()).unwrap_err().kind(), ErrorKind::DivisionByZero);
}
