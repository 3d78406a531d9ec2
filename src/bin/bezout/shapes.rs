//! Commands on parametric curves and surfaces.

use std::io::Write;

use bezout::freeform::{BezierPatch, RationalMap};
use bezout::implicit::Implicit;
use bezout::{Control, Error, ErrorKind, Result, io};
use clap::Args;
use serde::Serialize;

use crate::input::{Input, Source};
use crate::report::{Entry, PolynomialJson, Report, size};

#[derive(Args)]
#[command(after_help = "\
Examples:
  bezout implicitize patches.bpt --summary
  bezout implicitize patches.bpt --patch 3 -o equation.txt
  bezout implicitize -e 'x = s*t, y = s, z = t^2'")]
pub(crate) struct Implicitize {
    #[command(flatten)]
    pub(crate) input: Input,
    /// Only the shape with this number, counted from 0
    #[arg(long, value_name = "N", allow_negative_numbers = true)]
    patch: Option<usize>,
    /// The coordinates, greatest first [default: alphabetical]
    #[arg(long, value_name = "NAMES", value_delimiter = ',')]
    vars: Vec<String>,
}

enum Shape {
    Patch(BezierPatch),
    Map(RationalMap),
}

impl Implicitize {
    pub(crate) fn run(&self, report: Report<'_>, control: &Control) -> Result<()> {
        let source = joined(self.input.sources()?);
        let shapes = read_shapes(&source, control).map_err(|error| error.in_file(&source.name))?;
        if shapes.is_empty() {
            crate::say(format_args!("warning: {}: it holds no patches", source.name));
        }
        let (first, count) = self.patch.map_or((0, shapes.len()), |number| (number, 1));
        if let Some(number) = self.patch.filter(|&number| number >= shapes.len()) {
            let cause =
                format!("there is no patch {number}: it has {}, numbered from 0", shapes.len());
            return Err(Error::new(ErrorKind::Invalid, cause).in_file(&source.name));
        }
        report.list("shapes", count, |index| {
            let (index, shape) = (first + index, &shapes[first + index]);
            self.solve(shape, index, &source.name, control).map_err(|error| match shape {
                Shape::Patch(_) if error.file().is_none() => {
                    error.about(format_args!("patch {index}")).in_file(&source.name)
                }
                _ => error.in_file(&source.name),
            })
        })
    }

    fn solve<'a>(
        &self,
        shape: &Shape,
        index: usize,
        file: &'a str,
        control: &Control,
    ) -> Result<Solved<'a>> {
        let (mut map, noun) = match shape {
            Shape::Patch(patch) => (patch.to_map_with(control)?, "patch"),
            Shape::Map(map) => (map.clone(), "shape"),
        };
        if !self.vars.is_empty() {
            map = map
                .reordered(self.vars.iter().map(|name| name.trim()))
                .map_err(|error| error.in_file("--vars"))?;
        }
        let parameters = map.parameters().variables().len();
        Ok(Solved { file, noun, index, parameters, implicit: map.implicitize_with(control)? })
    }
}

/// Several `-e` as one text, each on its own line.
fn joined(mut sources: Vec<Source>) -> Source {
    if sources.len() == 1 {
        return sources.swap_remove(0);
    }
    let texts: Vec<String> = sources.into_iter().map(|source| source.text).collect();
    Source { name: "-e".to_owned(), text: texts.join(";\n"), extension: String::new() }
}

fn read_shapes(source: &Source, control: &Control) -> Result<Vec<Shape>> {
    // Patches begin with their count, and formulas with a name.
    let mut lines = source.text.split(['\n', '\r']).map(str::trim_start);
    let first_line =
        lines.find(|line| !line.is_empty() && !line.starts_with('#')).unwrap_or_default();
    let looks_like_patches =
        first_line.starts_with(|first: char| first.is_ascii_digit()) && !source.text.contains('=');
    if source.extension == "bpt" || looks_like_patches {
        Ok(io::parse_bpt(&source.text)?.into_iter().map(Shape::Patch).collect())
    } else if source.extension == "obj" {
        Err(Error::new(
            ErrorKind::Unsupported,
            "OBJ files are not read; give a .bpt file or formulas",
        ))
    } else {
        Ok(vec![Shape::Map(RationalMap::parse_with(&source.text, control)?)])
    }
}

struct Solved<'a> {
    file: &'a str,
    noun: &'static str,
    index: usize,
    parameters: usize,
    implicit: Implicit,
}

#[derive(Serialize)]
struct SolvedJson<'a> {
    index: usize,
    kind: &'static str,
    dimension: usize,
    polynomials: Vec<PolynomialJson<'a>>,
}

impl Solved<'_> {
    fn kind(&self) -> &'static str {
        ["point", "curve", "surface"][self.implicit.dimension()]
    }
}

impl Entry for Solved<'_> {
    fn json(&self, summary: bool) -> impl Serialize {
        let polynomials = self
            .implicit
            .polynomials()
            .iter()
            .map(|polynomial| PolynomialJson { polynomial, summary })
            .collect();
        SolvedJson {
            index: self.index,
            kind: self.kind(),
            dimension: self.implicit.dimension(),
            polynomials,
        }
    }

    fn text(&self, summary: bool, out: &mut impl Write) -> std::io::Result<()> {
        let sizes: Vec<String> = self.implicit.polynomials().iter().map(size).collect();
        writeln!(out, "# {} {}, a {}: {}", self.noun, self.index, self.kind(), sizes.join("; "))?;
        self.implicit
            .polynomials()
            .iter()
            .filter(|_| !summary)
            .try_for_each(|polynomial| writeln!(out, "{polynomial} = 0"))
    }

    fn warning(&self) -> Option<String> {
        let is_degenerate = self.implicit.dimension() < self.parameters.clamp(1, 2);
        is_degenerate.then(|| {
            format!("{}: {} {} is really a {}", self.file, self.noun, self.index, self.kind())
        })
    }
}
