//! The layers beneath implicitization.

use bezout::number::Integer;
use bezout::poly::{Polynomial, Ring};
use bezout::resultant;
use criterion::{Criterion, criterion_group, criterion_main};

fn numbers(criterion: &mut Criterion) {
    for bits in [256, 4096] {
        let (a, b) =
            (Integer::from(3).pow(bits * 5 / 8) + 1, Integer::from(7).pow(bits * 5 / 14) + 2);
        criterion
            .bench_function(&format!("gcd, {bits} bits"), |bencher| bencher.iter(|| a.gcd(&b)));
        criterion.bench_function(&format!("print, {bits} bits"), |bencher| {
            bencher.iter(|| a.to_string())
        });
    }
}

fn polynomials(criterion: &mut Criterion) {
    let f: Polynomial = "(1+x+y+z+t)^10".parse().unwrap();
    let (g, text) = (&f + 1, f.to_string());
    criterion.bench_function("multiply, 1001 terms", |bencher| bencher.iter(|| &f * &g));
    criterion.bench_function("parse, 1001 terms", |bencher| {
        bencher.iter(|| f.ring().parse(&text).unwrap())
    });
}

fn resultants(criterion: &mut Criterion) {
    let sail =
        bezout::io::parse_bpt(include_str!("../examples/shapes.bpt")).unwrap()[3].to_map().unwrap();
    let ring = Ring::rational(["s", "t", "x", "y", "z"]).unwrap();
    let plane =
        |(above, name)| ring.parse(&format!("{above} - {name}*({})", sail.denominator())).unwrap();
    let system: Vec<Polynomial> =
        sail.numerators().iter().zip(["x", "y", "z"]).map(plane).collect();
    criterion.bench_function("Dixon, bicubic", |bencher| {
        bencher.iter(|| resultant::dixon(&system, &["s", "t"]).unwrap())
    });
}

criterion_group!(benches, numbers, polynomials, resultants);
criterion_main!(benches);
