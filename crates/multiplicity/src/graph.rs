//! The exact route for the maximal ideal beside ideals that are each generated in one degree.
//!
//! The multi-Rees algebra is then its own tangent cone, and the mixed multiplicities are the
//! multidegrees of the graph that it defines. The fibre product of the single graphs contains that
//! graph, and equals it away from the common zeros of two ideals. If its part over those zeros has
//! smaller dimension, it has the same multidegrees, and its few equations can be far cheaper.

use std::ops::Range;

use multirees_control::{Competition, Meter, Share, Verdict};
use multirees_groebner::{AffineRing, GroebnerError, Ideal};
use multirees_hilbert::{HilbertSeries, hilbert_series_with};
use multirees_poly::{Grading, PolyRing, Polynomial};
use multirees_rees::multi_rees_with;
use multirees_rings::{Control, Field};
use num_traits::Zero;

use crate::Result;
use crate::routes::verdict;
use crate::tuning::HEAD_START;

/// A series whose Hilbert polynomial has the same terms of top degree as that of the graph.
pub(crate) fn series<K: Field>(ideals: &[Ideal<K>], control: &Control) -> Result<HilbertSeries> {
    if ideals.len() == 1 {
        return of_algebra(ideals, control);
    }
    let (own_ideals, own_control) = (ideals.to_vec(), control.clone());
    let whole = move || verdict(of_algebra(&own_ideals, &own_control).map(Some));
    let shortcut = || match of_fibre_product(ideals, control) {
        Ok(None) => Verdict::Withdrawn(Ok(None)),
        series => verdict(series),
    };
    let series = Competition::new(control, Meter::Time)
        .rival("graph of all ideals", Share::equal(), whole)
        .run("fibre product of graphs", Share::equal().with_head_start(HEAD_START), shortcut)?;
    // Without a series, the shortcut does not apply and the other route has met a limit.
    series.ok_or(GroebnerError::TooLarge("the graph of the ideals").into())
}

fn of_algebra<K: Field>(ideals: &[Ideal<K>], control: &Control) -> Result<HilbertSeries> {
    let rees = multi_rees_with(ideals, &control.into())?;
    let with_order =
        |powers: &Vec<i64>| [&[powers.iter().all(Zero::is_zero).into()], &powers[..]].concat();
    let grading = Grading::new(Vec::from_iter(rees.grading().degrees().iter().map(with_order)))?;
    Ok(HilbertSeries::of_monomial_ideal_with(&rees.any_initial_ideal(control)?, &grading, control)?)
}

/// `None` if too much lies over the common zeros of two ideals, even with the syzygies of their
/// product as further equations.
fn of_fibre_product<K: Field>(
    ideals: &[Ideal<K>],
    control: &Control,
) -> Result<Option<HilbertSeries>> {
    let mut product = FibreProduct::new(ideals, control)?;
    let pairs = Vec::from_iter((0..ideals.len()).flat_map(|j| (0..j).map(move |i| [i, j])));
    let mut joined = Vec::new();
    loop {
        let series = product.series_over(&[], control)?;
        let (dimension, mut too_large) = (series.polynomial()?.degree(), Vec::new());
        for pair in &pairs {
            if product.series_over(pair, control)?.polynomial()?.degree() >= dimension {
                too_large.push(*pair);
            }
        }
        if too_large.is_empty() {
            return Ok(Some(series));
        } else if too_large.iter().any(|pair| joined.contains(pair)) {
            return Ok(None);
        }
        too_large.iter().try_for_each(|&pair| product.join(pair, control))?;
        joined.extend(too_large);
    }
}

struct FibreProduct<'a, K: Field> {
    ideals: &'a [Ideal<K>],
    /// The variables of R and then the T's. With the T's first, bases are as large as the graph's.
    ring: PolyRing<K>,
    /// For each ideal, the positions of its T's.
    blocks: Vec<Range<usize>>,
    equations: Vec<Polynomial<K>>,
}

impl<'a, K: Field> FibreProduct<'a, K> {
    fn new(ideals: &'a [Ideal<K>], control: &Control) -> Result<Self> {
        let base = ideals[0].ambient();
        let n = base.variable_count();
        let (mut blocks, mut end) = (Vec::new(), n);
        for count in ideals.iter().map(|ideal| ideal.generators().len()) {
            blocks.push(end..end + count);
            end += count;
        }
        let t_names = base.fresh_names((n..end).map(|position| format!("T{position}")));
        let ring =
            PolyRing::new(base.coefficient_ring().clone(), base.names().iter().chain(&t_names))?;
        let mut equations = Vec::new();
        for (ideal, block) in ideals.iter().zip(&blocks) {
            let rees = multi_rees_with(std::slice::from_ref(ideal), &control.into())?;
            let positions = Vec::from_iter(block.clone().chain(0..n));
            for f in rees.ideal().lift().generators() {
                equations.push(f.rename(&ring, &positions)?);
            }
        }
        Ok(Self { ideals, ring, blocks, equations })
    }

    /// Adds the graph's equations that are linear in the T's of both ideals.
    fn join(&mut self, [i, j]: [usize; 2], control: &Control) -> Result<()> {
        let variables = self.ring.variables();
        let with_ts =
            |k: usize| self.ideals[k].generators().iter().zip(&variables[self.blocks[k].clone()]);
        let (mut products, mut monomials) = (Vec::new(), Vec::new());
        for (f, s) in with_ts(i) {
            for (g, t) in with_ts(j) {
                products.push(f.checked_mul_with(g, control)?);
                monomials.push(s * t);
            }
        }
        let syzygies = self.ideals[i].ring().ideal(products)?.syzygies_with(&control.into())?;
        for row in syzygies.rows() {
            let terms = row.iter().zip(&monomials);
            let terms =
                terms.map(|(entry, monomial)| entry.to_ring(&self.ring)?.checked_mul(monomial));
            self.equations.push(self.ring.sum(terms.collect::<Result<Vec<_>, _>>()?)?);
        }
        Ok(())
    }

    /// The series of the part over the common zeros of the ideals at these positions.
    fn series_over(&self, positions: &[usize], control: &Control) -> Result<HilbertSeries> {
        let mut equations = self.equations.clone();
        for f in positions.iter().flat_map(|&i| self.ideals[i].generators()) {
            equations.push(f.to_ring(&self.ring)?);
        }
        let sizes = [self.blocks[0].start].into_iter().chain(self.blocks.iter().map(Range::len));
        let grading = Grading::blocks(&Vec::from_iter(sizes));
        Ok(hilbert_series_with(&self.ring.ideal(equations)?, &grading, &control.into())?)
    }
}
