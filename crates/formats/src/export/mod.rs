//! Rings and ideals as input for other programs.
//!
//! A coefficient ring is recognised by its printed form, such as `QQ(t)` or `ZZ/2[a]/(a^2+a+1)`.

mod macaulay2;
mod singular;
mod solvers;

use multirees_groebner::{AffineRing, Ideal, QuotientRing};
use multirees_poly::{MonomialOrder, PolyRing, Polynomial};
use multirees_rings::{PrimeField, PrincipalIdealRing, Ring};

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

/// One extension of the coefficients: `(t)`, `[t]` or `[a]/(f)`.
struct Level {
    name: String,
    is_fraction: bool,
    modulus: Option<String>,
}

struct Script<'a, R: Ring> {
    ring: QuotientRing<R>,
    generators: Option<&'a [Polynomial<R>]>,
    /// `QQ`, `ZZ` or `ZZ/n`.
    base: String,
    levels: Option<Vec<Level>>,
    names: Vec<String>,
}

/// The levels that `text` prints, if they are one for each of the `parameters`.
fn levels(mut text: &str, parameters: &[String]) -> Option<Vec<Level>> {
    let mut levels = Vec::new();
    for name in parameters {
        let is_fraction = text.starts_with('(');
        text = text.strip_prefix(['(', '['])?.strip_prefix(name)?.strip_prefix([')', ']'])?;
        let (mut depth, mut modulus) = (0, None);
        if let Some(inside) = text.strip_prefix("/(") {
            let end = inside.find(|c| {
                depth += i32::from(c == '(') - i32::from(c == ')');
                depth < 0
            })?;
            (modulus, text) = (Some(inside[..end].to_owned()), &inside[end + 1..]);
        }
        levels.push(Level { name: name.clone(), is_fraction, modulus });
    }
    text.is_empty().then_some(levels)
}

fn unwritable(program: &'static str, reason: impl Into<String>) -> FormatError {
    FormatError::Unwritable { program, reason: reason.into() }
}

impl<'a, R: PrincipalIdealRing> Script<'a, R> {
    fn new(ring: QuotientRing<R>, generators: Option<&'a [Polynomial<R>]>) -> Self {
        let (ambient, text) = (ring.ambient(), ring.ambient().coefficient_ring().to_string());
        let (base, rest) = text.split_at(text.find(['(', '[']).unwrap_or(text.len()));
        let parameters = Vec::from_iter(
            ambient.coefficient_ring().parameters().into_iter().map(|(name, _)| name),
        );
        let levels = levels(rest, &parameters);
        Self {
            names: [ambient.names(), &parameters].concat(),
            base: base.to_owned(),
            levels,
            ring,
            generators,
        }
    }

    fn unsupported(&self, program: &'static str) -> FormatError {
        FormatError::UnsupportedRing { program, ring: self.ring.ambient().to_string() }
    }

    /// The characteristic, if the base is Q or a prime field below 2^`bits`.
    fn base_field(&self, bits: u32) -> Option<u64> {
        let prime = |text: &str| {
            text.parse().ok().filter(|&p: &u64| p >> bits == 0 && PrimeField::new(p).is_ok())
        };
        if self.base == "QQ" { Some(0) } else { self.base.strip_prefix("ZZ/").and_then(prime) }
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
