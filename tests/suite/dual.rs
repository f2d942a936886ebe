//! Dual spaces at a point against each other, their definition and Gröbner bases.

use multirees::Result;
use multirees::dual::{DualError, truncated_dual_space, truncated_dual_space_with};
use multirees::multiplicity::local_length;
use multirees::prelude::*;
use multirees::rings::{DynField, FunctionField};

use crate::random::{Draw, prime, square_root_of_two};

const NAMED: [DualStrategy; 4] = [
    DualStrategy::Macaulay,
    DualStrategy::Integration,
    DualStrategy::ModifiedMacaulay,
    DualStrategy::ModifiedIntegration,
];

/// The examples 9, 12, 13, 20, 25 and 26 of Mantzaflaris, Rahkooy and Zafeirakopoulos.
pub(crate) const EXAMPLES: [(&[&str], &str, &str); 6] = [
    (&["x", "y"], "x^8 + y^5, x^7*y^4", "0, 0"),
    (&["x", "y"], "x^2 + (y - 1)^2 - 1, y^2", "0, 0"),
    (&["x", "y"], "y^3, x^2*y^2, x^4 - x^3*y", "0, 0"),
    (&["x", "y"], "x - y + x^2, x - y + y^2", "0, 0"),
    (
        &["x", "y", "z"],
        "2x + 2x^2 + 2y + 2y^2 + z^2 - 1, (x + y - z - 1)^3 - x^3, (2x^3 + 2y^2 + 10z + 5z^2 + 5)^3 - 1000x^5",
        "0, 0, -1",
    ),
    (&["x", "y"], "x^9 - x^6*y^2, y", "0, 0"),
];

/// Their number, after checking that they vanish on the ideal and are paired with `primal`.
pub(crate) fn check_dual_basis<K: Field>(
    ideal: &Ideal<K>,
    functionals: &[Functional<K>],
    primal: &[Monomial],
) -> Result<usize> {
    let field = ideal.ambient().coefficient_ring();
    for (i, functional) in functionals.iter().enumerate() {
        for f in ideal.generators() {
            assert!(functional.contract(f)?.symbol().is_zero(), "{functional:?} on {f}");
        }
        for (j, b) in primal.iter().enumerate() {
            assert_eq!(
                functional.symbol().coefficient(b),
                field.small_integer((i == j).into()),
                "{ideal}"
            );
        }
    }
    assert_eq!(functionals.len(), primal.len());
    Ok(primal.len())
}

/// Often isolated at the origin, and never only there.
pub(crate) fn singular<K: Field>(draw: &mut Draw<K>, seed: u64) -> Result<Ideal<K>> {
    let (r, least) = (draw.ring.clone(), 1 + seed % 2);
    let extra = draw.polynomials(seed.is_multiple_of(5).into(), 2, 4, false);
    let generators = r.variables().into_iter().map(|x| {
        x.pow(draw.number(2..=4) as u32)
            + draw.polynomial(3, least + 1..=4)
            + draw.polynomial(1, least..=3)
    });
    Ok(r.ideal(generators.chain(extra))?)
}

fn algorithms_agree<K: Field>(field: K, seeds: u64) -> Result<()> {
    for seed in 0..seeds {
        let ideal = singular(&mut Draw::new(field.clone(), 2 + seed as usize % 3 / 2, seed), seed)?;
        let Some(length) = local_length(&ideal)? else {
            assert_eq!(dual_space(&ideal).unwrap_err(), DualError::NotIsolated, "{ideal}");
            continue;
        };
        let (space, local) = (dual_space(&ideal)?, localize(&ideal)?);
        let functionals = space.functionals()?;
        assert_eq!(
            BigInt::from(check_dual_basis(&ideal, &functionals, space.primal_basis())?),
            length,
            "{ideal}"
        );
        for (k, &count) in space.hilbert_function().iter().enumerate() {
            assert_eq!(local.hilbert_series().function(&[k as i64])?, count.into(), "{ideal}");
        }
        for options in
            NAMED.map(Options::new).into_iter().chain([Control::new().with_certify(true).into()])
        {
            let other = dual_space_with(&ideal, &options)?;
            assert_eq!(
                (other.functionals()?, other.to_string()),
                (functionals.clone(), space.to_string()),
                "{options:?} {ideal}"
            );
        }
    }
    Ok(())
}

