//! Exact regions of the plane.

use std::fmt;
use std::hash::{Hash, Hasher};
use std::sync::Arc;

use super::arrangement::{Arrangement, Ground, Segment, Site, check_size};
use super::boundary::NONE;
use super::interner::Interner;
use super::partition::Groups;
use super::topology::sharpest_left;
use super::{Class, Operation};
use crate::geometry::{Affine, Plane, Point, orient2d};
use crate::number::{Rational, Sign};
use crate::{Control, Result};

/// Which points some closed loops enclose, by how many times they wind counterclockwise around
/// them.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Fill {
    /// Once or more.
    Positive,
    /// Any number but 0.
    NonZero,
    /// An odd number.
    EvenOdd,
}

/// A bounded, regular set of points in the plane, with a polygonal boundary.
///
/// It is to the plane what a [`Solid`](super::Solid) is to space, with the same operators and the
/// same meaning of `==`.
///
/// ```
/// use bezout::brep::{Fill, Region};
/// use bezout::geometry::Point;
///
/// let bow = [[0, 0], [2, 2], [2, 0], [0, 2]].map(Point::new);
/// let rest = Region::rectangle([2, 2]) - Region::new([bow], Fill::NonZero)?;
/// assert_eq!((rest.area(), rest.loops().len()), (2.into(), 2));
/// # Ok::<(), bezout::Error>(())
/// ```
#[derive(Clone, Default)]
pub struct Region(Arc<Outline>);

#[derive(Default)]
struct Outline {
    /// Ascending.
    vertices: Vec<Point<2>>,
    /// Ascending, each with the region on its left.
    edges: Vec<[u32; 2]>,
    /// For each edge, the upright plane that stands on it. It is made of input points only.
    walls: Vec<Plane>,
}

/// Weighted edges in the plane z = 0, which is plane 0.
struct Drawing {
    planes: Vec<Plane>,
    sites: Vec<Site>,
    numbers: [Interner; 2],
    segments: Vec<Segment>,
    weights: Vec<i64>,
}

impl Drawing {
    fn new() -> Self {
        let planes = vec![Plane::level(&Point::origin(), 2)];
        Self {
            planes,
            sites: Vec::new(),
            numbers: Default::default(),
            segments: Vec::new(),
            weights: Vec::new(),
        }
    }

    fn add(&mut self, ends: [Point<3>; 2], wall: Plane, weight: i64) {
        let plane = self.numbers[0].intern(&mut self.planes, wall, |plane| plane);
        let ends = ends.map(|point| {
            self.numbers[1].intern(
                &mut self.sites,
                Site { point, planes: [plane, NONE, NONE] },
                |site| &site.point,
            )
        });
        self.segments.push(Segment { ends, plane });
        self.weights.push(weight);
    }

    /// The points whose winding numbers pass a test, which 0 does not.
    fn region(mut self, is_inside: impl Fn(i64) -> bool, control: &Control) -> Result<Region> {
        check_size(self.segments.len())?;
        let mut arrangement = Arrangement::default();
        arrangement.sweep(
            Ground { planes: &self.planes, sites: &self.sites, plane: 0 },
            &self.segments,
            control,
        )?;
        self.sites.append(&mut arrangement.crossings);
        let (mut windings, mut border) = (vec![0; arrangement.cell_count], Vec::new());
        for piece in &arrangement.pieces {
            let (mut winding, mut wall) = (windings[piece.right as usize], NONE);
            for (segment, is_forward) in arrangement.segments_of(piece) {
                winding += if is_forward { self.weights[segment] } else { -self.weights[segment] };
                wall = self.segments[segment].plane;
            }
            windings[piece.left as usize] = winding;
            let [first, last] = piece.ends;
            match (is_inside(winding), is_inside(windings[piece.right as usize])) {
                (true, false) => border.push((first, (last, wall))),
                (false, true) => border.push((last, (first, wall))),
                _ => {}
            }
        }
        Ok(self.simplified(&border))
    }

