//! A proof that the leads below a ceiling are all the leads, for zeros that are not isolated.
//!
//! Under a ceiling N every pair reduces to an element of I ∩ mᴺ. To reduce that to zero by Mora's normal
//! form can take for ever, and is not needed. Give (a₁, ..., aᵣ) the least order of a product aᵢ fᵢ with
//! a generator, and let k exceed the degrees of the pairs and the orders of the generators. If each
//! element of I ∩ mᴺ is a combination of order at least k, Buchberger's criterion holds.
//!
//! That is so if each combination of order below k with a value in mᴺ has the lead of a true syzygy: to
//! subtract it raises the order and keeps the value. The leads of both kinds come from runs under the
//! ceiling. By the lemma of Artin and Rees they agree once N is large and enough syzygies are known. Those
//! are taken from the first rounds of a global basis, which need not be finished. Only their terms up to the
//! order of those leads matter, so that run drops the others, which are nearly all.

use multirees_f4::{Engine, Goal, Pause, Settings};
use multirees_poly::{MonomialIdeal, MonomialOrder, PolyError, PolyRing, Polynomial};
use multirees_rings::{Field, checkpoint};

use super::system::LocalSystem;
use crate::GroebnerError;
use crate::tuning::SYZYGY_PARTS;

type Result<T> = std::result::Result<T, GroebnerError>;

/// The search for syzygies of the generators of one system.
pub(super) struct Syzygies<'a, K: Field> {
    system: &'a LocalSystem<K>,
    /// The variables, one that homogenises, a tag uᵢ for each generator, and a tag e for the value.
    ring: PolyRing<K>,
    /// The fᵢ e + uᵢ.
    graph: Vec<Polynomial<K>>,
    /// Those of Koszul, which are all for a complete intersection. Each is linear in the uᵢ.
    koszul: Vec<Polynomial<K>>,
    search: Option<Search<K>>,
}

/// The syzygies so far, without their terms above one order.
struct Search<K: Field> {
    /// The run that finds them.
    global: Engine<K>,
    /// Their standard basis.
    local: Engine<K>,
    highest: u64,
    count: usize,
}

fn narrow(weight: u64) -> Result<u32> {
    Ok(weight.try_into().or(Err(PolyError::DegreeOverflow))?)
}

/// A degree above those of the pairs that Buchberger's criterion needs, and above those of the generators'
/// leads.
pub(super) fn above_pairs<K: Field>(system: &LocalSystem<K>, leads: &MonomialIdeal) -> Result<u64> {
    let (order, leads) = (&system.order, leads.generators());
    let orders = system.generators.iter().map(|f| order.degree(order.lead(f).0));
    let mut highest = orders.max().unwrap_or(0);
    for (j, lead) in leads.iter().enumerate() {
        checkpoint(j * lead.len());
        let earlier = &leads[..j];
        let colon = MonomialIdeal::new(lead.len(), earlier.iter().map(|m| m.colon(lead)))?;
        // A multiplier that is itself an earlier lead belongs to a coprime pair.
        for multiplier in colon.generators().iter().filter(|m| !earlier.contains(m)) {
            highest = highest.max(order.degree(lead).saturating_add(order.degree(multiplier)));
        }
    }
    Ok(highest.saturating_add(1))
}

impl<'a, K: Field> Syzygies<'a, K> {
    pub(super) fn new(system: &'a LocalSystem<K>) -> Result<Self> {
        let (source, count) = (&system.ring, system.generators.len());
        let names = source.fresh_names((0..count + 2).map(|i| format!("u{i}")));
        let ring =
            PolyRing::new(source.coefficient_ring().clone(), source.names().iter().chain(&names))?;
        let tags = ring.variables().split_off(source.variable_count() + 1);
        let generators = crate::variables::move_all(&system.generators, &ring)?;
        let (mut graph, mut koszul) = (Vec::new(), Vec::new());
        for (j, g) in generators.iter().enumerate() {
            graph.push(g.checked_mul(&tags[count])? + &tags[j]);
            for (i, f) in generators[..j].iter().enumerate() {
                checkpoint(f.term_count() + g.term_count());
                koszul.push(f.checked_mul(&tags[j])? - g.checked_mul(&tags[i])?);
            }
        }
        Ok(Self { system, ring, graph, koszul, search: None })
    }

    fn tags(&self) -> Vec<usize> {
        (self.system.ring.variable_count() + 1..self.ring.variable_count()).collect()
    }

    /// The weights of all variables, with `of_tag` for the tag of each generator.
    fn weights(&self, of_tag: impl Fn(&Polynomial<K>) -> u64) -> Result<Vec<u32>> {
        let mut weights = [&self.system.order.weights[..], &[1]].concat();
        for f in self.system.generators.iter() {
            weights.push(narrow(of_tag(f).saturating_add(1))?);
        }
        weights.push(1);
        Ok(weights)
    }

