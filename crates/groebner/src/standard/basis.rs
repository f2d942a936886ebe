//! Standard bases and their normal forms.

use std::fmt;
use std::ops::Deref;
use std::panic::AssertUnwindSafe;
use std::sync::Arc;

use hashbrown::HashMap;
use multirees_f4::{Engine, Goal, Pause, Reducer, Settings};
use multirees_macros::{interruptible, precompiled};
use multirees_poly::{MonomialIdeal, PolyRing, Polynomial};
use multirees_rings::{Control, Field};

use super::mora::Mora;
use super::order::TermOrder;
use super::system::LocalSystem;
use crate::GroebnerError;

/// A minimal standard basis of an ideal, in the ring that a [`LocalOrder`](crate::LocalOrder) stands for.
///
/// It derefs to a slice with one element for each generator of the [initial ideal](Self::initial_ideal),
/// which is its leading monomial with the coefficient 1. The elements lie in the ideal after localising,
/// and generate it there. If there is a [ceiling](Self::ceiling) their tails are reduced, and the basis is
/// unique. Cloning is cheap.
#[derive(Clone)]
pub struct StandardBasis<K: Field> {
    ring: PolyRing<K>,
    pub(super) order: TermOrder,
    polynomials: Arc<[Polynomial<K>]>,
    leads: MonomialIdeal,
    ceiling: Option<u64>,
    /// Used only under a ceiling. It stores only what is complete, so unwinding cannot spoil it.
    reducer: Arc<AssertUnwindSafe<Reducer<K>>>,
}

/// For each of the minimal `leads`, the monic multiple of a shortest element that has it, or else the
/// lead itself.
pub(super) fn minimal<K: Field>(
    system: &LocalSystem<K>,
    elements: &[Polynomial<K>],
    leads: &MonomialIdeal,
) -> Result<Vec<Polynomial<K>>, GroebnerError> {
    let mut sorted = Vec::from_iter(elements);
    sorted.sort_by_key(|f| std::cmp::Reverse(f.term_count()));
    let by_lead =
        HashMap::<_, _>::from_iter(sorted.into_iter().map(|f| (system.order.lead(f).0, f)));
    let element = |lead: &[u32]| match by_lead.get(lead) {
        Some(f) => {
            let factor = system.ring.coefficient_ring().inverse(&f.coefficient(lead));
            Ok(f.scale(&factor.ok_or(GroebnerError::NotAField)?))
        }
        None => Ok(system.ring.monomial(lead)?),
    };
    leads.generators().iter().map(|lead| element(lead)).collect()
}

#[precompiled]
impl<K: Field> StandardBasis<K> {
    /// From elements with the given leads. Those from the ceiling on may be missing.
    pub(super) fn new(
        system: &LocalSystem<K>,
        elements: &[Polynomial<K>],
        leads: MonomialIdeal,
    ) -> Result<Self, GroebnerError> {
        let (ring, order) = (system.ring.clone(), system.order.clone());
        let elements = if leads.is_unit() { &[] } else { elements };
        let polynomials = Arc::<[_]>::from(minimal(system, elements, &leads)?);
        let ceiling = system.ceiling(&leads)?;
        let settings = order.apply(Settings::new(&ring)).with_ceiling(ceiling);
        let reducer = Reducer::new(&ring, polynomials.clone()).with_settings(settings);
        let reducer = Arc::new(AssertUnwindSafe(reducer));
        Ok(Self { ring, order, polynomials, leads, ceiling, reducer })
    }

    /// The same basis with reduced tails, if there is a ceiling.
    pub(super) fn reduced(self, system: &LocalSystem<K>) -> Result<Self, GroebnerError> {
        if self.ceiling.is_none() {
            return Ok(self);
        }
        let leads = self.leads.generators().iter().map(|lead| self.ring.monomial(lead));
        let leads = leads.collect::<Result<Vec<_>, _>>()?;
        let remainders = self.remainders(&leads, &system.control)?;
        let elements =
            Vec::from_iter(leads.iter().zip(&remainders).map(|(lead, rest)| lead - rest));
        Self::new(system, &elements, self.leads)
    }

    /// The polynomial ring that the elements are written in. Their terms print in its order.
    pub fn ring(&self) -> &PolyRing<K> {
        &self.ring
    }

    /// The ideal of the leading monomials.
    pub fn initial_ideal(&self) -> &MonomialIdeal {
        &self.leads
    }

