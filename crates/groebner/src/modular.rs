//! Solving over Q, K(t) and number fields through their reductions to prime fields.
//!
//! One run modulo a random prime is recorded as a trace. Over Q the trace is replayed for many
//! primes and the coefficients are reconstructed; over other fields it is replayed once, exactly.
//! The result is accepted only if it reduces to the result of a whole new run at an independent
//! prime, the witness.

use multirees_f4::{Goal, PRIMES_AT_ONCE, PackedBasis, Pause, Trace};
use multirees_linalg::lifting::{Batch, Modular, Witness, lift};
use multirees_poly::{PolyError, PolyRing, Polynomial};
use multirees_rings::{
    BigRational, PrimeField, PrincipalIdealRing, Random, Rationals, Residue, Ring, Specialization,
    modular_consensus,
};

use crate::error::GroebnerError;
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

pub(crate) type Image = (PolyRing<PrimeField>, Vec<Polynomial<PrimeField>>);

/// A run modulo a prime, which gives the monomials of the result, and its trace.
struct Learnt {
    result: PackedBasis<Residue>,
    trace: Trace,
}

/// The images of `polynomials`, unless a coefficient has a zero or a pole.
pub(crate) fn image<K: Ring>(
    ring: &PolyRing<K>,
    polynomials: &[Polynomial<K>],
    map: &Specialization<K::Element>,
) -> Option<Image> {
    let target = ring.with_coefficients(map.target()).ok()?;
    let images = polynomials.iter().map(|f| f.specialize(map, &target)).collect::<Option<_>>()?;
    Some((target, images))
}

/// Whether `field` is not a prime field, but has maps to those.
pub(crate) fn has_reductions<K: Ring>(field: &K) -> bool {
    field.as_prime_field().is_none() && field.specialization(&mut Random::new(0)).is_some()
}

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
        } else if self.control.certify() && primes != Primes::ForCandidate {
            Ok(None)
        } else if self.settings.goal != Goal::ReducedBasis {
            self.solve_by_consensus()
        } else if field.as_rationals().is_some() {
            self.solve_by_lifting(primes)
        } else {
            self.solve_by_replay(primes)
        }
    }

    fn solve_image(&self, (ring, polynomials): &Image) -> Result<Basis<PrimeField>, GroebnerError> {
        self.with_images(ring, polynomials).solve_exactly()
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
        let agreed = modular_consensus(
            self.ring.coefficient_ring(),
            self.polynomials,
            self.control,
            |map| {
                let basis =
                    image(self.ring, self.polynomials, map).map(|image| self.solve_image(&image));
                Ok::<_, GroebnerError>(basis.transpose()?.map(|basis| (basis.leads, basis.needed)))
            },
        )?;
        Ok(agreed.map(|(leads, needed)| Basis { polynomials: Vec::new(), leads, needed }))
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

    fn solve_by_replay(&self, primes: Primes) -> Result<Option<Basis<R>>, GroebnerError> {
        let (field, mut random) =
            (self.ring.coefficient_ring(), self.control.random(self.polynomials));
        for _ in 0..ATTEMPTS {
            let [Some(first), Some(second)] = [(); 2].map(|()| field.specialization(&mut random))
            else {
                break;
            };
            let Some((learnt, witness)) = self.learn([&first, &second], primes)? else { continue };
            let inputs = self.polynomials.iter().map(|f| f.coefficients().to_vec()).collect();
            let Some(rows) = learnt.trace.replay_over(field, inputs, self.control)? else {
                continue;
            };
            if witness
                .is_none_or(|witness| witness.confirms(&rows, |c| second.apply(c), self.control))
            {
                return self.basis(learnt.result, rows).map(Some);
            }
        }
        Ok(None)
    }

    /// Records a run under the first map, and makes a witness under the second. `None` if one of them
    /// is seen to be unlucky.
    fn learn(
        &self,
        maps: [&Specialization<R::Element>; 2],
        primes: Primes,
    ) -> Result<Option<(Learnt, Option<Witness>)>, GroebnerError> {
        let [Some(first), Some(second)] = maps.map(|map| image(self.ring, self.polynomials, map))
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

fn learn(
    system: &System<'_, PrimeField>,
    witness: Option<&System<'_, PrimeField>>,
) -> Result<Option<(Learnt, Option<Witness>)>, GroebnerError> {
    let (control, mut settings) = (system.control, system.settings.clone());
    control.record(|counts| counts.primes += 1 + u64::from(witness.is_some()));
    settings.records_trace = true;
    let mut engine = system.engine(settings);
    let confirming_run = || {
        let Some(witness) = witness else { return Ok(None) };
        let mut settings = witness.settings.clone();
        settings.is_metered = false;
        witness.engine(settings).finish(control).map(Some)
    };
    let is_short = engine.advance(Pause::AfterEntries(SHORT_RUN), control)?;
    let (mut result, confirming) = if is_short || control.idle_threads() == 0 {
        (engine.finish(control)?, confirming_run()?)
    } else {
        let (result, confirming) = control.join(|| engine.finish(control), confirming_run);
        (result?, confirming?)
    };
    if confirming.as_ref().is_some_and(|confirming| !confirming.has_monomials_of(&result)) {
        return Ok(None);
    }
    let witness = witness
        .zip(confirming)
        .map(|(system, run)| Witness::new(*system.ring.coefficient_ring(), run.coefficients));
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
    type Pattern = Learnt;
    type Error = GroebnerError;

    fn start(
        &self,
        random: &mut Random,
    ) -> Result<Option<(Learnt, Option<Witness>)>, GroebnerError> {
        let maps = [(); 2].map(|()| modulo(random.prime_field()));
        self.system.learn(maps.each_ref(), self.primes)
    }

    fn images(
        &self,
        learnt: &Learnt,
        primes: [PrimeField; PRIMES_AT_ONCE],
    ) -> Result<Option<Batch<PRIMES_AT_ONCE>>, GroebnerError> {
        let residues = |c: &BigRational| {
            let mut words = [0; PRIMES_AT_ONCE];
            for (word, prime) in words.iter_mut().zip(&primes) {
                *word = prime.rational(c)?.value() as u32;
            }
            Some(words)
        };
        let rows =
            self.system.polynomials.iter().map(|f| f.coefficients().iter().map(residues).collect());
        let Some(inputs) = rows.collect() else { return Ok(None) };
        Ok(learnt.trace.replay_modulo(primes, inputs, self.system.control)?)
    }

    fn is_large(&self, learnt: &Learnt) -> bool {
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
