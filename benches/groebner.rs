//! Gröbner bases: the offset of an ellipsoid in each order of table 7.2 in Hoffmann's "Geometric
//! and Solid Modeling", and Katsura's system.

use bezout::groebner::{Ideal, Options};
use bezout::poly::{Expressions, Order, Polynomial, Ring};
use criterion::{Criterion, criterion_group, criterion_main};

const OFFSET: &str = "(x-u1)^2 + (y-u2)^2 + (z-u3)^2 - 1, 2u1^2 + u2^2 + u3^2 - 2, u1*u2 + u2*x - 2u1*y, u3*y - u2*z";

fn offset(criterion: &mut Criterion) {
    for variables in
        ["u3 u2 u1 z y x", "u3 u2 u1 y x z", "u3 u2 u1 x z y", "u1 u3 u2 z y x", "u3 u1 u2 z y x"]
    {
        let ring = Ring::rational(variables.split(' ')).unwrap().with_order(Order::Lex).unwrap();
        let generators = Expressions::read(OFFSET).unwrap().expand(&ring).unwrap();
        criterion.bench_function(&format!("offset, proved, lex in {variables}"), |bencher| {
            bencher.iter(|| Ideal::new(&ring, generators.clone()).unwrap().basis().unwrap())
        });
    }
}

fn katsura(ring: &Ring) -> Ideal {
    let n = ring.variables().len() as i64 - 1;
    let u = |k: i64| ring.variable(&format!("u{}", k.abs())).unwrap_or_else(|_| ring.zero());
    let sum = |term: &dyn Fn(i64) -> Polynomial| (-n..=n).fold(ring.zero(), |sum, k| sum + term(k));
    Ideal::new(ring, (0..n).map(|m| sum(&|k| u(k) * u(m - k)) - u(m)).chain([sum(&u) - 1])).unwrap()
}

fn fields(criterion: &mut Criterion) {
    let names = || (0..=8).map(|k| format!("u{k}"));
    for (name, ring) in
        [("modulo 65521", Ring::modular(65_521, names())), ("over Q", Ring::rational(names()))]
    {
        let ideal = katsura(&ring.unwrap());
        criterion.bench_function(&format!("Katsura 8, probable, {name}"), |bencher| {
            bencher.iter(|| ideal.probable_basis(&Options::new()).unwrap())
        });
    }
}

criterion_group!(benches, offset, fields);
criterion_main!(benches);
