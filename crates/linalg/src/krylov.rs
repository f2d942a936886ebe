//! Vectors as polynomials in an operator, from one sequence of scalars (Wiedemann; Faugère and Mou, "Sparse
//! FGLM algorithms").
//!
//! For a linear form r, the series of the r(Tʲ v) / zʲ⁺¹ is a fraction N_v / f, where f is the minimal
//! polynomial of T. If v = g(T) u, then N_v = g N_u modulo f. So only products of T with a vector are needed,
//! and no elimination.

use multirees_kernels::{LANES, Moduli, Sums, Words};
use multirees_rings::{PrimeField, Random, Residue, Ring, checkpoint};

/// A linear map that takes most basis vectors to basis vectors, as multiplication by a variable does.
#[derive(Clone, Debug)]
pub struct SparseOperator<E> {
    /// `(from, to)` for the basis vectors whose images are basis vectors.
    pub shifts: Vec<(usize, usize)>,
    /// Each other basis vector, and the coordinates of its image.
    pub others: Vec<(usize, Vec<E>)>,
}

/// Coefficients, from the constant one up.
type Coefficients = Vec<Residue>;

impl SparseOperator<Residue> {
    /// If the images of the basis vector `start` under the powers of the operator span the space: its monic
    /// minimal polynomial, and for each of `vectors` the polynomial in the operator that takes `start` to it.
    ///
    /// A result is proved. It is `None` if the powers do not span, if a length or index does not fit, if the
    /// prime exceeds 2³¹, or if the one random draw is unlucky, which is likely only for a small prime.
    pub fn cyclic_coordinates(
        &self,
        field: PrimeField,
        start: usize,
        vectors: &[Vec<Residue>],
        random: &mut Random,
    ) -> Option<(Vec<Residue>, Vec<Vec<Residue>>)> {
        let size = self.shifts.len() + self.others.len();
        let fits = self.shifts.iter().all(|&(from, to)| from.max(to) < size)
            && self.others.iter().all(|(from, image)| *from < size && image.len() == size)
            && vectors.iter().all(|vector| vector.len() == size);
        if !fits || start >= size || field.modulus() >> 31 != 0 {
            return None;
        }
        let (moduli, columns) = (Moduli::new([field.modulus() as u32; LANES]), self.columns(size));
        let mut form =
            Vec::from_iter((0..size).map(|_| field.residue(random.below(field.modulus()))));
        let (mut of_start, mut of_vectors) = (Vec::new(), vec![Vec::new(); vectors.len()]);
        for power in 0..2 * size {
            of_start.push(form[start]);
            for (values, vector) in of_vectors.iter_mut().zip(vectors).filter(|_| power < size) {
                values.push(field.dot(&form, vector));
            }
            form = self.pull_back(&form, &columns, field, &moduli);
        }
        let [minimal, before] = berlekamp_massey(field, &of_start);
        if minimal.len() != size + 1 {
            return None;
        }
        let numerator = |values: &[Residue]| {
            Vec::from_iter((0..size).map(|k| field.dot(&minimal[k + 1..], &values[..size - k])))
        };
        // The denominator of the convergent before the last inverts the last numerator, up to a constant.
        let constant = product_modulo(field, &numerator(&of_start), &before, &minimal);
        debug_assert!(constant[1..].iter().all(|c| field.is_zero(c)));
        let scale = field.inverse(&constant[0])?;
        let inverse = Vec::from_iter(before.iter().map(|c| field.mul(c, &scale)));
        let solve = |values: &Vec<_>| product_modulo(field, &numerator(values), &inverse, &minimal);
        let polynomials = of_vectors.iter().map(solve).collect();
        Some((minimal, polynomials))
    }

    /// For each coordinate, its values on the images of the `others`.
    fn columns(&self, size: usize) -> Vec<Vec<Words>> {
        let mut columns = vec![vec![[0; LANES]; self.others.len().div_ceil(LANES)]; size];
        for (j, (_, image)) in self.others.iter().enumerate() {
            for (column, entry) in columns.iter_mut().zip(image) {
                column[j / LANES][j % LANES] = entry.value() as u32;
            }
        }
        columns
    }

