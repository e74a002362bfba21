//! The workshop types of the railway guide.

mod batteries;
mod boilers;
mod bulk;
mod cutting;
pub(crate) mod dusting;
mod locomotives;
mod machines;
mod painting;
mod sand;
mod soldering;
mod tanks;
#[cfg(test)]
mod tests;
mod washing;
mod wastewater;
mod welding;

use super::Method;
use crate::{
    inventory::Amount,
    text::{Decimal, Message, say},
};

pub(crate) static METHODS: &[&Method] = &[
    &boilers::METHOD,
    &welding::METHOD,
    &cutting::METHOD,
    &soldering::METHOD,
    &painting::METHOD,
    &washing::METHOD,
    &tanks::METHOD,
    &sand::METHOD,
    &batteries::METHOD,
    &bulk::METHOD,
    &machines::METHOD,
    &locomotives::METHOD,
    &wastewater::METHOD,
];

/// One reading of a disputed formula, as its warning words it.
fn in_words(amount: Amount) -> Message {
    let (rate, yearly) = (Decimal(amount.g_s.unwrap_or_default()), Decimal(amount.t_year));
    say!("{rate} г/с и {yearly} т/год", "{rate:#} г/с and {yearly:#} т/год")
}
