//! Cummings and Hauenstein, 6.1: the degree and genus of a curve on the Hirzebruch surface H_2.

use multirees::prelude::*;

fn main() -> multirees::Result<()> {
    let cox_ring = PolyRing::new(Rationals, ["x1", "x2", "x3", "x4"])?;
    let picard = AbelianGrading::new([[1, -2], [0, 1], [1, 0], [0, 1]], [])?;
    let curve = cox_ring.parse_ideal("x1^2*x2^6 + x1^2*x2^3*x4^3 - x3^2*x4^2")?;
    let space = graded_dual(&curve, &picard)?;
    println!("{}", space.hilbert_function(&[4, 4])?);

    // The class (1, 1) is very ample, and from 2 on the diagonal is degree * a + 1 - genus.
    let (third, fourth) = (space.dimension(&[3, 3])?, space.dimension(&[4, 4])?);
    let degree = fourth - third;
    let genus = 4 * degree + 1 - fourth;
    println!("degree {degree}, arithmetic genus {genus}");
    assert_eq!((degree, genus), (8, 3));
    Ok(())
}
