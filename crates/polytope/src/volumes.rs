//! Volumes, by descent through the faces of the pulling triangulation.
//!
//! Two iterated pyramids over one face have proportional determinants, simplex by simplex. So when a
//! face is met again, its first simplex gives the factor for all, and the work follows the number of
//! faces rather than of simplices. Bruns and Ichim descend in the face lattice to the same end.

use multirees_rings::{BigRational, Control, Rationals, Ring};

use crate::PolytopeError;
use crate::hull::Hull;
use crate::integer::{Int, divided};
use crate::tasks;
use crate::triangulation::{MovingSimplex, Pulling};
use crate::tuning::FACETS_FOR_THREADS;

/// Sums over the simplices of a triangulation.
#[derive(Clone, Debug, Default)]
pub(crate) struct Size {
    pub(crate) simplices: Int,
    pub(crate) determinants: Int,
    /// Of each determinant divided by the heights of its generators. `None` if all heights are 1.
    weighted: Option<Box<BigRational>>,
}

impl Size {
    /// The normalised volume of the section at height 1.
    pub(crate) fn volume(&self) -> BigRational {
        self.weighted
            .as_deref()
            .cloned()
            .unwrap_or_else(|| BigRational::from_integer(self.determinants.clone().into()))
    }

    fn add(&mut self, other: &Self) {
        if self.weighted.is_some() || other.weighted.is_some() {
            self.weighted = Some(Box::new(Rationals.add(&self.volume(), &other.volume())));
        }
        self.simplices += &other.simplices;
        self.determinants += &other.determinants;
    }

    /// Accounts for a generator of every simplex. Heights below 1 are those of cones that have no
    /// bounded section, of which only determinants are asked.
    fn weigh(&mut self, height: &Int) {
        if *height > Int::ONE {
            self.weighted =
                Some(Box::new(Rationals.mul(&self.volume(), &ratio(&Int::ONE, height))));
        }
    }

    /// With every determinant multiplied by `new / old`.
    fn scaled(&self, new: &Int, old: &Int) -> Self {
        Self {
            simplices: self.simplices.clone(),
            determinants: divided(&(&self.determinants * new), old),
            weighted: self
                .weighted
                .as_ref()
                .map(|volume| Box::new(Rationals.mul(volume, &ratio(new, old)))),
        }
    }
}

fn ratio(a: &Int, b: &Int) -> BigRational {
    Rationals.fraction(a.clone(), b.clone()).expect("the denominator is positive")
}

pub(crate) struct Volumes<'a> {
    hull: &'a Hull,
    pulling: Pulling<'a>,
    simplex: MovingSimplex<'a>,
    /// For each face that has been measured, its size then, and the determinant of its first simplex.
    known: Vec<Option<(Size, Int)>>,
}

impl<'a> Volumes<'a> {
    pub(crate) fn new(hull: &'a Hull) -> Self {
        Self {
            hull,
            pulling: Pulling::new(hull),
            simplex: MovingSimplex::new(hull),
            known: Vec::new(),
        }
    }

    /// The size of the pyramid from a generator over a facet that misses it.
    pub(crate) fn of_pyramid(&mut self, apex: u32, facet: usize) -> Result<Size, PolytopeError> {
        let mut descent = Descent {
            hull: self.hull,
            simplex: &mut self.simplex,
            known: &mut self.known,
            chain: vec![apex],
        };
        let mut size = if self.hull.is_simplicial(facet) {
            descent.of_simplex(&self.hull.facets[facet].generators)
        } else {
            if self.pulling.make_room() {
                descent.known.clear();
            }
            let root = self.pulling.split_facet(facet)?;
            descent.known.resize(self.pulling.splits.len(), None);
            descent.of_face(&self.pulling, root).0
        };
        size.weigh(&self.hull.generators[apex as usize][0]);
        Ok(size)
    }
}

struct Descent<'a, 'b> {
    hull: &'a Hull,
    simplex: &'b mut MovingSimplex<'a>,
    known: &'b mut Vec<Option<(Size, Int)>>,
    /// The apexes above the face in hand. Sizes count their determinants but not their heights.
    chain: Vec<u32>,
}

impl Descent<'_, '_> {
    fn determinant(&mut self, generators: &[u32]) -> Int {
        self.chain.extend_from_slice(generators);
        let determinant = self.simplex.move_to(&self.chain).clone();
        self.chain.truncate(self.chain.len() - generators.len());
        determinant
    }

    fn of_simplex(&mut self, generators: &[u32]) -> Size {
        let mut size = Size {
            simplices: Int::ONE,
            determinants: self.determinant(generators),
            weighted: None,
        };
        size.weigh(
            &generators
                .iter()
                .fold(Int::ONE, |product, &g| &product * &self.hull.generators[g as usize][0]),
        );
        size
    }

    /// The size, and the determinant of the first simplex.
    fn of_face(&mut self, pulling: &Pulling<'_>, face: u32) -> (Size, Int) {
        let (depth, mut split) = (self.chain.len(), &pulling.splits[face as usize]);
        self.chain.push(split.apex);
        if self.known[face as usize].is_some() {
            let first = loop {
                if let Some(simplex) = split.simplices().next() {
                    break self.determinant(simplex);
                }
                split = &pulling.splits[split.faces[0] as usize];
                self.chain.push(split.apex);
            };
            self.chain.truncate(depth);
            let (size, old) = self.known[face as usize].as_ref().expect("it is known");
            return (size.scaled(&first, old), first);
        }
        let (mut size, mut first) = (Size::default(), None);
        for simplex in split.simplices() {
            let part = self.of_simplex(simplex);
            size.add(&part);
            first.get_or_insert(part.determinants);
        }
        for &side in &split.faces {
            let (part, determinant) = self.of_face(pulling, side);
            size.add(&part);
            first.get_or_insert(determinant);
        }
        self.chain.truncate(depth);
        size.weigh(&self.hull.generators[split.apex as usize][0]);
        let measured = (size, first.expect("some side misses the apex"));
        self.known[face as usize] = Some(measured.clone());
        measured
    }
}

impl Hull {
    /// The size of the whole cone.
    pub(crate) fn size(&self, control: &Control) -> Result<Size, PolytopeError> {
        let (apex, facets) = self.pyramids();
        let threads = control.parallel_if(facets.len() >= FACETS_FOR_THREADS);
        let start = || (Volumes::new(self), Size::default());
        let parts = tasks::share(facets.len(), &threads, start, |(volumes, sum), task| {
            sum.add(&volumes.of_pyramid(apex, facets[task])?);
            Ok(())
        })?;
        let mut total = Size::default();
        parts.iter().for_each(|(_, sum)| total.add(sum));
        Ok(total)
    }
}
