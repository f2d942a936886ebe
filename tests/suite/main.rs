//! Tests that cross the layers. They form one program, so that the generic code is compiled once.

mod bases;
mod binomials;
mod classes;
mod components;
mod conformance;
mod control;
mod dual;
mod expressions;
mod formats;
mod fuzz;
mod graded_dual;
mod hilbert;
mod layering;
mod local;
mod modules;
mod multiplicities;
mod numerical;
mod operations;
mod own_field;
mod parameters;
mod polytopes;
mod principal_ideal_rings;
mod random;
mod rees;
mod sequences;
mod stored;
