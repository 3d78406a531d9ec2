//! The names that a function cannot have.

use super::Language;
use crate::error::quoted;
use crate::{Error, Result};

const RUST: &str = "Self abstract as async await become box break const continue crate do dyn else \
    enum extern false final fn for gen if impl in let loop macro match mod move mut override priv \
    pub ref return self static struct super trait true try type typeof unsafe unsized use virtual \
    where while yield";

const C: &str = "auto bool break case char const continue default do double else enum extern false \
    float for goto if inline int long main register restrict return short signed sizeof static \
    struct switch true typedef union unsigned void volatile while";

/// Beside those of C.
const GLSL: &str = "attribute buffer centroid class discard filter flat half highp in inout input \
    invariant layout lowp mat2 mat3 mat4 mediump out output patch precise precision sample shared \
    smooth uint uniform varying vec2 vec3 vec4";

const PYTHON: &str = "False None True and as assert async await break class continue def del elif \
    else except finally for from global if import in is lambda nonlocal not or pass raise return \
    try while with yield";

pub(super) fn require_name(name: &str, language: Language) -> Result<()> {
    let lists: &[&str] = match language {
        Language::Rust => &[RUST],
        Language::C => &[C],
        Language::Glsl => &[C, GLSL],
        Language::Python => &[PYTHON],
    };
    let is_keyword = lists.iter().flat_map(|list| list.split(' ')).any(|word| word == name);
    let is_identifier = name.starts_with(|first: char| first.is_ascii_alphabetic())
        && name.chars().all(|letter| letter.is_ascii_alphanumeric() || letter == '_');
    if is_keyword || !is_identifier {
        return Err(Error::invalid(format!("{} cannot be the name of a function", quoted(name))));
    }
    Ok(())
}
