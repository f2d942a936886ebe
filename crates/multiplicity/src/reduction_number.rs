//! The reduction number of an ideal with respect to a reduction.

use multirees_control::{Competition, Meter, Share};
use multirees_groebner::{AffineRing, Ideal};
use multirees_macros::{interruptible, precompiled};
use multirees_rings::{Control, Field};

use crate::local::{contains_locally, trimmed};
use crate::reduction::series_of_fibre;
use crate::routes::verdict;
use crate::{Result, reduces_with};

/// The least k with Iᵏ⁺¹ = J Iᵏ at the origin, where J is `small` and I is `large`. `None` if J is not a
/// reduction of I.
///
/// # Errors
/// If `large` does not vanish at the origin, or the ideals belong to different rings.
pub fn reduction_number<K: Field>(small: &Ideal<K>, large: &Ideal<K>) -> Result<Option<usize>> {
    reduction_number_with(small, large, &Control::new())
}

/// [`reduction_number`] under a control.
///
/// # Errors
/// As `reduction_number`, or if it is interrupted.
#[precompiled]
#[interruptible]
pub fn reduction_number_with<K: Field>(
    small: &Ideal<K>,
    large: &Ideal<K>,
    control: &Control,
) -> Result<Option<usize>> {
    if !reduces_with(small, large, control)? {
        return Ok(None);
    }
    let pair = [small.clone(), large.clone()];
    // Powers are quick if the number is small, and the fibre if the equations are sparse.
    let (rival, its_control) = (pair.clone(), control.clone());
    let of_fibre = move || {
        verdict(invariant!(&rival, &its_control, |pair| by_fibre(&pair[0], &pair[1], &its_control)))
    };
    let of_powers =
        || verdict(invariant!(&pair, control, |pair| by_powers(&pair[0], &pair[1], control)));
    let competition = Competition::new(control, Meter::Time).rival(
        "reduction number by the fibre",
        Share::equal(),
        of_fibre,
    );
    competition.run("reduction number by powers", Share::equal(), of_powers).map(Some)
}

fn by_powers<K: Field>(small: &Ideal<K>, large: &Ideal<K>, control: &Control) -> Result<usize> {
    let (mut power, mut exponent) = (large.ring().ideal([large.ambient().one()])?, 0);
    loop {
        let next = trimmed(&power.product_with(large, &control.into())?, &control.into())?
            .with_order(large.ambient().order().clone())?;
        if contains_locally(&small.product_with(&power, &control.into())?, &next, control)? {
            return Ok(exponent);
        }
        (power, exponent) = (next, exponent + 1);
    }
}

/// The top degree of the special fibre of I modulo the elements of J.
fn by_fibre<K: Field>(small: &Ideal<K>, large: &Ideal<K>, control: &Control) -> Result<usize> {
    let series = series_of_fibre(&[[small.clone(), large.clone()]], control)?;
    let top = series.numerator().terms().map(|(degree, _)| degree[0] as usize).max().unwrap_or(0);
    Ok(top.saturating_sub(series.denominator().len()))
}

#[cfg(test)]
mod tests {
    use multirees_poly::PolyRing;
    use multirees_rings::PrimeField;

    use super::*;

    #[test]
    fn powers_and_the_fibre_agree() -> Result<()> {
        let (ring, control) =
            (PolyRing::new(PrimeField::new(101).unwrap(), ["x", "y"])?, &Control::new());
        for (small, large, number) in [
            ("x^5, y^5", "x^5, y^5, x*y^4", 4),
            ("x^3, y^3", "x^3, y^3, x^2*y, x*y^2", 1),
            ("x^2 + x^3, y - y^2", "x^2, y", 0),
            ("x^4*y, y^5", "x^4*y, y^5, x^3*y^2, x*y^4", 2),
        ] {
            let (small, large) = (ring.parse_ideal(small)?, ring.parse_ideal(large)?);
            assert_eq!(
                [by_powers(&small, &large, control)?, by_fibre(&small, &large, control)?],
                [number; 2]
            );
        }
        Ok(())
    }
}
