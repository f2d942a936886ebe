//! Each command as a call of the library.

mod graded;
mod ideals;
mod local;

use multirees::prelude::*;

use crate::arguments::Command;
use crate::failure::Failure;
use crate::input;
use crate::report::Report;

/// What every command works with.
struct Context<'a, R: Ring> {
    ring: &'a QuotientRing<R>,
    control: &'a Control,
}

pub(crate) fn over_field<K: Field>(
    command: &Command,
    ring: &QuotientRing<K>,
    control: &Control,
) -> Result<Report, Failure> {
    let context = Context { ring, control };
    match command {
        Command::Dimension { ideal } => context.dimension(ideal),
        Command::MinimalGenerators { ideal } => context.minimal_generators(ideal),
        Command::Hilbert(arguments) => context.hilbert(arguments),
        Command::MixedMultiplicities { ideals, index, local } => {
            context.mixed(ideals, index.as_deref(), local)
        }
        Command::HilbertSamuel { ideal, local } => context.hilbert_samuel(ideal, local),
        Command::Milnor { polynomial, local } => context.milnor(polynomial, local),
        _ => over_ring(command, ring, control),
    }
}

pub(crate) fn over_ring<R: PrincipalIdealRing>(
    command: &Command,
    ring: &QuotientRing<R>,
    control: &Control,
) -> Result<Report, Failure> {
    let context = Context { ring, control };
    match command {
        Command::Basis(command) => context.basis(command),
        Command::Reduce { ideal, polynomials, engine } => {
            context.reduce(ideal, polynomials, engine)
        }
        Command::Equal(ideals) => context.equal(ideals),
        Command::Syzygies { polynomials } => context.syzygies(polynomials),
        Command::Rees(arguments) => context.rees(arguments),
        Command::LinearType { ideals } => context.linear_type(ideals),
        _ => Err(Failure::NotAField(ring.ambient().coefficient_ring().to_string())),
    }
}

impl<R: Ring> Context<'_, R> {
    fn ideal(&self, argument: &str) -> Result<Ideal<R>, Failure> {
        let ideal = self
            .ring
            .parse_ideal(&input::read(argument)?)
            .map_err(|cause| input::fault(argument, cause))?;
        // An empty file or an unset shell variable must not pass for the zero ideal.
        if ideal.generators().is_empty() {
            return Err(input::fault(
                argument,
                "it holds no polynomial; write 0 for the zero ideal",
            ));
        }
        Ok(ideal)
    }

    fn ideals(&self, arguments: &[String]) -> Result<Vec<Ideal<R>>, Failure> {
        arguments.iter().map(|argument| self.ideal(argument)).collect()
    }
}
