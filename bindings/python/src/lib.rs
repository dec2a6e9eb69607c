//! The native half of the Python package. The public interface is in `python/sci_sat`, and
//! `_native.pyi` there describes this module.

mod algebra;
mod certificate;
mod expectation;
mod interrupt;
mod problems;
mod search;
mod sheet;

use std::ffi::OsString;
use std::panic::catch_unwind;

use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;
use sci_sat::driver::Named;
use sci_sat::embedding;

/// The exit status of a Rust program that panics.
const PANICKED: u8 = 101;

/// The value that an option's word stands for.
fn named<T: Named>(word: &str) -> PyResult<T> {
    T::from_word(word).map_err(|error| PyValueError::new_err(error.to_string()))
}

/// Runs the `sci-sat` command, and gives its exit status.
#[pyfunction]
fn run_command_line(py: Python<'_>, words: Vec<OsString>) -> u8 {
    py.detach(|| catch_unwind(|| embedding::run(&words)).unwrap_or(PANICKED))
}

#[pymodule]
mod _native {
    #[pymodule_export]
    use super::algebra::Algebra;
    #[pymodule_export]
    use super::certificate::{Checked, check, draw, save_certificates, save_drawing};
    #[pymodule_export]
    use super::expectation::compare;
    #[pymodule_export]
    use super::problems::{Problems, build, read};
    #[pymodule_export]
    use super::run_command_line;
    #[pymodule_export]
    use super::search::{Outcome, hilbert, search};
    #[pymodule_export]
    use super::sheet::save_sheet;

    #[pymodule_export]
    const VERSION: &str = env!("CARGO_PKG_VERSION");
    #[pymodule_export]
    const MOST_DRAWN: usize = sci_sat::driver::MOST_DRAWN;
}
