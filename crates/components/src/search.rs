//! The minimal primes of an ideal, by splitting it into cases.
//!
//! A case is a larger ideal, with polynomials that are known not to vanish. Every minimal prime that
//! is not yet found is a prime of an open case. A case splits on any element that factors. If none
//! does, its generic fibre is tested, and the components that miss that fibre become new cases.
//! Cases of high dimension go first, so that their primes close the cases that lie inside them.

use std::rc::Rc;

use hashbrown::HashMap;
use multirees_factor::factor;
use multirees_rings::{BigInt, Random};
use num_traits::Zero;

use crate::basis::Basis;
use crate::fibre::{Fibre, Projection, moved, product};
use crate::primality::{self, Subfields, Verdict};
use crate::size::Size;
use crate::tuning::MOST_TERMS_TO_FACTOR;
use crate::{Poly, Result, binomial};

#[derive(Clone)]
pub(crate) struct Prime {
    pub(crate) ideal: Basis,
    pub(crate) size: Size,
}

/// What is known of the primes that a case is to find.
#[derive(Clone, Default)]
struct Conditions {
    /// Monic irreducible polynomials that they do not contain.
    nonzero: Vec<Poly>,
    /// Ideals that they do not contain.
    excluded: Vec<Basis>,
    /// If set, they are primes of this generic fibre.
    generic: Option<Subfields>,
}

impl Conditions {
    fn is_nonzero(&self, f: &Poly) -> bool {
        self.nonzero.contains(f)
            || self.generic.as_ref().is_some_and(|known| known.projection.is_coefficient(f))
    }
}

struct Case {
    ideal: Basis,
    size: Size,
    conditions: Conditions,
    /// Whether the ideal is saturated by the polynomials that do not vanish.
    is_localized: bool,
}

struct Search {
    /// The lowest dimension of a prime that is wanted.
    floor: usize,
    /// The given generators. They may factor though no element of a basis does.
    generators: Vec<Poly>,
    /// The distinct factors of a polynomial, or none if it is irreducible.
    factors: HashMap<Poly, Rc<[Poly]>>,
    /// By increasing dimension.
    open: Vec<Case>,
    found: Vec<Prime>,
    random: Random,
}

/// The minimal primes of dimension `floor` or more, by decreasing dimension and increasing degree.
pub(crate) fn minimal_primes(ideal: &Basis, floor: usize) -> Result<Vec<Prime>> {
    let generators = Vec::from_iter(ideal.generators().iter().filter(|f| !f.is_zero()).cloned());
    // Krull's height theorem.
    let height = generators.len().min(ideal.elements().len());
    let mut search = Search {
        floor: floor.max(ideal.ring().variable_count().saturating_sub(height)),
        generators,
        factors: HashMap::new(),
        open: Vec::new(),
        found: Vec::new(),
        random: ideal.control().random(ideal.elements()),
    };
    search.open(ideal.clone(), Conditions::default())?;
    while let Some(case) = search.open.pop() {
        ideal.control().check()?;
        ideal.control().report("open cases of the decomposition", search.open.len() as u64);
        search.visit(case)?;
    }
    search.found.sort_by_cached_key(|Prime { ideal, size }| {
        let leads = Vec::from_iter(ideal.leads().generators().iter().map(|m| m.to_vec()));
        (
            std::cmp::Reverse(size.dimension),
            size.degree.clone(),
            leads,
            format!("{:?}", ideal.elements()),
        )
    });
    let mut minimal = Vec::new();
    for prime in search.found {
        if !contains_one(&prime.ideal, &minimal)? {
            minimal.push(prime);
        }
    }
    Ok(minimal)
}

/// The minimal primes of the highest dimension.
pub(crate) fn top_primes(ideal: &Basis) -> Result<Vec<Prime>> {
    minimal_primes(ideal, ideal.size()?.map_or(0, |size| size.dimension))
}

fn contains_one(ideal: &Basis, primes: &[Prime]) -> Result<bool> {
    for prime in primes {
        if ideal.contains_all(prime.ideal.elements())? {
            return Ok(true);
        }
    }
    Ok(false)
}

impl Search {
    /// `None` if the ideal is too small for a prime that is wanted.
    fn case(&self, ideal: Basis, conditions: Conditions) -> Result<Option<Case>> {
        let floor =
            conditions.generic.as_ref().map_or(0, |known| known.projection.independent().len());
        let size = ideal.size()?.filter(|size| size.dimension >= self.floor.max(floor));
        Ok(size.map(|size| Case { ideal, size, conditions, is_localized: false }))
    }

