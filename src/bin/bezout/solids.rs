//! The commands on solids.

use std::fs::File;
use std::path::{Path, PathBuf};

use bezout::brep::{Operation, Solid};
use bezout::io::{self, Decimals, MeshFormat};
use bezout::{Control, Error, ErrorKind, Result};
use clap::{Args, ValueEnum};
use rayon::prelude::*;

use crate::progress::Meter;
use crate::solid_report::SolidReport;
use crate::{Common, input, say};

#[derive(Args)]
pub(crate) struct Boolean {
    /// The operation; a difference is the first operand less all others
    #[arg(ignore_case = true)]
    operation: OperationName,
    /// STL, OBJ, OFF, PLY or .bzs files, or - for standard input; one alone is resolved
    #[arg(required = true, value_name = "FILE")]
    operands: Vec<PathBuf>,
    #[command(flatten)]
    reading: Reading,
    /// Report the exact volume and the fingerprint too
    #[arg(long)]
    exact: bool,
}

#[derive(Clone, Copy, ValueEnum)]
enum OperationName {
    Union,
    Intersection,
    Difference,
    Xor,
}

#[derive(Args)]
struct Reading {
    /// Read each decimal coordinate as the nearest double, not exactly
    #[arg(long)]
    doubles: bool,
    /// Refuse a mesh that needs mending
    #[arg(long)]
    strict: bool,
}

impl Boolean {
    pub(crate) fn run(&self, common: &Common, meter: &Meter, control: &Control) -> Result<()> {
        let is_operand =
            |path: &&Path| self.operands.iter().any(|operand| input::is_same_file(operand, path));
        if let Some(path) = common.output_file().filter(is_operand) {
            return Err(input::refusal_to_replace(path));
        }
        if self.operands.iter().filter(|path| path.as_os_str() == "-").count() > 1 {
            return Err(Error::new(
                ErrorKind::Invalid,
                "standard input, `-`, can be read only once",
            ));
        }
        let report = SolidReport::open(common, self.exact, meter)?;
        meter.expect(self.operands.len(), "files read");
        let read = |(label, path): (usize, &PathBuf)| {
            let solid =
                self.reading.solid(path, control).map_err(|error| error.in_file(name(path)));
            meter.advance();
            // Only a .bzs file keeps the labels.
            solid.map(|(solid, warnings)| {
                (
                    if report.is_lossless() && self.operands.len() > 1 {
                        solid.labelled(label as u32)
                    } else {
                        solid
                    },
                    warnings,
                )
            })
        };
        let read: Vec<Result<_>> = self.operands.par_iter().enumerate().map(read).collect();
        let mut solids = Vec::new();
        for (path, outcome) in self.operands.iter().zip(read) {
            let (solid, warnings) = outcome?;
            for warning in warnings {
                meter.aside(|| say(format_args!("warning: {}: {warning}", name(path))));
            }
            solids.push(solid);
        }
        let operation = match self.operation {
            OperationName::Union => Operation::Union,
            OperationName::Intersection => Operation::Intersection,
            OperationName::Difference => Operation::Difference,
            OperationName::Xor => Operation::Xor,
        };
        let result = Solid::boolean_with(operation, &solids, control)?;
        let outcome = report.write(&result, control);
        // The process is about to end, and that frees memory faster.
        std::mem::forget((solids, result));
        outcome
    }
}

fn name(path: &Path) -> String {
    if path.as_os_str() == "-" { "<stdin>".to_owned() } else { path.display().to_string() }
}

impl Reading {
    /// The solid in a file, and what had to be mended.
    fn solid(&self, path: &Path, control: &Control) -> Result<(Solid, Vec<String>)> {
        control.check()?;
        let bytes = if path.as_os_str() == "-" {
            io::read_bytes(std::io::stdin().lock(), None)?
        } else {
            let file = File::open(path)?;
            io::read_bytes(&file, file.metadata().ok().map(|metadata| metadata.len()))?
        };
        let extension = input::extension(path);
        let is_bzs = io::is_bzs(&bytes);
        if extension == "bzs"
            && !is_bzs
            && let Some(format) = MeshFormat::detect(&bytes)
        {
            let cause = format!("this is a mesh in {format} format, not a .bzs file; rename it");
            return Err(Error::new(ErrorKind::Syntax, cause));
        }
        if extension == "bzs" || (is_bzs && MeshFormat::detect(&bytes).is_none()) {
            return Ok((io::parse_bzs_with(&io::read_text(&bytes[..])?, control)?, Vec::new()));
        }
        let format = MeshFormat::from_extension(&extension).or_else(|| MeshFormat::detect(&bytes));
        let format = format.ok_or_else(|| {
            Error::new(ErrorKind::Unsupported, "this is not an STL, OBJ, OFF, PLY or .bzs file")
        })?;
        let mesh = io::parse_mesh(
            &bytes,
            format,
            if self.doubles { Decimals::NearestDouble } else { Decimals::Exact },
        )?;
        drop(bytes);
        if self.strict {
            return Ok((Solid::from_mesh_with(&mesh, control)?, Vec::new()));
        }
        let (solid, repairs) = Solid::mended_with(&mesh, control)?;
        let mut warnings: Vec<String> = repairs.iter().map(ToString::to_string).collect();
        if solid.is_empty() && mesh.faces().len() > 0 {
            warnings.push("the mesh encloses no volume".to_owned());
        }
        Ok((solid, warnings))
    }
}