    /// The least degree from which on all monomials lie in the localised ideal: one more than that of the
    /// highest corner. `None` unless the colength is finite and the order goes by lowest degree first.
    pub fn ceiling(&self) -> Option<u64> {
        self.ceiling
    }

    fn remainders(
        &self,
        polynomials: &[Polynomial<K>],
        control: &Control,
    ) -> Result<Vec<Polynomial<K>>, GroebnerError> {
        let is_kept = |m: &[u32]| self.ceiling.is_none_or(|ceiling| self.order.degree(m) < ceiling);
        let cut = Vec::from_iter(polynomials.iter().map(|f| f.filter_terms(is_kept)));
        Ok(self.reducer.normal_forms(&cut, control)?)
    }

    /// A normal form of `f`, which is zero exactly if `f` lies in the localised ideal.
    ///
    /// With a [ceiling](Self::ceiling) it is the one polynomial in the class of `f` that has no monomial in
    /// the initial ideal. Otherwise that would be a power series, and the result is Mora's weak normal
    /// form: it is in the class of a unit times `f`, and its leading monomial is not in the initial ideal.
    ///
    /// # Errors
    /// If `f` belongs to another ring, or a limit is exceeded.
    pub fn normal_form(&self, f: &Polynomial<K>) -> Result<Polynomial<K>, GroebnerError> {
        self.normal_form_with(f, &Control::new())
    }

    /// [`normal_form`](Self::normal_form) under a control.
    ///
    /// # Errors
    /// As `normal_form`, or if it is interrupted.
    #[precompiled]
    #[interruptible]
    pub fn normal_form_with(
        &self,
        f: &Polynomial<K>,
        control: &Control,
    ) -> Result<Polynomial<K>, GroebnerError> {
        self.ring.check_same(f.ring())?;
        match self.ceiling {
            Some(_) => Ok(self.remainders(std::slice::from_ref(f), control)?.remove(0)),
            None => Mora::new(&self.ring, &self.order, &self.polynomials).normal_form(f),
        }
    }

    /// Whether `f` lies in the localised ideal.
    ///
    /// # Errors
    /// If `f` belongs to another ring, or a limit is exceeded.
    pub fn contains(&self, f: &Polynomial<K>) -> Result<bool, GroebnerError> {
        self.contains_with(f, &Control::new())
    }

    /// [`contains`](Self::contains) under a control.
    ///
    /// # Errors
    /// As `contains`, or if it is interrupted.
    #[precompiled]
    #[interruptible]
    pub fn contains_with(
        &self,
        f: &Polynomial<K>,
        control: &Control,
    ) -> Result<bool, GroebnerError> {
        self.ring.check_same(f.ring())?;
        if self.ceiling.is_some() || f.is_zero() {
            return Ok(self.normal_form_with(f, control)?.is_zero());
        }
        let mut settings = self.order.apply(Settings::new(&self.ring));
        settings.goal = Goal::LeadingMonomials;
        let mut engine = Engine::new(&self.ring, settings, control.random(f));
        engine.add_basis(&self.polynomials);
        engine.add_generators(std::slice::from_ref(f));
        // The first new lead tells that the ideal has grown.
        loop {
            let is_over = engine.advance(Pause::AfterEntries(0), control)?;
            let is_same = engine.leading_ideal() == self.leads;
            if is_over || !is_same {
                return Ok(is_same);
            }
        }
    }
}

impl<K: Field> Deref for StandardBasis<K> {
    type Target = [Polynomial<K>];

    fn deref(&self) -> &[Polynomial<K>] {
        &self.polynomials
    }
}

impl<'a, K: Field> IntoIterator for &'a StandardBasis<K> {
    type Item = &'a Polynomial<K>;
    type IntoIter = std::slice::Iter<'a, Polynomial<K>>;

    fn into_iter(self) -> Self::IntoIter {
        self.polynomials.iter()
    }
}

impl<K: Field> fmt::Debug for StandardBasis<K> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut fields = f.debug_struct("StandardBasis");
        fields.field("ring", &self.ring).field("order", &self.order.order);
        fields.field("polynomials", &self.polynomials).finish()
    }
}

/// As `[f, g]`, which [`PolyRing::parse_list`] reads back.
impl<K: Field> fmt::Display for StandardBasis<K> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{:?}", self.polynomials)
    }
}
