//! Proving that a conclusion follows from hypotheses, except in degenerate cases (Wu, 1978; Kapur,
//! 1986).
//!
//! Both methods work over the complex numbers, so a statement that holds only for real points is
//! not proved.

use super::Ideal;
use super::monomial::moved;
use super::parametric::distinct_factors;
use crate::Result;
use crate::poly::Polynomial;

/// Whether a polynomial vanishes wherever the generators of an ideal do.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Verdict {
    /// It does, wherever none of these does: the non-degeneracy conditions. They do not rule out
    /// every root together.
    Proved(Vec<Polynomial>),
    /// The method has found no proof.
    NotProved,
    /// The hypotheses have no root, so anything follows.
    Contradictory,
}

impl Ideal {
    /// Wu's method, with the generators for hypotheses. The conditions are the factors of the
    /// initials of their [`characteristic_set`](Self::characteristic_set), so the ring should list
    /// the dependent variables first.
    ///
    /// # Errors
    /// If the rings differ, and as for [`basis`](Self::basis).
    pub fn prove_by_wu(&self, conclusion: &Polynomial) -> Result<Verdict> {
        self.ring().require_same(conclusion.ring())?;
        let Some(chain) = self.characteristic_set()? else { return Ok(Verdict::Contradictory) };
        if !chain.remainder_with(conclusion, self.control())?.is_zero() {
            return Ok(Verdict::NotProved);
        }
        // A chain that is linear in its main variables has roots off its initials. Another may not.
        let conditions = distinct_factors(&chain.initials(), self.control())?;
        let is_linear =
            |it: &Polynomial| it.degrees().into_iter().find(|&degree| degree > 0) == Some(1);
        if !chain.polynomials().iter().all(is_linear) && self.is_ruled_out_by(&conditions)? {
            return Ok(Verdict::NotProved);
        }
        Ok(Verdict::Proved(conditions))
    }

    /// Refutation by a Gröbner basis, with the generators for hypotheses. It finds conditions in
    /// the free `parameters`, if any will do.
    ///
    /// # Errors
    /// If the rings differ or lack a parameter, and as for [`basis`](Self::basis).
    pub fn prove_by_groebner(
        &self,
        conclusion: &Polynomial,
        parameters: &[&str],
    ) -> Result<Verdict> {
        self.ring().require_same(conclusion.ring())?;
        let free = self.places(parameters)?;
        if self.graded_basis()?.is_unit() {
            return Ok(Verdict::Contradictory);
        }
        // These vanish at every counterexample.
        let dependent: Vec<usize> =
            (0..=self.ring().variables().len()).filter(|place| !free.contains(place)).collect();
        let counterexamples = self.where_nonzero(conclusion)?.basis_without(&dependent)?;
        for condition in moved(counterexamples.polynomials(), self.ring())? {
            let conditions = distinct_factors(&[condition], self.control())?;
            if conditions.is_empty() || !self.is_ruled_out_by(&conditions)? {
                return Ok(Verdict::Proved(conditions));
            }
        }
        Ok(Verdict::NotProved)
    }

    /// Whether one of some polynomials vanishes at each root.
    fn is_ruled_out_by(&self, conditions: &[Polynomial]) -> Result<bool> {
        self.radical_contains(
            &conditions
                .iter()
                .try_fold(self.ring().one(), |product, next| product.checked_mul(next))?,
        )
    }
}
