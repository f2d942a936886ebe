//! Mantzaflaris, Rahkooy and Zafeirakopoulos, section 4.1: a root has its multiplicity as exponent in
//! the resultant, and its directional multiplicity as exponent in the elimination ideal.

use multirees::prelude::*;

fn main() -> multirees::Result<()> {
    let r = PolyRing::new(Rationals, ["x", "y"])?;
    let (lines, circle) = (r.parse("(y + 1)*(y - x + 1)")?, r.parse("x^2 + y^2 - 1")?);
    let ideal = r.ideal([lines.clone(), circle.clone()])?;
    let eliminated = ideal.with_order(MonomialOrder::lex())?.groebner_basis()?;
    let generator = r.parse(&eliminated[0].to_string())?;
    let (resultant, generator) = (factor(&resultant(&lines, &circle, 0)?)?, factor(&generator)?);
    println!("resultant: {resultant}\nelimination ideal: {generator}");

    for root in roots(&ideal)? {
        let point = root.point()?;
        let space = dual_space_at(&point.extend_ideal(&ideal)?, point.coordinates())?;
        let (multiplicity, along_y) = (space.multiplicity(), space.directional_multiplicities()[1]);
        println!("{point}: multiplicity {multiplicity}, {along_y} in the direction of y");

        for (product, expected) in [(&resultant, multiplicity), (&generator, along_y)] {
            for (factor, exponent) in product.factors() {
                assert!(!root.prime().contains(factor)? || *exponent as usize == expected);
            }
        }
    }
    Ok(())
}
