//! Quotes around the items of a list, as in `['x^2 - y;', 'x*y;']` and `ideal"x2-y,xy"`.

use std::borrow::Cow;

use multirees_rings::text::is_space;

const QUOTES: [(char, char); 4] = [('"', '"'), ('\'', '\''), ('“', '”'), ('‘', '’')];

/// Blanks out the quotes, keeping every byte offset. Those after `ideal` become its brackets.
///
/// A quote opens only where an item may start and closes only where one may end, because `'` is
/// also part of names such as `x'`.
pub(super) fn without_quotes(text: &str) -> Cow<'_, str> {
    let opens = QUOTES.map(|(open, _)| open);
    if !text.contains(opens) {
        return text.into();
    }
    let (mut plain, mut copied) = (String::with_capacity(text.len()), 0);
    for (start, quote) in text.match_indices(opens) {
        if start < copied {
            continue;
        }
        let before = text[..start].trim_end_matches(is_blank);
        let is_argument = before.ends_with("ideal") && quote == "\"";
        if !is_argument && before.ends_with(|c| !",;([{<⟨\n\r".contains(c)) {
            continue;
        }
        let rest = &text[start + quote.len()..];
        let close = QUOTES.iter().find(|(open, _)| quote.starts_with(*open)).map_or('"', |q| q.1);
        let ends_item = |&(at, close): &(usize, &str)| {
            let after = rest[at + close.len()..].trim_start_matches(is_blank);
            !after.starts_with(|c| !",;)]}>⟩\n\r".contains(c))
        };
        let Some((end, close)) = rest.match_indices(close).find(ends_item) else { break };
        let (mut inside, after) = (&rest[..end], &rest[end + close.len()..]);
        // PHCpack closes a polynomial with a semicolon, which would be a second separator.
        if after.trim_start_matches(is_space).starts_with([',', ';']) {
            inside = inside.trim_end_matches(|c| is_space(c) || c == ';');
        }
        plain.push_str(&text[copied..start]);
        plain.push_str(&if is_argument { "(".to_owned() } else { " ".repeat(quote.len()) });
        plain.extend([inside, &" ".repeat(end - inside.len())]);
        plain.push_str(&if is_argument { ")".to_owned() } else { " ".repeat(close.len()) });
        copied = text.len() - after.len();
        debug_assert_eq!(plain.len(), copied);
    }
    plain.push_str(&text[copied..]);
    plain.into()
}

fn is_blank(c: char) -> bool {
    is_space(c) && !matches!(c, '\n' | '\r')
}
