//! Rounding a solid to floating point so that it stays a solid (Valque and Lazard, "Resolving
//! self-intersections in 3D meshes while preserving floating-point coordinates", 2025).
//!
//! Nearest rounding may fold thin parts through each other. Then the vertices of the triangles that
//! cross are snapped to a coarser grid, where slivers collapse; what still crosses is resolved
//! exactly; and the new vertices are rounded in their turn. No proof says that this ends, so the grid
//! grows each time and the rounds are counted. Whatever is returned has been checked exactly.

use hashbrown::HashSet;

use super::boundary::{Boundary, NONE};
use super::mend::Triangle;
use super::soup::Soup;
use super::tessellate::mesh_of;
use super::{Mesh, Solid};
use crate::geometry::Point;
use crate::number::Rational;
use crate::{Control, Error, Result};

const ROUNDS: i32 = 32;

/// What the coordinates of a rounded mesh are.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Precision {
    /// `f32` values, as in STL.
    Single,
    /// `f64` values.
    Double,
    /// Terminating decimals. The mesh is valid both as they are, and if each is read as its nearest
    /// `f64`. They are the shortest that name those doubles, unless that would make it invalid.
    Decimal,
}

impl Precision {
    fn nearest(self, value: f64) -> f64 {
        if self == Self::Single { f64::from(value as f32) } else { value }
    }

    /// The spacing of the grid in some round, for coordinates up to a size. Its points are all held.
    fn spacing(self, size: f64, round: i32) -> f64 {
        let (bits, least) = match self {
            Self::Single => (23 - ((round + 1) / 2).min(9), f64::from(f32::MIN_POSITIVE)),
            Self::Double | Self::Decimal => (51 - round, f64::MIN_POSITIVE),
        };
        let power_of_two = f64::from_bits(size.to_bits() >> 52 << 52);
        (power_of_two / (1_u64 << bits) as f64).max(least)
    }
}

/// A valid mesh that is near a solid: closed, facing outward, with no triangle that is flat or that
/// crosses another.
///
/// Where it touches itself, each fan of triangles has its own copy of the vertex.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Rounded {
    /// The triangles.
    pub mesh: Mesh,
    /// A bound on how far any point of the mesh is from the solid's boundary. Parts thinner than
    /// twice this may be gone, and gaps as narrow closed.
    pub distance: f64,
    /// Whether nearest rounding was not enough, so that vertices were snapped or crossings resolved.
    pub is_snapped: bool,
}

impl Solid {
    /// A valid mesh near the solid, whose coordinates have some precision.
    ///
    /// # Errors
    /// If a coordinate is beyond the range of the precision, if nothing of the solid would be left,
    /// or if no valid mesh is found.
    pub fn rounded(&self, precision: Precision) -> Result<Rounded> {
        self.rounded_with(precision, &Control::new())
    }

    /// [`rounded`](Self::rounded), under a [`Control`].
    pub fn rounded_with(&self, precision: Precision, control: &Control) -> Result<Rounded> {
        let (mut resolved, mut distance) = (None, 0.0);
        for round in 0..ROUNDS {
            let boundary = resolved.as_ref().unwrap_or(self.boundary());
            let triangles = boundary.triangles(control)?;
            let mut places: Vec<[f64; 3]> = boundary
                .vertices
                .iter()
                .map(|point| point.to_f64().map(|x| precision.nearest(x)))
                .collect();
            let mut soup = soup_at(&places, triangles.clone(), control)?;
            // The first round tries without: much that crosses is resolved with no new vertex.
            if round > 0 && !soup.crossing.is_empty() {
                let size = places.as_flattened().iter().fold(0.0, |size, x| x.abs().max(size));
                snap(&mut places, &soup, precision.spacing(size, round));
                soup = soup_at(&places, triangles, control)?;
            }
            let moves = boundary
                .vertices
                .iter()
                .zip(&places)
                .map(|(point, place)| distance_bound(point, place));
            distance += moves.fold(0.0, f64::max);
            if soup.boundary.sources.is_empty() && !self.is_empty() {
                return Err(Error::invalid(
                    "the solid is too thin for the precision: nothing of it would be left",
                ));
            }
            if soup.is_sound(control)? {
                return finish(soup, precision, distance, round > 0, control);
            }
            resolved =
                Some(soup.with_overlay(control, |overlay| overlay.extract(|winding| winding > 0))?);
        }
        Err(Error::limit(format!("no valid rounding of the solid was found in {ROUNDS} rounds")))
    }
}

