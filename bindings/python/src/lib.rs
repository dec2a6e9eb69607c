//! The native half of the Python package. The public interface is in `python/sci_sat`, and
//! `_native.pyi` there describes this module.

mod certificate;
mod interrupt;
mod problems;
mod search;
mod words;

use std::ffi::OsString;
use std::panic::catch_unwind;

use pyo3::prelude::*;
use sci_sat::embedding;

/// The exit status of a Rust program that panics.
const PANICKED: u8 = 101;

/// Runs the `sci-sat` command, and gives its exit status.
#[pyfunction]
fn run_command_line(py: Python<'_>, words: Vec<OsString>) -> u8 {
    py.detach(|| catch_unwind(|| embedding::run(&words)).unwrap_or(PANICKED))
}

#[pymodule]
mod _native {
    #[pymodule_export]
    use super::certificate::{Checked, check, draw, save_certificates, save_drawing};
    #[pymodule_export]
    use super::problems::{Problems, build, read};
    #[pymodule_export]
    use super::run_command_line;
    #[pymodule_export]
    use super::search::{Outcome, search};

    #[pymodule_export]
    const VERSION: &str = env!("CARGO_PKG_VERSION");
    #[pymodule_export]
    const MOST_DRAWN: usize = sci_sat::embedding::MOST_DRAWN;
}
