//! Running a job on one batch of primes after another, several batches at a time.

use super::lanes::Failure;
use super::{Job, Kernel};
use crate::{Control, Result, parallel};

/// A place in the sequence of primes. No batch is handed out twice.
pub(crate) struct Batches {
    kernel: Kernel,
    used: usize,
}

impl Batches {
    pub(crate) fn new() -> Self {
        Self::on(Kernel::current())
    }

    pub(crate) fn on(kernel: Kernel) -> Self {
        Self { kernel, used: 0 }
    }

    /// Runs the job on at least this many new primes. An unlucky batch gives `None`.
    pub(crate) fn attempt<T: Send>(
        &mut self,
        primes: usize,
        job: &impl Job<Output = Result<T, Failure>>,
        control: &Control,
    ) -> Result<Vec<Option<T>>> {
        let (first, count) = (self.used, primes.div_ceil(self.kernel.width()));
        self.used += count;
        let outcomes = parallel::try_map(count, |index| {
            control.check()?;
            match self.kernel.run(&self.kernel.batch(first + index)?, job) {
                Ok(output) => Ok(Some(output)),
                Err(Failure::Unlucky) => Ok(None),
                Err(Failure::Fatal(error)) => Err(error),
            }
        });
        control.report("primes", self.used * self.kernel.width());
        outcomes
    }

    /// Runs the job until it has succeeded on at least this many new primes.
    pub(crate) fn until<T: Send>(
        &mut self,
        primes: usize,
        job: &impl Job<Output = Result<T, Failure>>,
        control: &Control,
    ) -> Result<Vec<T>> {
        let mut outputs = Vec::new();
        while let missing @ 1.. = primes.saturating_sub(outputs.len() * self.kernel.width()) {
            outputs.extend(self.attempt(missing, job, control)?.into_iter().flatten());
        }
        Ok(outputs)
    }

    /// How many primes to add when those so far were too few, and nobody knows how many it takes.
    /// Growth by a fraction keeps the cost of finding that out in proportion.
    pub(crate) fn increment(&self) -> usize {
        let used = self.used * self.kernel.width();
        let fraction = if parallel::threads() > 1 { used / 4 } else { used / 8 };
        (fraction - fraction % self.kernel.width()).max(4)
    }
}
