//! Equations as LaTeX, or as source code.

use bezout::bernstein::Cell;
use bezout::io::{self, Language};
use bezout::number::{Enclosure, Rational};
use bezout::poly::Polynomial;
use bezout::{Control, Result};
use clap::{Args, ValueEnum};

use crate::progress::Meter;
use crate::report::Report;
use crate::{Common, input};

#[derive(Args)]
pub(crate) struct NotationFlags {
    /// Write LaTeX, or a function that gives the value and the gradient [default: by the extension
    /// of -o, or else text]
    #[arg(long, value_enum, ignore_case = true)]
    format: Option<Format>,
    /// Where that function will be used, such as -2:2,0:1 [default: around the shape]
    #[arg(long = "box", value_name = "BOX", allow_hyphen_values = true)]
    cell: Option<Cell>,
}

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
pub(crate) enum Format {
    Text,
    Latex,
    Rust,
    C,
    Glsl,
    Python,
}

impl Format {
    /// The one that a flag names, or else the file to be written.
    pub(crate) fn chosen(flag: Option<Self>, common: &Common) -> Self {
        flag.unwrap_or_else(|| {
            match &*common.output_file().map(input::extension).unwrap_or_default() {
                "tex" => Self::Latex,
                "rs" => Self::Rust,
                "c" | "h" => Self::C,
                "glsl" | "frag" | "vert" => Self::Glsl,
                "py" => Self::Python,
                _ => Self::Text,
            }
        })
    }

    /// What begins a comment.
    pub(crate) fn marker(self) -> &'static str {
        match self {
            Self::Text | Self::Python => "#",
            Self::Latex => "%",
            Self::Rust | Self::C | Self::Glsl => "//",
        }
    }
}

pub(crate) struct Notation<'a> {
    pub(crate) format: Format,
    cell: Option<&'a Cell>,
}

impl NotationFlags {
    pub(crate) fn open<'a>(
        &self,
        common: &Common,
        meter: &'a Meter,
    ) -> Result<(Notation<'_>, Report<'a>)> {
        let format = Format::chosen(self.format, common);
        let report = Report::open_as(common, meter, format != Format::Text)?;
        Ok((Notation { format, cell: self.cell.as_ref() }, report))
    }
}

impl Notation<'_> {
    /// The equations, unless they are to be plain text. A function is meant for the box, or else
    /// for the bounds that are found, with -1 to 1 for each variable that they lack.
    pub(crate) fn source(
        &self,
        name: &str,
        polynomials: &[Polynomial],
        bounds: impl Fn() -> Vec<Enclosure>,
        control: &Control,
    ) -> Result<Option<String>> {
        let language = match self.format {
            Format::Text => return Ok(None),
            Format::Latex => {
                let equation =
                    |polynomial| format!("\\[ {} = 0 \\]\n", io::write_latex(polynomial));
                return Ok(Some(polynomials.iter().map(equation).collect()));
            }
            Format::Rust => Language::Rust,
            Format::C => Language::C,
            Format::Glsl => Language::Glsl,
            Format::Python => Language::Python,
        };
        let mut sides = self.cell.map_or_else(bounds, |cell| cell.sides().to_vec());
        if sides.is_empty() {
            crate::say(format_args!(
                "warning: `{name}` is scaled for coordinates from -1 to 1; give --box if it is for elsewhere"
            ));
        }
        let mut source = String::new();
        for (number, polynomial) in polynomials.iter().enumerate() {
            if self.cell.is_none() {
                sides.resize(
                    polynomial.ring().variables().len(),
                    Enclosure::new(-Rational::ONE, 1)?,
                );
            }
            let name =
                if polynomials.len() == 1 { name.to_owned() } else { format!("{name}_{number}") };
            source +=
                &(io::write_evaluator_with(polynomial, &name, &sides, language, control)? + "\n");
        }
        Ok(Some(source))
    }
}
