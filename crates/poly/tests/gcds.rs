//! Gcds, lcms and square-free parts of products of known irreducible polynomials.

use std::fmt;

use multirees_poly::{PolyError, PolyRing};
use multirees_rings::*;

/// A field that offers its arithmetic and no hook.
#[derive(Clone, Debug, PartialEq)]
struct Plain(DynField);

impl fmt::Display for Plain {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}

impl Ring for Plain {
    type Element = DynElement;

    fn integer(&self, n: &BigInt) -> DynElement {
        self.0.integer(n)
    }

    fn add(&self, a: &DynElement, b: &DynElement) -> DynElement {
        self.0.add(a, b)
    }

    fn neg(&self, a: &DynElement) -> DynElement {
        self.0.neg(a)
    }

    fn mul(&self, a: &DynElement, b: &DynElement) -> DynElement {
        self.0.mul(a, b)
    }

    fn divide(&self, a: &DynElement, b: &DynElement) -> Option<DynElement> {
        self.0.divide(a, b)
    }

    fn characteristic(&self) -> BigInt {
        self.0.characteristic()
    }

    fn cardinality(&self) -> Option<BigInt> {
        self.0.cardinality()
    }

    fn parameters(&self) -> Vec<(String, DynElement)> {
        self.0.parameters()
    }

    fn write(&self, a: &DynElement, out: &mut String) {
        self.0.write(a, out);
    }
}

impl Field for Plain {}

fn finite(p: u64, degree: usize) -> DynField {
    DynField::finite(p, degree, "a").unwrap()
}

/// `factors` are irreducible and distinct, and `unit` is one.
fn check<K: Field>(field: K, unit: &str, factors: [&str; 3]) {
    let ring = PolyRing::new(field, ["x", "y", "z"]).unwrap();
    let product = |[i, j, k]: [u64; 3]| {
        let [a, b, c] = factors;
        ring.parse(&format!("({unit})*({a})^{i}*({b})^{j}*({c})^{k}")).unwrap()
    };
    let monic = |powers| product(powers).monic().unwrap();
    let random = &mut Random::new(1);
    for _ in 0..8 {
        let [u, v] = [(); 2].map(|()| [5, 4, 3].map(|bound| random.below(bound)));
        let (f, g) = (product(u), product(v));
        assert_eq!(f.gcd(&g), Ok(monic([0, 1, 2].map(|i| u[i].min(v[i])))), "{ring}");
        assert_eq!(f.lcm(&g), Ok(monic([0, 1, 2].map(|i| u[i].max(v[i])))), "{ring}");
        assert_eq!(f.square_free_part(), Ok(monic(u.map(|e| e.min(1)))), "{ring}");
    }
    let (f, zero) = (product([1, 0, 0]), ring.zero());
    assert_eq!(zero.gcd(&f), Ok(monic([1, 0, 0])));
    assert_eq!(
        [zero.gcd(&zero), f.lcm(&zero), zero.square_free_part()],
        [(); 3].map(|()| Ok(ring.zero()))
    );
}

#[test]
fn over_the_fields_of_the_library() {
    let rationals = DynField::from(Rationals);
    let plain = ["x*y + z", "x + y^2 + 1", "z + 1"];
    let with_a = ["a*x*y + z", "x + y^2 + a", "z + a + 1"];
    check(rationals.clone(), "2/3", ["2*x*y + z/5", "x + y^2 + 1", "z + 1"]);
    check(finite(2, 1), "1", plain);
    check(finite(3, 1), "2", plain);
    check(finite(2, 3), "a", with_a);
    check(finite(3, 2), "a", with_a);
    let modulus = [-2, 0, 0, 1].map(|c| rationals.small_integer(c));
    check(rationals.extension("a", &modulus).unwrap(), "a/3", with_a);
    let with_parameters = ["s*x*y + z/t", "x + y^2 + s + t", "z + t"];
    check(rationals.rational_functions(["s", "t"]).unwrap(), "s/(t+1)", with_parameters);
    let inner = RationalFunctions::new(Rationals, "s").unwrap();
    check(RationalFunctions::new(inner, "t").unwrap(), "s", with_parameters);
}

#[test]
fn inseparable_factors() {
    let functions = |p, k| finite(p, k).rational_functions(["s", "t"]).unwrap();
    check(functions(2, 1), "s^2*t", ["x^2 + t", "x^2 + s*y^4", "z + t"]);
    check(functions(3, 2), "(t+1)^3", ["x^3 + a*t", "x*y + s", "z^9 + t"]);
}

#[test]
fn over_a_field_without_hooks() {
    check(Plain(Rationals.into()), "2/3", ["x + z", "2*y + 1", "z + 1"]);
    check(Plain(finite(2, 2)), "a", ["x + a*z", "y + a", "z + 1"]);
    let ring =
        PolyRing::new(Plain(finite(2, 1).rational_functions(["t"]).unwrap()), ["x"]).unwrap();
    assert_eq!(ring.parse("x^2 + t").unwrap().square_free_part(), Err(PolyError::Inseparable));
}

#[test]
fn refusals() {
    let field = DynField::from(Rationals).rational_functions(["t"]).unwrap();
    let [r, s] = ["x", "y"].map(|name| PolyRing::new(field.clone(), [name]).unwrap());
    assert!(matches!(r.one().gcd(&s.one()), Err(PolyError::MixedRings { .. })));
    assert!(r.parse("((t^4000000000)^4000000000)^4000000000").is_err());
    let f = r.parse("x^4294967295").unwrap();
    assert_eq!(f.lcm(&r.parse("x + 1").unwrap()), Err(PolyError::ExponentOverflow));
    assert_eq!(f.square_free_part(), Ok(r.parse("x").unwrap()));
}
