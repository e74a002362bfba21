//! A workbook that has been read: its rows, and the sheets that the rest of it refers to.

pub(crate) mod materials;
pub(crate) mod substances;

use crate::{
    diagnostic::Diagnostic,
    ids::{Code, SourceNumber},
    reference::pollutants::{Catalog, Country},
    schema::{Layout, Record, Records, Sheet, facility},
    text::{Message, say},
};
use materials::OwnMaterials;
use std::collections::HashMap;

#[derive(Debug)]
pub(crate) struct Workbook {
    pub records: Records,
    /// The sheet `Предприятие`; blank if there is none.
    pub facility: Record,
    pub catalog: Catalog,
    pub materials: OwnMaterials,
    /// The rows of list sheets that name a source, by sheet key and source.
    by_source: HashMap<(&'static str, SourceNumber), Vec<usize>>,
}

impl Workbook {
    pub fn new(records: Records, diagnostics: &mut Vec<Diagnostic>) -> Self {
        let facility = records.of(&facility::SHEET).first().cloned().unwrap_or_else(|| Record::blank(&facility::SHEET));
        let country = facility.choice(&facility::CATALOG).unwrap_or(Country::Belarus);
        let catalog = substances::catalog(country, records.of(&substances::SHEET), diagnostics);
        let materials = OwnMaterials::read(records.of(&materials::SHEET), &catalog, diagnostics);
        let mut by_source: HashMap<_, Vec<usize>> = HashMap::new();
        for sheet in records.sheets().filter(|sheet| sheet.layout == Layout::List) {
            for (index, record) in records.of(sheet).iter().enumerate() {
                if let Some(source) = record.source() {
                    by_source.entry((sheet.key, source)).or_default().push(index);
                }
            }
        }
        Self { records, facility, catalog, materials, by_source }
    }

    /// The rows of a list sheet that name this source.
    pub fn rows_about(&self, source: SourceNumber, sheet: &'static Sheet) -> impl Iterator<Item = &Record> {
        let records = self.records.of(sheet);
        self.by_source.get(&(sheet.key, source)).into_iter().flatten().filter_map(|&index| records.get(index))
    }
}

pub(crate) fn unknown_code(code: Code) -> Message {
    say!(
        "Вещества с кодом {code} нет в перечне. Исправьте код или опишите вещество на листе «Вещества».",
        "The catalogue has no pollutant {code}. Correct the code, or describe the pollutant on the sheet «Вещества»."
    )
}

/// Logs a record's blank required cells, and says whether there were none.
fn is_complete(record: &Record, diagnostics: &mut Vec<Diagnostic>) -> bool {
    let before = diagnostics.len();
    diagnostics.extend(record.lacking().map(|column| record.missing(column, None)));
    diagnostics.len() == before
}
