//! From bytes to records. It knows the sheets' declarations, and no method.
//!
//! [`file`] turns a file of any format into [`Grid`]s, [`sheet`] finds the tables in them, and [`cell`] reads
//! each value as its column's type.

mod cell;
mod file;
mod grid;
mod limits;
mod refusal;
mod sheet;
#[cfg(test)]
mod tests;

pub(crate) use file::is_csv;
pub(crate) use grid::{Grid, Raw};
pub(crate) use sheet::bind;

use crate::{
    diagnostic::Diagnostic,
    registry,
    schema::{Records, Sheet},
    text::Message,
};
use std::path::Path;

/// What was read from one file or folder.
pub(crate) struct Input {
    /// The file's name, without its folder.
    pub name: String,
    /// In hexadecimal.
    pub sha256: String,
    pub records: Records,
    pub diagnostics: Vec<Diagnostic>,
}

/// Reads a workbook, a CSV file or a folder of CSV files. The error says why it cannot be read as a whole.
pub(crate) fn read(path: &Path, sheets: &[&'static Sheet]) -> Result<Input, Message> {
    let book = file::load(path, &sheet::Titles::new(sheets)).map_err(|refusal| refusal.message())?;
    let (records, diagnostics) = bind(book.grids, sheets);
    Ok(Input { name: book.name, sha256: book.sha256, records, diagnostics })
}

/// Whether the file is a workbook of results that this program wrote. Only its list of sheets is read.
pub(crate) fn is_own_output(path: &Path) -> bool {
    let sheets: Vec<_> = registry::sheets().collect();
    file::xlsx_sheet_names(path)
        .is_ok_and(|names| sheet::Titles::new(&sheets).are_of_a_report(names.iter().map(String::as_str)))
}
