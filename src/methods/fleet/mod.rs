//! Vehicles: parking, driveways and service bays on a site, and mileage on the road.

mod driveways;
mod exhaust;
mod factors;
mod mileage;
mod parking;
mod period;
mod service;
mod tables;
mod vehicle;

use super::Method;

/// One of the core sheets.
pub(crate) static PARKING: &[&Method] = &[&parking::METHOD];
pub(crate) static METHODS: &[&Method] = &[&driveways::METHOD, &service::METHOD, &mileage::METHOD];
