//! Reading polynomials from text.

mod error;
mod expansion;
mod expression;
mod laurent;
mod layout;
mod matrix;
mod names;
mod quotes;
mod scanner;
mod sum;

pub use error::{ParseError, ParseErrorKind};
use expansion::Expansion;
use expression::Parser;
use multirees_macros::{interruptible, precompiled};
use multirees_rings::text::without_comments;
use multirees_rings::{Control, Ring};
use names::Names;
use scanner::Scanner;

use crate::{Monomial, PolyError, PolyRing, Polynomial};

#[precompiled]
impl<R: Ring> PolyRing<R> {
    /// Reads one polynomial.
    ///
    /// | Form | Examples |
    /// |---|---|
    /// | powers | `x^2`, `x**2`, `x^{2}`, `x²`, `x2` |
    /// | products | `2*x*y`, `2x y`, `2xy`, `2·x`, `(x+1)(x-1)` |
    /// | constants | `3/2`, `3//2`, `0.25`, `2.`, `1e-3`, `x/2`, `1/(t+1)` for a parameter `t` |
    /// | indices | `x_1`, `x_{1}`, `x₁`, `x[1]`, `x(1)(2)`, `x_(1,2)` |
    /// | equations | `x^2 = y` is `x^2 - y` |
    ///
    /// A declared name always wins over a reading as a product or power. Text with two readings
    /// is refused.
    ///
    /// # Errors
    /// [`PolyError::Parse`], with the line and column of the fault.
    pub fn parse(&self, text: &str) -> Result<Polynomial<R>, PolyError> {
        self.parse_with(text, &Control::new())
    }

    /// [`parse`](Self::parse) under a control.
    ///
    /// # Errors
    /// As `parse`, or if it is interrupted.
    #[precompiled]
    #[interruptible]
    pub fn parse_with(&self, text: &str, control: &Control) -> Result<Polynomial<R>, PolyError> {
        let uncommented = without_comments(text);
        let (plain, names) = (quotes::without_quotes(&uncommented), Names::of(self));
        let parser =
            Parser::new(Expansion::new(self, false, control), &names, Scanner::new(&plain, 0));
        parser.single().map_err(|fault| fault.locate(text))
    }

    /// Reads a list of polynomials, bare or inside brackets or `ideal(...)`.
    ///
    /// Commas or semicolons separate them; if there are none, each line holds one. They may stand
    /// in quotes.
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
        self.parse_list_with(text, &Control::new())
    }

    /// [`parse_list`](Self::parse_list) under a control.
    ///
    /// # Errors
    /// As `parse_list`, or if it is interrupted.
    #[precompiled]
    #[interruptible]
    pub fn parse_list_with(
        &self,
        text: &str,
        control: &Control,
    ) -> Result<Vec<Polynomial<R>>, PolyError> {
        self.read_list(text, Expansion::new(self, false, control))
    }

    /// Reads a list of Laurent polynomials, each as a numerator and a denominator. Shared with the
    /// other `multirees` crates; not part of the API.
    #[doc(hidden)]
    #[precompiled]
    #[interruptible]
    pub fn parse_laurent_list(
        &self,
        text: &str,
        control: &Control,
    ) -> Result<Vec<(Polynomial<R>, Monomial)>, PolyError> {
        let doubled = laurent::with_inverses(self)?;
        let list = self.read_list(text, Expansion::new(&doubled, true, control))?;
        list.into_iter().map(|f| laurent::as_fraction(&f, self, control)).collect()
    }

    fn read_list(
        &self,
        text: &str,
        expansion: Expansion<'_, R>,
    ) -> Result<Vec<Polynomial<R>>, PolyError> {
        expansion.control.check()?;
        let uncommented = without_comments(text);
        let (plain, names) = (quotes::without_quotes(&uncommented), Names::of(self));
        expansion.control.check()?;
        let list = layout::List::find(&plain, self.index_of("ideal").is_err());
        let scanner = Scanner::new(&plain[..list.body.end], list.body.start);
        Parser::new(expansion, &names, scanner).list(&list).map_err(|fault| fault.locate(text))
    }

    /// Reads a list of constants, such as the coordinates of a point.
    ///
    /// # Errors
    /// [`PolyError::Parse`]; a variable counts as an unknown name.
    pub fn parse_constants(&self, text: &str) -> Result<Vec<R::Element>, PolyError> {
        self.parse_constants_with(text, &Control::new())
    }

    /// [`parse_constants`](Self::parse_constants) under a control.
    ///
    /// # Errors
    /// As `parse_constants`, or if it is interrupted.
    #[precompiled]
    #[interruptible]
    pub fn parse_constants_with(
        &self,
        text: &str,
        control: &Control,
    ) -> Result<Vec<R::Element>, PolyError> {
        let without_variables = Self::new(self.coefficient_ring().clone(), [""; 0])?;
        let constants = without_variables.parse_list_with(text, control)?;
        Ok(constants.iter().map(Polynomial::constant_term).collect())
    }
}
