//! What one system, or a few, contribute to a graph.

use std::sync::Arc;

use super::numeric::Ball;
use super::system::System;
use super::{Overlap, Path, Point, Unresolved};

#[derive(Default)]
pub(super) struct Part {
    pub(super) sites: Vec<Site>,
    pub(super) strokes: Vec<Stroke>,
    pub(super) overlaps: Vec<Overlap>,
    pub(super) unresolved: Vec<Unresolved>,
}

/// A place that may become a vertex. Without a point it is a mere joint, or an open end.
#[derive(Default)]
pub(super) struct Site {
    pub(super) point: Option<Point>,
    pub(super) is_singular: bool,
}

impl Site {
    pub(super) fn at(point: Point) -> Self {
        Self { point: Some(point), is_singular: false }
    }
}

/// A smooth arc from one site to another.
pub(super) struct Stroke {
    pub(super) ends: [usize; 2],
    /// In space, and in the parameters of each operand.
    pub(super) paths: [Path; 3],
    pub(super) system: Arc<System>,
    /// The cuts that it lies in.
    pub(super) held: Vec<usize>,
}

impl Part {
    pub(super) fn of_points(points: Vec<Point>) -> Self {
        Self { sites: points.into_iter().map(Site::at).collect(), ..Self::default() }
    }

    pub(super) fn unsettled(system: &System) -> Self {
        let mut part = Self::default();
        part.leave(system, &Ball { centre: [0.0; 4], radius: 1.0 });
        part
    }

    pub(super) fn leave(&mut self, system: &System, ball: &Ball) {
        self.unresolved
            .push(Unresolved { pieces: system.pieces(), bounds: system.view.bounds(ball) });
    }

    pub(super) fn add(&mut self, site: Site) -> usize {
        self.sites.push(site);
        self.sites.len() - 1
    }

    pub(super) fn absorb(&mut self, other: Self) {
        let shift = self.sites.len();
        self.sites.extend(other.sites);
        self.strokes.extend(
            other
                .strokes
                .into_iter()
                .map(|own| Stroke { ends: own.ends.map(|end| end + shift), ..own }),
        );
        self.overlaps.extend(other.overlaps);
        self.unresolved.extend(other.unresolved);
    }

    pub(super) fn degrees(&self) -> Vec<usize> {
        let mut degrees = vec![0; self.sites.len()];
        self.strokes.iter().flat_map(|stroke| stroke.ends).for_each(|end| degrees[end] += 1);
        degrees
    }

    /// Takes out strokes that are given elsewhere, and the sites that only they had.
    pub(super) fn remove(&mut self, mut is_repeated: impl FnMut(&Stroke) -> bool) -> Vec<Stroke> {
        let removed = Vec::from_iter(self.strokes.extract_if(.., |stroke| is_repeated(stroke)));
        let degrees = self.degrees();
        for end in removed.iter().flat_map(|stroke| stroke.ends).filter(|&end| degrees[end] == 0) {
            self.sites[end] = Site::default();
        }
        removed
    }
}
