//! The sheets of the road manual and the Tomsk manual: measured stacks, Russian boilers and open stores.

mod boilers;
pub(super) mod flue;
mod measured;
mod stores;

use super::Method;

/// Cement works need it too.
pub(crate) static MEASURED: &[&Method] = &[&measured::METHOD];
pub(crate) static METHODS: &[&Method] = &[&boilers::METHOD, &stores::aggregates::METHOD, &stores::coal::METHOD];
