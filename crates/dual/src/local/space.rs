//! The multiplicity structure of a point, and what can be read from it.

use std::fmt;
use std::sync::{Arc, OnceLock};

use hashbrown::HashMap;
use multirees_groebner::{AffineRing, Ideal};
use multirees_linalg::Matrix;
use multirees_macros::{interruptible, precompiled, with_default};
use multirees_poly::{Monomial, MonomialOrder, PolyRing, Polynomial};
use multirees_rings::{Control, Field, PrimeField, Residue};

use super::algebra::Algebra;
use super::options::{DualStrategy, Step};
use super::source::{Source, Structure};
use super::{component, integration};
use crate::error::check_length;
use crate::layer::over;
use crate::modular::{Reduction, agreed, lifted};
use crate::row::{Budget, Row};
use crate::summary::describe;
use crate::{DualError, Functional, Result, Terms};

/// The functionals at a point that vanish on an ideal, and so on its primary component Q there.
///
/// The basis is canonical. It is paired with the [primal basis](Self::primal_basis), whose
/// monomials are in the coordinates x - p. Over Q, coefficients are found when they are asked for.
///
/// # Errors
/// A method that returns a result fails if an argument belongs to another ring or has the wrong
/// length, a limit is exceeded, or it is interrupted.
#[derive(Clone, Debug)]
pub struct DualSpace<K: Field> {
    ring: PolyRing<K>,
    point: Vec<K::Element>,
    pub(super) source: Source<K>,
    pub(super) structure: Structure,
    /// The algebra as computed in the field itself, and as reconstructed from prime fields.
    proved: Arc<OnceLock<Algebra<K>>>,
    reconstructed: Arc<OnceLock<Algebra<K>>>,
}

#[precompiled]
impl<K: Field> DualSpace<K> {
    pub(super) fn new(
        ring: PolyRing<K>,
        point: Vec<K::Element>,
        mut source: Source<K>,
        control: &Control,
    ) -> Result<Self> {
        let modular = agreed!(ring.coefficient_ring(), &source.fingerprint(), control, |map| {
            Some(source.specialize(map)?.solve(control).map(|(_, structure)| structure))
        })?;
        let (proved, structure) = match modular {
            Some(structure) => (OnceLock::new(), structure),
            None => {
                source.solve(control).map(|(algebra, structure)| (algebra.into(), structure))?
            }
        };
        // Later runs know where to stop, so they need no test of isolation.
        source.truncation = Some(structure.steps.iter().filter(|step| step.found > 0).count());
        source.strategy = DualStrategy::Automatic;
        Ok(Self {
            ring,
            point,
            source,
            structure,
            proved: Arc::new(proved),
            reconstructed: Arc::default(),
        })
    }

    /// The polynomial ring.
    pub fn ring(&self) -> &PolyRing<K> {
        &self.ring
    }

    /// The point.
    pub fn point(&self) -> &[K::Element] {
        &self.point
    }

    /// The dimension of the space, which is the length of R/Q.
    pub fn multiplicity(&self) -> usize {
        self.structure.basis.len()
    }

    /// The highest order of a functional: the largest N with m<sup>N</sup> not inside Q.
    pub fn nil_index(&self) -> usize {
        self.structure.basis.last().map_or(0, |b| b.degree() as usize)
    }

    /// The number of functionals of order 1, which is the corank of the Jacobian matrix.
    pub fn breadth(&self) -> usize {
        self.hilbert_function().get(1).copied().unwrap_or(0)
    }

    /// The number of functionals of each order, up to the nil-index.
    pub fn hilbert_function(&self) -> Vec<usize> {
        self.structure.basis.chunk_by(|a, b| a.degree() == b.degree()).map(<[_]>::len).collect()
    }

    /// For each variable, the least k with (x - p)ᵏ in Q.
    pub fn directional_multiplicities(&self) -> &[usize] {
        &self.structure.directional
    }

    /// The monomials in x - p that are a basis of R/Q, by increasing degree. They are standard for
    /// the order that takes the lowest degree first and then grevlex.
    pub fn primal_basis(&self) -> &[Monomial] {
        &self.structure.basis
    }

    /// The size of the algorithm's matrix at each order, the last fruitless one included.
    pub fn steps(&self) -> &[Step] {
        &self.structure.steps
    }

