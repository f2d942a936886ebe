//! A Gröbner basis computation as a value.

use std::fmt;

use multirees_poly::{MonomialIdeal, MonomialOrder, PolyRing, Polynomial};
use multirees_rings::{Control, PrincipalIdealRing, Random, Ring};

use crate::arithmetic::{Start, completion};
use crate::completion::{Completion, Deficit, Role, Rows};
use crate::error::EngineError;
use crate::monomials::{Layout, Support};
use crate::result::{PackedBasis, unpack};
use crate::settings::Settings;

/// Where [`Engine::advance`] stops if the goal is not reached before.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Pause {
    /// Nowhere.
    Never,
    /// After the round with which the matrices of this call have had more than so many entries.
    AfterEntries(usize),
    /// Before the first round of a higher degree, in the weights of the settings. For homogeneous
    /// input the basis is then complete up to this degree.
    AfterDegree(u64),
}

/// A Gröbner basis computation that can be paused and extended. Nothing that it has found is
/// computed again.
///
/// ```
/// use multirees_f4::{Engine, Pause, Settings};
/// use multirees_poly::PolyRing;
/// use multirees_rings::{Control, Random, Rationals};
///
/// let (r, control) = (PolyRing::new(Rationals, ["x", "y", "z"])?, &Control::new());
/// let mut engine = Engine::new(&r, Settings::new(&r), Random::new(0));
/// engine.add_generators(&r.parse_list("x^2 - y*z, x*y")?);
/// assert_eq!(engine.advance(Pause::AfterDegree(2), control), Ok(false));
/// engine.add_generators(&r.parse_list("z^3")?);
/// assert_eq!(engine.finish(control).unwrap().leads.generators().len(), 4);
/// # Ok::<(), multirees_poly::PolyError>(())
/// ```
pub struct Engine<R: Ring> {
    ring: PolyRing<R>,
    layout: Layout,
    /// The order, if it is not the ring's.
    local_order: Option<MonomialOrder>,
    /// How that order has sorted the terms of each input.
    term_orders: Vec<Vec<usize>>,
    entries: usize,
    completion: Box<dyn Completion<R::Element>>,
}

/// The narrowest layout for these polynomials.
pub(crate) fn layout_for<R: Ring>(ring: &PolyRing<R>, polynomials: &[Polynomial<R>]) -> Layout {
    let largest = polynomials.iter().flat_map(|f| f.monomials().flatten()).copied().max();
    Layout::fitting(ring.variable_count(), largest.unwrap_or(0))
}

impl<R: PrincipalIdealRing> Engine<R> {
    /// The computation for the zero ideal. `random` is for the combinations of rows.
    pub fn new(ring: &PolyRing<R>, settings: Settings, random: Random) -> Self {
        Self::with_layout(ring, settings, random, layout_for(ring, &[]))
    }

    pub(crate) fn with_layout(
        ring: &PolyRing<R>,
        settings: Settings,
        random: Random,
        layout: Layout,
    ) -> Self {
        let local_order = settings.is_local.then(|| settings.order.clone());
        let completion = completion(ring.coefficient_ring(), Start { settings, layout, random });
        Self {
            ring: ring.clone(),
            layout,
            local_order,
            term_orders: Vec::new(),
            entries: 0,
            completion,
        }
    }
}

impl<R: Ring> Engine<R> {
    /// Starts from a reduced basis in the ring's order, whose pairs are not reduced again. It must come
    /// before any generator.
    pub fn add_basis(&mut self, basis: &[Polynomial<R>]) {
        self.add(Role::BasisElement, basis);
    }

    /// Adds nonzero polynomials to the ideal.
    pub fn add_generators(&mut self, generators: &[Polynomial<R>]) {
        self.add(Role::Generator, generators);
    }

    fn add(&mut self, role: Role, polynomials: &[Polynomial<R>]) {
        let layout = layout_for(&self.ring, polynomials);
        if layout.width() > self.layout.width() {
            self.widen(layout);
        }
        for f in polynomials {
            debug_assert!(!f.is_zero() && *f.ring() == self.ring);
            if let Some(order) = &self.local_order {
                let mut terms = Vec::from_iter(f.monomials().enumerate());
                terms.sort_by(|a, b| order.compare(b.1, a.1));
                let support = Support::of(&self.layout, terms.iter().map(|term| term.1));
                let coefficients = terms.iter().map(|&(i, _)| f.coefficients()[i].clone());
                self.completion.add(role, support, coefficients.collect());
                self.term_orders.push(terms.into_iter().map(|(i, _)| i).collect());
                continue;
            }
            self.completion.add(
                role,
                Support::of(&self.layout, f.monomials()),
                f.coefficients().into(),
            );
        }
    }

    fn widen(&mut self, layout: Layout) {
        self.completion.widen(layout);
        self.layout = layout;
    }

