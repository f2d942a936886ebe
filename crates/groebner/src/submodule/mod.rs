//! Submodules of free modules.
//!
//! Kernels come from elimination. Each column aⱼ gets a new component uⱼ, and the combinations of
//! the aⱼ + uⱼ in which the old components cancel are the relations among the columns.

mod local;

use std::fmt;

pub use local::ModuleStandardBasis;

use multirees_macros::{interruptible, precompiled, with_default};
use multirees_poly::{PolyMatrix, Polynomial};
use multirees_rings::{BigInt, Control, Field, PrincipalIdealRing, Ring};

use crate::error::Result;
use crate::module_basis::{Encoding, ModuleBasis, Part, Vector, contraction};
use crate::{AffineRing, GroebnerError, GroebnerOptions, Ideal, QuotientRing};

/// The submodule of Rʳ that the columns of a matrix with r rows generate. R is a polynomial ring or
/// a quotient of one, and nothing need be homogeneous.
///
/// ```
/// use multirees_poly::PolyRing;
/// use multirees_groebner::Submodule;
/// use multirees_rings::Rationals;
///
/// let r = PolyRing::new(Rationals, ["x", "y"])?;
/// let module = Submodule::parse(&r, "{{x, y, 0}, {0, x, y}}")?;
/// assert_eq!(module.colength()?, Some(3.into()));
/// assert_eq!(module.annihilator()?.groebner_basis()?.to_string(), "[y^2, x*y, x^2]");
/// assert_eq!(module.syzygies()?.matrix().column_count(), 1);
/// assert!(module.contains(&r.parse_list("y^2, 0")?)?);
/// # Ok::<(), multirees_groebner::GroebnerError>(())
/// ```
///
/// # Errors
/// Every method that returns a result fails if a vector or matrix has the wrong length or another
/// ring, if a limit is exceeded, or if it is interrupted.
#[derive(Clone, Debug)]
pub struct Submodule<R: Ring> {
    ring: QuotientRing<R>,
    matrix: PolyMatrix<R>,
}

#[precompiled]
impl<R: PrincipalIdealRing> Submodule<R> {
    /// The span of the columns.
    pub fn new(ring: &impl AffineRing<R>, matrix: PolyMatrix<R>) -> Result<Self> {
        let ring = ring.zero_ideal().ring().clone();
        ring.ambient().check_same(matrix.ring())?;
        Ok(Self { ring, matrix })
    }

    /// The span of the columns of a matrix that is written by rows: `{{x,y},{z,0}}`, in any
    /// brackets and perhaps after `matrix`.
    pub fn parse(ring: &impl AffineRing<R>, text: &str) -> Result<Self> {
        Self::parse_with(ring, text, &Control::new())
    }

    /// [`parse`](Self::parse) under a control.
    pub fn parse_with(ring: &impl AffineRing<R>, text: &str, control: &Control) -> Result<Self> {
        Self::new(ring, PolyMatrix::parse_with(ring.zero_ideal().ambient(), text, control)?)
    }

    /// The ring R.
    pub fn ring(&self) -> &QuotientRing<R> {
        &self.ring
    }

    /// The generators, as columns.
    pub fn matrix(&self) -> &PolyMatrix<R> {
        &self.matrix
    }

    /// The r of Rʳ.
    pub fn ambient_rank(&self) -> usize {
        self.matrix.row_count()
    }

    /// The module and its ring in coordinates whose origin is at `point`.
    ///
    /// # Errors
    /// If the point has the wrong number of coordinates, or a limit is exceeded.
    pub fn translate(&self, point: &[R::Element]) -> Result<Self> {
        let moved = self.ring.ideal(self.matrix.rows().concat())?.translate(point)?;
        let (rank, width) = (self.ambient_rank(), self.matrix.column_count());
        let rows = (0..rank).map(|i| &moved.generators()[i * width..][..width]);
        Self::new(moved.ring(), PolyMatrix::with_columns(moved.ambient(), width, rows)?)
    }

    fn spanned_by(&self, rank: usize, columns: Vec<Vector<R>>) -> Result<Self> {
        let matrix = PolyMatrix::with_columns(self.ring.ambient(), rank, columns)?.transpose();
        Ok(Self { ring: self.ring.clone(), matrix })
    }

    fn zeros(&self, count: usize) -> Vector<R> {
        vec![self.ring.ambient().zero(); count]
    }

    fn in_component(&self, rank: usize, component: usize, f: Polynomial<R>) -> Vector<R> {
        let mut vector = self.zeros(rank);
        vector[component] = f;
        vector
    }

