//! Inputs that are system files of msolve or PHCpack, and so name their own ring.

use std::collections::HashSet;

use multirees::formats::SystemFile;
use multirees::prelude::*;
use multirees::rings::text::{Name, is_space, tokens, without_comments};

use crate::arguments::Command;
use crate::failure::Failure;
use crate::input;

/// The ring of the first input that is a system file.
///
/// # Errors
/// If there is none, but an input looks like one.
pub(crate) fn implied_ring(command: &Command) -> Result<Option<String>, Failure> {
    let takes_points = matches!(
        command,
        Command::MixedVolume { .. } | Command::Polytope { .. } | Command::Picture { .. }
    );
    let arguments = std::env::args_os().skip(1).filter_map(|argument| argument.into_string().ok());
    let mut first_fault = None;
    for argument in arguments {
        let text = match input::read(&argument) {
            Ok(text) => text,
            Err(fault) => {
                first_fault.get_or_insert(fault);
                continue;
            }
        };
        let file = SystemFile::recognize(&text);
        // A table of points starts as a system file does, with a row of names or of numbers.
        let may_be_points = match &file {
            Ok(Some(file)) => !file.polynomials().contains(char::is_alphabetic),
            _ => !without_comments(&text).contains(['*', '^']),
        };
        match file {
            _ if takes_points && may_be_points => {}
            Ok(Some(file)) => return ring_of(&file, &argument).map(Some),
            Ok(None) => {}
            Err(cause) => first_fault = first_fault.or(Some(input::fault(&argument, cause))),
        }
    }
    first_fault.map_or(Ok(None), Err)
}

fn ring_of(file: &SystemFile, argument: &str) -> Result<String, Failure> {
    let field = match file.characteristic() {
        0 if file.is_complex() => "QQ[i]/(i^2+1)".to_owned(),
        0 => "QQ".to_owned(),
        p => PrimeField::new(p)
            .map_err(|cause| {
                input::fault(
                    argument,
                    format_args!("in the characteristic of the msolve file, {cause}"),
                )
            })?
            .to_string(),
    };
    Ok(format!("{field}[{}]", file.variables().join(",")))
}

/// The list of polynomials that an argument stands for, without the header of a system file.
///
/// `is_list` tells whether a text can be read as polynomials in `variables` over `coefficients`.
pub(crate) fn polynomials<R: PrincipalIdealRing>(
    argument: &str,
    coefficients: &R,
    variables: &[String],
    is_list: impl Fn(&str) -> bool,
) -> Result<String, Failure> {
    let text = input::read(argument)?;
    let file = SystemFile::recognize(&text);
    if matches!(file, Ok(None)) {
        return Ok(text);
    }
    let (plain, characteristic) = (without_comments(&text), coefficients.characteristic());
    let fits = matches!(&file, Ok(Some(file)) if characteristic == file.characteristic().into());
    // Over Z, the lines `2`, `x`, `y` are a basis as we print it. Over a field they make no sense.
    if !fits && !R::IS_FIELD && !has_separator(&plain) && is_list(&text) {
        return Ok(text);
    }
    let Some(file) = file.map_err(|cause| input::fault(argument, cause))? else { return Ok(text) };
    if !fits {
        let stated = file.characteristic();
        let cause = format!(
            "the system file has characteristic {stated}, but the ring has {characteristic}"
        );
        return Err(input::fault(argument, cause));
    }
    let is_implied =
        !std::env::args_os().any(|argument| argument.as_encoded_bytes().starts_with(b"--ring"));
    if !is_implied && !is_header_confirmed(&plain, &file, variables) && is_list(&text) {
        return Err(input::fault(
            argument,
            "ambiguous: it is a list of polynomials and also a system file; put commas between the polynomials, or leave out --ring",
        ));
    }
    let parameters = coefficients.parameters().into_iter().map(|(name, _)| name);
    match undeclared(&file, variables.iter().cloned().chain(parameters)) {
        Some(name) => Err(input::fault(
            argument,
            format_args!(
                "unknown variable `{name}`: the system file has it, but the ring does not"
            ),
        )),
        None => Ok(file.polynomials().to_owned()),
    }
}

fn has_separator(text: &str) -> bool {
    tokens(text).any(|token| matches!(token, "," | ";"))
}

/// Whether the header agrees with more than chance would: it counts several polynomials rightly,
/// or it lists as many variables as the ring has.
fn is_header_confirmed(text: &str, file: &SystemFile, variables: &[String]) -> bool {
    if text.trim_start_matches(is_space).starts_with(|c: char| c.is_ascii_digit()) {
        file.polynomials().matches(';').count() > 1
    } else {
        file.variables().len() == variables.len()
    }
}

/// A variable that occurs in the file but is not declared in any spelling. The parser would read
/// `x2` as x² and `xy` as a product.
fn undeclared(file: &SystemFile, declared: impl Iterator<Item = String>) -> Option<&String> {
    let letters = |name: &str| {
        let name = Name::whole(name)?;
        Some(name.stem().replace('_', "") + &name.indices().concat())
    };
    let declared = HashSet::<_>::from_iter(declared.map(|name| letters(&name)));
    let occurring = HashSet::<_>::from_iter(tokens(file.polynomials()).map(letters));
    let is_undeclared =
        |name: Option<String>| occurring.contains(&name) && !declared.contains(&name);
    file.variables().iter().find(|name| is_undeclared(letters(name)))
}
