//! Checking that each face is a plane polygon with holes, and cutting it into triangles.

use super::{Builder, FaceHandle};
use crate::brep::mend::Triangle;
use crate::brep::soup::Soup;
use crate::brep::{Mesh, Solid};
use crate::geometry::{Plane, Point, orient2d, triangulate};
use crate::number::Sign;
use crate::{Control, Error, Result};

impl Builder {
    /// The faces, oldest first, cut into triangles on the vertices, oldest first.
    ///
    /// Each face is checked exactly, and alone: faces may cross each other, and a shell may face
    /// inward.
    ///
    /// # Errors
    /// Naming the face, if it is not planar or has no area, if its loops touch or cross themselves
    /// or each other, or if a ring is not a hole in it that runs against the outer loop.
    pub fn to_mesh(&self) -> Result<Mesh> {
        Ok(self.to_mesh_with_sources()?.0)
    }

    /// The solid that the faces bound. The [`Origin`](crate::brep::Origin) of a face is the number
    /// that its handle prints.
    ///
    /// # Errors
    /// As [`to_mesh`](Self::to_mesh); if two faces meet anywhere but in edges and vertices of both;
    /// or if a shell faces the wrong way.
    pub fn finish(&self) -> Result<Solid> {
        let (mesh, faces) = self.to_mesh_with_sources()?;
        let triangle =
            |(corners, face): (_, FaceHandle)| Triangle { corners, face: face.0.place as u32 };
        let triangles = mesh.triangles().zip(faces).map(triangle).collect();
        Soup::verified(mesh.vertices(), triangles, &Control::new()).map(Solid::new)
    }

    /// The mesh, and the face that each of its triangles is part of.
    fn to_mesh_with_sources(&self) -> Result<(Mesh, Vec<FaceHandle>)> {
        let mut numbers = vec![0; self.vertices.end()];
        self.vertices.places().zip(0_u32..).for_each(|(vertex, number)| numbers[vertex] = number);
        let (mut triangles, mut sources) = (Vec::new(), Vec::new());
        for face in self.faces() {
            let (mut vertices, mut loops) = (Vec::new(), Vec::new());
            for entry in self.entries(face.0.place) {
                let start = vertices.len();
                vertices.extend(self.cycle(entry).map(|half| self.halves[half].start));
                loops.push((start..vertices.len()).collect());
            }
            let points: Vec<_> = vertices.iter().map(|&vertex| &self.vertices[vertex]).collect();
            let pieces = cut(&points, loops).map_err(|error| error.about(face))?;
            triangles.extend(pieces.iter().map(|piece| piece.map(|k| numbers[vertices[k]])));
            sources.resize(triangles.len(), face);
        }
        let points = self.vertices.places().map(|vertex| self.vertices[vertex].clone());
        Ok((Mesh::new(points, triangles)?, sources))
    }
}

/// The triangles of a face, turning as its first loop does. Each point is named by one loop, once.
fn cut(points: &[&Point<3>], loops: Vec<Vec<usize>>) -> Result<Vec<[usize; 3]>> {
    if let Some(short) = loops.iter().find(|corners| corners.len() < 3) {
        let point = points[short[0]];
        return Err(Error::invalid(format!("the loop at {point} has fewer than 3 edges")));
    }
    let mut sorted = points.to_vec();
    sorted.sort_unstable();
    if let Some(pair) = sorted.windows(2).find(|pair| pair[0] == pair[1]) {
        return Err(Error::invalid(format!("its border passes twice through {}", pair[0])));
    }
    let mut shadows = shadows(points)?;
    if turn(&shadows, &loops[0]) == Sign::Negative {
        shadows = shadows.iter().map(Point::coordinates).map(|[x, y]| Point::new([y, x])).collect();
    }
    let triangles =
        triangulate(&shadows, &loops).map_err(|_| Error::invalid("two of its edges cross"))?;

    // An edge that is touched is no side of a triangle, and one with the region on its right is a
    // side the wrong way round.
    let mut sides: Vec<_> =
        triangles.iter().flat_map(|&[a, b, c]| [[a, b], [b, c], [c, a]]).collect();
    sides.sort_unstable();
    let is_side = |edge: [usize; 2]| sides.binary_search(&edge).is_ok();
    let edges = |number: usize| {
        let corners = &loops[number];
        corners.iter().zip(corners.iter().cycle().skip(1)).map(|(&from, &to)| [from, to])
    };
    let is_touched = |&[a, b]: &[usize; 2]| !is_side([a, b]) && !is_side([b, a]);
    if let Some(edge) = (0..loops.len()).flat_map(edges).find(is_touched) {
        let [from, to] = edge.map(|end| points[end]);
        return Err(Error::invalid(format!("a vertex lies on its edge from {from} to {to}")));
    }
    for (number, ring) in loops.iter().enumerate().skip(1) {
        let fault = if turn(&shadows, ring) != Sign::Negative {
            "runs the same way as the outer loop"
        } else if !edges(number).all(is_side) {
            "lies outside the outer loop, or inside another ring"
        } else {
            continue;
        };
        return Err(Error::invalid(format!("the ring at {} {fault}", points[ring[0]])));
    }
    Ok(triangles)
}

/// Distinct points of one plane, seen along an axis that the plane is not parallel to.
fn shadows(points: &[&Point<3>]) -> Result<Vec<Point<2>>> {
    let plane = (points[2..].iter())
        .find_map(|third| Plane::through(points[0], points[1], third).ok())
        .ok_or_else(|| Error::invalid("it has no area"))?;
    if let Some(stray) = points.iter().find(|point| plane.side(point) != Sign::Zero) {
        return Err(Error::invalid(format!(
            "it is not planar: {stray} is off the plane of the vertices before it"
        )));
    }
    let axis = (0..2).find(|&axis| plane.coefficients()[axis] != 0).unwrap_or(2);
    let shadow = |point: &&Point<3>| {
        let coordinates = point.coordinates();
        Point::new([1, 2].map(|step| &coordinates[(axis + step) % 3]))
    };
    Ok(points.iter().map(shadow).collect())
}

/// Which way a simple loop runs: as it turns at its least point.
fn turn(points: &[Point<2>], corners: &[usize]) -> Sign {
    let least = (0..corners.len()).min_by_key(|&k| &points[corners[k]]).unwrap_or(0);
    let [a, b, c] =
        [corners.len() - 1, 0, 1].map(|k| &points[corners[(least + k) % corners.len()]]);
    orient2d(a, b, c)
}
