//! Seeded chance, on the numbers of one precision.

use std::fmt;

use crate::brep::Precision;
use crate::number::float::two_to;
use crate::random::Random;

/// Makes problems whose numbers a floating-point type holds exactly.
///
/// A problem depends only on the seed, the precision, its kind and its number, on every machine.
/// Problems are graded from 1 to 4 in turn, and the higher are the more vicious.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Generator {
    seed: u64,
    pub(super) precision: Precision,
}

/// What makes a Boolean problem hard.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub enum Degeneracy {
    /// Nothing: convex solids in general position.
    Generic,
    /// Faces in one plane, level or slanted.
    Flush,
    /// Edges and vertices that touch edges, vertices and faces.
    Contact,
    /// A copy turned by 10⁻¹ to 10⁻¹² radians, or to 10⁻⁶ in single precision.
    Rotated,
    /// Wedges down to a thousand units in the last place.
    Sliver,
    /// Coordinates with few bits left for the shape.
    Far,
    /// Up to 48 operands.
    Chain,
}

impl Degeneracy {
    /// Each of them.
    pub const ALL: &[Self] = &[
        Self::Generic,
        Self::Flush,
        Self::Contact,
        Self::Rotated,
        Self::Sliver,
        Self::Far,
        Self::Chain,
    ];
}

impl fmt::Display for Degeneracy {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&format!("{self:?}").to_lowercase())
    }
}

impl Generator {
    /// One for `f32` if the precision is single, and otherwise for `f64`.
    pub fn new(seed: u64, precision: Precision) -> Self {
        Self { seed, precision }
    }

    /// The grade of the problem with a number.
    pub fn grade(number: u32) -> u32 {
        number % 4 + 1
    }

    pub(super) fn dice(&self, family: u64, number: u32) -> Dice {
        Dice {
            random: Random::new(
                Random::new(self.seed).word()
                    ^ Random::new(family << 32 | u64::from(number)).word(),
            ),
            precision: self.precision,
        }
    }
}

pub(super) struct Dice {
    random: Random,
    pub(super) precision: Precision,
}

impl Dice {
    pub(super) fn bits(&self) -> u32 {
        if self.precision == Precision::Single {
            f32::MANTISSA_DIGITS
        } else {
            f64::MANTISSA_DIGITS
        }
    }

    /// A whole number from one to another.
    pub(super) fn whole(&mut self, least: i32, greatest: i32) -> i32 {
        least + self.random.below((greatest - least + 1) as u64) as i32
    }

    /// A number between -1 and 1 that uses all the bits.
    pub(super) fn real(&mut self) -> f64 {
        self.precision.nearest((self.random.word() as i64 >> 11) as f64 * two_to(-52))
    }

    pub(super) fn point(&mut self) -> [f64; 3] {
        [(); 3].map(|()| self.real())
    }
}
