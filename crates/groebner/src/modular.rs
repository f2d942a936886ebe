//! Solving over Q, K(t₁, ..., tₙ) and number fields through their reductions to finite fields.
//!
//! One run at a random prime or point is recorded as a trace. Over Q the trace is replayed for many
//! primes and the coefficients are reconstructed. With parameters see [`parametric`]; over other
//! fields it is replayed once, exactly. The result is accepted only if it reduces to the result of a
//! whole new run under an independent map, the witness.

use multirees_f4::{Engine, Goal, PRIMES_AT_ONCE, PackedBasis, Pause, Trace};
use multirees_linalg::lifting::{Batch, Modular, Witness, lift, residues};
use multirees_poly::{MonomialIdeal, PolyError, PolyRing, Polynomial};
use multirees_rings::{
    BigRational, DynField, GaloisSpecialization, PrimeField, PrincipalIdealRing, Random, Rationals,
    Residue, Ring, Specialization, galois_consensus, modular_consensus,
};

use crate::error::GroebnerError;
use crate::parametric;
use crate::specialization::{FiniteMap, Image, maps_to_prime_fields};
use crate::system::{Basis, System};
use crate::tuning::{ATTEMPTS, SHORT_RUN};

/// Whether a run may go through prime fields. Whether it may skip rows is another matter, which the
/// control's `certify` alone decides.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Primes {
    /// Only if the control asks for no proof.
    UnlessCertified,
    /// Always, and without a witness: the result is a candidate that the caller will prove.
    ForCandidate,
}

/// A run over a finite field, which gives the monomials of the result, and its trace.
struct Learnt<F: Ring> {
    result: PackedBasis<F::Element>,
    trace: Trace,
}

/// A learnt run, and the coefficients of the witness if there is one.
type Witnessed<F> = (Learnt<F>, Option<Vec<Vec<<F as Ring>::Element>>>);

