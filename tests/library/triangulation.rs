//! Triangulations of large and awkward regions, checked edge by edge.

use std::collections::{BTreeMap, BTreeSet};
use std::f64::consts::TAU;

use crate::support::seeded;
use bezout::geometry::{Point, in_circle, orient2d, triangulate};
use bezout::number::{Integer, Rational, Sign};
use proptest::prelude::*;

type Ring = Vec<[f64; 2]>;

fn indexed(rings: &[Ring]) -> (Vec<Point<2>>, Vec<Vec<usize>>) {
    let points = rings.iter().flatten().map(|&point| Point::try_from(point).unwrap()).collect();
    let mut indices = 0..;
    (points, rings.iter().map(|ring| indices.by_ref().take(ring.len()).collect()).collect())
}

/// Checks that the triangles turn left, that their border is the loops of three or more, and that
/// they are Delaunay across every edge but those of loops of two. No point may be within an edge.
#[track_caller]
fn check(points: &[Point<2>], loops: &[Vec<usize>]) {
    let mut apexes = BTreeMap::new();
    for [a, b, c] in triangulate(points, loops).unwrap() {
        assert_eq!(orient2d(&points[a], &points[b], &points[c]), Sign::Positive);
        for (edge, apex) in [([a, b], c), ([b, c], a), ([c, a], b)] {
            assert_eq!(apexes.insert(edge, apex), None);
        }
    }
    let mut fixed = BTreeSet::new();
    for ring in loops.iter().filter(|ring| ring.len() > 1) {
        for (&a, &b) in ring.iter().zip(ring.iter().cycle().skip(1)) {
            let uses = [[a, b], [b, a]].into_iter().filter(|edge| apexes.contains_key(edge));
            assert_eq!(uses.count(), if ring.len() == 2 { 2 } else { 1 });
            fixed.extend([[a, b], [b, a]]);
        }
    }
    for (&[a, b], &c) in apexes.iter().filter(|(edge, _)| !fixed.contains(*edge)) {
        let d = apexes[&[b, a]];
        assert_ne!(in_circle(&points[a], &points[b], &points[c], &points[d]), Sign::Positive);
    }
    assert_eq!(BTreeSet::from_iter(apexes.values()).len(), points.len());
}

#[track_caller]
fn check_rings(rings: &[Ring]) {
    let (points, loops) = indexed(rings);
    check(&points, &loops);
}

fn regular(count: u32, [x, y]: [f64; 2], radius: f64) -> Ring {
    let angles = (0..count).map(|k| TAU * f64::from(k) / f64::from(count));
    angles.map(|angle| [x + radius * angle.cos(), y + radius * angle.sin()]).collect()
}

fn square(from: f64, to: f64) -> Ring {
    vec![[from, from], [to, from], [to, to], [from, to]]
}

#[test]
fn a_plate_with_round_holes() {
    let hole = |k: u32| regular(64, [k % 10, k / 10].map(f64::from), 0.3);
    check_rings(&(0..100).map(hole).chain([square(-1.0, 10.0)]).collect::<Vec<_>>());
}

#[test]
fn regular_polygons() {
    for count in (3..40).chain([20_000]) {
        check_rings(&[regular(count, [0.0; 2], 1.0)]);
        check_rings(&[regular(count, [0.0; 2], 1.0), vec![[0.0; 2]]]);
        check_rings(&[regular(count, [0.0; 2], 1.0), regular(count, [0.0; 2], 0.999)]);
    }
}

#[test]
fn a_long_edge_between_two_crowded_chains() {
    let shapes: [fn(f64) -> f64; 4] =
        [|_| 1.0, |x| 2.0 - x * x, |x| 1.0 + x * x, |x| 2.0 - x.abs()];
    for height in shapes {
        let chain = |sign: f64| {
            let xs = (-2000..=2000).map(|k| f64::from(k) / 2048.0);
            xs.map(|x| [x, sign * height(x) / 1024.0]).chain([[0.0, sign]]).collect()
        };
        check_rings(&[square(-3.0, 3.0), chain(1.0), chain(-1.0), vec![[-1.0, 0.0], [1.0, 0.0]]]);
    }
}

#[test]
fn points_that_doubles_cannot_tell_apart() {
    let tiny = Rational::from(1) / Rational::from(Integer::from(3) << 200_usize);
    let (points, loops) = indexed(&[regular(100, [0.0; 2], 1.0), square(-0.5, 0.5)]);
    let shrunk = |point: &Point<2>| Point::new(point.coordinates().map(|x| x * &tiny + 1));
    check(&points.iter().map(shrunk).collect::<Vec<_>>(), &loops);
}

#[test]
fn the_first_of_equal_points_is_named() {
    let ring = regular(50, [0.0; 2], 1.0);
    let (points, loops) = indexed(&[ring.clone(), ring.clone(), ring]);
    let triangles = triangulate(&points, &loops).unwrap();
    assert!(triangles.len() == 48 && triangles.iter().flatten().all(|&index| index < 50));
}

proptest! {
    #![proptest_config(seeded(500))]

    #[test]
    fn a_spiky_star_is_delaunay_within_its_border(radii in prop::collection::vec(1..1000, 3..200)) {
        let directions = regular(radii.len() as u32, [0.0; 2], 1.0);
        let corner = |(direction, radius): ([f64; 2], i32)| direction.map(|x| x * f64::from(radius));
        check_rings(&[directions.into_iter().zip(radii).map(corner).collect()]);
    }

    /// These leave vertices and edges hanging into the cavities.
    #[test]
    fn slits_through_a_cloud_are_kept(
        cloud in prop::collection::btree_set([1..60, 0..30], 0..150),
        slits in prop::collection::btree_set(0..30, 1..8),
    ) {
        let cloud = cloud.iter().map(|&[x, y]| vec![[f64::from(x), f64::from(y * y) / 64.0]]);
        let slits = slits.iter().map(|&y| [0.0, 60.0].map(|x| [x, (f64::from(y * y) + 0.5) / 64.0]).to_vec());
        check_rings(&cloud.chain(slits).chain([square(-99.0, 99.0)]).collect::<Vec<_>>());
    }

    #[test]
    fn the_short_cut_agrees_with_the_general_way(corners in prop::collection::vec([0..4, 0..4], 3..5)) {
        let points: Vec<_> = corners.into_iter().map(Point::new).collect();
        let ring: Vec<_> = (0..points.len()).collect();
        let count = |loops: &[&[usize]]| triangulate(&points, loops).ok().map(|triangles| triangles.len());
        let found = count(&[&ring]);
        prop_assert_eq!(found, count(&[&ring, &[]]));
        if found == Some(points.len() - 2) {
            check(&points, &[ring]);
        }
    }
}
