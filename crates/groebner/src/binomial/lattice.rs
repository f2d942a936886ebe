//! The lattice of the exponent differences of binomials, and a projection that is injective on it.
//!
//! A basis of rank r has r coordinates, the pivots, on which it is independent. Each other coordinate
//! is a rational linear form in these.

use multirees_linalg::lattice::{DualBasis, cross, dot, lll, primitive};
use multirees_linalg::{LinalgError, Matrix};
use multirees_rings::{BigInt, BigRational, HybridInt as Int, Integers, Rationals, checkpoint};

use super::element::Binomial;

/// A coordinate of the lattice's vectors, as `numerators · vector / denominator`.
pub(super) struct Form {
    pub(super) variable: usize,
    /// One for each variable of the ring, and 0 except at pivots.
    pub(super) numerators: Vec<i64>,
    /// Positive.
    pub(super) denominator: i64,
}

impl Form {
    /// Gives a vector of the projected lattice this coordinate. `None` if it exceeds an exponent.
    pub(super) fn lift(&self, vector: &mut Binomial) -> Option<()> {
        let (value, denominator) = (vector.value(&self.numerators), i128::from(self.denominator));
        debug_assert_eq!(value % denominator, 0);
        vector.extend(self.variable, value / denominator)
    }
}

pub(super) struct Lattice {
    pub(super) pivots: Vec<usize>,
    /// The other coordinates that are not zero throughout.
    pub(super) forms: Vec<Form>,
    /// The projection of a reduced basis to the pivots.
    basis: Vec<Vec<Int>>,
    dual: DualBasis,
}

fn magnitude(a: &Int) -> Int {
    if *a < Int::ZERO { -a } else { a.clone() }
}

/// The integer nearest to `a / b`, for `b` not 0.
fn nearest(a: &Int, b: &Int) -> Int {
    let doubled = &(a + a) + &magnitude(b);
    doubled.div_rem_euclid(&(b + b)).expect("the divisor is not 0").0
}

/// Runs Euclid's algorithm on the rows until at most one is not 0 in the column, and takes that out.
fn take_pivot_row(rows: &mut Vec<Vec<Int>>, column: usize) -> Option<Vec<Int>> {
    loop {
        checkpoint(rows.len());
        let nonzero = Vec::from_iter((0..rows.len()).filter(|&i| !rows[i][column].is_zero()));
        let least = nonzero.iter().copied().min_by_key(|&i| magnitude(&rows[i][column]))?;
        if nonzero.len() == 1 {
            return Some(rows.remove(least));
        }
        for i in nonzero.into_iter().filter(|&i| i != least) {
            let quotient = nearest(&rows[i][column], &rows[least][column]);
            rows[i] = cross(&Int::ONE, &rows[i], &quotient, &rows[least]);
        }
    }
}

/// The first column whose entries have the least positive gcd. A small product of these is a small
/// index of the projection, which makes its bases small.
fn best_column(rows: &[Vec<Int>]) -> Option<usize> {
    let mut best: Option<(Int, usize)> = None;
    for column in 0..rows.first()?.len() {
        checkpoint(rows.len());
        let entries = rows.iter().map(|row| &row[column]).filter(|entry| !entry.is_zero());
        let gcd = entries.fold(Int::ZERO, |gcd, entry| gcd.gcd(entry));
        if gcd == Int::ONE {
            return Some(column);
        } else if !gcd.is_zero() && best.as_ref().is_none_or(|(least, _)| gcd < *least) {
            best = Some((gcd, column));
        }
    }
    best.map(|(_, column)| column)
}

/// The sum of the rows, each times its factor.
fn combination(factors: &[Int], rows: &[Vec<Int>]) -> Vec<Int> {
    let zero = vec![Int::ZERO; rows.first().map_or(0, Vec::len)];
    let terms = factors.iter().zip(rows).filter(|(factor, _)| !factor.is_zero());
    terms.fold(zero, |sum, (factor, row)| cross(&Int::ONE, &sum, &-factor, row))
}

fn big(vector: impl IntoIterator<Item = i64>) -> Vec<BigInt> {
    vector.into_iter().map(BigInt::from).collect()
}

/// A positive multiple of a rational `x >= 0` with `rows · x = target`, if there is one.
fn nonnegative_solution(rows: Vec<Vec<BigInt>>, target: &[BigInt]) -> Option<(Vec<Int>, Int)> {
    let solve = || -> Result<Option<Vec<BigRational>>, LinalgError> {
        Matrix::new(Integers, rows[0].len(), rows)?.nonnegative_solution(target)
    };
    let solution = solve().expect("the rows have one length, and each has a target")?;
    let (numerators, denominator) = Rationals.clear_denominators(&solution);
    Some((numerators.into_iter().map(Int::from).collect(), denominator.into()))
}

