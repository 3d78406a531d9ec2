//! Parametric shapes: Bézier curves and patches, and rational maps in general.
//!
//! Each has an `implicitize` method, which [`implicit`](crate::implicit) describes.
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

mod curve;
mod map;
mod net;
mod patch;

pub use curve::BezierCurve;
pub use map::RationalMap;
pub use patch::BezierPatch;
