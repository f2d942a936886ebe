//! The form ring of R\[I_1 t_1, ..., I_r t_r\] along I_0, from a single Gröbner basis.
//!
//! Give each generator g of I_0 a variable y = g. The form ring is then the tangent cone in the
//! y's, whose initial ideal Lazard's method finds: homogenise, and among terms of one degree prefer
//! those of least degree in y. The same order eliminates the t's. This needs no T's for I_0, and
//! when I_0 is the maximal ideal the variables themselves serve as y's.

use multirees_groebner::{AffineRing, GroebnerOptions, Ideal};
use multirees_hilbert::HilbertSeries;
use multirees_poly::{Grading, MonomialIdeal, MonomialOrder, PolyError, PolyRing, Polynomial};
use multirees_rings::Field;

use crate::MultiplicityError;

/// The Hilbert series of the sum of all I_0^u0 ... I_r^ur / I_0^(u0+1) ... I_r^ur. `first` is I_0,
/// whose only zero is the origin, or `None` for the maximal ideal.
pub(crate) fn series<K: Field>(
    base: &Ideal<K>,
    first: Option<&Ideal<K>>,
    others: &[Ideal<K>],
    options: &GroebnerOptions,
) -> Result<HilbertSeries, MultiplicityError> {
    let (ambient, r) = (base.ambient(), others.len());
    let n = ambient.variable_count();
    // Each new variable stands for a generator of the ideal with that number.
    let numbered = others.iter().zip(1..).chain(first.zip(Some(0)));
    let generators: Vec<_> =
        numbered.flat_map(|(ideal, i)| ideal.generators().iter().map(move |f| (i, f))).collect();
    let everything: Vec<_> =
        generators.iter().map(|(_, f)| *f).chain(base.ring().relations()).cloned().collect();
    let graded = Grading::positive_weights(ambient, &everything);
    let relations = match graded {
        Some(_) => base.ring().relations().to_vec(),
        None => base
            .ring()
            .zero_ideal()
            .with_order(MonomialOrder::grevlex())?
            .groebner_basis_with(options)?
            .to_vec(),
    };

    // The variables: the t's, the new ones, the x's, and the homogenising one.
    let (first_x, h) = (r + generators.len(), r + generators.len() + n);
    let names = ambient.fresh_names((0..=h).map(|i| format!("v{i}")));
    let ring = PolyRing::new(ambient.coefficient_ring().clone(), names)?;
    let mut weights = vec![1; h + 1];
    weights[first_x..h].copy_from_slice(&graded.unwrap_or_else(|| vec![1; n]));
    let (variables, positions) = (ring.variables(), Vec::from_iter(first_x..h));
    let form = |f: &Polynomial<K>, weights: &[u32]| {
        f.rename(&ring, &positions)?.homogenize_weighted(h, weights)
    };
    let mut graph = relations.iter().map(|f| form(f, &weights)).collect::<Result<Vec<_>, _>>()?;
    for (new, &(i, f)) in (r..).zip(&generators) {
        let image =
            if i == 0 { form(f, &weights)? } else { form(f, &weights)? * &variables[i - 1] };
        let degree = Grading::weighted(weights.iter().map(|&w| w.into())).degree(&image)?;
        weights[new] = degree.map_or(1, |d| d[0]).try_into().or(Err(PolyError::DegreeOverflow))?;
        graph.push(&variables[new] - image);
    }

    let ideal_of = |v: usize| match v {
        _ if (r..first_x).contains(&v) => Some(generators[v - r].0),
        _ => (first.is_none() && (first_x..h).contains(&v)).then_some(0),
    };
    let rows: [Vec<i64>; 3] = [
        (0..=h).map(|v| (v < r).into()).collect(),
        weights.iter().map(|&weight| weight.into()).collect(),
        (0..=h).map(|v| -i64::from(ideal_of(v) == Some(0))).collect(),
    ];
    let leads = ring
        .ideal(graph)?
        .with_order(MonomialOrder::refined(rows, MonomialOrder::grevlex()))?
        .initial_ideal_with(options)?;
    let without_t = leads.generators().iter().filter(|m| m[..r].iter().all(|&e| e == 0));
    let initial = MonomialIdeal::new(h - r, without_t.map(|m| &m[r..h]))?;
    let grading =
        Grading::new((r..h).map(|v| (0..=r).map(move |i| i64::from(ideal_of(v) == Some(i)))))?;
    Ok(HilbertSeries::of_monomial_ideal_with(&initial, &grading, &options.control)?)
}
