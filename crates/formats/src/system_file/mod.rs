//! The system files of msolve and PHCpack.

use multirees_groebner::{AffineRing, Ideal};
use multirees_poly::PolyRing;
use multirees_rings::Ring;
use multirees_rings::text::{continues_name, starts_name};

use crate::renaming::tokens;
use crate::{FormatError, Result};

/// The contents of a system file, ready to be read over a coefficient ring.
///
/// ```
/// use multirees_formats::SystemFile;
/// use multirees_rings::Rationals;
///
/// let msolve = SystemFile::from_msolve("x,y\n0\nx^2-3/2*y,\nx*y-1\n")?;
/// let phcpack = SystemFile::from_phcpack("2\n x**2 - 1.5E+00*y;\n x*y - 1;\nTITLE : an example")?;
/// assert_eq!(msolve.over(Rationals)?.generators(), phcpack.over(Rationals)?.generators());
/// # Ok::<(), multirees_formats::FormatError>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct SystemFile {
    variables: Vec<String>,
    characteristic: u64,
    is_complex: bool,
    polynomials: String,
}

/// The next line that is not blank, and the text after it.
fn line(text: &str) -> (&str, &str) {
    let text = text.trim_start_matches('\u{feff}').trim_start();
    let (line, rest) = text.split_at(text.find(['\n', '\r']).unwrap_or(text.len()));
    (line.trim_end(), rest)
}

/// `body`, after as many line breaks as precede `rest` in `text`, so that errors name the right line.
fn in_place(text: &str, rest: &str, body: &str) -> String {
    let header = text[..text.len() - rest.len()].replace("\r\n", "\n");
    "\n".repeat(header.matches(['\n', '\r']).count()) + body
}

impl SystemFile {
    /// Reads msolve's format: the variables on one line, the characteristic on the next, and then the
    /// polynomials with commas between them.
    ///
    /// # Errors
    /// If the first two lines are not these.
    pub fn from_msolve(text: &str) -> Result<Self> {
        let layout =
            |reason: &str| FormatError::Layout { program: "msolve", reason: reason.to_owned() };
        let (names, (characteristic, rest)) = (line(text).0, line(line(text).1));
        let variables = Vec::from_iter(names.split(',').map(|name| name.trim().to_owned()));
        if !variables
            .iter()
            .all(|name| name.starts_with(starts_name) && name.chars().all(continues_name))
        {
            return Err(layout("the first line must list the variables, with commas between them"));
        }
        let characteristic =
            characteristic.parse().or(Err(layout("the second line must be the characteristic")))?;
        // The closing comma keeps the lines of a single polynomial together.
        let body = rest.trim_end().trim_end_matches([',', ':']);
        let polynomials =
            in_place(text, rest, &if body.is_empty() { String::new() } else { format!("{body},") });
        Ok(Self { variables, characteristic, is_complex: false, polynomials })
    }

    /// Reads PHCpack's format: the number of polynomials and perhaps of variables on one line, and
    /// then the polynomials, each closed by a semicolon. What follows them is ignored.
    ///
    /// The variables are ordered as they occur. `i` and `I` are the imaginary unit.
    ///
    /// # Errors
    /// If the first line is not such, or its numbers do not match the polynomials.
    pub fn from_phcpack(text: &str) -> Result<Self> {
        let (layout, (header, rest)) =
            (|reason| FormatError::Layout { program: "PHCpack", reason }, line(text));
        let counts =
            header.split_whitespace().map(str::parse::<usize>).collect::<Result<Vec<_>, _>>();
        let Ok([count @ (1..)] | [count @ (1..), _]) = counts.as_deref() else {
            return Err(layout("the first line must give the number of polynomials".to_owned()));
        };
        let missing =
            || layout(format!("expected {count} polynomials, each closed by a semicolon"));
        let (body, after) =
            rest.split_at(rest.match_indices(';').nth(count - 1).ok_or_else(missing)?.0 + 1);
        if line(after).0.ends_with(';') && !line(after).0.contains(':') {
            return Err(layout(format!("more than {count} polynomials follow the first line")));
        }
        let (mut variables, mut is_complex, mut polynomials, mut after_number) =
            (Vec::<String>::new(), false, String::new(), false);
        for token in tokens(body) {
            let is_power_of_ten = after_number
                && token.starts_with(['e', 'E'])
                && token[1..].bytes().all(|byte| byte.is_ascii_digit());
            is_complex |= matches!(token, "i" | "I");
            if token.starts_with(starts_name)
                && !is_power_of_ten
                && !matches!(token, "i" | "I")
                && !variables.iter().any(|name| name == token)
            {
                variables.push(token.to_owned());
            }
            after_number =
                token.ends_with(|c: char| c.is_ascii_digit()) && !token.starts_with(starts_name);
            polynomials.push_str(if token == "I" { "i" } else { token });
        }
        match counts.as_deref() {
            Ok([_, expected]) if *expected != variables.len() => {
                Err(layout(format!("expected {expected} variables, found {}", variables.len())))
            }
            _ => Ok(Self {
                variables,
                characteristic: 0,
                is_complex,
                polynomials: in_place(text, rest, &polynomials),
            }),
        }
    }

    /// The names of the variables.
    pub fn variables(&self) -> &[String] {
        &self.variables
    }

    /// The characteristic that the file states, which is 0 for PHCpack.
    pub fn characteristic(&self) -> u64 {
        self.characteristic
    }

    /// Whether the imaginary unit occurs. The coefficient ring then needs a parameter `i`.
    pub fn is_complex(&self) -> bool {
        self.is_complex
    }

    /// The polynomials as a list for any parser of this library, on the lines where the file has them.
    pub fn polynomials(&self) -> &str {
        &self.polynomials
    }

    /// The ideal of the polynomials, in grevlex. Decimals are read exactly.
    ///
    /// # Errors
    /// If the characteristics differ, or a polynomial cannot be read.
    pub fn over<R: Ring>(&self, coefficients: R) -> Result<Ideal<R>> {
        if coefficients.characteristic() != self.characteristic.into() {
            return Err(FormatError::Characteristic {
                expected: self.characteristic,
                ring: coefficients.to_string(),
            });
        }
        Ok(PolyRing::new(coefficients, &self.variables)?.parse_ideal(&self.polynomials)?)
    }
}
