//! Finitely generated graded modules, and the entry points to their resolutions.

use std::collections::BTreeMap;

use multirees_groebner::{GroebnerError, Ideal, ModuleBasis, Submodule};
use multirees_macros::{interruptible, precompiled, with_default};
use multirees_poly::{Grading, PolyError, PolyMatrix, PolyRing, Polynomial};
use multirees_rings::{
    BigInt, Control, Field, PrimeField, Specialization, checkpoint, modular_consensus,
};

use crate::BettiTable;
use crate::error::{ResolutionError, Result, too_large};
use crate::minimal::{FreeResolution, minimize};
use crate::schreyer::{Degree, Schreyer};

/// Degrees stay below this in absolute value, so that sums of them fit a word.
const LARGEST_DEGREE: u64 = 1 << 31;

/// The cokernel of a homogeneous matrix, as a module over the polynomial ring with a positive grading.
///
/// ```
/// use multirees_poly::{Grading, PolyRing};
/// use multirees_resolution::{GradedModule, Submodule};
/// use multirees_rings::Rationals;
///
/// let r = PolyRing::new(Rationals, ["x", "y"])?;
/// let relations = Submodule::parse(&r, "{{x, y, 0}, {0, x, y}}")?;
/// let betti = GradedModule::cokernel(&relations, &Grading::blocks(&[1, 1]))?.betti_table()?;
/// assert_eq!(betti.totals(), [2, 3, 1]);
/// assert_eq!(betti.get(2, &[1, 2]), 1);
/// # Ok::<(), multirees_resolution::ResolutionError>(())
/// ```
///
/// # Errors
/// The constructors fail if the grading does not fit or is not positive, or if a generator or a
/// relation of the ring is not homogeneous. The other methods fail if a limit is exceeded, or if they
/// are interrupted.
#[derive(Clone, Debug)]
pub struct GradedModule<K: Field> {
    pub(crate) ring: PolyRing<K>,
    /// None is zero.
    pub(crate) relations: Vec<Vec<Polynomial<K>>>,
    pub(crate) grading: Grading,
    pub(crate) degrees: Vec<Vec<i64>>,
    /// Positive on the degree of every variable.
    pub(crate) form: Vec<i64>,
}

fn shifted(degree: &[i64], sign: i64, shift: &[i64]) -> Vec<i64> {
    degree.iter().zip(shift).map(|(a, b)| a + sign * b).collect()
}

fn check_degree(degree: &[i64]) -> Result<()> {
    let fits = degree.iter().all(|d| d.unsigned_abs() < LARGEST_DEGREE);
    if fits { Ok(()) } else { Err(PolyError::DegreeOverflow.into()) }
}

/// The component and degree of each entry that is not zero.
fn entry_degrees<K: Field>(
    vector: &[Polynomial<K>],
    grading: &Grading,
) -> Result<Vec<(usize, Vec<i64>)>> {
    let mut degrees = Vec::new();
    for (component, f) in vector.iter().enumerate().filter(|(_, f)| !f.is_zero()) {
        let mut all = f.monomials().map(|monomial| grading.monomial_degree(monomial));
        let first = all.next().expect("it is not zero")?;
        if all.any(|degree| degree.as_ref() != Ok(&first)) {
            return Err(ResolutionError::NotHomogeneous);
        }
        check_degree(&first)?;
        degrees.push((component, first));
    }
    Ok(degrees)
}

#[precompiled]
impl<K: Field> GradedModule<K> {
    /// The ring modulo an ideal.
    pub fn quotient(ideal: &Ideal<K>, grading: &Grading) -> Result<Self> {
        Self::cokernel(&ideal.into(), grading)
    }

    /// A free module modulo a submodule. The first generator has degree 0, and so has each later one
    /// whose degree the matrix does not tie to an earlier one's.
    #[precompiled]
    pub fn cokernel(relations: &Submodule<K>, grading: &Grading) -> Result<Self> {
        let columns = relations.matrix().transpose();
        let columns = columns.rows().iter().map(|column| entry_degrees(column, grading));
        let mut columns = columns.collect::<Result<Vec<_>>>()?;
        let mut degrees = vec![None; relations.ambient_rank()];
        while let Some(free) = degrees.iter().position(Option::is_none) {
            degrees[free] = Some(vec![0; grading.rank()]);
            while let Some((j, total)) = columns.iter().enumerate().find_map(|(j, column)| {
                checkpoint(column.len());
                let total =
                    |(i, entry): &(usize, Vec<i64>)| Some(shifted(degrees[*i].as_ref()?, 1, entry));
                Some((j, column.iter().find_map(total)?))
            }) {
                for (i, entry) in columns.swap_remove(j) {
                    degrees[i].get_or_insert_with(|| shifted(&total, -1, &entry));
                }
            }
        }
        Self::cokernel_in_degrees(relations, grading, degrees.into_iter().flatten().collect())
    }

