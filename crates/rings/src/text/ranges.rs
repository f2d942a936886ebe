//! Lists of names, with ranges such as `a..d`, `x_(1,1)..x_(2,3)` and `x(1..2)(1..3)`.

use super::names::{Name, SUBSCRIPTS, ordinary_digit};
use crate::RingError;

const MOST_NAMES: usize = 10_000;
/// In bytes. A range repeats its text for every name, so this bounds the memory that it takes.
const LONGEST_RANGE: usize = 1000;

/// Reads names with commas between them, for the constructor of a ring.
///
/// | Range | Names |
/// |---|---|
/// | `a..c` | `a`, `b`, `c` |
/// | `x1..x3`, `x_1..x_3`, `x[1]..x[3]`, `x₁..x₃` | three, spelled as the ends are |
/// | `x(1..3)`, `x[1..3]`, `x[1:3]` | three, in those brackets |
/// | `x_(1,1)..x_(2,3)`, `x(1..2)(1..3)`, `x[1:2,1:3]` | six; the last index runs fastest |
///
/// ```
/// use multirees_rings::text::parse_names;
///
/// assert_eq!(parse_names("t, x[1..2], m_(1, 2)")?, ["t", "x[1]", "x[2]", "m_(1,2)"]);
/// # Ok::<(), multirees_rings::RingError>(())
/// ```
///
/// # Errors
/// If an item is neither a name nor a range, or there are more than 10 000 names.
pub fn parse_names(list: &str) -> Result<Vec<String>, RingError> {
    let list = list.trim();
    let mut names = Vec::new();
    if list.is_empty() {
        return Ok(names);
    }
    let mut open_quote = None;
    for item in items(list.strip_suffix(',').unwrap_or(list)) {
        let item = unquoted(item.trim(), &mut open_quote);
        if item.contains("..") || item.contains(':') {
            let invalid = || RingError::InvalidRange(item.to_owned());
            names.extend(range(&item.replace(' ', "")).ok_or_else(invalid)?);
        } else if Name::whole(item).is_some() {
            names.push(item.replace(' ', ""));
        } else {
            return Err(RingError::InvalidName(item.to_owned()));
        }
        if names.len() > MOST_NAMES {
            return Err(RingError::TooManyNames(MOST_NAMES));
        }
    }
    Ok(names)
}

/// Splits at the commas that do not stand between indices.
fn items(list: &str) -> impl Iterator<Item = &str> {
    let (mut depth, mut end) = (0i64, 0);
    list.split(move |c: char| {
        end += c.len_utf8();
        depth += bracket_step(c);
        c == ',' && depth <= 0 && !list[end..].starts_with(SUBSCRIPTS)
    })
}

fn bracket_step(c: char) -> i64 {
    i64::from(matches!(c, '(' | '[' | '{')) - i64::from(matches!(c, ')' | ']' | '}'))
}

/// Quotes may enclose one item or several, as in `'x','y'` and `"x,y"`.
fn unquoted<'a>(mut item: &'a str, open_quote: &mut Option<char>) -> &'a str {
    if open_quote.is_none() && item.starts_with(['"', '\'']) {
        *open_quote = item.chars().next();
        item = &item[1..];
    }
    if let Some(inside) = open_quote.and_then(|quote| item.strip_suffix(quote)) {
        *open_quote = None;
        item = inside;
    }
    item.trim()
}

/// The names of a range, or more than the limit of them.
fn range(item: &str) -> Option<Vec<String>> {
    if item.len() > LONGEST_RANGE {
        return None;
    }
    let outside_brackets =
        |&(at, _): &(usize, &str)| item[..at].chars().map(bracket_step).sum::<i64>() == 0;
    let names = match item.match_indices("..").find(outside_brackets) {
        Some((at, _)) => between(&item[..at], &item[at + 2..])?,
        None => with_inner_ranges(item)?,
    };
    let is_valid = !names.is_empty() && names.iter().all(|name| Name::whole(name).is_some());
    is_valid.then_some(names)
}

/// `first..last`: two letters, or two names that differ only in their numbers.
fn between(first: &str, last: &str) -> Option<Vec<String>> {
    if let (Ok(first), Ok(last)) = (first.parse::<char>(), last.parse::<char>()) {
        return Some((first..=last).take(MOST_NAMES + 1).map(String::from).collect());
    }
    let (first, last) = (pieces(first), pieces(last));
    if first.len() != last.len() {
        return None;
    }
    let mut choices = Vec::new();
    for (from, to) in first.into_iter().zip(last) {
        if from == to {
            choices.push(vec![from.to_owned()]);
        } else if value(from)? <= value(to)? {
            choices.push(numbers(from, to)?);
        } else {
            return None;
        }
    }
    Some(concatenations(&choices))
}

/// A name with `from..to` or `from:to` in place of some indices.
fn with_inner_ranges(item: &str) -> Option<Vec<String>> {
    let pieces = pieces(item);
    let (mut rest, mut choices, mut depth) = (&pieces[..], Vec::new(), 0);
    loop {
        match rest {
            [from, ".." | ":", to, after @ ..] if depth > 0 => {
                choices.push(numbers(from, to)?);
                rest = after;
            }
            [piece, after @ ..] => {
                depth += piece.chars().map(bracket_step).sum::<i64>();
                choices.push(vec![(*piece).to_owned()]);
                rest = after;
            }
            [] => return Some(concatenations(&choices)),
        }
    }
}

/// Cuts text into its numbers and what stands between them.
fn pieces(mut text: &str) -> Vec<&str> {
    let in_number = |c: char| c == '-' || ordinary_digit(c).is_ascii_digit();
    let mut pieces = Vec::new();
    while !text.is_empty() {
        let is_number = text.starts_with(in_number);
        let end = text.find(|c| in_number(c) != is_number).unwrap_or(text.len());
        pieces.push(&text[..end]);
        text = &text[end..];
    }
    pieces
}

fn value(number: &str) -> Option<i128> {
    String::from_iter(number.chars().map(ordinary_digit)).parse().ok()
}

/// The numbers from one end to the other, with the padding and the kind of digits of the first.
fn numbers(from: &str, to: &str) -> Option<Vec<String>> {
    let (first, last) = (value(from)?, value(to)?);
    let is_padded = from.starts_with(['0', '₀']);
    let width = if is_padded { from.chars().count() } else { 0 };
    let spelled = |number: i128| {
        let digits = format!("{number:0width$}");
        if !from.starts_with(SUBSCRIPTS) {
            return digits;
        }
        digits.chars().map(|c| c.to_digit(10).map_or(c, |d| SUBSCRIPTS[d as usize])).collect()
    };
    let steps = first.abs_diff(last).min(MOST_NAMES as u128) as i128;
    let direction = if first <= last { 1 } else { -1 };
    Some((0..=steps).map(|step| spelled(first + direction * step)).collect())
}

/// Every way to take one text from each list, cut off just past the limit on names.
fn concatenations(choices: &[Vec<String>]) -> Vec<String> {
    let mut names = vec![String::new()];
    for endings in choices {
        let longer =
            names.iter().flat_map(|name| endings.iter().map(move |end| name.clone() + end));
        names = longer.take(MOST_NAMES + 1).collect();
    }
    names
}
