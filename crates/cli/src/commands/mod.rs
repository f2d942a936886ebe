//! Each command as a call of the library.

mod components;
mod dual;
mod exceptional;
mod factors;
mod graded;
mod ideals;
mod local;
mod pictures;
mod polytopes;
mod projective;

pub(crate) use dual::numerically;
use multirees::prelude::*;

use crate::arguments::Command;
use crate::choices::Picture;
use crate::failure::Failure;
use crate::report::Report;
use crate::{input, system_files};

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
        Command::Basis(command) => context.basis_in_any_order(command),
        Command::Reduce { ideal, polynomials, engine } => {
            context.reduce_in_any_order(ideal, polynomials, engine)
        }
        Command::NewtonPolyhedron { ideal } => context.newton_polyhedron(ideal),
        Command::Picture { kind, inputs, point } => context.picture(*kind, inputs, point),
        Command::Dimension { ideal } => context.dimension(ideal),
        Command::MinimalGenerators { ideal } => context.minimal_generators(ideal),
        Command::Gcd { polynomials } => context.gcd(polynomials),
        Command::Hilbert(arguments) => context.hilbert(arguments),
        Command::Local(command) => context.local(command),
        Command::EpsilonMultiplicity { ideal } => context.epsilon_multiplicity(ideal),
        Command::IntegralClosure { ideal, power } => context.integral_closure(ideal, *power),
        Command::Components(command) => context.components(command),
        Command::Projective(command) => context.projective(command),
        Command::RelationType { ideals, depth } => context.relation_type(ideals, *depth),
        Command::Dual(arguments) => context.dual(arguments),
        Command::GradedDual(arguments) => context.graded_dual(arguments),
        _ => over_ring(command, ring, control),
    }
}

/// The answer, with the polynomial in the parameters outside whose zeros it holds.
pub(crate) fn with_exceptional_polynomial<K: Field>(
    command: &Command,
    ring: &QuotientRing<K>,
    control: &Control,
) -> Result<Report, Failure> {
    let f = Context { ring, control }.exceptional(command)?;
    let report = over_field(command, ring, control)?;
    Ok(report
        .line(format_args!("# where this is not zero: {f}"))
        .value("exceptional", format!("{f:#}")))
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
        Command::Convert { ideal, to } => context.convert(ideal, *to),
        Command::Factors(command) => context.factors(command),
        Command::Equal(ideals) => context.equal(ideals),
        Command::Syzygies { polynomials } => context.syzygies(polynomials),
        Command::Rees(arguments) if arguments.module => context.module_rees(arguments),
        Command::Rees(arguments) => context.rees(arguments),
        Command::LinearType { ideals } => context.linear_type(ideals),
        Command::MixedVolume { inputs, strategy, ehrhart } => {
            polytopes::volume(&context.newton_polytopes(inputs)?, *strategy, *ehrhart, control)
        }
        Command::Polytope { points, no_ehrhart } => polytopes::describe(
            &context.newton_polytope(points)?.to_rational_with(control)?,
            *no_ehrhart,
            control,
        ),
        _ => Err(Failure::NotAField(ring.ambient().coefficient_ring().to_string())),
    }
}

pub(crate) fn without_ring(command: &Command, control: &Control) -> Result<Report, Failure> {
    let point_lists = |inputs: &[String]| {
        inputs
            .iter()
            .map(|points| polytopes::read(points, Polytope::parse_with, control))
            .collect::<Result<Vec<_>, _>>()
    };
    match command {
        Command::MixedVolume { inputs, strategy, ehrhart } => {
            polytopes::volume(&point_lists(inputs)?, *strategy, *ehrhart, control)
        }
        Command::Picture { kind: Picture::MixedSubdivision, inputs, .. } => {
            pictures::mixed_subdivision(&point_lists(inputs)?)
        }
        Command::Polytope { points, no_ehrhart } => {
            let polytope = polytopes::read(points, RationalPolytope::parse_with, control)?;
            polytopes::describe(&polytope, *no_ehrhart, control)
        }
        _ => Err(Failure::NoRing),
    }
}

fn only_generator<R: Ring>(argument: &str, ideal: &Ideal<R>) -> Result<Polynomial<R>, Failure> {
    match ideal.generators() {
        [f] => Ok(f.clone()),
        list => Err(input::fault(
            argument,
            format_args!("expected one polynomial, found {}", list.len()),
        )),
    }
}

impl<R: PrincipalIdealRing> Context<'_, R> {
    fn ideal(&self, argument: &str) -> Result<Ideal<R>, Failure> {
        let (ring, parse) =
            (self.ring.ambient(), |text: &str| self.ring.evaluate_ideal_with(text, self.control));
        let text =
            system_files::polynomials(argument, ring.coefficient_ring(), ring.names(), |text| {
                parse(text).is_ok()
            })?;
        let ideal = parse(&text).map_err(|cause| input::fault(argument, cause))?;
        input::require_polynomials(argument, ideal.generators())?;
        Ok(ideal)
    }

    fn polynomial(&self, argument: &str) -> Result<Polynomial<R>, Failure> {
        self.require_polynomial_ring()?;
        only_generator(argument, &self.ideal(argument)?)
    }

    fn module(&self, argument: &str) -> Result<Submodule<R>, Failure> {
        Submodule::parse_with(self.ring, &input::read(argument)?, self.control)
            .map_err(|cause| input::fault(argument, cause))
    }

    fn require_polynomial_ring(&self) -> Result<(), Failure> {
        match self.ring.relations() {
            [] => Ok(()),
            _ => Err(Failure::Ring(
                "this command needs a polynomial ring, not a quotient of one".into(),
            )),
        }
    }

    fn ideals(&self, arguments: &[String]) -> Result<Vec<Ideal<R>>, Failure> {
        arguments.iter().map(|argument| self.ideal(argument)).collect()
    }
}
