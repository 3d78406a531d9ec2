//! The regularized Boolean operations.

use std::borrow::Borrow;
use std::fmt;
use std::str::FromStr;

use super::Solid;
use super::overlay::{Operand, Overlay};
use crate::error::quoted;
use crate::geometry::{BoundingBox, BoxTree};
use crate::operators::forward_operator;
use crate::{Control, Error, Result, parallel};

/// A Boolean operation on any number of operands. It is regularized: the result is the closure of
/// its interior, so it has no loose faces, edges or points.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "serde", serde(rename_all = "lowercase"))]
#[non_exhaustive]
pub enum Operation {
    /// The points in any operand.
    Union,
    /// The points in every operand.
    Intersection,
    /// The points in the first operand and in no other.
    Difference,
    /// The points in an odd number of operands.
    Xor,
}

/// Its name in lower case.
impl fmt::Display for Operation {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&format!("{self:?}").to_lowercase())
    }
}

/// Its name in any case.
impl FromStr for Operation {
    type Err = Error;

    fn from_str(name: &str) -> Result<Self> {
        let mut all = [Self::Union, Self::Intersection, Self::Difference, Self::Xor].into_iter();
        all.find(|own| own.to_string().eq_ignore_ascii_case(name))
            .ok_or_else(|| Error::invalid(format!("{} is no operation", quoted(name))))
    }
}

impl Operation {
    pub(super) fn check_count(self, count: usize) -> Result<()> {
        if self == Self::Intersection && count == 0 {
            return Err(Error::invalid("an intersection needs at least one operand"));
        }
        Ok(())
    }

    /// What the operand at a place adds to the winding number of its points.
    pub(crate) fn weight(self, place: usize) -> i64 {
        if self == Self::Difference && place > 0 { -1 } else { 1 }
    }

    /// Whether the result holds the points that have some winding number.
    pub(crate) fn holds(self, winding: i64, count: usize) -> bool {
        match self {
            Self::Union | Self::Difference => winding > 0,
            Self::Intersection => winding == count as i64,
            Self::Xor => winding % 2 != 0,
        }
    }
}

/// Where operands lie deeper than this on average, most of their cuts would be thrown away.
const DEEP: usize = 3;

impl Solid {
    /// The result of an operation on any number of solids, which is faster than taking them in
    /// turn.
    ///
    /// # Errors
    /// For an intersection of nothing, and past
    /// [`limits::BOOLEAN_PIECES`](crate::limits::BOOLEAN_PIECES).
    pub fn boolean(
        operation: Operation,
        operands: impl IntoIterator<Item: Borrow<Self>>,
    ) -> Result<Self> {
        Self::boolean_with(operation, operands, &Control::new())
    }

    /// [`boolean`](Self::boolean) under a [`Control`].
    ///
    /// # Errors
    /// As for [`boolean`](Self::boolean), or if the control stops it.
    pub fn boolean_with(
        operation: Operation,
        operands: impl IntoIterator<Item: Borrow<Self>>,
        control: &Control,
    ) -> Result<Self> {
        let operands = Vec::from_iter(operands);
        operation.check_count(operands.len())?;
        combine(operation, operands.iter().map(Borrow::borrow).collect(), control)
    }

    /// The points at which the weights of the solids that hold them have a sum that passes a test,
    /// which 0 does not.
    pub(crate) fn overlaid(
        operands: &[(&Self, i64)],
        is_inside: impl Fn(i64) -> bool,
        control: &Control,
    ) -> Result<Self> {
        let operands: Vec<_> = operands
            .iter()
            .map(|&(solid, weight)| Operand::proper(solid.painted(), weight))
            .collect();
        Ok(Self::new(Overlay::new(&operands, control)?.extract(is_inside)))
    }

    /// The box of the doubles that are nearest to its vertices.
    pub(crate) fn extent(&self) -> &BoundingBox<3> {
        self.painted().bounds()
    }
}

