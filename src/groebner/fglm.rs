//! Changing the order of a basis whose quotient is finite, by linear algebra in it (Faugère,
//! Gianni, Lazard and Mora, 1993).

use std::collections::BTreeMap;

use hashbrown::HashMap;

use super::f4::residues;
use super::monomial::{Exponents, divides, leading};
use crate::modular::PrimeField;
use crate::number::Integer;
use crate::poly::{Polynomial, Ring};
use crate::{Control, Result};

/// A reduced basis, ascending. Each polynomial has a term for its leading monomial, and one,
/// perhaps zero, for each standard monomial below it, descending.
pub(super) struct Converted {
    /// Ascending.
    standard: Vec<Exponents>,
    pub(super) leads: Vec<Exponents>,
    pub(super) residues: Vec<Vec<u64>>,
}

impl Converted {
    /// One of the polynomials, with other coefficients.
    pub(super) fn polynomial(
        &self,
        ring: &Ring,
        place: usize,
        coefficients: Vec<Integer>,
    ) -> Result<Polynomial> {
        let last = coefficients.len() - 1;
        let exponents = |k: usize, out: &mut [u64]| {
            out.copy_from_slice(if k == 0 { &self.leads[place] } else { &self.standard[last - k] })
        };
        ring.collect(1.into(), coefficients, exponents).map(Polynomial::into_primitive_part)
    }
}

/// The quotient modulo a prime, as vectors over its standard monomials.
struct Quotient<'a> {
    field: PrimeField,
    standard: &'a [Exponents],
    places: HashMap<&'a [u64], usize>,
    leads: Vec<Exponents>,
    /// The normal forms of other monomials, as they have been needed.
    forms: HashMap<Exponents, Vec<u64>>,
    control: &'a Control,
}

fn times(monomial: &[u64], variable: usize) -> Exponents {
    let mut product = monomial.to_vec();
    product[variable] += 1;
    product
}

impl<'a> Quotient<'a> {
    fn new(
        basis: &[Polynomial],
        standard: &'a [Exponents],
        field: PrimeField,
        control: &'a Control,
    ) -> Self {
        let places: HashMap<&[u64], usize> = standard.iter().map(Vec::as_slice).zip(0..).collect();
        let form = |polynomial: &Polynomial| {
            let (residues, mut form) = (residues(polynomial, &field), vec![0; standard.len()]);
            let scale =
                field.neg(field.inverse(residues[0]).expect("the prime keeps the leading terms"));
            for (term, &residue) in polynomial.terms().zip(&residues).skip(1) {
                form[places[&term.exponents()[..]]] = field.mul(residue, scale);
            }
            (leading(polynomial), form)
        };
        let forms = basis.iter().map(form).collect();
        Self { field, standard, places, leads: basis.iter().map(leading).collect(), forms, control }
    }

    /// The monomials whose forms a product needs and that are not yet known.
    fn lacking(&self, vector: &[u64], variable: usize) -> Vec<Exponents> {
        let products = vector
            .iter()
            .zip(self.standard)
            .filter(|term| *term.0 != 0)
            .map(|term| times(term.1, variable));
        products
            .filter(|product| {
                !self.places.contains_key(&product[..]) && !self.forms.contains_key(product)
            })
            .collect()
    }

    fn known_product(&self, vector: &[u64], variable: usize) -> Vec<u64> {
        let (mut product, mut factors, mut forms) = (vec![0; vector.len()], Vec::new(), Vec::new());
        for (&coefficient, monomial) in vector.iter().zip(self.standard).filter(|term| *term.0 != 0)
        {
            let monomial = times(monomial, variable);
            match self.places.get(&monomial[..]) {
                Some(&place) => product[place] = coefficient,
                None => {
                    factors.push(coefficient);
                    forms.push(&self.forms[&monomial][..]);
                }
            }
        }
        add_combination(&self.field, &mut product, &factors, &forms);
        product
    }

