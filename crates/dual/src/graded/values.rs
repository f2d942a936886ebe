//! The values of functionals on all entries of a layer, from those on its candidates.

use multirees_rings::{Control, Field};

use crate::Result;
use crate::echelon::Paired;
use crate::layer::{Layer, Multiple};
use crate::row::{Accumulator, Budget, Row, Units};
use crate::tuning::SHARE;

pub(super) struct Values<'a, K: Field> {
    layer: &'a Layer,
    pub(super) rows: Vec<Row<K::Element>>,
    /// For each variable, its products that are standard.
    units: Vec<Units>,
}

impl<'a, K: Field> Values<'a, K> {
    /// `form` gives the normal forms in the layers below.
    pub(super) fn new<'f>(
        field: &K,
        layer: &'a Layer,
        paired: Paired<K::Element>,
        form: impl Fn(Multiple) -> &'f Row<K::Element> + Sync,
        control: &Control,
    ) -> Result<Self> {
        let (count, width) = (layer.monomials.len(), paired.standard.len());
        let (mut rows, mut unit) = (vec![Row::ZERO; count], vec![None; count]);
        paired.standard.iter().enumerate().for_each(|(i, &j)| unit[layer.candidates[j]] = Some(i));
        layer.candidates.iter().zip(paired.values).for_each(|(&entry, row)| rows[entry] = row);
        let units = |products: &Vec<u32>| Units::new(products.iter().map(|&e| unit[e as usize]));
        let mut values = Self { layer, rows, units: layer.products.iter().map(units).collect() };
        let (mut sum, mut budget) = (Accumulator::new(field, width), Budget::default());
        let stages = if width == 0 { Vec::new() } else { layer.stages() };
        // The budget is checked between runs of a stage.
        for run in stages.iter().flat_map(|stage| stage.chunks(SHARE * SHARE * control.threads())) {
            let derive = |sum: &mut Accumulator<'_, K>, share: &[(usize, Multiple)]| {
                let row = |&(_, origin): &(usize, Multiple)| {
                    control.check()?;
                    values.add(sum, form(origin), origin.variable, false);
                    Ok(sum.take())
                };
                share.iter().map(row).collect::<Result<Vec<_>>>()
            };
            let shares = if run.len() <= SHARE || control.idle_threads() == 0 {
                vec![derive(&mut sum, run)]
            } else {
                let derive = |share| derive(&mut Accumulator::new(field, width), share);
                control.map(run.chunks(SHARE).collect(), derive)
            };
            let rows = shares.into_iter().collect::<Result<Vec<_>>>()?;
            for (&(entry, _), row) in run.iter().zip(rows.into_iter().flatten()) {
                budget.spend(row.bytes())?;
                values.rows[entry] = row;
            }
        }
        Ok(values)
    }

    /// Adds the values on a variable times a normal form of the degree below.
    pub(super) fn add(
        &self,
        sum: &mut Accumulator<'_, K>,
        form: &Row<K::Element>,
        variable: usize,
        subtract: bool,
    ) {
        let products = &self.layer.products[variable];
        sum.add_with_units(form, subtract, &self.units[variable], |j| {
            &self.rows[products[j] as usize]
        });
    }
}
