//! The shape of one matrix of F4, with no numbers in it.

use std::ops::Range;

/// A multiple of a polynomial. It has that polynomial's coefficients, in these columns.
#[derive(Clone)]
pub(super) struct Row {
    pub(super) polynomial: usize,
    pub(super) entries: Range<usize>,
}

/// Columns that have a pivot come first and the others after, each in descending order of their
/// monomials.
#[derive(Default)]
pub(super) struct Matrix {
    pub(super) entries: Vec<u32>,
    /// The monic row that leads with each of the first columns.
    pub(super) pivots: Vec<Row>,
    /// The rows to reduce.
    pub(super) rows: Vec<Row>,
    pub(super) columns: usize,
}

impl Matrix {
    pub(super) fn columns_of(&self, row: &Row) -> &[u32] {
        &self.entries[row.entries.clone()]
    }

    /// Whether rows will fill up as they are reduced, so that nothing is lost by mixing them first.
    pub(super) fn is_dense(&self) -> bool {
        40 * self.entries.len()
            >= (self.pivots.len() + self.rows.len()) * (self.columns - self.pivots.len())
    }

    /// Just some of the rows, and the pivots that they need. The later columns keep their order and
    /// their number.
    pub(super) fn pruned(&self, rows: &[usize]) -> Self {
        let mut is_needed = vec![false; self.columns];
        for row in rows {
            self.columns_of(&self.rows[*row])
                .iter()
                .for_each(|&column| is_needed[column as usize] = true);
        }
        for (column, pivot) in self.pivots.iter().enumerate() {
            if is_needed[column] {
                self.columns_of(pivot).iter().for_each(|&column| is_needed[column as usize] = true);
            }
        }
        is_needed[self.pivots.len()..].fill(true);
        let mut columns = 0;
        let numbers: Vec<u32> = is_needed
            .iter()
            .map(|&is_needed| {
                columns += u32::from(is_needed);
                columns.wrapping_sub(1)
            })
            .collect();
        let mut entries = Vec::new();
        let mut copy = |row: &Row| {
            let start = entries.len();
            entries.extend(self.columns_of(row).iter().map(|&column| numbers[column as usize]));
            Row { polynomial: row.polynomial, entries: start..entries.len() }
        };
        let pivots = self
            .pivots
            .iter()
            .zip(&is_needed)
            .filter(|pair| *pair.1)
            .map(|pair| copy(pair.0))
            .collect();
        let rows = rows.iter().map(|&row| copy(&self.rows[row])).collect();
        Self { entries, pivots, rows, columns: columns as usize }
    }
}
