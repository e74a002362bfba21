//! The workshop types of the railway guide.

mod batteries;
mod boilers;
mod bulk;
mod cutting;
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
