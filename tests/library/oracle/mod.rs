//! Inspection, comparison, fingerprints, suites and the module `testing`.

mod assertions;
mod faults;
mod suites;
