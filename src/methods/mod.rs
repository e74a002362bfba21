//! The source types: one module each, with its sheet, its tables and its formulas. Nothing here does any I/O.

pub(crate) mod cement;
mod dusting;
pub(crate) mod fleet;
mod fuel;
pub(crate) mod guide;
mod method;
mod other;
pub(crate) mod roads;

pub(crate) use method::{AtOnce, Dispute, Emissions, Method, Stage, Yield};
pub(crate) use other::METHOD as OTHER;

/// What a method's file needs.
mod prelude {
    pub(crate) use super::{AtOnce, Dispute, Emissions, Method};
    pub(crate) use crate::{
        diagnostic::Kind,
        formula::{Citation, Document, Formula, Num, Quantity, note, unrecorded},
        ids::Code,
        reference::{Band, Factors, Figure, choose_by, table},
        row::{Calc, Row},
        schema::{
            Column, Names, Sheet, choices,
            common::{CODE, COUNT, HOURS, MOST_HOURS, SIMULTANEOUS},
        },
        text::say,
    };

    /// The days of a leap year.
    pub(crate) const MOST_DAYS: f64 = MOST_HOURS / 24.0;
}
