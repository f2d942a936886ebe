//! The values of the parameters at which a generic answer may fail.

use multirees::multiplicity::{
    exceptional_polynomial_of_milnor_numbers_with, exceptional_polynomial_of_multiplicities_with,
};
use multirees::prelude::*;

use super::Context;
use crate::arguments::{BasisCommand, Command, Hilbert, LocalCommand, OneIdeal, Point, Sequence};
use crate::failure::Failure;

impl<K: Field> Context<'_, K> {
    pub(super) fn exceptional(&self, command: &Command) -> Result<Polynomial<DynField>, Failure> {
        let options = &self.control.into();
        match command {
            Command::Basis(BasisCommand::Groebner(OneIdeal { ideal, engine })) => {
                Ok(engine.order.apply(&self.ideal(ideal)?)?.exceptional_polynomial_with(options)?)
            }
            Command::Dimension { ideal } | Command::Hilbert(Hilbert { ideal, .. }) => {
                Ok(self.ideal(ideal)?.exceptional_polynomial_with(options)?)
            }
            Command::Local(command) => self.exceptional_at_point(command),
            _ => Err(Failure::NoExceptionalPolynomial),
        }
    }

    fn exceptional_at_point(
        &self,
        command: &LocalCommand,
    ) -> Result<Polynomial<DynField>, Failure> {
        let of_ideals = |ideals: &[String], point: &Point| {
            let ideals = self.all_centred(ideals, point)?;
            Ok(exceptional_polynomial_of_multiplicities_with(&ideals, self.control)?)
        };
        match command {
            LocalCommand::MixedMultiplicities { ideals, local, .. } => {
                of_ideals(ideals, &local.point)
            }
            LocalCommand::HilbertSamuel { ideal, along: None, local } => {
                of_ideals(std::slice::from_ref(ideal), &local.point)
            }
            LocalCommand::MultiplicitySequence {
                input: Sequence { ideal, point, .. },
                terms: false,
                ..
            }
            | LocalCommand::JMultiplicity(Sequence { ideal, point, .. })
            | LocalCommand::AnalyticSpread(Sequence { ideal, point, .. }) => {
                of_ideals(std::slice::from_ref(ideal), point)
            }
            LocalCommand::Milnor { polynomial, tjurina: false, bounds: false, local, .. } => {
                let f = self.polynomial(polynomial)?.translate(&self.coordinates(&local.point)?)?;
                Ok(exceptional_polynomial_of_milnor_numbers_with(&f, self.control)?)
            }
            _ => Err(Failure::NoExceptionalPolynomial),
        }
    }
}
