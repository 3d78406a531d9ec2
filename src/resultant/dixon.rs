//! Dixon's matrix (1908), for any number of variables (Kapur, Saxena and Yang, 1994).

use std::collections::BTreeSet;

use super::check_matrix_size;
use crate::matrix::{Matrix, Method};
use crate::poly::{Order, Polynomial, Ring};
use crate::{Control, Error, Result};

/// The Dixon matrix of `n + 1` polynomials in `n` variables `x₁, …, xₙ`.
///
/// Row `k` of an `n + 1` by `n + 1` array holds the polynomials with `x₁, …, xₖ` replaced by new
/// variables `α₁, …, αₖ`. Its determinant over `∏ (xᵢ - αᵢ)` is the Dixon polynomial, whose
/// coefficients make this matrix: a row for each monomial in `α` that occurs and a column for each
/// in `x`. As in Berchtold's thesis, `αₙ` runs fastest down the rows and `x₁` along the columns. At a
/// common root, the values of the column monomials form a null vector.
///
/// Three general polynomials of bidegree `(m, n)` give a square matrix of order `2mn`, whose
/// determinant is their resultant.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct DixonMatrix {
    pub(super) matrix: Matrix<Polynomial>,
    pub(super) ring: Ring,
    row_monomials: Vec<Vec<u64>>,
    column_monomials: Vec<Vec<u64>>,
}

impl DixonMatrix {
    /// The matrix that eliminates `variables` from `polynomials`.
    ///
    /// # Errors
    /// Unless there is one more polynomial than variables, all of one ring that has those; or past
    /// the [`limits`](crate::limits).
    pub fn new(polynomials: &[Polynomial], variables: &[&str]) -> Result<Self> {
        Self::new_with(polynomials, variables, &Control::new())
    }

    /// [`new`](Self::new) under a [`Control`].
    pub fn new_with(
        polynomials: &[Polynomial],
        variables: &[&str],
        control: &Control,
    ) -> Result<Self> {
        let n = variables.len();
        if polynomials.len() != n + 1 {
            return Err(Error::invalid(format!(
                "to eliminate {n} variables takes {} polynomials, not {}",
                n + 1,
                polynomials.len()
            )));
        }
        let ring = polynomials[0].ring();
        polynomials.iter().try_for_each(|polynomial| ring.require_same(polynomial.ring()))?;
        let originals =
            variables.iter().map(|name| ring.index_of(name)).collect::<Result<Vec<_>>>()?;
        if originals.iter().collect::<BTreeSet<_>>().len() < n {
            return Err(Error::invalid("a variable to eliminate is listed twice"));
        }
        let degrees = polynomials.iter().map(Polynomial::degrees);
        let greatest = degrees
            .flat_map(|degrees| originals.iter().map(move |&v| degrees[v]))
            .max()
            .unwrap_or(0);
        check_matrix_size(greatest, greatest)?;

        let count = ring.variables().len();
        let groups: Vec<usize> =
            (count..count + n).chain(originals.iter().rev().copied()).collect();
        let coefficients =
            dixon_polynomial(polynomials, &originals, control)?.coefficients_in(&groups);
        let labels = |side: usize| -> Vec<Vec<u64>> {
            coefficients
                .keys()
                .map(|key| key[side * n..][..n].to_vec())
                .collect::<BTreeSet<_>>()
                .into_iter()
                .collect()
        };
        let (row_monomials, mut column_monomials) = (labels(0), labels(1));
        check_matrix_size(row_monomials.len() as u64, column_monomials.len() as u64)?;
        let mut matrix =
            Matrix::from_fn(row_monomials.len(), column_monomials.len(), |_, _| ring.zero());
        for (key, coefficient) in &coefficients {
            let place = |labels: &[Vec<u64>], label: &[u64]| {
                labels.partition_point(|other| other[..] < *label)
            };
            matrix[(place(&row_monomials, &key[..n]), place(&column_monomials, &key[n..]))] =
                coefficient.to_ring(ring)?;
        }
        column_monomials.iter_mut().for_each(|exponents| exponents.reverse());
        Ok(Self { matrix, ring: ring.clone(), row_monomials, column_monomials })
    }

    /// The entries, which lie in the polynomials' ring and are free of the eliminated variables.
    pub fn matrix(&self) -> &Matrix<Polynomial> {
        &self.matrix
    }

