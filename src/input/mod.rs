//! From bytes to records. It knows the sheets' declarations, and no method.

mod bind;
mod grid;

pub(crate) use bind::bind;
pub(crate) use grid::{Grid, Raw};

use crate::{
    diagnostic::Diagnostic,
    schema::{Records, Sheet},
    text::{Message, say},
};
use calamine::Reader;
use sha2::{Digest, Sha256};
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

/// Reads a workbook. The error says why the file as a whole cannot be read.
pub(crate) fn read(path: &Path, sheets: &[&'static Sheet]) -> Result<Input, Message> {
    let unreadable = |error: &dyn std::fmt::Display| say!("Файл не читается: {error}", "Cannot read the file: {error}");
    let bytes = std::fs::read(path).map_err(|error| unreadable(&error))?;
    let mut book = calamine::open_workbook_auto_from_rs(std::io::Cursor::new(&bytes)).map_err(|e| unreadable(&e))?;
    let grids = book.worksheets().into_iter().map(|(name, range)| {
        let raw = |data: &calamine::Data| match data {
            calamine::Data::Float(number) => Raw::Number(*number),
            other => Raw::Text(other.to_string()),
        };
        Grid::from_rows(&name, range.rows().map(|row| row.iter().map(raw).collect()).collect())
    });
    let (records, diagnostics) = bind(grids, sheets);
    let name = path.file_name().unwrap_or_default().to_string_lossy().into_owned();
    let sha256 = Sha256::digest(&bytes).iter().map(|byte| format!("{byte:02x}")).collect();
    Ok(Input { name, sha256, records, diagnostics })
}
