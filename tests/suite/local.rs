//! Standard bases against each other and against global bases, and the shortcuts to Milnor numbers
//! against lengths.

use multirees::Result;
use multirees::prelude::*;

use crate::random::{Draw, prime};

const STRATEGIES: [StandardStrategy; 3] =
    [StandardStrategy::Automatic, StandardStrategy::Mora, StandardStrategy::Lazard];

/// The colength of the ideal with the k-th power of the maximal ideal added, from a global basis.
fn truncated_length<K: Field>(ideal: &Ideal<K>, k: u32) -> Result<BigInt> {
    Ok(ideal.sum(&ideal.ring().maximal_ideal().power(k)?)?.colength()?.unwrap())
}

/// A few binomials or trinomials, in every fourth case modulo one more.
fn small_ideal<K: Field>(draw: &mut Draw<K>, seed: u64) -> Result<Ideal<K>> {
    let relations = draw.polynomials((seed % 4 == 3).into(), 2, 3, false);
    let generators = Vec::from_iter((0..2 + seed % 2).map(|i| draw.polynomial(2 + i % 2, 1..=4)));
    Ok(draw.ring.modulo(relations)?.ideal(generators)?)
}

fn strategies_agree<K: Field>(field: K, seeds: u64) -> Result<()> {
    let orders = [
        LocalOrder::degree(),
        LocalOrder::weighted([2, 1, 3]),
        LocalOrder::mixed([1, 2]),
        MonomialOrder::refined([[-1, 0, 0], [0, -1, 0], [0, 0, -1]], MonomialOrder::lex()).into(),
    ];
    for seed in 0..seeds {
        let mut draw = Draw::new(field.clone(), 3, seed);
        let ideal = small_ideal(&mut draw, seed)?;
        let order = &orders[(seed / 2) as usize % orders.len()];
        let basis = ideal.standard_basis(order)?;
        let proving = Control::new().with_certify(true).into();
        for options in STRATEGIES.map(Options::new).into_iter().chain([proving]) {
            let fresh = ideal.ring().ideal(ideal.generators())?;
            let other = fresh.standard_basis_with(order, &options)?;
            assert_eq!(other.initial_ideal(), basis.initial_ideal(), "{ideal} {order:?}");
            if basis.ceiling().is_some() {
                assert_eq!(*other, *basis, "{ideal} {order:?}");
            }
        }
        for f in ideal.lift().generators() {
            assert!(basis.contains(f)? && basis.normal_form(f)?.is_zero(), "{ideal} {order:?}");
        }
        let f = draw.polynomial(2, 1..=3);
        assert_eq!(basis.contains(&f)?, basis.normal_form(&f)?.is_zero(), "{ideal} {f}");
    }
    Ok(())
}

#[test]
fn mora_lazard_and_f4_agree_in_local_and_mixed_orders() -> Result<()> {
    strategies_agree(prime(2), 64)?;
    strategies_agree(prime(2_147_483_647), 64)?;
    strategies_agree(Rationals, 24)
}

fn lengths_agree<K: Field>(field: K, seeds: u64) -> Result<()> {
    for seed in 0..seeds {
        let mut draw = Draw::new(field.clone(), 3, 1000 + seed);
        let ideal = small_ideal(&mut draw, seed)?;
        let length = ideal.local_colength()?;
        let local = localize(&ideal)?;
        assert_eq!(length, local.length(), "{ideal}");
        assert_eq!(length.is_some(), ideal.is_isolated_at_origin()?, "{ideal}");
        let cone = local.tangent_cone()?;
        for k in [2, 4, 7] {
            let expected = truncated_length(&ideal, k)?;
            assert_eq!(local.hilbert_samuel_function(k - 1), expected, "{ideal}");
            assert_eq!(truncated_length(&cone, k)?, expected, "{ideal}");
        }
        for element in local.standard_basis()? {
            assert!(ideal.contains(&element)?, "{ideal}");
        }
        let f = draw.polynomial(1 + seed % 2, 1..=4);
        let colon = ideal.quotient(&ideal.ring().ideal([&f])?)?;
        let is_unit = colon.generators().iter().any(|g| g.lowest_degree() == Some(0));
        assert_eq!(local.is_zero(&f)?, is_unit, "{ideal} {f}");
        if length.is_some() {
            let space = dual_space(&ideal)?;
            assert_eq!(Some(space.multiplicity().into()), length, "{ideal}");
            let remainder = local.normal_form(&f)?;
            assert!(
                space.primary_component(MonomialOrder::grevlex())?.contains(&(&f - &remainder))?,
                "{ideal} {f}"
            );
            assert!(remainder.monomials().all(|m| !local.initial_ideal().contains(m)));
        }
    }
    Ok(())
}

