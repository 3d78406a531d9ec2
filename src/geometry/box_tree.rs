//! A flat tree of bounding boxes, to find the few pairs of things that might touch.

use std::ops::Range;

use super::Point;
use crate::number::Interval;

/// A closed box with sides along the axes. It is rounded outward, so it errs only by being larger.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct BoundingBox<const D: usize>([Interval; D]);

impl<const D: usize> BoundingBox<D> {
    /// The box with these sides.
    pub fn new(sides: [Interval; D]) -> Self {
        Self(sides)
    }

    /// A box that holds the points, if there are any.
    pub fn around<'a>(points: impl IntoIterator<Item = &'a Point<D>>) -> Option<Self> {
        points.into_iter().map(|point| Self(point.enclosure())).reduce(Self::hull)
    }

    /// The sides.
    pub fn sides(&self) -> &[Interval; D] {
        &self.0
    }

    /// Whether the two have a point in common, if only on their boundaries.
    #[inline]
    pub fn meets(&self, other: &Self) -> bool {
        self.0.iter().zip(&other.0).fold(true, |so_far, (a, b)| so_far & a.meets(b))
    }

    /// The least box that holds both.
    #[must_use]
    #[inline]
    pub fn hull(self, other: Self) -> Self {
        Self(std::array::from_fn(|axis| self.0[axis].hull(other.0[axis])))
    }
}

/// A fixed set of boxes, known by their places in the list that they came in.
///
/// It is balanced by median splits, so building takes O(n log n) whatever the boxes are.
#[derive(Clone, Debug)]
pub struct BoxTree<const D: usize> {
    /// The boxes and their places, in the order of the leaves.
    items: Vec<(BoundingBox<D>, usize)>,
    /// The hull of each node's items. The children of node `k` are `2k + 1` and `2k + 2`.
    hulls: Vec<BoundingBox<D>>,
}

/// A node, and the range of items beneath it.
#[derive(Clone)]
struct Node(usize, Range<usize>);

impl Node {
    const LEAF: usize = 4;

    fn children(&self) -> Option<[Self; 2]> {
        let Self(index, Range { start, end }) = *self;
        let middle = start.midpoint(end);
        (end - start > Self::LEAF)
            .then_some([Self(2 * index + 1, start..middle), Self(2 * index + 2, middle..end)])
    }
}

impl<const D: usize> FromIterator<BoundingBox<D>> for BoxTree<D> {
    fn from_iter<I: IntoIterator<Item = BoundingBox<D>>>(boxes: I) -> Self {
        let items: Vec<_> = boxes.into_iter().zip(0..).collect();
        let nodes = 2 * items.len().div_ceil(Node::LEAF).next_power_of_two() - 1;
        let mut tree = Self { items, hulls: vec![BoundingBox([Interval::ENTIRE; D]); nodes] };
        tree.build(tree.root());
        tree
    }
}

impl<const D: usize> BoxTree<D> {
    fn root(&self) -> Node {
        Node(0, 0..self.items.len())
    }

    fn build(&mut self, node: Node) {
        let items = &mut self.items[node.1.clone()];
        let Some(hull) = items.iter().map(|item| item.0).reduce(BoundingBox::hull) else { return };
        self.hulls[node.0] = hull;
        let Some(children) = node.children() else { return };
        // The spread of the middles, not the hull: long thin boxes side by side must be parted.
        let middle = |item: &(BoundingBox<D>, usize), axis: usize| {
            item.0.0[axis].lower().midpoint(item.0.0[axis].upper())
        };
        let spread = |axis: usize| {
            let samples =
                items.iter().step_by(items.len().div_ceil(32)).map(|item| middle(item, axis));
            samples.clone().fold(f64::MIN, f64::max) - samples.fold(f64::MAX, f64::min)
        };
        if let Some((_, axis)) =
            (0..D).map(|axis| (spread(axis), axis)).max_by(|a, b| a.0.total_cmp(&b.0))
        {
            items.select_nth_unstable_by(children[0].1.len(), |a, b| {
                middle(a, axis).total_cmp(&middle(b, axis))
            });
        }
        children.into_iter().for_each(|child| self.build(child));
    }

    /// The boxes that pass a test, in no particular order. Whatever holds a box that passes must
    /// pass too, as with `|other| query.meets(other)` or a test against a ray.
    pub fn find(&self, test: impl Fn(&BoundingBox<D>) -> bool) -> impl Iterator<Item = usize> {
        let (mut pending, mut leaf) = (vec![self.root()], 0..0);
        std::iter::from_fn(move || {
            loop {
                if let Some(found) = leaf.find(|&item: &usize| test(&self.items[item].0)) {
                    return Some(self.items[found].1);
                }
                match pending.pop()? {
                    node if !test(&self.hulls[node.0]) => {}
                    node => match node.children() {
                        Some(children) => pending.extend(children),
                        None => leaf = node.1,
                    },
                }
            }
        })
    }

    /// Visits each pair of a box of this tree and a box of the other that meet.
    pub fn for_each_pair_with(&self, other: &Self, mut visit: impl FnMut(usize, usize)) {
        self.pairs_between(self.root(), other, other.root(), &mut visit);
    }

    /// Visits each pair of this tree's boxes that meet, once, with the earlier one first.
    pub fn for_each_pair(&self, mut visit: impl FnMut(usize, usize)) {
        let mut ordered = |a: usize, b: usize| visit(a.min(b), a.max(b));
        let mut pending = vec![self.root()];
        while let Some(node) = pending.pop() {
            if let Some([left, right]) = node.children() {
                self.pairs_between(left.clone(), self, right.clone(), &mut ordered);
                pending.extend([left, right]);
            } else {
                node.1.clone().for_each(|item| {
                    Self::pairs_of(
                        &self.items[item..=item],
                        &self.items[item + 1..node.1.end],
                        &mut ordered,
                    )
                });
            }
        }
    }

    fn pairs_between(
        &self,
        ours: Node,
        other: &Self,
        theirs: Node,
        visit: &mut impl FnMut(usize, usize),
    ) {
        if !self.hulls[ours.0].meets(&other.hulls[theirs.0]) {
            return;
        }
        // The larger node is opened, and if that is a leaf so is the other.
        match if ours.1.len() >= theirs.1.len() {
            (ours.children(), None)
        } else {
            (None, theirs.children())
        } {
            (Some(children), _) => children
                .into_iter()
                .for_each(|child| self.pairs_between(child, other, theirs.clone(), visit)),
            (_, Some(children)) => children
                .into_iter()
                .for_each(|child| self.pairs_between(ours.clone(), other, child, visit)),
            _ => Self::pairs_of(&self.items[ours.1], &other.items[theirs.1], visit),
        }
    }

    fn pairs_of(
        ours: &[(BoundingBox<D>, usize)],
        theirs: &[(BoundingBox<D>, usize)],
        visit: &mut impl FnMut(usize, usize),
    ) {
        for (a, i) in ours {
            theirs.iter().filter(|(b, _)| a.meets(b)).for_each(|(_, j)| visit(*i, *j));
        }
    }
}
