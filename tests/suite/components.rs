//! Components against the multiplicities that they split.

use multirees::Result;
use multirees::multiplicity::{have_same_integral_closure, multiplicity_sequence_terms};
use multirees::prelude::*;

use crate::random::{Draw, prime};

#[test]
fn the_terms_add_up_to_the_sequence() -> Result<()> {
    for seed in 0..24 {
        let mut draw = Draw::new(prime(32003), 2 + seed as usize % 2, seed);
        let generators = draw.polynomials(2 + seed / 2 % 2, 1 + seed % 3 / 2, 3, seed % 4 > 0);
        let ideal = draw.ring.ideal(generators)?;
        let sequence = multiplicity_sequence(&ideal)?;
        let mut sums = vec![BigInt::ZERO; sequence.entries().len()];
        for term in multiplicity_sequence_terms(&ideal)? {
            sums[term.index()] += term.value();
        }
        assert_eq!(sums, sequence.entries(), "{ideal}");
    }
    Ok(())
}

#[test]
fn the_integral_closure_has_the_same_sequence() -> Result<()> {
    for seed in 0..12 {
        let mut draw = Draw::new(prime(32003), 2, seed);
        let generators = [draw.polynomial(2, 2..=2), draw.polynomial(2, 3..=4)];
        let ideal = draw.ring.ideal(generators)?;
        assert!(have_same_integral_closure(&ideal, &integral_closure(&ideal)?)?, "{ideal}");
    }
    Ok(())
}

#[test]
fn the_symbolic_square_of_the_axes_holds_their_product() -> Result<()> {
    let axes = crate::random::ideal("QQ[x,y,z]", "x*y, y*z, x*z");
    assert_eq!(symbolic_power(&axes, 2)?, axes.pow(2) + axes.ring().parse_ideal("x*y*z")?);
    assert_eq!(symbolic_power(&axes, 0)?, axes.pow(0));
    Ok(())
}
