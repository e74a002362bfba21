//! From rows to sources to totals: counts, cleaning, shared stacks and groups.

mod amount;
mod checks;
mod cleaning;
mod disputes;
mod release;
mod source;
#[cfg(test)]
mod tests;
mod totals;

pub use amount::{Amount, Emission};
pub(crate) use cleaning::Cleaning;
pub use source::Source;
pub(crate) use totals::{Total, totals};

use crate::{
    diagnostic::Diagnostic, formula::Trace, ids::SourceNumber, methods::Method, registry, schema::Record,
    workbook::Workbook,
};
use disputes::Disputes;
use release::Release;
use std::collections::BTreeMap;

/// A row of a source sheet.
#[derive(Debug, Clone, Copy)]
pub(crate) struct RowRef {
    pub method: &'static Method,
    index: usize,
}

impl RowRef {
    pub fn record(self, workbook: &Workbook) -> Option<&Record> {
        workbook.records.of(self.method.sheet).get(self.index)
    }
}

/// A site's sources and totals.
#[derive(Debug)]
pub(crate) struct Inventory {
    /// In the order of their numbers.
    pub sources: Vec<Source>,
    /// Of the stationary sources, in the order of codes.
    pub totals: Vec<Total>,
    pub mobile_totals: Vec<Total>,
}

impl Inventory {
    /// Computes every row. Sources with an error are left out.
    pub fn compute(workbook: &Workbook, diagnostics: &mut Vec<Diagnostic>) -> Self {
        let mut by_number: BTreeMap<Option<SourceNumber>, Vec<RowRef>> = BTreeMap::new();
        for method in registry::methods() {
            for (index, record) in workbook.records.of(method.sheet).iter().enumerate() {
                by_number.entry(record.source()).or_default().push(RowRef { method, index });
            }
        }
        checks::companions(workbook, diagnostics);
        let mut disputes = Disputes::default();
        let mut sources = Vec::with_capacity(by_number.len());
        for (number, rows) in by_number {
            // Rows with no number are computed too, for the sake of their other errors.
            let releases = releases(workbook, &rows, diagnostics);
            let Some(number) = number else { continue };
            let records: Vec<_> = rows.iter().filter_map(|row| Some((row.method, row.record(workbook)?))).collect();
            checks::rows_agree(number, &records, diagnostics);
            if releases.len() == rows.len() {
                checks::cleaners(number, &releases, diagnostics);
                releases.iter().for_each(|release| disputes.add(release));
                sources.push(Source::new(number, rows, &releases));
            }
        }
        diagnostics.extend(disputes.warnings());
        let of_kind = |mobile| totals(sources.iter().filter(move |source| source.is_mobile == mobile));
        Self { totals: of_kind(false), mobile_totals: of_kind(true), sources }
    }

    pub fn source(&self, number: SourceNumber) -> Option<&Source> {
        self.sources.get(self.sources.binary_search_by_key(&number, |source| source.number).ok()?)
    }
}

impl Source {
    /// Computes the source again, this time on the record.
    pub(crate) fn trace(&self, workbook: &Workbook) -> Trace {
        Trace::record(format!("Источник {}. {}", self.number, self.name), || {
            source::emissions(&releases(workbook, &self.rows, &mut Vec::new()));
        })
    }
}

/// The rows that compute; the others leave their errors.
fn releases<'a>(workbook: &'a Workbook, rows: &[RowRef], diagnostics: &mut Vec<Diagnostic>) -> Vec<Release<'a>> {
    let compute = |(position, row): (usize, &RowRef)| {
        let record = row.record(workbook)?;
        crate::formula::section(|| match rows.len() {
            1 => record.label().ru,
            _ => format!("{}. {}", position + 1, record.label()),
        });
        Release::compute(row.method, record, workbook, diagnostics)
    };
    rows.iter().enumerate().filter_map(compute).collect()
}
