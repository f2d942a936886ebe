//! The frame: the leading terms of all maps in Schreyer's resolution, which need no coefficients.
//!
//! Level 0 has the generators of the module, and level 1 the Gröbner basis of its relations. If the
//! images of the generators e₁, e₂, ... of a level lead with m₁, m₂, ... in one component, then the next
//! level has a generator that leads with q eᵢ for each minimal generator q of (m₁, ..., mᵢ₋₁) : mᵢ.
//! It is called a child of eᵢ.

use std::ops::Range;

use hashbrown::HashMap;
use multirees_rings::{Control, checkpoint};

use super::packing::Packing;
use crate::error::{Result, too_large};

/// The words for the leading terms of one level: 1 GB.
const MOST_WORDS: usize = 1 << 27;

#[derive(Clone, PartialEq, Eq, Hash)]
pub(crate) struct Degree {
    /// Positive on the variables.
    pub(crate) weight: i64,
    /// In the grading that the answer is to have.
    pub(crate) given: Vec<i64>,
    /// A hash of the degree in the finest grading of the input. A collision only merges two matrices.
    pub(crate) finest: u64,
}

#[derive(Default)]
pub(crate) struct Level {
    /// The leading term of each image: a packed monomial, and then its component.
    pub(super) leads: Vec<u64>,
    /// Positions in the list of degrees.
    pub(super) degrees: Vec<u32>,
    /// Where the children of each generator start, and at last where they end.
    first_child: Vec<u32>,
}

impl Level {
    pub(crate) fn len(&self) -> usize {
        self.degrees.len()
    }

    /// For a generator that is not in the last level.
    pub(super) fn children(&self, i: usize) -> Range<usize> {
        self.first_child[i] as usize..self.first_child[i + 1] as usize
    }
}

pub(crate) struct Frame {
    pub(super) packing: Packing,
    pub(crate) levels: Vec<Level>,
    /// The minimal resolution ends here at the latest, and the frame stops one level later.
    pub(crate) longest: usize,
    pub(super) degrees: Vec<Degree>,
    positions: HashMap<Degree, u32>,
    variables: Vec<Degree>,
}

impl Frame {
    /// `leads` are those of a minimal Gröbner basis. Also returns, for each generator of level 1,
    /// its position among them.
    pub(super) fn new(
        packing: Packing,
        variables: Vec<Degree>,
        generators: Vec<Degree>,
        leads: &[(usize, &[u32])],
        longest: usize,
        control: &Control,
    ) -> Result<(Self, Vec<usize>)> {
        let (levels, degrees, positions) = (Vec::new(), Vec::new(), HashMap::new());
        let mut frame = Self { packing, levels, longest, degrees, positions, variables };
        let degrees = generators.into_iter().map(|degree| frame.intern(degree)).collect();
        frame.levels.push(Level { degrees, ..Level::default() });

        let mut by_component = vec![(Vec::new(), Vec::new()); frame.levels[0].len()];
        for (i, (component, exponents)) in leads.iter().enumerate() {
            frame.packing.pack(exponents, &mut by_component[*component].0);
            by_component[*component].1.push(i);
        }
        let (mut next, mut sources) = (Level::default(), Vec::new());
        for (monomials, positions) in by_component {
            sources.extend(
                frame.add_children(&monomials, &mut next).into_iter().map(|k| positions[k]),
            );
        }
        while next.len() > 0 {
            frame.push(next);
            next = Level::default();
            if frame.levels.len() <= longest + 1 {
                frame.add_all_children(&mut next, control)?;
            }
        }
        frame.close(0);
        Ok((frame, sources))
    }

    fn intern(&mut self, degree: Degree) -> u32 {
        *self.positions.entry(degree).or_insert_with_key(|degree| {
            self.degrees.push(degree.clone());
            self.degrees.len() as u32 - 1
        })
    }

    pub(crate) fn degree(&self, position: usize, i: usize) -> &Degree {
        &self.degrees[self.levels[position].degrees[i] as usize]
    }

    /// The monomial, and then the component.
    #[inline]
    pub(super) fn lead(&self, position: usize, i: usize) -> &[u64] {
        let length = self.packing.words + 1;
        &self.levels[position].leads[i * length..][..length]
    }

    /// Ends the lists of children of the last level.
    fn close(&mut self, end: usize) {
        let last = self.levels.last_mut().expect("there is level 0");
        last.first_child.resize(last.len() + 1, end as u32);
    }

    fn push(&mut self, next: Level) {
        self.close(next.len());
        self.levels.push(next);
    }

    /// Gives the next generator of the last level children with these monomials, and returns the
    /// order in which they were taken. It is the one that makes the frame of a stable ideal minimal.
    fn add_children(&mut self, monomials: &[u64], next: &mut Level) -> Vec<usize> {
        let position = self.levels.len() - 1;
        let parent = self.levels[position].first_child.len();
        self.levels[position].first_child.push(next.len() as u32);
        let mut children = Vec::new();
        for (k, monomial) in monomials.chunks_exact(self.packing.words).enumerate() {
            checkpoint(self.variables.len());
            let mut degree = self.degree(position, parent).clone();
            let exponents = self.packing.exponents(monomial);
            for (variable, e) in self.variables.iter().zip(exponents).filter(|(_, e)| *e > 0) {
                degree.weight += variable.weight * i64::from(e);
                degree
                    .given
                    .iter_mut()
                    .zip(&variable.given)
                    .for_each(|(a, b)| *a += b * i64::from(e));
                degree.finest = degree.finest.wrapping_add(variable.finest.wrapping_mul(e.into()));
            }
            children.push((degree.weight, monomial, self.intern(degree), k));
        }
        children.sort_unstable();
        for &(_, monomial, degree, _) in &children {
            next.leads.extend_from_slice(monomial);
            next.leads.push(parent as u64);
            next.degrees.push(degree);
        }
        children.into_iter().map(|(.., k)| k).collect()
    }

    fn add_all_children(&mut self, next: &mut Level, control: &Control) -> Result<()> {
        let (position, words) = (self.levels.len() - 1, self.packing.words);
        let (mut colon, mut minimal) = (vec![0; words], Vec::new());
        for i in 0..self.levels[position].len() {
            let (packing, lead) = (&self.packing, self.lead(position, i));
            minimal.clear();
            for j in self.levels[position - 1].children(lead[words] as usize).start..i {
                checkpoint(1 + minimal.len());
                packing.colon(self.lead(position, j), lead, &mut colon);
                if minimal.chunks_exact(words).any(|known| packing.divides(known, &colon)) {
                    continue;
                }
                for start in (0..minimal.len()).step_by(words).rev() {
                    if packing.divides(&colon, &minimal[start..start + words]) {
                        minimal.drain(start..start + words);
                    }
                }
                minimal.extend_from_slice(&colon);
            }
            self.add_children(&minimal, next);
            if next.leads.len() > MOST_WORDS {
                return Err(too_large("the resolution"));
            }
        }
        Ok(control.check()?)
    }
}
