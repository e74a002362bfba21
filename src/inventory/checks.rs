//! What an inspector checks first, and what the rows of one source must agree on.

use super::release::Release;
use crate::{
    diagnostic::{Diagnostic, Kind},
    ids::SourceNumber,
    methods::{Method, Yield},
    registry,
    row::Row,
    schema::{
        Cell, Record, Value,
        common::{CLEANER, CLEANING, DIAMETER, HEIGHT, HOURS, NOTE, SOURCE, STACKS},
    },
    text::{Decimal, fold, say},
    workbook::Workbook,
};
use std::collections::{HashMap, HashSet};

/// Warns once if a greatest rate is below the mean rate over `unit_hours`, the hours of all the row's units.
pub(super) fn rate_covers_yearly(row: &Row, yields: &[Yield], unit_hours: f64) {
    /// Rounded inputs leave the two a little apart.
    const SLACK: f64 = 1.02;
    let shortfall = |found: &Yield| {
        let (rate, mean) = (found.rate?.value(), found.yearly.value() * 1e6 / (3600.0 * unit_hours));
        (rate * SLACK < mean).then_some((found.code, Decimal(rate), Decimal(mean)))
    };
    if let Some((code, rate, mean)) = yields.iter().find_map(shortfall)
        && !row.has_warned(Kind::Implausible)
    {
        let message = say!(
            "Максимальное выделение {code} ({rate} г/с) ниже среднего, которое следует из т/год и времени работы \
             ({mean} г/с). Проверьте время работы и расходы.",
            "The greatest rate of {code} ({rate:#} г/с) is below the mean that the т/год and the hours imply \
             ({mean:#} г/с). Check the hours and the amounts."
        );
        row.warn(&HOURS, Kind::Implausible, message);
    }
}

/// A companion sheet's row must belong to a row of its method's sheet, or it would silently count for nothing.
pub(super) fn companions(workbook: &Workbook, diagnostics: &mut Vec<Diagnostic>) {
    for (sheet, companion) in registry::methods().filter_map(|method| Some((method.sheet, method.companion?))) {
        let sources: HashSet<_> = workbook.records.of(sheet).iter().filter_map(Record::source).collect();
        for record in workbook.records.of(companion) {
            diagnostics.extend(record.lacking().map(|column| record.missing(column, None)));
            if let Some(number) = record.source().filter(|number| !sources.contains(number)) {
                let sheet = sheet.name;
                let message = say!(
                    "На листе «{sheet}» нет источника {number}. Исправьте номер или добавьте туда строку.",
                    "The sheet «{sheet}» has no source {number}. Correct the number, or add a row there."
                );
                diagnostics.push(record.place(&SOURCE).error(Kind::Conflict, message));
            }
        }
    }
}

/// One source has one stack, is either mobile or not, and has no row twice.
pub(super) fn rows_agree(number: SourceNumber, rows: &[(&Method, &Record)], diagnostics: &mut Vec<Diagnostic>) {
    let [(first_method, first_record), _, ..] = rows else { return };
    for column in [&HEIGHT, &DIAMETER, &STACKS] {
        let mut given = rows.iter().filter_map(|(_, record)| Some((record, record.number(column)?)));
        let Some((first, agreed)) = given.next() else { continue };
        for (record, value) in given.filter(|(_, value)| (value - agreed).abs() > 1e-9 * agreed) {
            let (header, value, agreed, at) =
                (column.spec.header(), Decimal(value), Decimal(agreed), first.place(column));
            let message = say!(
                "«{header}» источника {number}: здесь {value}, а в {at} — {agreed}. Укажите одно значение, очистите \
                 ячейку или дайте источнику другой номер.",
                "«{header}» of source {number} is {value:#} here and {agreed:#} at {at}. Give one value, clear the \
                 cell, or give the source another number."
            );
            diagnostics.push(record.place(column).error(Kind::Conflict, message));
        }
    }
    if let Some((_, record)) = rows.iter().find(|(method, _)| method.is_mobile != first_method.is_mobile) {
        let at = first_record.place(&SOURCE);
        let message = say!(
            "Номер {number} дан и передвижному, и стационарному источнику ({at}). Дайте им разные номера.",
            "Number {number} is given to both a mobile and a stationary source ({at}). Number them apart."
        );
        diagnostics.push(record.place(&SOURCE).error(Kind::Conflict, message));
    }
    duplicates(rows, diagnostics);
}

