//! A sheet's cells before they mean anything.

#[derive(Debug, Clone, PartialEq)]
pub(crate) enum Raw {
    Number(f64),
    Text(String),
}

pub(crate) struct Grid {
    pub name: String,
    pub rows: Vec<Vec<Raw>>,
}

impl Grid {
    /// A sheet whose first row is row 1, from column A.
    pub fn from_rows(name: &str, rows: Vec<Vec<Raw>>) -> Self {
        Self { name: name.to_owned(), rows }
    }
}
