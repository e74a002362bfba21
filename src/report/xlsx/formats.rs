//! The looks of cells. Each is made once per workbook.

use crate::report::{shown::MOST_DECIMALS, table::Style};
use rust_xlsxwriter::{Format, FormatAlign, FormatBorder};

pub(super) const FONT: &str = "Arial";
pub(super) const FONT_SIZE: f64 = 9.0;
pub(super) const TITLE_SIZE: f64 = 11.0;
pub(super) const HEADER_FILL: u32 = 0xE7_EB_F0;
pub(super) const SUBHEADING_FILL: u32 = 0xF3_F5_F8;
pub(super) const ALERT_FILL: u32 = 0xFC_E4_D6;

pub(super) fn font() -> Format {
    Format::new().set_font_name(FONT).set_font_size(FONT_SIZE)
}

pub(super) fn wrapped() -> Format {
    font().set_text_wrap().set_align(FormatAlign::VerticalCenter)
}

pub(super) fn note() -> Format {
    wrapped().set_align(FormatAlign::Left)
}

pub(super) fn title() -> Format {
    note().set_bold().set_font_size(TITLE_SIZE)
}

pub(super) fn heading() -> Format {
    boxed(wrapped()).set_bold().set_align(FormatAlign::Center).set_background_color(HEADER_FILL)
}

fn boxed(format: Format) -> Format {
    format.set_border(FormatBorder::Thin).set_border_color(0x80_80_80)
}

/// What a table's cell holds.
#[derive(Debug, Clone, Copy)]
pub(super) enum Content {
    Text,
    Label,
    /// With so many decimals, or with a power of ten.
    Number(Option<usize>),
}

/// The formats of tables' cells, found by position: a cell is too frequent to build or hash a key for.
#[derive(Default)]
pub(super) struct Formats(Vec<Option<Format>>);

impl Formats {
    pub fn cell(&mut self, content: Content, style: Style, is_repeat: bool) -> &Format {
        const CONTENTS: usize = MOST_DECIMALS + 4;
        let kind = match content {
            Content::Text => 0,
            Content::Label => 1,
            Content::Number(decimals) => decimals.map_or(2, |decimals| 3 + decimals.min(MOST_DECIMALS)),
        };
        let slot = (style as usize * 2 + usize::from(is_repeat)) * CONTENTS + kind;
        if self.0.len() <= slot {
            self.0.resize(slot + 1, None);
        }
        self.0[slot].get_or_insert_with(|| cell(content, style, is_repeat))
    }
}

fn cell(content: Content, style: Style, is_repeat: bool) -> Format {
    let number = |pattern: &str| {
        font().set_align(FormatAlign::VerticalCenter).set_align(FormatAlign::Right).set_num_format(pattern)
    };
    let format = boxed(match content {
        Content::Text => note(),
        Content::Label => wrapped().set_align(FormatAlign::Center).set_num_format("@"),
        Content::Number(None) => number("0.00E+00"),
        Content::Number(Some(0)) => number("0"),
        Content::Number(Some(decimals)) => number(&format!("0.{}", "0".repeat(decimals))),
    });
    let format = if is_repeat { format.set_font_color(0x70_70_70) } else { format };
    match style {
        Style::Plain => format,
        Style::Subheading => format.set_bold().set_background_color(SUBHEADING_FILL),
        Style::Total => format.set_bold(),
        Style::Alert => format.set_background_color(ALERT_FILL),
    }
}
