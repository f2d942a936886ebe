//! Reading polynomials from text.

mod error;
mod expression;
mod layout;
mod names;
mod scanner;

pub use error::{ParseError, ParseErrorKind};
use expression::Parser;
use multirees_rings::Ring;

use crate::{PolyError, PolyRing, Polynomial};

impl<R: Ring> PolyRing<R> {
    /// Reads one polynomial.
    ///
    /// | Form | Examples |
    /// |---|---|
    /// | powers | `x^2`, `x**2`, `x^{2}`, `x²`, `x2` |
    /// | products | `2*x*y`, `2x y`, `2xy`, `2·x`, `(x+1)(x-1)` |
    /// | constants | `3/2`, `0.25`, `1e-3`, `x/2`, `1/(t+1)` for a parameter `t` |
    /// | subscripts | `x_1`, `x_{1}`, `x₁` |
    /// | equations | `x^2 = y` is `x^2 - y` |
    ///
    /// A declared name always wins over a reading as a product or power. Text with two readings
    /// is refused.
    ///
    /// # Errors
    /// [`PolyError::Parse`], with the line and column of the fault.
    pub fn parse(&self, text: &str) -> Result<Polynomial<R>, PolyError> {
        let plain = layout::without_comments(text);
        Parser::new(self, &plain, 0).single().map_err(|fault| fault.locate(text).into())
    }

    /// Reads a list of polynomials, bare or inside brackets or `ideal(...)`.
    ///
    /// Commas or semicolons separate them; if there are none, each line holds one.
    ///
    /// ```
    /// use multirees_poly::PolyRing;
    /// use multirees_rings::Rationals;
    ///
    /// let r = PolyRing::new(Rationals, ["x", "y"])?;
    /// assert_eq!(r.parse_list("ideal(x^2 - y, 2xy - 1)")?, r.parse_list("x2 = y\n2*x*y = 1")?);
    /// # Ok::<(), multirees_poly::PolyError>(())
    /// ```
    ///
    /// # Errors
    /// [`PolyError::Parse`], with the line and column of the fault.
    pub fn parse_list(&self, text: &str) -> Result<Vec<Polynomial<R>>, PolyError> {
        let plain = layout::without_comments(text);
        let list = layout::List::find(&plain, self.index_of("ideal").is_err());
        let parser = Parser::new(self, &plain[..list.body.end], list.body.start);
        parser.list(&list).map_err(|fault| fault.locate(text).into())
    }

    /// Reads a list of constants, such as the coordinates of a point.
    ///
    /// # Errors
    /// [`PolyError::Parse`]; a variable counts as an unknown name.
    pub fn parse_constants(&self, text: &str) -> Result<Vec<R::Element>, PolyError> {
        let constants = Self::new(self.coefficient_ring().clone(), [""; 0])?.parse_list(text)?;
        Ok(constants.iter().map(Polynomial::constant_term).collect())
    }
}
