//! Greatest common divisors over the rationals, by evaluation at a large integer.
//!
//! If `ξ ≥ 2 min(‖a‖∞, ‖b‖∞) + 2`, and the polynomial whose balanced digits in base `ξ` are those
//! of `gcd(a(ξ), b(ξ))` has a primitive part that divides `a` and `b`, then that is their gcd
//! (Char, Geddes and Gonnet, "GCDHEU", 1989). The spurious factor that can spoil it is bounded
//! whatever `ξ` is, so a large enough `ξ` succeeds. Only the running time is heuristic.

use super::{Polynomial, size};
use crate::number::{Integer, Rational};
use crate::{Control, ErrorKind, Result};

impl Polynomial {
    /// The primitive gcd of two polynomials of one ring over the rationals.
    pub(crate) fn gcd(&self, other: &Self, control: &Control) -> Result<Self> {
        let (a, b) = (self.primitive_part(), other.primitive_part());
        if a.is_zero() || b.is_zero() || a == b {
            return Ok(if a.is_zero() { b } else { a });
        }
        let (degrees_a, degrees_b) = (a.degrees(), b.degrees());
        let Some(variable) = (0..degrees_a.len()).find(|&v| degrees_a[v] > 0 && degrees_b[v] > 0)
        else {
            return Ok(self.ring.one());
        };
        let mut base_bits = a.primitive_bits().min(b.primitive_bits()) + 8;
        loop {
            size::number(base_bits.saturating_mul(degrees_a[variable].max(degrees_b[variable])))?;
            let base = self.ring.element((Integer::ONE << base_bits as usize).into());
            let at_base =
                |polynomial: &Self| polynomial.horner(&[(variable, &base)], &self.ring, control);
            let (image_a, image_b) = (at_base(&a)?, at_base(&b)?);
            let content = Rational::content([&image_a.content, &image_b.content]);
            let candidate = image_a.gcd(&image_b, control)?.digits(
                content.numerator(),
                variable,
                base_bits as usize,
            )?;
            match a
                .div_exact_with(&candidate, control)
                .and_then(|_| b.div_exact_with(&candidate, control))
            {
                Err(error) if error.kind() == ErrorKind::NotDivisible => {
                    base_bits += base_bits / 2 + 1
                }
                outcome => return outcome.map(|_| candidate),
            }
        }
    }

    /// The primitive polynomial in `variable` whose coefficients are the balanced digits, in base
    /// `2^base_bits`, of `factor` times this.
    fn digits(&self, factor: &Integer, variable: usize, base_bits: usize) -> Result<Self> {
        let half = Integer::ONE << (base_bits - 1);
        let mut terms = Vec::new();
        for term in self.terms() {
            let (mut rest, mut exponents) =
                (term.primitive_coefficient() * factor, term.exponents());
            while !rest.is_zero() {
                let higher = (&rest + &half) >> base_bits;
                terms.push((rest - (&higher << base_bits), exponents.clone()));
                rest = higher;
                exponents[variable] += 1;
            }
        }
        Ok(self.ring.from_terms(terms)?.into_primitive_part())
    }
}

#[cfg(test)]
mod tests {
    use crate::Control;
    use crate::poly::Ring;

    #[test]
    fn planted_factors_come_back() {
        let ring = Ring::rational(["s", "t", "u"]).unwrap();
        let factors =
            ["s", "t^2+1", "s*t-3", "2s+3t-u/7", "s^2-256", "t+123456789012345678901234567890"];
        let product = |mask: usize| {
            let chosen = factors.iter().enumerate().filter(|(bit, _)| mask >> bit & 1 == 1);
            chosen.fold(ring.one(), |product, (_, text)| product * ring.parse(text).unwrap())
        };
        for (a, b) in (0..64).flat_map(|a| (0..64).step_by(5).map(move |b| (a, b))) {
            let gcd = (product(a) * 6).gcd(&(product(b) * product(b & !a)), &Control::new());
            assert_eq!(gcd, Ok(product(a & b).primitive_part()));
        }
    }
}
