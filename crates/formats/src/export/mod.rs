//! Rings and ideals as input for other programs.

mod macaulay2;
mod singular;
mod solvers;

use multirees_groebner::{AffineRing, Ideal, QuotientRing};
use multirees_poly::{MonomialOrder, PolyRing, Polynomial, RingText};
use multirees_rings::{
    Adjunction, Construction, Control, DynRing, PrimeField, PrimeRing, PrincipalIdealRing, Ring,
};

use crate::renaming::Renaming;
use crate::{FormatError, Result};

/// A ring or an ideal that can be written for another program.
///
/// The ring is called `R` and the ideal `I`, unless variables have those names. Indexed
/// names take the program's spelling: `x[1,2]` is `x_(1,2)` in Macaulay2 and `x(1)(2)` in Singular.
///
/// ```
/// use multirees_formats::Export;
/// use multirees_groebner::AffineRing;
/// use multirees_poly::PolyRing;
/// use multirees_rings::PrimeField;
///
/// let ideal = PolyRing::new(PrimeField::new(101)?, ["x", "if"])?.parse_ideal("x^2 - if")?;
/// assert_eq!(ideal.to_macaulay2()?, "-- v2 stands for if\nR = (ZZ/101)[x, v2];\nI = ideal(x^2-v2);\n");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
/// Every method fails if the program has no such ring, or would misread a name, an exponent or a
/// coefficient.
pub trait Export {
    /// Statements for Macaulay2, which takes Z, Z/n, and towers over Q or a prime field.
    fn to_macaulay2(&self) -> Result<String>;

    /// Statements for Singular, which takes Z, Z/n, Q, and parameters or one algebraic element over
    /// Q or a prime field below 2³¹.
    fn to_singular(&self) -> Result<String>;

    /// A system file for msolve, which takes Q and prime fields below 2³¹. The relations of the ring
    /// are listed with the generators. The format has no comments, so no name may need replacing.
    /// Exponents must be below 2¹⁶, and the ideal must not be zero.
    fn to_msolve(&self) -> Result<String>;

    /// A system file for PHCpack, which takes Q and Q\[i\]/(i²+1). The relations of the ring are
    /// listed with the generators, and every variable must occur.
    fn to_phcpack(&self) -> Result<String>;
}

struct Script<'a, R: Ring> {
    ring: QuotientRing<R>,
    generators: Option<&'a [Polynomial<R>]>,
    construction: Option<Construction>,
    /// The variables, then the parameters.
    names: Vec<String>,
}

fn unwritable(program: &'static str, reason: impl Into<String>) -> FormatError {
    FormatError::Unwritable { program, reason: reason.into() }
}

impl<'a, R: PrincipalIdealRing> Script<'a, R> {
    fn new(ring: QuotientRing<R>, generators: Option<&'a [Polynomial<R>]>) -> Self {
        let coefficients = ring.ambient().coefficient_ring();
        let parameters = coefficients.parameters().into_iter().map(|(name, _)| name);
        let names = ring.ambient().names().iter().cloned().chain(parameters).collect();
        // A user's ring may say what it is only by its name.
        let construction = coefficients.construction().or_else(|| {
            let named = RingText::new(&ring.ambient().to_string()).ok()?;
            named.coefficient_ring::<DynRing>(&Control::new()).ok()?.construction()
        });
        Self { ring, generators, construction, names }
    }

    fn construction(&self, program: &'static str) -> Result<(&PrimeRing, &[Adjunction])> {
        let construction = self.construction.as_ref().ok_or_else(|| self.unsupported(program))?;
        Ok((construction.base(), construction.adjunctions()))
    }

    fn unsupported(&self, program: &'static str) -> FormatError {
        FormatError::UnsupportedRing { program, ring: self.ring.ambient().to_string() }
    }

