//! The matrix of one round: which multiples of which polynomials it has, and in which columns.

mod lists;
mod storage;
mod symbolic;
mod touched;

pub(crate) use storage::{Coefficients, Matrix, NewRow, Row, record_matrix};
pub(crate) use symbolic::{Builder, FreeColumns};
pub(crate) use touched::Touched;
