//! Measured stacks, Russian boilers, stores and road mileage.

mod cells;
pub(crate) mod flue;
mod measured;

use super::Method;

/// Cement works need it too.
pub(crate) static MEASURED: &[&Method] = &[&measured::METHOD];
pub(crate) static METHODS: &[&Method] = &[];
