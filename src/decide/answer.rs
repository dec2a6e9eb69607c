//! What a caller gets. A verdict can be had only from a [`Checked`] claim.

use std::fmt;
use std::time::Duration;

use itertools::Itertools;

use super::model::denotations;
use super::numbering::Renumbered;
use super::{Model, PointModel, Tried};
use crate::evidence::{Derivation, Element, Evidence, Law, ProofLine};
use crate::kernel::{Checked, Established};
use crate::problem::{Connectives, Instance, Logic, Problem, Question};
use crate::stop::Reason;

/// The answer to a problem's question. It prints as the word that the command line uses.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Verdict {
    /// `sat`: some model designates all the formulas.
    Satisfiable,
    /// `unsat`: none does.
    Unsatisfiable,
    /// `valid`: every model of the premises designates the goal.
    Valid,
    /// `invalid`: there is a countermodel.
    Invalid,
    /// `unknown`: see [`Answer::reason`].
    Unknown,
}

impl fmt::Display for Verdict {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.pad(match self {
            Self::Satisfiable => "sat",
            Self::Unsatisfiable => "unsat",
            Self::Valid => "valid",
            Self::Invalid => "invalid",
            Self::Unknown => "unknown",
        })
    }
}

/// Where the time of one problem went. All are zero on WebAssembly, which has no clock.
#[derive(Clone, Copy, Debug, Default)]
#[non_exhaustive]
pub struct Statistics {
    /// Making clauses, and folding the facts that need no search.
    pub encoding: Duration,
    /// The search.
    pub solving: Duration,
    /// Turning the result into a certificate, the search for a short tableau included.
    pub replay: Duration,
    /// The checker.
    pub checking: Duration,
    /// The search for a least model.
    pub minimizing: Duration,
    pub(crate) variables: usize,
    pub(crate) clauses: usize,
}

/// The result of [`decide`](crate::decide()).
#[derive(Clone, Debug)]
pub struct Answer {
    /// The problem's name, logic and language, which an unknown verdict has no certificate to tell.
    pub(crate) name: String,
    pub(crate) logic: Logic,
    pub(crate) connectives: Connectives,
    pub(crate) result: Result<Certificate, Reason>,
    /// If the verdict is unknown under axioms.
    pub(crate) tried: Option<Tried>,
    /// Whether it is a lemma that later problems cannot use.
    pub(crate) is_idle_lemma: bool,
    pub(crate) statistics: Statistics,
}

impl Answer {
    /// The verdict. Unless it is unknown, the checker has accepted its certificate.
    pub fn verdict(&self) -> Verdict {
        self.certificate()
            .map_or(Verdict::Unknown, Certificate::verdict)
    }

    /// The logic that the problem was asked in.
    pub fn logic(&self) -> Logic {
        self.logic
    }

    /// The evidence for the verdict.
    pub fn certificate(&self) -> Option<&Certificate> {
        self.result.as_ref().ok()
    }

    /// Why the verdict is unknown.
    pub fn reason(&self) -> Option<&Reason> {
        self.result.as_ref().err()
    }

    /// Where the time went.
    pub fn statistics(&self) -> Statistics {
        self.statistics
    }
}

/// A problem with evidence that the checker has accepted. It prints as a certificate file.
#[derive(Clone, Debug)]
pub struct Certificate {
    /// The problem that was checked, with its names and notation.
    problem: Problem,
    pub(crate) checked: Checked,
    /// Whether the model is proved to be least, if it is or if that was asked for.
    pub(crate) is_least: Option<bool>,
    /// In a model of SCI, the element of each formula that has one.
    denotations: Vec<Option<Element>>,
    renumbered: Option<Box<Renumbered>>,
}

impl Certificate {
    pub(super) fn new(problem: Problem, checked: Checked) -> Self {
        let evidence = &checked.claim().evidence;
        let denotations = denotations(&problem, evidence);
        // Tables name their elements in every line, so they keep the numbers of their file.
        let renumbered = match (evidence, checked.established()) {
            (Evidence::OpenBranch(_), Established::Model(model)) => {
                Renumbered::of(model, &denotations)
            }
            (Evidence::OpenBranch(_) | Evidence::Tables(_) | Evidence::Points(_), _)
            | (
                Evidence::Tableau(_)
                | Evidence::Dual(_)
                | Evidence::Lemmas(_)
                | Evidence::Derivation(_),
                _,
            ) => None,
        };
        Self {
            problem,
            checked,
            is_least: None,
            denotations,
            renumbered: renumbered.map(Box::new),
        }
    }

