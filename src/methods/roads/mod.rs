//! Measured stacks, Russian boilers, stores and road mileage.

mod boilers;
pub(crate) mod flue;
mod measured;
mod stores;

use super::Method;

/// Cement works need it too.
pub(crate) static MEASURED: &[&Method] = &[&measured::METHOD];
pub(crate) static METHODS: &[&Method] = &[&boilers::METHOD, &stores::aggregates::METHOD, &stores::coal::METHOD];
