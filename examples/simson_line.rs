//! Simson's theorem: from a point on a triangle's circumcircle, the feet of the perpendiculars to
//! its sides are collinear.
//!
//! Run it with `cargo run --example simson_line`.

use bezout::groebner::{Ideal, Verdict};
use bezout::poly::{Expressions, Ring};

fn main() -> bezout::Result<()> {
    // The triangle is (0, 0), (a, 0), (b, c), and the point is (p, q). Its feet are (p, 0), (x1,
    // y1) and (x2, y2).
    let ring = Ring::rational(["y2", "x2", "y1", "x1", "q", "p", "c", "b", "a"])?;
    let hypotheses = Expressions::read(
        "c*(p^2 + q^2 - a*p) = q*(b^2 + c^2 - a*b)   # on the circle
         b*y1 = c*x1
         b*(p - x1) + c*(q - y1) = 0
         (b - a)*y2 = c*(x2 - a)
         (b - a)*(p - x2) + c*(q - y2) = 0",
    )?;
    let ideal = Ideal::new(&ring, hypotheses.expand(&ring)?)?;
    let collinear = ring.parse("(x1 - p)*y2 = (x2 - p)*y1")?;

    let by_wu = ideal.prove_by_wu(&collinear)?;
    let by_groebner = ideal.prove_by_groebner(&collinear, &["a", "b", "c", "p"])?;
    for (method, verdict) in [("Wu", by_wu), ("Gröbner", by_groebner)] {
        match verdict {
            Verdict::Proved(conditions) => {
                println!("{method}: true unless one of {conditions:?} is zero")
            }
            other => println!("{method}: {other:?}"),
        }
    }
    Ok(())
}