    /// Generators over the polynomial ring.
    fn lifted_columns(&self) -> Vec<Vector<R>> {
        let (mut columns, r) = (self.matrix.transpose().rows().to_vec(), self.ambient_rank());
        for f in self.ring.relations() {
            columns.extend((0..r).map(|i| self.in_component(r, i, f.clone())));
        }
        columns
    }

    /// The preimage over the polynomial ring: the columns, and the ring's relations in each component.
    pub fn lift(&self) -> Result<Self> {
        let lifted = self.spanned_by(self.ambient_rank(), self.lifted_columns())?;
        Ok(Self { ring: self.ring.ambient().to_quotient(), ..lifted })
    }

    with_default! {
        /// The basis of the preimage over the polynomial ring. Keep it for many normal forms.
        groebner_basis groebner_basis_with() -> ModuleBasis<R>
    }

    /// [`groebner_basis`](Self::groebner_basis) under a control.
    #[precompiled]
    #[interruptible]
    pub fn groebner_basis_with(&self, control: &Control) -> Result<ModuleBasis<R>> {
        self.basis_by(None, control)
    }

    /// The basis in the order that goes by `weights`: those of the variables, and then of the components.
    /// It is fastest if they make the generators homogeneous.
    #[precompiled]
    #[interruptible]
    pub fn groebner_basis_by_weights(
        &self,
        weights: &[u32],
        control: &Control,
    ) -> Result<ModuleBasis<R>> {
        let count = self.ring.ambient().variable_count() + self.ambient_rank();
        GroebnerError::check_length("weights", count, weights.len())?;
        self.basis_by(Some(weights), control)
    }

    fn basis_by(&self, weights: Option<&[u32]>, control: &Control) -> Result<ModuleBasis<R>> {
        let encoding = Encoding::new(self.ring.ambient(), self.ambient_rank())?;
        ModuleBasis::of(encoding, &self.lifted_columns(), weights, Part::All, &control.into())
    }

    with_default! {
        /// Whether a vector lies in the submodule.
        contains contains_with(vector: &[Polynomial<R>]) -> bool
    }

    /// [`contains`](Self::contains) under a control.
    pub fn contains_with(&self, vector: &[Polynomial<R>], control: &Control) -> Result<bool> {
        let rest = self.groebner_basis_with(control)?.normal_form_with(vector, control)?;
        Ok(rest.iter().all(Polynomial::is_zero))
    }

    /// This module together with the graph of `map`, whose source comes last.
    fn with_graph(&self, map: &PolyMatrix<R>) -> Result<Vec<Vector<R>>> {
        let (k, mut vectors) = (map.column_count(), self.lifted_columns());
        GroebnerError::check_length("rows", self.ambient_rank(), map.row_count())?;
        vectors.iter_mut().for_each(|vector| vector.extend(self.zeros(k)));
        for (j, column) in map.transpose().rows().iter().enumerate() {
            vectors.push(
                [column.clone(), self.in_component(k, j, self.ring.ambient().one())].concat(),
            );
        }
        Ok(vectors)
    }

    with_default! {
        /// A vector c with `matrix` · c = `vector`, if it lies in the submodule.
        cofactors cofactors_with(vector: &[Polynomial<R>]) -> Option<Vec<Polynomial<R>>>
    }

    /// [`cofactors`](Self::cofactors) under a control.
    #[precompiled]
    #[interruptible]
    pub fn cofactors_with(
        &self,
        vector: &[Polynomial<R>],
        control: &Control,
    ) -> Result<Option<Vec<Polynomial<R>>>> {
        let r = self.ambient_rank();
        GroebnerError::check_length("entries in a vector", r, vector.len())?;
        let graph = self.spanned_by(r, Vec::new())?.with_graph(&self.matrix)?;
        let encoding = Encoding::new(self.ring.ambient(), r + self.matrix.column_count())?;
        let basis =
            ModuleBasis::of(encoding, &graph, None, Part::AllEliminating(r), &control.into())?;
        let padded = [vector, &self.zeros(self.matrix.column_count())].concat();
        let rest = basis.normal_form_with(&padded, control)?;
        let is_member = rest[..r].iter().all(Polynomial::is_zero);
        Ok(is_member.then(|| rest[r..].iter().map(|c| -c).collect()))
    }

    with_default! {
        /// The vectors that `map` takes into the submodule. The generators need not be minimal.
        preimage preimage_with(map: &PolyMatrix<R>) -> Self
    }

