//! Inputs that can be given in more than one way.

use crate::{methods::prelude::*, schema::Declared, text::quoted_list};

/// The first of `columns` that is filled.
pub(super) fn first_filled<'c>(row: &Row, columns: &[&'c dyn Declared]) -> Option<&'c dyn Declared> {
    columns.iter().copied().find(|column| row.has(*column))
}

/// An error if more than one of several ways is taken. A way is taken if any of its columns is filled.
pub(super) fn at_most_one(row: &Row, ways: &[&[&dyn Declared]]) -> Calc {
    let mut taken = ways.iter().filter_map(|way| first_filled(row, way));
    let (Some(first), Some(second)) = (taken.next(), taken.next()) else { return Ok(()) };
    let (one, other) = (first.spec().header(), second.spec().header());
    let message = say!(
        "Заполнены и «{one}», и «{other}», а в одной строке нужно что-то одно. Очистите лишнюю ячейку.",
        "Both «{one}» and «{other}» are filled, and a row takes only one of them. Clear the other."
    );
    Err(row.error(second, Kind::Conflict, message))
}

/// The error for a row that has neither `usual` nor any of the `others` that would do instead.
pub(super) fn none_of(row: &Row, usual: &dyn Declared, others: &[&dyn Declared]) -> crate::row::Stop {
    let headers: Vec<_> = others.iter().map(|column| column.spec().header()).collect();
    let (header, others) = (usual.spec().header(), quoted_list(headers.iter().map(String::as_str)));
    let message = say!(
        "Не заполнено «{header}». Укажите это значение или вместо него: {others}.",
        "«{header}» is blank. Give it, or instead: {others}."
    );
    row.error(usual, Kind::Missing, message)
}

/// Warns of each of `columns` that is filled, in a branch that reads none of them.
pub(super) fn unused(row: &Row, columns: &[&dyn Declared]) {
    for column in columns.iter().filter(|column| row.has(**column)) {
        let header = column.spec().header();
        let message = say!(
            "«{header}» в расчёте этой строки не участвует. Очистите ячейку или проверьте остальные данные.",
            "«{header}» plays no part in this row. Clear the cell, or check the rest of the row."
        );
        row.warn(*column, Kind::Unused, message);
    }
}

/// The greatest value of something, which is its `mean` unless the row has `column`.
pub(super) fn greatest(row: &Row, column: &Column<f64>, mean: Num) -> Num {
    let peak = row.number_or(column, || mean);
    if peak < mean {
        let header = column.spec.header();
        let message = say!(
            "«{header}» ({peak}) меньше среднего значения ({mean}). Исправьте одно из чисел.",
            "«{header}» ({peak:#}) is below the mean ({mean:#}). Correct one of them."
        );
        row.error(column, Kind::Conflict, message);
    }
    peak
}

/// The user's code, else the `usual` one, where the method's text names none.
pub(super) fn code_or(row: &Row, column: &Column<Code>, usual: Code) -> Calc<Code> {
    if row.has(column) {
        return row.code(column);
    }
    row.assume(column, usual);
    Ok(usual)
}
