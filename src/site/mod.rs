//! A site's calculations that are not emissions: waste, water, ventilation, lighting, earthing and noise.

use crate::{diagnostic::Diagnostic, formula::Trace, inventory::Inventory, schema::Sheet, workbook::Workbook};

pub(crate) fn sheets() -> impl Iterator<Item = &'static Sheet> {
    std::iter::empty()
}

#[derive(Debug, serde::Serialize)]
pub(crate) struct Services {}

impl Services {
    pub fn compute(_: &Workbook, _: &Inventory, _: &mut Vec<Diagnostic>) -> Self {
        Self {}
    }

    pub fn is_empty(&self) -> bool {
        true
    }

    pub fn protocol<'a>(&'a self, _: &'a Workbook, _: &'a Inventory) -> impl Iterator<Item = Trace> + 'a {
        std::iter::empty()
    }
}
