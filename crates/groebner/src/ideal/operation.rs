//! The routes to a quotient, saturation or intersection: step by step, or over Q [as a whole](super::lifted).

use multirees_control::{Competition, Meter, Share};
use multirees_poly::{PolyRing, Polynomial};
use multirees_rings::{Control, Field, PrincipalIdealRing, Rationals};

use super::lifted::Lifting;
use crate::error::{Result, verdict};
use crate::steps::Steps;
use crate::variables::{has_fast_order, working_order};
use crate::{GroebnerBasis, GroebnerOptions, GroebnerStrategy, Ideal};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Operation {
    Quotient,
    Saturation,
    Intersection,
}

impl Operation {
    pub(super) fn by_steps<R: PrincipalIdealRing>(
        self,
        [a, b]: [&Ideal<R>; 2],
        steps: &dyn Steps<R>,
    ) -> Result<Ideal<R>> {
        match self {
            Self::Quotient => a.quotient_by_steps(b, steps),
            Self::Saturation => a.saturation_by_steps(b, steps),
            Self::Intersection => a.intersection_by_steps(b, steps),
        }
    }

    /// The operation on two ideals of one ring.
    pub(super) fn apply<R: PrincipalIdealRing>(
        self,
        operands: [&Ideal<R>; 2],
        options: &GroebnerOptions,
    ) -> Result<Ideal<R>> {
        let [a, b] = operands;
        // Binomials have short coefficients, and mostly their own algorithm.
        let all = [a.ring.relations(), a.generators(), b.generators()];
        if !R::IS_FIELD
            || a.ambient().coefficient_ring().as_rationals().is_none()
            || options.strategy != GroebnerStrategy::Automatic
            || all.into_iter().flatten().all(|f| f.term_count() <= 2)
        {
            return self.by_steps(operands, options);
        }
        let lifted = || match self.by_lifting(operands, options)? {
            Some(result) => Ok(result),
            None => self.basis_by_steps(operands, options),
        };
        if self != Self::Saturation || !options.control.certify() {
            return lifted();
        }
        // Exact steps need no basis of the ideal itself, which can be far larger than that of its saturation.
        let (own, own_options) = (operands.map(Ideal::clone), options.clone());
        let exact = move || verdict(self.basis_by_steps(own.each_ref(), &own_options));
        Competition::new(&options.control, Meter::Time)
            .rival("saturation by exact steps", Share::equal(), exact)
            .run("saturation by lifting", Share::equal(), || verdict(lifted()))
    }

    /// The result with the same generators as [`by_lifting`](Self::by_lifting) gives.
    fn basis_by_steps<R: PrincipalIdealRing>(
        self,
        operands: [&Ideal<R>; 2],
        options: &GroebnerOptions,
    ) -> Result<Ideal<R>> {
        let result = self.by_steps(operands, options)?;
        let basis = result.in_working_order()?.groebner_basis_with(options)?;
        Ideal::from_basis(result.ring.clone(), &basis, has_fast_order(result.ambient()), options)
    }

    /// `None` if the coefficients are not Q, or the primes were unlucky.
    fn by_lifting<R: PrincipalIdealRing>(
        self,
        [a, b]: [&Ideal<R>; 2],
        options: &GroebnerOptions,
    ) -> Result<Option<Ideal<R>>> {
        let ambient = a.ambient();
        let Some(rationals) = ambient.coefficient_ring().as_rationals() else { return Ok(None) };
        let ring = ambient.with_coefficients(Rationals)?.with_order(working_order(ambient))?;
        let images = |list: &[Polynomial<R>]| -> Result<Vec<_>> {
            let image = |f: &Polynomial<R>| {
                ring.polynomial(f.terms().map(|(m, c)| (m, rationals.image(c))))
            };
            Ok(list.iter().map(image).collect::<Result<_, _>>()?)
        };
        let preimage = |ideal: &Ideal<R>| {
            if options.control.certify() {
                images(&ideal.in_working_order()?.groebner_basis_with(options)?)
            } else {
                images(&ideal.preimage_generators())
            }
        };
        let second = if self == Self::Intersection { preimage(b) } else { images(b.generators()) };
        let lifting =
            Lifting { operation: self, operands: [preimage(a)?, second?], ring: &ring, options };
        let Some(lifted) = lifting.basis()? else { return Ok(None) };
        let own = |f: &Polynomial<Rationals>| {
            ambient.polynomial(f.terms().map(|(m, c)| (m, rationals.preimage(c.clone()))))
        };
        let basis = lifted.iter().map(own).collect::<Result<Vec<_>, _>>()?;
        Ideal::from_basis(a.ring.clone(), &basis, has_fast_order(ambient), options).map(Some)
    }

