//! The `vybros` program.

fn main() -> std::process::ExitCode {
    vybros::run_command_line()
}