    /// The region with these pieces of border, each from a site to a site along a wall.
    fn simplified(&self, border: &[(u32, (u32, u32))]) -> Region {
        let leaving = Groups::new(self.sites.len(), border.iter().copied());
        let mut is_corner = vec![false; self.sites.len()];
        for &(_, (to, wall)) in border {
            is_corner[to as usize] = !matches!(leaving[to as usize], [(_, next)] if next == wall);
        }
        let mut corners: Vec<usize> =
            (0..self.sites.len()).filter(|&site| is_corner[site]).collect();
        corners.sort_unstable_by_key(|&site| &self.sites[site].point);
        let mut rank = vec![NONE; self.sites.len()];
        (0..).zip(&corners).for_each(|(place, &site)| rank[site] = place);
        let mut edges = Vec::new();
        for &(from, (mut to, wall)) in border.iter().filter(|(from, _)| is_corner[*from as usize]) {
            while !is_corner[to as usize] {
                to = leaving[to as usize][0].0;
            }
            edges.push(([rank[from as usize], rank[to as usize]], wall));
        }
        edges.sort_unstable();
        Region(Arc::new(Outline {
            vertices: corners.iter().map(|&site| self.sites[site].point.projected(2)).collect(),
            walls: edges.iter().map(|&(_, wall)| self.planes[wall as usize].clone()).collect(),
            edges: edges.into_iter().map(|(ends, _)| ends).collect(),
        }))
    }
}

impl Region {
    /// The region with no points.
    pub fn empty() -> Self {
        Self::default()
    }

    /// The points that some closed loops enclose. They may cross and overlap in any way.
    ///
    /// # Errors
    /// Past [`limits::BOOLEAN_PIECES`](crate::limits::BOOLEAN_PIECES).
    pub fn new(
        loops: impl IntoIterator<Item = impl AsRef<[Point<2>]>>,
        fill: Fill,
    ) -> Result<Self> {
        let mut edges = Vec::new();
        for ring in loops {
            let ring = ring.as_ref();
            edges.extend(
                ring.iter()
                    .zip(ring.iter().cycle().skip(1))
                    .map(|(from, to)| [from.clone(), to.clone()]),
            );
        }
        Self::within(&edges, |winding| match fill {
            Fill::Positive => winding > 0,
            Fill::NonZero => winding != 0,
            Fill::EvenOdd => winding % 2 != 0,
        })
    }

    /// The points around which some edges, which close, wind a number of times that passes a test.
    pub(super) fn within(edges: &[[Point<2>; 2]], is_inside: impl Fn(i64) -> bool) -> Result<Self> {
        let mut drawing = Drawing::new();
        for ends in edges.iter().map(|ends| ends.each_ref().map(Point::lifted)) {
            if let Some(wall) = Plane::wall(ends.each_ref(), 2) {
                drawing.add(ends, wall.upright(), 1);
            }
        }
        drawing.region(is_inside, &Control::new())
    }

    /// The rectangle that has the origin and this point as opposite corners.
    pub fn rectangle(sides: [impl Into<Rational>; 2]) -> Self {
        let [x, y] = sides.map(Into::<Rational>::into);
        let zero = &Rational::ZERO;
        let corners = [[zero, zero], [&x, zero], [&x, &y], [zero, &y]].map(Point::new);
        Self::new([corners], Fill::NonZero).expect("four edges are within the limit")
    }

