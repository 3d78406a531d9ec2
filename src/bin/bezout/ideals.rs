//! The command that finds Gröbner bases.

use bezout::groebner::{Algorithm, Ideal, Options};
use bezout::{Control, Result};
use clap::{Args, ValueEnum};

use crate::polynomials::Polynomials;
use crate::report::Report;

#[derive(Args)]
#[command(after_help = "\
Examples:
  bezout groebner -e 'x^2 + y^2 = 5, x*y = 2' --order lex
  bezout groebner system.ms --summary
  bezout groebner offset.txt --eliminate u,v --certify")]
pub(crate) struct Groebner {
    #[command(flatten)]
    pub(crate) polynomials: Polynomials,
    /// [default: Buchberger's for small input, and otherwise F4]
    #[arg(long, value_enum, ignore_case = true)]
    algorithm: Option<AlgorithmName>,
    /// Keep only the polynomials that are free of these variables
    #[arg(long, value_name = "NAMES", value_delimiter = ',')]
    eliminate: Vec<String>,
    /// Prove a basis that would only be probable; over the rationals this may take far longer
    #[arg(long)]
    certify: bool,
}

#[derive(Clone, Copy, ValueEnum)]
enum AlgorithmName {
    Buchberger,
    F4,
}

impl Groebner {
    pub(crate) fn run(&self, report: Report<'_>, control: &Control) -> Result<()> {
        let algorithm = match self.algorithm {
            Some(AlgorithmName::Buchberger) => Algorithm::Buchberger,
            Some(AlgorithmName::F4) => Algorithm::F4,
            None => Algorithm::Automatic,
        };
        let options = Options::new()
            .with_algorithm(algorithm)
            .eliminating(self.eliminate.iter().map(|name| name.trim()));
        // The process is about to end, and that frees memory faster.
        let (polynomials, is_proved) = self.polynomials.with(control, |generators| {
            let ideal =
                Ideal::new(&generators[0].ring().clone(), generators)?.with_control(control);
            let found = ideal.probable_basis(&options)?;
            Ok(match self.certify {
                true => (Box::leak(Box::new(found.certify()?)).polynomials(), true),
                false => {
                    let found = Box::leak(Box::new(found));
                    (found.polynomials(), found.is_proved())
                }
            })
        })?;
        let comment = match (is_proved, polynomials.is_empty()) {
            (true, false) => "a proved basis",
            (true, true) => "the zero ideal, proved",
            (false, false) => "a probable basis; --certify proves it",
            (false, true) => "probably the zero ideal; --certify proves it",
        };
        report.with_flag("proved", is_proved, comment).list(
            "polynomials",
            polynomials.len(),
            |index| Ok(&polynomials[index]),
        )
    }
}
