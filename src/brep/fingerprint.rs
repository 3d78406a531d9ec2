//! A short name for a set of points.

use sha2::{Digest, Sha256};

use super::Solid;

impl Solid {
    /// `v1:` and 64 hexadecimal digits, the same for equal solids on every machine. What a version
    /// stands for never changes.
    ///
    /// Version 1 is the SHA-256 of these lines, each ended by a line feed: `solid`; `v X Y Z` for
    /// each vertex, in lowest terms; and for each face `f`, then `l I J …` with the indices of each
    /// loop.
    pub fn fingerprint(&self) -> String {
        let mut hash = Sha256::new_with_prefix("solid\n");
        for vertex in self.vertices() {
            let [x, y, z] = self.point(vertex).coordinates();
            hash.update(format!("v {x} {y} {z}\n"));
        }
        for face in self.faces() {
            hash.update("f\n");
            for ring in self.loops(face) {
                hash.update("l");
                self.loop_vertices(ring)
                    .for_each(|vertex| hash.update(format!(" {}", vertex.index())));
                hash.update("\n");
            }
        }
        hash.finalize().iter().fold("v1:".to_owned(), |text, byte| text + &format!("{byte:02x}"))
    }
}
