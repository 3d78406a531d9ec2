//! The images of one vector of integers modulo a growing list of primes.

use super::lanes::Lanes;
use super::{Crt, PrimeField};
use crate::number::Integer;
use crate::random::Random;

/// A vector modulo some primes, out of the kernels' own forms.
#[derive(Clone, Debug, Default)]
pub(crate) struct Residues {
    fields: Vec<PrimeField>,
    /// For each batch, its width and its residues, entry by entry.
    batches: Vec<(usize, Vec<u64>)>,
}

impl Residues {
    pub(crate) fn new<L: Lanes>(lanes: &L, entries: &[L::Vector]) -> Self {
        let mut residues = Vec::with_capacity(entries.len() * L::WIDTH);
        lanes.vectorized(
            #[inline(always)]
            || {
                for &entry in entries {
                    residues.extend_from_slice(&lanes.store(entry)[..L::WIDTH]);
                }
            },
        );
        Self { fields: lanes.fields().to_vec(), batches: vec![(L::WIDTH, residues)] }
    }

    /// Takes in the same vector modulo other primes.
    pub(crate) fn extend(&mut self, other: Self) {
        self.fields.extend(other.fields);
        self.batches.extend(other.batches);
    }

    pub(crate) fn fields(&self) -> &[PrimeField] {
        &self.fields
    }

    /// The length of the vector.
    pub(crate) fn entries(&self) -> usize {
        self.batches.first().map_or(0, |(width, residues)| residues.len() / width)
    }

    pub(crate) fn crt(&self) -> Crt {
        Crt::new(&self.fields).expect("no batch is used twice")
    }

    /// Whether an entry is zero modulo every prime.
    pub(crate) fn is_zero(&self, entry: usize) -> bool {
        self.of(entry).flatten().all(|&residue| residue == 0)
    }

    /// An entry, lifted by this vector's [`crt`](Self::crt).
    pub(crate) fn lift(&self, crt: &Crt, entry: usize) -> Integer {
        let mut value = Integer::ZERO;
        self.lift_into(crt, entry, std::slice::from_mut(&mut value));
        value
    }

    /// Lifts the entries from `first` on.
    pub(crate) fn lift_into(&self, crt: &Crt, first: usize, out: &mut [Integer]) {
        let mut digits = vec![0; self.fields.len()];
        for (entry, out) in (first..).zip(out).filter(|(entry, _)| !self.is_zero(*entry)) {
            let mut places = digits.iter_mut();
            self.of(entry).for_each(|batch| {
                batch.iter().zip(&mut places).for_each(|(&residue, place)| *place = residue)
            });
            *out = crt.lift(&mut digits);
        }
    }

    /// The residues of a sum of the entries with small random weights.
    pub(crate) fn random_sum(&self, random: &mut Random) -> Vec<u64> {
        // Residues have 50 bits and weights 4, so this many products add up within a word.
        const RUN: usize = 1000;
        let weights: Vec<u64> = (0..self.entries()).map(|_| random.word() >> 60).collect();
        let lanes = self
            .batches
            .iter()
            .flat_map(|(width, residues)| (0..*width).map(move |lane| (*width, lane, residues)));
        let sum = |((width, lane, residues), field): ((usize, usize, &Vec<u64>), &PrimeField)| {
            let runs = residues.chunks(RUN * width).zip(weights.chunks(RUN));
            let sums = runs.map(|(residues, weights)| {
                residues
                    .chunks_exact(width)
                    .zip(weights)
                    .map(|(entry, weight)| entry[lane] * weight)
                    .sum()
            });
            sums.fold(0, |total, sum| field.add(total, sum))
        };
        lanes.zip(&self.fields).map(sum).collect()
    }

    fn of(&self, entry: usize) -> impl Iterator<Item = &[u64]> {
        self.batches.iter().map(move |(width, residues)| &residues[entry * width..][..*width])
    }
}
