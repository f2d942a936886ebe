//! The values of the parameters at which the multiplicities of a family may jump.
//!
//! All multiplicities of I₀, ..., Iᵣ at the origin are read from the Hilbert function of
//! grₘ(R\[I₀t₀, ..., Iᵣtᵣ\]/I₀). Two bases give its leading monomials: one that eliminates the t's, and
//! one of the generators homogenised in the variables of R (Lazard). Where both specialise, nothing
//! changes.

use multirees_groebner::{AffineRing, GroebnerOptions, Ideal, LocalOrder};
use multirees_macros::{interruptible, precompiled};
use multirees_poly::{MonomialOrder, PolyError, PolyRing, Polynomial};
use multirees_rings::{BigInt, Control, DynField, Field};

use crate::general::Sampler;
use crate::{MultiplicityError, Result, mixed_multiplicities_with};

/// A monic square-free polynomial in the parameters, outside whose zeros the specialised ideals have
/// the generic [mixed multiplicities](crate::mixed_multiplicities) at the origin.
///
/// For one ideal the same holds of its Hilbert-Samuel multiplicity, multiplicity sequence,
/// j-multiplicity and analytic spread. Not every zero need be special. No general element is drawn.
///
/// # Errors
/// If there is no ideal, the rings differ, or the coefficients are no field of rational functions.
pub fn exceptional_polynomial_of_multiplicities<K: Field>(
    ideals: &[Ideal<K>],
) -> Result<Polynomial<DynField>> {
    exceptional_polynomial_of_multiplicities_with(ideals, &Control::new())
}

/// [`exceptional_polynomial_of_multiplicities`] under a control.
///
/// # Errors
/// As there, or if it is interrupted.
#[precompiled]
#[interruptible]
pub fn exceptional_polynomial_of_multiplicities_with<K: Field>(
    ideals: &[Ideal<K>],
    control: &Control,
) -> Result<Polynomial<DynField>> {
    let (first, options) =
        (ideals.first().ok_or(MultiplicityError::NoIdeals)?, &GroebnerOptions::from(control));
    ideals.iter().try_for_each(|ideal| first.ring().check_same(ideal.ring()))?;
    if let Some(exceptional) = by_semicontinuity(ideals, options)? {
        return Ok(exceptional);
    }
    let (base, count) =
        (first.ambient(), ideals.iter().map(|ideal| ideal.generators().len()).sum());
    let t_names = (0..ideals.len()).map(|i| format!("t{i}"));
    let names = base.fresh_names(t_names.chain((0..count).map(|j| format!("T{j}"))));
    let ring = PolyRing::new(base.coefficient_ring().clone(), names.iter().chain(base.names()))?;
    let eliminated = (0..ring.variable_count()).map(|i| (i < ideals.len()).into());
    let ring = ring.with_order(MonomialOrder::refined([eliminated], MonomialOrder::grevlex()))?;

    let variables = ring.variables();
    let (ts, mut new) = (&variables[..ideals.len()], variables[ideals.len()..].iter());
    let mut graph =
        first.ring().relations().iter().map(|f| f.to_ring(&ring)).collect::<Result<Vec<_>, _>>()?;
    for (ideal, t) in ideals.iter().zip(ts) {
        for (f, variable) in ideal.generators().iter().zip(&mut new) {
            graph.push(variable - f.to_ring(&ring)?.checked_mul(t)?);
        }
    }
    let graph = ring.ideal(graph)?;
    let of_rees_algebra = graph.exceptional_polynomial_with(options)?;

    let rees = graph.eliminate_with(&names[..ideals.len()], options)?;
    let mut generators = rees.lift().generators().to_vec();
    generators.extend_from_slice(first.generators());
    let of_form_ring = of_tangent_cone(rees.ambient(), count, &generators, options)?;
    Ok(of_rees_algebra.lcm(&of_form_ring)?)
}

/// The same for the [Milnor numbers](crate::milnor_numbers) of `f` at the origin, sectional ones too.
///
/// ```
/// use multirees_multiplicity::exceptional_polynomial_of_milnor_numbers;
/// use multirees_poly::PolyRing;
/// use multirees_rings::DynField;
///
/// let r: PolyRing<DynField> = "QQ(t)[x,y]".parse()?;
/// let f = r.parse("x^2 + t*y^2 + y^3")?;
/// assert_eq!(exceptional_polynomial_of_milnor_numbers(&f)?.to_string(), "t");
/// # Ok::<(), multirees_multiplicity::MultiplicityError>(())
/// ```
///
/// # Errors
/// If the coefficients are no field of rational functions.
pub fn exceptional_polynomial_of_milnor_numbers<K: Field>(
    f: &Polynomial<K>,
) -> Result<Polynomial<DynField>> {
    exceptional_polynomial_of_milnor_numbers_with(f, &Control::new())
}

/// [`exceptional_polynomial_of_milnor_numbers`] under a control.
///
/// # Errors
/// As there, or if it is interrupted.
#[precompiled]
#[interruptible]
pub fn exceptional_polynomial_of_milnor_numbers_with<K: Field>(
    f: &Polynomial<K>,
    control: &Control,
) -> Result<Polynomial<DynField>> {
    let (ring, gradient, options) = (f.ring(), f.gradient(), &control.into());
    let of_length = of_colength(&ring.ideal(&gradient)?, options)?;
    let ideals = [ring.maximal_ideal(), ring.ideal(gradient)?];
    let of_sections = exceptional_polynomial_of_multiplicities_with(&ideals, control)?;
    Ok(of_length.lcm(&of_sections)?)
}

