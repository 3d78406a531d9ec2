//! The standard monomials of a basis: those that no leading monomial divides.

use super::monomial::{Exponents, degree, divides};

/// Whether they are finitely many, as they are when each variable has a power that leads.
pub(super) fn is_finite(leads: &[Exponents], variables: usize) -> bool {
    (0..variables).all(|variable| leads.iter().any(|lead| degree(lead) == lead[variable]))
}

/// All of them, by ascending degree, unless they are more than some number.
pub(super) fn monomials(
    leads: &[Exponents],
    variables: usize,
    most: usize,
) -> Option<Vec<Exponents>> {
    let is_standard = |monomial: &Exponents| !leads.iter().any(|lead| divides(lead, monomial));
    let mut found: Vec<Exponents> =
        is_finite(leads, variables).then(|| vec![vec![0; variables]])?;
    found.retain(is_standard);
    let mut next = 0;
    while next < found.len() {
        // Each is reached once, by raising its last variable.
        for variable in
            found[next].iter().rposition(|&exponent| exponent > 0).unwrap_or(0)..variables
        {
            let mut multiple = found[next].clone();
            multiple[variable] += 1;
            found.extend(Some(multiple).filter(is_standard));
        }
        next += 1;
        if found.len() > most {
            return None;
        }
    }
    Some(found)
}
