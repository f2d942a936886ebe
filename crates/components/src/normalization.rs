//! The normalisation of the extended Rees algebra of an ideal of a polynomial ring R.
//!
//! An algebra S between R\[u\] and R\[u, t\] is regular where u is not zero. With J the radical of uS,
//! it is therefore normal if and only if the integral extension (uJ : J)/u is S (Grauert and Remmert;
//! de Jong). Otherwise that extension takes its place. Its elements are again polynomials f tᵏ, and at
//! the end those f are the integral closure of the k-th power.

use multirees_rings::Control;

use crate::basis::Basis;
use crate::extended_rees::{ExtendedRees, Generator};
use crate::search::top_primes;
use crate::{Ambient, Result, primary};

/// Elements that are integral over the algebra and not in it. There are none if it is normal.
pub(crate) fn new_elements(
    ring: &Ambient,
    generators: &[Generator],
    control: &Control,
) -> Result<Vec<Generator>> {
    let algebra = ExtendedRees::new(ring, &[], generators, control)?;
    let cone = algebra.cone()?;
    if cone.leads().radical() == *cone.leads() {
        return Ok(Vec::new());
    }
    // One equation in a domain has components of one dimension only.
    let radical = primary::radical(&cone, top_primes(&cone)?)?;
    let nilpotents = radical.generators_over(&cone)?;
    let multiples = Vec::from_iter(nilpotents.iter().chain([&algebra.u]).map(|g| g * &algebra.u));
    let target = algebra.kernel.plus(&multiples)?;
    let mut numerators = radical;
    for g in &nilpotents {
        numerators = target.quotient_within(&numerators, g)?;
        if numerators == cone {
            break;
        }
    }
    let numerators = cone.reduce(&numerators.generators_over(&cone)?)?;
    numerators.iter().map(|numerator| algebra.over_u(numerator)).collect()
}

/// The ideal of those f for which f tᵏ lies in the algebra.
pub(crate) fn part(
    ring: &Ambient,
    generators: &[Generator],
    k: u32,
    control: &Control,
) -> Result<Basis> {
    let mut parts = vec![Basis::new(ring, &[ring.one()], control)?];
    for weight in 1..=k {
        let mut products = Vec::new();
        for generator in generators {
            for g in parts[weight.saturating_sub(generator.weight) as usize].elements() {
                products.push(generator.f.checked_mul(g)?);
            }
        }
        parts.push(Basis::new(ring, &products, control)?);
    }
    Ok(parts.swap_remove(k as usize))
}

/// Generators over R\[u\] of the normalisation of the algebra with these generators.
pub(crate) fn normalize(
    ring: &Ambient,
    mut generators: Vec<Generator>,
    control: &Control,
) -> Result<Vec<Generator>> {
    loop {
        // Each generator costs a variable, so those that the others give are dropped, large ones first.
        generators.sort_by_key(|g| (g.weight, g.f.degree(), g.f.term_count()));
        for position in (0..generators.len()).rev() {
            let generator = generators.remove(position);
            if !part(ring, &generators, generator.weight, control)?.contains(&generator.f)? {
                generators.insert(position, generator);
            }
        }
        control.report("generators of the normalised Rees algebra", generators.len() as u64);
        let mut found = new_elements(ring, &generators, control)?;
        if found.is_empty() {
            return Ok(generators);
        }
        generators.append(&mut found);
    }
}