#[test]
fn the_algorithms_agree_with_each_other_and_with_a_groebner_count() -> Result<()> {
    [2, 3, 32003, (1 << 61) - 1].into_iter().try_for_each(|p| algorithms_agree(prime(p), 30))?;
    algorithms_agree(Rationals, 10)
}

#[test]
fn everything_read_from_the_space_agrees_with_the_primary_component() -> Result<()> {
    for seed in 0..16 {
        let mut draw = Draw::new(Rationals, 2 + seed as usize % 4 / 3, seed);
        let (r, centred) = (draw.ring.clone(), singular(&mut draw, seed)?);
        let point = &r.parse_constants("1, -1/2, 0")?[..r.variable_count()];
        let back = Vec::from_iter(point.iter().map(|a| -a));
        let Ok(space) = dual_space_at(&centred.translate(&back)?, point) else { continue };
        let truncated = centred.sum(&r.maximal_ideal().power(space.nil_index() as u32 + 1)?)?;
        let component = truncated.translate(&back)?;
        for order in [MonomialOrder::lex(), MonomialOrder::grevlex()] {
            let basis = component.with_order(order.clone())?.groebner_basis()?;
            assert_eq!(space.primary_component(order)?.generators(), &basis[..], "{centred}");
        }

        let f = draw.polynomial(5, 0..=4);
        let form = space.normal_form(&f)?;
        assert!(
            component.contains(&(&f - &form))? && space.annihilates(&(&f - &form))?,
            "{centred}"
        );
        assert_eq!(space.annihilates(&f)?, component.contains(&f)?);
        let functionals = space.functionals()?;
        let coordinates = |f: &Polynomial<_>| {
            functionals.iter().map(|functional| functional.apply(f)).collect::<Result<Vec<_>, _>>()
        };
        for (x, matrix) in r.variables().iter().zip(space.multiplication_matrices()?) {
            assert_eq!(matrix.apply(&coordinates(&f)?)?, coordinates(&(x * &f))?, "{centred}");
        }

        let linear = draw.polynomial(2, 1..=1) + &r.variables()[0] * 7;
        let direction = Vec::from_iter(linear.gradient().iter().map(Polynomial::constant_term));
        let along = space.directional_multiplicity(&direction)? as u32;
        assert!(
            truncated.contains(&linear.pow(along))?
                && !truncated.contains(&linear.pow(along - 1))?
        );
        let diagram = space.extended_diagram()?;
        for monomial in
            Monomial::of_degree(r.variable_count(), space.nil_index().div_ceil(2) as u32)?
        {
            assert_ne!(diagram.contains(&monomial), truncated.contains(&r.monomial(&monomial)?)?);
        }
        let projected = space.eliminate(&["x"])?.primary_component(MonomialOrder::grevlex())?;
        assert!(projected.equals(&component.eliminate(&["x"])?)?, "{centred}");
    }
    Ok(())
}

#[test]
fn the_modified_methods_have_smaller_matrices() -> Result<()> {
    for (names, text, point) in EXAMPLES {
        let r = PolyRing::new(Rationals, names)?;
        let (ideal, point) = (r.parse_ideal(text)?, r.parse_constants(point)?);
        let steps = NAMED.map(|strategy| {
            dual_space_at_with(&ideal, &point, &Options::new(strategy)).unwrap().steps().to_vec()
        });
        for (plain, modified) in
            steps[0].iter().zip(&steps[2]).skip(1).chain(steps[1].iter().zip(&steps[3]).skip(1))
        {
            assert!(
                modified.columns < plain.columns && modified.rows <= plain.rows,
                "{text}: {modified} against {plain}"
            );
        }
    }
    let ideal = PolyRing::new(Rationals, ["x", "y"])?.parse_ideal(EXAMPLES[1].1)?;
    assert_eq!(
        dual_space_with(&ideal, &Options::new(DualStrategy::Macaulay))?.steps()[3].to_string(),
        "order 4: 20 x 15 matrix, 0 new"
    );
    Ok(())
}