    fn open(&mut self, ideal: Basis, conditions: Conditions) -> Result<()> {
        if let Some(case) = self.case(ideal, conditions)? {
            self.push(case);
        }
        Ok(())
    }

    fn push(&mut self, case: Case) {
        let place = self.open.partition_point(|other| other.size.dimension <= case.size.dimension);
        self.open.insert(place, case);
    }

    fn record(&mut self, ideal: Basis) -> Result<()> {
        if let Some(size) = ideal.size()?.filter(|size| size.dimension >= self.floor) {
            self.found.push(Prime { ideal, size });
        }
        Ok(())
    }

    fn is_closed(&self, Case { ideal, conditions, .. }: &Case) -> Result<bool> {
        for excluded in &conditions.excluded {
            if ideal.contains_all(excluded.elements())? {
                return Ok(true);
            }
        }
        Ok(ideal.contains_any(&conditions.nonzero)? || contains_one(ideal, &self.found)?)
    }

    fn visit(&mut self, case: Case) -> Result<()> {
        if self.is_closed(&case)? {
            return Ok(());
        }
        // With at most one equation beside linear ones, the ideal is prime if that is irreducible.
        let nonlinear =
            Vec::from_iter(case.ideal.elements().iter().filter(|f| f.degree() > Some(1)).cloned());
        if nonlinear.len() <= 1 {
            return if self.split(&case, &nonlinear)? { Ok(()) } else { self.record(case.ideal) };
        }
        let mut candidates = short(&nonlinear);
        candidates.extend(self.generators.iter().cloned());
        if self.split(&case, &candidates)? {
            return Ok(());
        }
        if let Some(known) = case.conditions.generic.clone() {
            let fibre = Fibre::new(&case.ideal, known.projection.clone())?;
            if fibre.degree.is_zero() {
                return Ok(());
            }
            return self.visit_fibre(fibre.contraction(&case.ideal)?, &fibre, known, case);
        }
        if let Some(variables) = binomial::variables(&case.ideal) {
            return self.visit_binomial(&case, &variables);
        }
        if !case.is_localized && self.localize(&case)? {
            return Ok(());
        }
        let projection = Projection::new(&case.ideal, case.size.dimension)?;
        let fibre = Fibre::new(&case.ideal, projection.clone())?;
        if self.split(&case, &moved(&short(&fibre.basis), case.ideal.ring())?)? {
            return Ok(());
        }
        let denominators = fibre.denominators(case.ideal.ring())?;
        let (variables, others): (Vec<_>, Vec<_>) =
            denominators.into_iter().partition(|h| h.term_count() == 1);
        let rest = self.separate_variables(&case, &variables)?;
        let contraction = others.iter().try_fold(rest.clone(), |ideal, h| ideal.saturation(h))?;
        self.open_complement(&rest, &contraction, &case)?;
        self.visit_fibre(contraction, &fibre, Subfields::new(projection), case)
    }

    fn visit_binomial(&mut self, case: &Case, variables: &[Poly]) -> Result<()> {
        let lattice_ideal = self.separate_variables(case, variables)?;
        let Some(mut case) = self.case(lattice_ideal, case.conditions.clone())? else {
            return Ok(());
        };
        if binomial::has_saturated_lattice(&case.ideal) {
            return self.record(case.ideal);
        }
        // All components are translates of one torus, so they have the same independent variables.
        case.conditions.generic =
            Some(Subfields::new(Projection::new(&case.ideal, case.size.dimension)?));
        self.push(case);
        Ok(())
    }

    fn visit_fibre(
        &mut self,
        contraction: Basis,
        fibre: &Fibre,
        known: Subfields,
        mut case: Case,
    ) -> Result<()> {
        if known.fill(fibre) {
            return self.record(contraction);
        }
        case.conditions.generic = Some(known.clone());
        if contraction != case.ideal {
            case.ideal = contraction;
            if self.is_closed(&case)? || self.split(&case, &short(case.ideal.elements()))? {
                return Ok(());
            }
        }
        match primality::decide(&case.ideal, fibre, known, &mut self.random)? {
            Verdict::Prime => self.record(case.ideal)?,
            Verdict::Split(parts) => {
                for (f, known) in parts {
                    let conditions = Conditions { generic: Some(known), ..case.conditions.clone() };
                    self.open(case.ideal.plus(&[f])?, conditions)?;
                }
            }
            Verdict::Primes(primes) => {
                for generators in primes {
                    let prime = case.ideal.plus(&generators)?;
                    self.record(
                        Fibre::new(&prime, fibre.projection.clone())?.contraction(&prime)?,
                    )?;
                }
            }
        }
        Ok(())
    }