fn soup_at(places: &[[f64; 3]], triangles: Vec<Triangle>, control: &Control) -> Result<Soup> {
    let points = places.iter().map(|&place| Point::try_from(place)).collect::<Result<Vec<_>>>();
    let points =
        points.map_err(|_| Error::invalid("a coordinate is too large for the precision"))?;
    Soup::new(&points, triangles, control)
}

/// Moves to the grid each vertex that is in the same cell as one of a crossing triangle.
fn snap(places: &mut [[f64; 3]], soup: &Soup, spacing: f64) {
    let centre = |place: [f64; 3]| Point::from_finite(place.map(|x| (x / spacing).round()));
    let corners = soup.crossing.iter().flatten().flat_map(|&face| soup.boundary.triangle(face));
    let crowded: HashSet<Point<3>> = corners.map(|corner| centre(corner.to_f64())).collect();
    for place in places {
        if let Some(centre) = crowded.get(&centre(*place)) {
            *place = centre.to_f64().map(|steps| steps * spacing);
        }
    }
}

/// The sum over the axes, with room for every rounding in it and in the sums that it goes into.
fn distance_bound(point: &Point<3>, place: &[f64; 3]) -> f64 {
    let gap = |(x, other): (f64, &f64)| {
        (x - other).abs() + if point.is_double() { 0.0 } else { x.abs().next_up() - x.abs() }
    };
    point.to_f64().into_iter().zip(place).map(gap).sum::<f64>() * (1.0 + 64.0 * f64::EPSILON)
}

fn finish(
    soup: Soup,
    precision: Precision,
    mut distance: f64,
    is_snapped: bool,
    control: &Control,
) -> Result<Rounded> {
    let Soup { mut boundary, rings, .. } = soup;
    rings.iter().for_each(|ring| boundary.pair_wedges(ring));
    if precision == Precision::Decimal
        && let Some(decimals) = shortest_decimals(&boundary, control)?
    {
        distance +=
            decimals.iter().map(|point| distance_bound(point, &point.to_f64())).fold(0.0, f64::max);
        boundary.vertices = decimals;
    }
    Ok(Rounded { mesh: boundary.with_fans_apart(), distance, is_snapped })
}

/// The shortest decimals that name the vertices, if the triangles are sound on those too.
fn shortest_decimals(boundary: &Boundary, control: &Control) -> Result<Option<Vec<Point<3>>>> {
    let shortest = |point: &Point<3>| -> Result<Point<3>> {
        let [x, y, z] = point.to_f64().map(|x| format!("{x:e}").parse::<Rational>());
        Ok(Point::new([x?, y?, z?]))
    };
    let points = boundary.vertices.iter().map(shortest).collect::<Result<Vec<_>>>()?;
    if points == boundary.vertices {
        return Ok(None);
    }
    let triangles = boundary.faces().map(|face| Triangle { corners: boundary.corners(face), face });
    let soup = Soup::new(&points, triangles.collect(), control)?;
    let is_valid =
        soup.boundary.sources.len() == boundary.sources.len() && soup.is_sound(control)?;
    Ok(is_valid.then_some(points))
}

impl Boundary {
    /// The mesh of a boundary of triangles, with a vertex for each fan of them.
    fn with_fans_apart(&self) -> Mesh {
        let (mut vertices, mut corners) =
            (Vec::with_capacity(self.vertices.len()), vec![NONE; self.darts.len()]);
        for first in 0..self.darts.len() {
            let (mut dart, number) = (first, vertices.len() as u32);
            if corners[dart] == NONE {
                vertices.push(self.point(self.darts[dart].from).clone());
            }
            while corners[dart] == NONE {
                corners[dart] = number;
                let twin = self.darts[dart].twin as usize;
                dart = twin - twin % 3 + (twin + 1) % 3;
            }
        }
        mesh_of(vertices, corners)
    }
}
