//! One group of benchmarks for each layer: `cargo bench --bench layers -- groebner`.
//! Ideals are made anew in each iteration, because they cache their bases.

mod systems;

use std::hint::black_box;
use std::time::Duration;

use criterion::Criterion;
use multirees::linalg::{Matrix, Reconstruction};
use multirees::prelude::*;
use multirees::rings::{Random, euclid};
use systems::{cyclic, eco, katsura, kss, noon, rational_normal_curve, ring};

fn measure<T>(criterion: &mut Criterion, name: &str, mut work: impl FnMut() -> T) {
    criterion.bench_function(name, |bencher| bencher.iter(&mut work));
}

fn one_thread<S: Default>() -> Options<S> {
    Control::new().with_threads(1).into()
}

fn prime() -> PrimeField {
    PrimeField::new(1_073_741_827).unwrap()
}

fn rings(c: &mut Criterion) {
    let (a, b) = (BigInt::from(3).pow(2500) + 1, BigInt::from(7).pow(1400) + 2);
    measure(c, "rings/gcd of 4000 bits", || euclid::gcd(black_box(&a), &b));
    measure(c, "rings/inverse modulo p", || {
        prime().inverse(black_box(&prime().residue(123_456_789)))
    });
    let field = RationalFunctions::new(Rationals, "t").unwrap();
    let t = field.scalar(field.generator());
    measure(c, "rings/sum of 30 fractions in Q(t)", || {
        (1..30).filter_map(|k| (&t + k).inverse()).reduce(|a, b| a + b)
    });
}

fn linalg(c: &mut Criterion) {
    let mut random = Random::new(0);
    let modular = Matrix::from_fn(prime(), 400, 600, |_, _| prime().residue(random.word()));
    measure(c, "linalg/echelon form 400x600 modulo p", || modular.echelon_form());
    let integral = Matrix::from_fn(Integers, 20, 20, |_, _| random.below(100).into());
    measure(c, "linalg/Hermite form 20x20", || integral.hermite_form());
    let primes: Vec<_> = (0..40).map(|_| random.prime_field()).collect();
    let fraction = |k: u32| BigRational::new(BigInt::from(k).pow(40), BigInt::from(77).pow(70));
    let images: Vec<Vec<_>> = (0..1000)
        .map(|k| primes.iter().filter_map(|p| p.rational(&fraction(k))).collect())
        .collect();
    let reconstruction = Reconstruction::new(&primes).unwrap();
    measure(c, "linalg/lift 1000 fractions", || {
        reconstruction.rationals(1000, |k, i| images[k][i]).unwrap()
    });
}

fn poly(c: &mut Criterion) {
    let r = ring(prime(), 4);
    let f = r.parse("(1 + x1 + x2 + x3 + x4)^10").unwrap();
    measure(c, "poly/product of 1001 by 1001 terms", || &f * (&f + 1));
    let square = f.pow(2);
    let text = square.to_string();
    measure(c, "poly/print 10626 terms", || square.to_string());
    measure(c, "poly/parse 10626 terms", || r.parse(&text).unwrap());
}

fn basis<K: PrincipalIdealRing>(
    c: &mut Criterion,
    name: &str,
    ring: PolyRing<K>,
    system: fn(&PolyRing<K>) -> Vec<Polynomial<K>>,
) {
    let generators = system(&ring);
    measure(c, name, || {
        ring.ideal(&generators).unwrap().groebner_basis_with(&one_thread()).unwrap()
    });
}

fn groebner(c: &mut Criterion) {
    basis(c, "groebner/cyclic-4 over Q", ring(Rationals, 4), cyclic);
    basis(c, "groebner/cyclic-7 modulo p", ring(prime(), 7), cyclic);
    basis(c, "groebner/katsura-10 modulo p", ring(prime(), 10), katsura);
    basis(c, "groebner/eco-10 modulo p", ring(prime(), 10), eco);
    basis(c, "groebner/noon-7 modulo p", ring(prime(), 7), noon);
    basis(c, "groebner/katsura-8 over Q", ring(Rationals, 8), katsura);
    basis(c, "groebner/katsura-6 over Z", ring(Integers, 6), katsura);
    let residues = Quotient::new(Integers, 1024.into()).unwrap();
    basis(c, "groebner/cyclic-5 modulo 1024", ring(residues, 5), cyclic);
    basis(
        c,
        "groebner/katsura-9 in lex modulo p",
        ring(prime(), 9).with_order(MonomialOrder::lex()).unwrap(),
        katsura,
    );
}

fn rees(c: &mut Criterion) {
    let r = ring(Rationals, 6);
    let curve = rational_normal_curve(&r);
    measure(c, "rees/rational normal quintic", || {
        multi_rees_with(&[r.ideal(&curve).unwrap()], &one_thread()).unwrap()
    });
}

fn hilbert(c: &mut Criterion) {
    let mut random = Random::new(0);
    let mut monomial = || {
        let mut exponents = [0; 8];
        (0..16).for_each(|_| exponents[random.below(8) as usize] += 1);
        exponents
    };
    let ideal = MonomialIdeal::new(8, (0..3000).map(|_| monomial())).unwrap();
    let grading = Grading::blocks(&[4, 4]);
    measure(c, "hilbert/3000 monomials in 8 variables", || {
        HilbertSeries::of_monomial_ideal(&ideal, &grading).unwrap()
    });
}

fn polytope(c: &mut Criterion) {
    let system = cyclic(&ring(Rationals, 9));
    measure(c, "polytope/mixed volume of cyclic-9", || {
        bernstein_bound_with(&system, &one_thread()).unwrap()
    });
    let mut random = Random::new(0);
    let points = Vec::from_iter((0..40).map(|_| [(); 4].map(|()| random.below(20))));
    measure(c, "polytope/Ehrhart polynomial of 40 points in Z^4", || {
        Polytope::new(points.clone()).unwrap().ehrhart_polynomial().unwrap()
    });
}

fn dual(c: &mut Criterion) {
    let r = ring(Rationals, 7);
    let system = kss(&r);
    measure(c, "dual/kss-7 with its functionals", || {
        dual_space_with(&r.ideal(&system).unwrap(), &one_thread()).unwrap().functionals().unwrap()
    });
    let (curve, grading) = (rational_normal_curve(&r), Grading::standard(7).into());
    measure(c, "dual/rational normal sextic to degree 10", || {
        graded_dual(&r.ideal(&curve).unwrap(), &grading).unwrap().dimension(&[10]).unwrap()
    });
}

fn multiplicity(c: &mut Criterion) {
    let r =
        PolyRing::new(RationalFunctions::new(Rationals, "t").unwrap(), ["x", "y", "z"]).unwrap();
    let f = r.parse("z^5 + t*y^6*z + x*y^7 + x^15").unwrap();
    measure(c, "multiplicity/Briancon-Speder over Q(t)", || {
        milnor_numbers_with(&f, &one_thread()).unwrap()
    });
    let proving = Control::new().with_threads(1).with_certify(true).into();
    measure(c, "multiplicity/Briancon-Speder, certified", || {
        milnor_numbers_with(&f, &proving).unwrap()
    });
}

fn main() {
    let brief = Criterion::default().sample_size(10).warm_up_time(Duration::from_millis(300));
    let mut criterion = brief.measurement_time(Duration::from_secs(2)).configure_from_args();
    for layer in [rings, linalg, poly, groebner, rees, hilbert, polytope, multiplicity, dual] {
        layer(&mut criterion);
    }
    criterion.final_summary();
}
