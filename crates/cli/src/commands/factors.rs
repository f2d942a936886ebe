//! Factors, resultants and discriminants.

use multirees::prelude::*;
use serde_json::Value;

use super::Context;
use crate::arguments::FactorCommand;
use crate::failure::Failure;
use crate::report::Report;

fn single<R: Ring>(key: &str, f: &Polynomial<R>) -> Report {
    Report::default().line(f).value(key, format!("{f:#}"))
}

impl<R: PrincipalIdealRing> Context<'_, R> {
    pub(super) fn factors(&self, command: &FactorCommand) -> Result<Report, Failure> {
        self.require_polynomial_ring()?;
        let ring = self.ring.ambient();
        let index = |name: &str| ring.index_of(name.trim()).map_err(Failure::in_option("var"));
        match command {
            FactorCommand::Factor { polynomial } => {
                let found = factor_with(&self.polynomial(polynomial)?, self.control)?;
                let table =
                    found.factors().iter().map(|(g, exponent)| (format!("{g:#}"), *exponent));
                Ok(Report::default()
                    .line(&found)
                    .value("factors", Value::from_iter(table))
                    .value("unit", ring.coefficient_ring().format(found.constant())))
            }
            FactorCommand::Resultant { polynomials, var } => {
                let lists = self.ideals(polynomials)?;
                let all = Vec::from_iter(lists.iter().flat_map(Ideal::generators));
                let [f, g] = all[..] else {
                    let cause = format!("expected two polynomials, found {}", all.len());
                    return Err(Failure::Input { name: "the input".into(), cause });
                };
                Ok(single("resultant", &resultant_with(f, g, index(var)?, self.control)?))
            }
            FactorCommand::Discriminant { polynomial, var } => {
                let f = self.polynomial(polynomial)?;
                Ok(single("discriminant", &discriminant_with(&f, index(var)?, self.control)?))
            }
        }
    }
}
