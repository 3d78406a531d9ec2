//! Exact geometry in the plane and in space.
//!
//! A [`Point`] has rational coordinates, and doubles are taken at their exact values. Predicates
//! such as [`orient3d`] give the true [`Sign`](crate::number::Sign) for every input, at about the
//! cost of floating point where the case is clear.
//!
//! ```
//! use bezout::geometry::{Hull, Point, convex_hull_3d, orient2d};
//! use bezout::number::Sign;
//!
//! // In floating point this determinant underflows to zero.
//! let [a, b, c] = [[0.0, 0.0], [1e-200, 0.0], [0.0, 1e-200]].map(Point::try_from);
//! assert_eq!(orient2d(&a?, &b?, &c?), Sign::Positive);
//!
//! // Of a 3 by 3 by 3 grid, only the corners are left, in six square faces.
//! let grid: Vec<_> = (0..27).map(|i| Point::new([i % 3, i / 3 % 3, i / 9])).collect();
//! let Hull::Polyhedron(faces) = convex_hull_3d(&grid) else { unreachable!() };
//! assert!(faces.len() == 6 && faces.iter().all(|face| face.len() == 4));
//! # Ok::<(), bezout::Error>(())
//! ```

mod affine;
mod box_tree;
mod close_predicates;
mod constrain;
mod contact;
mod delaunay;
pub(crate) mod doubles;
mod homogeneous;
mod hull;
mod incremental;
mod ladder;
mod line;
mod placement;
mod plane;
mod point;
mod predicates;
mod rotation;
mod screen;
mod subdivision;
mod surface;
mod triangulate;
mod turn;
mod vector;

pub use affine::Affine;
pub use box_tree::{BoundingBox, BoxTree};
pub(crate) use contact::{is_degenerate, triangles_cross};
pub use hull::{Hull, convex_hull_2d, convex_hull_3d};
pub use line::Line;
pub(crate) use placement::Placement;
pub use plane::Plane;
pub use point::Point;
pub(crate) use predicates::{clear_orientation, orient_along};
pub use predicates::{in_circle, in_sphere, orient2d, orient3d};
pub(crate) use screen::Screen;
pub use triangulate::triangulate;
pub(crate) use turn::Compass;
pub use vector::Vector;
