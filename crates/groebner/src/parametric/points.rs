//! The values of a parametric basis at points of a finite field.

use hashbrown::HashMap;
use multirees_f4::{PRIMES_AT_ONCE, Trace};
use multirees_rings::{
    Control, DynElement, Field, GaloisElement, GaloisField, Multivariate, MultivariateRing,
    PrimeField, Random, Residue, Ring,
};

use crate::error::GroebnerError;

/// For each polynomial its coefficients, the leading one first.
pub(super) type Rows<C> = Vec<Vec<C>>;

/// The inputs of a trace, as polynomials in the parameters.
pub(super) struct Family {
    pub(super) trace: Trace,
    pub(super) ring: MultivariateRing,
    pub(super) inputs: Rows<Multivariate>,
    pub(super) control: Control,
}

/// A field in which a trace is replayed.
pub(super) trait FiniteField: Field<Element: Copy> {
    fn draw(&self, random: &mut Random) -> Self::Element;

    /// The result for each of `inputs`, unless a run goes another way.
    fn replay(
        &self,
        family: &Family,
        inputs: Vec<Rows<Self::Element>>,
    ) -> Result<Option<Vec<Rows<Self::Element>>>, GroebnerError> {
        one_by_one(self, family, inputs)
    }
}

fn one_by_one<F: Ring>(
    field: &F,
    family: &Family,
    inputs: Vec<Rows<F::Element>>,
) -> Result<Option<Vec<Rows<F::Element>>>, GroebnerError> {
    let replay = |rows| Ok(family.trace.replay_over(field, rows, &family.control)?);
    inputs.into_iter().map(replay).collect()
}

impl FiniteField for GaloisField {
    fn draw(&self, random: &mut Random) -> GaloisElement {
        self.random_element(random)
    }
}

impl FiniteField for PrimeField {
    fn draw(&self, random: &mut Random) -> Residue {
        self.residue(random.below(self.modulus()))
    }

    /// The lanes that hold several primes elsewhere hold several points here.
    fn replay(
        &self,
        family: &Family,
        inputs: Vec<Rows<Residue>>,
    ) -> Result<Option<Vec<Rows<Residue>>>, GroebnerError> {
        if self.modulus() >> 31 != 0 {
            return one_by_one(self, family, inputs);
        }
        let mut results = Vec::with_capacity(inputs.len());
        for batch in inputs.chunks(PRIMES_AT_ONCE) {
            let lanes = |i: usize, j: usize| {
                std::array::from_fn(|lane| batch[lane.min(batch.len() - 1)][i][j].value() as u32)
            };
            let packed = batch[0].iter().enumerate();
            let packed =
                packed.map(|(i, row)| (0..row.len()).map(|j| lanes(i, j)).collect()).collect();
            let primes = [*self; PRIMES_AT_ONCE];
            let Some(rows) = family.trace.replay_modulo(primes, packed, &family.control)? else {
                return Ok(None);
            };
            for lane in 0..batch.len() {
                let unpack = |row: &Vec<[u32; PRIMES_AT_ONCE]>| {
                    row.iter().map(|words| self.residue(words[lane].into())).collect()
                };
                results.push(rows.iter().map(unpack).collect());
            }
        }
        Ok(Some(results))
    }
}

/// A family over a finite field, as a function of the parameters that occur in it.
pub(super) struct Evaluator<'a, F: FiniteField> {
    pub(super) family: &'a Family,
    pub(super) field: F,
    /// The parameter that each coordinate of a point stands for.
    pub(super) parameters: Vec<usize>,
    /// Each as its `(coordinate, exponent)`.
    monomials: Vec<Vec<(usize, u64)>>,
    /// Each coefficient as its `(monomial, factor)`.
    inputs: Rows<Vec<(usize, F::Element)>>,
}

impl<'a, F: FiniteField> Evaluator<'a, F> {
    /// `reduce` maps the numbers in the inputs to `field`.
    pub(super) fn new(
        family: &'a Family,
        field: F,
        reduce: &dyn Fn(&DynElement) -> Option<F::Element>,
    ) -> Option<Self> {
        let (mut parameters, mut monomials, mut positions) =
            (Vec::new(), Vec::new(), HashMap::new());
        let mut coordinate = |parameter| {
            parameters.iter().position(|&known| known == parameter).unwrap_or_else(|| {
                parameters.push(parameter);
                parameters.len() - 1
            })
        };
        let mut term = |(exponents, c): (Vec<u64>, DynElement)| {
            let position = *positions.entry(exponents).or_insert_with_key(|exponents| {
                let powers = exponents.iter().enumerate().filter(|&(_, &e)| e > 0);
                monomials.push(powers.map(|(parameter, &e)| (coordinate(parameter), e)).collect());
                monomials.len() - 1
            });
            Some((position, reduce(&c)?))
        };
        let mut coefficient = |f| family.ring.terms(f).map(&mut term).collect::<Option<Vec<_>>>();
        let inputs = family.inputs.iter().map(|row| row.iter().map(&mut coefficient).collect());
        let inputs = inputs.collect::<Option<_>>()?;
        Some(Self { family, field, parameters, monomials, inputs })
    }

    pub(super) fn random_point(&self, random: &mut Random) -> Vec<F::Element> {
        self.parameters.iter().map(|_| self.field.draw(random)).collect()
    }

    /// The monic basis at each point, unless one of them is special.
    pub(super) fn bases_at(
        &self,
        points: &[Vec<F::Element>],
    ) -> Result<Option<Vec<Rows<F::Element>>>, GroebnerError> {
        self.family.control.check()?;
        let mut inputs = Vec::from_iter(points.iter().map(|point| self.inputs_at(point)));
        // Inputs that are a basis already serve as pivots, which must be monic.
        let mut inverses = Vec::from_iter(inputs.iter().flatten().map(|row| row[0]));
        if invert_all(&self.field, &mut inverses).is_none() {
            return Ok(None);
        }
        for (row, inverse) in inputs.iter_mut().flatten().zip(inverses) {
            row.iter_mut().for_each(|c| *c = self.field.mul(c, &inverse));
        }
        self.field.replay(self.family, inputs)
    }

    fn inputs_at(&self, point: &[F::Element]) -> Rows<F::Element> {
        let field = &self.field;
        let monomial = |powers: &Vec<(usize, u64)>| {
            let factors = powers.iter().map(|&(i, e)| field.pow(&point[i], e));
            factors.reduce(|a, b| field.mul(&a, &b)).unwrap_or_else(|| field.one())
        };
        let monomials = Vec::from_iter(self.monomials.iter().map(monomial));
        let coefficient = |terms: &Vec<(usize, F::Element)>| {
            terms
                .iter()
                .fold(field.zero(), |sum, (m, c)| field.add(&sum, &field.mul(c, &monomials[*m])))
        };
        self.inputs.iter().map(|row| row.iter().map(coefficient).collect()).collect()
    }
}

/// Inverts all `values` with one inversion (Montgomery), unless one is zero.
pub(super) fn invert_all<F: FiniteField>(field: &F, values: &mut [F::Element]) -> Option<()> {
    let (mut product, mut prefixes) = (field.one(), Vec::with_capacity(values.len()));
    for value in &*values {
        prefixes.push(product);
        product = field.mul(&product, value);
    }
    let mut inverse = field.inverse(&product)?;
    for (value, prefix) in values.iter_mut().zip(prefixes).rev() {
        (*value, inverse) = (field.mul(&inverse, &prefix), field.mul(&inverse, value));
    }
    Some(())
}
