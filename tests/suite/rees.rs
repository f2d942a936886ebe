//! The routes to the multi-Rees ideal against each other and against its definition.

use multirees::Result;
use multirees::prelude::*;
use multirees::rees::ReesError;

use crate::random::{Draw, prime};

/// The kernel of T_ij -> f_ij t_i, in one step.
pub(crate) fn by_definition<K: PrincipalIdealRing>(rees: &MultiRees<K>) -> Result<Ideal<K>> {
    let base = rees.ideals()[0].ring();
    let markers: Vec<_> = (0..rees.ideals().len()).map(|i| format!("s{i}")).collect();
    let target = PolyRing::new(
        base.ambient().coefficient_ring().clone(),
        markers.iter().chain(base.ambient().names()),
    )?;
    let embed = |f: &Polynomial<K>| f.to_ring(&target).unwrap();
    let products = rees
        .ideals()
        .iter()
        .zip(target.variables())
        .flat_map(|(ideal, t)| ideal.generators().iter().map(move |f| embed(f) * &t));
    let map = RingMap::new(
        rees.ring().ambient(),
        &target,
        products.chain(base.ambient().variables().iter().map(embed)),
    )?;
    Ok(target.ideal(base.relations().iter().map(embed))?.preimage(&map)?)
}

fn routes_agree<K: Field>(field: K, seeds: u64) -> Result<()> {
    for seed in 0..seeds {
        let mut draw = Draw::new(field.clone(), 2 + seed as usize % 2, seed);
        let (terms, graded, in_quotient) = (1 + seed / 2 % 2, seed % 3 != 0, seed % 5 == 0);
        let relations = draw.polynomials(in_quotient.into(), terms, 3, graded);
        let ring = draw.ring.modulo(relations)?;
        let sizes = [&[3][..], &[2, 2], &[3, 2], &[1, 2, 2]][seed as usize / 4 % 4];
        let ideals = sizes
            .iter()
            .map(|&size| ring.ideal(draw.polynomials(size, terms, 2, graded)))
            .collect::<Result<Vec<_>, _>>()?;

        let rees = multi_rees(&ideals)?;
        let expected = by_definition(&rees)?.groebner_basis()?;
        assert_eq!(rees.ideal().groebner_basis()?, expected, "{ideals:?}");
        assert_eq!(
            rees.ring().ideal(rees.generators()?)?.groebner_basis()?,
            expected,
            "{ideals:?}"
        );
        assert!(expected.iter().all(|f| rees.grading().degree(f).is_ok()));
        for strategy in
            [ReesStrategy::Elimination, ReesStrategy::Saturation, ReesStrategy::Monomial]
        {
            match multi_rees_with(&ideals, &Options::new(strategy)) {
                Ok(other) => {
                    assert_eq!(other.ideal().groebner_basis()?, expected, "{strategy:?} {ideals:?}")
                }
                Err(ReesError::NotMonomial) => assert!(terms > 1 || in_quotient),
                Err(error) => assert!(
                    in_quotient && matches!(error, ReesError::OnlyZeroDivisors(_)),
                    "{error}"
                ),
            }
        }
    }
    Ok(())
}

#[test]
fn all_routes_give_the_kernel() -> Result<()> {
    for p in [2, 3, 32003] {
        routes_agree(prime(p), 80)?;
    }
    routes_agree(Rationals, 48)
}

#[test]
fn variables_know_their_generators_and_avoid_taken_names() -> Result<()> {
    let r = PolyRing::new(Rationals, ["T1_1", "t", "h"])?;
    let rees = multi_rees(&[r.parse_ideal("T1_1, 0")?, r.parse_ideal("t + 1, h^2")?])?;
    assert_eq!(rees.ring().to_string(), "QQ[TT1_1,TT1_2,TT2_1,TT2_2,T1_1,t,h]");
    assert_eq!(rees.grading().to_string(), "1,0;1,0;0,1;0,1;0,0;0,0;0,0");
    assert_eq!(rees.variable(1, 0), Some(rees.ring().ambient().variable("TT2_1")?));
    assert_eq!((rees.generator_of(2), rees.generator_of(4)), (Some(&r.parse("t + 1")?), None));
    assert!(rees.ideal().equals(&rees.ring().parse_ideal("TT1_2, TT2_1*h^2 - TT2_2*(t + 1)")?)?);
    Ok(())
}

#[test]
fn derived_algebras_of_a_monomial_curve() -> Result<()> {
    let r = PolyRing::new(Rationals, ["x", "y"])?;
    let cusp = r.modulo([r.parse("y^2 - x^3")?])?;
    let rees = multi_rees(&[cusp.maximal_ideal()])?;
    let (fibre, graded, extended) =
        (rees.special_fibre()?, rees.associated_graded(0)?, rees.extended()?);
    assert_eq!(fibre.ideal().groebner_basis()?.to_string(), "[T1_2^2]");
    assert_eq!(graded.ideal().groebner_basis()?.to_string(), "[y, x, T1_2^2]");
    assert_eq!(
        hilbert_series(graded.ideal(), graded.grading())?.reduced().to_string(),
        "(1 + t)/(1 - t)"
    );
    // The deformation of the cusp to its tangent cone.
    assert_eq!(extended.ideal().eliminate(&["x", "y"])?.to_string(), "ideal(u1*T1_1^3 - T1_2^2)");
    assert_eq!(extended.grading().to_string(), "-1;1;1;0;0");
    assert_eq!(rees.associated_graded(1).unwrap_err(), ReesError::NoSuchIdeal(1));
    Ok(())
}

