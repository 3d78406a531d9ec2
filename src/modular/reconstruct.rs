//! Rational reconstruction: from a residue back to a small fraction.

use super::Crt;
use super::residues::Residues;
use crate::number::lehmer::Steps;
use crate::number::{Integer, Rational};
use crate::{Control, Result, parallel};

/// A residue is taken for a small integer or fraction when that leaves this many bits of the
/// modulus unused. A chance residue rarely does, and callers prove what they take.
const MARGIN_BITS: u64 = 33;

/// The fraction `n / d ≡ residue` with `|n|` and `d` at most `√((modulus - 1) / 2)`. There is at
/// most one (Wang, 1981).
pub fn rational_reconstruction(residue: &Integer, modulus: &Integer) -> Option<Rational> {
    let bound = ((modulus - 1) >> 1).isqrt()?;
    let mut euclid = Remainders::new(residue, modulus);
    while euclid.remainders[1] > bound {
        // Lehmer's steps shorten a remainder by less than a word.
        if euclid.remainders[1].bits() <= bound.bits() + 64 || !euclid.small_steps() {
            euclid.step();
        }
    }
    let Remainders { remainders: [_, numerator], cofactors: [_, denominator] } = euclid;
    let fits = denominator.abs() <= bound && numerator.gcd(&denominator).is_one();
    Rational::new(numerator, denominator).ok().filter(|_| fits)
}

/// The denominator of a fraction `≡ residue` whose two parts together are much shorter than the
/// modulus, however unequal they are. It shows as a large quotient (Monagan, 2004).
fn short_denominator(residue: &Integer, modulus: &Integer) -> Option<Integer> {
    let mut euclid = Remainders::new(residue, modulus);
    while !euclid.remainders[1].is_zero() {
        if euclid.remainders[0].bits() >= euclid.remainders[1].bits() + MARGIN_BITS {
            return Some(euclid.cofactors[1].abs());
        }
        if !euclid.small_steps() {
            euclid.step();
        }
    }
    None
}

/// The extended Euclidean algorithm: each remainder is congruent to its cofactor times the residue.
struct Remainders {
    remainders: [Integer; 2],
    cofactors: [Integer; 2],
}

impl Remainders {
    fn new(residue: &Integer, modulus: &Integer) -> Self {
        let residue = residue % modulus;
        let residue = if residue.is_negative() { residue + modulus } else { residue };
        Self { remainders: [modulus.clone(), residue], cofactors: [Integer::ZERO, Integer::ONE] }
    }

    fn step(&mut self) {
        let quotient = &self.remainders[0] / &self.remainders[1];
        for pair in [&mut self.remainders, &mut self.cofactors] {
            pair[0] -= &quotient * &pair[1];
            pair.swap(0, 1);
        }
    }

    /// Takes the steps that the leading words decide, and says whether there were any.
    fn small_steps(&mut self) -> bool {
        let [a, b] = &self.remainders;
        let Some(Steps { u, v, odd }) = Steps::decided_by_leading_word(&a.limbs(), &b.limbs())
        else {
            return false;
        };
        let signed = |cofactor: u64| if odd { -(cofactor as i64) } else { cofactor as i64 };
        for pair in [&mut self.remainders, &mut self.cofactors] {
            let [a, b] = &*pair;
            *pair = [a * signed(u[0]) - b * signed(v[0]), b * signed(v[1]) - a * signed(u[1])];
        }
        true
    }
}

/// Whether a lifted value is so far below the modulus that it is unlikely to have wrapped.
pub(crate) fn looks_settled(value: &Integer, crt: &Crt) -> bool {
    value.bits() + MARGIN_BITS <= crt.modulus().bits()
}

/// A short primitive integer vector that is, modulo each prime, a nonzero multiple of `residues`;
/// or `None` if the primes seem too few. That it is the one wanted is for the caller to prove.
///
/// `scale` is a first guess at the multiplier. It grows by the denominators that turn up, so only
/// the first entries need the double length that a fraction takes.
pub(crate) fn short_vector(
    residues: &Residues,
    mut crt: Crt,
    scale: &Integer,
    control: &Control,
) -> Result<Option<Vec<Integer>>> {
    const CHUNK: usize = 512;
    let count = residues.entries();
    if !crt.scale(scale) {
        return Ok(None);
    }
    // A few entries from everywhere find nearly all of the multiplier, or show it out of reach.
    let mut suspects: Vec<usize> = (0..count).filter(|&i| !residues.is_zero(i)).take(4).collect();
    suspects.extend((0..count).step_by(count.div_ceil(16)).chain([count - 1]));
    let mut multiplier_bits = scale.bits();
    loop {
        for &entry in &suspects {
            let value = residues.lift(&crt, entry);
            if !looks_settled(&value, &crt) {
                let Some(denominator) = short_denominator(&value, crt.modulus()) else {
                    return Ok(None);
                };
                multiplier_bits += (denominator.bits() - 1).max(1);
                if multiplier_bits > crt.modulus().bits() || !crt.scale(&denominator) {
                    return Ok(None);
                }
            }
        }
        if suspects.iter().any(|&entry| !looks_settled(&residues.lift(&crt, entry), &crt)) {
            return Ok(None);
        }
        let chunks = parallel::try_map(count.div_ceil(CHUNK), |chunk| {
            let entries = chunk * CHUNK..count.min((chunk + 1) * CHUNK);
            control
                .check()
                .map(|()| entries.map(|entry| residues.lift(&crt, entry)).collect::<Vec<_>>())
        })?;
        let mut vector: Vec<Integer> = chunks.into_iter().flatten().collect();
        suspects = (0..count).filter(|&entry| !looks_settled(&vector[entry], &crt)).collect();
        if suspects.is_empty() {
            // The content divides the multiplier, which is a unit modulo every prime.
            let content = Integer::gcd_of(vector.iter().rev().take(2).chain(&vector));
            if !content.is_one() {
                vector.iter_mut().for_each(|entry| *entry /= &content);
            }
            return Ok(Some(vector));
        }
    }
}
