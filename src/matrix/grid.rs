//! Interpolation in several variables on a box cut by a simplex.
//!
//! The monomials within a degree in each variable and a total degree form a lower set. The points
//! with those exponents as coordinates then determine a polynomial, and Newton's method works on
//! them one axis at a time.

use crate::Control;
use crate::modular::lanes::{Failure, Lanes, vectorized};

pub(super) struct Grid {
    dimension: usize,
    /// The coordinates of each point in turn.
    coordinates: Vec<u32>,
    count: usize,
    /// The greatest coordinate.
    longest: usize,
}

impl Grid {
    pub(super) fn new(degrees: &[u64], total: u64) -> Self {
        let longest = degrees.iter().max().map_or(0, |&degree| degree.min(total) as usize);
        let mut grid =
            Self { dimension: degrees.len(), coordinates: Vec::new(), count: 0, longest };
        let (mut point, mut sum) = (vec![0_u32; degrees.len()], 0);
        loop {
            grid.coordinates.extend(&point);
            grid.count += 1;
            let mut axis = degrees.len();
            loop {
                let Some(next) = axis.checked_sub(1) else { return grid };
                axis = next;
                if u64::from(point[axis]) < degrees[axis] && sum < total {
                    (point[axis], sum) = (point[axis] + 1, sum + 1);
                    break;
                }
                sum -= u64::from(std::mem::take(&mut point[axis]));
            }
        }
    }

    pub(super) fn len(&self) -> usize {
        self.count
    }

    pub(super) fn point(&self, index: usize) -> &[u32] {
        &self.coordinates[index * self.dimension..][..self.dimension]
    }

    /// Replaces the value at each point by the coefficient of the monomial with its exponents.
    pub(super) fn interpolate<L: Lanes>(
        &self,
        lanes: &L,
        values: &mut [L::Vector],
        control: &Control,
    ) -> Result<(), Failure> {
        let nodes: Vec<L::Vector> =
            (0..=self.longest).map(|node| lanes.word(node as u64)).collect();
        let mut inverse_factorials = vec![lanes.one()];
        for k in 1..=self.longest {
            inverse_factorials.push(lanes.mul(inverse_factorials[k - 1], nodes[k]));
        }
        lanes.invert_all(&mut inverse_factorials)?;

        // All divided differences must be taken before any axis leaves Newton's basis.
        self.for_each_line(
            |line| {
                vectorized!(lanes, {
                    for start in 1..line.len() {
                        for pair in line[start - 1..].windows(2).rev() {
                            values[pair[1]] = lanes.sub(values[pair[1]], values[pair[0]]);
                        }
                    }
                    for (&index, &factor) in line.iter().zip(&inverse_factorials) {
                        values[index] = lanes.mul(values[index], factor);
                    }
                },)
            },
            control,
        )?;
        self.for_each_line(
            |line| {
                vectorized!(lanes, {
                    for start in (1..line.len() - 1).rev() {
                        for pair in line[start..].windows(2) {
                            values[pair[0]] = lanes
                                .sub(values[pair[0]], lanes.mul(nodes[start], values[pair[1]]));
                        }
                    }
                },)
            },
            control,
        )
    }

    /// Visits the points of every line parallel to an axis, in ascending order, axis by axis.
    fn for_each_line(
        &self,
        mut visit: impl FnMut(&[usize]),
        control: &Control,
    ) -> Result<(), Failure> {
        for axis in 0..self.dimension {
            let mut order: Vec<usize> = (0..self.count).collect();
            order
                .sort_by_key(|&index| (&self.point(index)[..axis], &self.point(index)[axis + 1..]));
            for line in
                order.chunk_by(|_, &next| self.point(next)[axis] > 0).filter(|line| line.len() > 1)
            {
                control.check()?;
                visit(line);
            }
        }
        Ok(())
    }
}
