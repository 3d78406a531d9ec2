//! A whole file in memory.

use std::fs::File;
use std::io::Read;
use std::path::Path;

use crate::{Error, Result, limits};

/// The bytes of a file.
///
/// # Errors
/// Naming the file, if it cannot be read or is past [`limits::FILE_BYTES`].
pub fn read_file(path: impl AsRef<Path>) -> Result<Vec<u8>> {
    let path = path.as_ref();
    let read = |file: File| read_sized(&file, file.metadata().map_or(0, |about| about.len()));
    File::open(path).map_err(Error::from).and_then(read).map_err(|own| own.in_file(path.display()))
}

/// The bytes of a source, to its end.
///
/// # Errors
/// If reading fails, or past [`limits::FILE_BYTES`].
pub fn read_bytes(source: impl Read) -> Result<Vec<u8>> {
    read_sized(source, 0)
}

/// Where the size is right, this allocates once.
fn read_sized(source: impl Read, expected_size: u64) -> Result<Vec<u8>> {
    check_size(expected_size)?;
    let mut bytes = Vec::new();
    bytes.try_reserve_exact(expected_size as usize).map_err(std::io::Error::from)?;
    source.take(limits::FILE_BYTES.get() + 1).read_to_end(&mut bytes)?;
    check_size(bytes.len() as u64)?;
    Ok(bytes)
}

fn check_size(size: u64) -> Result<()> {
    if size > limits::FILE_BYTES.get() {
        let mebibytes = limits::FILE_BYTES.get() >> 20;
        return Err(Error::limit(format!("the limit for a file is {mebibytes} MiB")));
    }
    Ok(())
}
