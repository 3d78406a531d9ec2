//! Constrained Delaunay triangulation of polygons with holes.

use hashbrown::HashMap;

use super::incremental::grow;
use super::point::distinct;
use super::surface::{Surface, Triangle, edges};
use super::{Point, in_circle, orient2d};
use crate::number::Sign;
use crate::random::Random;
use crate::{Error, Result};

/// The vertex beyond every edge of the convex hull, which closes the surface.
const INFINITY: usize = usize::MAX;

/// Cuts a region into counterclockwise triangles whose vertices are the given points.
///
/// The region is what lies inside an odd number of the `loops`, each a closed list of indices
/// running either way. Loops may touch each other and themselves, and may share edges. Every point
/// in the region or on its border becomes a vertex, so none is left in the middle of an edge; of
/// equal points the first is named. No triangle is flat, and the least angle is as large as it can be.
///
/// # Errors
/// If an index is out of range, or two edges cross where there is no point.
///
/// ```
/// use bezout::geometry::{Point, triangulate};
///
/// let points = [[0, 0], [3, 0], [3, 3], [0, 3], [1, 1], [2, 1], [2, 2], [1, 2]].map(Point::new);
/// let frame = triangulate(&points, &[[0, 1, 2, 3], [4, 5, 6, 7]])?;
/// assert_eq!(frame.len(), 8);
/// # Ok::<(), bezout::Error>(())
/// ```
pub fn triangulate(points: &[Point<2>], loops: &[impl AsRef<[usize]>]) -> Result<Vec<[usize; 3]>> {
    if let Some(index) = loops.iter().flat_map(AsRef::as_ref).find(|&&index| index >= points.len())
    {
        return Err(Error::invalid(format!(
            "a loop names point {index}, but there are {}",
            points.len()
        )));
    }
    let (sorted, places) = distinct(points);
    let Some(mut mesh) = Mesh::delaunay(points, &sorted) else { return Ok(Vec::new()) };
    for ring in loops.iter().map(AsRef::as_ref) {
        for (&from, &to) in ring.iter().zip(ring.iter().cycle().skip(1)) {
            let (mut from, to) = (sorted[places[from]], sorted[places[to]]);
            while from != to {
                from = mesh.constrain_toward(from, to)?;
            }
        }
    }
    Ok(mesh.inside())
}

struct Mesh<'a> {
    points: &'a [Point<2>],
    surface: Surface,
    /// For each vertex, the other end of one of its edges.
    neighbour: Vec<usize>,
    /// The edges that must stay, lesser end first, and whether an odd number of loops run along each.
    constraints: HashMap<[usize; 2], bool>,
}

fn undirected([a, b]: [usize; 2]) -> [usize; 2] {
    [a.min(b), a.max(b)]
}

impl<'a> Mesh<'a> {
    /// The Delaunay triangulation of distinct points, in ascending order, unless they are collinear.
    fn delaunay(points: &'a [Point<2>], sorted: &[usize]) -> Option<Self> {
        let turn = |a: usize, b: usize, c: usize| orient2d(&points[a], &points[b], &points[c]);
        let (a, b) = (*sorted.first()?, *sorted.last()?);
        let c = *sorted.iter().find(|&&c| turn(a, b, c) != Sign::Zero)?;
        let (a, b) = if turn(a, b, c) == Sign::Positive { (a, b) } else { (b, a) };
        let conflicts = |triangle: Triangle, vertex: usize| match triangle {
            // The circle of an infinite triangle is an open half-plane and the inside of its edge.
            [a, b, INFINITY] | [b, INFINITY, a] | [INFINITY, a, b] => match turn(a, b, vertex) {
                Sign::Zero => points[a].cmp(&points[vertex]) == points[vertex].cmp(&points[b]),
                side => side == Sign::Positive,
            },
            [a, b, c] => {
                in_circle(&points[a], &points[b], &points[c], &points[vertex]) == Sign::Positive
            }
        };
        let mut random = Random::new(0);
        let surface = grow([a, b, c, INFINITY], sorted.to_vec(), conflicts, |_, waiting| {
            random.below(waiting.len() as u64) as usize
        });

        let mut neighbour = vec![0; points.len()];
        for [from, to] in surface
            .triangles()
            .flat_map(|(_, triangle)| edges(triangle))
            .filter(|edge| edge[0] != INFINITY)
        {
            neighbour[from] = to;
        }
        Some(Self { points, surface, neighbour, constraints: HashMap::new() })
    }

