//! Why there is no result.

use crate::{
    diagnostic::{Diagnostic, Kind, Place},
    text::{Lang, Message},
};
use std::path::{Path, PathBuf};

/// Why a workbook could not be computed, or a report could not be written.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The workbook has errors. These are all of them, followed by its warnings.
    #[error("the workbook has errors: {}", .0.first().map(|first| first.message(Lang::En)).unwrap_or_default())]
    Invalid(Vec<Diagnostic>),
    /// A file cannot be read or written.
    #[error("{}: {}", path.display(), reason.message(Lang::En))]
    #[non_exhaustive]
    File {
        /// The file.
        path: PathBuf,
        /// What is wrong with it.
        reason: Box<Diagnostic>,
    },
}

impl Error {
    pub(crate) fn file(path: &Path, message: Message) -> Self {
        Self::File { path: path.to_owned(), reason: Box::new(Place::default().error(Kind::Unreadable, message)) }
    }

    /// What went wrong, in either language.
    pub fn diagnostics(&self) -> &[Diagnostic] {
        match self {
            Self::Invalid(diagnostics) => diagnostics,
            Self::File { reason, .. } => std::slice::from_ref(reason),
        }
    }
}