    /// The result of an operation on any number of regions.
    ///
    /// # Errors
    /// For an intersection of nothing, and past
    /// [`limits::BOOLEAN_PIECES`](crate::limits::BOOLEAN_PIECES).
    pub fn boolean<'a>(
        operation: Operation,
        operands: impl IntoIterator<Item = &'a Self>,
    ) -> Result<Self> {
        Self::boolean_with(operation, operands, &Control::new())
    }

    /// [`boolean`](Self::boolean), under a [`Control`].
    pub fn boolean_with<'a>(
        operation: Operation,
        operands: impl IntoIterator<Item = &'a Self>,
        control: &Control,
    ) -> Result<Self> {
        let (mut drawing, mut count) = (Drawing::new(), 0);
        for operand in operands {
            control.check()?;
            for (ends, wall) in operand.edges().zip(&operand.0.walls) {
                drawing.add(ends.map(Point::lifted), wall.clone(), operation.weight(count));
            }
            count += 1;
        }
        operation.check_count(count)?;
        drawing.region(|winding| operation.holds(winding, count), control)
    }

    /// The image under an affine map, which may mirror. Under a singular one it is empty.
    #[must_use]
    pub fn transformed(&self, map: &Affine<2>) -> Self {
        let edges: Vec<_> = self.edges().map(|ends| ends.map(|end| map.apply(end))).collect();
        Self::within(&edges, |winding| winding != 0).expect("it has no more edges than before")
    }

    /// Whether it has no points.
    pub fn is_empty(&self) -> bool {
        self.0.edges.is_empty()
    }

    /// The points at which the boundary turns or touches itself, ascending.
    pub fn vertices(&self) -> &[Point<2>] {
        &self.0.vertices
    }

    fn edges(&self) -> impl Iterator<Item = [&Point<2>; 2]> {
        self.0.edges.iter().map(|ends| ends.map(|end| &self.0.vertices[end as usize]))
    }

    /// The boundary, as places among the [`vertices`](Self::vertices), with the region on the left:
    /// counterclockwise around each part, and clockwise around each hole that does not touch that
    /// loop. These are what [`triangulate`](crate::geometry::triangulate) takes.
    pub fn loops(&self) -> Vec<Vec<usize>> {
        let Outline { vertices, edges, .. } = &*self.0;
        let (mut loops, mut is_seen) = (Vec::new(), vec![false; edges.len()]);
        for first in 0..edges.len() {
            let (mut ring, mut edge) = (Vec::new(), first);
            while !std::mem::replace(&mut is_seen[edge], true) {
                let [from, to] = edges[edge];
                ring.push(from as usize);
                let start = edges.partition_point(|next| next[0] < to);
                let ways = edges[start..]
                    .iter()
                    .take_while(|next| next[0] == to)
                    .map(|next| &vertices[next[1] as usize]);
                let corner = &vertices[to as usize];
                edge = start
                    + sharpest_left(&vertices[from as usize], corner, ways, |a, b| {
                        orient2d(corner, a, b)
                    });
            }
            loops.extend((!ring.is_empty()).then_some(ring));
        }
        loops
    }

    /// The exact area.
    pub fn area(&self) -> Rational {
        let term = |ends: [&Point<2>; 2]| {
            let [[a, b], [c, d]] = ends.map(Point::coordinates);
            a * d - b * c
        };
        // Neighbours are added first, so that few of the fractions are long.
        let mut terms: Vec<Rational> = self.edges().map(term).collect();
        while terms.len() > 2 {
            terms = terms.chunks(2).map(|pair| pair.iter().sum()).collect();
        }
        terms.iter().sum::<Rational>() / 2
    }

    /// Whether a point is inside, on the boundary or outside.
    pub fn classify(&self, point: &Point<2>) -> Class {
        let mut is_inside = false;
        for [least, greatest] in self.edges().map(|[a, b]| [a.min(b), a.max(b)]) {
            if (least..=greatest).contains(&point) {
                match orient2d(least, greatest, point) {
                    Sign::Zero => return Class::On,
                    side => is_inside ^= side == Sign::Positive,
                }
            }
        }
        if is_inside { Class::In } else { Class::Out }
    }
}

impl PartialEq for Region {
    fn eq(&self, other: &Self) -> bool {
        self.0.edges == other.0.edges && self.0.vertices == other.0.vertices
    }
}

impl Eq for Region {}

impl Hash for Region {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.0.vertices.hash(state);
    }
}

impl fmt::Debug for Region {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Region")
            .field("vertices", &self.0.vertices)
            .field("loops", &self.loops())
            .finish()
    }
}
