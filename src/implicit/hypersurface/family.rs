//! Where a shape meets every line of a family.
//!
//! In the plane the lines are `x = a w`; in space, `x = a w, z = b y`. A point on one is known by
//! `α = y / w`. The family is described by three polynomials in `s` whose coefficients are
//! polynomials in `a` and `b`: the points are `α = A / B` at the roots of `R`.
//!
//! For a surface, with `f = X - a W` and `g = Z - b Y`, `R` is the resultant of `f` and `g` in `t`
//! without its fixed factor, whose roots are the base points. `A` and `B` are the determinants of
//! the rows `tⁱ f`, `tⁱ g` (`i < n - 1`) and a last row `Y` or `W`. At a common root `t₀` the
//! cofactors of that row are proportional to the powers of `t₀`, so `A / B = Y(t₀) / W(t₀)`. Where
//! `B` is invertible modulo `R`, each root of `R` is therefore a true point of the surface.

use super::fibre::Fibre;
use super::sample::sample;
use super::tensor_map::TensorMap;
use crate::modular::euclid::Euclid;
use crate::modular::interleaved::{Interleaved, group};
use crate::modular::interpolate::Interpolator;
use crate::modular::lanes::{Arithmetic, Failure, Lanes, Unlucky};
use crate::modular::univariate::{Monic, derivative, trim};
use crate::random::Random;
use crate::{Control, parallel};

#[derive(Clone, Copy)]
pub(super) struct Line<L: Lanes> {
    /// `a` and `b`.
    pub(super) place: [L::Vector; 2],
    /// How many of the lowest coefficients of its section are not needed, and may be left zero.
    pub(super) spared: usize,
}

pub(super) struct Family<L: Lanes> {
    /// The exponents of `a` and `b`, ascending by the greater of the two.
    monomials: Vec<[usize; 2]>,
    /// `R`, `A` and `B`: for each power of `s`, the coefficients of the first few monomials.
    polynomials: [Vec<Vec<L::Vector>>; 3],
}

impl<L: Lanes> Family<L> {
    pub(super) fn of_curve(lanes: &L, map: &TensorMap<L::Vector>) -> Self {
        let [x, y, _, w] = &map.coordinates;
        let r = x.iter().zip(w).map(|(&x, &w)| vec![x, lanes.neg(w)]).collect();
        let [a, b] = [y, w]
            .map(|coordinate| coordinate.iter().map(|&coefficient| vec![coefficient]).collect());
        Self { monomials: vec![[0, 0], [1, 0]], polynomials: [r, a, b] }
    }

    pub(super) fn of_surface(
        lanes: &L,
        map: &TensorMap<L::Vector>,
        random: &mut Random,
        control: &Control,
    ) -> Result<Self, Failure> {
        let nodes = [map.degrees[1] + 1; 2].map(|count| lanes.randoms(count, random));
        Self::through(lanes, map, nodes, random, control)
    }

    /// The [`distinct_points`](Self::distinct_points) of a random line on a surface, for a small part
    /// of the cost of the whole family.
    pub(super) fn probe(
        lanes: &L,
        map: &TensorMap<L::Vector>,
        random: &mut Random,
        control: &Control,
    ) -> Result<usize, Failure> {
        let nodes = [2; 2].map(|count| lanes.randoms(count, random));
        let line = Line { place: [nodes[0][0], nodes[1][0]], spared: 0 };
        Self::through(lanes, map, nodes, random, control)?.distinct_points(lanes, line, control)
    }