/// For the tangent cone along the variables of `ring` from `first_local` on.
fn of_tangent_cone<K: Field>(
    ring: &PolyRing<K>,
    first_local: usize,
    generators: &[Polynomial<K>],
    options: &GroebnerOptions,
) -> Result<Polynomial<DynField>> {
    let n = ring.variable_count();
    let weights = Vec::from_iter((0..=n).map(|i| u32::from(i >= first_local)));
    let rows = [
        Vec::from_iter(weights.iter().map(|&w| w.into())),
        (0..=n).map(|i| (i == n).into()).collect(),
    ];
    let ring = PolyRing::new(
        ring.coefficient_ring().clone(),
        ring.names().iter().chain(&ring.fresh_names(["h"])),
    )?
    .with_order(MonomialOrder::refined(rows, MonomialOrder::grevlex()))?;
    let forms = generators.iter().map(|f| f.to_ring(&ring)?.homogenize_weighted(n, &weights));
    let forms = forms.collect::<Result<Vec<_>, PolyError>>()?;
    Ok(ring.ideal(forms)?.exceptional_polynomial_with(options)?)
}

/// The shortcut for ideals of a polynomial ring that are primary at the origin. An entry of the table is
/// then the least colength of a choice of elements, so special parameters can only raise it. It stays
/// wherever the colength of one choice that attains it stays.
fn by_semicontinuity<K: Field>(
    ideals: &[Ideal<K>],
    options: &GroebnerOptions,
) -> Result<Option<Polynomial<DynField>>> {
    let (ring, control) = (ideals[0].ambient(), &options.control);
    if !ideals[0].ring().relations().is_empty() || ring.variable_count() == 0 {
        return Ok(None);
    }
    for ideal in ideals {
        if ideal.local_colength_with(control)?.is_none_or(|length| length.bits() == 0) {
            return Ok(None);
        }
    }
    let mut parts =
        ideals.iter().map(|ideal| of_colength(ideal, options)).collect::<Result<Vec<_>>>()?;
    let mut sampler = Sampler::new(ring.coefficient_ring(), control.random(ideals[0].generators()));
    for (index, entry) in mixed_multiplicities_with(ideals, &control.into())?.iter() {
        let mut choose = || attaining(ideals, index, entry, &mut sampler, control);
        let Some(choice) = choose()? else { return Ok(None) };
        let mut part = of_colength(&choice, options)?;
        // With one parameter, what a second choice does not share was an accident of the first.
        if part.ring().variable_count() <= 1 {
            let Some(second) = choose()? else { return Ok(None) };
            part = part.gcd(&of_colength(&second, options)?)?;
        }
        parts.push(part);
    }
    Ok(Some(parts[1..].iter().try_fold(parts[0].clone(), |all, part| all.lcm(part))?))
}

/// Elements of the ideals, as many as the index says, whose colength is that entry of the table.
fn attaining<K: Field>(
    ideals: &[Ideal<K>],
    index: &[usize],
    entry: &BigInt,
    sampler: &mut Sampler<K>,
    control: &Control,
) -> Result<Option<Ideal<K>>> {
    const ATTEMPTS: u32 = 50;
    let ring = ideals[0].ambient();
    for attempt in 0..ATTEMPTS {
        let mut coefficient = || sampler.expression(attempt as usize / 8, 8 + attempt);
        let counted =
            ideals.iter().zip(index).flat_map(|(ideal, &count)| std::iter::repeat_n(ideal, count));
        let element =
            |ideal: &Ideal<K>| ring.sum(ideal.generators().iter().map(|f| f.scale(&coefficient())));
        let chosen = ideals[..1].iter().chain(counted).map(element);
        let choice = ring.ideal(chosen.collect::<Result<Vec<_>, _>>()?)?;
        if choice.local_colength_with(control)?.as_ref() == Some(entry) {
            return Ok(Some(choice));
        }
    }
    Ok(None)
}

/// A polynomial outside whose zeros the colength at the origin stays, for an ideal I of a polynomial ring.
///
/// Let I hold the N-th powers of the variables. Where I plus their next powers keeps its global colength,
/// so does I plus the N-th, since colengths only rise. Then I still holds them, by Nakayama's lemma.
fn of_colength<K: Field>(
    ideal: &Ideal<K>,
    options: &GroebnerOptions,
) -> Result<Polynomial<DynField>> {
    let ring = ideal.ambient();
    if ideal.local_colength_with(&options.control)?.is_none_or(|length| length.bits() == 0) {
        return of_tangent_cone(ring, 0, ideal.generators(), options);
    }
    let leads =
        ideal.local_initial_ideal_with(&LocalOrder::degree(), &(&options.control).into())?;
    let powers = leads.generators().iter().filter(|m| m.support().count() == 1);
    let next = powers.map(|m| m.degree() - 1).sum::<u64>() + 2;
    let next = u32::try_from(next).or(Err(PolyError::ExponentOverflow))?;
    let truncated = ideal.sum(&ring.ideal(ring.variables().iter().map(|x| x.pow(next)))?)?;
    Ok(truncated.with_order(MonomialOrder::grevlex())?.exceptional_polynomial_with(options)?)
}
