//! The cells of a row, and the numbers in them.

use multirees_rings::{BigInt, BigRational, Rationals};

/// What a spreadsheet writes for a failed formula. It must not pass for a comment.
pub(super) const ERRORS: [&str; 7] =
    ["#DIV/0!", "#N/A", "#NAME?", "#NULL!", "#NUM!", "#REF!", "#VALUE!"];
/// What programs write for a missing number. It must not pass for a name.
const MISSING: [&str; 9] =
    ["na", "n/a", "nan", "inf", "infinity", "null", "none", "nil", "missing"];
const LARGEST_POWER_OF_TEN: i32 = 1000;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct Separator(pub(super) char);

impl Separator {
    pub(super) const SPACE: Self = Self(' ');
    pub(super) const TAB: Self = Self('\t');

    /// A comma comes last, since beside the others it may be a decimal comma.
    pub(super) fn of(row: &str) -> Self {
        let row = row.trim().trim_end_matches([',', ';']).replace(",\t", ",");
        [';', '\t', ','].into_iter().find(|&mark| row.contains(mark)).map_or(Self::SPACE, Self)
    }
}

pub(super) struct Cell<'a> {
    /// Without quotes and the space around it.
    pub(super) text: &'a str,
    pub(super) column: usize,
}

/// The cells of a line, up to the last that is not empty.
pub(super) fn split(line: &str, separator: Separator) -> Vec<Cell<'_>> {
    let (mut cells, mut column, mut quoted) = (Vec::new(), 1, false);
    let ends_cell = |c| {
        quoted ^= c == '"';
        !quoted && (c == separator.0 || c == '\t' && separator == Separator::SPACE)
    };
    for piece in line.split(ends_cell) {
        let text = piece.trim();
        // Several spaces or tabs only align the columns.
        if !text.is_empty() || !separator.0.is_whitespace() {
            let inside = text.strip_prefix('"').and_then(|rest| rest.strip_suffix('"'));
            cells.push(Cell { text: inside.unwrap_or(text).trim(), column });
        }
        column += piece.chars().count() + 1;
    }
    while cells.last().is_some_and(|cell| cell.text.is_empty()) {
        cells.pop();
    }
    cells
}

pub(super) fn words(line: &str) -> impl Iterator<Item = &str> {
    line.split(|c: char| c.is_whitespace() || "()[]{},;|\"".contains(c))
        .filter(|word| !word.is_empty())
}

/// Whether a word is meant as a number, even if it is no integer.
pub(super) fn is_value(word: &str) -> bool {
    let unsigned = word.trim_start_matches(|c: char| !c.is_alphanumeric());
    unsigned.starts_with(char::is_numeric)
        || ERRORS.contains(&word)
        || MISSING.iter().any(|missing| unsigned.eq_ignore_ascii_case(missing))
}

pub(super) fn is_label(cell: &str) -> bool {
    cell.starts_with(char::is_alphabetic) && !is_value(cell)
}

/// An integer, perhaps in quotes, with a decimal point or with a power of ten.
fn integer(token: &str) -> Option<BigInt> {
    let text = token.strip_prefix('"').and_then(|rest| rest.strip_suffix('"')).unwrap_or(token);
    let (mantissa, power) = text.split_once(['e', 'E']).unwrap_or((text, "0"));
    let (whole, decimals) = mantissa.split_once('.').unwrap_or((mantissa, ""));
    // `1.000` is a thousand in much of the world.
    let is_grouped = decimals.len() == 3 && mantissa == text;
    if is_grouped || whole.contains('_') || !decimals.bytes().all(|c| c.is_ascii_digit()) {
        return None;
    }
    let power = power.parse().ok().filter(|power| (0..=LARGEST_POWER_OF_TEN).contains(power))?;
    let (kept, dropped) = decimals.split_at(decimals.len().min(power as usize));
    let digits = format!("{whole}{kept:0<width$}", width = power as usize);
    let is_exact =
        whole.ends_with(|c: char| c.is_ascii_digit()) && dropped.bytes().all(|c| c == b'0');
    digits.parse().ok().filter(|_| is_exact)
}

/// An [`integer`] or a quotient of two. Decimals are refused, since `0.33` may be rounded.
pub(super) fn fraction(token: &str) -> Option<BigRational> {
    let Some((numerator, denominator)) = token.trim_matches('"').split_once('/') else {
        return integer(token).map(BigRational::from_integer);
    };
    Rationals.fraction(integer(numerator)?, integer(denominator)?)
}
