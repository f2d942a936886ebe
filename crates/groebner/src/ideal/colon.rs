//! Quotients and saturations.
//!
//! In a reverse order whose last variable is x, a form is divisible by x when its leading
//! monomial is. So dividing a basis by x gives a basis of the saturation (Bayer and Stillman), and
//! F4 can divide each element as it appears. Any other form f is first made a variable y = f,
//! and a constant c is inverted by a variable t with c t = 1.

use multirees_macros::{interruptible, precompiled, with_default};
use multirees_poly::{Monomial, MonomialOrder, PolyRing, Polynomial};
use multirees_rings::PrincipalIdealRing;

use super::elimination::contraction;
use super::graded::Graded;
use super::operation::Operation;
use crate::options::runs_f4;
use crate::planner::Planner;
use crate::steps::Steps;
use crate::variables::{adjoin, has_fast_order, move_all};
use crate::{AffineRing, GroebnerError, GroebnerOptions, Ideal};

#[precompiled]
impl<R: PrincipalIdealRing> Ideal<R> {
    with_default! {
        /// The quotient `self : other`, all f with `f * other` inside this ideal.
        ///
        /// ```
        /// # use multirees_groebner::AffineRing;
        /// # use multirees_poly::PolyRing;
        /// # use multirees_rings::Rationals;
        /// # use multirees_groebner::*;
        /// let r = PolyRing::new(Rationals, ["x", "y"])?;
        /// let colon = r.parse_ideal("x^2 - y^2")?.quotient(&r.parse_ideal("x + y")?)?;
        /// assert_eq!(colon.groebner_basis()?.to_string(), "[x - y]");
        /// # Ok::<(), multirees_groebner::GroebnerError>(())
        /// ```
        quotient quotient_with(other: &Self) -> Self
    }

    /// [`quotient`](Self::quotient) with options.
    #[precompiled]
    #[interruptible]
    pub fn quotient_with(
        &self,
        other: &Self,
        options: &GroebnerOptions,
    ) -> Result<Self, GroebnerError> {
        self.ring.check_same(&other.ring)?;
        if let (Some(a), Some(b)) = (self.as_monomial(), other.as_monomial()) {
            return self.with_monomials(&a.quotient(&b)?);
        }
        Operation::Quotient.apply([self, other], options)
    }

    pub(super) fn quotient_by_steps(
        &self,
        other: &Self,
        steps: &dyn Steps<R>,
    ) -> Result<Self, GroebnerError> {
        let (lifted, options) = (self.lift(), steps.options());
        self.intersect_over(other, steps, |f| {
            // Dividing I ∩ (f) by f would lose what a zero divisor f annihilates.
            if !R::IS_FIELD || runs_f4(options) {
                let syzygies = self.quotient_ring().ideal([f])?.syzygy_rows(steps)?;
                return Ok(syzygies.into_iter().flatten().collect());
            }
            let multiples = lifted.intersection_with(&self.ambient().ideal([f])?, options)?;
            Ok(multiples.generators.iter().map(|g| g.exact_div(f)).collect::<Result<_, _>>()?)
        })
    }

    with_default! {
        /// The saturation `self : other^∞`, all f with `f * other^k` inside this ideal for some k.
        /// It removes the components that lie in the zero set of `other`.
        ///
        /// ```
        /// use multirees_groebner::AffineRing;
        /// use multirees_poly::PolyRing;
        /// use multirees_rings::Rationals;
        ///
        /// let r = PolyRing::new(Rationals, ["x", "y"])?;
        /// let line = r.parse_ideal("x^2 + x*y, x*y + y^2")?.saturation(&r.maximal_ideal())?;
        /// assert_eq!(line.groebner_basis()?.to_string(), "[x + y]");
        /// # Ok::<(), multirees_groebner::GroebnerError>(())
        /// ```
        saturation saturation_with(other: &Self) -> Self
    }

