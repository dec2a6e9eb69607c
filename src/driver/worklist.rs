//! The items of one text, each decided when it is asked for.

use super::{Audience, Doubt, Finding, Policy, Stated, Task, Wording, shorter_proof};
use crate::decide::{Group, Options, Remedy, Shared};
use crate::problem::Problem;

/// A task on the problems of one text, for a person who will read the findings. So small models
/// are made least, whatever [`Options::minimize_briefly`] says, unless the list is long.
pub struct Worklist {
    policy: Policy,
    problems: Vec<Problem>,
    groups: Vec<Group>,
    /// The place of the latest item's group, and the work that this has kept.
    latest: (usize, Shared),
}

impl Worklist {
    /// For findings that are shown together, as by the command.
    pub fn new(task: Task, problems: Vec<Problem>, options: Options, stated: Stated) -> Self {
        let count: usize = task.item_count(&problems);
        Self::of(
            Policy::new(task, options, stated, Audience::Person, count),
            problems,
        )
    }

    /// For findings that are drawn together, with their evidence.
    pub fn drawn(task: Task, problems: Vec<Problem>, options: Options, stated: Stated) -> Self {
        let count: usize = task.item_count(&problems);
        Self::of(
            Policy::new(task, options, stated, Audience::Reader, count),
            problems,
        )
    }

    /// For findings that are shown one by one. Each gets the care of a lone one.
    pub fn one_by_one(
        task: Task,
        problems: Vec<Problem>,
        options: Options,
        stated: Stated,
    ) -> Self {
        Self::of(
            Policy::new(task, options, stated, Audience::Reader, 1),
            problems,
        )
    }

    fn of(policy: Policy, problems: Vec<Problem>) -> Self {
        Self {
            groups: policy.groups(&problems),
            policy,
            problems,
            latest: Default::default(),
        }
    }

    /// What is done with each item.
    pub fn task(&self) -> Task {
        self.policy.task
    }

    /// The problems that it was made of.
    pub fn problems(&self) -> &[Problem] {
        &self.problems
    }

    /// See [`Task::item_count`].
    pub fn count(&self) -> usize {
        self.policy.task.item_count(&self.problems)
    }

    /// See [`Task::item_name`].
    pub fn name(&self, item: usize) -> Option<String> {
        self.policy.task.item_name(&self.problems, item)
    }

    /// Decides an item, if there is one with this index. They may be asked for in any order.
    /// Neighbours that are asked for in a row share the work on their assumptions.
    pub fn find(&mut self, item: usize) -> Option<Finding> {
        let place: usize = self
            .groups
            .partition_point(|group| group.indices().end <= item);
        let group: &Group = self.groups.get(place)?;
        if self.latest.0 != place {
            self.latest = (place, Shared::default());
        }
        Some(
            self.policy
                .find(&self.problems, group, item, &mut self.latest.1),
        )
    }

    /// What gets past the limit that the finding of an item has met.
    pub fn remedy(&self, item: usize, finding: &Finding) -> Option<Remedy> {
        self.policy.remedy(&self.problems, item, finding)
    }

    /// Where a finding may answer another question than was meant. A long list has no doubts.
    pub fn doubts(&self, finding: &Finding) -> Vec<Doubt> {
        self.policy.doubts(finding)
    }

    /// All that the command would note if an item were alone, the doubts included.
    pub fn notes(&self, item: usize, finding: &Finding, wording: Wording) -> Vec<String> {
        let problem = self.policy.problem(&self.problems, item);
        let ignored = problem.and_then(|it| self.policy.task.note(std::slice::from_ref(it)));
        let mut notes: Vec<String> = Vec::from_iter(ignored.map(String::from));
        if let (Finding::Answer(_), Some(proof)) = (finding, finding.proof()) {
            notes.extend(shorter_proof(proof, wording));
        }
        notes.extend(
            self.doubts(finding)
                .iter()
                .map(|doubt| doubt.message(wording)),
        );
        notes
    }
}
