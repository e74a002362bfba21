//! `Замечания`: every warning, with its sheet and cell.

use crate::{
    Calculation, Diagnostic, Lang,
    report::table::{Cell, Column, Row, Table},
};

pub(in crate::report) fn table(calculation: &Calculation) -> Table<'_> {
    let warnings = calculation.warnings();
    let columns =
        [Column::new("№", 4.0), Column::new("Лист", 16.0), Column::new("Ячейка", 8.0), Column::new("Замечание", 62.0)];
    let none = Row::new([Cell::text("Замечаний нет."), Cell::Joined, Cell::Joined, Cell::Joined]);
    let rows = warnings.iter().zip(1..).map(row).chain(warnings.is_empty().then_some(none));
    let table = Table::new("Замечания", "Замечания к исходным данным и расчёту", columns, rows);
    if warnings.is_empty() {
        return table;
    }
    table.above(format!("Листы и ячейки указаны по файлу исходных данных «{}».", calculation.file_name))
}

fn row((warning, number): (&Diagnostic, usize)) -> Row<'_> {
    Row::new([
        Cell::label(number.to_string()),
        warning.sheet().map_or(Cell::Blank, Cell::text),
        warning.cell().map_or(Cell::Blank, Cell::label),
        Cell::text(warning.message(Lang::Ru)),
    ])
}
