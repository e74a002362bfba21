//! Tests that run the real binary.

mod cases;
mod input;
mod report;
mod support;
