//! Lines.

use super::{Point, Vector, orient2d};
use crate::number::{Rational, Sign};
use crate::{Error, Result};

/// A directed line. Two are equal when they have the same points and run the same way.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Line<const D: usize> {
    /// The point at which the first coordinate that varies is zero.
    start: Point<D>,
    direction: Vector<D>,
    /// `start + direction`.
    next: Point<D>,
}

impl<const D: usize> Line<D> {
    /// The line through a point in a direction.
    ///
    /// # Errors
    /// If the direction is zero.
    pub fn new(point: &Point<D>, direction: &Vector<D>) -> Result<Self> {
        let direction = direction.primitive();
        let varying = direction.components().iter().position(|component| !component.is_zero());
        let axis = varying
            .ok_or_else(|| Error::invalid(format!("the line through {point} has no direction")))?;
        let start =
            point + &(&direction * &-(&point.coordinates()[axis] / &direction.components()[axis]));
        Ok(Self { next: &start + &direction, start, direction })
    }

    /// The line from one point toward another.
    ///
    /// # Errors
    /// If they are the same.
    pub fn through(from: &Point<D>, to: &Point<D>) -> Result<Self> {
        Self::new(from, &(to - from))
    }

    /// Its direction, with coprime integer components.
    pub fn direction(&self) -> &Vector<D> {
        &self.direction
    }

    /// The point this many [`direction`](Self::direction)s along from the one at which the first
    /// coordinate that varies is zero.
    pub fn at(&self, parameter: impl Into<Rational>) -> Point<D> {
        &self.start + &(&self.direction * &parameter.into())
    }

    /// The point of the line that is nearest to a given one.
    pub fn project(&self, point: &Point<D>) -> Point<D> {
        self.at((point - &self.start).dot(&self.direction) / self.direction.dot(&self.direction))
    }

    /// Whether the point is on the line.
    pub fn contains(&self, point: &Point<D>) -> bool {
        self.project(point) == *point
    }

    /// The one point in which two lines meet. Parallel, equal and skew lines have none.
    pub fn intersection(&self, other: &Self) -> Option<Point<D>> {
        // The part of this direction that is across the other line.
        let along = self.direction.dot(&other.direction) / other.direction.dot(&other.direction);
        let across = &self.direction - &(&other.direction * &along);
        let nearest = self.at((&other.start - &self.start)
            .dot(&across)
            .checked_div(&across.dot(&across))
            .ok()?);
        other.contains(&nearest).then_some(nearest)
    }
}

impl Line<2> {
    /// Positive if the point is on the left.
    pub fn side(&self, point: &Point<2>) -> Sign {
        orient2d(&self.start, &self.next, point)
    }
}