    /// A free module with generators of these degrees, modulo a submodule.
    #[precompiled]
    pub fn cokernel_in_degrees(
        relations: &Submodule<K>,
        grading: &Grading,
        degrees: Vec<Vec<i64>>,
    ) -> Result<Self> {
        let ring = relations.ring().ambient().clone();
        GroebnerError::check_length(
            "degrees of variables",
            ring.variable_count(),
            grading.variable_count(),
        )?;
        GroebnerError::check_length(
            "degrees of generators",
            relations.ambient_rank(),
            degrees.len(),
        )?;
        for degree in degrees.iter().chain(grading.degrees()) {
            GroebnerError::check_length("entries in a degree", grading.rank(), degree.len())?;
            check_degree(degree)?;
        }
        let form = grading.positive_form().ok_or(ResolutionError::NotPositive)?;
        let form = form.iter().map(i64::try_from).collect::<Result<Vec<_>, _>>();
        let form = form.or(Err(PolyError::DegreeOverflow))?;
        let mut relations = relations.lift()?.matrix().transpose().rows().to_vec();
        relations.retain(|column| !column.iter().all(Polynomial::is_zero));
        for column in &relations {
            let entries = entry_degrees(column, grading)?;
            let mut totals = entries.iter().map(|(i, entry)| shifted(&degrees[*i], 1, entry));
            let first = totals.next();
            if totals.any(|total| Some(total) != first) {
                return Err(ResolutionError::NotHomogeneous);
            }
        }
        Ok(Self { ring, relations, grading: grading.clone(), degrees, form })
    }

    /// The grading of the polynomial ring.
    pub fn grading(&self) -> &Grading {
        &self.grading
    }

    /// The degrees of the generators.
    pub fn degrees(&self) -> &[Vec<i64>] {
        &self.degrees
    }

    fn specialize(&self, map: &Specialization<K::Element>) -> Option<GradedModule<PrimeField>> {
        let ring = self.ring.with_coefficients(map.target()).ok()?;
        let image =
            |column: &Vec<Polynomial<K>>| column.iter().map(|f| f.specialize(map, &ring)).collect();
        Some(GradedModule {
            relations: self.relations.iter().map(image).collect::<Option<_>>()?,
            ring,
            grading: self.grading.clone(),
            degrees: self.degrees.clone(),
            form: self.form.clone(),
        })
    }

    /// The total degrees of the variables and then the generators, the latter shifted to start at 1.
    fn weights(&self) -> Result<Vec<u32>> {
        let total = |degree: &Vec<i64>| -> i128 {
            degree.iter().zip(&self.form).map(|(&d, &w)| i128::from(d) * i128::from(w)).sum()
        };
        let least = self.degrees.iter().map(total).min().unwrap_or(0);
        let generators = self.degrees.iter().map(|degree| total(degree) - least + 1);
        let weights = self.grading.degrees().iter().map(total).chain(generators);
        let fits = |w: i128| u32::try_from(w).ok().filter(|_| least.unsigned_abs() < 1 << 60);
        weights.map(fits).collect::<Option<_>>().ok_or(PolyError::DegreeOverflow.into())
    }

    fn basis(&self, control: &Control) -> Result<ModuleBasis<K>> {
        let columns = PolyMatrix::with_columns(&self.ring, self.degrees.len(), &self.relations)?;
        let module = Submodule::new(&self.ring, columns.transpose())?;
        Ok(module.groebner_basis_by_weights(&self.weights()?, control)?)
    }

    fn schreyer(&self, basis: &ModuleBasis<K>, control: &Control) -> Result<Schreyer<K>> {
        let all = self.grading.degrees().iter().chain(&self.degrees);
        let mut degrees = Vec::from_iter(all.zip(self.weights()?).map(|(degree, weight)| Degree {
            weight: weight.into(),
            given: degree.clone(),
            finest: 0,
        }));
        let (ring, mut factor) = (basis.linear_forms().ring(), 1u64);
        for row in Grading::finest_rows(ring, basis.linear_forms()).unwrap_or_default() {
            factor = (factor ^ factor >> 31).wrapping_mul(0x9e37_79b9_7f4a_7c15) | 1;
            for (i, weight) in row {
                degrees[i].finest =
                    degrees[i].finest.wrapping_add(factor.wrapping_mul(weight as u64));
            }
        }
        let generators = degrees.split_off(self.ring.variable_count());
        Schreyer::new(basis, degrees, generators, control)
    }

