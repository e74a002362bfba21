//! Cement and lime works, by ТКП 17.08-17-2012.
//!
//! The code writes G for т/год and M for г/с. The protocol keeps this program's letters, which are the reverse.

mod bulk;
mod dust;
mod kiln;
mod quarry;
#[cfg(test)]
mod testing;

use super::Method;
use crate::{formula::Document, ids::Code};

pub(crate) static METHODS: &[&Method] = &[
    &kiln::METHOD,
    &kiln::start_up::METHOD,
    &quarry::blasting::METHOD,
    &quarry::excavators::METHOD,
    &quarry::bulldozers::METHOD,
    &quarry::dumps::METHOD,
    &quarry::haul_roads::METHOD,
    &quarry::loads::METHOD,
    &quarry::conveyors::METHOD,
    &bulk::METHOD,
];

const TKP: Document = Document::Cement;

const QUICKLIME: Code = Code(128);
