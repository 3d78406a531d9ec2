//! Whether a candidate equation vanishes on a map, modulo one batch of primes.
//!
//! `F(P)` has bidegree `(dm, dn)`, so it is zero if it is at `dm + 1` values of `s`. Where the
//! denominator is free of `t` it is expanded in `t` by Horner's rule, whose intermediate results
//! are short. Otherwise `t` too runs over `dn + 1` values, and the polynomials are constants.

use super::form::Monomials;
use super::tensor_map::{TensorMap, W, X, Y, Z, slice};
use crate::modular::Job;
use crate::modular::interleaved::{Interleaved, group};
use crate::modular::lanes::{Arithmetic, Failure, Lanes, Unlucky};
use crate::modular::univariate::multiply;
use crate::number::Integer;
use crate::random::Random;
use crate::{Control, parallel};

/// Slices of the map that are worked on in step.
const N: usize = 4;

type InStep<L> = [<L as Arithmetic>::Vector; N];

pub(super) struct Substitution<'a> {
    pub(super) map: &'a TensorMap<Integer>,
    pub(super) monomials: &'a Monomials,
    pub(super) coefficients: &'a [Integer],
    pub(super) control: &'a Control,
}

/// The number of coefficients in `t` that each coordinate has.
fn lengths(map: &TensorMap<Integer>) -> [usize; 4] {
    let length = |row: &[Integer]| {
        row.iter().rposition(|coefficient| !coefficient.is_zero()).unwrap_or(0) + 1
    };
    map.coordinates
        .each_ref()
        .map(|array| array.chunks(map.degrees[1] + 1).map(length).max().unwrap_or(1))
}

impl Job for Substitution<'_> {
    type Output = Result<bool, Failure>;

    fn run<L: Lanes>(&self, lanes: &L) -> Self::Output {
        let (d, is_surface) = (self.monomials.degree(), self.map.dimension() == 3);
        let transposed = self.map.transposed();
        let cost =
            |map: &&TensorMap<Integer>| (lengths(map)[W], lengths(map)[..W].iter().sum::<usize>());
        let map = if is_surface {
            std::cmp::min_by_key(self.map, &transposed, cost)
        } else {
            &transposed
        };
        let (lengths, map) = (lengths(map), map.reduced(lanes));
        // The shortest coordinate is best innermost. A curve's outermost is z, which does not occur.
        let mut axes = [Z, X, Y];
        axes[usize::from(!is_surface)..].sort_by_key(|&axis| std::cmp::Reverse(lengths[axis]));
        let horner = Horner::new(self, axes, lanes);

        let mut random = Random::new(lanes.fields()[0].prime());
        let mut nodes = |count: usize| {
            let first = random.below(1 << 40);
            (0..count as u64).map(|k| lanes.word(first + k)).collect::<Vec<_>>()
        };
        let s_nodes = nodes(d * map.degrees[0] + 1);
        let t_nodes = nodes(if lengths[W] == 1 { 1 } else { d * map.degrees[1] + 1 });
        let field = Interleaved::<L, N>(*lanes);
        let verdicts = parallel::try_map(s_nodes.len().div_ceil(N), |index| {
            field.vectorized(
                #[inline(always)]
                || {
                    let powers = field.powers(group(&s_nodes, index), map.degrees[0] + 1);
                    let mut slices = lengths.map(|length| field.zeros(length));
                    for (array, out) in map.coordinates.iter().zip(&mut slices) {
                        slice(&field, array, &powers, out);
                    }
                    let mut points = Vec::new();
                    for &t in &t_nodes {
                        let mut point = slices.clone();
                        if lengths[W] > 1 {
                            let powers = field.powers([t; N], map.degrees[1] + 1);
                            for polynomial in &mut point {
                                *polynomial = vec![field.dot(polynomial, &powers)];
                            }
                        }
                        points.push(point);
                    }
                    let mut inverses: Vec<InStep<L>> =
                        points.iter().map(|point| point[W][0]).collect();
                    lanes.invert_all(inverses.as_flattened_mut())?;
                    let mut space = Workspace::default();
                    for (point, &inverse) in points.iter_mut().zip(&inverses) {
                        self.control.check()?;
                        for polynomial in &mut point[..W] {
                            field.scale(polynomial, inverse);
                        }
                        if !horner.vanishes(&field, axes.map(|axis| &point[axis][..]), &mut space) {
                            return Ok(false);
                        }
                    }
                    Ok::<_, Failure>(true)
                },
            )
        })?;
        Ok(verdicts.into_iter().all(|vanishes| vanishes))
    }
}