    /// Interpolates the three polynomials from their values on a square grid of lines. They are
    /// right on those lines, and on all if there are `n + 1` nodes each way.
    fn through(
        lanes: &L,
        map: &TensorMap<L::Vector>,
        [a, b]: [Vec<L::Vector>; 2],
        random: &mut Random,
        control: &Control,
    ) -> Result<Self, Failure> {
        let ([m, n], side) = (map.degrees, a.len());
        let nodes = [a, b, lanes.randoms(2 * m * n + 1, random)];
        let interpolators = Interpolator::for_each(lanes, &nodes.each_ref().map(Vec::as_slice))?;
        let samples = sample(lanes, map, &nodes, control)?;
        let arrays = parallel::try_map(3, |which| {
            let [a, b, s] = [0, 1, 2].map(|axis| &interpolators[axis]);
            control
                .check()
                .map(|()| a.rotate(lanes, &b.rotate(lanes, &s.rotate(lanes, &samples[which]))))
        })?;

        let mut monomials: Vec<[usize; 2]> =
            (0..side).flat_map(|i| (0..side).map(move |j| [i, j])).collect();
        monomials.sort_by_key(|&[i, j]| i.max(j));
        // A and B have degree n - 1 in each of f and g, unless that is 0.
        let smaller =
            if n > 1 { (n.min(side).pow(2), (2 * n - 1) * m + 1) } else { (4, 2 * m + 1) };
        let shapes = [(monomials.len(), nodes[2].len()), smaller, smaller];
        let polynomials = std::array::from_fn(|which| {
            let (terms, length) = shapes[which];
            let coefficient = |k| {
                monomials[..terms]
                    .iter()
                    .map(|&[i, j]| arrays[which][(i * side + j) * nodes[2].len() + k])
                    .collect()
            };
            (0..length).map(coefficient).collect()
        });
        let mut family = Self { monomials, polynomials };
        family.remove_base_points(lanes, random)?;
        Ok(family)
    }

    /// Divides `R` by what two random lines have in common, roots at infinity included.
    fn remove_base_points(&mut self, lanes: &L, random: &mut Random) -> Result<(), Unlucky> {
        let r = &mut self.polynomials[0];
        let [mut first, second] = [(); 2].map(|()| {
            let weights = lanes.randoms(self.monomials.len(), random);
            r.iter()
                .map(|terms| {
                    lanes.vectorized(
                        #[inline(always)]
                        || lanes.dot(terms, &weights),
                    )
                })
                .collect::<Vec<_>>()
        });
        trim(lanes, &mut first)?;
        r.truncate(first.len());
        let (mut modulus, mut euclid, mut remainder) =
            (Monic::with_room(r.len()), Euclid::with_room(r.len()), Vec::new());
        let inverse = lanes.inverse(*first.last().ok_or(Unlucky)?)?;
        lanes.vectorized(
            #[inline(always)]
            || {
                modulus.set(lanes, &first, inverse);
                modulus.remainder(lanes, &mut remainder, &second);
            },
        );
        let fixed = euclid.gcd(lanes, &modulus, &remainder)?;
        if fixed.len() == 1 {
            return Ok(());
        }
        let inverse = lanes.inverse(fixed[fixed.len() - 1])?;
        lanes.vectorized(
            #[inline(always)]
            || {
                modulus.set(lanes, fixed, inverse);
                for term in 0..self.monomials.len() {
                    let column: Vec<L::Vector> = r.iter().map(|terms| terms[term]).collect();
                    modulus.remainder(lanes, &mut remainder, &column);
                    r.iter_mut()
                        .zip(&modulus.quotient)
                        .for_each(|(terms, &quotient)| terms[term] = quotient);
                }
            },
        );
        r.truncate(modulus.quotient.len());
        Ok(())
    }

    /// The degree of `R`: how many parameter values a general line has.
    pub(super) fn roots(&self) -> usize {
        self.polynomials[0].len() - 1
    }

    /// The number of distinct points in which this line meets the shape.
    pub(super) fn distinct_points(
        &self,
        lanes: &L,
        line: Line<L>,
        control: &Control,
    ) -> Result<usize, Failure> {
        if self.roots() == 0 {
            return Err(Failure::Unlucky);
        }
        let polynomial = self.sections(lanes, &[line], self.roots(), control)?;
        let mut modulus = Monic::with_room(self.roots());
        modulus.set(lanes, &polynomial, lanes.one());
        let repeated = Euclid::with_room(self.roots())
            .gcd(lanes, &modulus, &derivative(lanes, &polynomial))?
            .len()
            - 1;
        Ok(self.roots() - repeated)
    }

    /// For each line in turn the monic polynomial of this degree, constant term first, whose roots
    /// are its points. The degree must divide the number of [`roots`](Self::roots).
    pub(super) fn sections(
        &self,
        lanes: &L,
        lines: &[Line<L>],
        degree: usize,
        control: &Control,
    ) -> Result<Vec<L::Vector>, Failure> {
        match L::IN_STEP {
            2 => self.sections_in_step::<2>(lanes, lines, degree, control),
            _ => self.sections_in_step::<4>(lanes, lines, degree, control),
        }
    }

