//! What a reader returns when it may have something to say.

use crate::Error;

/// Something that was read, and what was ignored or mended on the way.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Warned<T> {
    /// What was read.
    pub value: T,
    /// Each has its place, where that is known. A program should show them to its user.
    pub warnings: Vec<Error>,
}

impl<T> Warned<T> {
    pub(super) fn clean(value: T) -> Self {
        Self { value, warnings: Vec::new() }
    }

    /// A function of the value, with the same warnings.
    pub fn map<U>(self, function: impl FnOnce(T) -> U) -> Warned<U> {
        Warned { value: function(self.value), warnings: self.warnings }
    }
}
