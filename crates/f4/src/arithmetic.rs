//! The choice of an arithmetic for a coefficient ring, and the conversion of rows to it and back.
//!
//! A ring says through its hooks that it is one of those that have kernels. The functions that start
//! those are not generic, so they are compiled once, here.

use std::borrow::Cow;

use multirees_macros::precompiled;
use multirees_poly::MonomialIdeal;
use multirees_rings::{
    BigInt, Control, GaloisElement, GaloisField, HybridInt, Multivariate, MultivariateRing,
    PrimeField, PrincipalIdealRing, Random, Rationals, Ring,
};

use crate::completion::{Completion, Deficit, Role, Rows};
use crate::elimination::{AnyField, FractionFree, LargePrime, PrimitiveRows, SmallPrime};
use crate::error::EngineError;
use crate::field::FieldF4;
use crate::monomials::{Layout, Support};
use crate::result::PackedBasis;
use crate::settings::Settings;
use crate::strong::{SmallIntegers, StrongF4, WordQuotient, word};
use crate::tuning::PARALLEL_WORDS;

/// What every completion starts from.
pub(crate) struct Start {
    pub(crate) settings: Settings,
    pub(crate) layout: Layout,
    pub(crate) random: Random,
}

type Boxed<C> = Box<dyn Completion<C>>;

const SAME: &str = "a ring's hooks always give the same";

/// An empty completion over `ring`, in the fastest arithmetic that it has.
#[precompiled]
pub(crate) fn completion<R: PrincipalIdealRing>(ring: &R, start: Start) -> Boxed<R::Element> {
    if R::IS_FIELD { over_field(ring, start) } else { over_ring(ring, start) }
}

fn over_field<K: Ring>(field: &K, start: Start) -> Boxed<K::Element> {
    if let Some(prime) = field.as_prime_field() {
        match SmallPrime::new(*prime.target()) {
            Some(small) => {
                converted(field, start.small_prime(small), import_residues, export_residues)
            }
            None => converted(
                field,
                start.large_prime(*prime.target()),
                import_residues,
                export_residues,
            ),
        }
    } else if field.as_rationals().is_some() {
        converted(field, start.fraction_free(), import_fractions, export_fractions)
    } else if let Some(galois) = field.as_galois_field() {
        converted(
            field,
            start.galois(galois.target().clone()),
            |field, row| {
                let galois = field.as_galois_field().expect(SAME);
                row.iter().map(|c| galois.image(c)).collect()
            },
            |field, row| {
                let galois = field.as_galois_field().expect(SAME);
                row.into_iter().map(|c| galois.preimage(c)).collect()
            },
        )
    } else if let Some(functions) = field.as_function_field() {
        converted(
            field,
            start.primitive_rows(functions.target().polynomials().clone()),
            |field, row| {
                let functions = field.as_function_field().expect(SAME);
                let fractions = Vec::from_iter(row.iter().map(|c| functions.image(c)));
                functions.target().clear_denominators(&fractions).numerators
            },
            |field, row| {
                let functions = field.as_function_field().expect(SAME);
                functions.target().monic(&row).into_iter().map(|c| functions.preimage(c)).collect()
            },
        )
    } else {
        Box::new(FieldF4::new(AnyField(field.clone()), start.settings, start.layout, start.random))
    }
}

fn over_ring<R: PrincipalIdealRing>(ring: &R, start: Start) -> Boxed<R::Element> {
    let words =
        ring.as_integer_residues().and_then(|residues| WordQuotient::new(residues.target()));
    if ring.as_integers().is_some() {
        converted(
            ring,
            start.small_integers(),
            |ring, row| {
                let integers = ring.as_integers().expect(SAME);
                row.iter().map(|c| integers.image(c).into()).collect()
            },
            |ring, row| row.into_iter().map(|c| ring.integer(&c.into())).collect(),
        )
    } else if let Some(words) = words {
        converted(
            ring,
            start.word_quotient(words),
            |ring, row| {
                let residues = ring.as_integer_residues().expect(SAME);
                row.iter().map(|c| word(&residues.image(c))).collect()
            },
            |ring, row| row.into_iter().map(|c| ring.integer(&BigInt::from(c))).collect(),
        )
    } else {
        Box::new(StrongF4::new(ring.clone(), start.settings, start.layout))
    }
}

impl Start {
    #[inline(never)]
    fn small_prime(self, prime: SmallPrime) -> Boxed<u32> {
        Box::new(FieldF4::new(prime, self.settings, self.layout, self.random))
    }

    #[inline(never)]
    fn large_prime(self, prime: PrimeField) -> Boxed<u64> {
        Box::new(FieldF4::new(LargePrime(prime), self.settings, self.layout, self.random))
    }

    #[inline(never)]
    fn fraction_free(self) -> Boxed<HybridInt> {
        Box::new(FieldF4::new(FractionFree, self.settings, self.layout, self.random))
    }