    fn factors(&mut self, f: &Poly) -> Result<Rc<[Poly]>> {
        if let Some(known) = self.factors.get(f) {
            return Ok(known.clone());
        }
        let found = factor(f)?;
        let proper = if found.is_irreducible() { &[] } else { found.factors() };
        let factors = Rc::from_iter(proper.iter().map(|(g, _)| g.clone()));
        self.factors.insert(f.clone(), Rc::clone(&factors));
        Ok(factors)
    }

    /// Replaces the case by others, if one of these elements of its ideal factors in a new way.
    fn split(&mut self, case: &Case, elements: &[Poly]) -> Result<bool> {
        let (mut forced, mut choices) = (Vec::new(), Vec::new());
        for f in elements.iter().filter(|f| f.degree() > Some(1)) {
            let mut factors = self.factors(f)?.to_vec();
            if factors.is_empty() || case.ideal.contains_any(&factors)? {
                continue;
            }
            factors.retain(|g| !case.conditions.is_nonzero(g));
            match factors.len() {
                0 => return Ok(true),
                1 => forced.append(&mut factors),
                _ => choices.push(factors),
            }
        }
        if !forced.is_empty() {
            self.open(case.ideal.plus(&forced)?, case.conditions.clone())?;
            return Ok(true);
        }
        let cost = |factors: &Vec<Poly>| (factors.iter().map(Poly::degree).max(), factors.len());
        let Some(factors) = choices.into_iter().min_by_key(cost) else { return Ok(false) };
        let mut conditions = case.conditions.clone();
        for g in factors {
            self.open(case.ideal.plus(std::slice::from_ref(&g))?, conditions.clone())?;
            conditions.nonzero.push(g);
        }
        Ok(true)
    }

    /// Replaces the case by its saturation with what does not vanish, if that is another ideal.
    fn localize(&mut self, case: &Case) -> Result<bool> {
        let (variables, others): (Vec<_>, Vec<_>) =
            case.conditions.nonzero.iter().cloned().partition(|h| h.term_count() == 1);
        let saturated = case.ideal.saturation(&product(case.ideal.ring(), &variables))?;
        let saturated = others.iter().try_fold(saturated, |ideal, h| ideal.saturation(h))?;
        if saturated == case.ideal {
            return Ok(false);
        }
        if let Some(case) = self.case(saturated, case.conditions.clone())? {
            self.push(Case { is_localized: true, ..case });
        }
        Ok(true)
    }

    /// The saturation by these variables. What it removes becomes new cases.
    fn separate_variables(&mut self, case: &Case, variables: &[Poly]) -> Result<Basis> {
        let ring = case.ideal.ring();
        let saturated = case.ideal.saturation(&product(ring, variables))?;
        if saturated == case.ideal {
            return Ok(saturated);
        }
        let (nonzero, unknown): (Vec<_>, Vec<_>) =
            variables.iter().cloned().partition(|x| case.conditions.is_nonzero(x));
        let mut ideal = case.ideal.saturation(&product(ring, &nonzero))?;
        let mut conditions = case.conditions.clone();
        for x in unknown.into_iter().rev() {
            if ideal == saturated {
                break;
            }
            let next = ideal.saturation(&x)?;
            if next != ideal {
                let mut conditions = conditions.clone();
                conditions.excluded.push(next.clone());
                self.open(ideal.plus(std::slice::from_ref(&x))?, conditions)?;
            }
            conditions.nonzero.push(x);
            ideal = next;
        }
        Ok(saturated)
    }

    /// Opens a case for the components of `ideal` that `part`, a saturation of it, lacks.
    fn open_complement(&mut self, ideal: &Basis, part: &Basis, case: &Case) -> Result<()> {
        let Some(missing) = Size::between(ideal.leads(), part.leads())? else { return Ok(()) };
        if missing.dimension < self.floor {
            return Ok(());
        }
        // The saturation by `part` is the intersection of those by its generators.
        let mut complement = ideal.intersection_of(&[])?;
        for g in part.generators_over(ideal)? {
            complement = complement.intersection(&ideal.saturation(&g)?)?;
            let degree: BigInt = Size::degree_in(complement.size()?, missing.dimension);
            if missing.dimension == self.floor && degree == missing.degree {
                break;
            }
        }
        self.open(complement, case.conditions.clone())
    }
}

fn short(polynomials: &[Poly]) -> Vec<Poly> {
    polynomials.iter().filter(|f| f.term_count() <= MOST_TERMS_TO_FACTOR).cloned().collect()
}
