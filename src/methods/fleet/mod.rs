//! Vehicles on a site: parking, driveways and service bays.

use super::Method;

/// One of the core sheets.
pub(crate) static PARKING: &[&Method] = &[];
pub(crate) static METHODS: &[&Method] = &[];
