//! Asks of each axiom of a theory whether it follows from the others.
//!
//! Substitution preserves consequence. So every instance of an axiom follows from the other
//! schemas exactly if the axiom itself does, read as a formula about its atoms.

use std::fmt;
use std::ops::Range;
use std::sync::Arc;

use crate::decide::{Answer, Options, Verdict, decide};
use crate::problem::{Axiom, Premises, Problem, Question};

/// How an axiom stands to the others. It prints as the word that the command line uses.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Standing {
    /// `follows`: the others prove it.
    Follows,
    /// `independent`: it fails in a model of the others.
    Independent,
    /// `unknown`: see [`Answer::reason`].
    Unknown,
}

impl Standing {
    /// From the verdict on the axiom as a goal.
    pub(crate) fn of(verdict: Verdict) -> Self {
        match verdict {
            Verdict::Valid | Verdict::Unsatisfiable => Self::Follows,
            Verdict::Invalid | Verdict::Satisfiable => Self::Independent,
            Verdict::Unknown => Self::Unknown,
        }
    }
}

impl fmt::Display for Standing {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.pad(match self {
            Self::Follows => "follows",
            Self::Independent => "independent",
            Self::Unknown => "unknown",
        })
    }
}

/// What [`independence`] found for one axiom.
#[derive(Clone, Debug)]
pub struct Independence {
    pub(crate) theory: Problem,
    pub(crate) index: usize,
    pub(crate) answer: Answer,
}

impl Independence {
    /// Tests the axiom with this index. If `is_worded`, the certificate says that it is such a
    /// test, which takes version 3 of the format.
    pub(crate) fn of(theory: &Problem, index: usize, options: &Options, is_worded: bool) -> Self {
        let problem = Problem {
            tests_axiom: is_worded,
            ..question(theory, index)
        };
        Self {
            theory: theory.clone(),
            index,
            answer: decide(&problem, options),
        }
    }

    /// Whether the axiom follows. Unless that is unknown, the checker has accepted the evidence.
    pub fn standing(&self) -> Standing {
        Standing::of(self.answer.verdict())
    }

    /// The answer to whether it is valid under the other axioms, with the proof or the model.
    pub fn answer(&self) -> &Answer {
        &self.answer
    }

    /// The axioms that it follows from, counted from 0 in the whole theory.
    pub fn used_axioms(&self) -> Vec<usize> {
        let certificate = self.answer.certificate();
        let used = certificate.into_iter().flat_map(|it| it.used_axioms());
        used.map(|other| self.index_in_theory(other)).collect()
    }

    /// The question leaves this axiom out, which moves the later ones.
    pub(crate) fn index_in_theory(&self, other: usize) -> usize {
        other + usize::from(other >= self.index)
    }
}

/// Tests each axiom of a problem against the others, in order, when its result is asked for.
/// Only the problem's logic and axioms count. [`Options::timeout`] is for each axiom, and
/// [`Iterator::nth`] does no work on those that it skips.
///
/// ```
/// use sci_sat::{Options, ParseOptions, Standing, independence, parse_theory};
///
/// let theory = parse_theory("axiom ~~a = a\naxiom ~~~a = ~a", &ParseOptions::default())?;
/// let found: Vec<_> = independence(&theory, &Options::default()).collect();
/// assert_eq!(found[0].standing(), Standing::Independent);
/// assert_eq!((found[1].standing(), found[1].used_axioms()), (Standing::Follows, vec![0]));
/// # Ok::<(), sci_sat::ParseError>(())
/// ```
pub fn independence<'a>(
    theory: &'a Problem,
    options: &'a Options,
) -> impl Iterator<Item = Independence> + use<'a> {
    Tests {
        theory,
        options,
        untested: 0..theory.axioms.len(),
    }
}

/// A `map` over the indices would test the axioms that are skipped too.
struct Tests<'a> {
    theory: &'a Problem,
    options: &'a Options,
    untested: Range<usize>,
}

impl Iterator for Tests<'_> {
    type Item = Independence;

    fn next(&mut self) -> Option<Independence> {
        let index: usize = self.untested.next()?;
        Some(Independence::of(self.theory, index, self.options, false))
    }

    fn nth(&mut self, skipped: usize) -> Option<Independence> {
        self.untested.start = self.untested.start.saturating_add(skipped);
        self.next()
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        self.untested.size_hint()
    }
}

/// Is this axiom valid under the others?
pub fn question(theory: &Problem, index: usize) -> Problem {
    let tested: &Axiom = &theory.axioms[index];
    // An axiom with no name gets its number as one, so that it is called as in the whole theory.
    let labelled = |other: usize| Axiom {
        name: Some(theory.axiom_label(other).into()),
        ..theory.axioms[other].clone()
    };
    let others = (0..theory.axioms.len()).filter(|&other| other != index);
    let goals = vec![tested.formula];
    Problem {
        name: match &tested.name {
            Some(name) => name.to_string(),
            None => format!("axiom {}", index + 1),
        },
        question: Question::Validity,
        axioms: others.map(labelled).collect(),
        shares_dag: true,
        ..theory.with_roots(Arc::clone(&theory.dag), Premises::default(), goals)
    }
}
