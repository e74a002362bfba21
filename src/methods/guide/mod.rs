//! The workshop types of the railway guide.

pub(crate) mod dusting;
mod welding;

use super::Method;

pub(crate) static METHODS: &[&Method] = &[&welding::METHOD];
