//! Inputs as text, files or standard input, in the encodings that editors save.

use std::io::Read;
use std::str::FromStr;
use std::sync::OnceLock;

use multirees::formats::SystemFile;
use multirees::poly::Grading;
use multirees::polytope::Polytope;
use multirees::rings::text::without_comments;

use crate::failure::Failure;

/// The text that an argument stands for.
pub(crate) fn read(argument: &str) -> Result<String, Failure> {
    // Standard input can be named twice but read only once.
    static STANDARD_INPUT: OnceLock<Result<String, String>> = OnceLock::new();
    let text = if argument == "-" {
        let read_all = || {
            let mut bytes = Vec::new();
            decode(std::io::stdin().read_to_end(&mut bytes).map(|_| bytes))
        };
        STANDARD_INPUT.get_or_init(read_all).clone()
    } else if let Some(path) = argument.strip_prefix('@') {
        decode(std::fs::read(path))
    } else {
        return Ok(argument
            .strip_prefix(' ')
            .filter(|rest| rest.starts_with('-'))
            .unwrap_or(argument)
            .to_owned());
    };
    text.map_err(|cause| fault(argument, cause))
}

/// A fault in the text of an argument, with the file's name if it has one.
pub(crate) fn fault(argument: &str, cause: impl ToString) -> Failure {
    let name = match argument {
        "-" => "standard input",
        _ => argument.strip_prefix('@').unwrap_or("the input"),
    };
    Failure::Input { name: name.to_owned(), cause: cause.to_string() }
}

fn decode(bytes: std::io::Result<Vec<u8>>) -> Result<String, String> {
    let bytes = bytes.map_err(|error| error.to_string())?;
    let from_pair = match bytes[..] {
        [0xff, 0xfe, ..] | [1..=255, 0, ..] => u16::from_le_bytes,
        [0xfe, 0xff, ..] | [0, 1..=255, ..] => u16::from_be_bytes,
        _ => {
            return String::from_utf8(bytes).or_else(|error| {
                let text = String::from_utf8_lossy(error.as_bytes());
                if is_unaffected(&text) {
                    return Ok(text.into_owned());
                }
                let valid = &error.as_bytes()[..error.utf8_error().valid_up_to()];
                let line = 1 + valid.iter().filter(|&&byte| byte == b'\n').count();
                Err(format!("line {line} is not UTF-8; save the file as UTF-8 or UTF-16"))
            });
        }
    };
    let (pairs, rest) = bytes.as_chunks();
    let text = String::from_utf16(&Vec::from_iter(pairs.iter().copied().map(from_pair))).ok();
    text.filter(|_| rest.is_empty())
        .ok_or_else(|| "it starts as UTF-16 but does not go on so".to_owned())
}

/// Whether the bytes that are not UTF-8 all stand in comments, titles or the text after a system.
fn is_unaffected(text: &str) -> bool {
    let is_intact = |text: &str| !text.contains(char::REPLACEMENT_CHARACTER);
    is_intact(&without_comments(text))
        || SystemFile::from_phcpack(text).is_ok_and(|file| is_intact(file.polynomials()))
        || text.parse::<Polytope>().is_ok()
}

/// A list such as `1,-2` or `(1, -2)`.
pub(crate) fn integers<T: FromStr>(text: &str) -> Result<Vec<T>, String> {
    let entries = text
        .trim()
        .trim_start_matches(['(', '[', '{'])
        .trim_end_matches([')', ']', '}'])
        .split(',');
    let parse = |entry: &str| {
        entry.replace('−', "-").parse().map_err(|_| format!("`{entry}` is not an integer in range"))
    };
    entries.map(str::trim).map(parse).collect()
}

/// An empty file or an unset shell variable must not pass for the zero ideal.
pub(crate) fn require_polynomials<T>(argument: &str, list: &[T]) -> Result<(), Failure> {
    list.first()
        .map(drop)
        .ok_or_else(|| fault(argument, "it holds no polynomial; write 0 for the zero ideal"))
}

/// Degrees such as `1,-2;0,1`, or the standard grading.
pub(crate) fn grading(degrees: Option<&str>, variables: usize) -> Result<Grading, Failure> {
    let Some(text) = degrees else { return Ok(Grading::standard(variables)) };
    let degrees: Result<Vec<_>, _> = text.trim().split_terminator(';').map(integers).collect();
    Grading::new(degrees.map_err(Failure::in_option("degrees"))?)
        .map_err(Failure::in_option("degrees"))
}
