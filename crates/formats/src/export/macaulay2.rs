//! Statements for Macaulay2.

use std::collections::HashSet;

use multirees_poly::Polynomial;
use multirees_rings::text::Name;
use multirees_rings::{Adjunction, PrimeRing, PrincipalIdealRing};

use super::{Script, unwritable};
use crate::Result;
use crate::renaming::{Renaming, integer_indices, is_unreserved, plain_stem};

fn spelling(name: Name<'_>, declared: &HashSet<&str>) -> Option<String> {
    // `x_1` is the variable x with an index, so x itself must be free.
    let is_free = |stem: &str| is_unreserved(stem) && !declared.contains(stem);
    if name.suffix().is_empty() {
        let stem = plain_stem(name.text)?;
        return (stem == name.text || is_free(stem)).then(|| name.text.to_owned());
    }
    let (stem, indices) = (name.stem(), integer_indices(name)?);
    match &indices[..] {
        _ if !is_free(stem) => None,
        [index] if !index.starts_with('-') => Some(format!("{stem}_{index}")),
        _ => Some(format!("{stem}_({})", indices.join(","))),
    }
}

impl<R: PrincipalIdealRing> Script<'_, R> {
    pub(super) fn macaulay2(&self) -> Result<String> {
        self.check_prime_under_parameters("Macaulay2")?;
        self.check_weights("Macaulay2")?;
        self.check_exponents("Macaulay2", i32::MAX as u32)?;
        if self.degree() > i32::MAX as u64 {
            let reason = format!("the degree {} exceeds its limit of {}", self.degree(), i32::MAX);
            return Err(unwritable("Macaulay2", reason));
        }
        let declared = HashSet::from_iter(self.names.iter().map(String::as_str));
        let mut renaming = Renaming::new(&self.names, |name| spelling(name, &declared));
        let [field, ring, ideal] = ["K", "R", "I"].map(|wanted| renaming.fresh(wanted));
        let (mut text, mut relations) =
            (renaming.comments("--"), self.list(&renaming, self.ring.relations(), ", "));
        let (prime_ring, adjunctions) = self.construction("Macaulay2")?;
        let mut base = match (self.base_field(63), adjunctions, prime_ring) {
            (Some(0), _, _) => "QQ".to_owned(),
            (Some(p), _, _) => format!("(ZZ/{p})"),
            (None, [], PrimeRing::Integers) => "ZZ".to_owned(),
            // Z/n exists only as a quotient of the whole ring.
            (None, [], PrimeRing::Residues(modulus)) => {
                let separator = if relations.is_empty() { "" } else { ", " };
                relations = format!("{modulus}{separator}{relations}");
                "ZZ".to_owned()
            }
            _ => return Err(self.unsupported("Macaulay2")),
        };
        // Fractions exist only directly over the prime field, with all their parameters at once.
        let parameters = Vec::from_iter(adjunctions.iter().map_while(|step| match step {
            Adjunction::Parameter(name) => Some(&**name),
            _ => None,
        }));
        if !parameters.is_empty() {
            let names = renaming.apply(&parameters.join(", "));
            text += &format!("{field} = frac({base}[{names}]);\n");
            base.clone_from(&field);
        }
        let first = usize::from(!parameters.is_empty());
        for (step, position) in adjunctions[parameters.len()..].iter().zip(first..) {
            let extension = match step {
                Adjunction::Variable(name) => format!("{base}[{}]", renaming.apply(name)),
                Adjunction::Root { name, modulus } => {
                    let [name, modulus] = [name, modulus].map(|text| renaming.apply(text));
                    let quotient = format!("{base}[{name}]/({modulus})");
                    if R::IS_FIELD { format!("toField({quotient})") } else { quotient }
                }
                _ => return Err(self.unsupported("Macaulay2")),
            };
            base =
                if position == 0 { field.clone() } else { renaming.fresh(&format!("K{position}")) };
            text += &format!("{base} = {extension};\n");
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
}