    /// [`saturation`](Self::saturation) with options.
    #[precompiled]
    #[interruptible]
    pub fn saturation_with(
        &self,
        other: &Self,
        options: &GroebnerOptions,
    ) -> Result<Self, GroebnerError> {
        self.ring.check_same(&other.ring)?;
        if let (Some(a), Some(b)) = (self.as_monomial(), other.as_monomial()) {
            return self.with_monomials(&a.saturation(&b)?);
        }
        if let Some(saturation) = self.lattice_saturation(other, options)? {
            return Ok(saturation);
        }
        Operation::Saturation.apply([self, other], options)
    }

    pub(super) fn saturation_by_steps(
        &self,
        other: &Self,
        steps: &dyn Steps<R>,
    ) -> Result<Self, GroebnerError> {
        self.intersect_over(other, steps, |f| self.saturate_by(f, steps))
    }

    with_default! {
        /// The least k for which `self : other^k` is the whole [saturation](Self::saturation).
        ///
        /// ```
        /// # use multirees_groebner::AffineRing;
        /// # use multirees_poly::PolyRing;
        /// # use multirees_rings::Rationals;
        /// let r = PolyRing::new(Rationals, ["x", "y"])?;
        /// assert_eq!(r.parse_ideal("x^3, x*y^2")?.saturation_exponent(&r.maximal_ideal())?, 3);
        /// # Ok::<(), multirees_groebner::GroebnerError>(())
        /// ```
        saturation_exponent saturation_exponent_with(other: &Self) -> u64
    }

    /// [`saturation_exponent`](Self::saturation_exponent) with options.
    #[precompiled]
    #[interruptible]
    pub fn saturation_exponent_with(
        &self,
        other: &Self,
        options: &GroebnerOptions,
    ) -> Result<u64, GroebnerError> {
        let (saturation, basis) =
            (self.saturation_with(other, options)?, self.groebner_basis_with(options)?);
        // These generate other^k times the saturation, modulo this ideal.
        let (mut products, mut exponent) = (saturation.generators().to_vec(), 0);
        loop {
            let mut rest = basis.normal_forms_with(&products, &options.control)?;
            rest.retain(|f| !f.is_zero());
            if rest.is_empty() {
                return Ok(exponent);
            }
            // Without a basis the products of several generators would multiply at each step.
            if other.generators.len() > 1 {
                rest = self.sum(&self.ring.ideal(rest)?)?.groebner_basis_with(options)?.to_vec();
            }
            let pairs = rest.iter().flat_map(|f| other.generators.iter().map(|g| f.checked_mul(g)));
            (products, exponent) = (pairs.collect::<Result<_, _>>()?, exponent + 1);
        }
    }

    /// The intersection of the ideals that `part` gives for the nonzero generators of `other`.
    fn intersect_over(
        &self,
        other: &Self,
        steps: &dyn Steps<R>,
        part: impl Fn(&Polynomial<R>) -> Result<Vec<Polynomial<R>>, GroebnerError>,
    ) -> Result<Self, GroebnerError> {
        let mut result: Option<Self> = None;
        for f in other.generators.iter().filter(|f| !f.is_zero()) {
            let next = self.ring.ideal(part(f)?)?;
            result = Some(match result {
                None => next,
                Some(result) if steps.contains(&next, &result)? => result,
                Some(result) => result.intersection_by_steps(&next, steps)?,
            });
        }
        result.map_or_else(|| self.ring.ideal([self.ambient().one()]), Ok)
    }

