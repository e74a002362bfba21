//! The tables of the assessment: concentrations, the hazard index and the fee.

use super::table::Table;
use crate::Calculation;

pub(super) fn tables(_: &Calculation) -> Vec<Table<'_>> {
    Vec::new()
}
