//! What the emissions mean: ground-level concentrations, the hazard index and the fee.

use crate::{diagnostic::Diagnostic, formula::Trace, inventory::Inventory, schema::Sheet, workbook::Workbook};

pub(crate) static SHEETS: &[&Sheet] = &[];

#[derive(Debug, serde::Serialize)]
pub(crate) struct Assessment {}

impl Assessment {
    pub fn compute(_: &Workbook, _: &Inventory, _: &mut Vec<Diagnostic>) -> Self {
        Self {}
    }

    pub fn protocol<'a>(&'a self, _: &'a Workbook, _: &'a Inventory) -> impl Iterator<Item = Trace> + 'a {
        std::iter::empty()
    }
}
