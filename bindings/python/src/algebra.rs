//! Evaluates formulas in the models that Python keeps as data.

use std::collections::HashMap;

use pyo3::IntoPyObjectExt;
use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;
use sci_sat::driver::{ElementAlgebra, PointAlgebra};
use sci_sat::{Builder, Cancel, Connective, Connectives, Problem};

use crate::named;
use crate::problems::Plan;

/// The operations of a model.
#[pyclass(frozen, module = "sci_sat._native")]
pub struct Algebra {
    language: Connectives,
    operations: Operations,
}

enum Operations {
    OnElements(ElementAlgebra),
    OnPoints(PointAlgebra),
}

fn malformed() -> PyErr {
    PyValueError::new_err("the parts of this model do not fit together")
}

#[pymethods]
impl Algebra {
    /// `tables` has an entry for each connective of the language.
    #[staticmethod]
    fn of_elements(
        designated: Vec<bool>,
        constants: [u32; 2],
        defaults: [u32; 2],
        tables: HashMap<String, HashMap<Vec<u32>, u32>>,
    ) -> PyResult<Self> {
        let mut language: Connectives = Connectives::Defined;
        let mut cells = Vec::new();
        for (operator, rows) in tables {
            let connective: Connective = named(&operator)?;
            if connective == Connective::And {
                language = Connectives::Primitive;
            }
            for (arguments, value) in rows {
                let (&left, &right) = arguments
                    .first()
                    .zip(arguments.last())
                    .ok_or_else(malformed)?;
                cells.push(((connective, left, right), value));
            }
        }
        let algebra = ElementAlgebra::new(designated, constants, defaults, cells);
        let operations = Operations::OnElements(algebra.ok_or_else(malformed)?);
        Ok(Self {
            language,
            operations,
        })
    }

    #[staticmethod]
    fn of_points(
        logic: &str,
        size: u32,
        edges: Vec<(u32, u32)>,
        identities: Vec<[Vec<u32>; 3]>,
    ) -> PyResult<Self> {
        let algebra = PointAlgebra::new(named(logic)?, size, edges, identities);
        Ok(Self {
            // Both languages give the same sets, and this one makes fewer.
            language: Connectives::Primitive,
            operations: Operations::OnPoints(algebra.ok_or_else(malformed)?),
        })
    }

    /// What the goal denotes: an element, or a list of points. The atoms have the like.
    fn denote(&self, plan: Plan, atoms: &Bound<'_, PyAny>) -> PyResult<Py<PyAny>> {
        let py: Python<'_> = atoms.py();
        let built = plan.follow(Builder::new(self.language), &Cancel::default());
        let problem: Problem = built.ok_or_else(malformed)?;
        match &self.operations {
            Operations::OnElements(algebra) => {
                let atoms: HashMap<String, u32> = atoms.extract()?;
                let element = algebra.denote(&problem, |name| atoms.get(name).copied());
                element.ok_or_else(malformed)?.into_py_any(py)
            }
            Operations::OnPoints(algebra) => {
                let atoms: HashMap<String, Vec<usize>> = atoms.extract()?;
                let points = py.detach(|| algebra.denote(&problem, |name| atoms.get(name)));
                points.ok_or_else(malformed)?.into_py_any(py)
            }
        }
    }
}
