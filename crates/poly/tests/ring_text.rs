//! Rings from text, and text from rings.

use multirees_poly::{PolyError, PolyRing};
use multirees_rings::{BigInt, DynField, DynRing, Integers, PrimeField, Rationals, Ring};

#[test]
fn a_printed_ring_is_read_back_as_the_same_ring() {
    for text in [
        "QQ[x,y]",
        "ZZ[x]",
        "ZZ/8[x_1..x_3]",
        "(ZZ/101)[x,y]",
        "GF(4)[x]",
        "GF(4)[a,b]",
        "GF(2^11)(t)[x]",
        "GF(9,w)[x]",
        "QQ(s,t)[x,y]",
        "frac(QQ[s,t])[x]",
        "QQ[a]/(a^2-2)(t)[x]",
        "QQ(t)[a]/(a^2-t)[x]",
        "QQ[t][x]",
        "QQ[t]/(t^3)[x]",
        "ZZ[i]/(i^2+1)[x]",
    ] {
        let ring: PolyRing<DynRing> = text.parse().unwrap();
        assert_eq!(ring.to_string().parse::<PolyRing<DynRing>>().unwrap(), ring, "{text}");
    }
}

#[test]
fn finite_fields_have_the_size_that_is_asked_for() {
    for (text, size) in [("GF(7)", 7), ("GF(4)", 4), ("GF(2^11)", 2048), ("GF(3,4)", 81)] {
        let ring: PolyRing<DynField> = format!("{text}[x]").parse().unwrap();
        let field = ring.coefficient_ring();
        assert_eq!(field.cardinality(), Some(BigInt::from(size)));
        for (_, a) in field.parameters() {
            assert_eq!(field.pow(&a, size), a);
        }
    }
}

#[test]
fn the_type_that_is_asked_for_must_fit_the_text() {
    assert!("QQ[x]".parse::<PolyRing<Rationals>>().is_ok());
    assert!("ZZ[x]".parse::<PolyRing<Integers>>().is_ok());
    assert!("GF(7)[x]".parse::<PolyRing<PrimeField>>().is_ok());
    for error in [
        "ZZ[x]".parse::<PolyRing<DynField>>().unwrap_err(),
        "QQ(t)[x]".parse::<PolyRing<Rationals>>().unwrap_err(),
        "GF(4)[x]".parse::<PolyRing<PrimeField>>().unwrap_err(),
        "GF(6)[x]".parse::<PolyRing<DynRing>>().unwrap_err(),
        "RR[x]".parse::<PolyRing<DynRing>>().unwrap_err(),
        "QQ[x,y]/(x*y)".parse::<PolyRing<DynRing>>().unwrap_err(),
    ] {
        assert!(matches!(error, PolyError::RingText(_)), "{error}");
    }
}
