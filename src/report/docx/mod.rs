//! The Word document.

use super::WriteError;
use crate::Calculation;
use std::fs::File;

/// Writes the calculation part of an inventory report.
pub(crate) fn write(_calculation: &Calculation, out: &mut File) -> Result<(), WriteError> {
    docx_rs::Docx::new().build().pack(out).map_err(WriteError::library)
}
