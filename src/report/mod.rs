//! The results as files. Nothing here computes an emission.

mod assess;
pub(crate) mod docx;
mod error;
pub(crate) mod json;
mod site;
pub(crate) mod table;
pub(crate) mod xlsx;

pub(crate) use error::WriteError;
