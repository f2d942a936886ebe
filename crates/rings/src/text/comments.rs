//! What every reader skips: space and comments.

use std::borrow::Cow;

/// White space, or an invisible character that editors leave behind. Shared with the other
/// `multirees` crates; not part of the API.
#[doc(hidden)]
pub fn is_space(c: char) -> bool {
    c.is_whitespace() || matches!(c, '\u{feff}' | '\u{200b}')
}

/// Blanks out comments, keeping every byte offset. `#` starts one anywhere. `-- `, `//` and `%`
/// are operators elsewhere, so they count only at the start of a line or after a separator.
/// Shared with the other `multirees` crates; not part of the API.
#[doc(hidden)]
pub fn without_comments(text: &str) -> Cow<'_, str> {
    if !["#", "--", "//", "%"].iter().any(|marker| text.contains(marker)) {
        return text.into();
    }
    let mut plain = String::with_capacity(text.len());
    for line in text.split_inclusive(['\n', '\r']) {
        let content = line.trim_end_matches(['\n', '\r']);
        let mut between_items = true;
        let start = content.char_indices().find_map(|(i, c)| {
            let rest = &content[i..];
            let dashes = rest.starts_with("--")
                && !rest.trim_start_matches('-').starts_with(|c| !is_space(c));
            let comment =
                c == '#' || between_items && (dashes || c == '%' || rest.starts_with("//"));
            between_items = matches!(c, ',' | ';') || between_items && is_space(c);
            comment.then_some(i)
        });
        let kept = start.unwrap_or(content.len());
        plain.extend([&line[..kept], &" ".repeat(content.len() - kept), &line[content.len()..]]);
    }
    plain.into()
}
