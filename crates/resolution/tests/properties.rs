//! Resolutions and submodules against their definitions, on seeded random input.

use std::collections::BTreeMap;

use multirees_groebner::{AffineRing, Ideal};
use multirees_poly::{Grading, PolyMatrix, PolyRing, Polynomial};
use multirees_resolution::{
    GradedModule, ResolutionError, Submodule, betti_table, betti_table_with, depth, free_resolution,
};
use multirees_rings::{BigInt, Control, Field, PrimeField, Random, Rationals};

type Result<T = ()> = std::result::Result<T, ResolutionError>;

fn ring<K: Field>(field: K, n: usize) -> PolyRing<K> {
    PolyRing::new(field, (0..n).map(|i| format!("x{i}"))).unwrap()
}

/// Primes for vector kernels with and without corrections, and one that is too large for them.
fn prime(round: usize) -> PrimeField {
    PrimeField::new([2, 3, 32003, 2147483647, (1 << 61) - 1][round % 5]).unwrap()
}

fn form<K: Field>(
    ring: &PolyRing<K>,
    degree: u64,
    terms: u64,
    random: &mut Random,
) -> Polynomial<K> {
    let term = |_| {
        let mut exponents = vec![0; ring.variable_count()];
        (0..degree)
            .for_each(|_| exponents[random.below(ring.variable_count() as u64) as usize] += 1);
        (exponents, ring.coefficient_ring().small_integer(random.below(9) as i64 - 4))
    };
    ring.polynomial((0..terms).map(term)).unwrap()
}

fn ideal<K: Field>(ring: &PolyRing<K>, round: usize, random: &mut Random) -> Result<Ideal<K>> {
    let (count, terms) = (1 + random.below(6), 1 + round as u64 % 3);
    Ok(ring.ideal((0..count).map(|_| form(ring, 2 + random.below(2), terms, random)))?)
}

fn apply<K: Field>(matrix: &PolyMatrix<K>, vector: &[Polynomial<K>]) -> Vec<Polynomial<K>> {
    let entry =
        |row: &Vec<_>| matrix.ring().sum(row.iter().zip(vector).map(|(a, b)| a * b)).unwrap();
    matrix.rows().iter().map(entry).collect()
}

fn is_zero<K: Field>(vector: &[Polynomial<K>]) -> bool {
    vector.iter().all(Polynomial::is_zero)
}

/// The maps form a minimal exact complex whose degrees are the Betti numbers.
fn check<K: Field>(module: &GradedModule<K>) -> Result {
    let (table, resolution) = (module.betti_table()?, module.free_resolution()?);
    assert_eq!(resolution.betti_table(), &table, "{module:?}");
    let mut numerator = BTreeMap::<_, BigInt>::new();
    for (position, degree, count) in table.iter() {
        *numerator.entry(degree.to_vec()).or_default() += count as i64 * [1, -1][position % 2];
    }
    numerator.retain(|_, c| *c != BigInt::ZERO);
    assert_eq!(numerator, module.hilbert_numerator()?);
    let maps = resolution.maps();
    for (i, map) in maps.iter().enumerate() {
        let ring = map.ring();
        assert!(
            map.rows()
                .iter()
                .flatten()
                .all(|f| ring.coefficient_ring().is_zero(&f.constant_term()))
        );
        let empty = PolyMatrix::with_columns(
            ring,
            0,
            vec![Vec::<Polynomial<K>>::new(); map.column_count()],
        )?;
        let next = maps.get(i + 1).unwrap_or(&empty);
        assert!(next.transpose().rows().iter().all(|column| is_zero(&apply(map, column))));
        let image = Submodule::new(ring, next.clone())?.groebner_basis()?;
        for syzygy in Submodule::new(ring, map.clone())?.syzygies()?.matrix().transpose().rows() {
            assert!(is_zero(&image.normal_form(syzygy)?), "{module:?}");
        }
    }
    Ok(())
}

#[test]
fn resolutions_of_ideals_are_minimal_and_exact() -> Result {
    let mut random = Random::new(1);
    for round in 0..70 {
        let r = ring(prime(round), 2 + round % 4);
        let ideal = ideal(&r, round, &mut random)?;
        check(&GradedModule::quotient(&ideal, &Grading::standard(r.variable_count()))?)?;
        let finest = GradedModule::quotient(&ideal, &Grading::finest(&r, ideal.generators())?)?;
        let (table, resolution) = (betti_table(&ideal)?, finest.free_resolution()?);
        assert_eq!(&finest.betti_table()?, resolution.betti_table());
        assert_eq!(resolution.betti_table().totals(), table.totals());
        let first = resolution.maps().first().map_or(&[][..], |map| &map.rows()[0]);
        assert!(r.ideal(first)?.equals(&ideal)?);
        assert_eq!(
            (table.dimension(), table.depth()),
            (ideal.dimension()?, depth(&ideal)?),
            "{ideal}"
        );
    }
    Ok(())
}

