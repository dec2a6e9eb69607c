//! The three searches for a proof under axioms, which take turns.

use super::equational::has_only_equations;
use super::grounding::{Grounding, Rounds};
use super::{Found, turn_length};
use crate::decide::{Options, Proof};
use crate::engines::equations::{self, Rewriting};
use crate::engines::instances::Saturation;
use crate::problem::{Family, Instance, Problem, Schema};
use crate::stop::{Reason, Stop};

/// The small steps of each in a step, which is about a microsecond.
const SATURATION_WORK: u64 = 100;
const COMPLETION_WORK: u64 = 70;
/// A proof by rewriting that needs more uses of equations than these keeps its lemmas, if it may.
const FEW_USES: usize = 5_000;
const MOST_USES: usize = 300_000;

#[derive(Clone, Copy)]
enum Search {
    Matching,
    Completion,
    Saturation,
}

pub struct Proofs<'a> {
    problem: &'a Problem,
    options: &'a Options,
    grounding: Grounding<'a>,
    rounds: Rounds<'a>,
    completion: equations::Search,
    saturation: Saturation<'a>,
    /// For each search, its share of the steps.
    shares: [u64; 3],
}

impl<'a> Proofs<'a> {
    pub fn new(
        problem: &'a Problem,
        schemas: &'a [Schema],
        options: &'a Options,
        stop: &Stop,
    ) -> Result<Self, Reason> {
        let grounding = Grounding::new(problem, options);
        Ok(Self {
            problem,
            options,
            rounds: Rounds::new(schemas, grounding.anchor(), stop)?,
            completion: equations::Search::new(problem),
            saturation: Saturation::new(problem, schemas, grounding.anchor(), stop)?,
            grounding,
            shares: match problem.logic.family() {
                Family::Sci if has_only_equations(problem) => [1, 12, 6],
                Family::Sci => [2, 1, 7],
                // Only matching knows the laws of the logic.
                Family::Boolean(_) => [6, 1, 1],
            },
        })
    }

    fn steps_of(&self, search: Search) -> u64 {
        match search {
            Search::Matching => self.rounds.steps(),
            Search::Completion => self.completion.work() / COMPLETION_WORK,
            Search::Saturation => self.saturation.work() / SATURATION_WORK,
        }
    }

    pub fn steps(&self) -> u64 {
        let all = [Search::Matching, Search::Completion, Search::Saturation];
        all.into_iter().map(|search| self.steps_of(search)).sum()
    }

    /// The search that is furthest behind its share, unless all are finished.
    fn next(&self) -> Option<Search> {
        let all = [
            (Search::Matching, self.rounds.is_finished()),
            (Search::Completion, self.completion.is_finished()),
            (Search::Saturation, self.saturation.is_finished()),
        ];
        let open = all.into_iter().filter(|it| !it.1).map(|it| it.0);
        open.min_by_key(|&search| self.steps_of(search) / self.shares[search as usize])
    }

    pub fn is_finished(&self) -> bool {
        self.next().is_none()
    }

    /// How many instances together are known not to refute the problem.
    pub fn instances_tried(&self) -> usize {
        self.rounds.satisfied()
    }

    pub(super) fn take_turn(&mut self, stop: &Stop) -> Result<Option<Found>, Reason> {
        stop.check()?;
        let length: u64 = turn_length(self.steps());
        let refuting: Option<Vec<Instance>> = match self.next() {
            None => None,
            Some(Search::Matching) => self.rounds.advance(&mut self.grounding, stop)?,
            Some(Search::Saturation) => {
                let work: u64 = length * SATURATION_WORK;
                self.saturation
                    .advance(work, self.grounding.dag_mut(), stop)?
            }
            Some(Search::Completion) => {
                match self.completion.advance(length * COMPLETION_WORK, stop)? {
                    Some(rewriting) => return self.by_rewriting(rewriting, stop),
                    None => None,
                }
            }
        };
        refuting
            .map(|instances| self.by_instances(instances, stop))
            .transpose()
    }

    fn by_instances(&self, instances: Vec<Instance>, stop: &Stop) -> Result<Found, Reason> {
        self.grounding
            .proof(instances, stop)
            .map(Box::new)
            .map(Found::Checked)
    }

    /// Its instances can be exponentially more than its lines.
    fn by_rewriting(&mut self, rewriting: Rewriting, stop: &Stop) -> Result<Option<Found>, Reason> {
        let Options {
            proof,
            is_read,
            takes_any_proof,
            shorten,
            ..
        } = *self.options;
        let most: usize = match proof {
            Proof::Derivation => 0,
            Proof::Auto if is_read => 0,
            _ if takes_any_proof && !shorten => 0,
            Proof::Auto => FEW_USES,
            Proof::Tableau | Proof::Lemmas | Proof::Dual => MOST_USES,
        };
        match rewriting.instances(self.grounding.dag_mut(), most) {
            Some(instances) => self.by_instances(instances, stop).map(Some),
            None if most == MOST_USES => Err(Reason::Limit(format!(
                "there is a derivation, but this form of proof needs more than {most} instances"
            ))),
            None => Ok(Some(Found::Rewriting(Box::new((
                self.problem.clone(),
                rewriting,
            ))))),
        }
    }
}
