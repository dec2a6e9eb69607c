//! Certificates: checking, drawing and saving them.

use std::path::PathBuf;
use std::sync::Arc;

use pyo3::exceptions::{PyOSError, PyValueError};
use pyo3::prelude::*;
use sci_sat::{Cancel, Certificate, DrawError, DrawOptions, Picture, Rejection, driver, embedding};

use crate::interrupt::interruptible;
use crate::named;

pyo3::import_exception!(sci_sat._errors, CertificateError);

/// A certificate that the checker has accepted.
#[pyclass(frozen, module = "sci_sat._native")]
#[derive(Clone)]
pub struct Checked {
    pub certificate: Arc<Certificate>,
    /// Whether it is a proof whose form nobody has chosen.
    pub has_any_form: bool,
}

impl Checked {
    pub fn new(certificate: Certificate) -> Self {
        Self {
            certificate: Arc::new(certificate),
            has_any_form: false,
        }
    }
}

#[pymethods]
impl Checked {
    /// The certificate file.
    fn text(&self, py: Python<'_>) -> String {
        py.detach(|| self.certificate.to_string())
    }

    /// The problem, as a problem file.
    fn problem(&self, py: Python<'_>) -> String {
        py.detach(|| self.certificate.problem().to_string())
    }

    /// The command's line for a person.
    fn sentence(&self, py: Python<'_>) -> String {
        py.detach(|| self.certificate.summary())
    }

    /// The proof that a person is shown in its place, if there is one.
    fn for_a_reader(&self, py: Python<'_>) -> PyResult<Option<Self>> {
        if !self.has_any_form {
            return Ok(None);
        }
        let work = |cancel: &Cancel| driver::for_a_reader(&self.certificate, cancel);
        Ok(interruptible(py, work)?.map(Self::new))
    }

    fn json(&self, py: Python<'_>) -> String {
        py.detach(|| self.certificate.to_json())
    }
}

fn borrowed(certificates: &[Py<Checked>]) -> Vec<&Certificate> {
    let all = certificates.iter();
    all.map(|checked: &Py<Checked>| &*checked.get().certificate)
        .collect()
}

/// Checks a certificate file.
#[pyfunction]
pub fn check(py: Python<'_>, file: &[u8]) -> PyResult<Vec<Checked>> {
    match interruptible(py, |cancel: &Cancel| driver::check_until(file, cancel))? {
        Ok(certificates) => Ok(certificates.into_iter().map(Checked::new).collect()),
        Err(rejection) => Err(exception(&rejection)),
    }
}

fn exception(rejection: &Rejection) -> PyErr {
    let place: Option<String> = rejection.place().map(String::from);
    CertificateError::new_err((rejection.reason().to_owned(), place))
}

/// The options of a drawing. Python has checked the numbers.
#[derive(FromPyObject)]
pub struct Look {
    figure: bool,
    width: Option<f64>,
    height: Option<f64>,
    page: Option<usize>,
    equalities: String,
    max_nodes: Option<usize>,
}

impl Look {
    fn options(&self) -> PyResult<DrawOptions> {
        let mut options: DrawOptions = DrawOptions::default();
        options.figure = self.figure;
        options.width = self.width;
        options.height = self.height;
        options.page = self.page;
        options.equalities = named(&self.equalities)?;
        options.max_nodes = self.max_nodes;
        Ok(options)
    }
}

/// Draws certificates as one document.
#[pyfunction]
pub fn draw(
    py: Python<'_>,
    certificates: Vec<Py<Checked>>,
    format: &str,
    look: Look,
) -> PyResult<String> {
    let (picture, options): (Picture, DrawOptions) = (named(format)?, look.options()?);
    let all: Vec<&Certificate> = borrowed(&certificates);
    let work = |cancel: &Cancel| driver::draw_until(&all, picture, options, cancel);
    interruptible(py, work)?.map_err(|error: DrawError| PyValueError::new_err(error.to_string()))
}

/// Draws certificates into a file, in the format of its extension.
#[pyfunction]
pub fn save_drawing(
    py: Python<'_>,
    certificates: Vec<Py<Checked>>,
    path: PathBuf,
    look: Look,
    force: bool,
) -> PyResult<()> {
    let options: DrawOptions = look.options()?;
    let all: Vec<&Certificate> = borrowed(&certificates);
    let work = |cancel: &Cancel| embedding::save_drawing(&path, &all, options, force, cancel);
    interruptible(py, work)?.map_err(unwritten)
}

/// Writes a certificate file.
#[pyfunction]
pub fn save_certificates(
    py: Python<'_>,
    certificates: Vec<Py<Checked>>,
    path: PathBuf,
    force: bool,
) -> PyResult<()> {
    py.detach(|| embedding::save_certificates(&path, &borrowed(&certificates), force))
        .map_err(unwritten)
}

pub fn unwritten(message: String) -> PyErr {
    PyOSError::new_err(message.trim_start_matches("error: ").to_owned())
}