    fn is_value(&self) -> Vec<i64> {
        let count = self.ring.variable_count();
        (0..count).map(|i| i64::from(i == count - 1)).collect()
    }

    /// A global run on the homogenised graph, which drops combinations from the order `below` on.
    fn start_search(&self, below: u64) -> Result<Engine<K>> {
        let LocalSystem { order, control, .. } = self.system;
        let (h, e) = (self.system.ring.variable_count(), self.ring.variable_count() - 1);
        let weights =
            self.weights(|f| f.monomials().map(|m| order.degree(m)).max().unwrap_or(0))?;
        let degree = weights.iter().map(|&weight| weight.into()).collect();
        let by_h = (0..=e).map(|i| -i64::from(i == h)).collect();
        let rows = [degree, self.is_value(), by_h];
        let ring =
            self.ring.with_order(MonomialOrder::refined(rows, MonomialOrder::reverse_lex()))?;
        let mut forms = Vec::new();
        for row in &self.graph {
            forms.push(row.to_ring(&ring)?.homogenize_weighted(h, &weights)?);
        }
        let mut settings = Settings::graded_as(&ring, &forms);
        (settings.weights, settings.eliminate, settings.linear_in) =
            (weights, vec![e], self.tags());
        // The tags are so heavy that no value is dropped.
        let heavy = u64::from(u32::MAX / 2);
        let mut orders = self.weights(|f| heavy + order.degree(order.lead(f).0) - 1)?;
        (orders[h], orders[e]) = (0, 0);
        settings.negligible = Some((orders, heavy + below));
        let mut engine = Engine::new(&ring, settings, control.random(&forms));
        engine.add_generators(&forms);
        Ok(engine)
    }

    /// A run in the local order that cuts values off at `ceiling`, and combinations at `order`.
    fn local_run(&self, rows: &[Polynomial<K>], order: u64, ceiling: u64) -> Result<Engine<K>> {
        let system = self.system;
        let weights =
            self.weights(|f| system.order.degree(system.order.lead(f).0) + (ceiling - order))?;
        let lowest = weights.iter().map(|&weight| -i64::from(weight)).collect();
        let local = MonomialOrder::refined([lowest, self.is_value()], MonomialOrder::reverse_lex());
        let mut settings = Settings::new(&self.ring)
            .in_local_order(&local, &weights)
            .with_ceiling(Some(ceiling + 1));
        (settings.goal, settings.linear_in) = (Goal::LeadingMonomials, self.tags());
        let mut engine = Engine::new(&self.ring, settings, system.control.random(rows));
        engine.add_generators(rows);
        engine.advance(Pause::Never, &system.control)?;
        Ok(engine)
    }

    /// The order of a monomial times the tag of a generator.
    fn order_of(&self, combination: &[u32]) -> u64 {
        let LocalSystem { order, generators, ring, .. } = self.system;
        let mut tagged = generators.iter().zip(&combination[ring.variable_count() + 1..]);
        let (f, _) = tagged.find(|(_, exponent)| **exponent > 0).expect("it has a tag");
        order.degree(combination) + order.degree(order.lead(f).0)
    }

    /// Whether the leads below `ceiling` are all. `order` is [above their pairs](above_pairs), and below
    /// the ceiling. `spent` is the matrix entries that it took to find them.
    pub(super) fn prove(&mut self, order: u64, ceiling: u64, spent: usize) -> Result<bool> {
        let (control, h) = (&self.system.control, self.system.ring.variable_count());
        let of_graph = self.local_run(&self.graph, order, ceiling)?;
        let allowed = spent.saturating_add(of_graph.entries()).saturating_mul(SYZYGY_PARTS);
        let mut wanted = of_graph.leading_ideal().generators().to_vec();
        let of_koszul = self.local_run(&self.koszul, order, order)?.leading_ideal();
        wanted.retain(|lead| lead.last() == Some(&0) && !of_koszul.contains(lead));
        let Some(highest) = wanted.iter().map(|lead| self.order_of(lead)).max() else {
            return Ok(true);
        };
        let mut search = match self.search.take() {
            Some(search) if search.highest == highest => search,
            _ => Search {
                global: self.start_search(highest + 1)?,
                local: self.local_run(&self.koszul, highest + 1, highest + 1)?,
                highest,
                count: 0,
            },
        };
        let mut is_over = false;
        loop {
            let found = search.local.leading_ideal();
            if wanted.iter().all(|lead| found.contains(lead)) {
                return Ok(true);
            } else if is_over || search.global.entries() > allowed {
                self.search = Some(search);
                return Ok(false);
            }
            is_over = search.global.advance(Pause::AfterEntries(0), control)?;
            // The run is homogeneous, so its basis only grows at the end.
            for syzygy in search.global.contraction(control)?.iter().skip(search.count) {
                search.local.add_generators(&[syzygy.dehomogenize(h)?.to_ring(&self.ring)?]);
                search.count += 1;
            }
            search.local.advance(Pause::Never, control)?;
        }
    }
}
