//! Inputs that are system files of msolve or PHCpack, and so name their own ring.

use multirees::formats::SystemFile;
use multirees::prelude::*;

use crate::failure::Failure;
use crate::input;

fn recognise(text: &str) -> Option<SystemFile> {
    let file = SystemFile::from_msolve(text).or_else(|_| SystemFile::from_phcpack(text)).ok()?;
    (!file.variables().is_empty() && !file.polynomials().trim().is_empty()).then_some(file)
}

/// The ring of the first input that is a system file.
pub(crate) fn implied_ring() -> Option<String> {
    let arguments = std::env::args_os().filter_map(|argument| argument.into_string().ok());
    let file = arguments
        .filter(|argument| argument == "-" || argument.starts_with('@'))
        .find_map(|argument| recognise(&input::read(&argument).ok()?))?;
    let field = match file.characteristic() {
        0 if file.is_complex() => "QQ[i]/(i^2+1)".to_owned(),
        0 => "QQ".to_owned(),
        p => format!("GF({p})"),
    };
    Some(format!("{field}[{}]", file.variables().join(",")))
}

/// The list of polynomials that an argument stands for, without the header of a system file.
///
/// `is_list` tells whether the whole text can be read as polynomials of the ring.
pub(crate) fn polynomials(
    argument: &str,
    characteristic: &BigInt,
    is_list: impl Fn(&str) -> bool,
) -> Result<String, Failure> {
    let text = input::read(argument)?;
    let Some(file) = recognise(&text) else { return Ok(text) };
    let is_implied =
        !std::env::args_os().any(|argument| argument.as_encoded_bytes().starts_with(b"--ring"));
    match (*characteristic == file.characteristic().into(), !is_implied && is_list(&text)) {
        (true, false) => Ok(file.polynomials().to_owned()),
        (false, true) => Ok(text),
        (true, true) => Err(input::fault(
            argument,
            "ambiguous: it is a list of polynomials and also a system file; put commas between the polynomials, or leave out --ring",
        )),
        (false, false) => Err(input::fault(
            argument,
            format_args!(
                "the system file has characteristic {}, but the ring has {characteristic}",
                file.characteristic()
            ),
        )),
    }
}
