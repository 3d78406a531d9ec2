//! Determinants and ranks of matrices of integer polynomials, from their values modulo primes.
//!
//! Both rest on [`Bounds`] for a minor. One that is known on the grid of its degrees, modulo more
//! than twice its coefficients, is known.

use std::collections::BTreeMap;
use std::ops::Range;

use super::echelon::{Echelon, eliminate};
use super::grid::Grid;
use super::{Matrix, Minor};
use crate::modular::lanes::{Failure, Lanes, MAX_TERMS, vectorized};
use crate::modular::residues::Residues;
use crate::modular::{Batches, Job, primes};
use crate::number::Integer;
use crate::poly::size;
use crate::random::Random;
use crate::{Control, Result, parallel};

/// A matrix of polynomials with integer coefficients, laid out for evaluation.
pub(super) struct IntegerMatrix {
    variables: usize,
    /// The exponents of each monomial that occurs.
    monomials: Vec<Vec<u64>>,
    /// The terms of each entry, as a range in the next two lists.
    entries: Matrix<Range<usize>>,
    term_monomials: Vec<usize>,
    coefficients: Vec<Integer>,
}

/// What no minor of some order exceeds.
pub(super) struct Bounds {
    pub(super) degrees: Vec<u64>,
    pub(super) total_degree: u64,
    pub(super) terms: u64,
    bits: u64,
}

impl Bounds {
    pub(super) fn grid_points(&self) -> u64 {
        size::monomials(&self.degrees, self.total_degree)
    }

    /// The grid, unless it or the values on it are past the limits.
    fn grid(&self) -> Result<Grid> {
        size::number(self.bits)?;
        size::polynomial(
            self.grid_points()
                .saturating_mul(4 * self.degrees.len() as u64 + size::term_bytes(8, self.bits)),
        )?;
        Ok(Grid::new(&self.degrees, self.total_degree))
    }
}

impl IntegerMatrix {
    /// `terms(row, column)` lists the coefficients and the exponents of an entry.
    pub(super) fn new<T: IntoIterator<Item = (Integer, Vec<u64>)>>(
        (rows, columns): (usize, usize),
        variables: usize,
        terms: impl Fn(usize, usize) -> T,
    ) -> Self {
        let (mut indices, mut monomials) = (BTreeMap::new(), Vec::new());
        let (mut term_monomials, mut coefficients) = (Vec::new(), Vec::new());
        let entries = Matrix::from_fn(rows, columns, |row, column| {
            let start = coefficients.len();
            for (coefficient, exponents) in terms(row, column) {
                term_monomials.push(*indices.entry(exponents).or_insert_with_key(|exponents| {
                    monomials.push(exponents.clone());
                    monomials.len() - 1
                }));
                coefficients.push(coefficient);
            }
            start..coefficients.len()
        });
        Self { variables, monomials, entries, term_monomials, coefficients }
    }

    /// Each term of a minor takes one entry from each of `order` rows, and of as many columns.
    ///
    /// The coefficients are at most the maximum on the unit torus, where Hadamard's inequality
    /// applies to the 1-norms of the entries (Goldstein and Graham, 1974).
    pub(super) fn bounds(&self, order: usize) -> Bounds {
        let (rows, columns) = self.entries.shape();
        let row_lines =
            (0..rows).map(|i| (0..columns).map(|j| self.entries[(i, j)].clone()).collect());
        let column_lines =
            (0..columns).map(|j| (0..rows).map(|i| self.entries[(i, j)].clone()).collect());
        let sides: [Vec<Vec<Range<usize>>>; 2] = [row_lines.collect(), column_lines.collect()];
        let bound =
            |of_line: &dyn Fn(&[Range<usize>]) -> u64, unit: u64, combine: fn(u64, u64) -> u64| {
                let [by_rows, by_columns] = sides.each_ref().map(|lines| {
                    let mut values: Vec<u64> = lines.iter().map(|line| of_line(line)).collect();
                    values.sort_unstable();
                    values.into_iter().rev().take(order).fold(unit, combine)
                });
                by_rows.min(by_columns)
            };
        let degree = |of_monomial: &dyn Fn(&[u64]) -> u64| {
            let of_term = |term: usize| of_monomial(&self.monomials[self.term_monomials[term]]);
            bound(
                &|line| line.iter().cloned().flatten().map(of_term).max().unwrap_or(0),
                0,
                u64::saturating_add,
            )
        };
        let squared_norm = |entry: &Range<usize>| {
            self.coefficients[entry.clone()].iter().map(Integer::abs).sum::<Integer>().pow(2)
        };
        Bounds {
            degrees: (0..self.variables)
                .map(|variable| degree(&|exponents| exponents[variable]))
                .collect(),
            total_degree: degree(&|exponents| exponents.iter().sum()),
            terms: bound(
                &|line| line.iter().map(|entry| entry.len() as u64).sum(),
                1,
                u64::saturating_mul,
            ),
            bits: bound(
                &|line| line.iter().map(squared_norm).sum::<Integer>().bits(),
                0,
                u64::saturating_add,
            )
            .div_ceil(2),
        }
    }

