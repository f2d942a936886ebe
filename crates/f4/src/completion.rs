//! What the algorithms over fields and over principal ideal rings share: the steps that the engine
//! drives them by, and the polynomials that they keep.

use std::borrow::Cow;
use std::collections::BTreeMap;
use std::sync::Arc;

use multirees_poly::MonomialIdeal;
use multirees_rings::Control;

use crate::error::EngineError;
use crate::matrix::Builder;
use crate::monomials::{Layout, Leads, Packed, Support, sorting};
use crate::result::PackedBasis;
use crate::settings::{Goal, Settings};

/// Packed polynomials with coefficients `C`.
pub(crate) struct Rows<C> {
    pub(crate) supports: Vec<Support>,
    pub(crate) coefficients: Vec<Vec<C>>,
}

/// How a polynomial enters the computation.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Role {
    Generator,
    /// An element of a reduced basis, whose pairs with the others of it are known to reduce to zero.
    BasisElement,
}

/// What the leading monomials so far lack of a known Hilbert series.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Deficit {
    /// Nothing: they generate the initial ideal.
    None,
    /// Something in this degree, and nothing below.
    FromDegree(u64),
    /// No series is known.
    Unknown,
}

/// The completion of generators to a Gröbner basis, one round at a time.
///
/// A method that fails with [`EngineError::Overflow`] has lost nothing: it is called again after
/// [`widen`](Self::widen).
pub(crate) trait Completion<C: Clone>: Send + Sync {
    fn widen(&mut self, layout: Layout);

    fn add(&mut self, role: Role, support: Support, coefficients: Cow<'_, [C]>);

    /// The degree of the next round, or `None` if the goal is reached.
    fn next_degree(&self) -> Option<u128>;

    /// Does the next round, and returns the entries of its matrices.
    fn round(&mut self, control: &Control) -> Result<usize, EngineError>;

    fn deficit(&mut self, _control: &Control) -> Result<Deficit, EngineError> {
        Ok(Deficit::Unknown)
    }

    fn series_cost(&self) -> usize {
        0
    }

    fn leading_ideal(&self) -> MonomialIdeal;

    /// The elements so far that have no eliminated variable, with their tails as they are.
    fn contraction(&self, control: &Control) -> PackedBasis<C>;

    /// Keeps only the elements of the result. Nothing may be added afterwards.
    fn select_result(&mut self);

    /// Reduces the tails of those elements.
    fn result(&mut self, control: &Control) -> Result<PackedBasis<C>, EngineError>;

    /// The rows with their tails reduced by the basis. A lead is ignored, but its coefficient is
    /// scaled with the tail.
    fn reduce_tails(&self, rows: Rows<C>, control: &Control) -> Result<Rows<C>, EngineError>;
}

/// The inputs and every row found, numbered in the order of their arrival.
pub(crate) struct Elements<C> {
    pub(crate) settings: Settings,
    pub(crate) layout: Layout,
    pub(crate) supports: Vec<Support>,
    pub(crate) coefficients: Vec<Vec<C>>,
    /// By how much the sugar of each exceeds the degree of its lead.
    pub(crate) excess: Vec<u128>,
    /// The basis: the elements whose leading terms are minimal.
    pub(crate) active: Leads,
    /// The union of the bits of the inputs' monomials.
    pub(crate) union: Packed,
    /// The number of each input.
    inputs: Vec<u32>,
    /// If minimal generators are sought, the inputs that have not been tested, by degree.
    pub(crate) candidates: BTreeMap<u128, Vec<u32>>,
    /// The candidates that were found to be needed.
    pub(crate) needed: Vec<u32>,
}

impl<C> Elements<C> {
    pub(crate) fn new(settings: Settings, layout: Layout) -> Self {
        Self {
            settings,
            layout,
            supports: Vec::new(),
            coefficients: Vec::new(),
            excess: Vec::new(),
            active: Leads::new(layout),
            union: Packed::from_elem(0, layout.words),
            inputs: Vec::new(),
            candidates: BTreeMap::new(),
            needed: Vec::new(),
        }
    }

    pub(crate) fn len(&self) -> u32 {
        debug_assert_eq!(self.supports.len(), self.coefficients.len());
        self.supports.len() as u32
    }

