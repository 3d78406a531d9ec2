//! Products, term by term in descending order, from a heap (Johnson, 1974) in which equal
//! monomials share a node (Monagan and Pearce, "Sparse polynomial division using a heap", 2011).

use super::packing::{Monomial, Packing};
use super::terms::Terms;
use super::{Domain, Polynomial, size};
use crate::number::Integer;
use crate::{Control, Result};

impl Polynomial {
    /// The product.
    ///
    /// # Errors
    /// If the rings differ, or past the [`limits`](crate::limits).
    pub fn checked_mul(&self, other: &Self) -> Result<Self> {
        self.mul_with(other, &Control::new())
    }

    /// [`checked_mul`](Self::checked_mul) under a [`Control`].
    pub fn mul_with(&self, other: &Self, control: &Control) -> Result<Self> {
        let ring = &self.ring;
        ring.require_same(&other.ring)?;
        if self.is_zero() || other.is_zero() {
            return Ok(ring.zero());
        }
        let [a, b] = [self, other].map(|factor| &factor.terms);
        size::degree(
            u128::from(self.degree().unwrap_or(0)) + u128::from(other.degree().unwrap_or(0)),
        )?;
        size::number(a.bits() + b.bits())?;
        let content = ring.domain().product(&self.content, &other.content);
        size::number(content.bits())?;

        let keys = a.greatest_keys(ring).into_iter().zip(b.greatest_keys(ring));
        let packing = ring.packing_for(keys.map(|(a, b)| u128::from(a + b)).max().unwrap_or(0))?;
        let (a, b) = (a.repacked(ring, packing), b.repacked(ring, packing));
        let (rows, columns) = if a.len() <= b.len() { (&*a, &*b) } else { (&*b, &*a) };
        let product = Product { rows, columns, packing, domain: ring.domain(), control };
        let terms = match packing.words() {
            1 => product.with_keys::<[u64; 1]>(),
            2 => product.with_keys::<[u64; 2]>(),
            _ => product.with_keys::<Monomial>(),
        }?;
        Ok(Self { ring: ring.clone(), content, terms })
    }
}

/// A monomial in the heap. Those of a known short length stay in registers.
trait HeapKey: Clone + Ord + AsRef<[u64]> {
    fn from_words(count: usize, word: impl FnMut(usize) -> u64) -> Self;
}

impl<const N: usize> HeapKey for [u64; N] {
    #[inline]
    fn from_words(_: usize, word: impl FnMut(usize) -> u64) -> Self {
        std::array::from_fn(word)
    }
}

impl HeapKey for Monomial {
    fn from_words(count: usize, word: impl FnMut(usize) -> u64) -> Self {
        (0..count).map(word).collect()
    }
}

struct Product<'a> {
    rows: &'a Terms,
    columns: &'a Terms,
    packing: &'a Packing,
    domain: Domain,
    control: &'a Control,
}

impl Product<'_> {
    fn with_keys<K: HeapKey>(&self) -> Result<Terms> {
        let words = |terms: &Terms| {
            terms.coefficients.iter().map(Integer::to_i64).collect::<Option<Vec<_>>>()
        };
        if let (Some(a), Some(b)) = (words(self.rows), words(self.columns)) {
            return self.merge::<K>(|pairs| {
                let (mut low, mut wraps) = (0_i128, 0_i64);
                for &(i, j) in pairs {
                    let product = i128::from(a[i]) * i128::from(b[j]);
                    let (next, wrapped) = low.overflowing_add(product);
                    (low, wraps) =
                        (next, if wrapped { wraps + product.signum() as i64 } else { wraps });
                }
                if wraps == 0 {
                    low.into()
                } else {
                    (Integer::from(wraps) << 128) + Integer::from(low)
                }
            });
        }
        let (a, b) = (&self.rows.coefficients, &self.columns.coefficients);
        self.merge::<K>(|pairs| {
            pairs.iter().map(|&(i, j)| &a[i] * &b[j]).reduce(|x, y| x + y).unwrap_or_default()
        })
    }

    /// Visits the products of rows and columns in descending order. `sum` gives the coefficient
    /// of those that share a monomial.
    fn merge<K: HeapKey>(&self, sum: impl Fn(&[(usize, usize)]) -> Integer) -> Result<Terms> {
        let (rows, columns, one) = (self.rows, self.columns, self.packing.one());
        let key = |i: usize, j: usize| {
            let (a, b) = (rows.monomial(i), columns.monomial(j));
            K::from_words(one.len(), |word| a[word].wrapping_add(b[word]).wrapping_sub(one[word]))
        };
        let mut product = Terms::new(self.packing);
        let mut heap = ChainedHeap::new(rows.len());
        // A product enters the heap once its neighbours above and to the left have come out.
        let mut done = vec![0; rows.len()];
        let (mut pairs, mut bytes, mut unchecked) = (Vec::new(), 0, 0);
        heap.insert(key(0, 0), 0);
        while let Some(monomial) = heap.pop_all(|row| pairs.push((row, done[row]))) {
            let coefficient = self.domain.reduce(sum(&pairs));
            let size = size::term_bytes(one.len(), coefficient.bits());
            (bytes, unchecked) = (bytes + size, unchecked + size * pairs.len() as u64);
            if unchecked > 1 << 20 {
                size::polynomial(bytes)?;
                self.control.check()?;
                unchecked = 0;
            }
            product.push(monomial.as_ref(), coefficient);
            for (i, j) in pairs.drain(..) {
                done[i] = j + 1;
                if done.get(i + 1) == Some(&j) {
                    heap.insert(key(i + 1, j), i + 1);
                }
                if j + 1 < columns.len() && (i == 0 || done[i - 1] > j + 1) {
                    heap.insert(key(i, j + 1), i);
                }
            }
        }
        Ok(product)
    }
}

/// A binary max-heap of rows. A row that meets its own key on the way up joins that node.
struct ChainedHeap<K> {
    /// Each key, with the first row of its chain.
    nodes: Vec<(K, usize)>,
    /// For each row, the next in its chain.
    next: Vec<Option<usize>>,
    /// Where the latest row went, which is where the next most often belongs.
    latest: usize,
}

impl<K: HeapKey> ChainedHeap<K> {
    fn new(rows: usize) -> Self {
        Self { nodes: Vec::new(), next: vec![None; rows], latest: 0 }
    }

    #[inline]
    fn insert(&mut self, key: K, row: usize) {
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

    /// Takes out every row that has the greatest key.
    fn pop_all(&mut self, mut visit: impl FnMut(usize)) -> Option<K> {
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
