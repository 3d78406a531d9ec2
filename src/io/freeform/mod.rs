//! The curves and surfaces of Wavefront's OBJ files.

mod basis;
mod element;
mod reader;
mod statements;

use super::Warned;
use crate::freeform::{NurbsCurve, NurbsSurface, Parametric, Piece};
use crate::{Control, Result};

/// A curve or a surface of an OBJ file. Its u is the first parameter.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum FreeForm {
    /// From `curv`.
    Curve(NurbsCurve<3>),
    /// From `surf`.
    Surface(NurbsSurface),
}

impl Parametric for FreeForm {
    fn pieces(&self) -> Vec<Piece> {
        match self {
            Self::Curve(curve) => curve.pieces(),
            Self::Surface(surface) => surface.pieces(),
        }
    }
}

/// Reads the free-form geometry of an OBJ file.
///
/// All five kinds of basis are read, rational or not, and so are the cubic statements of version
/// 2.11. Decimals are exact. Shapes come in the order of the file, each cut down to the range that
/// its statement gives. There is a warning for each kind of thing that is left out, such as
/// trimming curves.
///
/// ```
/// use bezout::io::{FreeForm, parse_free_form};
///
/// let file = parse_free_form("
///     v 1 0 0 1
///     v 1 1 0 1
///     v 0 1 0 2
///     cstype rat bezier
///     deg 2
///     curv 0 1 1 2 3
///     parm u 0 1
///     end")?;
/// let FreeForm::Curve(arc) = &file.value[0] else { panic!("it is a curve") };
/// assert_eq!(arc.implicitize()?[0].to_string(), "x^2 + y^2 - 1, z");
/// # Ok::<(), bezout::Error>(())
/// ```
///
/// # Errors
/// With the line: knots out of order, a wrong number of control points, a denominator that
/// vanishes in the domain, a statement that is malformed or missing, or a degree or a number past
/// the [`limits`](crate::limits).
pub fn parse_free_form(text: &str) -> Result<Warned<Vec<FreeForm>>> {
    parse_free_form_with(text, &Control::new())
}

/// [`parse_free_form`] under a [`Control`].
///
/// # Errors
/// As for [`parse_free_form`], or if the control stops it.
pub fn parse_free_form_with(text: &str, control: &Control) -> Result<Warned<Vec<FreeForm>>> {
    let mut reader = reader::Reader::default();
    for words in statements::statements(text) {
        control.check()?;
        reader.read(words[0], &words[1..])?;
    }
    reader.require_ended()?;
    let mut shapes = Vec::new();
    for element in std::mem::take(&mut reader.elements) {
        control.check()?;
        let (shape, is_cut) = element
            .build(&reader.vertices, control)
            .map_err(|error| element.keyword.place(error))?;
        if is_cut {
            reader.skip("the range is cut down to the domain of the knots", element.keyword);
        }
        shapes.push(shape);
    }
    let warning = |(why, first, count): (&str, statements::Word<'_>, usize)| match count {
        1 => first.error(why),
        _ => first.error(format!("{why} (here, and {} more)", count - 1)),
    };
    Ok(Warned { value: shapes, warnings: reader.skipped.into_iter().map(warning).collect() })
}

/// Whether the bytes of an OBJ file hold a curve or a surface, and no face.
pub fn is_free_form(bytes: &[u8]) -> bool {
    let Ok(text) = super::text::as_utf8(bytes) else { return false };
    let starts = memchr::memchr2_iter(b'\n', b'\r', &text).chain([0]);
    let first_word = |start: usize| {
        text[start..].split(u8::is_ascii_whitespace).take(64).find(|word| !word.is_empty())
    };
    let mut found = false;
    for word in starts.filter_map(first_word) {
        if word.eq_ignore_ascii_case(b"f") {
            return false;
        }
        let keywords = ["curv", "surf", "bsp", "bzp", "cdc", "cdp"];
        found |=
            word.len() > 2 && keywords.iter().any(|key| word.eq_ignore_ascii_case(key.as_bytes()));
    }
    found
}
