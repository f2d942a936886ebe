//! The system files of msolve and PHCpack.

mod msolve;
mod phcpack;

use multirees_groebner::{AffineRing, Ideal};
use multirees_poly::PolyRing;
use multirees_rings::Ring;
use multirees_rings::text::{is_space, without_comments};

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
    let text = text.trim_start_matches(is_space);
    let (line, rest) = text.split_at(text.find(['\n', '\r']).unwrap_or(text.len()));
    (line.trim_end_matches(is_space), rest)
}

/// `body`, after as many line breaks as precede `rest` in `text`, so that errors name the right line.
fn in_place(text: &str, rest: &str, body: &str) -> String {
    let header = text[..text.len() - rest.len()].replace("\r\n", "\n");
    "\n".repeat(header.matches(['\n', '\r']).count()) + body
}

/// Whether `text` goes on with the list item that the line before it began or ended.
fn continues_list(text: &str) -> bool {
    line(text).0.starts_with([',', ';', '*', '/', '^', '='])
}

impl SystemFile {
    /// Reads `text` in the format that it looks like, or gives `None` if it looks like neither.
    ///
    /// A file with a faulty header is often a valid list of polynomials too, of which the header
    /// would become a part. So text of unknown kind should come here before it goes to a parser.
    ///
    /// ```
    /// use multirees_formats::SystemFile;
    ///
    /// assert!(SystemFile::recognize("x,y\n0\nx*y-1")?.is_some());
    /// assert!(SystemFile::recognize("x,y,\nx*y-1")?.is_none());
    /// assert!(SystemFile::recognize("3\n -x + y;\n x*y - 1;").is_err());
    /// # Ok::<(), multirees_formats::FormatError>(())
    /// ```
    ///
    /// # Errors
    /// As [`from_msolve`](Self::from_msolve) or [`from_phcpack`](Self::from_phcpack).
    pub fn recognize(text: &str) -> Result<Option<Self>> {
        let text = without_comments(text);
        if phcpack::resembles(&text) {
            phcpack::read(&text).map(Some)
        } else if msolve::resembles(&text) {
            msolve::read(&text).map(Some)
        } else {
            Ok(None)
        }
    }

    /// Reads msolve's format: the variables on one line, the characteristic on the next, and then the
    /// polynomials with commas between them.
    ///
    /// # Errors
    /// If the first two lines are not these.
    pub fn from_msolve(text: &str) -> Result<Self> {
        msolve::read(&without_comments(text))
    }

    /// Reads PHCpack's format: the number of polynomials and perhaps of variables on one line, and
    /// then the polynomials, each closed by a semicolon. What follows them is ignored, unless it is
    /// a further polynomial with no blank line before it.
    ///
    /// The variables are ordered as they occur. `i` and `I` are the imaginary unit.
    ///
    /// # Errors
    /// If the first line is not such, or its numbers do not match the polynomials.
    pub fn from_phcpack(text: &str) -> Result<Self> {
        phcpack::read(&without_comments(text))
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
