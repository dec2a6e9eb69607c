//! How much work goes into each finding, beyond its verdict.

use super::{Doubt, Finding, Stated, Task, doubts};
use crate::decide::{
    Group, Independence, Options, Proof, Remedy, Shared, classify, groups, remedy_for_limit,
};
use crate::problem::Problem;

/// In a list of more findings than this, no verdict is doubted, and no model is made least unasked.
const LONG_LIST: usize = 500;

/// Who gets the evidence.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Audience {
    /// A proof that nobody will see is checked, but is not worth making pretty.
    Nobody,
    /// It has no use for a model that was made least unasked.
    Program,
    /// She sees the verdicts, and may keep the certificates.
    Person,
    /// She is shown the evidence too.
    Reader,
}

/// A task, with the options that suit its audience and the length of its list.
pub struct Policy {
    pub task: Task,
    pub options: Options,
    audience: Audience,
    stated: Stated,
    is_long: bool,
}

impl Policy {
    /// `count` is the number of findings that the audience gets at once.
    pub fn new(
        task: Task,
        asked: Options,
        stated: Stated,
        audience: Audience,
        count: usize,
    ) -> Self {
        let is_long: bool = count > LONG_LIST;
        let is_seen: bool = audience != Audience::Nobody;
        let has_lemmas: bool = asked.engine.solver().is_some();
        let options = Options {
            proof: match asked.proof {
                Proof::Auto if !is_seen && has_lemmas => Proof::Lemmas,
                proof => proof,
            },
            minimize_briefly: matches!(audience, Audience::Person | Audience::Reader) && !is_long,
            shorten: is_seen,
            takes_any_proof: asked.proof == Proof::Auto,
            is_read: asked.is_read || audience == Audience::Reader,
            ..asked
        };
        let stated = Stated {
            logic: stated.logic || task == Task::Classify,
            connectives: stated.connectives || !matches!(task, Task::Solve | Task::Prove),
        };
        Self {
            task,
            options,
            audience,
            stated,
            is_long,
        }
    }

    /// The items of one text, in runs that share work.
    pub fn groups(&self, problems: &[Problem]) -> Vec<Group> {
        match self.task {
            Task::Solve | Task::Prove => groups(problems, &self.options),
            Task::Classify | Task::Independence => (0..self.task.item_count(problems))
                .map(Group::alone)
                .collect(),
        }
    }

    /// `shared` is what other items of the group have left.
    pub fn find(
        &self,
        problems: &[Problem],
        group: &Group,
        item: usize,
        shared: &mut Shared,
    ) -> Finding {
        let options: &Options = &self.options;
        match self.task {
            Task::Solve | Task::Prove => {
                Finding::Answer(group.answer(problems, item, options, shared).into())
            }
            Task::Classify => Finding::Classification(classify(&problems[item], options)),
            Task::Independence => {
                let is_read: bool = self.audience == Audience::Reader;
                Finding::Independence(Independence::of(&problems[0], item, options, is_read).into())
            }
        }
    }

    /// The problem that an item is, or is an axiom of.
    pub fn problem<'a>(&self, problems: &'a [Problem], item: usize) -> Option<&'a Problem> {
        match self.task {
            Task::Solve | Task::Prove | Task::Classify => problems.get(item),
            Task::Independence => problems.first(),
        }
    }

    /// What gets past the limit that the finding of an item has met.
    pub fn remedy(&self, problems: &[Problem], item: usize, finding: &Finding) -> Option<Remedy> {
        remedy_for_limit(
            finding.reason()?,
            self.problem(problems, item)?,
            &self.options,
        )
    }

    pub fn doubts(&self, finding: &Finding) -> Vec<Doubt> {
        match finding.certificates().last() {
            Some(last) if !self.is_long => doubts(last, self.stated, &self.options),
            _ => Vec::new(),
        }
    }
}
