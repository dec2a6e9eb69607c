//! The `sci-sat` command.

fn main() -> std::process::ExitCode {
    sci_sat::run_command_line()
}
