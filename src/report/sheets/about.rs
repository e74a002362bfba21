//! `Сведения`: whose report it is, what it was made from, and by which methods.

use crate::{
    Calculation,
    formula::{Citation, Document, Standing},
    reference::pollutants::Country,
    report::table::{Cell, Column, Row, Table},
};
use std::{borrow::Cow, collections::BTreeSet};

const NOT_CERTIFIED: &str = "Программа не сертифицирована и не согласована с органами Минприроды. Формулы и \
    коэффициенты взяты из перечисленных документов; их соответствие действующим ТНПА проверяет исполнитель.";

/// The one calculation that has no input sheet to declare its formulas.
const HAZARD: (&str, &[Citation]) = ("Категория опасности", &[crate::assess::hazard::FORMULA]);

pub(in crate::report) fn table(calculation: &Calculation) -> Table<'_> {
    let mut rows = vec![Row::subheading("Предприятие")];
    rows.extend(facility(calculation));
    rows.push(Row::subheading("Расчёт"));
    rows.extend(run(calculation));
    rows.extend(methods(calculation));
    let columns = [Column::new("", 24.0), Column::new("", 68.0)];
    Table::new("Сведения", "Сведения о расчёте и использованных методиках", columns, rows).below(NOT_CERTIFIED)
}

fn entry<'a>(name: &'a str, value: impl Into<Cow<'a, str>>) -> Row<'a> {
    Row::new([Cell::text(name), Cell::text(value)])
}

fn facility(calculation: &Calculation) -> impl Iterator<Item = Row<'_>> {
    let facility = &calculation.facility;
    let entries = [
        ("Наименование", Some(facility.name.clone())),
        ("УНП", facility.taxpayer_id.clone()),
        ("Адрес", facility.address.clone()),
        ("Отчётный год", facility.year.map(|year| year.to_string())),
        ("Исполнитель", facility.author.clone()),
    ];
    entries.into_iter().filter_map(|(name, value)| Some(entry(name, value?)))
}

fn run(calculation: &Calculation) -> impl Iterator<Item = Row<'_>> {
    let sources = calculation.sources();
    let mobile = sources.iter().filter(|source| source.is_mobile).count();
    let fugitive = sources.iter().filter(|source| !source.is_mobile && source.number.is_fugitive()).count();
    let (all, organised) = (sources.len(), sources.len() - mobile - fugitive);
    let mobile = if mobile > 0 { format!(", передвижных – {mobile}") } else { String::new() };
    let counts = format!("{all}: организованных – {organised}, неорганизованных – {fugitive}{mobile}");
    let always = [
        entry("Дата", calculation.facility.date.format("%d.%m.%Y").to_string()),
        entry("Программа", concat!("vybros ", env!("CARGO_PKG_VERSION"))),
        entry("Файл исходных данных", &calculation.file_name),
        entry("SHA-256 файла", &calculation.sha256),
        entry("Замечаний", calculation.warnings().len().to_string()),
    ];
    let of_emissions =
        [entry("Источников выбросов", counts), entry("Перечень веществ и ПДК", calculation.workbook.catalog.title())];
    always.into_iter().chain(of_emissions.into_iter().filter(move |_| all > 0))
}

fn methods(calculation: &Calculation) -> Vec<Row<'_>> {
    let hazard = (!calculation.inventory.totals.is_empty()).then_some(HAZARD);
    let used: Vec<_> = calculation.methods_used().map(|sheet| (sheet.name, sheet.basis)).chain(hazard).collect();
    if used.is_empty() {
        return Vec::new();
    }
    let cited = || used.iter().flat_map(|&(_, basis)| basis);
    let catalog = calculation.sources().first().map(|_| match calculation.workbook.catalog.country() {
        Country::Belarus => Document::Guide,
        Country::Russia => Document::Design,
    });
    let standings: BTreeSet<_> = cited().map(|citation| citation.standing).chain([Standing::Rule]).collect();
    let documents: BTreeSet<_> =
        cited().map(|citation| citation.document).chain(catalog).chain([Document::Rules]).collect();
    let mut rows = vec![Row::subheading("Методики: документ, формулы и их статус")];
    rows.extend(used.iter().map(|&(name, citations)| entry(name, basis(citations))));
    rows.push(Row::subheading("Статус формулы"));
    rows.extend(standings.into_iter().map(|standing| entry(standing.name().ru, standing.meaning())));
    rows.push(Row::subheading("Документы"));
    rows.extend(documents.into_iter().map(|document| entry(document.short(), document.title())));
    rows
}

/// A line per document and standing: `Пособие ЖД, (22), (23) – восстановлена`.
fn basis(citations: &[Citation]) -> String {
    let kinds: BTreeSet<_> = citations.iter().map(|citation| (citation.document, citation.standing)).collect();
    let line = |(document, standing): (Document, Standing)| {
        let own = citations.iter().filter(|citation| (citation.document, citation.standing) == (document, standing));
        let places = own.map(|citation| citation.place).filter(|place| !place.is_empty());
        format!("{} – {}", [document.short()].into_iter().chain(places).collect::<Vec<_>>().join(", "), standing.name())
    };
    kinds.into_iter().map(line).collect::<Vec<_>>().join("\n")
}