    /// The exponents of `α₁, …, αₙ` for each row.
    pub fn row_monomials(&self) -> &[Vec<u64>] {
        &self.row_monomials
    }

    /// The exponents of `x₁, …, xₙ` for each column.
    pub fn column_monomials(&self) -> &[Vec<u64>] {
        &self.column_monomials
    }
}

/// The Dixon polynomial, in a ring that has the new variables after the old ones.
fn dixon_polynomial(
    polynomials: &[Polynomial],
    originals: &[usize],
    control: &Control,
) -> Result<Polynomial> {
    let old = polynomials[0].ring();
    // Longer than every old name, so that none is taken.
    let stem = "a".repeat(old.variables().iter().map(String::len).max().unwrap_or(0));
    let copies: Vec<String> = (0..originals.len()).map(|k| format!("{stem}{k}")).collect();
    let ring = Ring::new(old.domain(), old.variables().iter().chain(&copies), Order::Lex)?;

    // Subtracting each row from the next lets the division be done first, entry by entry.
    let mut current = polynomials
        .iter()
        .map(|polynomial| polynomial.to_ring(&ring))
        .collect::<Result<Vec<_>>>()?;
    let mut rows = Vec::new();
    for (&original, copy) in originals.iter().zip(&copies) {
        let copy = ring.variable(copy)?;
        let difference = ring.variable(&ring.variables()[original])?.checked_sub(&copy)?;
        let mut row = Vec::new();
        for polynomial in &mut current {
            let replaced = polynomial.horner(&[(original, &copy)], &ring, control)?;
            row.push(polynomial.checked_sub(&replaced)?.div_exact_with(&difference, control)?);
            *polynomial = replaced;
        }
        rows.push(row);
    }
    rows.push(current);
    expand_by_minors(&rows, &ring, control)
}

/// A determinant with no division, from the minors of the first rows (Gentleman and Johnson,
/// 1976). The order is small here and the entries sparse, which is where this wins.
fn expand_by_minors(
    rows: &[Vec<Polynomial>],
    ring: &Ring,
    control: &Control,
) -> Result<Polynomial> {
    let mut minors = std::collections::BTreeMap::from([(Vec::<usize>::new(), ring.one())]);
    for row in rows {
        check_matrix_size(minors.len() as u64, row.len() as u64)?;
        for (columns, minor) in std::mem::take(&mut minors) {
            control.check()?;
            for (column, entry) in row.iter().enumerate().filter(|pair| !pair.1.is_zero()) {
                let Err(place) = columns.binary_search(&column) else { continue };
                let term = minor.mul_with(entry, control)?;
                let term = if (columns.len() - place) % 2 == 1 { -term } else { term };
                let sum = minors
                    .entry([&columns[..place], &[column], &columns[place..]].concat())
                    .or_insert_with(|| ring.zero());
                *sum = sum.checked_add(&term)?;
            }
        }
    }
    Ok(minors.into_values().next().unwrap_or_else(|| ring.zero()))
}

/// The determinant of the [`DixonMatrix`]. It vanishes wherever the polynomials have a common root
/// at which some column monomial does not.
///
/// # Errors
/// If the matrix is singular or not square, in which case [`kapur`](super::kapur) applies; and as
/// for [`DixonMatrix::new`].
pub fn dixon(polynomials: &[Polynomial], variables: &[&str]) -> Result<Polynomial> {
    dixon_with(polynomials, variables, &Control::new())
}

/// [`dixon`] under a [`Control`].
pub fn dixon_with(
    polynomials: &[Polynomial],
    variables: &[&str],
    control: &Control,
) -> Result<Polynomial> {
    let matrix = DixonMatrix::new_with(polynomials, variables, control)?.matrix;
    let (rows, columns) = matrix.shape();
    if rows != columns {
        return Err(Error::invalid(format!(
            "the Dixon matrix is {rows} by {columns}, so it has no determinant; use `kapur`"
        )));
    }
    let determinant =
        (rows > 0).then(|| matrix.determinant_with(Method::Automatic, control)).transpose()?;
    determinant
        .filter(|value| !value.is_zero())
        .ok_or_else(|| Error::invalid("the Dixon matrix is singular; use `kapur`"))
}
