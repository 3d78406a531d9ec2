//! Exact polyhedral solids and plane regions, and the Boolean operations on them.
//!
//! A [`Solid`] is a set of points, and is `==` to any other that is the same set. Nothing is ever
//! rounded, so flush faces merge and leave no skin, and a result can be the operand of any number
//! of further operations while its numbers keep their size.
//!
//! ```
//! use bezout::brep::{Class, Solid};
//! use bezout::geometry::Point;
//! use bezout::number::ratio;
//!
//! let block = Solid::cuboid([3, 2, 1]);
//! let notch = Solid::cuboid([1, 1, 1]).translated((ratio(1, 3), 0, 0));
//! let part = &block - &notch;
//!
//! assert_eq!(part.volume(), 5);
//! assert_eq!(part.faces().len(), 10);
//! assert_eq!(part.classify(&Point::new([1, 1, 1])), Class::On);
//! assert_eq!(part | notch, block);
//! ```

mod arrangement;
mod boolean;
mod boundary;
mod builder;
mod compare;
mod components;
mod distance;
mod drawing;
mod fingerprint;
mod groups;
mod inspect;
mod integrals;
mod interner;
mod link;
mod measure;
mod mend;
mod mesh;
mod overlay;
mod partition;
mod polygon;
mod probe;
mod region;
mod resolve;
mod rounding;
mod shapes;
mod simplify;
mod slice;
mod solid;
mod soup;
mod surface;
mod tessellate;
mod topology;
mod transform;
mod traversal;
mod validate;

pub use boolean::Operation;
pub(crate) use boolean::is_deep;
pub use boundary::Origin;
pub use builder::{Builder, EulerCounts, FaceHandle, HalfEdge, VertexHandle};
pub use compare::Comparison;
pub use distance::Distance;
pub use inspect::{Defect, Fault, Inspection};
pub use mend::Repair;
pub use mesh::Mesh;
pub use region::{Fill, Region};
pub use rounding::{Precision, Rounded};
pub use shapes::{Corners, Extrusion, Facets};
pub use solid::{Class, Solid};
pub(crate) use surface::Surface;
pub use traversal::{EdgeId, FaceId, LoopId, ShellId, VertexId};
pub(crate) use validate::StoredFace;
