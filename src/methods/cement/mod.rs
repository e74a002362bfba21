//! Cement and lime works, by ТКП 17.08-17-2012.

use super::Method;

pub(crate) static METHODS: &[&Method] = &[];