impl<R: PrincipalIdealRing> System<'_, R> {
    /// Solves it by the fastest route that the ring and the control allow.
    pub(crate) fn solve(&self, primes: Primes) -> Result<Basis<R>, GroebnerError> {
        if R::IS_FIELD
            && let Some(basis) = self.solve_through_primes(primes)?
        {
            return Ok(basis);
        }
        self.solve_exactly()
    }

    fn solve_through_primes(&self, primes: Primes) -> Result<Option<Basis<R>>, GroebnerError> {
        let field = self.ring.coefficient_ring();
        if field.as_prime_field().is_some() {
            Ok(None)
        } else if self.has_pure_binomials() {
            self.solve_binomial().map(Some)
        } else if let Some(basis) = self.solve_without_parameters(primes)? {
            Ok(Some(basis))
        } else if self.control.certify() && primes != Primes::ForCandidate {
            Ok(None)
        } else if self.settings.goal != Goal::ReducedBasis {
            self.solve_by_consensus()
        } else if field.as_rationals().is_some() {
            self.solve_by_lifting(primes)
        } else if maps_to_prime_fields(field) {
            self.solve_by_replay::<Specialization<_>>(primes)
        } else {
            self.solve_by_replay::<GaloisSpecialization<_>>(primes)
        }
    }

    fn solve_image<F: PrincipalIdealRing>(
        &self,
        (ring, polynomials): &Image<F>,
    ) -> Result<Basis<F>, GroebnerError> {
        self.with_images(ring, polynomials).solve_exactly()
    }

    /// Solves it over the base of a function field, if no parameter occurs.
    fn solve_without_parameters(&self, primes: Primes) -> Result<Option<Basis<R>>, GroebnerError> {
        let Some(functions) = self.ring.coefficient_ring().as_function_field() else {
            return Ok(None);
        };
        let (field, base) = (functions.target(), functions.target().base());
        let constant = |c: &R::Element| field.to_constant(&functions.image(c));
        if !self
            .polynomials
            .iter()
            .flat_map(Polynomial::coefficients)
            .all(|c| constant(c).is_some())
        {
            return Ok(None);
        }
        let ring = self.ring.with_coefficients(base.clone())?;
        let image = |f: &Polynomial<R>| {
            f.map_coefficients(&ring, |c| constant(c).unwrap_or_else(|| base.zero()))
        };
        let images = self.polynomials.iter().map(image).collect::<Result<Vec<_>, _>>()?;
        let Basis { polynomials, leads, needed } =
            solve_over_base(&self.with_images(&ring, &images), primes)?;
        let preimage = |f: &Polynomial<DynField>| {
            f.map_coefficients(self.ring, |c| functions.preimage(field.constant(c)))
        };
        let polynomials = polynomials.iter().map(preimage).collect::<Result<_, _>>()?;
        Ok(Some(Basis { polynomials, leads, needed }))
    }

    fn has_pure_binomials(&self) -> bool {
        let field = self.ring.coefficient_ring();
        self.polynomials.iter().all(|f| match f.coefficients() {
            [a, b] => field.is_zero(&field.add(a, b)),
            coefficients => coefficients.len() == 1,
        })
    }

    /// Monomials and differences of two stay so in Buchberger's algorithm, which takes the same
    /// steps over every field. So any one prime field gives the answer, with proof.
    fn solve_binomial(&self) -> Result<Basis<R>, GroebnerError> {
        fn with_signs<R: Ring, S: Ring>(
            ring: &PolyRing<S>,
            polynomials: &[Polynomial<R>],
        ) -> Result<Vec<Polynomial<S>>, PolyError> {
            let signs = [1, -1].map(|sign| ring.coefficient_ring().small_integer(sign));
            polynomials.iter().map(|f| ring.polynomial(f.monomials().zip(signs.clone()))).collect()
        }
        let ring = self.ring.with_coefficients(PrimeField::new(3).map_err(PolyError::from)?)?;
        let images = with_signs(&ring, self.polynomials)?;
        let Basis { polynomials, leads, needed } = self.solve_image(&(ring, images))?;
        Ok(Basis { polynomials: with_signs(self.ring, &polynomials)?, leads, needed })
    }

    fn solve_by_consensus(&self) -> Result<Option<Basis<R>>, GroebnerError> {
        let (field, input, control) =
            (self.ring.coefficient_ring(), self.polynomials, self.control);
        let agreed = if maps_to_prime_fields(field) {
            modular_consensus(field, input, control, |map| self.leads_under(map))?
        } else {
            galois_consensus(field, input, control, |map| self.leads_under(map))?
        };
        Ok(agreed.map(|(leads, needed)| Basis { polynomials: Vec::new(), leads, needed }))
    }

    fn leads_under(
        &self,
        map: &impl FiniteMap<R>,
    ) -> Result<Option<(MonomialIdeal, Vec<usize>)>, GroebnerError> {
        let basis = map.image(self.ring, self.polynomials).map(|image| self.solve_image(&image));
        Ok(basis.transpose()?.map(|basis| (basis.leads, basis.needed)))
    }

    fn solve_by_lifting(&self, primes: Primes) -> Result<Option<Basis<R>>, GroebnerError> {
        let Some(rationals) = self.ring.coefficient_ring().as_rationals() else { return Ok(None) };
        let ring = self.ring.with_coefficients(Rationals)?;
        let polynomials =
            self.polynomials.iter().map(|f| f.map_coefficients(&ring, |c| rationals.image(c)));
        let polynomials = polynomials.collect::<Result<Vec<_>, _>>()?;
        let traced = Traced { system: self.with_images(&ring, &polynomials), primes };
        let Some((result, rows)) = traced.lift()? else { return Ok(None) };
        let own = |row: Vec<BigRational>| row.into_iter().map(|c| rationals.preimage(c)).collect();
        self.basis(result, rows.into_iter().map(own).collect()).map(Some)
    }

    fn solve_by_replay<M: FiniteMap<R>>(
        &self,
        primes: Primes,
    ) -> Result<Option<Basis<R>>, GroebnerError> {
        let (field, mut random) =
            (self.ring.coefficient_ring(), self.control.random(self.polynomials));
        for _ in 0..ATTEMPTS {
            let [Some(first), Some(second)] = [(); 2].map(|()| M::draw(field, &mut random)) else {
                break;
            };
            let Some((learnt, witness)) = self.learn([&first, &second], primes)? else { continue };
            let Some(rows) = self.replay(learnt.trace, random.word())? else { continue };
            let agrees = |(row, own): (&Vec<R::Element>, Vec<_>)| {
                row.iter().map(|c| second.value(c)).eq(own.into_iter().map(Some))
            };
            if witness.is_none_or(|witness| rows.iter().zip(witness).all(agrees)) {
                return self.basis(learnt.result, rows).map(Some);
            }
        }
        Ok(None)
    }

    /// The coefficients of the result, if the run goes as in `trace`.
    fn replay(
        &self,
        trace: Trace,
        seed: u64,
    ) -> Result<Option<Vec<Vec<R::Element>>>, GroebnerError> {
        let (field, inputs) = (self.ring.coefficient_ring(), self.polynomials.iter());
        let Some(functions) = field.as_function_field() else {
            let inputs = inputs.map(|f| f.coefficients().to_vec()).collect();
            return Ok(trace.replay_over(field, inputs, self.control)?);
        };
        let fractions =
            |f: &Polynomial<R>| f.coefficients().iter().map(|c| functions.image(c)).collect();
        let inputs = Vec::from_iter(inputs.map(fractions));
        let rows = parametric::replay(trace, functions.target(), &inputs, seed, self.control)?;
        let own = |row: Vec<_>| row.into_iter().map(|c| functions.preimage(c)).collect();
        Ok(rows.map(|rows| rows.into_iter().map(own).collect()))
    }

    /// Records a run under the first map, and makes a witness under the second. `None` if one of them
    /// is seen to be unlucky.
    fn learn<M: FiniteMap<R>>(
        &self,
        maps: [&M; 2],
        primes: Primes,
    ) -> Result<Option<Witnessed<M::Target>>, GroebnerError> {
        let [Some(first), Some(second)] = maps.map(|map| map.image(self.ring, self.polynomials))
        else {
            return Ok(None);
        };
        let witness = self.with_images(&second.0, &second.1);
        learn(
            &self.with_images(&first.0, &first.1),
            (primes != Primes::ForCandidate).then_some(&witness),
        )
    }
}

