//! System files for msolve and PHCpack.

use multirees_poly::Polynomial;
use multirees_rings::text::{Name, tokens};
use multirees_rings::{Adjunction, PrimeRing, PrincipalIdealRing};

use super::{Script, unwritable};
use crate::Result;
use crate::renaming::Renaming;

/// msolve takes exponents modulo 2¹⁶.
const MSOLVE_EXPONENT: u32 = 65_535;
/// PHCpack drops the digits of an exponent after the ninth, and of an integer after the eighteenth.
const PHCPACK_EXPONENT: u32 = 999_999_999;
const PHCPACK_DIGITS: usize = 18;
const PHCPACK_NAME_LENGTH: usize = 80;

/// The name with its indices in square brackets. Both programs end a name at a minus sign.
fn bracketed(name: Name<'_>, between_indices: &str) -> Option<String> {
    if name.suffix().is_empty() {
        return Some(name.text.to_owned());
    }
    let (stem, indices) = (name.stem(), name.indices().join(between_indices));
    if indices.contains('-') {
        None
    } else if indices.contains(|c: char| !c.is_ascii_digit() && !between_indices.contains(c)) {
        Some(format!("{stem}_{indices}"))
    } else {
        Some(format!("{stem}[{indices}]"))
    }
}

fn phcpack_spelling(name: Name<'_>) -> Option<String> {
    let spelled = bracketed(name, ",")?;
    // These letters start the imaginary unit or a power of ten.
    let is_safe = !spelled.starts_with(['i', 'I', 'e', 'E'])
        && spelled.is_ascii()
        && !spelled.contains('\'')
        && spelled.len() <= PHCPACK_NAME_LENGTH;
    is_safe.then_some(spelled)
}

/// Writes long integers with a power of ten, and with all their digits.
fn with_powers_of_ten(text: &str) -> Result<String> {
    let mut written = String::new();
    for token in tokens(text) {
        if token.len() <= PHCPACK_DIGITS || !token.starts_with(|c: char| c.is_ascii_digit()) {
            written.push_str(token);
            continue;
        }
        let power = token.len() - 1;
        if power >= f64::MAX_10_EXP as usize {
            let reason =
                format!("a coefficient has {} digits, too many for floating point", token.len());
            return Err(unwritable("PHCpack", reason));
        }
        let decimals = token[1..].trim_end_matches('0');
        written += &format!("{}.{decimals:0<1}E+{power}", &token[..1]);
    }
    Ok(written)
}

impl<R: PrincipalIdealRing> Script<'_, R> {
    fn system(&self, program: &'static str) -> Result<Vec<Polynomial<R>>> {
        let system = Vec::from_iter(self.polynomials().filter(|f| !f.is_zero()).cloned());
        if system.is_empty() {
            return Err(unwritable(
                program,
                "it needs a nonzero polynomial, and this is the zero ideal",
            ));
        }
        if self.ring.ambient().variable_count() == 0 {
            return Err(unwritable(program, "it needs a variable"));
        }
        Ok(system)
    }

    pub(super) fn msolve(&self) -> Result<String> {
        let (_, adjunctions) = self.construction("msolve")?;
        let characteristic = self.base_field(63).filter(|_| adjunctions.is_empty());
        let characteristic = characteristic.ok_or_else(|| self.unsupported("msolve"))?;
        if characteristic >> 31 > 0 {
            return Err(unwritable(
                "msolve",
                format!("it needs a prime below 2^31, not {characteristic}"),
            ));
        }
        let system = self.system("msolve")?;
        self.check_exponents("msolve", MSOLVE_EXPONENT)?;
        // A comma would end the name.
        let renaming = Renaming::new(&self.names, |name| bracketed(name, "]["));
        if let Some(name) = renaming.replaced().next() {
            return Err(unwritable(
                "msolve",
                format!("it would misread the name `{name}`; rename that variable"),
            ));
        }
        let names = renaming.apply(&self.names.join(","));
        Ok(format!("{names}\n{characteristic}\n{}\n", self.list(&renaming, &system, ",\n")))
    }

    pub(super) fn phcpack(&self) -> Result<String> {
        let ring = self.ring.ambient();
        let is_complex = match self.construction("PHCpack")? {
            (PrimeRing::Rationals, []) => true,
            (PrimeRing::Rationals, [Adjunction::Root { modulus, .. }]) => modulus == "i^2+1",
            _ => false,
        };
        if !is_complex {
            return Err(self.unsupported("PHCpack"));
        }
        let (system, variables) = (self.system("PHCpack")?, ring.names());
        self.check_exponents("PHCpack", PHCPACK_EXPONENT)?;
        let occurring =
            system.iter().fold(system[0].monomial_lcm(), |lcm, f| lcm.lcm(&f.monomial_lcm()));
        if let Some(unused) = occurring.iter().position(|&exponent| exponent == 0) {
            let reason = format!(
                "it knows only the variables that occur, and `{}` does not occur in any polynomial",
                variables[unused]
            );
            return Err(unwritable("PHCpack", reason));
        }
        let renaming = Renaming::new(variables, phcpack_spelling);
        let mut text = if system.len() == variables.len() {
            format!("{}\n", system.len())
        } else {
            format!("{} {}\n", system.len(), variables.len())
        };
        for f in &system {
            text += &format!(" {};\n", with_powers_of_ten(&renaming.apply(&f.to_string()))?);
        }
        Ok(text + &renaming.comments("TITLE :"))
    }
}
