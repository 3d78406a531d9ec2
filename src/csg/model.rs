//! The tree as users build it.

use std::borrow::Borrow;
use std::fmt;
use std::sync::Arc;

use super::Colour;
use super::node::{Kind, Node};
use crate::Position;
use crate::brep::{Corners, Extrusion, Facets, Operation};
use crate::geometry::{Affine, Placement, Vector};
use crate::number::Rational;

/// The description of a solid, or for `D = 2` of a region. It is immutable and cheap to clone, and
/// may be of any depth.
///
/// The operators `|`, `&`, `-` and `^` make a union, an intersection, a difference and an xor, and
/// `!` the complement of a solid. Each
/// other operation means what the method of that name on a [`Solid`](crate::brep::Solid) or a
/// [`Region`](crate::brep::Region) does.
#[derive(Clone)]
pub struct Model<const D: usize = 3>(pub(super) Arc<Node>);

impl<const D: usize> Model<D> {
    pub(super) fn new<const E: usize>(
        kind: Kind,
        children: impl IntoIterator<Item = Model<E>>,
    ) -> Self {
        const { assert!(D == 2 || D == 3, "a model has two or three dimensions") };
        let children = children.into_iter().map(|child| child.0).collect();
        Self(Arc::new(Node::new(kind, children, D == 2, None)))
    }

    pub(super) fn leaf(kind: Kind) -> Self {
        Self::new::<D>(kind, [])
    }

    fn under<const E: usize>(&self, kind: Kind) -> Model<E> {
        Model::new(kind, [self.clone()])
    }

    /// The same, for errors at its top to name a place in a file, unless it has one or is shared.
    pub(crate) fn at(mut self, position: Position) -> Self {
        if let Some(node) = Arc::get_mut(&mut self.0) {
            node.position.get_or_insert(position);
        }
        self
    }

    pub(crate) fn position(&self) -> Option<Position> {
        self.0.position
    }

    /// The model with no points.
    pub fn empty() -> Self {
        Self::union([] as [Self; 0])
    }

    /// An operation on any number of operands. With none it is empty, even as an intersection.
    pub fn boolean(operation: Operation, operands: impl IntoIterator<Item: Borrow<Self>>) -> Self {
        match <[Self; 1]>::try_from(owned(operands)) {
            Ok([only]) => only,
            Err(none) if none.is_empty() => Self::leaf(Kind::Boolean(Operation::Union)),
            Err(several) => Self::new(Kind::Boolean(operation), several),
        }
    }

    /// The points in any of some.
    pub fn union(operands: impl IntoIterator<Item: Borrow<Self>>) -> Self {
        Self::boolean(Operation::Union, operands)
    }

    /// The least convex set that holds all of some.
    pub fn hull(operands: impl IntoIterator<Item: Borrow<Self>>) -> Self {
        Self::union(operands).under(Kind::Hull)
    }

    /// The sums of a point of each. As in OpenSCAD, an empty solid is passed over, and an empty
    /// region leaves nothing.
    pub fn minkowski(operands: impl IntoIterator<Item: Borrow<Self>>) -> Self {
        Self::new(Kind::Minkowski, owned(operands))
    }

    /// The image under an affine map.
    #[must_use]
    pub fn transformed(&self, map: &Affine<D>) -> Self {
        match Placement::from(map) {
            still if still.is_identity() => self.clone(),
            map => self.under(Kind::Move(map.into())),
        }
    }

    /// The same, moved by a vector.
    #[must_use]
    pub fn translated(&self, shift: impl Into<Vector<D>>) -> Self {
        self.transformed(&Affine::translation(shift))
    }

    /// The same, with each coordinate multiplied by a factor.
    #[must_use]
    pub fn scaled(&self, factors: [impl Into<Rational>; D]) -> Self {
        self.transformed(&Affine::scaling(factors))
    }