/// The coefficients of an equation in the order in which Horner's rule takes them.
struct Horner<L: Lanes> {
    degree: usize,
    /// The degree in the outer variable.
    outer_degree: usize,
    /// For each `r` and each exponent `i` of the outer variable, the `r + 1` coefficients in the
    /// inner variable that go with the exponent `d - r - i` of the middle one.
    coefficients: Vec<L::Vector>,
}

struct Workspace<V> {
    /// The powers of the inner coordinate, with the coefficients of one degree in `t` together.
    powers: Vec<V>,
    /// For each exponent of the outer variable, the sum so far.
    partial: Vec<Vec<V>>,
    power: Vec<V>,
    total: Vec<V>,
    next: Vec<V>,
}

impl<V> Default for Workspace<V> {
    fn default() -> Self {
        Self {
            powers: Vec::new(),
            partial: Vec::new(),
            power: Vec::new(),
            total: Vec::new(),
            next: Vec::new(),
        }
    }
}

impl<L: Lanes> Horner<L> {
    fn new(job: &Substitution<'_>, [outer, middle, inner]: [usize; 3], lanes: &L) -> Self {
        let degree = job.monomials.degree();
        let outer_degree = if job.map.dimension() == 3 { degree } else { 0 };
        let mut ordered = Vec::with_capacity(job.coefficients.len());
        for r in 0..=degree {
            for i in 0..=outer_degree.min(degree - r) {
                ordered.extend((0..=r).map(|k| {
                    let mut exponents = [0; 4];
                    (exponents[outer], exponents[middle], exponents[inner], exponents[W]) =
                        (i, degree - r - i, k, r - k);
                    &job.coefficients[job.monomials.index(exponents)]
                }));
            }
        }
        Self { degree, outer_degree, coefficients: lanes.integers(ordered) }
    }

    /// Whether the equation is zero at three polynomials in `t`, in every lane.
    #[inline(always)]
    fn vanishes(
        &self,
        field: &Interleaved<L, N>,
        [outer, middle, inner]: [&[InStep<L>]; 3],
        space: &mut Workspace<InStep<L>>,
    ) -> bool {
        let Workspace { powers, partial, power, total, next } = space;
        let (size, inner_degree) = (self.degree + 1, inner.len() - 1);
        powers.resize((self.degree * inner_degree + 1) * size, field.zero());
        partial.resize(self.outer_degree + 1, Vec::new());
        partial.iter_mut().chain([&mut *total, &mut *power]).for_each(Vec::clear);
        power.push(field.one());
        let mut coefficients = &self.coefficients[..];
        for r in 0..size {
            for (c, &coefficient) in power.iter().enumerate() {
                powers[c * size + r] = coefficient;
            }
            for sum_so_far in partial.iter_mut().take(size - r) {
                let (own, later) = coefficients.split_at(r + 1);
                next.clear();
                for c in 0..power.len().max(sum_so_far.len() + middle.len() - 1) {
                    let mut sum = field.add_product_term(field.empty_sum(), middle, sum_so_far, c);
                    if c < power.len() {
                        let lowest = c.div_ceil(inner_degree.max(1));
                        sum =
                            field.add_shared_dot(sum, &own[lowest..], &powers[c * size + lowest..]);
                    }
                    next.push(field.reduce(sum));
                }
                next.truncate(if r == 0 { 1 } else { next.len() });
                std::mem::swap(sum_so_far, next);
                coefficients = later;
            }
            if let Some(finished) = partial.get(self.degree - r) {
                next.clear();
                for c in 0..finished.len().max(total.len() + outer.len() - 1) {
                    let product =
                        field.reduce(field.add_product_term(field.empty_sum(), outer, total, c));
                    next.push(if c < finished.len() {
                        field.add(product, finished[c])
                    } else {
                        product
                    });
                }
                next.truncate(if r == 0 { 1 } else { next.len() });
                std::mem::swap(total, next);
            }
            multiply(field, next, power, inner);
            std::mem::swap(power, next);
        }
        total.iter().all(|&coefficient| field.is_zero(coefficient) == Ok::<_, Unlucky>(true))
    }
}
