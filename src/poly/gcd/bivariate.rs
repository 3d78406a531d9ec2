//! Gcds in one and two variables over a prime field, the latter by dense interpolation (Brown,
//! 1971).

use crate::Control;
use crate::modular::PrimeField;
use crate::modular::lanes::{Failure, Unlucky};
use crate::poly::dense::{Modulus, trimmed};
use crate::poly::zippel::{Bivariate, Interpolation};
use crate::random::Random;

/// What is to be found.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Target {
    Gcd,
    /// One of the two polynomials, over the gcd.
    Cofactor(usize),
}

pub(super) struct Solver<'a> {
    field: &'a PrimeField,
    target: Target,
    points: Interpolation,
    random: &'a mut Random,
}

impl<'a> Solver<'a> {
    pub(super) fn new(field: &'a PrimeField, target: Target, random: &'a mut Random) -> Self {
        Self { field, target, points: Interpolation::default(), random }
    }

    /// The monic target.
    pub(super) fn univariate(&self, pair: [Vec<u64>; 2]) -> Result<Vec<u64>, Unlucky> {
        if pair.iter().any(Vec::is_empty) {
            return Err(Unlucky);
        }
        let gcd = self.field.gcd(&pair[0], &pair[1]);
        Ok(match self.target {
            Target::Gcd => gcd,
            Target::Cofactor(k) => self.field.monic(&self.field.quotient(&pair[k], &gcd)),
        })
    }

    /// A multiple of the target, given its degree in `x` and a bound on that in `y`.
    pub(super) fn bivariate(
        &mut self,
        pair: [&Bivariate; 2],
        degrees: [usize; 2],
        control: &Control,
    ) -> Result<Bivariate, Failure> {
        let field = self.field;
        let [Some(a), Some(b)] = pair.map(|it| it.0.last()) else { return Err(Failure::Unlucky) };
        let (leading, whole) = match self.target {
            Target::Gcd => (field.gcd(a, b), pair[0]),
            Target::Cofactor(k) => ([a, b][k].clone(), pair[k]),
        };
        let count = (degrees[1] + leading.len()).min(whole.width());
        self.points.prepare(field, count, pair[0].width().max(pair[1].width()), self.random)?;

        let mut values = vec![Vec::with_capacity(count); degrees[0] + 1];
        for powers in &self.points.powers {
            if pair[0].0.len() > 100 {
                control.check()?;
            }
            let image = self.univariate(pair.map(|it| it.at(field, powers)))?;
            if image.len() != values.len() {
                return Err(Failure::Unlucky);
            }
            let scale = field.value(&leading, powers);
            values.iter_mut().zip(image).for_each(|(row, value)| row.push(field.mul(value, scale)));
        }
        let rows = values.iter().map(|values| trimmed(self.points.coefficients(field, values)));
        let rows = Some(trimmed(rows.collect())).filter(|rows| !rows.is_empty()).ok_or(Unlucky)?;
        let content = self.univariate(pair.map(|it| it.content(field)))?;
        Ok(Bivariate(rows).with_content(field, &content))
    }
}