/// Not generic, so that it is compiled here.
#[inline(never)]
fn solve_over_base(
    system: &System<'_, DynField>,
    primes: Primes,
) -> Result<Basis<DynField>, GroebnerError> {
    system.solve(primes)
}

fn learn<F: PrincipalIdealRing>(
    system: &System<'_, F>,
    witness: Option<&System<'_, F>>,
) -> Result<Option<Witnessed<F>>, GroebnerError> {
    let (control, mut settings) = (system.control, system.settings.clone());
    control.record(|counts| counts.primes += 1 + u64::from(witness.is_some()));
    settings.records_trace = true;
    let mut engine = system.engine(settings);
    let mut confirming = witness.map(|witness| {
        let mut settings = witness.settings.clone();
        settings.is_metered = false;
        witness.engine(settings)
    });
    let mut is_complete = engine.advance(Pause::AfterEntries(SHORT_RUN), control)?;
    // The witness keeps pace, so that it leaves its thread to the rivals while this route is suspended.
    while let Some(confirming) =
        confirming.as_mut().filter(|_| !is_complete && control.threads() > 1)
    {
        let round =
            |engine: &mut Engine<F>| engine.advance(Pause::AfterEntries(SHORT_RUN), control);
        let (own, other) = control.join(|| round(&mut engine), || round(confirming));
        is_complete = other.and(own)?;
    }
    let is_long = engine.entries() > SHORT_RUN;
    let (result, confirming) = control.parallel_if(is_long).join(
        || engine.finish(control),
        || confirming.map(|engine| engine.finish(control)).transpose(),
    );
    let (mut result, confirming) = (result?, confirming?);
    if confirming.as_ref().is_some_and(|confirming| !confirming.has_monomials_of(&result)) {
        return Ok(None);
    }
    let witness = confirming.map(|run| run.coefficients);
    result.coefficients = Vec::new();
    Ok(Some((Learnt { trace: result.trace.take().unwrap_or_default(), result }, witness)))
}

