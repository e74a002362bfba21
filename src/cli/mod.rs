//! The command line.

use std::process::ExitCode;

/// Runs the `vybros` program. It is public only for the binary's sake.
pub fn main() -> ExitCode {
    let outcome = crate::Calculation::open(std::env::args_os().nth(2).unwrap_or_default());
    let written = crate::report::json::write(outcome.as_ref(), &mut std::io::stdout());
    ExitCode::from(u8::from(outcome.is_err() || written.is_err()))
}
