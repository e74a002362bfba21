//! The report workbook.

mod chart;
mod formats;
mod lines;
mod page;
mod protocol;
mod sheet;
#[cfg(test)]
mod tests;

use super::{
    WriteError, assess,
    sheets::{about, areas, pollutants, shares, sources, warnings},
    shown::{harmless, shortened},
    site,
    table::Table,
};
use crate::Calculation;
use formats::Formats;
use rust_xlsxwriter::{DocProperties, ExcelDateTime, Workbook};
use std::{
    fs::File,
    io::{BufWriter, Write},
    panic::{AssertUnwindSafe, catch_unwind},
};

/// Excel's limit.
const ROWS_PER_SHEET: u32 = 1_048_576;

/// Writes a site's report, with or without the sheet `Расчёт`.
pub(crate) fn write(calculation: &Calculation, protocol: bool, out: &mut File) -> Result<(), WriteError> {
    write_report(calculation, protocol.then_some(ROWS_PER_SHEET), out)
}

/// Writes any tables as a workbook. `subject` heads every printed page.
pub(crate) fn write_tables<'a>(
    subject: &str,
    tables: impl IntoIterator<Item = Table<'a>>,
    out: &mut File,
) -> Result<(), WriteError> {
    Book::write(subject, out, |book| book.add_tables(tables))
}

/// `protocol` is the number of rows after which `Расчёт` goes on in another sheet.
fn write_report(calculation: &Calculation, protocol: Option<u32>, out: impl Write + Send) -> Result<(), WriteError> {
    Book::write(&calculation.facility.name, out, |book| {
        let emissions = [sources::table, pollutants::table, shares::table, areas::table];
        book.add_tables(emissions.into_iter().filter_map(|table| table(calculation)))?;
        book.add_tables(assess::tables(calculation).into_iter().chain(site::tables(calculation)))?;
        if let Some(rows_per_sheet) = protocol {
            protocol::add(book, calculation, rows_per_sheet)?;
        }
        book.add_tables([warnings::table(calculation), about::table(calculation)])
    })
}

/// A workbook that is being filled.
struct Book {
    workbook: Workbook,
    formats: Formats,
    subject: String,
}

impl Book {
    fn write(
        subject: &str,
        out: impl Write + Send,
        fill: impl FnOnce(&mut Self) -> Result<(), WriteError>,
    ) -> Result<(), WriteError> {
        // A streamed sheet panics when its temporary file cannot be written.
        let attempt = AssertUnwindSafe(|| {
            let mut book = Self::new(subject)?;
            fill(&mut book)?;
            let mut out = BufWriter::with_capacity(1 << 16, out);
            book.workbook.save_to_writer(&mut out)?;
            Ok(out.flush()?)
        });
        catch_unwind(attempt).unwrap_or_else(|panic| Err(WriteError::from_panic(&*panic)))
    }

    fn new(subject: &str) -> Result<Self, WriteError> {
        let subject = shortened(&harmless(subject), 100).replace('\n', " ");
        // A fixed time, so that equal inputs give equal bytes.
        let created = ExcelDateTime::from_ymd(2000, 1, 1)?;
        let properties = DocProperties::new().set_title(&subject).set_author("vybros").set_creation_datetime(&created);
        let mut workbook = Workbook::new();
        workbook.set_default_format(&formats::font(), page::ROW_PIXELS, 64)?;
        workbook.set_properties(&properties).set_zip_compression_level(3).set_tab_ratio(85);
        Ok(Self { workbook, formats: Formats::default(), subject })
    }

    fn add_tables<'a>(&mut self, tables: impl IntoIterator<Item = Table<'a>>) -> Result<(), WriteError> {
        Ok(Table::by_sheet(tables).into_iter().try_for_each(|tables| sheet::add(self, tables))?)
    }
}
