//! The crate `groebner` as a peer: this program runs itself with [`FLAG`].

use std::time::Instant;

use groebner::{MonomialOrder, PolynomialRing, PrimeField, groebner_basis_f4};
use multirees::rings::BigRational;

pub(crate) const FLAG: &str = "--as-groebner-crate";

/// Reads msolve's format from standard input, and prints the time and the size of the basis.
pub(crate) fn answer() {
    let input = std::io::read_to_string(std::io::stdin()).unwrap();
    let [variables, characteristic, generators] = Vec::from_iter(input.lines()).try_into().unwrap();
    macro_rules! over {
        ($Field:ty) => {{
            let ring = PolynomialRing::<$Field>::new(variables.split(','), MonomialOrder::GRevLex);
            let generators = ring.unwrap().parse_many(&generators.replace(',', ";")).unwrap();
            let start = Instant::now();
            let size = groebner_basis_f4(generators, true).unwrap().len();
            println!("@{} {size}", start.elapsed().as_secs_f64());
        }};
    }
    match characteristic {
        "0" => over!(BigRational),
        "1073741827" => over!(PrimeField<1_073_741_827>),
        _ => panic!("the modulus must be known at compile time"),
    }
}
