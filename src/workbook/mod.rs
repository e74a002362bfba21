//! A workbook that has been read: its rows, and the sheets that the rest of it refers to.

pub(crate) mod materials;
pub(crate) mod substances;

use crate::{
    diagnostic::Diagnostic,
    ids::{Code, SourceNumber},
    reference::pollutants::{Catalog, Country},
    schema::{Record, Records, Sheet, facility},
    text::{Message, say},
};
use materials::OwnMaterials;
use std::{
    collections::{HashMap, HashSet},
    sync::OnceLock,
};

/// The positions of a sheet's rows, by the source that they name.
type BySource = HashMap<SourceNumber, Vec<usize>>;

#[derive(Debug)]
pub(crate) struct Workbook {
    pub records: Records,
    /// The sheet `Предприятие`; blank if there is none.
    pub facility: Record,
    pub catalog: Catalog,
    pub materials: OwnMaterials,
    /// The paints that have a row for drying alone. The sheet `Окраска` gathers them when it first needs them.
    pub dried_paints: OnceLock<HashSet<String>>,
    /// By sheet key. A sheet is indexed when it is first asked about.
    by_source: HashMap<&'static str, OnceLock<BySource>>,
}

impl Workbook {
    pub fn new(records: Records, diagnostics: &mut Vec<Diagnostic>) -> Self {
        let facility = records.of(&facility::SHEET).first().cloned().unwrap_or_else(|| Record::blank(&facility::SHEET));
        let country = facility.choice(&facility::CATALOG).unwrap_or(Country::Belarus);
        let catalog = substances::catalog(country, records.of(&substances::SHEET), diagnostics);
        let materials = OwnMaterials::read(records.of(&materials::SHEET), &catalog, diagnostics);
        let by_source = records.sheets().map(|sheet| (sheet.key, OnceLock::new())).collect();
        Self { records, facility, catalog, materials, dried_paints: OnceLock::new(), by_source }
    }

    /// The rows of a sheet that name this source.
    pub fn rows_about(&self, source: SourceNumber, sheet: &'static Sheet) -> impl Iterator<Item = &Record> {
        let records = self.records.of(sheet);
        let index = self.by_source.get(sheet.key).map(|index| index.get_or_init(|| by_source(records)));
        index.and_then(|index| index.get(&source)).into_iter().flatten().filter_map(|&position| records.get(position))
    }
}

fn by_source(records: &[Record]) -> BySource {
    let mut index = BySource::new();
    for (position, record) in records.iter().enumerate() {
        if let Some(source) = record.source() {
            index.entry(source).or_default().push(position);
        }
    }
    index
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
