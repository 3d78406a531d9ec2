//! An implicit equation as an exact test of which side of a surface a point lies on.
//!
//! Run it with `cargo run --example which_side`.

use bezout::freeform::BezierPatch;
use bezout::number::{Rational, ratio};

fn main() -> bezout::Result<()> {
    // A quarter of a quarter of a torus: one circular arc swept along another.
    let arc = [([1, 0], 1), ([1, 1], 1), ([0, 1], 2)];
    let points = arc.map(|([r, z], _)| arc.map(|([x, y], _)| [(3 + r) * x, (3 + r) * y, z]));
    let weights = arc.map(|(_, u)| arc.map(|(_, v)| u * v));
    let patch = BezierPatch::new(points)?.with_weights(weights)?;

    let torus = patch.implicitize()?;
    let equation = torus.equation().expect("the patch is a surface");
    println!("{equation} = 0");

    // The doubles nearest to a point of the patch are not on it, and the equation can tell.
    let exact = patch.evaluate(ratio(1, 3), ratio(2, 7))?;
    let rounded =
        exact.iter().map(|x| Rational::try_from(x.to_f64())).collect::<Result<Vec<_>, _>>()?;
    println!("at {exact:?}: {:?}", equation.evaluate(&exact)?.sign());
    println!("at the nearest doubles: {:?}", equation.evaluate(&rounded)?.sign());
    Ok(())
}
