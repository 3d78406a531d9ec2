//! Weighted control points on a grid: what curves and patches have in common.

use super::RationalMap;
use crate::number::{Integer, Rational};
use crate::poly::Ring;
use crate::{Control, Error, ErrorKind, Result};

/// A control net in `D` dimensions with `P` parameters. The last parameter runs fastest.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(super) struct Net<const D: usize, const P: usize> {
    pub(super) degrees: [usize; P],
    pub(super) points: Vec<[Rational; D]>,
    pub(super) weights: Vec<Rational>,
}

impl<const D: usize, const P: usize> Net<D, P> {
    /// `counts` are the numbers of points in each direction.
    pub(super) fn new(
        counts: [usize; P],
        points: Vec<[Rational; D]>,
        degree_limit: usize,
    ) -> Result<Self> {
        if points.is_empty() {
            return Err(Error::invalid("there are no control points"));
        }
        let degrees = counts.map(|count| count - 1);
        if let Some(degree) = degrees.iter().find(|&&degree| degree > degree_limit) {
            return Err(Error::limit(format!(
                "degree {degree} is past the limit of {degree_limit}"
            )));
        }
        Ok(Self { degrees, weights: vec![Rational::ONE; points.len()], points })
    }

    pub(super) fn with_weights(self, weights: Vec<Rational>) -> Result<Self> {
        if weights.len() != self.points.len() {
            return Err(Error::invalid(format!(
                "{} weights for {} control points",
                weights.len(),
                self.points.len()
            )));
        }
        if weights.iter().all(Rational::is_zero) {
            return Err(Error::new(ErrorKind::DivisionByZero, "all the weights are zero"));
        }
        Ok(Self { weights, ..self })
    }

    /// One homogeneous coordinate of every point. Coordinate `D` is the weight.
    fn homogeneous(&self, axis: usize) -> Vec<Rational> {
        let weighted = |(point, weight): (&[Rational; D], &Rational)| {
            point.get(axis).map_or_else(|| weight.clone(), |x| x * weight)
        };
        self.points.iter().zip(&self.weights).map(weighted).collect()
    }

    /// De Casteljau's algorithm, one parameter after the other.
    pub(super) fn evaluate(&self, parameters: [Rational; P]) -> Result<[Rational; D]> {
        let coordinate = |axis| {
            let mut values = self.homogeneous(axis);
            for (parameter, &degree) in parameters.iter().zip(&self.degrees) {
                let stride = values.len() / (degree + 1);
                for _ in 0..degree {
                    values = values
                        .iter()
                        .zip(&values[stride..])
                        .map(|(a, b)| a + (b - a) * parameter)
                        .collect();
                }
            }
            values.swap_remove(0)
        };
        let inverse = coordinate(D)
            .recip()
            .map_err(|error| Error::new(error.kind(), "the denominator is zero there"))?;
        Ok(std::array::from_fn(|axis| coordinate(axis) * &inverse))
    }

    /// The map in the power basis, where the coefficient of `tᵏ` is `C(n, k)` times the `k`th
    /// forward difference.
    pub(super) fn to_map(&self, control: &Control) -> Result<RationalMap> {
        let parameters = Ring::rational(&["s", "t"][2 - P..])?;
        let mut strides = [1; P];
        (1..P).rev().for_each(|axis| strides[axis - 1] = strides[axis] * (self.degrees[axis] + 1));
        let exponent = |index: usize, axis: usize| index / strides[axis] % (self.degrees[axis] + 1);
        let polynomial = |coordinate| {
            let values = self.homogeneous(coordinate);
            let content = Rational::content(&values);
            let mut values: Vec<Integer> =
                values.iter().map(|value| value.in_units_of(&content)).collect();
            for (axis, &degree) in self.degrees.iter().enumerate() {
                for k in 1..=degree {
                    control.check()?;
                    for index in (0..values.len()).rev().filter(|&index| exponent(index, axis) >= k)
                    {
                        let difference = &values[index] - &values[index - strides[axis]];
                        values[index] = difference * (degree + 1 - k) as i64 / k as i64;
                    }
                }
            }
            parameters.collect(content, values, |index, out| {
                (0..P).for_each(|axis| out[axis] = exponent(index, axis) as u64)
            })
        };
        let homogeneous = (0..=D).map(polynomial).collect::<Result<_>>()?;
        RationalMap::from_homogeneous(Ring::rational(&["x", "y", "z"][..D])?, homogeneous, control)
    }
}