#[test]
fn a_polynomial_primal_basis_is_checked() -> Result<()> {
    let r = PolyRing::new(Rationals, ["x", "y"])?;
    let space = dual_space(&r.parse_ideal(EXAMPLES[3].1)?)?;
    let primal = space.polynomial_primal_basis()?;
    assert_eq!(format!("{primal:?}"), "[1, y, x*y + y^2]");
    for (i, functional) in space.functionals_dual_to(&primal)?.iter().enumerate() {
        for (j, f) in primal.iter().enumerate() {
            assert_eq!(functional.apply(f)?, Rationals.small_integer((i == j).into()));
        }
    }
    assert_eq!(space.functionals_dual_to(&r.parse_list("1, x, 2*x")?), Err(DualError::NotABasis));
    // The label x*y + y^2 is (x + y) y, which lies in this ideal.
    let isotropic = PolyRing::new(prime(2), ["x", "y"])?.parse_ideal("x + y, y^3")?;
    assert_eq!(dual_space(&isotropic)?.polynomial_primal_basis(), Err(DualError::NotABasis));
    Ok(())
}

#[test]
fn truncation_works_on_curves() -> Result<()> {
    for seed in 0..20 {
        let mut draw = Draw::new(prime(3), 3, seed);
        let (r, order) = (draw.ring.clone(), seed as usize % 5);
        let (ideal, origin) =
            (r.ideal(draw.polynomials(2, 3, 3, false))?, r.parse_constants("0, 0, 0")?);
        let expected =
            dual_space(&ideal.sum(&r.maximal_ideal().power(order as u32 + 1)?)?)?.functionals()?;
        assert_eq!(
            truncated_dual_space(&ideal, &origin, order)?.functionals()?,
            expected,
            "{ideal}"
        );
        let options = Options::new(NAMED[seed as usize % 4]);
        assert_eq!(
            truncated_dual_space_with(&ideal, &origin, order, &options)?.functionals()?,
            expected,
            "{ideal}"
        );
    }
    Ok(())
}

#[test]
fn deep_points_are_isolated_and_curves_are_not() -> Result<()> {
    let r = PolyRing::new(Rationals, ["x", "y", "z"])?;
    assert_eq!(dual_space(&r.parse_ideal("x^200, y, z")?)?.nil_index(), 199);
    assert_eq!(
        dual_space(&r.parse_ideal("(y - x^2)*(1 - z), (y - x^2 + x^300)*(1 - z), z*(1 - z)")?)?
            .multiplicity(),
        300
    );
    // Bézout's bound is out of reach here, and no axis is a zero.
    let curve =
        r.parse_ideal("(y - x^2 - z^2)*(x^70 + y^70), (y - x^2 - z^2)*z^90, x^80 - y^81 + z^79")?;
    assert_eq!(dual_space(&curve).unwrap_err(), DualError::NotIsolated);
    assert_eq!(
        dual_space(&r.parse_ideal("x, y - 1, z")?).unwrap_err(),
        DualError::NotARoot { position: 2 }
    );
    assert!(
        dual_space(&r.parse_ideal("x^4000000000, y, z")?)
            .unwrap_err()
            .to_string()
            .contains("too large")
    );
    assert!(
        dual_space_at(&r.maximal_ideal(), &[])
            .unwrap_err()
            .to_string()
            .contains("expected 3 coordinates")
    );
    Ok(())
}

