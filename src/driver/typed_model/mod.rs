//! Evaluates axioms and problems in a model that was typed as tables.

mod flaw;
mod trial;

use std::sync::Arc;

use hashbrown::HashSet;

use crate::kernel::classical::algebra::Algebra;
use crate::problem::{Connectives, Dag, Logic, Problem};
use crate::syntax::{self, ParseError, read_model};
pub use flaw::Flaw;
use trial::Judge;
pub use trial::{Assignment, Subject, Trial};

/// Tables in the format of `sci-sat eval`, which may or may not be an SCI-model.
///
/// ```
/// use sci_sat::{Connectives, ParseOptions, driver::TypedModel, parse};
///
/// let tables = "elements 0 1\ndesignated 1\nnot\n0 | 1\n1 | 0\n\
///     implies | 0 1\n0 | 1 1\n1 | 0 1\nident | 0 1\n0 | 1 0\n1 | 0 1\n";
/// let model = TypedModel::read(tables, Connectives::Defined)?;
/// assert!(model.flaws().is_empty());
/// let problems = parse("~~p = p\np = q", &ParseOptions::default())?;
/// let trials = model.evaluate(&problems, None).unwrap();
/// assert!(trials.map(|trial| trial.found == Ok(None)).eq([true, false]));
/// # Ok::<(), sci_sat::ParseError>(())
/// ```
pub struct TypedModel {
    tables: syntax::TypedModel,
    language: Connectives,
    algebra: Result<Algebra, Vec<Flaw>>,
}

/// Why a typed model gives a problem no meaning.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Misfit {
    /// Its axioms are past a limit; the text names it.
    Limit(String),
    /// It is in this logic, and tables are models of bare SCI.
    Logic(Logic),
    /// It is in the other language.
    Language,
    /// It uses this constant, and the tables give that no value.
    Constant(bool),
}

impl TypedModel {
    /// Reads the tables of a language.
    ///
    /// # Errors
    ///
    /// The first syntax error.
    pub fn read(text: impl AsRef<[u8]>, language: Connectives) -> Result<Self, ParseError> {
        let tables = read_model(text.as_ref(), language)?;
        Ok(Self {
            algebra: flaw::algebra(&tables, language),
            tables,
            language,
        })
    }

    /// The number of elements.
    pub fn size(&self) -> usize {
        self.tables.names.len()
    }

    /// The first few flaws. It is an SCI-model if there are none.
    pub fn flaws(&self) -> &[Flaw] {
        self.algebra.as_ref().err().map_or(&[], Vec::as_slice)
    }

    /// Tries the problems in order, and each axiom once, before the first problem under it. The
    /// axioms of `theory` come last. Tables with flaws give no trials.
    ///
    /// # Errors
    ///
    /// The tables give some problem no meaning. Then nothing is tried.
    pub fn evaluate<'a>(
        &'a self,
        problems: &'a [Problem],
        theory: Option<&'a Problem>,
    ) -> Result<impl Iterator<Item = Trial> + use<'a>, Misfit> {
        let all = problems.iter().chain(theory);
        if let Some(misfit) = all.clone().find_map(|problem| self.misfit(problem)) {
            return Err(misfit);
        }
        let mut tried = HashSet::new();
        let mut at_hand: Option<(&Arc<Dag>, Judge<'_>)> = None;
        Ok(all.enumerate().flat_map(move |(place, problem)| {
            let mut trials = Vec::new();
            let Ok(algebra) = &self.algebra else {
                return trials;
            };
            // The problems of one file share their formulas.
            at_hand.take_if(|(dag, _)| !Arc::ptr_eq(dag, &problem.dag));
            let (_, judge) = at_hand.get_or_insert_with(|| {
                tried.clear();
                let judge = Judge {
                    model: &self.tables,
                    algebra,
                    dag: Dag::clone(&problem.dag),
                };
                (&problem.dag, judge)
            });
            for axiom in problem.axioms.iter() {
                if tried.insert((axiom.formula, axiom.line, axiom.name.clone())) {
                    trials.push(judge.axiom(axiom));
                }
            }
            if place < problems.len() {
                trials.push(judge.problem(problem));
            }
            trials
        }))
    }

    fn misfit(&self, problem: &Problem) -> Option<Misfit> {
        let lacks = |&sign: &bool| {
            let is_used = problem.dag.find_constant(sign).is_some();
            is_used && self.tables.constants[usize::from(sign)].is_none()
        };
        if let Some(why) = problem.excess_of_axioms() {
            Some(Misfit::Limit(why))
        } else if !problem.logic().is_bare_sci() {
            Some(Misfit::Logic(problem.logic()))
        } else if problem.connectives() != self.language {
            Some(Misfit::Language)
        } else {
            [true, false].into_iter().find(lacks).map(Misfit::Constant)
        }
    }
}
