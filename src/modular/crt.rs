//! Chinese remaindering.

use smallvec::SmallVec;

use super::PrimeField;
use crate::number::Integer;
use crate::number::limbs::{self, Limbs};
use crate::{Error, Result};

/// Primes are combined in groups of this many, which bounds the tables at a square of this size.
const GROUP: usize = 256;

/// The Chinese remainder theorem for a list of primes, prepared for many integers.
#[derive(Clone, Debug)]
pub struct Crt {
    fields: Vec<PrimeField>,
    /// For each prime `p`, the inverse of `modulus / p`.
    weights: Vec<u64>,
    groups: Vec<Group>,
    modulus: Integer,
}

/// Lagrange's formula for a few primes with product `m`, on limbs.
#[derive(Clone, Debug)]
struct Group {
    modulus: Integer,
    /// The product of the groups before this one.
    earlier: Integer,
    half_modulus: Limbs,
    /// `-m` in two's complement, one limb longer than `m`.
    negated_modulus: Limbs,
    /// Row `k` holds limb `k` of each `m / p`.
    cofactors: Vec<u64>,
    /// `⌊2^64 · 2^bits(p) / 2p⌋` and `bits(p) - 1`, to estimate quotients by.
    reciprocals: Vec<(u64, u32)>,
}

impl Crt {
    /// Prepares for these primes.
    ///
    /// # Errors
    /// If a prime is there twice.
    pub fn new(fields: &[PrimeField]) -> Result<Self> {
        let (mut groups, mut modulus) = (Vec::new(), Integer::ONE);
        for chunk in fields.chunks(GROUP) {
            let group = Group::new(chunk, modulus.clone());
            modulus *= &group.modulus;
            groups.push(group);
        }
        let weight = |(index, field): (usize, &PrimeField)| {
            let others = fields[..index].iter().chain(&fields[index + 1..]);
            let cofactor = others.fold(1, |product, other| field.mul(product, other.prime()));
            field.inverse(cofactor).ok_or_else(|| {
                Error::invalid(format!("the prime {} is there twice", field.prime()))
            })
        };
        let weights = fields.iter().enumerate().map(weight).collect::<Result<_>>()?;
        Ok(Self { fields: fields.to_vec(), weights, groups, modulus })
    }

    /// The product of the primes.
    pub fn modulus(&self) -> &Integer {
        &self.modulus
    }

    /// The integer `x` with these residues and `-modulus < 2x ≤ modulus`.
    ///
    /// # Errors
    /// Unless there is one residue for each prime.
    pub fn combine(&self, residues: &[u64]) -> Result<Integer> {
        if residues.len() != self.fields.len() {
            return Err(Error::invalid(format!(
                "{} residues for {} primes",
                residues.len(),
                self.fields.len()
            )));
        }
        Ok(self.lift(residues.iter().copied()))
    }

    /// Multiplies all later results by `factor`, for free. It says whether `factor` is a unit.
    pub(crate) fn scale(&mut self, factor: &Integer) -> bool {
        for (weight, field) in self.weights.iter_mut().zip(&self.fields) {
            *weight = field.mul(*weight, field.integer(factor));
        }
        !self.weights.contains(&0)
    }

    /// [`combine`](Self::combine), for residues that are known to be as many as the primes.
    pub(crate) fn lift(&self, residues: impl Iterator<Item = u64>) -> Integer {
        let mut digits: SmallVec<[u64; 32]> = SmallVec::from_slice(&self.weights);
        residues
            .enumerate()
            .for_each(|(i, residue)| digits[i] = self.fields[i].mul(digits[i], residue));
        if let [only] = &self.groups[..] {
            return only.lift(&digits);
        }
        let step = |sum: Integer, (group, digits): (&Group, &[u64])| {
            sum * &group.modulus + group.lift(digits) * &group.earlier
        };
        let value =
            self.groups.iter().zip(digits.chunks(GROUP)).fold(Integer::ZERO, step) % &self.modulus;
        match &value * 2 {
            twice if twice > self.modulus => value - &self.modulus,
            twice if twice <= -&self.modulus => value + &self.modulus,
            _ => value,
        }
    }
}

impl Group {
    fn new(fields: &[PrimeField], earlier: Integer) -> Self {
        let primes = || fields.iter().map(|field| Integer::from(field.prime()));
        let modulus: Integer = primes().product();
        let mut negated_modulus = modulus.limbs();
        let mut cofactors = vec![0; negated_modulus.len() * fields.len()];
        for (index, prime) in primes().enumerate() {
            for (k, &limb) in (&modulus / prime).limbs().iter().enumerate() {
                cofactors[k * fields.len() + index] = limb;
            }
        }
        negated_modulus.push(0);
        limbs::negate(&mut negated_modulus);
        let reciprocal = |field: &PrimeField| {
            let shift = field.prime().ilog2();
            ((((1_u128 << (64 + shift)) - 1) / u128::from(field.prime())) as u64, shift)
        };
        let reciprocals = fields.iter().map(reciprocal).collect();
        Self {
            half_modulus: (&modulus >> 1).limbs(),
            modulus,
            earlier,
            negated_modulus,
            cofactors,
            reciprocals,
        }
    }

    /// `Σ digits[i] · m / pᵢ`, reduced into `(-m/2, m/2]`.
    fn lift(&self, digits: &[u64]) -> Integer {
        let mut sum: SmallVec<[u64; 32]> = SmallVec::with_capacity(self.negated_modulus.len());
        let mut column = 0_u128;
        for row in self.cofactors.chunks_exact(digits.len()) {
            let mut overflows = 0;
            for (&limb, &digit) in row.iter().zip(digits) {
                let (next, overflow) = column.overflowing_add(u128::from(limb) * u128::from(digit));
                (column, overflows) = (next, overflows + u64::from(overflow));
            }
            sum.push(column as u64);
            column = (column >> 64) | (u128::from(overflows) << 64);
        }
        sum.push(column as u64);

        // The sum is m Σ digitᵢ/pᵢ. This estimate of the nearest multiple is right or one short.
        let fraction = |(&digit, &(reciprocal, shift)): (&u64, &(u64, u32))| {
            (u128::from(digit) * u128::from(reciprocal)) >> shift
        };
        let estimate =
            digits.iter().zip(&self.reciprocals).map(fraction).sum::<u128>() + (1 << 63) - 1;
        limbs::add_multiple(&mut sum, &self.negated_modulus, (estimate >> 64) as u64);
        let is_negative = |sum: &[u64]| sum[sum.len() - 1] >> 63 == 1;
        if !is_negative(&sum) && limbs::compare(limbs::trimmed(&sum), &self.half_modulus).is_gt() {
            limbs::add_multiple(&mut sum, &self.negated_modulus, 1);
        }
        let negative = is_negative(&sum);
        if negative {
            limbs::negate(&mut sum);
        }
        Integer::from_limbs(negative, &sum)
    }
}
