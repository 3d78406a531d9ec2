//! A list whose keys know when they are stale, or belong to another list.

use std::ops::{Index, IndexMut};
use std::sync::atomic::{AtomicU64, Ordering};

/// A place, and the stamp of the item that was put there.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) struct Key {
    pub(super) place: usize,
    stamp: u64,
}

/// Places are not used again, so they number the items in the order of their making.
#[derive(Clone, Debug)]
pub(super) struct Arena<T>(Vec<(u64, T)>);

const REMOVED: u64 = 0;

/// No two items share a stamp, unless one is a clone of the other. No result depends on its value.
static NEXT_STAMP: AtomicU64 = AtomicU64::new(REMOVED + 1);

impl<T> Arena<T> {
    /// The place that the next item will take.
    pub(super) fn end(&self) -> usize {
        self.0.len()
    }

    pub(super) fn insert(&mut self, item: T) -> usize {
        self.0.push((NEXT_STAMP.fetch_add(1, Ordering::Relaxed), item));
        self.0.len() - 1
    }

    pub(super) fn remove(&mut self, place: usize) {
        self.0[place].0 = REMOVED;
    }

    pub(super) fn key(&self, place: usize) -> Key {
        Key { place, stamp: self.0[place].0 }
    }

    /// The place of the key's item, if that is here.
    pub(super) fn find(&self, key: Key) -> Option<usize> {
        (self.0.get(key.place)?.0 == key.stamp).then_some(key.place)
    }

    /// The places of the items that are here.
    pub(super) fn places(&self) -> impl Iterator<Item = usize> {
        (0..self.end()).filter(|&place| self.0[place].0 != REMOVED)
    }
}

impl<T> Default for Arena<T> {
    fn default() -> Self {
        Self(Vec::new())
    }
}

impl<T> Index<usize> for Arena<T> {
    type Output = T;
    fn index(&self, place: usize) -> &T {
        &self.0[place].1
    }
}

impl<T> IndexMut<usize> for Arena<T> {
    fn index_mut(&mut self, place: usize) -> &mut T {
        &mut self.0[place].1
    }
}
