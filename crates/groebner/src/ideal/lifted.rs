//! Quotients, saturations and intersections over Q, of which only the result is lifted.
//!
//! The bases on the way often have far longer coefficients than the result, and some only show that a
//! generator adds nothing. So the operation is recorded as a [program](crate::program) modulo one prime, and
//! what its reduced basis depends on is replayed modulo others. The witness is the whole operation, done the
//! usual way modulo one more prime.
//!
//! For a proof, the ideals that must contain something are given by exact monic bases, and normal forms show
//! that the lifted elements belong to the result. They are its basis: any other element could be reduced by
//! them, and then be scaled to have a nonzero image in the witness, none of whose monomials is a multiple of
//! a lead.

use multirees_f4::PRIMES_AT_ONCE;
use multirees_linalg::lifting::{Batch, Modular, Start, Witness, lift, residues};
use multirees_poly::{PolyRing, Polynomial};
use multirees_rings::{PrimeField, Random, Rationals, Specialization};

use super::operation::Operation;
use crate::error::Result;
use crate::program::{Program, Recorder, Wired};
use crate::specialization::FiniteMap;
use crate::steps::Steps;
use crate::{AffineRing, GroebnerBasis, GroebnerError, GroebnerOptions};

pub(super) struct Lifting<'a> {
    pub(super) operation: Operation,
    /// In an order that suits F4.
    pub(super) ring: &'a PolyRing<Rationals>,
    pub(super) operands: [Vec<Polynomial<Rationals>>; 2],
    pub(super) options: &'a GroebnerOptions,
}

/// A ring modulo a prime, and the two operands in it.
type Images = (PolyRing<PrimeField>, [Vec<Polynomial<PrimeField>>; 2]);

pub(super) struct Pattern {
    program: Program,
    /// The basis modulo a prime, and that prime.
    witness: (GroebnerBasis<PrimeField>, PrimeField),
}

impl Lifting<'_> {
    /// Not generic, so that it is compiled here.
    #[inline(never)]
    pub(super) fn basis(&self) -> Result<Option<Vec<Polynomial<Rationals>>>> {
        let control = &self.options.control;
        let Some((pattern, rows)) = lift(self, &mut control.random(&self.operands), control)?
        else {
            return Ok(None);
        };
        let mut basis = Vec::new();
        for (image, row) in pattern.witness.0.iter().zip(rows) {
            basis.push(self.ring.polynomial(image.monomials().zip(row))?);
        }
        Ok((!control.certify() || self.proves(&basis, &pattern)?).then_some(basis))
    }

    fn proves(&self, basis: &[Polynomial<Rationals>], pattern: &Pattern) -> Result<bool> {
        let (operation, control, (witness, prime)) =
            (self.operation, &self.options.control, &pattern.witness);
        // The witness tells how high the powers must go, so a wrong element ends the search too.
        let limit = match (operation, self.images_modulo(*prime)) {
            (Operation::Saturation, Some((ring, [a, b]))) => {
                operation.exponent(&ring, [&a, &b], witness, u64::MAX, control)?.unwrap_or(0)
            }
            _ => 1,
        };
        let [a, b] = &self.operands;
        Ok(operation.exponent(self.ring, [a, b], basis, limit, control)?.is_some())
    }

    /// The operands, or `None` if the prime divides a numerator or a denominator.
    fn images_modulo(&self, prime: PrimeField) -> Option<Images> {
        let map = Specialization::new(prime, move |a| prime.rational(a));
        let (ring, mut first) = map.image(self.ring, &self.operands.concat())?;
        let second = first.split_off(self.operands[0].len());
        Some((ring, [first, second]))
    }

    /// The basis of the result modulo a prime. The operands first pass through `prepare`.
    fn modulo(
        &self,
        prime: PrimeField,
        prepare: &dyn Fn(&Polynomial<PrimeField>) -> Result<Wired>,
        steps: &dyn Steps<PrimeField>,
    ) -> Result<Option<GroebnerBasis<PrimeField>>> {
        self.options.control.record(|counts| counts.primes += 1);
        let Some((ring, operands)) = self.images_modulo(prime) else { return Ok(None) };
        let mut ideals = Vec::new();
        for images in operands {
            ideals.push(ring.ideal(images.iter().map(prepare).collect::<Result<Vec<_>>>()?)?);
        }
        steps.basis(&self.operation.by_steps([&ideals[0], &ideals[1]], steps)?).map(Some)
    }
}

impl Modular<PRIMES_AT_ONCE> for Lifting<'_> {
    type Pattern = Pattern;
    type Error = GroebnerError;

    fn start(&self, random: &mut Random) -> Result<Option<Start<Pattern>>> {
        let [first, second] = [(); 2].map(|()| random.prime_field());
        let recorder = Recorder::new(first, self.options);
        let (Some(wired), Some(witness)) = (
            self.modulo(first, &|f| recorder.wire(f), &recorder)?,
            self.modulo(second, &|f| Ok(f.clone()), self.options)?,
        ) else {
            return Ok(None);
        };
        let agree = |(f, g): (&Wired, &Polynomial<_>)| f.monomials().eq(g.monomials());
        if wired.len() != witness.len() || !wired.iter().zip(witness.iter()).all(agree) {
            return Ok(None);
        }
        let rows = witness.iter().map(|f| f.coefficients().to_vec()).collect();
        let pattern = Pattern { program: recorder.finish(&wired), witness: (witness, second) };
        Ok(Some((pattern, Some(Witness::new(second, rows)))))
    }

    fn images(
        &self,
        Pattern { program, .. }: &Pattern,
        primes: [PrimeField; PRIMES_AT_ONCE],
    ) -> Result<Option<Batch<PRIMES_AT_ONCE>>> {
        let rows = self.operands.iter().flatten().map(Polynomial::coefficients);
        let Some(inputs) = residues(rows, &primes) else { return Ok(None) };
        program.replay(primes, inputs, &self.options.control)
    }

    fn is_large(&self, Pattern { program, .. }: &Pattern) -> bool {
        program.is_large()
    }
}
