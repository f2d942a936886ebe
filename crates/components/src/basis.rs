//! An ideal of a polynomial ring whose reduced grevlex basis is known.

use multirees_groebner::{AffineRing, GroebnerBasis, GroebnerOptions, Ideal};
use multirees_poly::MonomialIdeal;
use multirees_rings::{Control, DynField};

use crate::size::Size;
use crate::{Ambient, Poly, Result};

/// An ideal with its basis, and the control that all further work on it obeys. Cloning is cheap.
#[derive(Clone)]
pub(crate) struct Basis {
    ideal: Ideal<DynField>,
    elements: GroebnerBasis<DynField>,
    leads: MonomialIdeal,
    options: GroebnerOptions,
}

impl PartialEq for Basis {
    fn eq(&self, other: &Self) -> bool {
        self.elements == other.elements
    }
}

impl Basis {
    pub(crate) fn new(ring: &Ambient, generators: &[Poly], control: &Control) -> Result<Self> {
        Self::of(ring.ideal(generators)?, control)
    }

    /// The saturation of an ideal whose own basis is not needed.
    pub(crate) fn saturated(
        ring: &Ambient,
        generators: &[Poly],
        f: &Poly,
        control: &Control,
    ) -> Result<Self> {
        Self::of(
            ring.ideal(generators)?.saturation_with(&ring.ideal([f])?, &control.into())?,
            control,
        )
    }

    fn of(ideal: Ideal<DynField>, control: &Control) -> Result<Self> {
        control.check()?;
        let options = GroebnerOptions::from(control);
        let elements = ideal.groebner_basis_with(&options)?;
        Ok(Self { leads: elements.initial_ideal(), ideal, elements, options })
    }

    pub(crate) fn ring(&self) -> &Ambient {
        self.ideal.ambient()
    }

    pub(crate) fn control(&self) -> &Control {
        &self.options.control
    }

    /// What the ideal was made from.
    pub(crate) fn generators(&self) -> &[Poly] {
        self.ideal.generators()
    }

    pub(crate) fn elements(&self) -> &[Poly] {
        &self.elements
    }

    pub(crate) fn leads(&self) -> &MonomialIdeal {
        &self.leads
    }

    pub(crate) fn size(&self) -> Result<Option<Size>> {
        Size::of(&self.leads)
    }

    pub(crate) fn is_monomial(&self) -> bool {
        self.elements.iter().all(|f| f.term_count() == 1)
    }

    pub(crate) fn reduce(&self, polynomials: &[Poly]) -> Result<Vec<Poly>> {
        Ok(self.elements.normal_forms_with(polynomials, self.control())?)
    }

    pub(crate) fn normal_form(&self, f: Poly) -> Result<Poly> {
        Ok(self.reduce(&[f])?.remove(0))
    }

    /// A polynomial that is congruent to a power of `f`. The last product is not reduced.
    pub(crate) fn power(&self, f: &Poly, exponent: u32) -> Result<Poly> {
        if exponent <= 3 {
            return Ok(f.checked_pow(exponent)?);
        }
        let root = self.normal_form(self.power(f, exponent / 2)?)?;
        Ok(root.checked_pow(2)?.checked_mul(&f.checked_pow(exponent % 2)?)?)
    }

    pub(crate) fn contains(&self, f: &Poly) -> Result<bool> {
        self.contains_all(std::slice::from_ref(f))
    }

    pub(crate) fn contains_all(&self, polynomials: &[Poly]) -> Result<bool> {
        let mut leads = polynomials.iter().filter_map(Poly::leading_monomial);
        Ok(leads.all(|lead| self.leads.contains(lead))
            && self.reduce(polynomials)?.iter().all(Poly::is_zero))
    }

