//! The tables of a site's calculations that are not emissions.

use super::table::Table;
use crate::Calculation;

pub(super) fn tables(_: &Calculation) -> Vec<Table<'_>> {
    Vec::new()
}
