//! The catalogue of pollutants: table А.1, with the user's additions and corrections.

use super::table;
use crate::{ids::Code, schema::choices};
use std::{borrow::Cow, collections::BTreeMap, sync::LazyLock};

choices! {
    pub(crate) enum HazardClass {
        First = "1|I",
        Second = "2|II",
        Third = "3|III",
        Fourth = "4|IV",
    }
}

choices! {
    pub(crate) enum State {
        Solid = "Тв|твёрдое",
        Liquid = "Ж|жидкое",
        Gas = "Газ|газообразное|Г",
        LiquidOrGas = "Ж/Газ",
    }
}

/// Concentration limits, µg/m³.
#[derive(Debug, Clone, Copy, Default, PartialEq)]
pub(crate) struct Limits {
    /// ПДКмр.
    pub max: Option<f64>,
    /// ПДКсс.
    pub day: Option<f64>,
    /// ПДКсг.
    pub year: Option<f64>,
    /// ОБУВ.
    pub safe: Option<f64>,
}

#[derive(Debug, Clone)]
pub(crate) struct Pollutant {
    pub code: Code,
    pub name: Cow<'static, str>,
    pub class: Option<HazardClass>,
    pub state: State,
    pub limits: Limits,
}

impl Pollutant {
    pub fn is_solid(&self) -> bool {
        self.state == State::Solid
    }

    /// Whether a dust collector catches it: solids, and the mist of sulphuric acid.
    pub fn is_particulate(&self) -> bool {
        self.is_solid() || self.code == Code(322)
    }
}

table!(pub(crate) BELARUS: Listed = "guide/a01-pollutants.csv" {
    code: Code,
    name: &'static str,
    class: Option<HazardClass>,
    state: State,
    limit_max: Option<f64>,
    limit_day: Option<f64>,
    limit_year: Option<f64>,
    limit_safe: Option<f64>,
});

/// The pollutants that one workbook knows.
#[derive(Debug, Default)]
pub(crate) struct Catalog {
    own: BTreeMap<Code, Pollutant>,
}

impl Catalog {
    pub fn get(&self, code: Code) -> Option<&Pollutant> {
        static LISTED: LazyLock<BTreeMap<Code, Pollutant>> = LazyLock::new(|| {
            let pollutant = |row: &'static Listed| Pollutant {
                code: row.code,
                name: row.name.into(),
                class: row.class,
                state: row.state,
                limits: Limits { max: row.limit_max, day: row.limit_day, year: row.limit_year, safe: row.limit_safe },
            };
            BELARUS.iter().map(|row| (row.code, pollutant(row))).collect()
        });
        self.own.get(&code).or_else(|| LISTED.get(&code))
    }

    /// A pollutant's name. Every code of a finished calculation has one.
    pub fn name(&self, code: Code) -> &str {
        self.get(code).map(|pollutant| &*pollutant.name).unwrap_or_default()
    }

    /// Adds or replaces a pollutant.
    pub fn set(&mut self, pollutant: Pollutant) {
        self.own.insert(pollutant.code, pollutant);
    }
}