#[test]
fn bad_lists_are_refused() -> Result<()> {
    let (r, s) = (PolyRing::new(Rationals, ["x", "y"])?, PolyRing::new(Rationals, ["x"])?);
    assert_eq!(multi_rees::<Rationals>(&[]).unwrap_err(), ReesError::NoIdeals);
    assert!(
        multi_rees(&[r.maximal_ideal(), s.maximal_ideal()])
            .unwrap_err()
            .to_string()
            .starts_with("mixed rings")
    );
    let axes = r.modulo([r.parse("x*y")?])?.maximal_ideal();
    let by_saturation = multi_rees_with(&[axes], &Options::new(ReesStrategy::Saturation));
    assert_eq!(by_saturation.unwrap_err(), ReesError::OnlyZeroDivisors(0));
    Ok(())
}

/// In the lexicographic order these ideals take over a hundred times as long as in its reverse.
#[test]
fn cubics_and_quadrics_that_swell_in_lex() -> Result<()> {
    let r = PolyRing::new(prime(32003), ["x", "y", "z"])?;
    let ideals = [
        r.parse_ideal(
            "2*y^2*z + 7*x^3 + 8*x*y*z, 2*y^2*z + 9*x*y*z + 8*x^2*y, 7*z^3 + 9*x*z^2 + 7*y^2*z",
        )?,
        r.parse_ideal("9*x*y + 5*z^2, y*z, 3*x*y + 6*x*z")?,
    ];
    // Macaulay2 finds as many.
    assert_eq!(multi_rees(&ideals)?.generators()?.len(), 33);
    Ok(())
}

#[test]
fn a_proved_lifting_equals_direct_elimination_over_the_rationals() -> Result<()> {
    let proved = Control::new().with_certify(true);
    for seed in 0..6 {
        let mut draw = Draw::new(Rationals, 2, seed);
        let r = PolyRing::new(
            Rationals,
            draw.ring.names().iter().map(String::as_str).chain(["t", "a", "b", "c"]),
        )?;
        let mut rule = |name| -> Result<_> {
            Ok(r.variable(name)? - draw.polynomial(4, 4..=4).to_ring(&r)? * r.variable("t")?)
        };
        let graph = r.ideal([rule("a")?, rule("b")?, rule("c")?])?;
        let [lifted, direct] =
            [GroebnerStrategy::Automatic, GroebnerStrategy::F4].map(|strategy| {
                graph.eliminate_with(&["t"], &Options::new(strategy).with_control(proved.clone()))
            });
        assert_eq!(lifted?.generators(), direct?.generators(), "{graph}");
    }
    Ok(())
}

#[test]
fn generators_lifted_from_one_prime_are_those_of_the_elimination_over_q() -> Result<()> {
    for seed in 0..8 {
        let mut draw = Draw::new(Rationals, 2 + seed as usize % 2, seed);
        let sizes = [&[4][..], &[3], &[2, 2], &[3, 2]][seed as usize % 4];
        let scale = draw.ring.parse("10^12/7")?;
        let mut ideal = |&size: &u64| {
            let mut forms = draw.polynomials(size, 3, 3 - seed % 2, true);
            forms[0] = &forms[0] * &scale + &forms[1];
            draw.ring.ideal(forms)
        };
        let ideals = sizes.iter().map(&mut ideal).collect::<Result<Vec<_>, _>>()?;
        let expected = multi_rees_with(&ideals, &Options::new(ReesStrategy::Elimination))?;
        for certify in [false, true] {
            let control = Control::new().with_certify(certify);
            let rees = multi_rees_with(&ideals, &(&control).into())?;
            assert_eq!(rees.generators_with(&control)?, expected.generators()?, "{seed}");
            assert_eq!(rees.any_initial_ideal(&control)?, expected.any_initial_ideal(&control)?);
        }
    }
    Ok(())
}

/// The fibre is a hypersurface of bidegree (8, 8), and an order that looks at the x's first takes minutes.
#[test]
fn two_ideals_of_three_sparse_quadrics() -> Result<()> {
    let r = PolyRing::new(prime(32003), ["a", "b", "c", "d"])?;
    let ideals = [
        r.parse_ideal("9*c^2 + 5*b*d + 5*c*d, -a^2 + 3*b^2 + a*d, -5*a*b - 8*a*c + 4*b*c")?,
        r.parse_ideal("-2*a^2 + 9*b^2 + 2*b*d, 4*c^2 + c*d - 2*d^2, 9*a^2 + 2*a*b + 2*a*d")?,
    ];
    let degrees = multi_rees(&ideals)?.bidegrees()?;
    let of_fibre = Vec::from_iter(degrees.iter().filter(|degree| degree.in_variables() == 0));
    // Two quadrics of one ideal and one of the other meet in 8 points outside the base loci, by Bézout.
    assert_eq!((of_fibre.len(), of_fibre[0].in_ts()), (1, &[8, 8][..]));
    Ok(())
}