    /// The linear form that applies the operator and then `form`.
    fn pull_back(
        &self,
        form: &[Residue],
        columns: &[Vec<Words>],
        field: PrimeField,
        moduli: &Moduli,
    ) -> Vec<Residue> {
        let width = self.others.len().div_ceil(LANES);
        checkpoint(form.len() * (width + 1));
        let terms =
            form.iter().zip(columns).map(|(c, column)| ([c.value() as u32; LANES], &column[..]));
        let (mut sums, mut words) = (vec![Sums::default(); width], vec![[0; LANES]; width]);
        moduli.accumulate(&mut sums, &Vec::from_iter(terms));
        moduli.reduce_all(&sums, &mut words);
        let mut result = vec![field.zero(); form.len()];
        self.shifts.iter().for_each(|&(from, to)| result[from] = form[to]);
        for ((from, _), &word) in self.others.iter().zip(words.as_flattened()) {
            result[*from] = field.residue(word.into());
        }
        result
    }
}

/// The monic minimal polynomial of a sequence, and the last one of lower degree that its beginning had.
fn berlekamp_massey(field: PrimeField, sequence: &[Residue]) -> [Coefficients; 2] {
    let (mut current, mut before) = (vec![field.one()], Vec::new());
    // Where `before` failed, and the inverse of its discrepancy.
    let (mut failed_at, mut scale) = (0, field.one());
    for end in 1..=sequence.len() {
        let offset = end - current.len();
        let discrepancy = field.dot(&current, &sequence[offset..end]);
        if field.is_zero(&discrepancy) {
            continue;
        }
        // Both are shifted so that their discrepancies meet, and then those cancel.
        let mut next = vec![field.zero(); (offset + 1).saturating_sub(failed_at)];
        let grows = !next.is_empty();
        next.extend(&current);
        let factor = field.mul(&discrepancy, &scale);
        for (c, b) in next[failed_at.saturating_sub(offset + 1)..].iter_mut().zip(&before) {
            *c = field.sub(c, &field.mul(&factor, b));
        }
        let old = std::mem::replace(&mut current, next);
        if grows {
            (before, failed_at) = (old, offset + 1);
            scale = field.inverse(&discrepancy).expect("it is not zero");
        }
    }
    [current, before]
}

/// `a * b` modulo a monic polynomial, whose degree is the length of `a` and at least that of `b`.
fn product_modulo(
    field: PrimeField,
    a: &[Residue],
    b: &[Residue],
    modulus: &[Residue],
) -> Coefficients {
    let size = a.len();
    // The coefficient of zᵏ in the product of a list with a reversed one.
    let coefficient = |list: &[Residue], reversed: &[Residue], k: usize| {
        let (first, end) = ((k + 1).saturating_sub(reversed.len()), list.len().min(k + 1));
        if first >= end {
            return field.zero();
        }
        field.dot(&list[first..end], &reversed[reversed.len() - 1 + first - k..][..end - first])
    };
    let [b, modulus] = [b, modulus].map(|list| Vec::from_iter(list.iter().rev().copied()));
    let (mut quotient, mut remainder) = (vec![field.zero(); size], vec![field.zero(); size]);
    for k in (0..2 * size).rev() {
        let rest = field.sub(&coefficient(a, &b, k), &coefficient(&quotient, &modulus, k));
        match k.checked_sub(size) {
            Some(place) => quotient[place] = rest,
            None => remainder[k] = rest,
        }
    }
    remainder
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_polynomials_give_the_vectors() {
        let (random, mut solved) = (&mut Random::new(0), 0);
        for (p, size) in [2, 3, 32003].into_iter().flat_map(|p| (1..40).map(move |n| (p, n))) {
            let field = PrimeField::new(p).unwrap();
            let mut draw = || Vec::from_iter((0..size).map(|_| field.residue(random.below(p))));
            let step = size / 3 + 1;
            let operator = SparseOperator {
                shifts: (0..size - step).map(|i| (i, i + step)).collect(),
                others: (size - step..size).map(|i| (i, draw())).collect(),
            };
            let vectors = [draw()];
            let Some((minimal, found)) = operator.cyclic_coordinates(field, 0, &vectors, random)
            else {
                assert!(p < 5);
                continue;
            };
            let horner = |vector: Vec<Residue>, c: &Residue| {
                let mut image = vec![field.zero(); size];
                operator.shifts.iter().for_each(|&(from, to)| image[to] = vector[from]);
                for (from, column) in &operator.others {
                    for (sum, entry) in image.iter_mut().zip(column) {
                        *sum = field.add(sum, &field.mul(entry, &vector[*from]));
                    }
                }
                image[0] = field.add(&image[0], c);
                image
            };
            let apply = |f: &[Residue]| f.iter().rev().fold(vec![field.zero(); size], horner);
            assert_eq!((apply(&minimal), apply(&found[0])), (apply(&[]), vectors[0].clone()));
            solved += usize::from(p < 5);
        }
        assert!(solved > 5);
    }
}