    /// Lists of terms that `modular` reads from each reduction of the algebra, if that is the route.
    fn through_primes(
        &self,
        control: &Control,
        modular: impl Fn(&Algebra<PrimeField>) -> Result<Vec<Terms<Residue>>> + Sync,
    ) -> Result<Option<Vec<Terms<K::Element>>>> {
        if self.proved.get().is_some() {
            return Ok(None);
        }
        lifted(self.ring.coefficient_ring(), &self.source.fingerprint(), control, |map| match self
            .source
            .specialize(map)?
            .algebra(control)
        {
            Ok((algebra, _)) => (algebra.basis == self.structure.basis).then(|| modular(&algebra)),
            Err(failure) => Some(Err(failure)),
        })
    }

    fn algebra(&self, control: &Control) -> Result<&Algebra<K>> {
        if let Some(algebra) =
            self.proved.get().or(self.reconstructed.get().filter(|_| !control.certify()))
        {
            return Ok(algebra);
        }
        let table = self.through_primes(control, |algebra| {
            Ok(algebra.products.iter().flatten().map(|form| algebra.terms(form)).collect())
        })?;
        let Some(table) = table else {
            let (algebra, _) = self.source.algebra(control)?;
            return Ok(self.proved.get_or_init(|| algebra));
        };
        let basis = &self.structure.basis;
        let index: HashMap<_, _> = basis.iter().zip(0..).collect();
        let form =
            |terms: &Terms<K::Element>| Row::new(terms.iter().map(|(b, c)| (index[b], c.clone())));
        let products =
            table.chunks(basis.len()).map(|rows| rows.iter().map(form).collect()).collect();
        Ok(self.reconstructed.get_or_init(|| Algebra {
            field: self.ring.coefficient_ring().clone(),
            basis: basis.clone(),
            products,
        }))
    }

    /// A polynomial in x - p, multiplied out.
    fn uncentred(&self, ring: &PolyRing<K>, terms: Terms<K::Element>) -> Result<Polynomial<K>> {
        let back = Vec::from_iter(self.point.iter().map(|a| ring.coefficient_ring().neg(a)));
        Ok(ring.polynomial(terms)?.translate(&back)?)
    }

    fn coordinates(&self, f: &Polynomial<K>, control: &Control) -> Result<Row<K::Element>> {
        self.ring.check_same(f.ring())?;
        self.algebra(control)?.normal_form(&f.translate(&self.point)?, control)
    }

    fn dense(&self, row: &Row<K::Element>) -> Vec<K::Element> {
        let field = self.ring.coefficient_ring();
        let mut entries = vec![field.zero(); self.multiplicity()];
        row.entries(field).for_each(|(i, c)| entries[i] = c);
        entries
    }

    fn check_matrices(&self, count: usize) -> Result<()> {
        Budget::default().spend(self.multiplicity().saturating_pow(2).saturating_mul(count * 64))
    }

    with_default! {
        /// The dual basis. The i-th functional is 1 on the i-th primal monomial and 0 on the others.
        functionals functionals_with() -> Vec<Functional<K>>
    }

    /// [`functionals`](Self::functionals) under a control.
    #[precompiled]
    #[interruptible]
    pub fn functionals_with(&self, control: &Control) -> Result<Vec<Functional<K>>> {
        let all = &Vec::from_iter(0..self.point.len());
        let symbols =
            match self.through_primes(control, |algebra| algebra.functionals(all, control))? {
                Some(symbols) => symbols,
                None => self.algebra(control)?.functionals(all, control)?,
            };
        Functional::list(&self.ring, &self.point, symbols)
    }

    with_default! {
        /// The extended Buchberger diagram: the monomials in x - p that are not in Q, which are those
        /// that occur in a functional. It contains the standard monomials of every order.
        extended_diagram extended_diagram_with() -> Vec<Monomial>
    }

    /// [`extended_diagram`](Self::extended_diagram) under a control.
    #[precompiled]
    #[interruptible]
    pub fn extended_diagram_with(&self, control: &Control) -> Result<Vec<Monomial>> {
        fn support<K: Field>(algebra: &Algebra<K>, control: &Control) -> Result<Vec<Monomial>> {
            let (mut monomials, mut budget) = (Vec::new(), Budget::default());
            algebra.walk(&Vec::from_iter(0..algebra.products.len()), control, |monomial, _| {
                monomials.push(monomial.clone());
                budget.spend(128 + size_of_val(&**monomial))
            })?;
            monomials.sort_unstable_by(|a, b| (a.degree(), &**b).cmp(&(b.degree(), &**a)));
            Ok(monomials)
        }
        let (field, input) = (self.ring.coefficient_ring(), self.source.fingerprint());
        let agreed = match self.proved.get() {
            None => agreed!(field, &input, control, |map| {
                let algebra = self.source.specialize(map)?.algebra(control);
                Some(algebra.and_then(|(algebra, _)| support(&algebra, control)))
            })?,
            Some(_) => None,
        };
        agreed.map_or_else(|| support(self.algebra(control)?, control), Ok)
    }