    fn saturate_by(
        &self,
        f: &Polynomial<R>,
        steps: &dyn Steps<R>,
    ) -> Result<Vec<Polynomial<R>>, GroebnerError> {
        let mut polynomials = self.preimage_generators();
        let is_unit = |f: &Polynomial<R>| f.is_constant() && f.monic().is_some();
        if is_unit(f) {
            return Ok(polynomials);
        }
        polynomials.push(f.clone());
        let graded = Graded::new(self.ambient(), &polynomials)?;
        let (mut forms, form) = (graded.forms(self, steps)?, graded.form(f)?);
        let monomial = form.monomial_gcd();
        let rest = form.exact_div(&graded.ring.monomial(&monomial)?)?;
        let variables = monomial.support().collect();
        forms = self.by_variables(&graded.ring, forms, &graded.weights, variables, steps)?;
        if rest.is_constant() && !is_unit(&rest) {
            let (ring, last) = (adjoin(&graded.ring, "t")?, graded.ring.variable_count());
            let mut generators = move_all(&forms, &ring)?;
            generators.push(rest.to_ring(&ring)? * ring.variable(&ring.names()[last])? - 1);
            forms = contraction(
                &ring,
                &generators,
                &[last],
                Some([&graded.weights[..], &[0]].concat()),
                steps.options(),
            )?;
        } else if !rest.is_constant() {
            let (ring, last) = (adjoin(&graded.ring, "y")?, graded.ring.variable_count());
            let lead = rest.leading_monomial().unwrap_or_default().iter().zip(&graded.weights);
            let degree: u128 = lead.map(|(&e, &weight)| u128::from(e) * u128::from(weight)).sum();
            let degree = degree.try_into().or(Err(multirees_poly::PolyError::DegreeOverflow))?;
            let (weights, rest) = ([&graded.weights[..], &[degree]].concat(), rest.to_ring(&ring)?);
            let mut generators = move_all(&forms, &ring)?;
            generators.push(&rest - ring.variable(&ring.names()[last])?);
            let saturated = self.by_variables(&ring, generators, &weights, vec![last], steps)?;
            forms = steps.substitute(&saturated, &rest, &weights)?;
        }
        graded.restore(&forms, self.ambient())
    }

    /// The ring's own order on its variables if it was chosen to be fast, and otherwise the reverse
    /// lexicographic one, for a ring with `variables` variables that extends the ambient one.
    fn tie_break(&self, variables: usize) -> MonomialOrder {
        let (ambient, n) = (self.ambient(), self.ambient().variable_count());
        if has_fast_order(ambient) && *ambient.order() != MonomialOrder::grevlex() {
            return MonomialOrder::block([
                (n, ambient.order().clone()),
                (variables - n, MonomialOrder::grevlex()),
            ]);
        }
        MonomialOrder::reverse_lex()
    }

    /// Saturates forms by each of `variables`. If there is one, the result is a basis in some other order.
    fn by_variables(
        &self,
        ring: &PolyRing<R>,
        mut forms: Vec<Polynomial<R>>,
        weights: &[u32],
        variables: Vec<usize>,
        steps: &dyn Steps<R>,
    ) -> Result<Vec<Polynomial<R>>, GroebnerError> {
        let (mut remaining, options) = (variables.clone(), steps.options());
        while let Some(last) = remaining.pop() {
            let degree: Vec<i64> = weights.iter().map(|&weight| weight.into()).collect();
            let reverse = (0..weights.len()).map(|i| -i64::from(i == last)).collect();
            let ordered = ring.with_order(MonomialOrder::refined(
                [degree, reverse],
                self.tie_break(weights.len()),
            ))?;
            let mut planner = Planner::new(&ordered, move_all(&forms, &ordered)?, options);
            planner.weights = Some(weights.to_vec());
            if runs_f4(options) {
                let mut settings = planner.settings();
                settings.saturate.clone_from(&variables);
                forms = steps.run(&planner, &settings)?;
                // A variable that divides no leading monomial is not a zero divisor.
                remaining.retain(|&i| {
                    forms.iter().any(|f| f.leading_monomial().is_some_and(|m| m[i] > 0))
                });
            } else {
                let power = |f: &Polynomial<R>| {
                    ordered.monomial(Monomial::power(weights.len(), last, f.monomial_gcd()[last]))
                };
                forms = planner
                    .basis()?
                    .iter()
                    .map(|f| f.exact_div(&power(f)?))
                    .collect::<Result<_, _>>()?;
            }
        }
        Ok(forms)
    }
}
