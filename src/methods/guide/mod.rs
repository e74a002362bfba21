//! The workshop types of the railway guide.

mod welding;

use super::Method;

pub(crate) static METHODS: &[&Method] = &[&welding::METHOD];