    fn sections_in_step<const IN_STEP: usize>(
        &self,
        lanes: &L,
        lines: &[Line<L>],
        degree: usize,
        control: &Control,
    ) -> Result<Vec<L::Vector>, Failure> {
        let counting = lanes.words((0..self.roots()).map(|k| k as u64 + 1));
        let mut newton_factors =
            lanes.words((0..degree).map(|k| ((k + 1) * self.roots() / degree) as u64));
        lanes.invert_all(&mut newton_factors)?;
        let in_step = |values: &[L::Vector]| values.iter().map(|&value| [value; IN_STEP]).collect();

        // A task is long enough to hide its two inversions, and short enough to share out.
        let per_task = IN_STEP * ((1 << 13) / self.roots().pow(2)).max(4);
        let mut output = lanes.zeros(lines.len() * (degree + 1));
        let tasks = lines.chunks(per_task).zip(output.chunks_mut(per_task * (degree + 1)));
        parallel::try_for_each(tasks.collect(), |(lines, output)| {
            let mut fibre = Fibre::new(in_step(&counting), in_step(&newton_factors));
            lanes.vectorized(
                #[inline(always)]
                || self.solve_lines(lanes, &mut fibre, lines, output, control),
            )
        })?;
        Ok(output)
    }

    #[inline(always)]
    fn solve_lines<const IN_STEP: usize>(
        &self,
        lanes: &L,
        fibre: &mut Fibre<Interleaved<L, IN_STEP>>,
        lines: &[Line<L>],
        output: &mut [L::Vector],
        control: &Control,
    ) -> Result<(), Failure> {
        let (field, length) = (Interleaved::<L, IN_STEP>(*lanes), output.len() / lines.len());
        let (groups, terms) = (lines.len().div_ceil(IN_STEP), self.monomials.len());
        let mut monomials = field.zeros(groups * terms);
        let mut powers = [(); 2].map(|()| field.zeros(self.monomials[terms - 1][0] + 1));
        let mut leading = field.zeros(groups);
        for (index, values) in monomials.chunks_mut(terms).enumerate() {
            let in_step: [Line<L>; IN_STEP] = group(lines, index);
            for (axis, powers) in powers.iter_mut().enumerate() {
                field.fill_powers(powers, in_step.map(|line| line.place[axis]));
            }
            for (value, &[i, j]) in values.iter_mut().zip(&self.monomials) {
                *value = field.mul(powers[0][i], powers[1][j]);
            }
            leading[index] = field.shared_dot(&self.polynomials[0][self.roots()], values);
        }
        lanes.invert_all(leading.as_flattened_mut())?;

        let mut on_line =
            self.polynomials.each_ref().map(|polynomial| field.zeros(polynomial.len()));
        let (mut scaled, mut scales) = (field.zeros(groups * length), field.zeros(groups));
        for (index, values) in monomials.chunks(terms).enumerate() {
            control.check()?;
            for (coefficients, polynomial) in on_line.iter_mut().zip(&self.polynomials) {
                for (coefficient, terms) in coefficients.iter_mut().zip(polynomial) {
                    *coefficient = field.shared_dot(terms, values);
                }
            }
            let needed = length
                - lines[index * IN_STEP..]
                    .iter()
                    .take(IN_STEP)
                    .map(|line| line.spared)
                    .min()
                    .unwrap_or(0);
            scales[index] = fibre.solve(
                &field,
                &on_line,
                leading[index],
                &mut scaled[index * length..][..needed],
            )?;
        }
        lanes.invert_all(scales.as_flattened_mut())?;

        let mut corrections = field.zeros(length);
        for (index, output) in output.chunks_mut(IN_STEP * length).enumerate() {
            field.fill_powers(&mut corrections, scales[index]);
            for (k, &correction) in corrections.iter().enumerate() {
                let coefficients = field.mul(scaled[index * length + k], correction);
                for (polynomial, coefficient) in output.chunks_mut(length).zip(coefficients) {
                    polynomial[length - 1 - k] = coefficient;
                }
            }
        }
        Ok(())
    }
}
