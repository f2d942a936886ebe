//! A first hour with the library: rings from text, ideals as values, and parameters.

use multirees::prelude::*;

fn main() -> multirees::Result<()> {
    // A ring from text, chosen at run time, with the names that Macaulay2 and papers use.
    let r: PolyRing<DynField> = "QQ[x_(1,1)..x_(2,4)]".parse()?;
    let minors = PolyMatrix::generic(&r, 2, 4)?.minors_ideal(2)?;
    let rees = multi_rees(std::slice::from_ref(&minors))?;
    assert_eq!(rees.relation_type()?, 2);
    assert_eq!(analytic_spread(&minors)?, 5);

    // Ideals are values with arithmetic.
    let r = PolyRing::new(Rationals, ["x", "y", "z"])?;
    let [x, y, z] = r.generators()?;
    let (i, j) = (r.ideal([&x, &y])?, r.ideal([&z])?);
    assert_eq!((&i + &j).pow(2), r.parse_ideal("(x, y, z)^2")?);
    assert_eq!(&i * &j, r.parse_ideal("x*z, y*z, x*z + y*z")?);
    let f: Polynomial<_> = [&x, &y, &z].into_iter().product();
    assert_eq!(&f / 2 + &f / 2, f);

    // Parameters print as they are written.
    let r: PolyRing<DynField> = "QQ(a,b,c,d)[x,y]".parse()?;
    let x = r.parse_ideal("a*x + b*y - 1, c*x + d*y")?.normal_form(&r.parse("x")?)?;
    assert_eq!(x, r.parse("d/(a*d - b*c)")?);
    assert_eq!(x.to_string().matches('/').count(), 1);

    let curve: QuotientRing<DynField> = "GF(4)[x,y]/(y^2 - x^3)".parse()?;
    assert_eq!(hilbert_samuel_multiplicity(&curve.maximal_ideal())?, 2.into());
    println!("the research program runs");
    Ok(())
}
