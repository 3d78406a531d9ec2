//! The command that names a value by its hash.

use std::io::{self, Write};

use bezout::groebner::Ideal;
use bezout::io::MeshFormat;
use bezout::poly::Polynomial;
use bezout::{Control, Result};
use clap::Args;
use serde::Serialize;

use crate::polynomials::Polynomials;
use crate::progress::Meter;
use crate::report::{Entry, Report};
use crate::solid_input::{Reading, warn};
use crate::{Common, input};

#[derive(Args)]
#[command(after_help = "\
A mesh, .bzs or .csg file is a solid, and anything else holds polynomials.

Examples:
  bezout fingerprint part.stl
  bezout fingerprint -e '(x + y)^2'
  bezout fingerprint system.ms --basis --order lex")]
pub(crate) struct Fingerprint {
    #[command(flatten)]
    pub(crate) polynomials: Polynomials,
    /// Name the proved Gröbner basis of the polynomials, not each of them
    #[arg(long)]
    basis: bool,
    #[command(flatten)]
    reading: Reading,
}

impl Entry for &String {
    fn json(&self, _summary: bool) -> impl Serialize {
        self
    }

    fn text(&self, _summary: bool, out: &mut impl Write) -> io::Result<()> {
        writeln!(out, "{self}")
    }
}

impl Fingerprint {
    pub(crate) fn run(
        &self,
        report: Report<'_>,
        (common, meter): (&Common, &Meter),
        control: &Control,
    ) -> Result<()> {
        let is_solid = |extension: &str| {
            matches!(extension, "bzs" | "csg" | "scad")
                || MeshFormat::from_extension(extension).is_some()
        };
        let found = match self
            .polynomials
            .equations
            .input
            .file
            .as_ref()
            .filter(|path| is_solid(&input::extension(path)))
        {
            Some(path) => {
                vec![warn(self.reading.solid(path, common, control)?, meter).fingerprint()]
            }
            None => self.polynomials.with(control, |all| match self.basis {
                true => Ok(vec![
                    Ideal::new(&all[0].ring().clone(), all)?
                        .with_control(control)
                        .basis()?
                        .fingerprint(),
                ]),
                false => Ok(all.iter().map(Polynomial::fingerprint).collect()),
            })?,
        };
        report.list("fingerprints", found.len(), |index| Ok(&found[index]))
    }
}