/// A system over Q, whose images modulo most primes come from replaying a trace.
struct Traced<'a> {
    system: System<'a, Rationals>,
    primes: Primes,
}

type Lifted = (PackedBasis<Residue>, Vec<Vec<BigRational>>);

impl Traced<'_> {
    fn lift(&self) -> Result<Option<Lifted>, GroebnerError> {
        let System { polynomials, control, .. } = self.system;
        let lifted = lift(self, &mut control.random(polynomials), control)?;
        Ok(lifted.map(|(learnt, rows)| (learnt.result, rows)))
    }
}

fn modulo(prime: PrimeField) -> Specialization<BigRational> {
    Specialization::new(prime, move |a| prime.rational(a))
}

impl Modular<PRIMES_AT_ONCE> for Traced<'_> {
    type Pattern = Learnt<PrimeField>;
    type Error = GroebnerError;

    fn start(
        &self,
        random: &mut Random,
    ) -> Result<Option<(Self::Pattern, Option<Witness>)>, GroebnerError> {
        let maps = [(); 2].map(|()| modulo(random.prime_field()));
        let witness = |rows| Witness::new(maps[1].target(), rows);
        let learnt = self.system.learn(maps.each_ref(), self.primes)?;
        Ok(learnt.map(|(learnt, rows)| (learnt, rows.map(witness))))
    }

    fn images(
        &self,
        learnt: &Self::Pattern,
        primes: [PrimeField; PRIMES_AT_ONCE],
    ) -> Result<Option<Batch<PRIMES_AT_ONCE>>, GroebnerError> {
        let rows = self.system.polynomials.iter().map(Polynomial::coefficients);
        let Some(inputs) = residues(rows, &primes) else { return Ok(None) };
        Ok(learnt.trace.replay_modulo(primes, inputs, self.system.control)?)
    }

    fn is_large(&self, learnt: &Self::Pattern) -> bool {
        learnt.trace.is_large()
    }
}

#[cfg(test)]
mod tests {
    use multirees_f4::Settings;
    use multirees_rings::Control;

    use super::*;

    #[test]
    fn a_trace_from_an_unlucky_prime_is_rejected() {
        let (ring, control) =
            (&PolyRing::new(Rationals, ["x", "y", "z"]).unwrap(), &Control::new());
        for (generators, basis) in [
            ("x*y - 1, x*y - 102", "[1]"),
            ("x + y + z, x + 102*y + 2*z", "[y + 1/101*z, x + 100/101*z]"),
            ("x + y + z, x + 2*y + 102*z", "[y + 101*z, x - 100*z]"),
            ("101*x + y", "[x + 1/101*y]"),
        ] {
            let (polynomials, settings) =
                (&ring.parse_list(generators).unwrap(), &Settings::new(ring));
            let system = System { ring, polynomials, known: 0, settings, control };
            let is_accepted = |p| {
                let maps = [p, 32003].map(|p| modulo(PrimeField::new(p).unwrap()));
                system.learn(maps.each_ref(), Primes::UnlessCertified).unwrap().is_some()
            };
            assert!(!is_accepted(101) && is_accepted(103), "{generators}");
            let lifted = system.solve_by_lifting(Primes::UnlessCertified).unwrap().unwrap();
            assert_eq!(format!("{:?}", lifted.polynomials), basis);
        }
    }
}