    fn product(&mut self, vector: &[u64], variable: usize) -> Result<Vec<u64>> {
        // A monomial of the border that leads no polynomial is a variable times a lesser one of the
        // border.
        let mut pending = self.lacking(vector, variable);
        while let Some(monomial) = pending.pop() {
            self.control.check()?;
            if self.forms.contains_key(&monomial) {
                continue;
            }
            let lead = self
                .leads
                .iter()
                .find(|lead| divides(lead, &monomial))
                .expect("it is not standard");
            let variable = (0..lead.len())
                .rfind(|&v| monomial[v] > lead[v])
                .expect("it is no leading monomial");
            let mut lesser = monomial.clone();
            lesser[variable] -= 1;
            let lacking = self
                .forms
                .get(&lesser)
                .map_or_else(|| vec![lesser.clone()], |form| self.lacking(form, variable));
            if lacking.is_empty() {
                self.forms.insert(monomial, self.known_product(&self.forms[&lesser], variable));
            } else {
                pending.push(monomial);
                pending.extend(lacking);
            }
        }
        Ok(self.known_product(vector, variable))
    }
}

/// `target += Σ factor · row`. A row may be short.
fn add_combination(field: &PrimeField, target: &mut [u64], factors: &[u64], rows: &[&[u64]]) {
    let mut sums: Vec<u128> = target.iter().map(|&entry| entry.into()).collect();
    let run = (u128::MAX / u128::from(field.prime()).pow(2) - 1).min(1 << 20) as usize;
    for (factors, rows) in factors.chunks(run).zip(rows.chunks(run)) {
        for (&factor, row) in factors.iter().zip(rows).filter(|pair| *pair.0 != 0) {
            sums.iter_mut()
                .zip(*row)
                .for_each(|(sum, &entry)| *sum += u128::from(factor) * u128::from(entry));
        }
        sums.iter_mut().for_each(|sum| *sum = field.reduce_wide(*sum).into());
    }
    target.iter_mut().zip(sums).for_each(|(entry, sum)| *entry = sum as u64);
}

/// The basis in the order of `target`, of the polynomials that are free of some variables. `basis`
/// is reduced, is not that of the unit ideal, and has these standard monomials, 1 first.
pub(super) fn convert(
    basis: &[Polynomial],
    standard: &[Exponents],
    target: &Ring,
    eliminated: &[usize],
    field: PrimeField,
    control: &Control,
) -> Result<Converted> {
    let (mut quotient, dimension) =
        (Quotient::new(basis, standard, field, control), standard.len());
    let mut found = Converted { standard: Vec::new(), leads: Vec::new(), residues: Vec::new() };
    // Each row is a vector that is 1 at its pivot and 0 at the earlier ones, and then what it is
    // made of. `corners` holds the earlier rows' entries at each pivot.
    let (mut vectors, mut rows, mut corners) =
        (Vec::<Vec<u64>>::new(), Vec::<Vec<u64>>::new(), Vec::<(usize, Vec<u64>)>::new());
    let mut candidates = BTreeMap::from([(Vec::new(), (standard[0].clone(), None))]);
    while let Some((_, (monomial, parent))) = candidates.pop_first() {
        if found.leads.iter().any(|lead| divides(lead, &monomial)) {
            continue;
        }
        control.spend(2 * (dimension * (rows.len() + 100)) as u64)?;
        let vector = match parent {
            Some((parent, variable)) => quotient.product(&vectors[parent as usize], variable)?,
            None => (0..dimension).map(|place| u64::from(place == 0)).collect(),
        };
        let mut factors = Vec::with_capacity(rows.len());
        for (pivot, earlier) in &corners {
            factors
                .push(field.neg(field.add(vector[*pivot], field.dot(factors.iter().zip(earlier)))));
        }
        let mut row = [&vector[..], &vec![0; rows.len()], &[1]].concat();
        add_combination(
            &field,
            &mut row,
            &factors,
            &rows.iter().map(Vec::as_slice).collect::<Vec<_>>(),
        );
        let Some((pivot, scale)) = row[..dimension]
            .iter()
            .enumerate()
            .find_map(|(place, &entry)| Some((place, field.inverse(entry)?)))
        else {
            found.leads.push(monomial);
            found.residues.push(row[dimension..].iter().rev().copied().collect());
            continue;
        };
        for variable in (0..monomial.len()).filter(|variable| !eliminated.contains(variable)) {
            let product = times(&monomial, variable);
            candidates
                .entry(target.sort_key(&product))
                .or_insert((product, Some((rows.len() as u32, variable))));
        }
        corners.push((pivot, rows.iter().map(|row| row[pivot]).collect()));
        rows.push(row.into_iter().map(|entry| field.mul(entry, scale)).collect());
        vectors.push(vector);
        found.standard.push(monomial);
    }
    Ok(found)
}
