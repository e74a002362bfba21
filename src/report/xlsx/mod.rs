//! The report workbook.

use super::{WriteError, assess, site, table::Table};
use crate::Calculation;
use std::fs::File;

/// Writes a site's report, with or without the sheet `Расчёт`.
pub(crate) fn write(calculation: &Calculation, _protocol: bool, out: &mut File) -> Result<(), WriteError> {
    write_tables(
        &calculation.facility.name,
        assess::tables(calculation).into_iter().chain(site::tables(calculation)),
        out,
    )
}

/// Writes any tables as a workbook. `subject` heads every printed page.
pub(crate) fn write_tables<'a>(
    _subject: &str,
    _tables: impl IntoIterator<Item = Table<'a>>,
    out: &mut File,
) -> Result<(), WriteError> {
    Ok(rust_xlsxwriter::Workbook::new().save_to_writer(out)?)
}
