//! Briançon and Speder's family: the Milnor number is constant, but the sectional ones jump.

use multirees::prelude::*;

fn main() -> multirees::Result<()> {
    let r = PolyRing::new(RationalFunctions::new(Rationals, "t")?, ["x", "y", "z"])?;
    println!("general t: {}", milnor_numbers(&r.parse("z^5 + t*y^6*z + x*y^7 + x^15")?)?);
    println!("t = 0:     {}", milnor_numbers(&r.parse("z^5 + x*y^7 + x^15")?)?);
    Ok(())
}
