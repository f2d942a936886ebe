//! Running the engine on polynomials: the choice of arithmetic for a field, and the conversions.

use std::any::Any;

use multirees_poly::{MonomialIdeal, PolyRing, Polynomial};
use multirees_rings::{
    BigRational, Control, HybridInt, PrimeField, PrincipalIdealRing, Rationals, Residue, Ring,
};

use crate::elimination::{AnyField, Arithmetic, FractionFree, LargePrime, SmallPrime};
use crate::f4::{self, Job, Outcome, Shape, Stop};
use crate::packing::Layout;
use crate::strong;

/// A value as the type that it is known to have. This is how generic code reaches the fast paths.
pub(crate) fn cast<A: 'static, B: 'static>(value: A) -> B {
    let mut slot = Some(value);
    let same = (&mut slot as &mut dyn Any).downcast_mut::<Option<B>>();
    same.and_then(Option::take).expect("the caller has checked the type")
}

pub(crate) fn downcast<B: 'static>(value: &impl Any) -> Option<&B> {
    (value as &dyn Any).downcast_ref()
}

/// An arithmetic that can stand for the field `K`.
pub(crate) trait Backend<K: Ring>: Arithmetic {
    /// A nonzero multiple of a row.
    fn import(&self, field: &K, row: &[K::Element]) -> Vec<Self::Coefficient>;

    /// A row that has left elimination, as the multiple that starts with 1.
    fn export(&self, field: &K, row: Vec<Self::Coefficient>) -> Vec<K::Element>;
}

macro_rules! prime_backend {
    ($Backend:ty, $Word:ty) => {
        impl Backend<PrimeField> for $Backend {
            fn import(&self, _: &PrimeField, row: &[Residue]) -> Vec<$Word> {
                row.iter().map(|c| c.value() as $Word).collect()
            }

            fn export(&self, field: &PrimeField, row: Vec<$Word>) -> Vec<Residue> {
                row.into_iter().map(|c| field.residue(c.into())).collect()
            }
        }
    };
}

prime_backend!(SmallPrime, u32);
prime_backend!(LargePrime, u64);

impl Backend<Rationals> for FractionFree {
    fn import(&self, _: &Rationals, row: &[BigRational]) -> Vec<HybridInt> {
        Rationals.clear_denominators(row).0.into_iter().map(HybridInt::from).collect()
    }

    fn export(&self, _: &Rationals, row: Vec<HybridInt>) -> Vec<BigRational> {
        let lead = row[0].clone();
        row.into_iter().filter_map(|c| Rationals.fraction(c, lead.clone())).collect()
    }
}

impl<K: Ring> Backend<K> for AnyField<'_, K> {
    fn import(&self, _: &K, row: &[K::Element]) -> Vec<K::Element> {
        row.to_vec()
    }

    fn export(&self, _: &K, row: Vec<K::Element>) -> Vec<K::Element> {
        row
    }
}

/// Nonzero polynomials of one ring and what to do with them.
pub(crate) struct Problem<'a, K: Ring> {
    pub(crate) job: &'a Job,
    pub(crate) ring: &'a PolyRing<K>,
    pub(crate) inputs: &'a Vec<Polynomial<K>>,
    /// If set, the inputs from here on are only brought to normal form by those before.
    pub(crate) basis_length: Option<usize>,
    pub(crate) control: &'a Control,
}

pub(crate) struct Solution<K: Ring> {
    pub(crate) polynomials: Vec<Polynomial<K>>,
    pub(crate) leads: MonomialIdeal,
    pub(crate) needed: Vec<usize>,
}

