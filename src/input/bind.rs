//! Matching a workbook's sheets and headers to the declarations.

use super::{Grid, Raw};
use crate::{
    diagnostic::{Address, Diagnostic, Kind, Place},
    ids::{Code, SourceNumber},
    schema::{Cell, Content, Layout, Record, Records, Sheet, SheetOrigin, Spec, Value},
    text::{fold, say},
};
use std::sync::Arc;

pub(crate) fn bind(grids: impl IntoIterator<Item = Grid>, sheets: &[&'static Sheet]) -> (Records, Vec<Diagnostic>) {
    let (mut records, mut diagnostics) = (Records::default(), Vec::new());
    let text = |raw: &Raw| match raw {
        Raw::Number(number) => number.to_string(),
        Raw::Text(text) => text.trim().to_owned(),
    };
    for grid in grids {
        let name: Arc<str> = grid.name.as_str().into();
        let Some(&sheet) = sheets.iter().find(|sheet| fold(sheet.name) == fold(&name)) else {
            diagnostics
                .push(Place::sheet(&name).warning(Kind::UnknownSheet, say!("Неизвестный лист.", "Unknown sheet.")));
            continue;
        };
        let turned = sheet.layout == Layout::Parameters;
        let at = |record: u32, field: u32| match turned {
            true => Address { row: field + 1, column: record },
            false => Address { row: record, column: field },
        };
        let mut rows: Vec<Vec<String>> = grid.rows.iter().map(|row| row.iter().map(text).collect()).collect();
        if turned {
            rows = (0..2)
                .map(|c| rows.iter().skip(1).map(|row| row.get(c).cloned().unwrap_or_default()).collect())
                .collect();
        }
        let Some((header, body)) = rows.split_first() else { continue };
        let mut columns = Vec::new();
        for (field, title) in (0..).zip(header) {
            let spec = sheet.columns().iter().find(|spec| spec.key == title || fold(&spec.header()) == fold(title));
            if spec.is_none() {
                let message = say!("Неизвестный столбец «{title}».", "Unknown column «{title}».");
                diagnostics.push(Place::cell(&name, at(0, field)).warning(Kind::UnknownColumn, message));
            }
            columns.push(spec.copied());
        }
        let headers = (0..).zip(&columns).filter_map(|(field, spec)| Some(((*spec)?.key, at(0, field)))).collect();
        let origin = Arc::new(SheetOrigin { name: Arc::clone(&name), headers });
        for (row, texts) in (1..).zip(body) {
            let mut cells = Vec::new();
            for ((field, column), text) in (0..).zip(&columns).zip(texts) {
                let (Some(column), false) = (*column, text.is_empty()) else { continue };
                let address = at(row, field);
                let value = parse(column, text).unwrap_or_else(|kind| {
                    let expected = column.expects();
                    let message = say!("«{text}»: укажите {expected}.", "«{text}»: give {expected:#}.");
                    diagnostics.push(Place::cell(&name, address).error(kind, message));
                    Value::Invalid
                });
                cells.push(Cell { column, address, value, written: None });
            }
            if !cells.is_empty() {
                records.push(Record { sheet, origin: Arc::clone(&origin), row, cells });
            }
        }
    }
    (records, diagnostics)
}

fn parse(column: &Spec, text: &str) -> Result<Value, Kind> {
    match column.content {
        Content::Number(bounds) => {
            let middle = || {
                text.split_once('-').and_then(|(a, b)| Some((a.parse::<f64>().ok()? + b.parse::<f64>().ok()?) / 2.0))
            };
            let number = text.parse().ok().or_else(|| middle().filter(|_| bounds.takes_range)).ok_or(Kind::BadValue)?;
            if bounds.allow(number) { Ok(Value::Number(number)) } else { Err(Kind::OutOfRange) }
        }
        Content::Choice(options) => options().find(text).map(Value::Choice).map_err(|mismatch| match mismatch {
            crate::schema::Mismatch::Unknown => Kind::UnknownName,
            crate::schema::Mismatch::Ambiguous(_) => Kind::Ambiguous,
        }),
        Content::OpenChoice(_) | Content::Text => Ok(Value::Text(text.into())),
        Content::Flag => Ok(Value::Flag(text == "да")),
        Content::Code => Code::parse(text).map(Value::Code).ok_or(Kind::BadValue),
        Content::Source => SourceNumber::parse(text).map(Value::Source).ok_or(Kind::BadValue),
        Content::Date => {
            chrono::NaiveDate::parse_from_str(text, "%d.%m.%Y").map(Value::Date).map_err(|_| Kind::BadValue)
        }
    }
}
