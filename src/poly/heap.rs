//! A heap of products of monomials (Johnson, 1974), in which equal ones share a node (Monagan and
//! Pearce, "Sparse polynomial division using a heap", 2011).

use super::packing::Monomial;

/// A monomial in the heap. Those of a known short length stay in registers, and may end in spare
/// zeros.
pub(crate) trait HeapKey: Clone + Ord + AsRef<[u64]> {
    fn from_words(count: usize, word: impl FnMut(usize) -> u64) -> Self;

    /// The product of two monomials, which their packing holds.
    #[inline]
    fn product(a: &[u64], b: &[u64], one: &[u64]) -> Self {
        Self::from_words(one.len(), |word| a[word].wrapping_add(b[word]).wrapping_sub(one[word]))
    }
}

impl<const N: usize> HeapKey for [u64; N] {
    #[inline]
    fn from_words(count: usize, mut word: impl FnMut(usize) -> u64) -> Self {
        std::array::from_fn(|k| if N == 1 || k < count { word(k) } else { 0 })
    }
}

impl HeapKey for Monomial {
    fn from_words(count: usize, word: impl FnMut(usize) -> u64) -> Self {
        (0..count).map(word).collect()
    }
}

/// A binary max-heap of rows. A row that meets its own key on the way up joins that node.
pub(super) struct ChainedHeap<K> {
    /// Each key, with the first row of its chain.
    nodes: Vec<(K, usize)>,
    /// For each row, the next in its chain.
    next: Vec<Option<usize>>,
    /// Where the latest row went, which is where the next most often belongs.
    latest: usize,
}

impl<K: HeapKey> ChainedHeap<K> {
    pub(super) fn new(rows: usize) -> Self {
        Self { nodes: Vec::new(), next: vec![None; rows], latest: 0 }
    }

    #[inline]
    pub(super) fn insert(&mut self, key: K, row: usize) {
        if self.nodes.get(self.latest).is_some_and(|node| node.0 == key) {
            return self.join(self.latest, row);
        }
        let mut place = self.nodes.len();
        while place > 0 && self.nodes[(place - 1) / 2].0 <= key {
            place = (place - 1) / 2;
            if self.nodes[place].0 == key {
                return self.join(place, row);
            }
        }
        let mut hole = self.nodes.len();
        self.nodes.push((key, row));
        while hole > place {
            self.nodes.swap(hole, (hole - 1) / 2);
            hole = (hole - 1) / 2;
        }
        (self.next[row], self.latest) = (None, place);
    }

    #[inline]
    fn join(&mut self, place: usize, row: usize) {
        self.next[row] = Some(std::mem::replace(&mut self.nodes[place].1, row));
        self.latest = place;
    }

    pub(super) fn peek(&self) -> Option<&K> {
        self.nodes.first().map(|node| &node.0)
    }

    /// Takes out every row that has the greatest key.
    pub(super) fn pop_all(&mut self, mut visit: impl FnMut(usize)) -> Option<K> {
        let greatest = self.nodes.first()?.0.clone();
        while self.nodes.first().is_some_and(|node| node.0 == greatest) {
            let (_, first) = self.nodes.swap_remove(0);
            std::iter::successors(Some(first), |&row| self.next[row]).for_each(&mut visit);
            let mut parent = 0;
            while let Some(left) = self.nodes.get(2 * parent + 1) {
                let go_right = self.nodes.get(2 * parent + 2).is_some_and(|right| right.0 > left.0);
                let child = 2 * parent + 1 + usize::from(go_right);
                if self.nodes[child].0 <= self.nodes[parent].0 {
                    break;
                }
                self.nodes.swap(parent, child);
                parent = child;
            }
        }
        Some(greatest)
    }
}
