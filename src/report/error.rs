//! Why a report could not be written.

use crate::text::{Message, say};
use rust_xlsxwriter::XlsxError;
use std::io;

#[derive(Debug, thiserror::Error)]
pub(crate) enum WriteError {
    /// Of the report itself, or of a temporary file that a long sheet passes through.
    #[error(transparent)]
    Io(#[from] io::Error),
    /// The report does not fit its format, or a library has refused it.
    #[error("{0:#}")]
    Refused(Message),
}

impl WriteError {
    pub(super) fn library(reason: impl std::fmt::Display) -> Self {
        Self::Refused(say!("Отчёт не удалось составить: {reason}.", "The report could not be composed: {reason}."))
    }
}

impl From<XlsxError> for WriteError {
    fn from(error: XlsxError) -> Self {
        match error {
            XlsxError::IoError(error) => Self::Io(error),
            other => Self::library(other),
        }
    }
}