    pub(crate) fn lead(&self, element: u32) -> &[u64] {
        &self.supports[element as usize].lead
    }

    pub(crate) fn degree(&self, monomial: &[u64]) -> u128 {
        self.layout.weight(monomial, &self.settings.weights)
    }

    /// A hash of the monomial's multidegree.
    pub(crate) fn multidegree(&self, monomial: &[u64]) -> u32 {
        self.layout.weight(monomial, &self.settings.degree_hashes) as u32
    }

    /// The sugar of the pair of two elements with this lcm, or `None` if they belong to different
    /// components of a module and so make no pair.
    pub(crate) fn pair_degree(&self, [f, g]: [u32; 2], lcm: &[u64]) -> Option<u128> {
        if !self.settings.linear_in.is_empty() {
            let components = self.settings.linear_in.iter();
            if components.filter(|&&i| self.layout.exponent(lcm, i) > 0).count() > 1 {
                return None;
            }
        }
        Some(self.degree(lcm) + self.excess[f as usize].max(self.excess[g as usize]))
    }

    pub(crate) fn sugar(&self, element: u32) -> u128 {
        self.degree(self.lead(element)) + self.excess[element as usize]
    }

    pub(crate) fn widen(&mut self, layout: Layout) {
        Support::widen_all(&mut self.supports, &self.layout, &layout);
        self.active.widen(layout);
        self.union = self.layout.repack(&self.union, &layout).into();
        self.layout = layout;
    }

    /// Stores an input. Returns the degree in which the caller must queue it for reduction, if any.
    pub(crate) fn add(
        &mut self,
        role: Role,
        support: Support,
        coefficients: Vec<C>,
    ) -> Option<u128> {
        debug_assert_eq!(support.tail.len(), (coefficients.len() - 1) * self.layout.words);
        let (new, position) = (self.len(), self.inputs.len());
        self.inputs.push(new);
        for monomial in support.tail.chunks_exact(self.layout.words).chain([&support.lead[..]]) {
            self.union.iter_mut().zip(monomial).for_each(|(union, word)| *union |= word);
        }
        self.supports.push(support);
        self.coefficients.push(coefficients);
        self.excess.push(0);
        let support = &self.supports[new as usize];
        if role == Role::BasisElement {
            debug_assert_eq!(self.active.owners.len(), new as usize, "a known basis comes first");
            self.activate(new);
            return None;
        }
        let degree = support.degree(&self.layout, &self.settings.weights);
        if matches!(self.settings.goal, Goal::MinimalGenerators { relations } if position >= relations)
        {
            self.candidates.entry(degree).or_default().push(new);
            return None;
        }
        Some(degree)
    }

    /// Puts an element into the basis. Of several reducers the shortest is taken, which brings the fewest
    /// new monomials.
    pub(crate) fn activate(&mut self, element: u32) {
        let terms = self.coefficients[element as usize].len() as u32;
        self.active.push_with_cost(&self.supports[element as usize].lead, element, terms);
    }

    /// The degree of the next round, given that of the queue of pairs.
    pub(crate) fn next_degree(&self, queued: Option<u128>) -> Option<u128> {
        if !matches!(self.settings.goal, Goal::MinimalGenerators { .. }) {
            return queued;
        }
        let (&candidates, _) = self.candidates.first_key_value()?;
        Some(queued.map_or(candidates, |queued| queued.min(candidates)))
    }

    /// The candidates to test now: those of a degree in which the basis is complete.
    pub(crate) fn due_candidates(&self, queued: Option<u128>) -> Option<(u128, Vec<u32>)> {
        let (&degree, candidates) = self.candidates.first_key_value()?;
        queued.is_none_or(|queued| queued > degree).then(|| (degree, candidates.clone()))
    }

