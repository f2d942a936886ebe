//! Characteristic classes, rational maps and singularities against what topology says.

use multirees::Result;
use multirees::multiplicity::*;
use multirees::prelude::*;

use crate::random::ideal;

fn numbers(list: &[i32]) -> Vec<BigInt> {
    list.iter().map(|&n| n.into()).collect()
}

#[test]
fn euler_characteristics_count_cells() -> Result<()> {
    for (text, expected) in [
        ("0", 4),
        ("1", 0),
        ("x, y, z, w", 0),
        ("x^2", 3),
        ("x*y - z*w", 4),
        ("x*y - z^2", 3),
        ("x^4 + y^4 + z^4 + w^4", 24),
        ("w, y^2*z - x^3", 2),
        ("w, y^2*z - x^3 - x^2*z", 1),
        ("x*y, y*z, x*z", 4),
        ("(x, y)*(z, w)", 4),
        ("x*(y, z)", 4),
        ("x^2 + y^2, z^3 - 2*w^3, x - w", 6),
    ] {
        assert_eq!(
            projective_euler_characteristic(&ideal("QQ[x,y,z,w]", text))?,
            expected.into(),
            "{text}"
        );
    }
    let refusal = projective_euler_characteristic(&ideal("ZZ/5[x,y]", "x"));
    assert!(matches!(refusal, Err(MultiplicityError::PositiveCharacteristic(_))));
    assert_eq!(segre_class(&ideal("QQ[x,y]", "x - 1")), Err(MultiplicityError::NotProjective));
    Ok(())
}

/// It is abH²/((1 + aH)(1 + bH)).
#[test]
fn the_segre_class_of_a_complete_intersection_inverts_its_normal_bundle() -> Result<()> {
    for (seed, (a, b)) in [(1, 1), (1, 3), (2, 2), (2, 3)].into_iter().enumerate() {
        let ring: PolyRing<DynField> = ["ZZ/32003[x,y,z,w]", "QQ[x,y,z,w]"][seed % 2].parse()?;
        let class = segre_class(&random_forms(&ring, &[a as u32, b as u32], seed as u64)?)?;
        assert_eq!(class.coefficients(), numbers(&[0, 0, a * b, -a * b * (a + b)]));
    }
    let class = segre_class(&ideal("QQ[x,y,z,w]", "x, y"))?;
    assert_eq!(
        (class.to_string(), class.to_latex()),
        ("H^2 - 2*H^3".into(), "H^{2} - 2H^{3}".into())
    );
    Ok(())
}

#[test]
fn maps_have_their_degrees() -> Result<()> {
    for (ring, forms, degrees, degree) in [
        ("QQ[x,y,z]", "x*y, y*z, x*z", &[1, 2, 1][..], Some(1)),
        ("QQ[x,y,z]", "x^2, y^2, z^2", &[1, 2, 4], Some(4)),
        ("QQ[x,y,z]", "x, y", &[1, 1, 0], None),
        ("ZZ/2[x,y]", "x^4, x^2*y^2, y^4", &[1, 4], Some(2)),
        ("QQ[x,y,z]/(y^2*z - x^3)", "x, y", &[3, 1], Some(1)),
    ] {
        let ideal = ideal(ring, forms);
        assert_eq!(
            (projective_degrees(&ideal)?, map_degree(&ideal)?),
            (numbers(degrees), degree.map(BigInt::from))
        );
        assert_eq!(is_birational(&ideal)?, degree == Some(1));
    }
    assert_eq!(
        projective_degrees(&ideal("QQ[x,y]", "x, y^2")),
        Err(MultiplicityError::NotRationalMap)
    );
    Ok(())
}

#[test]
fn complete_intersections_have_the_numbers_of_their_kind() -> Result<()> {
    for (text, expected) in [
        ("x*y + z^2, x^2 - y^2", Some((5, 5))),
        ("x*y, x^2 + y^2 + z^2", Some((5, 5))),
        ("z + x^2, x^4 + y^5 + x^2*y^3 + z + x^2", Some((12, 11))),
        ("x, y + z^2", Some((0, 0))),
        ("x*y, x*z", None),
    ] {
        let ideal = ideal("QQ[x,y,z]", text);
        for control in [Control::new(), Control::new().with_certify(true)] {
            let milnor = complete_intersection_milnor_number_with(&ideal, &control)?;
            let tjurina = complete_intersection_tjurina_number_with(&ideal, &control)?;
            assert_eq!(
                [milnor, tjurina],
                [expected.map(|e| e.0.into()), expected.map(|e| e.1.into())],
                "{text}"
            );
        }
    }
    Ok(())
}

#[test]
fn le_numbers_are_masseys() -> Result<()> {
    for (text, expected) in [
        ("x^2 - y^2*z", &[2, 1][..]),
        ("x*y*z", &[2, 3]),
        ("x^2 + y^3", &[0, 2]),
        ("x^2 + y^3 + z^4", &[6]),
        ("x + y^2", &[]),
    ] {
        assert_eq!(
            le_numbers(&ideal("QQ[x,y,z]", text).generators()[0])?,
            numbers(expected),
            "{text}"
        );
    }
    Ok(())
}
