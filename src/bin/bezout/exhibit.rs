//! A verdict's report, and the mesh that shows what it found.

use std::path::Path;

use bezout::Result;
use bezout::brep::Mesh;
use bezout::io::{MeshFormat, write_mesh};

use crate::destination::Sink;
use crate::progress::Meter;
use crate::report::{Entry, Report};
use crate::{Common, input};

/// Where a report goes, and a file for what it is about.
pub(crate) struct Outlets<'a> {
    report: Report<'a>,
    /// With no format, it is a `.bzs` file.
    exhibit: Option<(Sink, Option<MeshFormat>)>,
}

impl<'a> Outlets<'a> {
    pub(crate) fn open(common: &Common, meter: &'a Meter, takes_solid: bool) -> Result<Self> {
        let format = |path: &Path| match &*input::extension(path) {
            "bzs" if takes_solid => Some(None),
            other => MeshFormat::from_extension(other).map(Some),
        };
        Ok(match common.output_file().and_then(|path| Some((path, format(path)?))) {
            Some((path, format)) => Self {
                exhibit: Some((Sink::open(path)?, format)),
                report: Report::to_stdout(common, meter),
            },
            None => Self { exhibit: None, report: Report::open(common, meter)? },
        })
    }

    pub(crate) fn write(
        self,
        entry: &impl Entry,
        exhibit: impl FnOnce(Option<MeshFormat>) -> Result<Vec<u8>>,
    ) -> Result<()> {
        if let Some((mut sink, format)) = self.exhibit {
            sink.write(&exhibit(format).map_err(|error| error.in_file(sink.name()))?)?;
            sink.finish()?;
        }
        self.report.object(entry)
    }
}

/// Exactly if the format can, and otherwise to the nearest that it holds.
pub(crate) fn to_look_at(mesh: &Mesh, format: MeshFormat) -> Result<Vec<u8>> {
    write_mesh(mesh, format).or_else(|_| write_mesh(&mesh.nearest(format.precision())?, format))
}
