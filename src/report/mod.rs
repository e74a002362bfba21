//! The results as files. Nothing here computes an emission.

pub(crate) mod json;
