//! The types that most programs use.
//!
//! ```
//! use bezout::prelude::*;
//!
//! assert_eq!(Solid::cuboid([ratio(1, 3), ratio(1, 2), ratio(6, 1)]).volume(), 1);
//! ```

pub use crate::Control;
pub use crate::bernstein::Cell;
pub use crate::brep::{Mesh, Operation, Precision, Region, Solid};
pub use crate::csg::Model;
pub use crate::freeform::{
    BezierCurve, BezierPatch, NurbsCurve, NurbsSurface, Parametric, RationalMap,
};
pub use crate::geometry::{Affine, Plane, Point, Vector};
pub use crate::groebner::Ideal;
pub use crate::number::{Integer, Rational, Sign, exact, ratio};
pub use crate::poly::{Order, Polynomial, Ring};
pub use crate::solve::Algebraic;
