//! The steps that the operators are made of. They check nothing.

use std::iter::successors;

use super::{Builder, Half, Loop};

impl Builder {
    pub(super) fn face_of(&self, half: usize) -> usize {
        self.loops[self.halves[half].in_loop].face
    }

    pub(super) fn is_in_ring(&self, half: usize) -> bool {
        self.faces[self.face_of(half)][0] != self.halves[half].in_loop
    }

    /// A half-edge of each loop of a face.
    pub(super) fn entries(&self, face: usize) -> impl Iterator<Item = usize> {
        self.faces[face].iter().map(|&each| self.loops[each].entry)
    }

    /// The half-edges of a loop.
    pub(super) fn cycle(&self, first: usize) -> impl Iterator<Item = usize> {
        successors(Some(first), move |&half| Some(self.halves[half].next).filter(|&h| h != first))
    }

    /// The half-edges that leave a vertex, clockwise.
    pub(super) fn fan(&self, first: usize) -> impl Iterator<Item = usize> {
        successors(Some(first), move |&half| {
            Some(self.halves[self.halves[half].twin?].next).filter(|&h| h != first)
        })
    }

    fn link(&mut self, half: usize, next: usize) {
        self.halves[half].next = next;
        self.halves[next].previous = half;
    }

    /// Joins two cycles, or parts one.
    fn exchange_successors(&mut self, a: usize, b: usize) {
        let [after_a, after_b] = [a, b].map(|half| self.halves[half].next);
        self.link(a, after_b);
        self.link(b, after_a);
    }

    /// Adds the two sides of an edge, each before a half-edge and from a vertex.
    pub(super) fn insert_edge(&mut self, sides: [(usize, usize); 2]) -> [usize; 2] {
        let [forth, back] = sides.map(|(before, start)| {
            let old = self.halves[before];
            if old.twin.is_none() {
                // It is taken now, should the other side go to the same loop.
                self.halves[before].twin = Some(before);
                return before;
            }
            let half = self.halves.insert(Half { start, ..old });
            self.link(old.previous, half);
            self.link(half, before);
            half
        });
        self.halves[forth].twin = Some(back);
        self.halves[back].twin = Some(forth);
        [forth, back]
    }

    /// Takes a half-edge out of its loop, unless it is the last, and gives what is then in its
    /// place.
    pub(super) fn unlink(&mut self, half: usize) -> usize {
        let Half { next, previous, in_loop, .. } = self.halves[half];
        if next == half {
            self.halves[half].twin = None;
        } else {
            self.link(previous, next);
            self.halves.remove(half);
        }
        self.loops[in_loop].entry = next;
        next
    }

    /// Adds an edge between two corners, and gives its side that leaves each.
    pub(super) fn connect(&mut self, corners: [usize; 2]) -> [usize; 2] {
        let [forth, back] = self.insert_edge(corners.map(|half| (half, self.halves[half].start)));
        self.exchange_successors(forth, back);
        [forth, back]
    }

    /// Undoes [`connect`](Self::connect), and gives the two corners.
    pub(super) fn disconnect(&mut self, [half, twin]: [usize; 2]) -> [usize; 2] {
        self.exchange_successors(half, twin);
        [half, twin].map(|side| self.unlink(side))
    }

    /// Makes a cycle of half-edges the whole of a loop.
    pub(super) fn assign(&mut self, entry: usize, to_loop: usize) {
        for half in self.cycle(entry).collect::<Vec<_>>() {
            self.halves[half].in_loop = to_loop;
        }
        self.loops[to_loop].entry = entry;
    }

    /// Makes a cycle of half-edges a new loop, the last of a face.
    pub(super) fn add_loop(&mut self, entry: usize, face: usize) {
        let new = self.loops.insert(Loop { face, entry });
        self.faces[face].push(new);
        self.assign(entry, new);
    }

    pub(super) fn remove_loop(&mut self, gone: usize) {
        self.faces[self.loops[gone].face].retain(|&each| each != gone);
        self.loops.remove(gone);
    }

    /// Removes a face, and makes the loops that it still has rings of another.
    pub(super) fn dissolve(&mut self, face: usize, heir: usize) {
        for ring in std::mem::take(&mut self.faces[face]) {
            self.loops[ring].face = heir;
            self.faces[heir].push(ring);
        }
        self.faces.remove(face);
    }
}