    pub(crate) fn evidence(&self) -> &Evidence {
        &self.checked.claim().evidence
    }

    /// The elements or the points of its model, or 0 for a refutation.
    pub(super) fn model_size(&self) -> usize {
        let elements = self.model().map(|model| model.size());
        let points = || self.point_model().map(|model| model.size());
        elements.or_else(points).unwrap_or(0)
    }

    /// The problem that it settles.
    pub fn problem(&self) -> &Problem {
        &self.problem
    }

    /// What it establishes.
    pub fn verdict(&self) -> Verdict {
        match (self.problem().question, self.checked.has_model()) {
            (Question::Satisfiability, true) => Verdict::Satisfiable,
            (Question::Satisfiability, false) => Verdict::Unsatisfiable,
            (Question::Validity, true) => Verdict::Invalid,
            (Question::Validity, false) => Verdict::Valid,
        }
    }

    /// The model or countermodel, if the verdict is `sat` or `invalid` in SCI.
    pub fn model(&self) -> Option<Model<'_>> {
        let (tables, denotations) = match (&self.renumbered, self.checked.established()) {
            (Some(sorted), _) => (&sorted.tables, &sorted.denotations),
            (None, Established::Model(tables)) => (tables, &self.denotations),
            (None, _) => return None,
        };
        Some(Model {
            problem: self.problem(),
            denotations,
            tables,
            is_least: self.is_least,
        })
    }

    /// The model or countermodel, if the verdict is `sat` or `invalid` in WB, WT, WH or WF.
    pub fn point_model(&self) -> Option<PointModel<'_>> {
        let (Evidence::Points(points), Established::Denotations(denotations)) =
            (self.evidence(), self.checked.established())
        else {
            return None;
        };
        Some(PointModel {
            problem: self.problem(),
            logic: self.problem.logic.boolean()?,
            points,
            denotations,
            is_least: self.is_least,
        })
    }

    pub(crate) fn roots_used(&self) -> Vec<usize> {
        self.evidence().roots_used(self.problem())
    }

    pub(crate) fn as_derivation(&self) -> Option<&Derivation> {
        match self.evidence() {
            Evidence::Derivation(proof) => Some(proof),
            _ => None,
        }
    }

    /// The premises that a refutation uses, counted from 0 with the assumptions first. They
    /// suffice for the verdict, though fewer might.
    pub fn used_premises(&self) -> Vec<usize> {
        self.roots_used()
            .into_iter()
            .filter(|&root| root < self.problem().premises.len())
            .collect()
    }

    /// The axioms that a refutation has instances of, counted from 0. They suffice for the
    /// verdict, though fewer might. [`Certificate::to_json`] lists the instances.
    pub fn used_axioms(&self) -> Vec<usize> {
        let instances = self.used_instances().into_iter();
        let mut used: Vec<usize> = instances.map(|used| used.axiom as usize).collect();
        let lines = self.as_derivation().into_iter().flat_map(Derivation::lines);
        for law in lines.flat_map(|line| line.ground.cited_laws()) {
            if let Law::Axiom(index) = law {
                used.push(index as usize);
            }
        }
        used.sort_unstable();
        used.dedup();
        used
    }

    /// Whether it is a refutation from axioms alone, which shows that they have no model.
    /// A proof from inconsistent axioms need not be one.
    pub fn refutes_theory(&self) -> bool {
        let first_root: Option<usize> = self.roots_used().first().copied();
        match first_root {
            Some(root) => root >= self.problem().goal_roots().end,
            None => self.as_derivation().is_some(),
        }
    }

    /// In the order of their axioms.
    pub(crate) fn used_instances(&self) -> Vec<Instance> {
        let problem: &Problem = self.problem();
        let roots = self.roots_used().into_iter();
        let places = roots.filter_map(|root| root.checked_sub(problem.goal_roots().end));
        let mut used: Vec<Instance> = places.map(|place| problem.instances[place]).collect();
        let lines = self.as_derivation().into_iter().flat_map(Derivation::lines);
        for (law, formula) in lines.flat_map(ProofLine::instances).unique() {
            if let Law::Axiom(axiom) = law {
                used.push(Instance { axiom, formula });
            }
        }
        used.sort_by_key(|instance| instance.axiom);
        used
    }
}
