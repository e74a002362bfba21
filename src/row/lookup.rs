//! Taking figures from tables: overrides, bands and sizes.

use super::{Calc, Row};
use crate::{
    diagnostic::Kind,
    formula::{Citation, Num, note},
    reference::Figure,
    schema::{Column, Declared},
    text::{Decimal, say},
};

impl Row<'_> {
    /// The user's number from an override column, else the table's. A dash in the table is an error.
    pub fn figure(&self, column: &Column<f64>, figure: impl Into<Option<Figure>>) -> Num {
        let why = || say!("В таблице нет значения для этой строки.", "The table has no figure for this row.");
        self.figure_with(column, || figure.into().ok_or_else(|| self.needs(column, why())))
    }

    /// As [`Row::figure`], where looking up can fail or needs other cells: it is done only without an override.
    pub fn figure_with(&self, column: &Column<f64>, look_up: impl FnOnce() -> Calc<Figure>) -> Num {
        self.given(column).unwrap_or_else(|| {
            self.once(&column.spec, || look_up().map_or_else(Num::from, |figure| figure.named(column.spec.quantity())))
        })
    }

    /// The user's number from an override column, else a value that a text states for this kind of row.
    pub fn stated(&self, column: &Column<f64>, value: f64, citation: Citation) -> Num {
        self.given(column)
            .unwrap_or_else(|| self.once(&column.spec, || column.spec.quantity().constant(value, citation)))
    }

    /// Says in the protocol that a filled cell plays no part; `when` names the case, as in `без СОЖ`.
    pub fn pass_over(&self, column: &dyn Declared, when: &str) {
        if self.has(column) {
            note(|| format!("«{}» {when} в расчёте не участвует.", column.spec().header()));
        }
    }

    /// The first of `rows` whose upper end is at least the column's number; past the last, the last with a
    /// warning. That serves both bands (`св. a до b`) and tables of sizes.
    pub fn band<R>(
        &self,
        column: &Column<f64>,
        rows: impl IntoIterator<Item = R>,
        up_to: impl Fn(&R) -> f64,
    ) -> Calc<R> {
        self.band_of(self.number(column), column, rows, up_to)
    }

    /// As [`Row::band`] for a computed number; messages point at `column`.
    pub fn band_of<R>(
        &self,
        number: Num,
        column: &Column<f64>,
        rows: impl IntoIterator<Item = R>,
        up_to: impl Fn(&R) -> f64,
    ) -> Calc<R> {
        /// A percent format or a change of units can leave 7 as 7.000000000000001.
        const NOISE: f64 = 1e-12;
        let header = || column.spec.header();
        if !number.is_known() {
            self.check()?;
        }
        let mut last = None;
        for row in rows.into_iter().filter(|_| number.is_known()) {
            if number.value() - NOISE * number.value().abs() <= up_to(&row) {
                return Ok(row);
            }
            last = Some(row);
        }
        let Some(last) = last else {
            let header = header();
            let message = say!(
                "В таблице нет строки для «{header}» при таких данных. Проверьте строку.",
                "The table has no row for «{header}» with these inputs. Check the row."
            );
            return Err(self.error(column, Kind::NotInTable, message));
        };
        let (header, end) = (header(), Decimal(up_to(&last)));
        let message = say!(
            "«{header}»: {number} за пределами таблицы; взята её последняя строка ({end}).",
            "«{header}»: {number:#} is past the end of the table; its last row ({end:#}) is used."
        );
        self.warn(column, Kind::OutsideTable, message);
        Ok(last)
    }
}
