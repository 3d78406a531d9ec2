//! The images of one vector of integers modulo a growing list of primes.

use super::lanes::Lanes;
use super::{Crt, PrimeField};
use crate::number::Integer;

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
        self.of(entry).all(|residue| residue == 0)
    }

    /// An entry, lifted by this vector's [`crt`](Self::crt).
    pub(crate) fn lift(&self, crt: &Crt, entry: usize) -> Integer {
        if self.is_zero(entry) { Integer::ZERO } else { crt.lift(self.of(entry)) }
    }

    fn of(&self, entry: usize) -> impl Iterator<Item = u64> {
        self.batches
            .iter()
            .flat_map(move |(width, residues)| &residues[entry * width..][..*width])
            .copied()
    }
}
