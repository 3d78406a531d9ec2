//! Commands on polynomials.

use bezout::poly::{Domain, Expressions, Order, Polynomial, Ring};
use bezout::{Control, Error, ErrorKind, Result, io};
use clap::{Args, ValueEnum};

use crate::input::{Input, Source};
use crate::report::Report;

#[derive(Args)]
#[command(after_help = "\
Examples:
  bezout expand -e '(x - y)^2' -e '2x(x + 0.1)'
  bezout expand system.ms --order lex")]
pub(crate) struct Expand {
    #[command(flatten)]
    pub(crate) input: Input,
    /// The variables, greatest first [default: alphabetical, x2 before x10]
    #[arg(long, value_name = "NAMES", value_delimiter = ',')]
    vars: Vec<String>,
    /// The order of the terms
    #[arg(long, value_enum, ignore_case = true, default_value = "grevlex")]
    order: OrderName,
}

#[derive(Clone, Copy, ValueEnum)]
enum OrderName {
    Lex,
    Grlex,
    Grevlex,
}

impl Expand {
    pub(crate) fn run(&self, report: Report<'_>, control: &Control) -> Result<()> {
        let sources = self.input.sources()?;
        let polynomials =
            self.polynomials(&sources, control).map_err(|error| error.in_file(&sources[0].name))?;
        report.list("polynomials", polynomials.len(), |index| Ok(&polynomials[index]))
    }

    fn polynomials(&self, sources: &[Source], control: &Control) -> Result<Vec<Polynomial>> {
        let mut polynomials = Vec::new();
        if sources[0].extension == "ms" {
            let (declared, system) = io::parse_msolve_with(&sources[0].text, control)?;
            let ring = self.ring(declared.domain(), declared.variables())?;
            polynomials =
                system.iter().map(|polynomial| polynomial.to_ring(&ring)).collect::<Result<_>>()?;
        } else {
            let lists = sources.iter().map(|source| {
                Expressions::read(&source.text).map_err(|error| error.in_file(&source.name))
            });
            let lists = lists.collect::<Result<Vec<_>>>()?;
            let ring = self.ring(Domain::Rationals, &Expressions::variables_of(&lists))?;
            for (list, source) in lists.iter().zip(sources) {
                polynomials.extend(
                    list.expand_with(&ring, control)
                        .map_err(|error| error.in_file(&source.name))?,
                );
            }
        }
        if polynomials.is_empty() {
            return Err(Error::new(ErrorKind::Syntax, "there is no polynomial in it"));
        }
        Ok(polynomials)
    }

    fn ring(&self, domain: Domain, found: &[impl AsRef<str>]) -> Result<Ring> {
        let order = match self.order {
            OrderName::Lex => Order::Lex,
            OrderName::Grlex => Order::GrLex,
            OrderName::Grevlex => Order::GrevLex,
        };
        if self.vars.is_empty() {
            return Ring::new(domain, found, order);
        }
        Ring::new(domain, self.vars.iter().map(|name| name.trim()), order)
            .map_err(|error| error.in_file("--vars"))
    }
}