    /// Stores the rows of a round of degree `sugar`, divided by the variables to saturate by. Returns
    /// them by increasing lead, each with whether it was divided.
    pub(crate) fn store(&mut self, mut rows: Rows<C>, sugar: u128) -> Vec<(u32, bool)> {
        let (first, mut is_divided) = (self.len(), vec![false; rows.supports.len()]);
        if !self.settings.saturate.is_empty() {
            let fields = self.layout.fields(&self.settings.saturate);
            for (support, is_divided) in rows.supports.iter_mut().zip(&mut is_divided) {
                let before = support.lead.clone();
                support.divide_out(&self.layout, &fields);
                *is_divided = support.lead != before;
            }
        }
        for support in &rows.supports {
            let excess = if self.settings.sugar {
                sugar.saturating_sub(self.degree(&support.lead))
            } else {
                0
            };
            self.excess.push(excess);
        }
        self.supports.extend(rows.supports);
        self.coefficients.extend(rows.coefficients);
        let sorted = self.by_increasing_lead((first..self.len()).collect());
        sorted.into_iter().map(|new| (new, is_divided[(new - first) as usize])).collect()
    }

    fn by_increasing_lead(&self, elements: Vec<u32>) -> Vec<u32> {
        sorting::by_increasing_lead(&self.settings, &self.layout, &self.supports, elements)
    }

    fn without_eliminated(&self) -> Vec<u32> {
        let eliminated = self.layout.fields(&self.settings.eliminate);
        let is_free = |&i: &u32| self.lead(i).iter().zip(&eliminated).all(|(a, b)| a & b == 0);
        self.active.owners.iter().copied().filter(is_free).collect()
    }

    pub(crate) fn contraction(&self) -> PackedBasis<C>
    where
        C: Clone,
    {
        let copy =
            |i: u32| (self.supports[i as usize].clone(), self.coefficients[i as usize].clone());
        let (supports, coefficients) = self.without_eliminated().into_iter().map(copy).unzip();
        self.result(Rows { supports, coefficients })
    }

    /// Empties the basis, and returns its elements without eliminated variables, dehomogenised if the
    /// settings say so, by increasing lead.
    pub(crate) fn take_wanted(&mut self) -> Vec<u32> {
        let wanted = self.without_eliminated();
        self.active = Leads::new(self.layout);
        if let Some(variable) = self.settings.dehomogenize {
            let field = self.layout.fields(&[variable]);
            for &i in &wanted {
                let support = &mut self.supports[i as usize];
                *support = support.map_words(|word, i| word & !field[i]);
            }
        }
        self.by_increasing_lead(wanted)
    }

    /// The elements whose tails the result needs.
    pub(crate) fn in_result(&self) -> Vec<u32> {
        if self.settings.goal == Goal::ReducedBasis {
            self.active.owners.clone()
        } else {
            Vec::new()
        }
    }

    pub(crate) fn result(&self, rows: Rows<C>) -> PackedBasis<C> {
        let position = |input: &u32| self.inputs.partition_point(|earlier| earlier < input);
        let mut needed = Vec::from_iter(self.needed.iter().map(position));
        needed.sort_unstable();
        PackedBasis {
            layout: self.layout,
            supports: rows.supports,
            coefficients: rows.coefficients,
            leads: self.active.ideal(),
            needed,
            trace: None,
        }
    }

    pub(crate) fn builder<'a>(&'a self, control: &'a Control) -> Builder<'a> {
        Builder::new(&self.settings, self.layout, &self.supports, control)
    }

    /// A matrix whose rows are the tails of these `own` elements, and then of polynomials `outside`.
    pub(crate) fn tail_builder<'a>(
        &'a self,
        own: &[u32],
        outside: &'a [Support],
        control: &'a Control,
    ) -> Builder<'a> {
        let mut builder = self.builder(control);
        own.iter().for_each(|&element| builder.add_tail(element));
        for (support, number) in outside.iter().zip(self.len()..) {
            builder.add_outside_tail(number, support);
        }
        builder
    }

    /// The rows of such a matrix after its elimination, with their leads in front again.
    pub(crate) fn with_leads(
        &self,
        own: &[u32],
        outside: &[Support],
        tails: Vec<Arc<[u64]>>,
    ) -> Vec<Support> {
        let before = own.iter().map(|&i| &self.supports[i as usize]).chain(outside);
        before
            .zip(tails)
            .map(|(support, tail)| Support { lead: support.lead.clone(), tail })
            .collect()
    }
}

impl<C> Default for Rows<C> {
    fn default() -> Self {
        Self { supports: Vec::new(), coefficients: Vec::new() }
    }
}

impl<C> Rows<C> {
    pub(crate) fn append(&mut self, other: Self) {
        self.supports.extend(other.supports);
        self.coefficients.extend(other.coefficients);
    }
}