    pub(crate) fn contains_any(&self, polynomials: &[Poly]) -> Result<bool> {
        for f in polynomials {
            if self.contains(f)? {
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// Those of `polynomials` that are not in the ideal.
    pub(crate) fn outside(&self, polynomials: &[Poly]) -> Result<Vec<Poly>> {
        let pairs = polynomials.iter().zip(self.reduce(polynomials)?);
        Ok(pairs.filter(|(_, form)| !form.is_zero()).map(|(f, _)| f.clone()).collect())
    }

    /// Few elements of the basis that generate the ideal together with a smaller one.
    pub(crate) fn generators_over(&self, smaller: &Self) -> Result<Vec<Poly>> {
        let (mut spanned, mut chosen) = (smaller.clone(), Vec::new());
        loop {
            let mut missing = spanned.outside(self.elements())?;
            let lowest = missing.first().map(Poly::degree);
            let count = missing.iter().take_while(|f| Some(f.degree()) == lowest).count();
            if count == missing.len() {
                chosen.append(&mut missing);
                return Ok(chosen);
            }
            spanned = spanned.plus(&missing[..count])?;
            chosen.extend(missing.drain(..count));
        }
    }

    fn sum(&self, generators: &[Poly]) -> Result<Ideal<DynField>> {
        Ok(self.ideal.sum(&self.ring().ideal(generators)?)?)
    }

    pub(crate) fn plus(&self, generators: &[Poly]) -> Result<Self> {
        Self::of(self.sum(generators)?, self.control())
    }

    /// The size of a sum, for which no coefficients are lifted.
    pub(crate) fn size_with(&self, generators: &[Poly]) -> Result<Option<Size>> {
        Size::of(&self.sum(generators)?.initial_ideal_with(&self.options)?)
    }

    pub(crate) fn saturation(&self, f: &Poly) -> Result<Self> {
        // If the leading monomial is no zero divisor of the initial ideal, neither is f of the ideal.
        let lead = f.leading_monomial().expect("nothing is saturated by zero");
        if self.leads.generators().iter().all(|m| m.support().all(|i| lead[i] == 0)) {
            return Ok(self.clone());
        }
        let saturated = self.ideal.saturation_with(&self.ring().ideal([f])?, &self.options)?;
        if self.contains_all(saturated.generators())? {
            return Ok(self.clone());
        }
        Self::of(saturated, self.control())
    }

    pub(crate) fn quotient(&self, f: &Poly) -> Result<Self> {
        Self::of(self.ideal.quotient_with(&self.ring().ideal([f])?, &self.options)?, self.control())
    }

    /// The elements of `larger` whose product with `f` lies in the ideal.
    pub(crate) fn quotient_within(&self, larger: &Self, f: &Poly) -> Result<Self> {
        let multiples = larger.elements().iter().map(|g| g.checked_mul(f));
        let multiples = multiples.collect::<Result<Vec<_>, _>>()?;
        if self.contains_all(&multiples)? {
            return Ok(larger.clone());
        }
        let common = self.ideal.intersection_with(&self.ring().ideal(multiples)?, &self.options)?;
        let quotients = common.generators().iter().map(|g| g.exact_div(f));
        Self::new(self.ring(), &quotients.collect::<Result<Vec<_>, _>>()?, self.control())
    }

    pub(crate) fn intersection(&self, other: &Self) -> Result<Self> {
        for (smaller, larger) in [(self, other), (other, self)] {
            if larger.contains_all(smaller.elements())? {
                return Ok(smaller.clone());
            }
        }
        Self::of(self.ideal.intersection_with(&other.ideal, &self.options)?, self.control())
    }

    /// The intersection of ideals of this one's ring, by halves.
    pub(crate) fn intersection_of(&self, ideals: &[Self]) -> Result<Self> {
        match ideals {
            [] => Self::new(self.ring(), &[self.ring().one()], self.control()),
            [ideal] => Ok(ideal.clone()),
            _ => {
                let (left, right) = ideals.split_at(ideals.len() / 2);
                self.intersection_of(left)?.intersection(&self.intersection_of(right)?)
            }
        }
    }
}
