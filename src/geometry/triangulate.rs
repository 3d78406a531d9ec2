//! Constrained Delaunay triangulation of polygons with holes.

use super::Point;
use super::close_predicates::{in_circle, orient2d};
use super::constrain::Constrained;
use super::delaunay::{delaunay, insertion_order};
use crate::number::Sign;
use crate::{Error, Result};

/// Each point brings six half-edges, which are numbered in 32 bits.
const MOST_POINTS: usize = 1 << 29;

/// Cuts a region into counterclockwise triangles whose vertices are the given points.
///
/// The region is what lies inside an odd number of the `loops`, each a closed list of indices
/// running either way. Loops may touch each other and themselves, and may share edges. Every point
/// in the region or on its border becomes a vertex, so none is left in the middle of an edge; of
/// equal points the first is named. No triangle is flat, and the least angle is as large as it can
/// be.
///
/// # Errors
/// If an index is out of range, two edges cross where there is no point, or there are more than
/// 2²⁹ points.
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
    if let [ring] = loops
        && let Some(triangles) = small_convex(points, ring.as_ref())
    {
        return Ok(triangles);
    }
    if points.len() > MOST_POINTS {
        return Err(Error::limit(format!("the limit for a triangulation is {MOST_POINTS} points")));
    }

    let (ordered, mut names) = insertion_order(points);
    let mut vertices = vec![0; points.len()];
    names.iter().zip(0..).for_each(|(&name, vertex)| vertices[name as usize] = vertex);
    let merge = |repeat: u32, vertex: u32| {
        let name = names[repeat as usize];
        vertices[name as usize] = vertex;
        names[vertex as usize] = name.min(names[vertex as usize]);
    };
    let Some(mesh) = delaunay(&ordered, merge) else { return Ok(Vec::new()) };

    let edges = loops.iter().map(AsRef::as_ref).flat_map(|ring| {
        let ends = ring.iter().zip(ring.iter().cycle().skip(1));
        ends.map(|(&from, &to)| [vertices[from], vertices[to]])
    });
    let mut triangles = Vec::with_capacity(points.len());
    Constrained::new(mesh, points.len(), edges)?.for_each_inside(|corners| {
        triangles.push(corners.map(|vertex| names[vertex as usize] as usize));
    });
    Ok(triangles)
}

/// The answer if all the points make one triangle or strictly convex quadrilateral, as most faces
/// do.
fn small_convex(points: &[Point<2>], ring: &[usize]) -> Option<Vec<[usize; 3]>> {
    let turn = |a: usize, b: usize, c: usize| orient2d(&points[a], &points[b], &points[c]);
    match (ring, points.len()) {
        (&[a, b, c], 3) => match turn(a, b, c) {
            Sign::Positive => Some(vec![[a, b, c]]),
            Sign::Negative => Some(vec![[a, c, b]]),
            Sign::Zero => None,
        },
        (&[a, b, c, d], 4) => {
            let (b, d) = match turn(a, b, c) {
                Sign::Positive => (b, d),
                Sign::Negative => (d, b),
                Sign::Zero => return None,
            };
            let corners = [[a, b, c], [b, c, d], [c, d, a], [d, a, b]];
            corners.iter().all(|&[a, b, c]| turn(a, b, c) == Sign::Positive).then(
                || match in_circle(&points[a], &points[b], &points[c], &points[d]) {
                    Sign::Positive => vec![[a, b, d], [b, c, d]],
                    _ => vec![[a, b, c], [a, c, d]],
                },
            )
        }
        _ => None,
    }
}
