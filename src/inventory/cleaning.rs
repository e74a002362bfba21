//! A row's gas cleaner.

use crate::{
    diagnostic::Kind,
    formula::{Num, Origin, note},
    reference::{
        Figure,
        cleaners::{self, CleanerSection},
        pollutants::Pollutant,
    },
    row::Row,
    schema::{
        Column, Record,
        common::{CLEANER, CLEANING, GAS_CLEANING},
    },
    text::{fold, say},
};

/// A cleaner as table Г.1 shows it.
#[derive(Debug, Clone, PartialEq)]
pub(crate) struct Cleaning {
    /// `None` where the row gives an efficiency and no name.
    pub name: Option<String>,
    /// %.
    pub particles: f64,
    /// %.
    pub gases: f64,
}

/// A cleaner during a row's calculation.
#[derive(Debug, Clone, Copy)]
pub(super) struct RowCleaner<'a> {
    pub name: Option<&'a str>,
    pub particles: Num,
    pub gases: Num,
}

impl<'a> RowCleaner<'a> {
    /// `None` if the row has no cleaning.
    pub fn read(row: &Row, record: &'a Record, section: CleanerSection) -> Option<Self> {
        let name = record.text(&CLEANER).filter(|name| !matches!(fold(name).as_str(), "нет" | "отсутствует" | "0"));
        let given = [&CLEANING, &GAS_CLEANING].map(|column| row.given(column));
        if name.is_none() && given.iter().flatten().all(|&efficiency| efficiency == 0.0) {
            note(|| "Газоочистки нет: выброс равен выделению.".to_owned());
            return None;
        }
        let listed = name.and_then(|name| cleaners::find(name, section));
        if let (Some(name), None, [None, None]) = (name, listed, given) {
            let guess = cleaners::suggest(name)
                .map_or_else(|| say!("", ""), |guess| say!(" Может быть, «{guess}»?", " Did you mean «{guess}»?"));
            let (solids, gases) = (CLEANING.spec.header(), GAS_CLEANING.spec.header());
            let message = say!(
                "ГОУ «{name}» нет в таблице Б.1.{guess} Исправьте название или заполните «{solids}» либо «{gases}».",
                "Table Б.1 has no cleaner «{name}».{guess:#} Correct the name, or fill in «{solids}» or «{gases}»."
            );
            row.error(&CLEANER, Kind::UnknownName, message);
        }
        let efficiency = |column: &Column<f64>, figure: Option<Figure>| match figure {
            Some(figure) => row.figure(column, figure),
            None => row.given(column).unwrap_or_else(|| column.spec.quantity().given(0.0, || Origin::Default(None))),
        };
        Some(Self {
            name,
            particles: efficiency(&CLEANING, listed.and_then(|cleaner| cleaner.particles)),
            gases: efficiency(&GAS_CLEANING, listed.and_then(|cleaner| cleaner.gases)),
        })
    }

    /// The efficiency for a pollutant, %, with its column; `None` if the cleaner lets it all through.
    pub fn catches(&self, pollutant: &Pollutant) -> Option<(Num, &'static Column<f64>)> {
        let acting = if pollutant.is_particulate() { (self.particles, &CLEANING) } else { (self.gases, &GAS_CLEANING) };
        (acting.0 > 0.0).then_some(acting)
    }

    pub fn shown(&self) -> Cleaning {
        Cleaning { name: self.name.map(str::to_owned), particles: self.particles.value(), gases: self.gases.value() }
    }
}
