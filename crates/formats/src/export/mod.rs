//! Rings and ideals as input for other programs.
//!
//! A coefficient ring is recognised by its printed form, such as `QQ(t)` or `ZZ/2[a]/(a^2+a+1)`.

use multirees_groebner::{AffineRing, Ideal, QuotientRing};
use multirees_poly::{MonomialOrder, PolyRing, Polynomial};
use multirees_rings::{PrimeField, PrincipalIdealRing, Ring};

use crate::renaming::{Renaming, plain_stem};
use crate::{FormatError, Result};

/// A ring or an ideal that can be written for another program.
///
/// The ring is called `R` and the ideal `I`, unless variables have those names.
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
/// Every method fails if the program has no such ring.
pub trait Export {
    /// Statements for Macaulay2, which takes Z, Z/n, and towers over Q or a prime field.
    fn to_macaulay2(&self) -> Result<String>;

    /// Statements for Singular, which takes Z, Z/n, Q, and parameters or one algebraic element over
    /// Q or a prime field below 2³¹.
    fn to_singular(&self) -> Result<String>;

    /// A system file for msolve, which takes Q and prime fields below 2³¹. The relations of the ring
    /// are listed with the generators. The format has no comments, so no name may need replacing.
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

fn levels(mut text: &str) -> Option<Vec<Level>> {
    let mut levels = Vec::new();
    while !text.is_empty() {
        let is_fraction = text.starts_with('(');
        let (name, rest) = text.get(1..)?.split_once([')', ']'])?;
        let (mut depth, mut modulus) = (0, None);
        text = rest;
        if let Some(inside) = rest.strip_prefix("/(") {
            let end = inside.find(|c| {
                depth += i32::from(c == '(') - i32::from(c == ')');
                depth < 0
            })?;
            (modulus, text) = (Some(inside[..end].to_owned()), &inside[end + 1..]);
        }
        levels.push(Level { name: name.to_owned(), is_fraction, modulus });
    }
    Some(levels)
}

impl<'a, R: PrincipalIdealRing> Script<'a, R> {
    fn new(ring: QuotientRing<R>, generators: Option<&'a [Polynomial<R>]>) -> Self {
        let (ambient, text) = (ring.ambient(), ring.ambient().coefficient_ring().to_string());
        let (base, rest) = text.split_at(text.find(['(', '[']).unwrap_or(text.len()));
        let parameters = Vec::from_iter(
            ambient.coefficient_ring().parameters().into_iter().map(|(name, _)| name),
        );
        let levels =
            levels(rest).filter(|levels| levels.iter().map(|level| &level.name).eq(&parameters));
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

    fn macaulay2(&self) -> Result<String> {
        // `x_1` is the variable x with an index, so x itself must be free.
        let is_safe = |name: &str| {
            plain_stem(name)
                .is_some_and(|stem| stem == name || !self.names.iter().any(|other| other == stem))
        };
        let mut renaming = Renaming::new(&self.names, is_safe);
        let [field, ring, ideal] = ["K", "R", "I"].map(|wanted| renaming.fresh(wanted));
        let (mut text, mut relations) =
            (renaming.comments("--"), self.list(&renaming, self.ring.relations(), ", "));
        let mut base =
            match (self.base_field(63), self.levels.as_deref(), self.base.strip_prefix("ZZ/")) {
                (Some(0), Some(_), _) => "QQ".to_owned(),
                (Some(p), Some(_), _) => format!("(ZZ/{p})"),
                (None, Some([]), modulus) if modulus.is_some() || self.base == "ZZ" => {
                    relations = Vec::from_iter(
                        modulus
                            .into_iter()
                            .chain(Some(&*relations).filter(|list| !list.is_empty())),
                    )
                    .join(", ");
                    "ZZ".to_owned()
                }
                _ => return Err(self.unsupported("Macaulay2")),
            };
        // Fractions exist only directly over the prime field, with all their parameters at once.
        let levels = self.levels.as_deref().unwrap_or_default();
        for (position, run) in levels.chunk_by(|a, b| a.is_fraction && b.is_fraction).enumerate() {
            let (level, names) = (&run[0], Vec::from_iter(run.iter().map(|level| &*level.name)));
            if level.is_fraction && position > 0 {
                return Err(self.unsupported("Macaulay2"));
            }
            let polynomials = format!("{base}[{}]", renaming.apply(&names.join(", ")));
            base =
                if position == 0 { field.clone() } else { renaming.fresh(&format!("K{position}")) };
            text += &match &level.modulus {
                None if level.is_fraction => format!("{base} = frac({polynomials});\n"),
                None => format!("{base} = {polynomials};\n"),
                Some(modulus) if R::IS_FIELD => {
                    format!("{base} = toField({polynomials}/({}));\n", renaming.apply(modulus))
                }
                Some(modulus) => format!("{base} = {polynomials}/({});\n", renaming.apply(modulus)),
            };
        }
        let order = match self.order() {
            Ok(named) => {
                ["", ", MonomialOrder => Lex", ", MonomialOrder => GLex"][named].to_owned()
            }
            Err(rows) => format!(
                ", MonomialOrder => {{{}}}",
                Vec::from_iter(rows.iter().map(|row| format!("Weights => {{{row}}}"))).join(", ")
            ),
        };
        text += &format!("{ring} = {base}[{}{order}];\n", self.variables(&renaming));
        // A list of constants alone would not lie in the ring.
        let ideal_of = |list: String, polynomials: &[Polynomial<R>]| match polynomials
            .iter()
            .all(Polynomial::is_constant)
        {
            true => format!(
                "ideal matrix({ring}, {{{{{}}}}})",
                if list.is_empty() { "0" } else { &list }
            ),
            false => format!("ideal({list})"),
        };
        if !relations.is_empty() {
            text += &format!("{ring} = {ring}/{};\n", ideal_of(relations, self.ring.relations()));
        }
        text.extend(self.generators.map(|list| {
            format!("{ideal} = {};\n", ideal_of(self.list(&renaming, list, ", "), list))
        }));
        Ok(text)
    }

    fn singular(&self) -> Result<String> {
        let mut renaming = Renaming::new(&self.names, |name| plain_stem(name).is_some());
        let [cover, ring, ideal] = ["S", "R", "I"].map(|wanted| renaming.fresh(wanted));
        let (n, mut minimal) = (self.ring.ambient().variable_count(), String::new());
        let parameters = renaming.apply(&self.names[n..].join(", "));
        let coefficients = match (
            self.base_field(31),
            self.levels.as_deref().filter(|_| n > 0),
            self.base.strip_prefix("ZZ/"),
        ) {
            (Some(p), Some([]), _) => p.to_string(),
            (Some(p), Some(levels), _) if levels.iter().all(|level| level.is_fraction) => {
                format!("({p}, {parameters})")
            }
            (Some(p), Some([Level { modulus: Some(modulus), .. }]), _) if R::IS_FIELD => {
                minimal = format!("minpoly = {};\n", renaming.apply(modulus));
                format!("({p}, {parameters})")
            }
            (None, Some([]), Some(modulus)) => format!("(integer, {modulus})"),
            (None, Some([]), None) if self.base == "ZZ" => "integer".to_owned(),
            _ => return Err(self.unsupported("Singular")),
        };
        let order = match self.order() {
            Ok(named) => ["dp", "lp", "Dp"][named].to_owned(),
            Err(rows) => format!(
                "({}lp)",
                Vec::from_iter(rows.iter().map(|row| format!("a({row}), "))).concat()
            ),
        };
        let first = if self.ring.relations().is_empty() { &ring } else { &cover };
        let mut text = format!(
            "{}ring {first} = {coefficients}, ({}), {order};\n{minimal}",
            renaming.comments("//"),
            self.variables(&renaming)
        );
        if !self.ring.relations().is_empty() {
            text += &format!(
                "qring {ring} = std(ideal({}));\n",
                self.list(&renaming, self.ring.relations(), ", ")
            );
        }
        text.extend(self.generators.map(|list| {
            format!(
                "ideal {ideal} = {};\n",
                if list.is_empty() { "0".to_owned() } else { self.list(&renaming, list, ", ") }
            )
        }));
        Ok(text)
    }

    fn system(&self) -> Vec<Polynomial<R>> {
        self.generators
            .into_iter()
            .flatten()
            .chain(self.ring.relations())
            .filter(|f| !f.is_zero())
            .cloned()
            .collect()
    }

    fn msolve(&self) -> Result<String> {
        let is_plain = |name: &String| name.chars().all(|c| c.is_ascii_alphanumeric() || c == '_');
        let is_usable = |_: &u64| {
            self.levels.as_ref().is_some_and(Vec::is_empty)
                && !self.names.is_empty()
                && self.names.iter().all(is_plain)
        };
        let characteristic =
            self.base_field(31).filter(is_usable).ok_or_else(|| self.unsupported("msolve"))?;
        let list = Vec::from_iter(self.system().iter().map(|f| format!("{f:#}"))).join(",\n");
        Ok(format!(
            "{}\n{characteristic}\n{}\n",
            self.names.join(","),
            if list.is_empty() { "0" } else { &list }
        ))
    }

    fn phcpack(&self) -> Result<String> {
        let (system, variables) = (self.system(), self.ring.ambient().names());
        let all_occur =
            (0..variables.len()).all(|k| system.iter().any(|f| f.monomial_lcm()[k] > 0));
        if !all_occur
            || !matches!(
                &*self.ring.ambient().coefficient_ring().to_string(),
                "QQ" | "QQ[i]/(i^2+1)"
            )
        {
            return Err(self.unsupported("PHCpack"));
        }
        // These letters start the imaginary unit or a power of ten.
        let renaming = Renaming::new(variables, |name| {
            name.is_ascii() && !name.contains('\'') && !name.starts_with(['i', 'I', 'e', 'E'])
        });
        let counts = if system.len() == variables.len() {
            system.len().to_string()
        } else {
            format!("{} {}", system.len(), variables.len())
        };
        let lines = Vec::from_iter(
            system.iter().map(|f| format!(" {};\n", renaming.apply(&f.to_string()))),
        );
        Ok(format!("{counts}\n{}{}", lines.concat(), renaming.comments("TITLE :")))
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