fn duplicates(rows: &[(&Method, &Record)], diagnostics: &mut Vec<Diagnostic>) {
    fn inputs(record: &Record) -> impl Iterator<Item = &Cell> {
        record.cells.iter().filter(|cell| cell.column.key != NOTE.spec.key)
    }
    // Rows are compared in full only where a digest of their numbers agrees.
    let digest = |record: &Record| {
        let numbers = inputs(record).map(|cell| if let Value::Number(number) = cell.value { number } else { 1.0 });
        numbers.fold(0, |digest: u64, number| digest.wrapping_add(number.to_bits()))
    };
    let same = |a: &Record, b: &Record| {
        inputs(a).count() == inputs(b).count() && inputs(a).all(|cell| b.value(cell.column) == Some(&cell.value))
    };
    /// Bounds the work on a source with very many rows that differ only in their text.
    const MOST_COMPARED: usize = 50;
    let mut seen: HashMap<_, Vec<&Record>> = HashMap::new();
    for (_, record) in rows {
        let alike = seen.entry((record.sheet.key, digest(record))).or_default();
        let Some(first) = alike.iter().rev().take(MOST_COMPARED).find(|earlier| same(earlier, record)) else {
            alike.push(record);
            continue;
        };
        let first = first.label();
        let message = say!(
            "Строка повторяет другую ({first}); учтены обе. Если это случайный повтор, удалите её.",
            "The row repeats another ({first:#}), and both count. If that is a slip, delete it."
        );
        diagnostics.push(record.start().warning(Kind::DuplicateRow, message));
    }
}

/// A source's cleaner has one efficiency, and catches something.
pub(super) fn cleaners(number: SourceNumber, releases: &[Release], diagnostics: &mut Vec<Diagnostic>) {
    let mut cleaned: Vec<_> =
        releases.iter().filter_map(|release| release.cleaner.map(|c| (c.name.map(fold), c, release))).collect();
    cleaned.sort_by(|a, b| a.0.cmp(&b.0));
    for rows in cleaned.chunk_by(|a, b| a.0 == b.0) {
        let [(_, cleaner, first), rest @ ..] = rows else { continue };
        let name = cleaner.name.map(|name| format!(" «{name}»")).unwrap_or_default();
        let place = |release: &Release| match cleaner.name {
            Some(_) => release.record.place(&CLEANER),
            None => release.record.place(&CLEANING),
        };
        if !rows.iter().flat_map(|(.., release)| &release.parts).any(|part| part.is_cleaned) {
            let message = say!(
                "ГОУ{name} не улавливает ничего из того, что выделяет источник {number}: очистка от твёрдых частиц \
                 не действует на газы и пары, и наоборот. Проверьте ГОУ и степень очистки.",
                "The cleaner{name} catches nothing that source {number} emits: a dust collector does not act on \
                 gases and vapours, nor the reverse. Check the cleaner and its efficiency."
            );
            diagnostics.push(place(first).warning(Kind::Unused, message));
        }
        let differing =
            rest.iter().find(|(_, other, _)| other.particles != cleaner.particles || other.gases != cleaner.gases);
        if let (Some(_), Some((_, other, release))) = (cleaner.name, differing) {
            let (at, solids, gases) = (place(first), cleaner.particles, cleaner.gases);
            let (own_solids, own_gases) = (other.particles, other.gases);
            let message = say!(
                "У ГОУ{name} источника {number} две степени очистки (частицы/газы): здесь {own_solids}/{own_gases} %, \
                 а в {at} — {solids}/{gases} %. Если установка одна, укажите одну степень в обеих строках.",
                "The cleaner{name} of source {number} has two efficiencies (particles/gases): \
                 {own_solids:#}/{own_gases:#} % here and {solids:#}/{gases:#} % at {at}. If it is one cleaner, give \
                 one efficiency in both rows."
            );
            diagnostics.push(place(release).warning(Kind::Conflict, message));
        }
    }
}
