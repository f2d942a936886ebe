//! Rings from text: a base, extensions of it, and last the variables and their relations.

mod coefficients;
mod error;
mod syntax;

use std::str::FromStr;

pub use error::RingTextError;
use multirees_rings::{Control, DynField, DynRing, Integers, PrimeField, Rationals, Ring};
use syntax::{DEEPEST, Level, within};

use crate::{PolyError, PolyRing, Polynomial};

/// The text of a ring, split into its parts. Most programs only need [`str::parse`]:
///
/// ```
/// use multirees_poly::PolyRing;
/// use multirees_rings::DynField;
///
/// let r: PolyRing<DynField> = "GF(4)(t)[x_1..x_3]".parse()?;
/// assert_eq!(r.parse("(x_1 + a*t)^2")?.to_string(), "x_1^2 + (a+1)*t^2");
/// # Ok::<(), multirees_poly::PolyError>(())
/// ```
///
/// | Coefficients | Text |
/// |---|---|
/// | Q, Z, Z/n | `QQ`, `ZZ`, `ZZ/32003`, `ZZ/8` |
/// | a finite field | `GF(7)`, `GF(4)`, `GF(2^11)`, or `GF(4,w)` to name the generator |
/// | parameters | `QQ(s,t)`, `frac(QQ[s,t])` |
/// | an algebraic element | `QQ[a]/(a^2-2)`, `toField(QQ[a]/(a^2-2))` |
/// | other principal ideal rings | `QQ[t]`, `QQ[t]/(t^3)`, `ZZ[i]/(i^2+1)`, `ZZ[i]/(i^2+1,2+i)` |
///
/// The generator of a finite field is `a`, or `alpha` if the ring has another `a`. Parameters and
/// algebraic elements can follow one another. The variables come last, and then any relations.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct RingText {
    base: String,
    extensions: Vec<Level>,
    variables: Level,
}

/// A type of coefficient ring that text can describe.
pub trait FromDynRing: Ring {
    /// What rings of this type are, as in "a field".
    const KIND: &'static str;

    /// `ring` as this type, if it is one.
    fn from_dyn_ring(ring: &DynRing) -> Option<Self>;
}

macro_rules! from_dyn_ring {
    ($($Type:ty, $kind:literal, |$ring:ident| $value:expr;)*) => {$(
        impl FromDynRing for $Type {
            const KIND: &'static str = $kind;

            fn from_dyn_ring($ring: &DynRing) -> Option<Self> {
                $value
            }
        }
    )*};
}

from_dyn_ring! {
    DynRing, "a ring", |ring| Some(ring.clone());
    DynField, "a field", |ring| ring.as_field().cloned();
    Integers, "ZZ", |ring| ring.as_integers().map(|_| Self);
    Rationals, "QQ", |ring| ring.as_field()?.as_rationals().map(|_| Self);
    PrimeField, "a prime field", |ring| Some(*ring.as_field()?.as_prime_field()?.target());
}

impl RingText {
    /// Splits the text at its brackets and expands the ranges of names.
    ///
    /// # Errors
    /// If the brackets or names are malformed, or there are no variables.
    pub fn new(text: &str) -> Result<Self, PolyError> {
        let text = text.trim_start_matches('\u{feff}').trim().trim_end_matches(';').trim_end();
        let (base, mut extensions) = syntax::tower(text, 0)?;
        let variables = extensions.pop().filter(|level| !level.is_fraction_field);
        let variables = variables.ok_or(RingTextError::NoVariables)?;
        if extensions.len() > DEEPEST {
            let what = "the number of extensions";
            return Err(RingTextError::Limit { what, limit: DEEPEST }.into());
        }
        Ok(Self { base: base.to_owned(), extensions, variables })
    }

    /// Whether the coefficients are `RR` or `CC`, which no [`Ring`] stands for.
    pub fn is_floating_point(&self) -> bool {
        matches!(&*self.base, "RR" | "CC") && self.extensions.is_empty()
    }

    /// The names of the variables.
    pub fn variables(&self) -> &[String] {
        &self.variables.names
    }

    /// The text of the relations among the variables, which is empty if there are none.
    pub fn relations(&self) -> &str {
        self.variables.relations.as_deref().unwrap_or("")
    }

    /// Builds the coefficient ring, which tests each modulus for irreducibility.
    ///
    /// # Errors
    /// If there is no such ring, it is not of the type `R`, or it is interrupted.
    pub fn coefficient_ring<R: FromDynRing>(&self, control: &Control) -> Result<R, PolyError> {
        let ring = self.dyn_ring(control)?;
        R::from_dyn_ring(&ring).ok_or_else(|| {
            RingTextError::WrongCoefficients { expected: R::KIND, found: ring.to_string() }.into()
        })
    }

    fn dyn_ring(&self, control: &Control) -> Result<DynRing, PolyError> {
        let levels = self.extensions.iter().chain([&self.variables]);
        let taken = Vec::from_iter(levels.flat_map(|level| &level.names).map(String::as_str));
        control.run(|| {
            let base = coefficients::base(&self.base, &taken)?;
            self.extensions.iter().try_fold(base, coefficients::extend)
        })?
    }

    /// The polynomial ring in these variables over `coefficients`, and the relations in it.
    ///
    /// # Errors
    /// If a name is in use, a relation cannot be read, or it is interrupted.
    pub fn over<R: Ring>(
        &self,
        coefficients: R,
        control: &Control,
    ) -> Result<(PolyRing<R>, Vec<Polynomial<R>>), PolyError> {
        let ring = PolyRing::new(coefficients, self.variables())?;
        let relations = ring.parse_list_with(self.relations(), control);
        Ok((ring, relations.map_err(within("relations"))?))
    }
}

/// Reads a ring such as `QQ(s,t)[x,y]`; see [`RingText`].
impl<R: FromDynRing> FromStr for PolyRing<R> {
    type Err = PolyError;

    fn from_str(text: &str) -> Result<Self, PolyError> {
        let (text, control) = (RingText::new(text)?, &Control::new());
        let (ring, relations) = text.over(text.coefficient_ring(control)?, control)?;
        if !relations.iter().all(Polynomial::is_zero) {
            return Err(RingTextError::Relations.into());
        }
        Ok(ring)
    }
}
