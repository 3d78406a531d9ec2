//! The one place in the library that knows whether there are threads.

use std::ops::Range;

#[cfg(feature = "parallel")]
use rayon::prelude::*;

/// How many threads share the work.
pub(crate) fn threads() -> usize {
    #[cfg(feature = "parallel")]
    return rayon::current_num_threads();
    #[cfg(not(feature = "parallel"))]
    return 1;
}

/// `task(0), …, task(count - 1)`, in that order whatever the schedule.
pub(crate) fn map<T: Send>(count: usize, task: impl Fn(usize) -> T + Sync) -> Vec<T> {
    #[cfg(feature = "parallel")]
    if count > 1 && threads() > 1 {
        return (0..count).into_par_iter().with_max_len(1).map(&task).collect();
    }
    (0..count).map(task).collect()
}

/// Like [`map`] for tasks that can fail. The error is that of the first task to have one.
pub(crate) fn try_map<T: Send, E: Send>(
    count: usize,
    task: impl Fn(usize) -> Result<T, E> + Sync,
) -> Result<Vec<T>, E> {
    use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};
    let first_failure = AtomicUsize::new(usize::MAX);
    let run = |index| {
        (index < first_failure.load(Relaxed)).then(|| {
            task(index).inspect_err(|_| {
                first_failure.fetch_min(index, Relaxed);
            })
        })
    };
    map(count, run).into_iter().flatten().collect()
}

/// Like [`try_map`], for tasks that share working space with the others on their thread.
pub(crate) fn try_map_in<S, T: Send, E: Send>(
    count: usize,
    space: impl Fn() -> S + Sync,
    task: impl Fn(&mut S, usize) -> Result<T, E> + Sync,
) -> Result<Vec<T>, E> {
    let run = count.div_ceil(if threads() > 1 { 2 * threads() } else { 1 }).max(1);
    let runs = try_map(count.div_ceil(run), |index| {
        let mut space = space();
        (index * run..count.min((index + 1) * run))
            .map(|index| task(&mut space, index))
            .collect::<Result<Vec<T>, E>>()
    })?;
    Ok(runs.into_iter().flatten().collect())
}

/// Like [`try_map`] on consecutive runs of `0..count`, which are no shorter than `least` if they
/// can help it. The runs do not depend on the number of threads.
pub(crate) fn try_runs<T: Send, E: Send>(
    count: usize,
    least: usize,
    task: impl Fn(Range<usize>) -> Result<T, E> + Sync,
) -> Result<Vec<T>, E> {
    let run = count.div_ceil(256).max(least);
    try_map(count.div_ceil(run), |index| task(index * run..count.min((index + 1) * run)))
}

/// Runs a task on each item, such as the pieces of an output. The error is that of the first.
pub(crate) fn try_for_each<T: Send, E: Send>(
    items: Vec<T>,
    task: impl Fn(T) -> Result<(), E> + Sync,
) -> Result<(), E> {
    #[cfg(feature = "parallel")]
    if items.len() > 1 && threads() > 1 {
        return items
            .into_par_iter()
            .with_max_len(1)
            .map(&task)
            .find_first(Result::is_err)
            .unwrap_or(Ok(()));
    }
    items.into_iter().try_for_each(task)
}

#[cfg(test)]
mod tests {
    #[test]
    fn the_first_error_is_the_one_reported() {
        let result = super::try_map(1000, |i| if i % 300 == 299 { Err(i) } else { Ok(i) });
        assert_eq!(result, Err(299));
    }
}
