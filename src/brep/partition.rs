//! Disjoint sets, and items grouped by a small key.

use std::ops::Index;

/// Sets of indices, each named by its least member.
#[derive(Debug, Default)]
pub(super) struct Partition(Vec<u32>);

impl Partition {
    pub(super) fn new(count: usize) -> Self {
        Self((0..count as u32).collect())
    }

    pub(super) fn clear(&mut self) {
        self.0.clear();
    }

    /// Adds an index, in a set of its own.
    #[inline]
    pub(super) fn push(&mut self) -> u32 {
        self.0.push(self.0.len() as u32);
        self.0.len() as u32 - 1
    }

    #[inline]
    pub(super) fn find(&mut self, mut index: u32) -> u32 {
        while self.0[index as usize] != index {
            let grandparent = self.0[self.0[index as usize] as usize];
            self.0[index as usize] = grandparent;
            index = grandparent;
        }
        index
    }

    #[inline]
    pub(super) fn join(&mut self, a: u32, b: u32) {
        let (a, b) = (self.find(a), self.find(b));
        self.0[a.max(b) as usize] = a.min(b);
    }

    /// Numbers the sets in the order of their names. Gives the count, and the number of each index.
    /// The partition has to be cleared before it is used again.
    pub(super) fn number(&mut self) -> (usize, &[u32]) {
        let mut count = 0;
        for index in 0..self.0.len() {
            // A parent comes before its children, so it has its number already.
            let parent = self.0[index] as usize;
            self.0[index] = if parent == index { count } else { self.0[parent] };
            count += u32::from(parent == index);
        }
        (count as usize, &self.0)
    }

    /// The numbers that [`number`](Self::number) has given.
    pub(super) fn into_numbers(self) -> Vec<u32> {
        self.0
    }

    /// The members of each set.
    pub(super) fn into_sets(mut self) -> Groups<u32> {
        let (count, numbers) = self.number();
        Groups::new(count, numbers.iter().copied().zip(0..))
    }
}

/// Items sorted by key, and otherwise in the order that they came in.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub(super) struct Groups<T> {
    items: Vec<T>,
    starts: Vec<u32>,
}

impl<T: Copy + Default> Groups<T> {
    /// A counting sort of items whose keys are below `count`.
    #[inline]
    pub(super) fn new(count: usize, keyed: impl Iterator<Item = (u32, T)> + Clone) -> Self {
        let mut starts = vec![0; count + 2];
        keyed.clone().for_each(|(key, _)| starts[key as usize + 2] += 1);
        (2..count + 2).for_each(|key| starts[key] += starts[key - 1]);
        let mut items = vec![T::default(); starts[count + 1] as usize];
        keyed.for_each(|(key, item)| {
            let place = &mut starts[key as usize + 1];
            items[*place as usize] = item;
            *place += 1;
        });
        starts.pop();
        Self { items, starts }
    }
}

impl<T> Groups<T> {
    pub(super) fn len(&self) -> usize {
        self.starts.len().saturating_sub(1)
    }

    pub(super) fn iter(&self) -> impl ExactSizeIterator<Item = &[T]> + Clone {
        (0..self.len()).map(|key| &self[key])
    }

    #[inline]
    pub(super) fn get_mut(&mut self, key: usize) -> &mut [T] {
        &mut self.items[self.starts[key] as usize..self.starts[key + 1] as usize]
    }
}

impl<T> Index<usize> for Groups<T> {
    type Output = [T];

    #[inline]
    fn index(&self, key: usize) -> &[T] {
        &self.items[self.starts[key] as usize..self.starts[key + 1] as usize]
    }
}
