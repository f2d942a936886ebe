//! The lines that an exact and a numerical dual space at a point both print.

pub(crate) fn describe(
    f: &mut std::fmt::Formatter<'_>,
    hilbert_function: &[usize],
    directional: &[usize],
) -> std::fmt::Result {
    writeln!(f, "multiplicity:     {}", hilbert_function.iter().sum::<usize>())?;
    writeln!(f, "nil-index:        {}", hilbert_function.len() - 1)?;
    writeln!(f, "breadth:          {}", hilbert_function.get(1).unwrap_or(&0))?;
    writeln!(f, "Hilbert function: {hilbert_function:?}")?;
    write!(f, "directional:      {directional:?}")
}
