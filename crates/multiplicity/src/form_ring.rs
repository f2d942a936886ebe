//! The form ring of R\[I_1 t_1, ..., I_r t_r\] along I_0, without T's for I_0.
//!
//! Give each generator g of I_0 a variable y = g. The form ring is then the tangent cone in the
//! y's, whose initial ideal Lazard's method finds: homogenise, and among terms of one degree prefer
//! those of least degree in y. When I_0 is the maximal ideal, the variables themselves serve.

use multirees_groebner::{AffineRing, GroebnerStrategy, Ideal};
use multirees_hilbert::HilbertSeries;
use multirees_poly::{Grading, MonomialIdeal, MonomialOrder, PolyError, PolyRing};
use multirees_rees::multi_rees_with;
use multirees_rings::{Control, Field, Options};

use crate::MultiplicityError;

/// The Hilbert series of the sum of all I_0^u0 ... I_r^ur / I_0^(u0+1) ... I_r^ur. The origin is
/// the only zero of `first`, or `is_maximal` says that it stands for the maximal ideal.
pub(crate) fn series<K: Field>(
    first: &Ideal<K>,
    is_maximal: bool,
    others: &[Ideal<K>],
    control: &Control,
) -> Result<HilbertSeries, MultiplicityError> {
    let (base, n) = (first.ring(), first.ambient().variable_count());
    let mut ideals =
        [&[if is_maximal { base.zero_ideal() } else { first.clone() }], others].concat();
    let input: Vec<_> =
        ideals.iter().flat_map(Ideal::generators).chain(base.relations()).cloned().collect();
    let base_weights = match Grading::positive_weights(base.ambient(), &input) {
        Some(weights) => weights,
        None => {
            let closure = base.homogenization_with(&control.into())?;
            ideals = ideals
                .iter()
                .map(|ideal| closure.homogenize_generators(ideal))
                .collect::<Result<_, _>>()?;
            vec![1; n + 1]
        }
    };
    // The place of I_0 is taken by an ideal without generators, so the grading has its rank.
    let zero = ideals[0].ring().zero_ideal();
    let first = std::mem::replace(&mut ideals[0], zero);
    let rees = multi_rees_with(&ideals, &control.into())?;

    // The variables: the T's, the x's, perhaps the homogenising one, and the y's.
    let (old, y_count) = (rees.ring().ambient(), first.generators().len());
    let (first_x, first_y) = (old.variable_count() - base_weights.len(), old.variable_count());
    let y_names = old.fresh_names((0..y_count).map(|j| format!("y{j}")));
    let ring = PolyRing::new(old.coefficient_ring().clone(), old.names().iter().chain(&y_names))?;
    let mut degrees = rees.grading().degrees().to_vec();
    degrees[first_x..first_x + n].iter_mut().for_each(|degree| degree[0] = is_maximal.into());
    degrees.extend((0..y_count).map(|_| (0..ideals.len()).map(|i| i64::from(i == 0)).collect()));

    let base_grading = Grading::weighted(base_weights.iter().map(|&weight| weight.into()));
    let degree_of = |f| Ok::<_, PolyError>(base_grading.degree(f)?.map_or(1, |degree| degree[0]));
    let t_weights = ideals.iter().flat_map(Ideal::generators).map(|f| Ok(degree_of(f)? + 1));
    let weights = t_weights
        .chain(base_weights.iter().map(|&w| Ok(w.into())))
        .chain(first.generators().iter().map(degree_of));
    let rows = [
        weights.collect::<Result<Vec<_>, _>>()?,
        degrees.iter().map(|degree| -degree[0]).collect(),
    ];
    let ties = MonomialOrder::block([
        (first_y, rees.preferred_order().clone()),
        (y_count, MonomialOrder::grevlex()),
    ]);
    let ring = ring.with_order(MonomialOrder::refined(rows, ties))?;

    let lifted = rees.ideal().lift();
    let definitions = first
        .generators()
        .iter()
        .zip(&y_names)
        .map(|(g, y)| Ok(ring.variable(y)? - g.to_ring(&ring)?));
    let generators: Result<Vec<_>, PolyError> =
        lifted.generators().iter().map(|f| f.to_ring(&ring)).chain(definitions).collect();
    let leads = ring
        .ideal(generators?)?
        .initial_ideal_with(&Options::new(GroebnerStrategy::F4).with_control(control.clone()))?;

    let homogenizing = first_x + n..first_y;
    let affine =
        leads.generators().iter().map(|m| [&m[..homogenizing.start], &m[first_y..]].concat());
    degrees.drain(homogenizing.clone());
    Ok(HilbertSeries::of_monomial_ideal_with(
        &MonomialIdeal::new(degrees.len(), affine)?,
        &Grading::new(degrees)?,
        control,
    )?)
}
