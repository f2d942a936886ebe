//! Statements for Singular.

use multirees_rings::text::{Name, tokens};
use multirees_rings::{Adjunction, PrimeRing, PrincipalIdealRing};

use super::{Script, unwritable};
use crate::Result;
use crate::renaming::{Renaming, integer_indices, is_unreserved, plain_stem};

/// The degree that every ring holds without being told a bound.
const DEFAULT_DEGREE: u64 = 32_767;

fn spelling(name: Name<'_>) -> Option<String> {
    if name.suffix().is_empty() {
        return plain_stem(name.text).map(|_| name.text.to_owned());
    }
    let indices = integer_indices(name)?;
    is_unreserved(name.stem()).then(|| format!("{}({})", name.stem(), indices.join(")(")))
}

impl<R: PrincipalIdealRing> Script<'_, R> {
    pub(super) fn singular(&self) -> Result<String> {
        self.check_prime_under_parameters("Singular")?;
        self.check_weights("Singular")?;
        self.check_exponents("Singular", i32::MAX as u32)?;
        self.check_powers_of_parameters()?;
        let mut renaming = Renaming::new(&self.names, spelling);
        let [cover, ring, ideal] = ["S", "R", "I"].map(|wanted| renaming.fresh(wanted));
        let (n, mut minimal) = (self.ring.ambient().variable_count(), String::new());
        let parameters = renaming.apply(&self.names[n..].join(", "));
        let (base, adjunctions) = self.construction("Singular")?;
        let is_parameter = |step| matches!(step, &Adjunction::Parameter(_));
        let coefficients = match (self.base_field(31), adjunctions, base) {
            _ if n == 0 => return Err(self.unsupported("Singular")),
            (Some(p), [], _) => p.to_string(),
            (Some(p), _, _) if adjunctions.iter().all(is_parameter) => {
                format!("({p}, {parameters})")
            }
            (Some(p), [Adjunction::Root { modulus, .. }], _) if R::IS_FIELD => {
                minimal = format!("minpoly = {};\n", renaming.apply(modulus));
                format!("({p}, {parameters})")
            }
            (None, [], PrimeRing::Residues(modulus)) => format!("(integer, {modulus})"),
            (None, [], PrimeRing::Integers) => "integer".to_owned(),
            _ => return Err(self.unsupported("Singular")),
        };
        let mut blocks = match self.order() {
            Ok(named) => vec![["dp", "lp", "Dp"][named].to_owned()],
            Err(rows) => rows.iter().map(|row| format!("a({row})")).chain(["lp".into()]).collect(),
        };
        if self.degree() > DEFAULT_DEGREE {
            // A ring multiplies only up to half of the bound that it is given.
            blocks.push(format!("L({})", (2 * self.degree()).min(i32::MAX as u64)));
        }
        let order =
            if blocks.len() == 1 { blocks.concat() } else { format!("({})", blocks.join(", ")) };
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

    /// No bound can be set for parameters, and where there are several their exponents wrap around.
    fn check_powers_of_parameters(&self) -> Result<()> {
        let parameters = &self.names[self.ring.ambient().variable_count()..];
        if parameters.len() < 2 {
            return Ok(());
        }
        for text in self.polynomials().map(ToString::to_string) {
            for power in Vec::from_iter(tokens(&text)).windows(3) {
                if let [name, "^", exponent] = power
                    && parameters.iter().any(|parameter| parameter == name)
                    && exponent.parse().is_ok_and(|exponent: u64| exponent > DEFAULT_DEGREE)
                {
                    let reason = format!(
                        "the exponent {exponent} of the parameter `{name}` exceeds its limit of {DEFAULT_DEGREE}"
                    );
                    return Err(unwritable("Singular", reason));
                }
            }
        }
        Ok(())
    }
}
