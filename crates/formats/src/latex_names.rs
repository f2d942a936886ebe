//! How a name is set in LaTeX: Greek letters as commands, and indices as subscripts.

use std::collections::{BTreeSet, HashMap};

use multirees_rings::text::{Name, tokens};

/// The letters that have a command, with its name.
#[rustfmt::skip]
const GREEK: [(char, &str); 41] = [
    ('α', "alpha"), ('β', "beta"), ('γ', "gamma"), ('δ', "delta"), ('ϵ', "epsilon"),
    ('ε', "varepsilon"), ('ζ', "zeta"), ('η', "eta"), ('θ', "theta"), ('ϑ', "vartheta"),
    ('ι', "iota"), ('κ', "kappa"), ('λ', "lambda"), ('μ', "mu"), ('µ', "mu"), ('ν', "nu"),
    ('ξ', "xi"), ('π', "pi"), ('ϖ', "varpi"), ('ρ', "rho"), ('ϱ', "varrho"), ('σ', "sigma"),
    ('ς', "varsigma"), ('τ', "tau"), ('υ', "upsilon"), ('ϕ', "phi"), ('φ', "varphi"), ('χ', "chi"),
    ('ψ', "psi"), ('ω', "omega"), ('Γ', "Gamma"), ('Δ', "Delta"), ('Θ', "Theta"), ('Λ', "Lambda"),
    ('Ξ', "Xi"), ('Π', "Pi"), ('Σ', "Sigma"), ('Υ', "Upsilon"), ('Φ', "Phi"), ('Ψ', "Psi"),
    ('Ω', "Omega"),
];
/// The other Greek letters, and the Latin ones that stand for them.
const LOOK_ALIKES: (&str, &str) = ("ΑΒΕΖΗΙΚΜΝΟΡΤΧο", "ABEZHIKMNOPTXo");

fn greek(letter: char) -> Option<String> {
    if let Some((_, command)) = GREEK.iter().find(|(known, _)| *known == letter) {
        return Some(format!(r"\{command}"));
    }
    let mut pairs = LOOK_ALIKES.0.chars().zip(LOOK_ALIKES.1.chars());
    pairs.find(|(known, _)| *known == letter).map(|(_, latin)| format!(r"\mathrm{{{latin}}}"))
}

/// A name letter by letter, so that different names look different.
fn letters(word: &str) -> String {
    if word.len() == 1 {
        return word.to_owned();
    }
    let has_greek = word.contains(|c| greek(c).is_some());
    let is_mathematical = |c: char| c.is_ascii() && (c != '\'' || has_greek) || greek(c).is_some();
    let in_text = !word.chars().all(is_mathematical);
    let mut set = String::new();
    for c in word.chars() {
        match (c, greek(c)) {
            (_, Some(command)) if c.len_utf8() == word.len() => return command,
            (_, Some(command)) if in_text => set += &format!(r"\ensuremath{{{command}}}"),
            (_, Some(command)) => set += &format!("{{{command}}}"),
            ('_' | '{' | '}', _) => set.extend(['\\', c]),
            ('₀'..='₉', _) => set += &format!(r"\ensuremath{{_{}}}", c as u32 - '₀' as u32),
            _ => set.push(c),
        }
    }
    if in_text { format!(r"\textit{{{set}}}") } else { format!(r"\mathit{{{set}}}") }
}

/// `lambda` is set as `λ` is.
fn symbol(word: &str) -> String {
    if GREEK.iter().any(|(_, command)| *command == word) {
        format!(r"\{word}")
    } else {
        letters(word)
    }
}

/// Closing digits become a subscript too: `x1`, `x_1` and `T1_2` read as people write them.
fn with_subscript(name: Name<'_>) -> String {
    let word = name.stem();
    let mut stem = word.trim_end_matches(|c: char| c.is_ascii_digit() || c == '_');
    let digits = &word[stem.len()..];
    let mut indices =
        Vec::from_iter(digits.strip_prefix('_').unwrap_or(digits).split('_').map(String::from));
    if indices.iter().any(String::is_empty) {
        (stem, indices) = (word, Vec::new());
    }
    for index in name.indices() {
        let is_plain = index.chars().all(|c| c.is_ascii_alphanumeric() || c == '-');
        indices.push(if is_plain { index } else { letters(&index) });
    }
    if indices.is_empty() {
        symbol(stem)
    } else {
        format!("{}_{{{}}}", symbol(stem), indices.join(","))
    }
}

/// How each name in `text` is set. Names that would look alike are spelled out.
pub(crate) fn spellings(text: &str) -> HashMap<String, String> {
    let words = BTreeSet::from_iter(tokens(text));
    let names = words.into_iter().filter_map(Name::whole);
    let mut spellings =
        HashMap::<_, _>::from_iter(names.map(|name| (name.text.to_owned(), with_subscript(name))));
    let mut uses = HashMap::<String, usize>::new();
    for set in spellings.values() {
        *uses.entry(set.clone()).or_default() += 1;
    }
    for (word, set) in &mut spellings {
        if uses[&*set] > 1 {
            *set = letters(word);
        }
    }
    spellings
}
