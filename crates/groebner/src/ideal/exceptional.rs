//! The values of the parameters at which a generic basis may fail (Kalkbrener, 1997).
//!
//! A basis over K\[t\], in an order that looks at the parameters last, is one over K(t) too. Its
//! S-pairs and the generators reduce to zero with no division but by leading coefficients. So it stays
//! a basis of the specialised ideal wherever those do not vanish.

use multirees_macros::{interruptible, precompiled, with_default};
use multirees_poly::{MonomialOrder, PolyError, PolyRing, Polynomial};
use multirees_rings::{DynElement, DynField, Field, FunctionField, Multivariate};

use super::Ideal;
use crate::planner::Planner;
use crate::{GroebnerError, GroebnerOptions};

#[precompiled]
impl<K: Field> Ideal<K> {
    with_default! {
        /// A monic square-free polynomial in the parameters, outside whose zeros the reduced basis
        /// specialises to that of the specialised generators. There the leading monomials, and so the
        /// dimension and the Hilbert series, are the generic ones. Not every zero need be special.
        ///
        /// This takes a basis in which the parameters are variables, and can cost much more than the
        /// generic basis. The denominators of that are not enough: here it is `[y, x]`.
        ///
        /// ```
        /// # use multirees_groebner::QuotientRing;
        /// # use multirees_groebner::AffineRing;
        /// # use multirees_rings::DynField;
        /// let r: QuotientRing<DynField> = "QQ(t)[x,y]".parse()?;
        /// let ideal = r.parse_ideal("x + t*y, t*x + y")?;
        /// assert_eq!(ideal.exceptional_polynomial()?.to_string(), "t^2 - 1");
        /// # Ok::<(), multirees_groebner::GroebnerError>(())
        /// ```
        ///
        /// # Errors
        /// [`GroebnerError::NoParameters`] unless the coefficients are a field of rational functions.
        exceptional_polynomial exceptional_polynomial_with() -> Polynomial<DynField>
    }

    /// [`exceptional_polynomial`](Self::exceptional_polynomial) with options.
    #[precompiled]
    #[interruptible]
    pub fn exceptional_polynomial_with(
        &self,
        options: &GroebnerOptions,
    ) -> Result<Polynomial<DynField>, GroebnerError> {
        let ring = self.ambient();
        let functions =
            ring.coefficient_ring().as_function_field().ok_or(GroebnerError::NoParameters)?;
        let flat = ring.with_coefficients(functions.target().clone())?;
        let image = |f: &Polynomial<K>| f.map_coefficients(&flat, |c| functions.image(c));
        let generators =
            self.preimage_generators().iter().map(image).collect::<Result<Vec<_>, _>>()?;
        exceptional_polynomial(&flat, &generators, options)
    }
}

fn terms(
    field: &FunctionField,
    f: &Multivariate,
) -> Result<Vec<(Vec<u32>, DynElement)>, PolyError> {
    let term = |(exponents, c): (Vec<u64>, _)| {
        let exponents = exponents.into_iter().map(u32::try_from).collect::<Result<_, _>>();
        Ok((exponents.map_err(|_| PolyError::ExponentOverflow)?, c))
    };
    field.polynomials().terms(f).map(term).collect()
}

fn exceptional_polynomial(
    ring: &PolyRing<FunctionField>,
    generators: &[Polynomial<FunctionField>],
    options: &GroebnerOptions,
) -> Result<Polynomial<DynField>, GroebnerError> {
    let (field, n) = (ring.coefficient_ring(), ring.variable_count());
    let parameters = PolyRing::new(field.base().clone(), field.names())?;
    let blocks = [(n, ring.order().clone()), (field.names().len(), MonomialOrder::grevlex())];
    let whole = PolyRing::new(field.base().clone(), ring.names().iter().chain(field.names()))?
        .with_order(MonomialOrder::block(blocks))?;

    let (mut factors, mut numerators) = (Vec::new(), Vec::new());
    for f in generators {
        let cleared = field.clear_denominators(f.coefficients());
        factors.push(parameters.polynomial(terms(field, &cleared.denominator)?)?);
        let mut all = Vec::new();
        for (monomial, c) in f.monomials().zip(&cleared.numerators) {
            all.extend(terms(field, c)?.into_iter().map(|(e, c)| ([monomial, &e].concat(), c)));
        }
        numerators.push(whole.polynomial(all)?);
    }

    // The basis increases, so the first element with each minimal lead has the least coefficient.
    let mut leads: Vec<Vec<u32>> = Vec::new();
    for g in Planner::new(&whole, numerators, options).basis()? {
        let Some(lead) = g.leading_monomial().map(|m| &m[..n]) else { continue };
        if !leads.iter().any(|known| known.iter().zip(lead).all(|(a, b)| a <= b)) {
            let coefficient = g.terms().take_while(|(m, _)| m[..n] == *lead);
            factors.push(parameters.polynomial(coefficient.map(|(m, c)| (&m[n..], c.clone())))?);
            leads.push(lead.to_vec());
        }
    }
    let lcm = |lcm: Polynomial<_>, f: &Polynomial<_>| lcm.lcm(&f.square_free_part()?);
    Ok(factors.iter().try_fold(parameters.one(), lcm)?)
}