impl Lattice {
    /// The vectors of the lattice of `generators` that are 0 at the variables `eliminate`. The
    /// generators have only the variables `occurring`, of `n`. `None` if a form exceeds 64 bits.
    pub(super) fn new(
        generators: &[Binomial],
        occurring: &[usize],
        eliminate: &[usize],
        n: usize,
    ) -> Option<Self> {
        let column = |variable: usize| occurring.binary_search(&variable).ok();
        let mut rows = vec![vec![Int::ZERO; occurring.len()]; generators.len()];
        for (row, g) in rows.iter_mut().zip(generators) {
            for (side, sign) in [(&g.lead, 1), (&g.tail, -1)] {
                for power in side {
                    row[column(power.index())?] += &(sign * i64::from(power.exponent)).into();
                }
            }
        }
        for column in eliminate.iter().filter_map(|&variable| column(variable)) {
            take_pivot_row(&mut rows, column);
        }
        let (mut basis, mut columns) = (Vec::new(), Vec::new());
        while let Some(column) = best_column(&rows) {
            basis.extend(take_pivot_row(&mut rows, column));
            columns.push(column);
        }
        // With index 1 the unit vectors are a basis of the projection, and no other is needed.
        if basis.iter().zip(&columns).any(|(row, &j)| magnitude(&row[j]) != Int::ONE) {
            lll(&mut basis, occurring.len()).expect("an echelon form has independent rows");
        }
        let project = |row: &Vec<Int>| Vec::from_iter(columns.iter().map(|&j| row[j].clone()));
        let projected = Vec::from_iter(basis.iter().map(project));
        let dual = DualBasis::of(&projected).expect("the pivots are independent");

        // The vectors that are the index at one pivot and 0 at the others.
        let units = Vec::from_iter(dual.units().iter().map(|unit| combination(unit, &basis)));
        let pivots = Vec::from_iter(columns.iter().map(|&j| occurring[j]));
        let mut forms = Vec::new();
        for j in (0..occurring.len()).filter(|j| !columns.contains(j)) {
            if units.iter().all(|unit| unit[j].is_zero()) {
                continue;
            }
            let entries = units.iter().map(|unit| &unit[j]).chain([dual.index()]);
            let entries = primitive(entries.cloned().collect());
            let mut numerators = vec![0; n];
            for (&pivot, entry) in pivots.iter().zip(&entries) {
                numerators[pivot] = entry.to_i64().filter(|&entry| entry != i64::MIN)?;
            }
            let denominator = entries.last()?.to_i64()?;
            forms.push(Form { variable: occurring[j], numerators, denominator });
        }
        Some(Self { pivots, forms, basis: projected, dual })
    }

    fn binomial(&self, projected: &[Int]) -> Option<Binomial> {
        let mut binomial = Binomial::default();
        for (&pivot, entry) in self.pivots.iter().zip(projected) {
            binomial.extend(pivot, entry.to_i64()?.into())?;
        }
        Some(binomial)
    }

    /// Generators of the ideal of the projection to the pivots. `None` if an exponent overflows.
    ///
    /// A positive vector makes every variable a unit, and then any basis generates.
    pub(super) fn projected_generators(&self) -> Option<Vec<Binomial>> {
        let (rank, index) = (self.pivots.len(), self.dual.index());
        if *index == Int::ONE {
            return DualBasis::standard(rank).units().iter().map(|v| self.binomial(v)).collect();
        }
        // Rounding to the lattice keeps a multiple of (1, ..., 1) positive once that is large.
        let mut target = self.dual.coordinates(&vec![Int::ONE; rank]).ok()?;
        let positive = loop {
            let rounded = Vec::from_iter(target.iter().map(|c| nearest(c, index)));
            let vector = combination(&rounded, &self.basis);
            if vector.iter().all(|entry| *entry > Int::ZERO) {
                break vector;
            }
            target = target.iter().map(|c| c + c).collect();
        };
        self.basis.iter().chain([&positive]).map(|vector| self.binomial(vector)).collect()
    }

    /// Nonnegative weights on the pivots, on the `lifted` coordinates and last on that of `form`, where it
    /// is positive, in which every vector has degree 0. By Farkas's lemma there are such weights, or else
    /// there is a [ray](Self::ray).
    pub(super) fn grading(&self, lifted: &[&Form], form: &Form) -> Option<Vec<Int>> {
        let rank = self.pivots.len();
        let equation = |(k, &pivot): (usize, &usize)| {
            let own = (0..rank).map(|j| i64::from(j == k));
            big(own.chain(lifted.iter().map(|form| form.numerators[pivot])))
        };
        let rows = self.pivots.iter().enumerate().map(equation).collect();
        let target = big(self.pivots.iter().map(|&pivot| -form.numerators[pivot]));
        let (mut weights, last) = nonnegative_solution(rows, &target)?;
        weights.push(last);
        for (weight, form) in weights[rank..].iter_mut().zip(lifted.iter().chain([&form])) {
            *weight *= &form.denominator.into();
        }
        Some(primitive(weights))
    }

    /// The projection of a vector that is nonnegative on the pivots and the `lifted` coordinates, and
    /// positive on that of `form`. `None` if there is none, or an exponent overflows.
    pub(super) fn ray(&self, lifted: &[&Form], form: &Form) -> Option<Binomial> {
        let equation = |(k, form): (usize, &&Form)| {
            let slacks = (0..lifted.len()).map(|j| -i64::from(j == k));
            big(self.pivots.iter().map(|&pivot| form.numerators[pivot]).chain(slacks))
        };
        let rows = lifted.iter().chain([&form]).enumerate().map(equation).collect();
        let target = big((0..=lifted.len()).map(|k| i64::from(k == lifted.len())));
        let (direction, _) = nonnegative_solution(rows, &target)?;
        let factors = Vec::from_iter(self.dual.forms().iter().map(|row| dot(row, &direction)));
        self.binomial(&combination(&primitive(factors), &self.basis))
    }
}
