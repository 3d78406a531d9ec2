//! Bézout's matrix, by Cayley's method.

use super::check_matrix_size;
use crate::matrix::{Matrix, Method};
use crate::poly::Polynomial;
use crate::{Control, Result};

/// The symmetric matrix whose entry `(i, j)` is the coefficient of `tⁱ uʲ` in
/// `(f(t) g(u) - f(u) g(t)) / (t - u)`. Its order is the greater of the two degrees in `t`.
///
/// # Errors
/// If the rings differ or lack the variable, or past the [`limits`](crate::limits).
pub fn bezout_matrix(f: &Polynomial, g: &Polynomial, variable: &str) -> Result<Matrix<Polynomial>> {
    let [f, g] = coefficient_lists(f, g, variable)?;
    matrix(&f, &g, &Control::new())
}

/// The resultant `Res(f, g) = lc(f)^deg(g) · ∏ g(r)`, over the roots `r` of `f`.
///
/// It is 0 if either polynomial is, and otherwise 1 if neither has the variable.
/// Errors as for [`bezout_matrix`].
pub fn bezout(f: &Polynomial, g: &Polynomial, variable: &str) -> Result<Polynomial> {
    bezout_with(f, g, variable, &Control::new())
}

/// [`bezout`] under a [`Control`].
pub fn bezout_with(
    f: &Polynomial,
    g: &Polynomial,
    variable: &str,
    control: &Control,
) -> Result<Polynomial> {
    let [a, b] = coefficient_lists(f, g, variable)?;
    if f.is_zero() || g.is_zero() {
        return Ok(f.ring().zero());
    }
    let (high, low) = if a.len() >= b.len() { (&a, &b) } else { (&b, &a) };
    let (n, m) = (high.len() - 1, low.len() - 1);
    if m == 0 {
        return low[0].pow_with(n as u64, control);
    }
    // The determinant is (-1)^(n(n-1)/2) lc(high)^(n-m) Res(high, low).
    let determinant = matrix(high, low, control)?.determinant_with(Method::Automatic, control)?;
    let resultant =
        determinant.div_exact_with(&high[n].pow_with((n - m) as u64, control)?, control)?;
    let swaps = n * (n - 1) / 2 + if a.len() >= b.len() { 0 } else { m * n };
    Ok(if swaps % 2 == 1 { -resultant } else { resultant })
}

/// The coefficients of each in the variable, constant term first. Zero has the one coefficient 0.
fn coefficient_lists(
    f: &Polynomial,
    g: &Polynomial,
    variable: &str,
) -> Result<[Vec<Polynomial>; 2]> {
    f.ring().require_same(g.ring())?;
    let index = f.ring().index_of(variable)?;
    let order = f.degrees()[index].max(g.degrees()[index]);
    check_matrix_size(order, order)?;
    Ok([f, g].map(|polynomial| {
        let mut list = vec![f.ring().zero(); polynomial.degrees()[index] as usize + 1];
        for (exponent, coefficient) in polynomial.coefficients_in(&[index]) {
            list[exponent[0] as usize] = coefficient;
        }
        list
    }))
}

/// `B(i, j) = B(i + 1, j - 1) + f[i + 1] g[j] - f[j] g[i + 1]`.
fn matrix(f: &[Polynomial], g: &[Polynomial], control: &Control) -> Result<Matrix<Polynomial>> {
    let (order, zero) = (f.len().max(g.len()) - 1, f[0].ring().zero());
    let product =
        |i: usize, j: usize| f.get(i).unwrap_or(&zero).mul_with(g.get(j).unwrap_or(&zero), control);
    let mut matrix = Matrix::from_fn(order, order, |_, _| zero.clone());
    for i in (0..order).rev() {
        control.check()?;
        for j in 0..=i {
            let carried = if j > 0 && i + 1 < order { &matrix[(i + 1, j - 1)] } else { &zero };
            matrix[(i, j)] =
                carried.checked_add(&product(i + 1, j)?.checked_sub(&product(j, i + 1)?)?)?;
            matrix[(j, i)] = matrix[(i, j)].clone();
        }
    }
    Ok(matrix)
}