    fn turn(&self, a: usize, b: usize, c: usize) -> Sign {
        orient2d(&self.points[a], &self.points[b], &self.points[c])
    }

    fn apex(&self, edge: [usize; 2]) -> usize {
        self.surface.left(edge).expect("the surface is closed").1
    }

    /// Makes an edge from `from` to the first vertex on the way to `to`, and returns that vertex.
    fn constrain_toward(&mut self, from: usize, to: usize) -> Result<usize> {
        let is_ahead = |vertex: usize| {
            self.points[from].cmp(&self.points[vertex]) == self.points[from].cmp(&self.points[to])
        };
        let side = |vertex: usize| (vertex != INFINITY).then(|| self.turn(from, to, vertex));
        let mut right =
            if self.surface.left([from, to]).is_some() { to } else { self.neighbour[from] };
        let reached = loop {
            let left = self.apex([from, right]);
            match side(right) {
                Some(Sign::Zero) if is_ahead(right) => break right,
                Some(Sign::Negative) if side(left) == Some(Sign::Positive) => {
                    break self.cut_through(from, to, [right, left])?;
                }
                _ => right = left,
            }
        };
        *self.constraints.entry(undirected([from, reached])).or_default() ^= true;
        Ok(reached)
    }

    /// Removes the triangles that the way crosses, from this edge up to the next vertex on it, and
    /// fills in both sides.
    fn cut_through(
        &mut self,
        from: usize,
        to: usize,
        [mut right, mut left]: [usize; 2],
    ) -> Result<usize> {
        let (mut rights, mut lefts) = (vec![from, right], vec![from, left]);
        self.surface.remove([right, left]);
        loop {
            if self.constraints.contains_key(&undirected([right, left])) {
                let [a, b, c, d] = [from, to, right, left].map(|vertex| &self.points[vertex]);
                return Err(Error::invalid(format!(
                    "the edge from {a} to {b} crosses the one from {c} to {d}"
                )));
            }
            let vertex = self.apex([left, right]);
            self.surface.remove([left, right]);
            let side = self.turn(from, to, vertex);
            if side != Sign::Positive {
                rights.push(vertex);
                right = vertex;
            }
            if side != Sign::Negative {
                lefts.push(vertex);
                left = vertex;
            }
            if side == Sign::Zero {
                rights.reverse();
                self.fill(&lefts);
                self.fill(&rights);
                return Ok(vertex);
            }
        }
    }

    /// Fills the hole between a chain and the edge from its first vertex to its last, which has the
    /// chain on its left (Anglada, 1997).
    fn fill(&mut self, chain: &[usize]) {
        let mut pending = vec![chain];
        while let Some(chain) = pending.pop() {
            let &[a, _, .., b] = chain else { continue };
            let point = |place: usize| &self.points[chain[place]];
            let is_inside = |best: usize, other: usize| {
                in_circle(&self.points[a], &self.points[b], point(best), point(other))
                    == Sign::Positive
            };
            let best = (2..chain.len() - 1)
                .fold(1, |best, other| if is_inside(best, other) { other } else { best });
            let triangle = [a, b, chain[best]];
            self.surface.add(triangle);
            edges(triangle).into_iter().for_each(|[from, to]| self.neighbour[from] = to);
            pending.extend([&chain[..=best], &chain[best..]]);
        }
    }

    /// The triangles that an odd number of loops part from infinity.
    fn inside(&self) -> Vec<Triangle> {
        let mut is_inside = vec![None; self.surface.numbers()];
        let outer = self.surface.triangles().filter(|(_, triangle)| triangle.contains(&INFINITY));
        let mut pending: Vec<_> = outer.map(|(_, [a, b, _])| ([a, b], false)).take(1).collect();
        while let Some(([a, b], inside)) = pending.pop() {
            if let Some((number, c)) = self.surface.left([a, b])
                && is_inside[number].is_none()
            {
                is_inside[number] = Some(inside);
                let beyond = |edge| {
                    (edge, inside ^ self.constraints.get(&undirected(edge)).is_some_and(|&odd| odd))
                };
                pending.extend([[b, a], [c, b], [a, c]].map(beyond));
            }
        }
        self.surface
            .triangles()
            .filter(|&(number, _)| is_inside[number] == Some(true))
            .map(|(_, triangle)| triangle)
            .collect()
    }
}