fn combine(operation: Operation, mut operands: Vec<&Solid>, control: &Control) -> Result<Solid> {
    control.check()?;
    let Some(&first) = operands.first() else { return Ok(Solid::empty()) };
    let meets_first = |operand: &&Solid| operand.extent().meets(first.extent());
    match operation {
        Operation::Union | Operation::Xor => operands.retain(|operand| !operand.is_empty()),
        Operation::Difference => operands.retain(meets_first),
        Operation::Intersection if operands.iter().all(meets_first) => {}
        Operation::Intersection => operands.clear(),
    }
    match operands[..] {
        [] => return Ok(Solid::empty()),
        [only] => return Ok(only.clone()),
        _ => {}
    }
    match operation {
        Operation::Difference if is_deep(&extents(&operands[1..])) => {
            let rest = combine(Operation::Union, operands.split_off(1), control)?;
            combine(operation, vec![first, &rest], control)
        }
        Operation::Union | Operation::Intersection if is_deep(&extents(&operands)) => {
            sort_along_longest_axis(&mut operands);
            let halves: [&[&Solid]; 2] = operands.split_at(operands.len() / 2).into();
            let halves =
                parallel::try_map(2, |half| combine(operation, halves[half].to_vec(), control))?;
            combine(operation, halves.iter().collect(), control)
        }
        _ => {
            let weighted = operands.iter().enumerate();
            let weighted: Vec<_> =
                weighted.map(|(place, &solid)| (solid, operation.weight(place))).collect();
            Solid::overlaid(&weighted, |winding| operation.holds(winding, operands.len()), control)
        }
    }
}

fn extents(operands: &[&Solid]) -> Vec<BoundingBox<3>> {
    operands.iter().map(|operand| *operand.extent()).collect()
}

/// Judges by how many boxes hold the centres of some of the boxes.
pub(crate) fn is_deep(boxes: &[BoundingBox<3>]) -> bool {
    if boxes.len() <= DEEP {
        return false;
    }
    let tree: BoxTree<3> = boxes.iter().copied().collect();
    let samples = boxes.iter().step_by(boxes.len().div_ceil(64));
    let depth = |bounds: &BoundingBox<3>| {
        let centre = BoundingBox::of_nearest([bounds.centre()]);
        tree.find(|bounds| centre.meets(bounds)).count()
    };
    samples.clone().map(depth).sum::<usize>() > DEEP * samples.len()
}

fn sort_along_longest_axis(operands: &mut [&Solid]) {
    let centre = |operand: &Solid| operand.extent().centre();
    let spread = BoundingBox::of_nearest(operands.iter().map(|operand| centre(operand)));
    let length = |axis: &usize| spread.sides()[*axis].upper() - spread.sides()[*axis].lower();
    let axis = (0..3).max_by(|a, b| length(a).total_cmp(&length(b))).unwrap_or(0);
    operands.sort_by(|a, b| centre(a)[axis].total_cmp(&centre(b)[axis]));
}

/// Implements the four operators from the type's `boolean`.
macro_rules! boolean_operators {
    ($type:ty) => {
        boolean_operators!($type, Union, BitOr::bitor, BitOrAssign::bitor_assign);
        boolean_operators!($type, Intersection, BitAnd::bitand, BitAndAssign::bitand_assign);
        boolean_operators!($type, Difference, Sub::sub, SubAssign::sub_assign);
        boolean_operators!($type, Xor, BitXor::bitxor, BitXorAssign::bitxor_assign);
    };
    ($type:ty, $operation:ident, $op:ident::$method:ident, $assign:ident::$assign_method:ident) => {
        impl std::ops::$op for &$type {
            type Output = $type;
            fn $method(self, other: Self) -> $type {
                <$type>::boolean(Operation::$operation, [self, other])
                    .unwrap_or_else(|error| panic!("{error}"))
            }
        }
        forward_operator!($type, $op::$method, $assign::$assign_method);
    };
}

boolean_operators!(Solid);
boolean_operators!(super::Region);
