//! Parametric shapes: Bézier curves, patches and triangles, NURBS, and rational maps in general.
//!
//! All their arithmetic is exact. Each has an `implicitize` method, which
//! [`implicit`](crate::implicit) describes, and an `invert` method that gives a [`Preimage`].
//!
//! Coordinates, weights, knots and parameters may be integers, rationals or floats. A float stands
//! for its exact value, and one that is not finite is an error.
//!
//! ```
//! use bezout::freeform::BezierCurve;
//! use bezout::number::ratio;
//!
//! let quarter = BezierCurve::new([[1, 0], [1, 1], [0, 1]])?.with_weights([1, 1, 2])?;
//! assert_eq!(quarter.evaluate(ratio(1, 2))?, [ratio(3, 5), ratio(4, 5)]);
//! assert_eq!(quarter.implicitize()?.to_string(), "x^2 + y^2 - 1");
//! # Ok::<(), bezout::Error>(())
//! ```

mod blossom;
mod curve;
mod knots;
mod map;
mod net;
mod nurbs;
mod patch;
mod piece;
mod preimage;
mod spline;
mod triangle;
pub(crate) mod weighted;

pub use curve::BezierCurve;
pub use knots::Knots;
pub use map::RationalMap;
pub use nurbs::{NurbsCurve, NurbsSurface};
pub use patch::BezierPatch;
pub use piece::{Parametric, Piece};
pub use preimage::Preimage;
pub use triangle::BezierTriangle;
