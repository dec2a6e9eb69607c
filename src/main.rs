//! The `sci-sat` command.

#[cfg(not(target_family = "wasm"))]
fn main() -> std::process::ExitCode {
    sci_sat::run_command_line()
}

#[cfg(target_family = "wasm")]
compile_error!("only the library builds for WebAssembly; add --lib");