    #[inline(never)]
    fn primitive_rows(self, ring: MultivariateRing) -> Boxed<Multivariate> {
        Box::new(FieldF4::new(PrimitiveRows(ring), self.settings, self.layout, self.random))
    }

    #[inline(never)]
    fn galois(self, field: GaloisField) -> Boxed<GaloisElement> {
        Box::new(FieldF4::new(AnyField(field), self.settings, self.layout, self.random))
    }

    #[inline(never)]
    fn small_integers(self) -> Boxed<HybridInt> {
        Box::new(StrongF4::new(SmallIntegers, self.settings, self.layout))
    }

    #[inline(never)]
    fn word_quotient(self, ring: WordQuotient) -> Boxed<u64> {
        Box::new(StrongF4::new(ring, self.settings, self.layout))
    }
}

fn import_residues<K: Ring, W: TryFrom<u64> + Default>(field: &K, row: &[K::Element]) -> Vec<W> {
    let prime = field.as_prime_field().expect(SAME);
    row.iter().map(|c| prime.image(c).value().try_into().unwrap_or_default()).collect()
}

fn export_residues<K: Ring, W: Into<u64>>(field: &K, row: Vec<W>) -> Vec<K::Element> {
    let prime = field.as_prime_field().expect(SAME);
    row.into_iter().map(|c| prime.preimage(prime.target().residue(c.into()))).collect()
}

pub(crate) fn import_fractions<K: Ring>(field: &K, row: &[K::Element]) -> Vec<HybridInt> {
    let rationals = field.as_rationals().expect(SAME);
    let fractions = Vec::from_iter(row.iter().map(|c| rationals.image(c)));
    Rationals.clear_denominators(&fractions).0.into_iter().map(HybridInt::from).collect()
}

/// The multiple of the row that starts with 1.
pub(crate) fn export_fractions<K: Ring>(field: &K, row: Vec<HybridInt>) -> Vec<K::Element> {
    let (rationals, lead) = (field.as_rationals().expect(SAME), row[0].clone());
    let fraction =
        |c| Rationals.fraction(c, lead.clone()).expect("a leading coefficient is not zero");
    row.into_iter().map(|c| rationals.preimage(fraction(c))).collect()
}

type Import<R, C> = fn(&R, &[<R as Ring>::Element]) -> Vec<C>;
type Export<R, C> = fn(&R, Vec<C>) -> Vec<<R as Ring>::Element>;

/// A completion with coefficients `C`, seen from the ring `R` that they stand for.
struct Converted<R: Ring, C> {
    ring: R,
    inner: Boxed<C>,
    import: Import<R, C>,
    export: Export<R, C>,
}

fn converted<R: Ring, C: Clone + Send + 'static>(
    ring: &R,
    inner: Boxed<C>,
    import: Import<R, C>,
    export: Export<R, C>,
) -> Boxed<R::Element> {
    Box::new(Converted { ring: ring.clone(), inner, import, export })
}

impl<R: Ring, C: Clone + Send> Converted<R, C> {
    fn export_all(&self, rows: Vec<Vec<C>>, control: &Control) -> Vec<Vec<R::Element>> {
        let terms: usize = rows.iter().map(Vec::len).sum();
        control.parallel_if(terms > PARALLEL_WORDS).map(rows, |row| (self.export)(&self.ring, row))
    }
}

impl<R: Ring, C: Clone + Send> Completion<R::Element> for Converted<R, C> {
    fn widen(&mut self, layout: Layout) {
        self.inner.widen(layout);
    }

    fn add(&mut self, role: Role, support: Support, coefficients: Cow<'_, [R::Element]>) {
        self.inner.add(role, support, (self.import)(&self.ring, &coefficients).into());
    }

    fn next_degree(&self) -> Option<u128> {
        self.inner.next_degree()
    }

    fn round(&mut self, control: &Control) -> Result<usize, EngineError> {
        self.inner.round(control)
    }

    fn deficit(&mut self, control: &Control) -> Result<Deficit, EngineError> {
        self.inner.deficit(control)
    }

    fn leading_ideal(&self) -> MonomialIdeal {
        self.inner.leading_ideal()
    }

    fn contraction(&self, control: &Control) -> PackedBasis<R::Element> {
        self.inner.contraction(control).with_coefficients(|rows| self.export_all(rows, control))
    }

    fn select_result(&mut self) {
        self.inner.select_result();
    }

    fn result(&mut self, control: &Control) -> Result<PackedBasis<R::Element>, EngineError> {
        Ok(self.inner.result(control)?.with_coefficients(|rows| self.export_all(rows, control)))
    }

    fn reduce_tails(
        &self,
        rows: Rows<R::Element>,
        control: &Control,
    ) -> Result<Rows<R::Element>, EngineError> {
        let coefficients =
            rows.coefficients.iter().map(|row| (self.import)(&self.ring, row)).collect();
        let reduced =
            self.inner.reduce_tails(Rows { supports: rows.supports, coefficients }, control)?;
        Ok(Rows {
            supports: reduced.supports,
            coefficients: self.export_all(reduced.coefficients, control),
        })
    }
}