    /// Makes room for larger exponents if that is what `error` asks for, and otherwise returns it.
    fn recover(&mut self, error: EngineError) -> Result<(), EngineError> {
        match self.layout.widened() {
            Some(wider) if error == EngineError::Overflow => {
                self.widen(wider);
                Ok(())
            }
            _ => Err(error),
        }
    }

    /// Works until the goal is reached, which it returns as `true`, or until `pause`.
    ///
    /// # Errors
    /// If a limit is exceeded, or it is interrupted.
    pub fn advance(&mut self, pause: Pause, control: &Control) -> Result<bool, EngineError> {
        let before = self.entries;
        while let Some(degree) = self.completion.next_degree() {
            match pause {
                Pause::AfterEntries(budget) if self.entries - before > budget => return Ok(false),
                Pause::AfterDegree(last) if degree > last.into() => return Ok(false),
                _ => control.check()?,
            }
            match self.completion.round(control) {
                Ok(spent) => self.entries += spent,
                Err(error) => self.recover(error)?,
            }
        }
        Ok(true)
    }

    /// Compares the leading monomials so far with the [known ones](Settings::with_known_leads).
    ///
    /// # Errors
    /// If it is interrupted.
    pub fn deficit(&mut self, control: &Control) -> Result<Deficit, EngineError> {
        self.completion.deficit(control)
    }

    /// The matrix entries that take about as long as finding the [deficit](Self::deficit) now.
    pub fn series_cost(&self) -> usize {
        self.completion.series_cost()
    }

    /// The degree of the next round, if there is one.
    pub fn next_degree(&self) -> Option<u128> {
        self.completion.next_degree()
    }

    /// The entries of all matrices so far.
    pub fn entries(&self) -> usize {
        self.entries
    }

    /// The ideal of the leading monomials that have been found so far.
    pub fn leading_ideal(&self) -> MonomialIdeal {
        self.completion.leading_ideal()
    }

    /// The elements found so far that have no eliminated variable. Their tails are not reduced.
    ///
    /// # Errors
    /// If they would not fit in memory.
    pub fn contraction(&self, control: &Control) -> Result<Vec<Polynomial<R>>, EngineError> {
        self.contraction_where(|_| true, control)
    }

    /// Those of the [contraction](Self::contraction) whose leading monomials are `wanted`.
    ///
    /// # Errors
    /// If they would not fit in memory.
    pub fn contraction_where(
        &self,
        wanted: impl Fn(&[u32]) -> bool,
        control: &Control,
    ) -> Result<Vec<Polynomial<R>>, EngineError> {
        let PackedBasis { layout, supports, coefficients, .. } =
            self.completion.contraction(control);
        let is_wanted =
            |support: &Support| wanted(&Vec::from_iter(layout.exponents(&support.lead)));
        let elements = supports.into_iter().zip(coefficients).filter(|(own, _)| is_wanted(own));
        let (supports, rows): (Vec<_>, _) = elements.unzip();
        Ok(unpack(&self.ring, layout, &supports, rows, false, control)?)
    }

    /// Works until the goal is reached, and returns the result.
    ///
    /// # Errors
    /// If a limit is exceeded, or it is interrupted.
    pub fn finish(mut self, control: &Control) -> Result<PackedBasis<R::Element>, EngineError> {
        self.advance(Pause::Never, control)?;
        self.finish_now(control)
    }

    /// The result without the remaining pairs, for a caller who knows that they reduce to zero.
    ///
    /// # Errors
    /// If a limit is exceeded, or it is interrupted.
    pub fn finish_now(mut self, control: &Control) -> Result<PackedBasis<R::Element>, EngineError> {
        self.completion.select_result();
        loop {
            match self.completion.result(control) {
                Err(error) => self.recover(error)?,
                Ok(mut result) => {
                    if let Some(trace) = &mut result.trace {
                        trace.term_orders = self.term_orders;
                    }
                    return Ok(result);
                }
            }
        }
    }

    /// The remainders by the basis so far. The polynomials must fit the layout.
    pub(crate) fn remainders(
        &self,
        polynomials: &[Polynomial<R>],
        control: &Control,
    ) -> Result<Vec<Polynomial<R>>, EngineError> {
        // Each is the tail behind a stand-in 1, which records any scaling of the row.
        let (one, mut rows) = ([self.ring.coefficient_ring().one()], Rows::default());
        for f in polynomials {
            rows.supports
                .push(Support::of(&self.layout, [&[][..]].into_iter().chain(f.monomials())));
            rows.coefficients.push([&one, f.coefficients()].concat());
        }
        let rows = self.completion.reduce_tails(rows, control)?;
        Ok(unpack(&self.ring, self.layout, &rows.supports, rows.coefficients, true, control)?)
    }
}

impl<R: Ring> fmt::Debug for Engine<R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut fields = f.debug_struct("Engine");
        fields.field("ring", &self.ring).field("next_degree", &self.completion.next_degree());
        fields.finish_non_exhaustive()
    }
}

#[cfg(test)]
mod tests {
    use multirees_rings::{Integers, PrimeField, Quotient, Rationals};

