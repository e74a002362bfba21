//! The sheet `Вещества`: the user's additions and corrections to the catalogue of pollutants.

use super::is_complete;
use crate::{
    diagnostic::{Diagnostic, Kind},
    ids::Code,
    reference::pollutants::{BELARUS, Catalog, Country, HazardClass, LimitKind, Limits, Pollutant, RUSSIA, State},
    schema::{Column, Declared, Record, Sheet, Text},
    text::say,
};
use std::collections::HashMap;

pub(crate) static SHEET: Sheet = Sheet::list("pollutants", "Вещества")
    .about(
        "Вещества, которых нет в перечне, поправки к нему и фон. Пустая ячейка оставляет табличное значение.",
        "Pollutants that the catalogue lacks, corrections to it, and the background. A blank cell keeps the table's value.",
    )
    .with_columns(&[&CODE, &NAME, &CLASS, &STATE, &LIMIT_MAX, &LIMIT_DAY, &LIMIT_YEAR, &LIMIT_SAFE, &BACKGROUND])
    .with_tables(&[&BELARUS, &RUSSIA]);

const CODE: Column<Code> =
    Column::code("code", "Код").also(&["Код вещества"]).required().hint("Четыре цифры.", "Four digits.");
const NAME: Column<Text> = Column::text("name", "Наименование")
    .also(&["Наименование вещества"])
    .hint("Обязательно для нового вещества.", "Required for a new pollutant.");
const CLASS: Column<HazardClass> =
    Column::choice("class", "Класс опасности").hint("Если класс установлен.", "If it has one.");
const STATE: Column<State> = Column::choice("state", "Агрегатное состояние").hint(
    "Обязательно для нового вещества: от него зависит, какая очистка на вещество действует.",
    "Required for a new pollutant: it decides which cleaning acts on it.",
);
const LIMIT_MAX: Column<f64> = limit("limit_max", "ПДКмр").hint("Максимальная разовая ПДК.", "The short-term limit.");
const LIMIT_DAY: Column<f64> = limit("limit_day", "ПДКсс").hint("Среднесуточная ПДК.", "The daily limit.");
const LIMIT_YEAR: Column<f64> = limit("limit_year", "ПДКсг").hint("Среднегодовая ПДК.", "The yearly limit.");
const LIMIT_SAFE: Column<f64> =
    limit("limit_safe", "ОБУВ").hint("Для вещества без ПДК.", "The provisional limit of a pollutant with no ПДК.");
const BACKGROUND: Column<f64> =
    Column::number("background", "Фоновая концентрация", "мкг/м³", "C_ф").also(&["Фон"]).hint(
        "Разовая фоновая концентрация для листа «Рассеивание». Если пусто, фон не учитывается.",
        "The short-term background, for the sheet «Рассеивание». If blank, no background is counted.",
    );

const LIMITS: [(LimitKind, &Column<f64>); 4] = [
    (LimitKind::Max, &LIMIT_MAX),
    (LimitKind::Day, &LIMIT_DAY),
    (LimitKind::Year, &LIMIT_YEAR),
    (LimitKind::Safe, &LIMIT_SAFE),
];

const fn limit(key: &'static str, name: &'static str) -> Column<f64> {
    Column::number(key, name, "мкг/м³", name).positive()
}

pub(super) fn catalog(country: Country, records: &[Record], diagnostics: &mut Vec<Diagnostic>) -> Catalog {
    let mut catalog = Catalog::new(country);
    let mut seen = HashMap::new();
    for record in records {
        let (true, Some(code)) = (is_complete(record, diagnostics), record.code(&CODE)) else { continue };
        if let Some(first) = seen.insert(code, record) {
            let first = first.place(&CODE);
            let message = say!(
                "Вещество {code} уже описано в {first}. Оставьте одну строку.",
                "Pollutant {code} is already described at {first}. Keep one row."
            );
            diagnostics.push(record.place(&CODE).error(Kind::Conflict, message));
        }
        let listed = catalog.get(code);
        for column in [&NAME as &dyn Declared, &STATE] {
            if listed.is_none() && record.cell(column).is_none() {
                let why = say!("Вещества {code} нет в перечне.", "The catalogue has no pollutant {code}.");
                diagnostics.push(record.missing(column.spec(), Some(why)));
            }
        }
        let limits = listed.map(|listed| listed.limits).unwrap_or_default();
        let name = record.text(&NAME).map(|name| name.to_owned().into());
        let pollutant = Pollutant {
            code,
            name: name.or(listed.map(|listed| listed.name.clone())).unwrap_or_default(),
            class: record.choice(&CLASS).or(listed.and_then(|listed| listed.class)),
            // With neither there is an error above; the entry only keeps other rows from repeating it.
            state: record.choice(&STATE).or(listed.map(|listed| listed.state)).unwrap_or(State::Gas),
            limits: Limits {
                max: record.number(&LIMIT_MAX).or(limits.max),
                day: record.number(&LIMIT_DAY).or(limits.day),
                year: record.number(&LIMIT_YEAR).or(limits.year),
                safe: record.number(&LIMIT_SAFE).or(limits.safe),
            },
        };
        let given = LIMITS.into_iter().filter(|(_, column)| record.number(column).is_some());
        catalog.set(pollutant, given.map(|(kind, column)| (kind, record.place(column).to_string())));
        if let Some(background) = record.number(&BACKGROUND) {
            catalog.set_background(code, background, record.place(&BACKGROUND).to_string());
        }
    }
    catalog
}
