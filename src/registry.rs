//! Every sheet that the program knows, and the template sets that they come in.

use crate::{
    assess,
    methods::{self, Method, cement, fleet, guide, roads},
    reference::{AnyTable, cleaners::CLEANERS},
    schema::{Sheet, facility},
    site,
    workbook::{materials, substances},
};

/// A template: the core sheets, and those of one more kind of site.
#[derive(Debug, Clone, Copy, PartialEq, Eq, clap::ValueEnum)]
pub(crate) enum Set {
    Core,
    Roads,
    Cement,
    Site,
    All,
}

impl Set {
    fn methods(self) -> impl Iterator<Item = &'static Method> {
        let families: &[(&[&Method], &[Self])] = &[
            (guide::METHODS, &[Self::Core]),
            (fleet::PARKING, &[Self::Core]),
            (fleet::METHODS, &[Self::Roads]),
            (roads::METHODS, &[Self::Roads]),
            (cement::METHODS, &[Self::Cement]),
            (roads::MEASURED, &[Self::Roads, Self::Cement]),
            (&[&methods::OTHER], &[Self::Core]),
        ];
        let included = families.iter().filter(|(_, sets)| sets.iter().any(|&set| self.includes(set)));
        included.flat_map(|(family, _)| family.iter().copied()).collect::<Vec<_>>().into_iter()
    }

    fn includes(self, other: Self) -> bool {
        self == Self::All || other == Self::Core || self == other
    }

    /// The smallest sets that have a sheet, as `--set` names them.
    pub fn holding(sheet: &Sheet) -> String {
        let holds = |set: Self| set.sheets().any(|own| own == sheet);
        let sets = [(Self::Roads, "roads"), (Self::Cement, "cement"), (Self::Site, "site")];
        let names: Vec<_> = sets.into_iter().filter(|&(set, _)| holds(set)).map(|(_, name)| name).collect();
        if holds(Self::Core) { "core".to_owned() } else { names.join(", ") }
    }

    /// In the template's order.
    pub fn sheets(self) -> impl Iterator<Item = &'static Sheet> {
        let sources = self.methods().flat_map(|method| [method.sheet].into_iter().chain(method.companion));
        let services = site::sheets().filter(move |_| self.includes(Self::Site));
        let references = [&materials::SHEET, &substances::SHEET].into_iter().chain(assess::SHEETS.iter().copied());
        [&facility::SHEET].into_iter().chain(sources).chain(references).chain(services)
    }
}

/// Every source type, in the order of the template and of a source's protocol.
pub(crate) fn methods() -> impl Iterator<Item = &'static Method> {
    Set::All.methods()
}

pub(crate) fn sheets() -> impl Iterator<Item = &'static Sheet> {
    Set::All.sheets()
}

/// Every reference table, once; the guide's come first.
pub(crate) fn tables() -> Vec<&'static dyn AnyTable> {
    let mut tables: Vec<&dyn AnyTable> = sheets().flat_map(|sheet| sheet.tables).copied().collect();
    tables.push(&CLEANERS);
    tables.sort_by_key(|table| (!table.path().starts_with("guide/"), table.path()));
    tables.dedup_by_key(|table| table.path());
    tables
}
