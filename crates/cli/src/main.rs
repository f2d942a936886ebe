//! The `multirees` binary: arguments in, one library call, text or JSON out.

mod arguments;
mod choices;
mod commands;
mod failure;
mod input;
mod report;
mod supervision;
mod system_files;

use std::io::{ErrorKind, Write};
use std::process::ExitCode;

use arguments::Arguments;
use failure::Failure;
use multirees::poly::RingText;
use multirees::prelude::*;
use report::Report;
use supervision::Supervision;

fn main() -> ExitCode {
    match run(&Arguments::from_environment()) {
        Ok(()) => ExitCode::SUCCESS,
        Err(Failure::Output(error)) if error.kind() == ErrorKind::BrokenPipe => ExitCode::SUCCESS,
        Err(failure) => {
            // With standard error closed there is no one left to tell.
            let _ = writeln!(std::io::stderr(), "error: {failure}");
            failure.status()
        }
    }
}

fn run(arguments: &Arguments) -> Result<(), Failure> {
    let supervision = Supervision::start(&arguments.common);
    let (json, control) = (arguments.common.json, &supervision.control().clone());
    let report =
        control.run(|| compute(arguments, &supervision)).unwrap_or_else(|cause| Err(cause.into()));
    if control.deadline().is_none() {
        supervision.finish();
        return report?.write(json, std::io::stdout(), control);
    }
    // Printing can take longer than computing. An answer is written whole or not at all.
    let mut text = Vec::new();
    let printed =
        report.and_then(|report| control.run(|| report.write(json, &mut text, control))?);
    supervision.finish();
    printed?;
    Ok(std::io::stdout().write_all(&text)?)
}

fn compute(arguments: &Arguments, supervision: &Supervision) -> Result<Report, Failure> {
    let (command, control) = (&arguments.command, supervision.control());
    let ring = match &arguments.common.ring {
        Some(ring) => Some(ring.clone()),
        None => system_files::implied_ring(command)?,
    };
    let text =
        ring.map(|ring| Ok::<_, Failure>(RingText::new(&input::read(&ring)?)?)).transpose()?;
    if arguments.common.exceptional {
        let text = text
            .filter(|text| !text.is_floating_point())
            .ok_or(Failure::NoExceptionalPolynomial)?;
        let field: DynField = text.coefficient_ring(control)?;
        return commands::with_exceptional_polynomial(
            command,
            &over(&text, field, control)?,
            control,
        );
    }
    let Some(text) = text else {
        return commands::without_ring(command, control);
    };
    if text.is_floating_point() {
        return commands::numerically(command, text.variables(), text.relations(), control);
    }
    let coefficients: DynRing = text.coefficient_ring(control)?;
    match coefficients.as_field() {
        Some(field) => {
            commands::over_field(command, &over(&text, field.clone(), control)?, control)
        }
        None => commands::over_ring(command, &over(&text, coefficients, control)?, control),
    }
}

fn over<R: Ring>(
    text: &RingText,
    coefficients: R,
    control: &Control,
) -> Result<QuotientRing<R>, Failure> {
    let (ring, relations) = text.over(coefficients, control)?;
    Ok(ring.modulo(relations)?)
}