#[test]
fn deep_sparse_points_have_short_steps() -> Result<()> {
    let r = PolyRing::new(Rationals, ["x", "y"])?;
    for (text, multiplicity, directional) in [
        ("x^9000 - x^6000*y^2, y", 9000, [9000, 1]),
        ("y - x^3, y^3000", 9000, [9000, 3000]),
        ("x^2 - y^3001, x*y^1000", 5001, [3, 4001]),
    ] {
        let space = dual_space(&r.parse_ideal(text)?)?;
        assert_eq!(
            (space.multiplicity(), space.directional_multiplicities()),
            (multiplicity, &directional[..])
        );
    }
    Ok(())
}

#[test]
fn parameters_are_specialised_in_every_characteristic() -> Result<()> {
    let certified = Control::new().with_certify(true);
    for base in [DynField::from(prime(2)), prime(3).into(), prime(32003).into(), Rationals.into()] {
        let r =
            PolyRing::new(DynField::from(FunctionField::new(base, ["s", "t"])?), ["x", "y", "z"])?;
        // Every value in Z/2 or Z/3 is special here.
        let ideal = r.parse_ideal("(s^3 - s)*x^2 + y*z, (t^3 - t)*y^2 + x*z, z^2 + s*x*y + x^3")?;
        let (space, proved) =
            (dual_space(&ideal)?, dual_space_with(&ideal, &certified.clone().into())?);
        assert_eq!((space.multiplicity(), space.to_string()), (8, proved.to_string()));
        assert_eq!(space.extended_diagram()?, proved.extended_diagram()?);
        let direction = r.parse_constants("s, 0, 1")?;
        assert_eq!(
            space.directional_multiplicity(&direction)?,
            proved.directional_multiplicity(&direction)?
        );

        let (ideal, z) =
            (r.parse_ideal("(s^3 - s)*x^2 + y*z, (t^3 - t)*x*y + z^2")?, r.parse_ideal("z")?);
        let space = graded_dual(&ideal, &Grading::standard(3).into())?;
        let proved =
            space.saturation_with(&z, &certified)?.hilbert_function_with(&[4], &certified)?;
        assert_eq!(
            (proved.get(&[4]), space.saturation(&z)?.hilbert_function(&[4])?),
            (Some(3), proved)
        );
        assert!(space.annihilates(ideal.generators())? && !space.annihilates(z.generators())?);
    }
    Ok(())
}

#[test]
fn many_variables_and_algebraic_points() -> Result<()> {
    let r = PolyRing::new(prime(32003), (0..140).map(|i| format!("x{i}")))?;
    let x = r.variables();
    let linear = (0..138).map(|i| &x[i] - &x[138] * &x[139]);
    let space =
        dual_space(&r.ideal(linear.chain([x[138].pow(2) - x[139].pow(3), &x[0] * &x[139]]))?)?;
    assert_eq!(
        (space.hilbert_function(), space.directional_multiplicities()[138]),
        (vec![1, 2, 2, 1, 1], 3)
    );

    let r = PolyRing::new(square_root_of_two(), ["x", "y"])?;
    let ideal = r.parse_ideal("(x^2 - 2)^2, y - x^2 + 2")?;
    let space = dual_space_at(&ideal, &r.parse_constants("a, 0")?)?;
    assert_eq!(check_dual_basis(&ideal, &space.functionals()?, space.primal_basis())?, 2);
    Ok(())
}

#[test]
fn contraction_multiplies_and_has_a_right_inverse() -> Result<()> {
    for seed in 0..40 {
        let mut draw = Draw::new(Rationals, 3, seed);
        let point = draw.ring.parse_constants(["0, 0, 0", "1, 0, -2"][seed as usize % 2])?;
        let functional = Functional::new(draw.polynomial(4, 0..=4), &point)?;
        let (f, g) = (
            draw.polynomial(4, 0..=3),
            draw.polynomial(3, 1..=2) + draw.ring.variables()[2].pow(3),
        );
        assert_eq!(functional.contract(&g)?.apply(&f)?, functional.apply(&(&g * &f))?);
        assert_eq!(functional.uncontract(&g)?.contract(&g)?, functional, "{g}");
        assert_eq!(functional.integral(1)?.derivative(1)?, functional);
    }
    Ok(())
}