    /// The least k up to `limit` for which the `elements` are seen to belong to the result, if the second
    /// operand's generators are replaced by their k-th powers. Each operand that is an ideal must be a basis.
    pub(super) fn exponent<K: Field>(
        self,
        ring: &PolyRing<K>,
        [first, second]: [&[Polynomial<K>]; 2],
        elements: &[Polynomial<K>],
        limit: u64,
        control: &Control,
    ) -> Result<Option<u64>> {
        let outside = |basis: &GroebnerBasis<K>, list: &[Polynomial<K>]| -> Result<Vec<_>> {
            let forms = basis.normal_forms_with(list, control)?;
            Ok(forms.into_iter().filter(|f| !f.is_zero()).collect())
        };
        let basis = GroebnerBasis::new(ring, first.into());
        let remainders = outside(&basis, elements)?;
        if self == Self::Intersection {
            let other = outside(&GroebnerBasis::new(ring, second.into()), elements)?;
            return Ok((remainders.is_empty() && other.is_empty()).then_some(0));
        }
        let mut highest = 0;
        for f in second {
            let (mut rest, mut exponent) = (remainders.clone(), 0);
            while !rest.is_empty() {
                if exponent == limit {
                    return Ok(None);
                }
                let products =
                    rest.iter().map(|g| g.checked_mul(f)).collect::<Result<Vec<_>, _>>()?;
                (rest, exponent) = (outside(&basis, &products)?, exponent + 1);
            }
            highest = highest.max(exponent);
        }
        Ok(Some(highest))
    }
}

#[cfg(test)]
mod tests {
    use multirees_poly::MonomialOrder;
    use multirees_rings::{Random, Ring};

    use super::*;
    use crate::AffineRing;

    /// Three terms of this degree, or of at most this degree.
    fn trinomial(
        ring: &PolyRing<Rationals>,
        degree: u64,
        is_form: bool,
        random: &mut Random,
    ) -> Polynomial<Rationals> {
        let term = |i: u64| {
            let mut exponents = [0; 3];
            for _ in 0..if is_form { degree } else { degree - i.min(degree) } {
                exponents[random.below(3) as usize] += 1;
            }
            (exponents, Rationals.small_integer(random.below(2001) as i64 - 1000))
        };
        ring.polynomial((0..3).map(term)).unwrap()
    }

    #[test]
    fn a_lifted_result_is_that_of_exact_steps() -> Result<()> {
        let exact: &GroebnerOptions = &Control::new().with_certify(true).into();
        for seed in 0..40 {
            let (random, is_form) = (&mut Random::new(seed), seed % 2 == 0);
            let order = if seed % 7 == 0 { MonomialOrder::lex() } else { MonomialOrder::grevlex() };
            let ambient = PolyRing::new(Rationals, ["x", "y", "z"])?.with_order(order)?;
            let [f, g, h, k, relation] = [2, 1 + seed % 3 / 2, 2, 1, 3]
                .map(|degree| trinomial(&ambient, degree, is_form, random));
            let ring = ambient.modulo((seed % 5 == 0).then_some(relation))?;
            let x = &ambient.variables()[seed as usize % 3];
            let first = [&f * &g * x, &h * &g * &g, &f * &k, ambient.zero()];
            let second = [&g * x, k, ambient.zero(), x * 3];
            for operation in [Operation::Quotient, Operation::Saturation, Operation::Intersection] {
                // An ideal remembers its basis, so each route gets its own.
                let fresh = || -> Result<_> {
                    Ok([ring.ideal(&first)?, ring.ideal(&second[..1 + seed as usize / 2 % 4])?])
                };
                let expected = operation.by_steps(fresh()?.each_ref(), exact)?;
                let basis = expected.groebner_basis_with(exact)?;
                for options in [&GroebnerOptions::default(), exact] {
                    let found = operation.by_lifting(fresh()?.each_ref(), options)?.unwrap();
                    assert_eq!(found.groebner_basis()?, basis, "{operation:?} {seed}");
                }
            }
        }
        Ok(())
    }

    #[test]
    fn a_proof_rejects_an_element_outside_the_result() -> Result<()> {
        let ring = PolyRing::new(Rationals, ["x", "y"])?;
        let [first, second] = ["x^3*y + x^3", "x"].map(|text| ring.parse_list(text).unwrap());
        for (operation, element, limit, expected) in [
            (Operation::Saturation, "y + 1", 5, Some(3)),
            (Operation::Saturation, "y + 2", 5, None),
            (Operation::Quotient, "x^2*y + x^2", 1, Some(1)),
            (Operation::Quotient, "x*y + x", 1, None),
            (Operation::Intersection, "x^4*y + x^4", 1, Some(0)),
            (Operation::Intersection, "x^2*y + x^2", 1, None),
        ] {
            let elements = ring.parse_list(element)?;
            let found =
                operation.exponent(&ring, [&first, &second], &elements, limit, &Control::new());
            assert_eq!(found?, expected, "{element}");
        }
        Ok(())
    }
}
