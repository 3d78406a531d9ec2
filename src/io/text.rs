//! Bytes to text, for every reader.

use std::io::Read;

use crate::{Error, Result, limits};

/// Reads a text file as people save them.
///
/// It may be UTF-8, with or without a byte-order mark, or UTF-16 with one. A final Ctrl-Z is
/// dropped. Bytes in a legacy encoding become U+FFFD, so they may stand in comments; anywhere else
/// the parsers name them.
///
/// # Errors
/// If reading fails, if the bytes are not such text, or past [`limits::FILE_BYTES`].
pub fn read_text(mut source: impl Read) -> Result<String> {
    // The first bytes tell a file that is not text, however long it is.
    let mut bytes = Vec::with_capacity(4096);
    source.by_ref().take(4096).read_to_end(&mut bytes)?;
    let utf16: Option<fn([u8; 2]) -> u16> = match bytes[..] {
        [0xff, 0xfe, 0, 0, ..] | [0, 0, 0xfe, 0xff, ..] => {
            return Err(Error::syntax("the file is UTF-32; save it as UTF-8"));
        }
        [0xff, 0xfe, ..] => Some(u16::from_le_bytes),
        [0xfe, 0xff, ..] => Some(u16::from_be_bytes),
        _ if bytes.contains(&0) => {
            return Err(Error::syntax(
                "the file is binary, or UTF-16 with no byte-order mark; save it as UTF-8 text",
            ));
        }
        _ => None,
    };
    source.take(limits::FILE_BYTES).read_to_end(&mut bytes)?;
    if bytes.len() as u64 > limits::FILE_BYTES {
        return Err(Error::limit(format!(
            "the limit for a file is {} MiB",
            limits::FILE_BYTES >> 20
        )));
    }
    let mut text = match (utf16, bytes.as_chunks()) {
        (None, _) => String::from_utf8(bytes)
            .unwrap_or_else(|error| String::from_utf8_lossy(error.as_bytes()).into_owned()),
        (Some(unit), (pairs, [])) => {
            let characters = char::decode_utf16(pairs.iter().map(|&pair| unit(pair)));
            characters.map(|character| character.unwrap_or(char::REPLACEMENT_CHARACTER)).collect()
        }
        (Some(_), _) => {
            return Err(Error::syntax("the file is cut short in the middle of a UTF-16 character"));
        }
    };
    if let Some(before) = text.trim_end().strip_suffix('\u{1a}') {
        text.truncate(before.len());
    }
    if text.starts_with('\u{feff}') {
        text.remove(0);
    }
    Ok(text)
}