#[test]
fn resolutions_of_modules_are_minimal_and_exact() -> Result {
    let mut random = Random::new(2);
    for round in 0..40 {
        let r = ring(prime(round), 3);
        let shifts = Vec::from_iter((0..2 + round % 2).map(|_| random.below(2)));
        let degrees = Vec::from_iter((0..1 + random.below(5)).map(|_| 1 + random.below(2)));
        let row = |shift: &u64| {
            Vec::from_iter(degrees.iter().map(|d| form(&r, d - shift, 2, &mut random)))
        };
        let matrix = PolyMatrix::new(&r, shifts.iter().map(row))?;
        let base = r.modulo((0..round % 4 / 3).map(|_| form(&r, 2, 2, &mut random)))?;
        let (relations, grading) = (Submodule::new(&base, matrix)?, Grading::standard(3));
        let degrees = shifts.iter().map(|&shift| vec![shift as i64 - 5]).collect();
        let module = GradedModule::cokernel_in_degrees(&relations, &grading, degrees)?;
        check(&module)?;
        let (table, inferred) =
            (module.betti_table()?, GradedModule::cokernel(&relations, &grading)?);
        assert_eq!(inferred.betti_table()?.totals(), table.totals());
        assert_eq!(table.dimension(), relations.annihilator()?.dimension()?);
        assert_eq!(table.dimension(), relations.fitting_ideal(0)?.dimension()?);
    }
    Ok(())
}

#[test]
fn primes_and_threads_do_not_change_the_table() -> Result {
    let mut random = Random::new(3);
    for round in 0..12 {
        let ideal = ideal(&ring(Rationals, 4), round, &mut random)?;
        let table = betti_table(&ideal)?;
        assert_eq!(betti_table_with(&ideal, &Control::new().with_certify(true))?, table);
        assert_eq!(free_resolution(&ideal)?.betti_table(), &table);
        assert_eq!(depth(&ideal)?, table.depth());
    }
    let r = ring(prime(2), 7);
    let quadrics = r.ideal((0..10).map(|_| form(&r, 2, 40, &mut random)))?;
    let [one, four] = [1, 4].map(|n| betti_table_with(&quadrics, &Control::new().with_threads(n)));
    assert_eq!(one?, four?);
    Ok(())
}

#[test]
fn members_have_cofactors_and_intersections_are_common() -> Result {
    let mut random = Random::new(4);
    for round in 0..25 {
        let r = ring(prime(round), 2);
        let mut entry = |_| form(&r, 1, 2, &mut random) + form(&r, random.below(3), 1, &mut random);
        let mut matrix = |rows: usize, columns: usize| {
            PolyMatrix::new(&r, (0..rows).map(|_| Vec::from_iter((0..columns).map(&mut entry))))
        };
        let rank = 1 + round % 2;
        let (a, b) = (Submodule::new(&r, matrix(rank, 3)?)?, Submodule::new(&r, matrix(rank, 2)?)?);
        let member = apply(a.matrix(), &matrix(1, 3)?.rows()[0]);
        assert_eq!(apply(a.matrix(), &a.cofactors(&member)?.unwrap()), member);
        let other = &matrix(1, rank)?.rows()[0].clone();
        assert_eq!(b.cofactors(other)?.is_some(), b.contains(other)?);
        let meet = a.intersection(&b)?;
        for column in meet.matrix().transpose().rows() {
            assert!(a.contains(column)? && b.contains(column)?);
        }
        let (annihilator, fitting) = (b.annihilator()?, b.fitting_ideal(0)?);
        assert!(annihilator.contains_ideal(&fitting)?);
        assert!(fitting.contains_ideal(&annihilator.power(rank as u32)?)?);
        for f in annihilator.generators() {
            assert!(meet.contains(&Vec::from_iter(member.iter().map(|g| f * g)))?);
        }
        // For a matrix of generic size in a regular ring, the cokernel has the length of its Fitting ideal.
        if rank == 2 {
            assert_eq!(a.colength()?, a.fitting_ideal(0)?.colength()?);
        }
        assert_eq!(Submodule::parse(&r, &a.to_string())?.matrix(), a.matrix());
    }
    Ok(())
}

#[test]
fn edge_cases_and_refusals() -> Result {
    let r = PolyRing::new(Rationals, ["x", "y"])?;
    let totals =
        |text: &str| Ok::<_, ResolutionError>(betti_table(&r.parse_ideal(text)?)?.totals());
    assert_eq!(
        [totals("0")?, totals("1")?, totals("x, y, x + y")?],
        [vec![1], vec![], vec![1, 2, 1]]
    );
    assert_eq!(totals("x^100000, x*y^70000, y^90000")?, [1, 3, 2]);
    assert!(free_resolution(&r.parse_ideal("1")?)?.maps().is_empty());
    assert_eq!(totals("y^2 - x^3"), Err(ResolutionError::NotHomogeneous));
    let cusp = r.parse_ideal("y^2 - x^3")?;
    assert_eq!(depth(&cusp)?, Some(1));
    let table = GradedModule::quotient(&cusp, &Grading::weighted([2, 3]))?.betti_table()?;
    assert!(table.is_gorenstein() && table.get(1, &[6]) == 1);
    let not_positive = GradedModule::quotient(&r.zero_ideal(), &Grading::weighted([1, -1]));
    assert_eq!(not_positive.err(), Some(ResolutionError::NotPositive));
    let twisted = Submodule::parse(&r, "matrix([[x, y], [y^2, x]])")?;
    let twisted = GradedModule::cokernel(&twisted, &Grading::standard(2));
    assert_eq!(twisted.err(), Some(ResolutionError::NotHomogeneous));
    assert!(Submodule::parse(&r, "{{x,y},{x}}").unwrap_err().to_string().contains("row"));
    for text in ["x, y", "{x, y}", "{(x), (y)}", "{{x}} y", "{{x}", "{}"] {
        assert_eq!(
            Submodule::parse(&r, text).err(),
            Some(multirees_poly::PolyError::NotAMatrix.into()),
            "{text}"
        );
    }
    let nothing = GradedModule::cokernel(
        &Submodule::from(&r.zero_ideal()).syzygies()?,
        &Grading::standard(2),
    )?;
    assert_eq!(nothing.betti_table()?.depth(), None);
    Ok(())
}