    /// [`preimage`](Self::preimage) under a control.
    #[precompiled]
    #[interruptible]
    pub fn preimage_with(&self, map: &PolyMatrix<R>, control: &Control) -> Result<Self> {
        let relations = self.ring.zero_ideal().groebner_basis_with(&control.into())?;
        let (sizes, graph) = ([self.ambient_rank(), map.column_count()], self.with_graph(map)?);
        let mut columns =
            contraction(self.ring.ambient(), sizes, &graph, None, &GroebnerOptions::from(control))?;
        for column in &mut columns {
            *column = relations.normal_forms_with(column, control)?;
        }
        columns.retain(|column| !column.iter().all(Polynomial::is_zero));
        self.spanned_by(map.column_count(), columns)
    }

    with_default! {
        /// The relations among the generators: the kernel of the matrix.
        syzygies syzygies_with() -> Self
    }

    /// [`syzygies`](Self::syzygies) under a control.
    pub fn syzygies_with(&self, control: &Control) -> Result<Self> {
        self.spanned_by(self.ambient_rank(), Vec::new())?.preimage_with(&self.matrix, control)
    }

    with_default! {
        /// The intersection with another submodule of the same free module.
        intersection intersection_with(other: &Self) -> Self
    }

    /// [`intersection`](Self::intersection) under a control.
    #[precompiled]
    #[interruptible]
    pub fn intersection_with(&self, other: &Self, control: &Control) -> Result<Self> {
        self.ring.check_same(&other.ring)?;
        let image = |column: &Vector<R>| {
            let entry = |row: &Vector<R>| {
                let products = row.iter().zip(column).map(|(a, b)| a.checked_mul(b));
                self.ring.ambient().sum(products.collect::<Result<Vec<_>, _>>()?)
            };
            self.matrix.rows().iter().map(entry).collect::<Result<Vec<_>, _>>()
        };
        let cofactors = other.preimage_with(&self.matrix, control)?.matrix.transpose();
        let mut columns = cofactors.rows().iter().map(image).collect::<Result<Vec<_>, _>>()?;
        columns.retain(|column| !column.iter().all(Polynomial::is_zero));
        self.spanned_by(self.ambient_rank(), columns)
    }

    with_default! {
        /// The annihilator of the cokernel: all f for which f Rʳ lies in the submodule.
        annihilator annihilator_with() -> Ideal<R>
    }

    /// [`annihilator`](Self::annihilator) under a control.
    #[precompiled]
    #[interruptible]
    pub fn annihilator_with(&self, control: &Control) -> Result<Ideal<R>> {
        let (r, one) = (self.ambient_rank(), self.ring.ambient().one());
        let mut annihilator = self.ring.ideal([&one])?;
        for i in 0..r {
            let generator = self.spanned_by(r, vec![self.in_component(r, i, one.clone())])?;
            let colon = self.preimage_with(&generator.matrix, control)?;
            let colon = self.ring.ideal(&colon.matrix.rows()[0])?;
            annihilator = annihilator.intersection_with(&colon, &control.into())?;
        }
        Ok(annihilator)
    }

    with_default! {
        /// The k-th Fitting ideal of the cokernel: that of the minors of size r - k.
        fitting_ideal fitting_ideal_with(k: usize) -> Ideal<R>
    }

    /// [`fitting_ideal`](Self::fitting_ideal) under a control.
    pub fn fitting_ideal_with(&self, k: usize, control: &Control) -> Result<Ideal<R>> {
        let size = self.ambient_rank().saturating_sub(k);
        self.ring.ideal(self.matrix.minors_with(size, control)?)
    }
}

impl<K: Field> Submodule<K> {
    with_default! {
        /// The dimension of the cokernel as a vector space, or `None` if it is infinite.
        colength colength_with() -> Option<BigInt>
    }

    /// [`colength`](Self::colength) under a control.
    pub fn colength_with(&self, control: &Control) -> Result<Option<BigInt>> {
        let ideals = self.groebner_basis_with(control)?.initial_ideals()?;
        ideals.iter().map(|ideal| Ok(ideal.colength_with(control)?)).sum()
    }
}

/// An ideal as a submodule of R¹.
impl<R: Ring> From<&Ideal<R>> for Submodule<R> {
    fn from(ideal: &Ideal<R>) -> Self {
        let matrix = PolyMatrix::new(ideal.ambient(), [ideal.generators()]);
        Self { ring: ideal.ring().clone(), matrix: matrix.expect("they are in the ideal's ring") }
    }
}

/// The matrix by rows, which parses back.
impl<R: Ring> fmt::Display for Submodule<R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.matrix.fmt(f)
    }
}
