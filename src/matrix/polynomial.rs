//! Matrices of polynomials, and the choice between the two ways to work on them.

use super::evaluation::{Bounds, IntegerMatrix};
use super::{Matrix, Minor, bareiss};
use crate::number::Rational;
use crate::poly::{Domain, Polynomial, Ring};
use crate::{Control, Error, ErrorKind, Result};

/// A way to find the determinant or the rank of a matrix of polynomials. All give one answer.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Method {
    /// Whichever of the others suits the matrix.
    #[default]
    Automatic,
    /// Evaluation modulo primes on a grid, interpolation, and lifting to a proved bound. It suits
    /// dense results, over the integers or the rationals.
    Interpolation,
    /// Fraction-free elimination. It suits small orders and many variables, in every domain.
    Bareiss,
}

impl Method {
    fn interpolates(self, order: usize, bounds: &Bounds) -> bool {
        let points = bounds.grid_points();
        let is_dense =
            points / 8 <= bounds.terms && points < 1 << 22 && bounds.total_degree < 1 << 12;
        self == Self::Interpolation || (order > 2 && is_dense)
    }
}

impl Matrix<Polynomial> {
    /// The determinant.
    ///
    /// # Errors
    /// If the matrix is not square or is empty, if the entries' rings differ, or past the
    /// [`limits`](crate::limits).
    pub fn determinant(&self) -> Result<Polynomial> {
        self.determinant_with(Method::Automatic, &Control::new())
    }

    /// [`determinant`](Self::determinant) by a chosen method, under a [`Control`].
    pub fn determinant_with(&self, method: Method, control: &Control) -> Result<Polynomial> {
        let order = self.require_square()?;
        let ring = self
            .ring()?
            .ok_or_else(|| Error::invalid("an empty matrix has no ring for its determinant"))?;
        if let Some((integers, content)) = self.for_evaluation(ring, method)? {
            let bounds = integers.bounds(order);
            if method.interpolates(order, &bounds) {
                let (grid, coefficients) = integers.determinant(&bounds, control)?;
                return ring.collect(content, coefficients, |index, exponents| {
                    exponents
                        .iter_mut()
                        .zip(grid.point(index))
                        .for_each(|(out, &exponent)| *out = exponent.into());
                });
            }
        }
        Ok(bareiss::eliminate(self, ring, control)?.1)
    }

    /// The rank over the field of fractions.
    ///
    /// # Errors
    /// If the entries' rings differ, or past the [`limits`](crate::limits).
    pub fn rank(&self) -> Result<usize> {
        Ok(self.maximal_minor_with(Method::Automatic, &Control::new())?.rows.len())
    }

    /// The place of a nonzero minor whose order is the [`rank`](Self::rank). Which one it is
    /// depends on the method.
    pub fn maximal_minor_with(&self, method: Method, control: &Control) -> Result<Minor> {
        let Some(ring) = self.ring()? else { return Ok(Minor::default()) };
        if let Some((integers, _)) = self.for_evaluation(ring, method)? {
            let mut minor = integers.likely_maximal_minor(control)?;
            loop {
                let next_order = minor.rows.len() + 1;
                if next_order > self.shape().0.min(self.shape().1) {
                    return Ok(minor);
                }
                let bounds = integers.bounds(next_order);
                if !method.interpolates(next_order, &bounds) {
                    break;
                }
                match integers.larger_minor(&minor, &bounds, control)? {
                    Some(larger) => minor = larger,
                    None => return Ok(minor),
                }
            }
        }
        Ok(bareiss::eliminate(self, ring, control)?.0)
    }

    /// The ring of all the entries, if there are any.
    fn ring(&self) -> Result<Option<&Ring>> {
        let ring = self.entries.first().map(Polynomial::ring);
        self.entries
            .iter()
            .zip(ring.iter().cycle())
            .try_for_each(|(entry, ring)| ring.require_same(entry.ring()))?;
        Ok(ring)
    }

    /// The rows over their contents, and the product of those; `None` if the method has no use
    /// for them.
    fn for_evaluation(
        &self,
        ring: &Ring,
        method: Method,
    ) -> Result<Option<(IntegerMatrix, Rational)>> {
        match (method, ring.domain()) {
            (Method::Interpolation, Domain::Modular(_)) => {
                return Err(Error::new(
                    ErrorKind::Unsupported,
                    "interpolation needs the integers or the rationals; use Bareiss's method",
                ));
            }
            (Method::Bareiss, _) | (_, Domain::Modular(_)) => return Ok(None),
            _ => {}
        }
        let contents: Vec<Rational> =
            self.rows().map(|row| Rational::content(row.iter().map(Polynomial::content))).collect();
        let integers = IntegerMatrix::new(self.shape(), ring.variables().len(), |i, j| {
            let factor = self[(i, j)].content().in_units_of(&contents[i]);
            self[(i, j)]
                .terms()
                .map(move |term| (term.primitive_coefficient() * &factor, term.exponents()))
        });
        Ok(Some((integers, contents.iter().product())))
    }
}
