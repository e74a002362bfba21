//! What a cell's number format makes of its number, and calamine's values as ours.

use crate::input::Raw;
use calamine::{DataRef, ExcelDateTime, ExcelDateTimeType};
use chrono::NaiveDate;
use std::collections::HashMap;

#[derive(Debug, Clone, Copy, PartialEq, Eq, Default)]
pub(super) enum Shown {
    #[default]
    Plain,
    Percent,
    Date,
}

impl Shown {
    /// By a format's code, such as `0.0%` or `dd.mm.yyyy`. Quoted, escaped and bracketed text does not count.
    pub fn by_code(code: &str) -> Self {
        let mut characters = code.chars();
        while let Some(c) = characters.next() {
            match c.to_ascii_lowercase() {
                '"' => _ = characters.find(|&c| c == '"'),
                '[' => _ = characters.find(|&c| c == ']'),
                '\\' | '_' | '*' => _ = characters.next(),
                '%' => return Self::Percent,
                'd' | 'm' | 'y' | 'h' | 's' => return Self::Date,
                _ => {}
            }
        }
        Self::Plain
    }

    /// By a format's number: one of the workbook's own, or else a built-in one.
    pub fn by_id(id: u16, own: &HashMap<u16, Self>) -> Self {
        own.get(&id).copied().unwrap_or(match id {
            9 | 10 => Self::Percent,
            14..=22 | 27..=36 | 45..=47 | 50..=58 => Self::Date,
            _ => Self::Plain,
        })
    }

    pub fn number(self, value: f64, from_1904: bool) -> Raw {
        match self {
            Self::Plain => Raw::Number(value),
            Self::Percent => Raw::Percent(value),
            Self::Date => moment(ExcelDateTime::new(value, ExcelDateTimeType::DateTime, from_1904)),
        }
    }
}

/// `None` for a blank cell.
pub(super) fn raw(value: &DataRef, percent: bool) -> Option<Raw> {
    let number = if percent { Raw::Percent } else { Raw::Number };
    Some(match value {
        DataRef::Empty => return None,
        DataRef::Int(value) => number(*value as f64),
        DataRef::Float(value) => number(*value),
        DataRef::String(text) => Raw::Text(text.clone()),
        DataRef::SharedString(text) => Raw::Text((*text).to_owned()),
        DataRef::Bool(value) => Raw::Bool(*value),
        DataRef::DateTime(value) => moment(*value),
        DataRef::DateTimeIso(text) => iso_date(text),
        DataRef::DurationIso(_) => Raw::Time,
        DataRef::Error(error) => Raw::Error(error.to_string().into()),
    })
}

/// `2026-03-25`, with or without a time after it.
pub(super) fn iso_date(text: &str) -> Raw {
    NaiveDate::parse_and_remainder(text, "%Y-%m-%d").map_or(Raw::Time, |(date, _)| Raw::Date(date))
}

fn moment(value: ExcelDateTime) -> Raw {
    /// From 1 January 1900 to the end of the year 9999.
    const DAYS: std::ops::Range<f64> = 1.0..2_958_466.0;
    let is_date = value.is_datetime() && DAYS.contains(&value.as_f64());
    is_date.then(|| value.as_datetime()).flatten().map_or(Raw::Time, |moment| Raw::Date(moment.date()))
}