    /// The determinant of a square matrix: the grid of its monomials, and their coefficients.
    pub(super) fn determinant(
        &self,
        bounds: &Bounds,
        control: &Control,
    ) -> Result<(Grid, Vec<Integer>)> {
        let grid = bounds.grid()?;
        let mut residues = Residues::default();
        let job = Determinant { matrix: self, grid: &grid, control };
        for image in Batches::new().until(primes::count_for(bounds.bits + 1), &job, control)? {
            residues.extend(image);
        }
        let crt = residues.crt();
        let coefficients = (0..grid.len())
            .map(|index| control.check().map(|()| residues.lift(&crt, index)))
            .collect::<Result<_>>()?;
        Ok((grid, coefficients))
    }

    /// A minor that is not zero, and is very probably a maximal one.
    pub(super) fn likely_maximal_minor(&self, control: &Control) -> Result<Minor> {
        Ok(Batches::new()
            .until(1, &Pivots { matrix: self, grid: None, control }, control)?
            .swap_remove(0))
    }

    /// A nonzero minor above the order of `known`, given the bounds for the next order; or `None`,
    /// which proves that there is none.
    pub(super) fn larger_minor(
        &self,
        known: &Minor,
        bounds: &Bounds,
        control: &Control,
    ) -> Result<Option<Minor>> {
        let job = Pivots { matrix: self, grid: Some(&bounds.grid()?), control };
        let minors = Batches::new().until(primes::count_for(bounds.bits), &job, control)?;
        Ok(minors.into_iter().find(|minor| minor.rows.len() > known.rows.len()))
    }

    /// Eliminates at each point, and keeps what `keep` makes of it. `point(i)` is the `i`th.
    fn sweep<L: Lanes, T: Send>(
        &self,
        lanes: &L,
        count: usize,
        control: &Control,
        point: impl Fn(usize) -> Vec<L::Vector> + Sync,
        keep: impl Fn(Echelon<L>) -> T + Sync,
    ) -> Result<Vec<T>, Failure> {
        const CHUNK: usize = 64;
        let coefficients = lanes.integers(&self.coefficients);
        let chunks = parallel::try_map(count.div_ceil(CHUNK), |chunk| {
            control.check()?;
            let (mut values, mut monomials) =
                (self.entries.map(|_| lanes.zero()), lanes.zeros(self.monomials.len()));
            let at_point = |index| {
                let point = point(index);
                vectorized!(lanes, {
                    for (value, exponents) in monomials.iter_mut().zip(&self.monomials) {
                        *value = lanes.one();
                        for (&coordinate, &exponent) in
                            point.iter().zip(exponents).filter(|pair| *pair.1 > 0)
                        {
                            *value = lanes.mul(*value, lanes.pow(coordinate, exponent));
                        }
                    }
                    for (value, terms) in values.entries.iter_mut().zip(&self.entries.entries) {
                        *value = lanes.zero();
                        for start in terms.clone().step_by(MAX_TERMS) {
                            let mut sum = lanes.empty_sum();
                            for term in start..terms.end.min(start + MAX_TERMS) {
                                sum = lanes.mul_add(
                                    sum,
                                    coefficients[term],
                                    monomials[self.term_monomials[term]],
                                );
                            }
                            *value = lanes.add(*value, lanes.reduce(sum));
                        }
                    }
                },);
                eliminate(lanes, &mut values, control).map(&keep)
            };
            (chunk * CHUNK..count.min((chunk + 1) * CHUNK))
                .map(at_point)
                .collect::<Result<Vec<T>, Failure>>()
        })?;
        Ok(chunks.into_iter().flatten().collect())
    }
}

fn grid_point<L: Lanes>(lanes: &L, grid: &Grid, index: usize) -> Vec<L::Vector> {
    grid.point(index).iter().map(|&coordinate| lanes.word(coordinate.into())).collect()
}

struct Determinant<'a> {
    matrix: &'a IntegerMatrix,
    grid: &'a Grid,
    control: &'a Control,
}

impl Job for Determinant<'_> {
    type Output = Result<Residues, Failure>;

    fn run<L: Lanes>(&self, lanes: &L) -> Self::Output {
        let point = |index| grid_point(lanes, self.grid, index);
        let fractions =
            self.matrix
                .sweep(lanes, self.grid.len(), self.control, point, |found| found.determinant)?;
        let mut values: Vec<L::Vector> = fractions.iter().map(|fraction| fraction[1]).collect();
        lanes.invert_all(&mut values)?;
        vectorized!(lanes, {
            for (value, fraction) in values.iter_mut().zip(&fractions) {
                *value = lanes.mul(*value, fraction[0]);
            }
        },);
        self.grid.interpolate(lanes, &mut values, self.control)?;
        Ok(Residues::new(lanes, &values))
    }
}

/// The largest nonzero minor at any point of a grid, or at one random point.
struct Pivots<'a> {
    matrix: &'a IntegerMatrix,
    grid: Option<&'a Grid>,
    control: &'a Control,
}

impl Job for Pivots<'_> {
    type Output = Result<Minor, Failure>;

    fn run<L: Lanes>(&self, lanes: &L) -> Self::Output {
        let point = |index| match self.grid {
            Some(grid) => grid_point(lanes, grid, index),
            None => {
                let mut random = Random::new(0);
                (0..self.matrix.variables).map(|_| lanes.random(&mut random)).collect()
            }
        };
        let minors = self.matrix.sweep(
            lanes,
            self.grid.map_or(1, Grid::len),
            self.control,
            point,
            |found| found.pivots,
        )?;
        Ok(minors.into_iter().max_by_key(|minor| minor.rows.len()).unwrap_or_default())
    }
}