    with_default! {
        /// The least k such that the k-th power of the linear form `direction` · (x - p) lies in Q:
        /// the length of the projection of the point along the kernel of that form. Fails also if
        /// the direction is zero.
        directional_multiplicity directional_multiplicity_with(direction: &[K::Element]) -> usize
    }

    /// [`directional_multiplicity`](Self::directional_multiplicity) under a control.
    #[precompiled]
    #[interruptible]
    pub fn directional_multiplicity_with(
        &self,
        direction: &[K::Element],
        control: &Control,
    ) -> Result<usize> {
        check_length("coordinates of the direction", self.point.len(), direction.len())?;
        let form = Row::new(
            direction
                .iter()
                .cloned()
                .enumerate()
                .filter(|(_, c)| !self.ring.coefficient_ring().is_zero(c)),
        );
        if form.is_zero() {
            return Err(DualError::ZeroDirection);
        }
        let field = self.ring.coefficient_ring();
        let agreed = match self.proved.get() {
            None => agreed!(field, &(self.source.fingerprint(), direction), control, |map| {
                let images =
                    form.entries(field).map(|(k, c)| Some((k, Reduction::<K>::unit(map, &c)?)));
                let form = Row::new(images.collect::<Option<Vec<_>>>()?);
                let algebra = self.source.specialize(map)?.algebra(control);
                Some(algebra.and_then(|(algebra, _)| algebra.nilpotency(&form, control)))
            })?,
            Some(_) => None,
        };
        agreed.map_or_else(|| self.algebra(control)?.nilpotency(&form, control), Ok)
    }

    with_default! {
        /// The one combination of the primal basis that equals `f` modulo Q, multiplied out.
        normal_form normal_form_with(f: &Polynomial<K>) -> Polynomial<K>
    }

    /// [`normal_form`](Self::normal_form) under a control.
    #[precompiled]
    #[interruptible]
    pub fn normal_form_with(&self, f: &Polynomial<K>, control: &Control) -> Result<Polynomial<K>> {
        self.uncentred(&self.ring, self.algebra(control)?.terms(&self.coordinates(f, control)?))
    }

    with_default! {
        /// Whether every functional vanishes on `f`, which is to say that `f` lies in Q.
        annihilates annihilates_with(f: &Polynomial<K>) -> bool
    }

    /// [`annihilates`](Self::annihilates) under a control.
    #[precompiled]
    #[interruptible]
    pub fn annihilates_with(&self, f: &Polynomial<K>, control: &Control) -> Result<bool> {
        Ok(self.coordinates(f, control)?.is_zero())
    }

    with_default! {
        /// The primary component Q in a ring with this order. Its generators are its reduced Gröbner
        /// basis.
        primary_component primary_component_with(order: MonomialOrder) -> Ideal<K>
    }

    /// [`primary_component`](Self::primary_component) under a control.
    #[precompiled]
    #[interruptible]
    pub fn primary_component_with(
        &self,
        order: MonomialOrder,
        control: &Control,
    ) -> Result<Ideal<K>> {
        let ring = self.ring.with_order(order)?;
        let basis = match self.through_primes(control, |algebra| {
            component::groebner_basis(algebra, ring.order(), control)
        })? {
            Some(basis) => basis,
            None => component::groebner_basis(self.algebra(control)?, ring.order(), control)?,
        };
        // A translation only adds divisors of terms, so the basis stays reduced.
        Ok(ring.ideal(
            basis
                .into_iter()
                .map(|terms| self.uncentred(&ring, terms))
                .collect::<Result<Vec<_>>>()?,
        )?)
    }

    with_default! {
        /// For each variable x, the matrix of multiplication by x on R/Q: column j holds the
        /// coordinates of x times the j-th primal monomial. It is lower triangular, with the point's
        /// coordinate on the diagonal.
        multiplication_matrices multiplication_matrices_with() -> Vec<Matrix<K>>
    }

