//! The report workbook and the Word document.