impl<'a, K: Ring> Problem<'a, K> {
    pub(crate) fn with_inputs<L: Ring>(
        &self,
        ring: &'a PolyRing<L>,
        inputs: &'a Vec<Polynomial<L>>,
    ) -> Problem<'a, L> {
        Problem {
            job: self.job,
            ring,
            inputs,
            basis_length: self.basis_length,
            control: self.control,
        }
    }

    /// The same problem, if its field is an `L`.
    pub(crate) fn over<L: Ring>(&self) -> Option<Problem<'a, L>> {
        Some(self.with_inputs(downcast(self.ring)?, downcast(self.inputs)?))
    }

    /// Solves it by arithmetic in the field itself.
    pub(crate) fn solve_exactly(&self) -> Result<Solution<K>, Stop> {
        if let Some(problem) = self.over::<PrimeField>() {
            solve_modulo_prime(&problem).map(cast)
        } else if let Some(problem) = self.over::<Rationals>() {
            solve_fraction_free(&problem).map(cast)
        } else {
            self.solve_by(&AnyField(self.ring.coefficient_ring()))
        }
    }

    fn solve_by<B: Backend<K>>(&self, backend: &B) -> Result<Solution<K>, Stop> {
        let field = self.ring.coefficient_ring();
        self.solution(self.run(backend, false)?, |row| backend.export(field, row))
    }

    pub(crate) fn solution<C: Send>(
        &self,
        mut outcome: Outcome<C>,
        export: impl Fn(Vec<C>) -> Vec<K::Element> + Sync,
    ) -> Result<Solution<K>, Stop> {
        let (rows, skip_lead) =
            (std::mem::take(&mut outcome.coefficients), self.basis_length.is_some());
        let polynomials = outcome.polynomials(self.ring, rows, export, skip_lead, self.control)?;
        Ok(Solution { polynomials, leads: outcome.leads, needed: outcome.needed })
    }

    fn run<B: Backend<K>>(
        &self,
        backend: &B,
        learn: bool,
    ) -> Result<Outcome<B::Coefficient>, Stop> {
        let Self { job, control, .. } = *self;
        let import = |row: &[K::Element]| backend.import(self.ring.coefficient_ring(), row);
        self.packed(import, |layout, inputs| match self.basis_length {
            Some(length) => f4::normal_forms(job, backend, layout, inputs, length, control),
            None => {
                f4::run(job, backend, layout, inputs, learn, control.random(self.inputs), control)
            }
        })
    }

    /// Runs an engine on the packed inputs, with wider exponents after every overflow.
    pub(crate) fn packed<C>(
        &self,
        import: impl Fn(&[K::Element]) -> Vec<C>,
        engine: impl Fn(Layout, (Vec<Shape>, Vec<Vec<C>>)) -> Result<Outcome<C>, Stop>,
    ) -> Result<Outcome<C>, Stop> {
        let largest = self.inputs.iter().flat_map(|f| f.monomials().flatten()).copied().max();
        let mut layout = Layout::fitting(self.ring.variable_count(), largest.unwrap_or(0));
        let (whole, reduced) = self.inputs.split_at(self.basis_length.unwrap_or(self.inputs.len()));
        loop {
            let whole = whole.iter().map(|f| (Shape::of(&layout, f), import(f.coefficients())));
            // A polynomial to be reduced is the tail behind a stand-in 1, which records any scaling.
            let reduced = reduced.iter().map(|f| {
                let tail = f.monomials().flat_map(|monomial| layout.pack(monomial)).collect();
                let row = [&[self.ring.coefficient_ring().one()], f.coefficients()].concat();
                (Shape { lead: layout.pack(&[]), tail }, import(&row))
            });
            match (engine(layout, whole.chain(reduced).unzip()), layout.widened()) {
                (Err(Stop::Narrow), Some(wider)) => layout = wider,
                (result, _) => return result,
            }
        }
    }
}

impl<R: PrincipalIdealRing> Problem<'_, R> {
    /// Solves it by the fastest route that the ring and the control allow.
    pub(crate) fn solve(&self) -> Result<Solution<R>, Stop> {
        if !R::IS_FIELD {
            strong::solve(self)
        } else if self.basis_length.is_some() {
            self.solve_exactly()
        } else {
            self.solve_over_field()
        }
    }
}

// These two are not generic, so the engine is compiled for them once, in this crate.

fn solve_modulo_prime(problem: &Problem<'_, PrimeField>) -> Result<Solution<PrimeField>, Stop> {
    let field = *problem.ring.coefficient_ring();
    match SmallPrime::new(field) {
        Some(small) => problem.solve_by(&small),
        None => problem.solve_by(&LargePrime(field)),
    }
}

fn solve_fraction_free(problem: &Problem<'_, Rationals>) -> Result<Solution<Rationals>, Stop> {
    problem.solve_by(&FractionFree)
}

/// A run, with its trace if it is to `learn`, or `None` if the prime is too large for that.
pub(crate) fn run_in_words(
    problem: &Problem<'_, PrimeField>,
    learn: bool,
) -> Result<Option<Outcome<u32>>, Stop> {
    SmallPrime::new(*problem.ring.coefficient_ring())
        .map(|prime| problem.run(&prime, learn))
        .transpose()
}
