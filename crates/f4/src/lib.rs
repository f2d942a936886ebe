//! Faugère's F4 ("A new efficient algorithm for computing Gröbner bases").
//!
//! Each round takes the critical pairs of least degree, collects every multiple of the basis that
//! their reduction can need into a matrix, and eliminates. This module handles the monomials;
//! coefficients are the business of [`crate::elimination`].

mod basis;
pub(crate) mod columns;
mod finish;
mod hilbert_driven;
mod job;
mod lists;
mod matrix;
mod pairs;
mod run;
mod symbolic;
mod trace;

pub(crate) use basis::{Leads, Shape};
pub(crate) use finish::{Outcome, normal_forms, wanted_elements};
pub(crate) use job::{Goal, Job, Primes, Stop};
pub(crate) use matrix::{Matrix, NewRow, Row};
pub(crate) use run::run;
pub(crate) use symbolic::{Builder, FreeColumns};
pub(crate) use trace::Trace;
