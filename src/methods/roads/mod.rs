//! Measured stacks, Russian boilers, stores and road mileage.

use super::Method;

/// Cement works need it too.
pub(crate) static MEASURED: &[&Method] = &[];
pub(crate) static METHODS: &[&Method] = &[];