    /// The same, scaled to a size.
    #[must_use]
    pub fn resized(&self, size: [impl Into<Rational>; D], follows: [bool; D]) -> Self {
        let size: [Rational; D] = size.map(Into::into);
        let size = std::array::from_fn(|axis| size.get(axis).cloned().unwrap_or_default());
        self.under(Kind::Resize(size.into(), std::array::from_fn(|axis| axis < D && follows[axis])))
    }

    /// Gives a label to the faces that come from it, in place of any that its parts give. A region
    /// has no faces, so a label counts only once it is extruded.
    #[must_use]
    pub fn labelled(&self, label: u32) -> Self {
        self.under(Kind::Label(label))
    }

    /// [`labelled`](Self::labelled) with a colour.
    #[must_use]
    pub fn coloured(&self, colour: Colour) -> Self {
        self.labelled(colour.label())
    }
}

impl Model {
    /// Turned about the x, the y and then the z axis by some degrees, as by
    /// [`Affine::rotation_xyz`].
    #[must_use]
    pub fn rotated(&self, degrees: [impl Into<Rational>; 3]) -> Self {
        self.transformed(&Affine::rotation_xyz(degrees))
    }

    /// The points (x, y) that it lies above or below.
    pub fn shadow(&self) -> Model<2> {
        self.under(Kind::Shadow)
    }

    /// What it has in common with the plane z = 0.
    pub fn section(&self) -> Model<2> {
        self.under(Kind::Section)
    }
}

impl Model<2> {
    /// Turned counterclockwise by some degrees, as by [`Affine::rotation_xyz`].
    #[must_use]
    pub fn rotated(&self, degrees: impl Into<Rational>) -> Self {
        self.transformed(&Affine::rotation_flat(degrees.into()))
    }

    /// What it sweeps on its way up.
    pub fn extruded(&self, extrusion: impl Into<Extrusion>) -> Model {
        self.under(Kind::Extrude(extrusion.into().into()))
    }

    /// What it sweeps about the z axis. A sliver beyond the axis, of less than 2⁻¹⁶ of its reach,
    /// is cut off: rounded coordinates leave such, and OpenSCAD's grid hides them.
    pub fn revolved(&self, degrees: impl Into<Rational>, facets: impl Into<Facets>) -> Model {
        self.under(Kind::Revolve(degrees.into().into(), facets.into()))
    }

    /// Grown by a distance, or shrunk by a negative one. Hairs, or cracks, that are thinner than
    /// 2⁻¹⁵ of that are removed first.
    #[must_use]
    pub fn offset(&self, distance: impl Into<Rational>, corners: Corners) -> Self {
        self.under(Kind::Offset(distance.into().into(), corners))
    }
}

impl<const D: usize> Default for Model<D> {
    fn default() -> Self {
        Self::empty()
    }
}

impl<const D: usize> fmt::Debug for Model<D> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Model")
            .field("top", &self.0.kind)
            .field("children", &self.0.children.len())
            .finish()
    }
}

macro_rules! operators {
    ($type:ty) => {
        operators!($type, Union, BitOr::bitor, BitOrAssign::bitor_assign);
        operators!($type, Intersection, BitAnd::bitand, BitAndAssign::bitand_assign);
        operators!($type, Difference, Sub::sub, SubAssign::sub_assign);
        operators!($type, Xor, BitXor::bitxor, BitXorAssign::bitxor_assign);
    };
    ($type:ty, $operation:ident, $op:ident::$method:ident, $assign:ident::$assign_method:ident) => {
        impl std::ops::$op for &$type {
            type Output = $type;
            fn $method(self, other: Self) -> $type {
                Model::boolean(Operation::$operation, [self.clone(), other.clone()])
            }
        }
        crate::operators::forward_operator!($type, $op::$method, $assign::$assign_method);
    };
}

operators!(Model<2>);
operators!(Model<3>);

fn owned<const D: usize>(models: impl IntoIterator<Item: Borrow<Model<D>>>) -> Vec<Model<D>> {
    models.into_iter().map(|model| model.borrow().clone()).collect()
}