    /// [`multiplication_matrices`](Self::multiplication_matrices) under a control.
    #[precompiled]
    #[interruptible]
    pub fn multiplication_matrices_with(&self, control: &Control) -> Result<Vec<Matrix<K>>> {
        self.check_matrices(self.point.len())?;
        let matrix = |(products, coordinate): (&Vec<Row<_>>, &K::Element)| {
            let (size, columns) =
                (products.len(), Vec::from_iter(products.iter().map(|form| self.dense(form))));
            let entry = |i: usize, j: usize| {
                if i == j { coordinate.clone() } else { columns[j][i].clone() }
            };
            Matrix::from_fn(self.ring.coefficient_ring().clone(), size, size, entry)
        };
        Ok(self.algebra(control)?.products.iter().zip(&self.point).map(matrix).collect())
    }

    with_default! {
        /// The dual basis that is paired with another basis of R/Q, which may consist of any
        /// polynomials. Fails also if they are not a basis.
        functionals_dual_to functionals_dual_to_with(primal: &[Polynomial<K>]) -> Vec<Functional<K>>
    }

    /// [`functionals_dual_to`](Self::functionals_dual_to) under a control.
    #[precompiled]
    #[interruptible]
    pub fn functionals_dual_to_with(
        &self,
        primal: &[Polynomial<K>],
        control: &Control,
    ) -> Result<Vec<Functional<K>>> {
        let (inverse, functionals) = (
            self.pairing(primal, control)?.inverse().or(Err(DualError::NotABasis))?,
            self.functionals_with(control)?,
        );
        let combine = |row: &Vec<K::Element>| {
            control.check()?;
            Functional::new(
                self.ring.sum(functionals.iter().zip(row).map(|(f, c)| f.symbol().scale(c)))?,
                &self.point,
            )
        };
        inverse.transpose().rows().iter().map(combine).collect()
    }

    fn pairing(&self, primal: &[Polynomial<K>], control: &Control) -> Result<Matrix<K>> {
        self.check_matrices(2)?;
        let rows = primal
            .iter()
            .map(|f| Ok(self.dense(&self.coordinates(f, control)?)))
            .collect::<Result<_>>()?;
        Matrix::new(self.ring.coefficient_ring().clone(), self.multiplicity(), rows)
            .or(Err(DualError::NotABasis))
    }

    with_default! {
        /// The polynomial primal basis of the modified integration method: the labels of the columns
        /// that it deletes, read as polynomials in x - p. Fails also if they are not a basis of R/Q,
        /// which Proposition 6 of the paper overlooks.
        polynomial_primal_basis polynomial_primal_basis_with() -> Vec<Polynomial<K>>
    }

    /// [`polynomial_primal_basis`](Self::polynomial_primal_basis) under a control.
    #[precompiled]
    #[interruptible]
    pub fn polynomial_primal_basis_with(&self, control: &Control) -> Result<Vec<Polynomial<K>>> {
        let paired: HashMap<Monomial, Functional<K>> =
            self.primal_basis().iter().cloned().zip(self.functionals_with(control)?).collect();
        let label = |b: &Monomial| {
            let Some(k) = b.support().last() else { return Ok(self.ring.one()) };
            let label = integration::partial_integral(
                paired[&over(b, k)].symbol(),
                k,
                &Vec::from_iter(k + 1..b.len()),
            )?;
            self.uncentred(&self.ring, label.terms().map(|(m, c)| (m.into(), c.clone())).collect())
        };
        let labels = self.primal_basis().iter().map(label).collect::<Result<Vec<_>>>()?;
        (self.pairing(&labels, control)?.rank() == labels.len())
            .then_some(labels)
            .ok_or(DualError::NotABasis)
    }

    with_default! {
        /// The dual space of the elements of Q without these variables, in the ring of the others.
        /// It is the projection of this space. Fails also if a name is not a variable.
        eliminate eliminate_with(variables: &[impl AsRef<str>]) -> Self
    }

    /// [`eliminate`](Self::eliminate) under a control.
    pub fn eliminate_with(&self, variables: &[impl AsRef<str>], control: &Control) -> Result<Self> {
        let gone = variables
            .iter()
            .map(|name| self.ring.index_of(name.as_ref()))
            .collect::<Result<Vec<_>, _>>()?;
        self.without_variables(&gone, control)
    }

    #[precompiled]
    #[interruptible]
    fn without_variables(&self, gone: &[usize], control: &Control) -> Result<Self> {
        let left = || (0..self.point.len()).filter(|k| !gone.contains(k));
        let source =
            Source { kept: left().map(|k| self.source.kept[k]).collect(), ..self.source.clone() };
        Self::new(
            self.ring.without_variables(gone)?,
            left().map(|k| self.point[k].clone()).collect(),
            source,
            control,
        )
    }
}

impl<K: Field> fmt::Display for DualSpace<K> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        describe(f, &self.hilbert_function(), self.directional_multiplicities())
    }
}
