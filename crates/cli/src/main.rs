//! The `multirees` binary: arguments in, one library call, text or JSON out.

mod arguments;
mod choices;
mod coefficients;
mod commands;
mod failure;
mod input;
mod report;
mod ring_text;
mod supervision;
mod system_files;
mod tower;

use std::io::{ErrorKind, Write};
use std::process::ExitCode;

use arguments::Arguments;
use coefficients::Coefficients;
use failure::Failure;
use report::Report;
use ring_text::RingText;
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
    let Some(ring) = &ring else {
        return commands::without_ring(command, control);
    };
    let text = input::read(ring)?;
    let ring = RingText::parse(&text)?;
    if matches!(ring.base, "RR" | "CC") && ring.extensions.is_empty() {
        let variables = &ring.variables;
        return commands::numerically(
            command,
            &variables.names,
            variables.relations.unwrap_or(""),
            control,
        );
    }
    match Coefficients::of(&ring)? {
        Coefficients::Rationals(field) => {
            commands::over_field(command, &ring.over(field)?, control)
        }
        Coefficients::Prime(field) => commands::over_field(command, &ring.over(field)?, control),
        Coefficients::Tower(field) => commands::over_field(command, &ring.over(field)?, control),
        Coefficients::Integers(base) => commands::over_ring(command, &ring.over(base)?, control),
        Coefficients::Residues(base) => commands::over_ring(command, &ring.over(base)?, control),
        Coefficients::Other(base) => commands::over_ring(command, &ring.over(base)?, control),
    }
}