    /// The Betti numbers of the Koszul complex, if the relations are a regular sequence.
    fn koszul_table(
        &self,
        basis: &ModuleBasis<K>,
        control: &Control,
    ) -> Result<Option<BettiTable>> {
        let (n, count) = (self.ring.variable_count(), self.relations.len());
        let [generator] = &self.degrees[..] else { return Ok(None) };
        if count > n || basis.initial_ideals()?[0].dimension_with(control)? != Some(n - count) {
            return Ok(None);
        }
        let mut counts = BTreeMap::from([((0, generator.clone()), 1usize)]);
        for relation in &self.relations {
            let (_, step) = entry_degrees(relation, &self.grading)?.remove(0);
            if counts.len() > 1 << 22 || count >= usize::BITS as usize {
                return Err(too_large("the Betti table"));
            }
            for ((position, degree), count) in counts.clone() {
                checkpoint(degree.len());
                *counts.entry((position + 1, shifted(&degree, 1, &step))).or_default() += count;
            }
        }
        Ok(Some(BettiTable::new(n, &self.form, counts)))
    }

    fn exact_table(&self, control: &Control) -> Result<BettiTable> {
        let basis = self.basis(control)?;
        if let Some(table) = self.koszul_table(&basis, control)? {
            return Ok(table);
        }
        let counts = self.schreyer(&basis, control)?.betti_numbers(control)?;
        Ok(BettiTable::new(self.ring.variable_count(), &self.form, counts))
    }

    with_default! {
        /// The Betti numbers, found without the minimal maps. The default is
        /// [randomised](crate#exact-and-randomised) over Q.
        betti_table betti_table_with() -> BettiTable
    }

    /// [`betti_table`](Self::betti_table) under a control.
    #[precompiled]
    #[interruptible]
    pub fn betti_table_with(&self, control: &Control) -> Result<BettiTable> {
        let field = self.ring.coefficient_ring();
        let agreed = modular_consensus(field, &self.relations, control, |map| {
            self.specialize(map).map(|image| image.exact_table(control)).transpose()
        })?;
        agreed.map_or_else(|| self.exact_table(control), Ok)
    }

    with_default! {
        /// A minimal free resolution with its maps.
        free_resolution free_resolution_with() -> FreeResolution<K>
    }

    /// [`free_resolution`](Self::free_resolution) under a control.
    #[precompiled]
    #[interruptible]
    pub fn free_resolution_with(&self, control: &Control) -> Result<FreeResolution<K>> {
        minimize(&self.schreyer(&self.basis(control)?, control)?, &self.ring, &self.form, control)
    }

    with_default! {
        /// The numerator of the Hilbert series over the product of all `1 - t^deg(x)`, as a table
        /// from degrees to nonzero coefficients. It needs no resolution.
        hilbert_numerator hilbert_numerator_with() -> BTreeMap<Vec<i64>, BigInt>
    }

    /// [`hilbert_numerator`](Self::hilbert_numerator) under a control.
    #[precompiled]
    #[interruptible]
    pub fn hilbert_numerator_with(&self, control: &Control) -> Result<BTreeMap<Vec<i64>, BigInt>> {
        let mut numerator = BTreeMap::<_, BigInt>::new();
        for (ideal, shift) in self.basis(control)?.initial_ideals()?.iter().zip(&self.degrees) {
            for (degree, c) in ideal.k_polynomial_with(&self.grading, control)? {
                let sum = degree.iter().zip(shift).map(|(a, b)| a.checked_add(*b));
                let sum = sum.collect::<Option<_>>().ok_or(PolyError::DegreeOverflow)?;
                *numerator.entry(sum).or_default() += c;
            }
        }
        numerator.retain(|_, c| *c != BigInt::ZERO);
        Ok(numerator)
    }
}

fn in_standard_grading<K: Field>(ideal: &Ideal<K>) -> Result<GradedModule<K>> {
    GradedModule::quotient(ideal, &Grading::standard(ideal.ambient().variable_count()))
}

/// The Betti numbers of the ring modulo an ideal, in the standard grading. For another grading,
/// use a [`GradedModule`]. The default is [randomised](crate#exact-and-randomised) over Q.
///
/// # Errors
/// If the ideal or the ring is not homogeneous, or a limit is exceeded.
pub fn betti_table<K: Field>(ideal: &Ideal<K>) -> Result<BettiTable> {
    betti_table_with(ideal, &Control::new())
}

/// [`betti_table`] under a control.
///
/// # Errors
/// As `betti_table`, or if it is interrupted.
pub fn betti_table_with<K: Field>(ideal: &Ideal<K>, control: &Control) -> Result<BettiTable> {
    in_standard_grading(ideal)?.betti_table_with(control)
}

/// A minimal free resolution of the ring modulo an ideal, in the standard grading.
///
/// # Errors
/// If the ideal or the ring is not homogeneous, or a limit is exceeded.
pub fn free_resolution<K: Field>(ideal: &Ideal<K>) -> Result<FreeResolution<K>> {
    free_resolution_with(ideal, &Control::new())
}

/// [`free_resolution`] under a control.
///
/// # Errors
/// As `free_resolution`, or if it is interrupted.
pub fn free_resolution_with<K: Field>(
    ideal: &Ideal<K>,
    control: &Control,
) -> Result<FreeResolution<K>> {
    in_standard_grading(ideal)?.free_resolution_with(control)
}
