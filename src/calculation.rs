//! The pipeline: a workbook in, its results out.

use crate::{
    assess::Assessment,
    diagnostic::{Diagnostic, Kind, Place},
    error::Error,
    facility::Facility,
    formula::Trace,
    ids::Code,
    input::{self, Input},
    inventory::{Emission, Inventory, Source},
    output, registry, report,
    schema::Sheet,
    site::Services,
    text::say,
    workbook::Workbook,
};
use std::path::{Path, PathBuf};

/// Everything that follows from one inventory workbook that has no errors.
#[derive(Debug)]
pub struct Calculation {
    pub(crate) facility: Facility,
    path: Option<PathBuf>,
    /// The input's name, without its folder.
    pub(crate) file_name: String,
    pub(crate) sha256: String,
    pub(crate) workbook: Workbook,
    pub(crate) inventory: Inventory,
    pub(crate) assessment: Assessment,
    pub(crate) services: Services,
    pub(crate) warnings: Vec<Diagnostic>,
}

impl Calculation {
    /// Reads and computes a workbook, or a folder of CSV files named after the sheets.
    ///
    /// # Errors
    /// [`Error::Invalid`] holds all the errors of the workbook; [`Error::File`] says why it cannot be read.
    pub fn open(path: impl AsRef<Path>) -> Result<Self, Error> {
        let sheets: Vec<_> = registry::sheets().collect();
        let input = input::read(path.as_ref(), &sheets).map_err(|message| Error::file(path.as_ref(), message))?;
        Ok(Self { path: Some(output::resolve(path.as_ref())), ..Self::of(input)? })
    }

    pub(crate) fn of(input: Input) -> Result<Self, Error> {
        let mut diagnostics = input.diagnostics;
        let workbook = Workbook::new(input.records, &mut diagnostics);
        let inventory = Inventory::compute(&workbook, &mut diagnostics);
        let assessment = Assessment::compute(&workbook, &inventory, &mut diagnostics);
        let services = Services::compute(&workbook, &inventory, &mut diagnostics);
        if inventory.sources.is_empty() && services.is_empty() && !diagnostics.iter().any(Diagnostic::is_error) {
            let message = say!(
                "В книге нет ни одного источника. Заполните хотя бы одну строку на листе нужного типа, например \
                 «Котлы» или «Сварка».",
                "The workbook has no sources. Fill in at least one row on a source sheet, such as «Котлы» or «Сварка»."
            );
            diagnostics.push(Place::default().error(Kind::NoSources, message));
        }
        diagnostics.sort_by(|a, b| (a.severity, &a.place).cmp(&(b.severity, &b.place)));
        diagnostics.dedup();
        if diagnostics.iter().any(Diagnostic::is_error) {
            return Err(Error::Invalid(diagnostics));
        }
        Ok(Self {
            facility: Facility::read(&workbook.facility, &input.name),
            path: None,
            file_name: input.name,
            sha256: input.sha256,
            workbook,
            inventory,
            assessment,
            services,
            warnings: diagnostics,
        })
    }

    /// The sources, in the order of their numbers.
    pub fn sources(&self) -> &[Source] {
        &self.inventory.sources
    }

    /// The sums over the stationary sources, in the order of codes.
    pub fn totals(&self) -> impl Iterator<Item = &Emission> {
        self.inventory.totals.iter().map(|total| &total.emission)
    }

    /// The warnings, by sheet and cell.
    pub fn warnings(&self) -> &[Diagnostic] {
        &self.warnings
    }

    /// A pollutant's name in Russian; empty for a code that the workbook does not know.
    pub fn pollutant_name(&self, code: Code) -> &str {
        self.workbook.catalog.name(code)
    }

    /// Writes the report workbook, protocol included. An earlier file is replaced only by a finished one.
    ///
    /// # Errors
    /// [`Error::File`] if the file cannot be written, or is the input itself.
    pub fn write_report(&self, path: impl AsRef<Path>) -> Result<(), Error> {
        if let Some(input) = &self.path {
            output::guard(path.as_ref(), input)?;
        }
        output::save(path.as_ref(), |file| report::xlsx::write(self, true, file))
    }

    /// The sheets that have rows and formulas, in the template's order.
    pub(crate) fn methods_used(&self) -> impl Iterator<Item = &'static Sheet> {
        registry::sheets().filter(|sheet| !sheet.basis.is_empty() && !self.workbook.records.of(sheet).is_empty())
    }

    /// The whole protocol. Each part is recorded when it is asked for, so only one is in memory at a time.
    pub(crate) fn protocol(&self) -> impl Iterator<Item = Trace> {
        let (workbook, inventory) = (&self.workbook, &self.inventory);
        let sources = self.sources().iter().map(|source| source.trace(workbook));
        sources.chain(self.assessment.protocol(workbook, inventory)).chain(self.services.protocol(workbook, inventory))
    }
}
