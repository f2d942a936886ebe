//! The path for differences of monomials agrees with the general engine.

use multirees::Result;
use multirees::prelude::*;
use multirees::rings::Random;

fn ring(seed: u64, name: char, count: u64) -> Result<PolyRing<DynField>> {
    let field = ["ZZ/2", "QQ", "ZZ/101"][seed as usize % 3];
    Ok(format!("{field}[{name}_1..{name}_{count}]").parse()?)
}

fn monomial(ring: &PolyRing<DynField>, bound: u64, random: &mut Random) -> Polynomial<DynField> {
    ring.monomial(Vec::from_iter(ring.names().iter().map(|_| random.below(bound) as u32))).unwrap()
}

fn by_f4() -> GroebnerOptions {
    GroebnerOptions::new(GroebnerStrategy::F4)
}

#[test]
fn bases_and_saturations_are_those_of_f4() -> Result<()> {
    for seed in 0..90 {
        let (random, ring) = (&mut Random::new(seed), ring(seed, 'x', 3 + seed / 3 % 3)?);
        let ring = ring.with_order(if seed % 4 == 0 {
            MonomialOrder::lex()
        } else {
            MonomialOrder::grevlex()
        })?;
        let binomials = Vec::from_iter(
            (0..2 + seed % 2).map(|_| monomial(&ring, 3, random) - monomial(&ring, 3, random)),
        );
        // An ideal remembers its basis, so each route gets its own.
        let fresh = || ring.ideal(&binomials);
        assert_eq!(fresh()?.groebner_basis()?, fresh()?.groebner_basis_with(&by_f4())?, "{seed}");
        let by = ring.ideal([ring.variables()[(seed % 5 / 3) as usize..]
            .iter()
            .product::<Polynomial<_>>()])?;
        let expected = fresh()?.saturation_with(&by, &by_f4())?.groebner_basis_with(&by_f4())?;
        assert_eq!(fresh()?.saturation(&by)?.groebner_basis()?, expected, "{seed}");
    }
    Ok(())
}

#[test]
fn kernels_of_monomial_maps_are_those_of_f4() -> Result<()> {
    for seed in 0..90 {
        let (random, source, target) = (
            &mut Random::new(seed),
            ring(seed, 'x', 4 + seed % 2)?,
            ring(seed, 't', 1 + seed / 3 % 3)?,
        );
        let image = |_| {
            monomial(&target, 4, random) * [1, -1, 3][(random.below(3) * (seed % 4 / 3)) as usize]
        };
        let map = RingMap::new(&source, &target, Vec::from_iter(source.names().iter().map(image)))?;
        let expected = kernel_with(&map, &by_f4())?.groebner_basis_with(&by_f4())?;
        assert_eq!(kernel(&map)?.groebner_basis()?, expected, "{seed}");
    }
    Ok(())
}

#[test]
fn toric_rees_ideals_are_those_of_a_saturation() -> Result<()> {
    for seed in 0..45 {
        let (random, ring) = (&mut Random::new(seed), ring(seed, 'x', 3)?);
        let ideal = |_| ring.ideal(Vec::from_iter((0..3).map(|_| monomial(&ring, 3, random))));
        let ideals = (0..1 + seed % 2).map(ideal).collect::<Result<Vec<_>, _>>()?;
        let (toric, saturated) = (
            multi_rees(&ideals)?,
            multi_rees_with(&ideals, &ReesOptions::new(ReesStrategy::Saturation))?,
        );
        let expected =
            saturated.ring().ideal(saturated.ideal().generators())?.groebner_basis_with(&by_f4())?;
        assert_eq!(toric.ideal().groebner_basis()?, expected, "{seed}");
        assert_eq!(toric.generators()?.len(), saturated.generators()?.len(), "{seed}");
    }
    Ok(())
}

/// Enough pairs for the threads, and more variables than a mask has bits.
#[test]
fn large_and_wide_bases_are_those_of_f4_on_any_number_of_threads() -> Result<()> {
    for (seed, variables, spread) in [(0, 14, 1), (2, 13, 1), (3, 12, 6), (5, 13, 16)] {
        let (random, ring) = (&mut Random::new(seed), ring(seed, 'x', variables * spread)?);
        let x = ring.variables();
        let mut cubic = || -> Polynomial<_> {
            (0..3).map(|_| &x[(random.below(variables) * spread) as usize]).product()
        };
        let binomials = &Vec::from_iter((1..variables).map(|_| cubic() - cubic()));
        let expected = ring.ideal(binomials)?.groebner_basis_with(&by_f4())?;
        assert!(expected.len() > 40, "{seed} {}", expected.len());
        let solve = |threads| -> Result<_> {
            let control = Control::new().with_threads(threads);
            let basis = ring.ideal(binomials)?.groebner_basis_with(&(&control).into())?;
            Ok((basis, control.statistics().pairs))
        };
        let alone = solve(1)?;
        assert_eq!((&alone.0, &alone), (&expected, &solve(3)?), "{seed}");
    }
    Ok(())
}
