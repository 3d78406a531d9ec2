//! Proving bases over the rationals.
//!
//! That the generators reduce to zero, and the S-polynomials too, shows only that the basis spans
//! at least the ideal. Two arguments give the rest.
//!
//! **For forms** (Arnold, 2003). In each degree the ideal's dimension is at least what it is modulo
//! a prime. So a basis with the leading monomials of the true one modulo that prime spans no more
//! than the ideal. Any generators can be made forms, and setting the new variable to 1 in their
//! grevlex basis gives a basis of the ideal, whatever lies at infinity.
//!
//! **For a change of order.** Let polynomials of the ideal have the leading monomials of its basis
//! modulo a prime that keeps those of a proved basis. A primitive member of the ideal that they
//! could not reduce would be one modulo that prime too, which cannot be.

use super::f4::Mode;
use super::forms::{dehomogenized, homogenized};
use super::modular;
use super::monomial::leading;
use super::pairs::Pairs;
use super::{buchberger, s_polynomial};
use crate::poly::{Domain, Order, Polynomial, Ring};
use crate::{Control, Result, parallel};

/// The proved, reduced basis in a ring whose order is grevlex.
///
/// Forms may have a far larger basis than their ideal, and Buchberger's algorithm far longer
/// numbers. So they take turns.
pub(super) fn graded_basis(
    ring: &Ring,
    generators: &[Polynomial],
    control: &Control,
) -> Result<Vec<Polynomial>> {
    if ring.domain() != Domain::Rationals {
        return modular::direct(ring, generators, Mode::Sure, control)
            .map(|found| found.polynomials);
    }
    let (wider, forms) = homogenized(generators, ring, Order::GrevLex)?;
    for allowance in (0..20).map(|round| buchberger::SMALL << (2 * round)) {
        if let Some(basis) =
            control.trial(allowance, |control| buchberger::basis(ring, generators, control))?
        {
            return Ok(basis);
        }
        let candidate = control
            .trial(4 * allowance, |control| modular::direct(&wider, &forms, Mode::Sure, control))?;
        if let Some(found) = candidate
            && is_basis_of(&found.polynomials, &forms, control)?
        {
            return dehomogenized(&found.polynomials, ring, control);
        }
    }
    buchberger::basis(ring, generators, control)
}

/// Whether some polynomials are a Gröbner basis that reduces the generators to zero.
fn is_basis_of(basis: &[Polynomial], generators: &[Polynomial], control: &Control) -> Result<bool> {
    let mut pairs = Pairs::default();
    basis.iter().for_each(|polynomial| pairs.insert(leading(polynomial), 0));
    let s_polynomial = |pair: usize| {
        let [first, second] = pairs.pending[pair].members;
        s_polynomial(&basis[first], &basis[second])
    };
    Ok(reduces_all(basis, generators.len(), |k| Ok(generators[k].clone()), control)?
        && reduces_all(basis, pairs.pending.len(), s_polynomial, control)?)
}

/// Whether each of some polynomials has the remainder zero.
pub(super) fn reduces_all(
    basis: &[Polynomial],
    count: usize,
    polynomial: impl Fn(usize) -> Result<Polynomial> + Sync,
    control: &Control,
) -> Result<bool> {
    let verdicts = parallel::try_map(count, |k| {
        polynomial(k)?.div_rem_with(basis, control).map(|(_, remainder)| remainder.is_zero())
    })?;
    Ok(!verdicts.contains(&false))
}

/// The proved basis in the order of `target` of the polynomials that are free of some variables,
/// from a proved graded basis.
pub(super) fn converted(
    basis: &[Polynomial],
    target: &Ring,
    eliminated: &[usize],
    control: &Control,
) -> Result<Vec<Polynomial>> {
    let Some(ring) = basis.first().map(Polynomial::ring) else { return Ok(Vec::new()) };
    let modular::Found { polynomials, is_proved } =
        modular::convert(basis, target, eliminated, control)?;
    let is_rational = ring.domain() == Domain::Rationals;
    if is_proved
        || (is_rational
            && reduces_all(basis, polynomials.len(), |k| polynomials[k].to_ring(ring), control)?)
    {
        return Ok(polynomials);
    }
    buchberger::basis_without(basis, target, eliminated, control)
}
