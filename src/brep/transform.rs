//! Affine images of solids.

use std::array::from_fn;
use std::convert::Infallible;

use super::Solid;
use super::boundary::Source;
use crate::geometry::{Affine, Plane, Point, Vector};
use crate::number::{Integer, Rational};
use crate::parallel;

/// A map's homogeneous matrix, times a positive number that makes it whole.
fn integer_matrix(map: &Affine<3>) -> [[Integer; 4]; 4] {
    let entry = |i: usize, j: usize| match (i, j) {
        (3, _) => Rational::from(u8::from(j == 3)),
        (_, 3) => map.shift().components()[i].clone(),
        _ => map.rows()[i].components()[j].clone(),
    };
    let entries: [[Rational; 4]; 4] = from_fn(|i| from_fn(|j| entry(i, j)));
    let content = Rational::content(entries.as_flattened());
    entries.map(|row| row.map(|entry| entry.in_units_of(&content)))
}

fn product(entry: impl Fn(usize, usize) -> Integer) -> [Integer; 4] {
    from_fn(|i| (0..4).map(|j| entry(i, j)).sum())
}

fn map_all<T: Sync, U: Send>(items: &[T], image: impl Fn(&T) -> U + Sync) -> Vec<U> {
    let Ok(runs) = parallel::try_runs(items.len(), 256, |run| {
        Ok::<Vec<U>, Infallible>(items[run].iter().map(&image).collect())
    });
    runs.into_iter().flatten().collect()
}

impl Solid {
    /// The image under an affine map, which may mirror. Under a singular one it is empty.
    #[must_use]
    pub fn transformed(&self, map: &Affine<3>) -> Self {
        let Ok(inverse) = map.inverse() else { return Self::empty() };
        let (forward, backward) = (integer_matrix(map), integer_matrix(&inverse));
        // Common factors are divided out, so that a map and its inverse leave no trace.
        let point = |point: &Point<3>| {
            let row = point.integers();
            Point::from_integers(product(|i, j| &forward[i][j] * &row[j]))
        };
        let source = |source: &Source| match source {
            Source::Triangle(_) => source.clone(),
            Source::Polygon(sheet, facing) => {
                let row = sheet.plane.integers();
                let plane = Plane::new(product(|i, j| &row[j] * &backward[j][i]))
                    .expect("the map is regular");
                Source::polygon(plane.oriented(*facing), sheet.origins.iter().copied())
            }
        };
        let boundary = self.boundary();
        let (vertices, sources) =
            (map_all(&boundary.vertices, point), map_all(&boundary.sources, source));
        Self::new(boundary.with_geometry(vertices, sources, map.determinant().sign()))
    }

    /// The same solid, moved by a vector.
    #[must_use]
    pub fn translated(&self, shift: &Vector<3>) -> Self {
        self.transformed(&Affine::translation(shift.clone()))
    }
}