#[test]
fn local_rings_agree_with_global_bases_and_dual_spaces() -> Result<()> {
    lengths_agree(prime(2), 48)?;
    lengths_agree(prime(32003), 48)?;
    lengths_agree(Rationals, 16)
}

/// Powers of all variables and a few mixed terms. In every third case a square makes a face degenerate.
fn singularity<K: Field>(draw: &mut Draw<K>, seed: u64) -> Result<Polynomial<K>> {
    let mut f = draw.polynomial(seed % 4, 3..=5);
    for variable in draw.ring.variables() {
        f += variable.pow(draw.number(3..=7) as u32);
    }
    if seed.is_multiple_of(3) {
        f += draw.polynomial(2, 1..=2).pow(2);
    }
    Ok(f)
}

fn shortcuts_agree<K: Field>(field: K, seeds: u64) -> Result<()> {
    for seed in 0..seeds {
        let mut draw = Draw::new(field.clone(), 3, seed);
        let f = singularity(&mut draw, seed)?;
        let jacobian = draw.ring.ideal(f.gradient())?;
        let lazard = Options::new(StandardStrategy::Lazard);
        let length =
            jacobian.local_initial_ideal_with(&LocalOrder::degree(), &lazard)?.colength()?;
        assert_eq!(milnor_number(&f)?, length, "{f}");
        let general = Options::new(MultiplicityStrategy::GeneralElements);
        assert_eq!(milnor_numbers(&f), milnor_numbers_with(&f, &general), "{f}");
    }
    Ok(())
}

#[test]
fn shortcuts_to_milnor_numbers_agree_with_lengths() -> Result<()> {
    shortcuts_agree(prime(2), 24)?;
    shortcuts_agree(prime(3), 12)?;
    shortcuts_agree(prime(32003), 24)?;
    shortcuts_agree(Rationals, 24)
}

#[test]
fn a_sum_in_separate_variables_multiplies_beyond_a_word() -> Result<()> {
    let ring = PolyRing::new(Rationals, (0..12).map(|i| format!("x{i}")))?;
    // A square of a cusp, which is degenerate.
    let curve = |i: usize| format!("(x{i}^4 - x{}^6)^2 + x{i}^5*x{}^7", i + 1, i + 1);
    let plane = PolyRing::new(Rationals, ["x0", "x1"])?;
    let single = localize(&plane.ideal(plane.parse(&curve(0))?.gradient())?)?.length().unwrap();
    let f = ring.parse(&Vec::from_iter((0..6).map(|i| curve(2 * i))).join(" + "))?;
    assert!(single.pow(6).bits() > 32);
    assert_eq!(milnor_number(&f)?, Some(single.pow(6)));
    Ok(())
}

#[test]
fn numbers_over_parameters_come_from_finite_fields() -> Result<()> {
    for (text, p) in [("QQ(s,t)", 1_000_003), ("ZZ/2(s,t)", 2), ("ZZ/32003(s,t)", 32003)] {
        let ring: PolyRing<DynField> = format!("{text}[x,y,z]").parse()?;
        let ideal = ring.parse_ideal("s*x^2 + y^3*z + t*z^5, (s + t)*y^2 + x*z^2, x*y + s*z^4")?;
        let (control, proving) = (Control::new(), Control::new().with_certify(true));
        let length = ideal.local_colength_with(&control)?;
        assert_eq!(control.statistics().primes, 2, "{p}");
        assert_eq!(length, ideal.local_colength_with(&proving)?, "{p}");
        assert_eq!(length, Some(dual_space(&ideal)?.multiplicity().into()), "{p}");
    }
    Ok(())
}

#[test]
fn an_order_must_fit_the_ring() -> Result<()> {
    let ideal = PolyRing::new(Rationals, ["x", "y"])?.parse_ideal("x - y^2")?;
    for order in [LocalOrder::mixed([2]), LocalOrder::weighted([1, 2, 3])] {
        assert!(ideal.standard_basis(&order).is_err(), "{order:?}");
    }
    Ok(())
}