    use super::*;

    const CYCLIC: &str = "a+b+c+d, a*b+b*c+c*d+d*a, 2*a*b*c+b*c*d+c*d*a+d*a*b, a*b*c*d-e^4";

    fn engine<R: PrincipalIdealRing>(
        ring: &PolyRing<R>,
        generators: &[Polynomial<R>],
    ) -> Engine<R> {
        let mut engine = Engine::new(ring, Settings::new(ring), Random::new(0));
        engine.add_generators(generators);
        engine
    }

    fn basis<R: Ring>(engine: Engine<R>, control: &Control) -> Vec<Polynomial<R>> {
        let ring = engine.ring.clone();
        let result = engine.finish(control).unwrap();
        result.polynomials(&ring, result.coefficients.clone(), control).unwrap()
    }

    fn keeps_its_work<R: PrincipalIdealRing>(coefficients: R) {
        let ring = PolyRing::new(coefficients, ["a", "b", "c", "d", "e"]).unwrap();
        let (generators, [whole, paused, seeded]) =
            (ring.parse_list(CYCLIC).unwrap(), [(); 3].map(|()| Control::new()));
        let expected = basis(engine(&ring, &generators), &whole);

        let (mut slow, mut pauses) = (engine(&ring, &generators), 0);
        while !slow.advance(Pause::AfterEntries(0), &paused).unwrap() {
            pauses += 1;
        }
        assert!(pauses > 3);
        assert_eq!(
            (basis(slow, &paused), paused.statistics()),
            (expected.clone(), whole.statistics())
        );

        let mut growing = engine(&ring, &generators[..3]);
        assert_eq!(growing.advance(Pause::Never, &paused), Ok(true));
        growing.add_generators(&generators[3..]);
        assert_eq!(basis(growing, &paused), expected);

        let mut resumed = engine(&ring, &[]);
        resumed.add_basis(&expected);
        resumed.add_generators(&generators);
        assert_eq!((basis(resumed, &seeded), seeded.statistics().pairs), (expected.clone(), 0));

        let mut truncated = engine(&ring, &generators);
        assert_eq!(truncated.advance(Pause::AfterDegree(4), &paused), Ok(false));
        let low = expected
            .iter()
            .filter(|f| f.degree() <= Some(4))
            .filter_map(Polynomial::leading_monomial);
        assert_eq!(truncated.leading_ideal(), MonomialIdeal::new(5, low).unwrap());
    }

    #[test]
    fn pauses_and_later_generators_change_nothing() {
        keeps_its_work(Rationals);
        keeps_its_work(PrimeField::new(32003).unwrap());
        keeps_its_work(Integers);
        keeps_its_work(Quotient::new(Integers, 8.into()).unwrap());
    }

    #[test]
    fn the_deficit_is_the_lowest_degree_of_a_missing_lead() {
        let (control, names) = (&Control::new(), ["a", "b", "c", "x", "y", "z"]);
        let ring = PolyRing::new(PrimeField::new(32003).unwrap(), names).unwrap();
        let text = "a*x + 2*b*y - c*z + b*x, a^2*y - b*c*z + 3*c^2*x, a*y*z + b*x^2 - c*y^2";
        let known = engine(&ring, &ring.parse_list(text).unwrap()).finish(control).unwrap().leads;
        let ring = ring.with_order(MonomialOrder::lex()).unwrap();
        let generators = ring.parse_list(text).unwrap();
        let expected = basis(engine(&ring, &generators), control);

        let settings = Settings::graded_as(&ring, &generators);
        let settings = settings.with_known_leads(known, &ring, &generators);
        let (mut driven, mut degrees) = (Engine::new(&ring, settings, Random::new(0)), Vec::new());
        driven.add_generators(&generators);
        while let Deficit::FromDegree(degree) = driven.deficit(control).unwrap() {
            driven.advance(Pause::AfterDegree(degree), control).unwrap();
            degrees.push(degree);
        }
        let own =
            std::collections::BTreeSet::from_iter(expected.iter().filter_map(Polynomial::degree));
        assert!(own.len() > 3 && own.into_iter().eq(degrees));
        assert_eq!((driven.next_degree(), basis(driven, control)), (None, expected));
    }

    #[test]
    fn exponents_outgrow_their_fields_without_a_new_start() {
        fn over<R: PrincipalIdealRing>(coefficients: R) {
            let lex = multirees_poly::MonomialOrder::lex();
            let ring =
                PolyRing::new(coefficients, ["x", "y", "z", "w"]).unwrap().with_order(lex).unwrap();
            let generators = ring.parse_list("x - y^50, y - z^50, z - w^50, x^2").unwrap();
            let expected = ring.parse_list("w^250000, z - w^50, y - w^2500, x - w^125000").unwrap();
            assert_eq!(basis(engine(&ring, &generators), &Control::new()), expected);
        }
        over(Rationals);
        over(Integers);
    }
}