    /// The characteristic, if the prime ring is Q or a prime field below 2^`bits`.
    fn base_field(&self, bits: u32) -> Option<u64> {
        match self.construction.as_ref()?.base() {
            PrimeRing::Rationals => Some(0),
            PrimeRing::Residues(modulus) => u64::try_from(modulus)
                .ok()
                .filter(|&p| p >> bits == 0 && PrimeField::new(p).is_ok()),
            _ => None,
        }
    }

    fn list(&self, renaming: &Renaming, polynomials: &[Polynomial<R>], separator: &str) -> String {
        renaming
            .apply(&Vec::from_iter(polynomials.iter().map(|f| format!("{f:#}"))).join(separator))
    }

    fn variables(&self, renaming: &Renaming) -> String {
        renaming.apply(&self.ring.ambient().names().join(", "))
    }

    /// The position of the order among grevlex, lex and graded lex, or else its rows of weights.
    fn order(&self) -> Result<usize, Vec<String>> {
        let (order, n) = (self.ring.ambient().order(), self.ring.ambient().variable_count());
        let dense = |row: Vec<(usize, i64)>| {
            Vec::from_iter((0..n).map(|k| {
                row.iter().find(|(i, _)| *i == k).map_or(0, |(_, weight)| *weight).to_string()
            }))
            .join(",")
        };
        let named = [MonomialOrder::grevlex(), MonomialOrder::lex(), MonomialOrder::graded_lex()];
        named
            .iter()
            .position(|named| named == order)
            .ok_or_else(|| order.weight_rows(n).into_iter().map(dense).collect())
    }

    /// The generators and the relations.
    fn polynomials(&self) -> impl Iterator<Item = &Polynomial<R>> {
        self.generators.into_iter().flatten().chain(self.ring.relations())
    }

    fn degree(&self) -> u64 {
        self.polynomials().filter_map(Polynomial::degree).max().unwrap_or(0)
    }

    fn check_exponents(&self, program: &'static str, largest: u32) -> Result<()> {
        let exponents = self.polynomials().flat_map(Polynomial::monomials).flatten();
        match exponents.max() {
            Some(&exponent) if exponent > largest => Err(unwritable(
                program,
                format!("the exponent {exponent} exceeds its limit of {largest}"),
            )),
            _ => Ok(()),
        }
    }

    /// Macaulay2 and Singular share a library for gcds, which takes primes only below 2²⁹.
    fn check_prime_under_parameters(&self, program: &'static str) -> Result<()> {
        let has_parameters = self.names.len() > self.ring.ambient().variable_count();
        match self.base_field(63) {
            Some(p) if p >> 29 > 0 && has_parameters && R::IS_FIELD => {
                let reason =
                    format!("parameters and algebraic elements need a prime below 2^29, not {p}");
                Err(unwritable(program, reason))
            }
            _ => Ok(()),
        }
    }

    /// Both keep weights in 32 bits.
    fn check_weights(&self, program: &'static str) -> Result<()> {
        let ring = self.ring.ambient();
        if self.order().is_ok() {
            return Ok(());
        }
        let mut weights = ring.order().weight_rows(ring.variable_count()).into_iter().flatten();
        match weights.find(|(_, weight)| i32::try_from(*weight).is_err()) {
            Some((_, weight)) => {
                Err(unwritable(program, format!("the weight {weight} exceeds 32 bits")))
            }
            None => Ok(()),
        }
    }
}

macro_rules! export {
    ($($Type:ident: |$value:ident| $script:expr;)*) => {$(
        impl<R: PrincipalIdealRing> Export for $Type<R> {
            export!(@methods $value, $script, to_macaulay2 macaulay2, to_singular singular, to_msolve msolve, to_phcpack phcpack);
        }
    )*};
    (@methods $value:ident, $script:expr, $($method:ident $writer:ident),*) => {$(
        fn $method(&self) -> Result<String> {
            let $value = self;
            $script.$writer()
        }
    )*};
}

export! {
    PolyRing: |ring| Script::new(ring.to_quotient(), None);
    QuotientRing: |ring| Script::new(ring.clone(), None);
    Ideal: |ideal| Script::new(ideal.ring().clone(), Some(ideal.generators()));
}
