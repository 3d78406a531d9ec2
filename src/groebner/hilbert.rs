//! Hilbert series of monomial ideals, by splitting at a power of a variable (Bigatti, 1997).

use std::collections::BTreeMap;

use super::monomial::{Exponents, degree, minimal, over};
use crate::number::Integer;
use crate::{Control, Result};

/// The coefficient of each power of `t`, where that is not zero.
pub(super) type Numerator = BTreeMap<u64, Integer>;

/// The `N` for which `N(t) / (1 - t)ⁿ` counts, by degree, the monomials that none of these divides.
///
/// For a monomial `p`, `N(I) = N(I + p) + t^deg(p) N(I : p)`.
pub(super) fn numerator(monomials: Vec<Exponents>, control: &Control) -> Result<Numerator> {
    let (mut total, mut pending) = (Numerator::new(), vec![(minimal(monomials), 0_u64)]);
    while let Some((mut generators, shift)) = pending.pop() {
        control.check()?;
        let count =
            |variable: usize| generators.iter().filter(|monomial| monomial[variable] > 0).count();
        let commonest = (0..generators.first().map_or(0, Vec::len))
            .map(|variable| (count(variable), variable))
            .max();
        let Some((2.., variable)) = commonest else {
            let mut product = Numerator::from([(shift, Integer::ONE)]);
            for generator in &generators {
                for (power, coefficient) in product.clone() {
                    add(&mut product, power.saturating_add(degree(generator)), -coefficient);
                }
            }
            product
                .into_iter()
                .for_each(|(power, coefficient)| add(&mut total, power, coefficient));
            continue;
        };
        // The lower median is below any pure power among the generators.
        let mut exponents: Vec<u64> =
            generators.iter().map(|monomial| monomial[variable]).filter(|&e| e > 0).collect();
        exponents.sort_unstable();
        let mut pivot = vec![0; generators[0].len()];
        pivot[variable] = exponents[(exponents.len() - 1) / 2];
        let colon = generators.iter().map(|monomial| over(monomial, &pivot)).collect();
        pending.push((minimal(colon), shift.saturating_add(pivot[variable])));
        generators.retain(|monomial| monomial[variable] < pivot[variable]);
        generators.push(pivot);
        pending.push((generators, shift));
    }
    Ok(total)
}

fn add(sum: &mut Numerator, power: u64, coefficient: Integer) {
    let total = sum.remove(&power).unwrap_or_default() + coefficient;
    sum.extend((!total.is_zero()).then_some((power, total)));
}

/// The least degree in which the first count exceeds the second, and by how much, unless they are the same.
pub(super) fn first_excess(mut greater: Numerator, lesser: &Numerator) -> Option<(u64, Integer)> {
    lesser.iter().for_each(|(&power, coefficient)| add(&mut greater, power, -coefficient));
    greater.pop_first()
}

/// The order of the numerator's zero at 1, and its value there once `1 - t` is divided out so often. Zero has neither.
pub(super) fn at_one(numerator: &Numerator) -> Option<(usize, Integer)> {
    // These are the terms of the coefficients of the powers of `1 - t` in turn.
    let mut terms: Vec<(u64, Integer)> = numerator.clone().into_iter().collect();
    (0..numerator.len() as u64).find_map(|order| {
        let value: Integer = terms.iter().map(|term| &term.1).sum();
        for (power, term) in &mut terms {
            *term =
                -(&*term * Integer::from(power.saturating_sub(order)) / Integer::from(order + 1));
        }
        (!value.is_zero()).then_some((order as usize, value))
    })
}
