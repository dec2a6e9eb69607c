//! Depth-first search. A subtree that does not use the split above it takes that one's place.

use super::Outcome;
use super::assemble::assemble;
use super::branch::{Branch, Mark, Split};
use super::choose::Chooser;
use super::formulas::Formulas;
use super::record::{Closed, Record, StepIndex};
use crate::problem::Id;
use crate::stop::{Reason, Stop};

/// A split on the current branch.
struct Frame {
    split: Split,
    before: Mark,
    case: usize,
    /// The other case, once it is closed.
    done: Option<(StepIndex, Closed)>,
}

pub struct Search<'a> {
    branch: Branch<'a>,
    record: Record,
    frames: Vec<Frame>,
    chooser: Chooser,
    stop: &'a Stop,
}

impl<'a> Search<'a> {
    pub fn new(formulas: &'a Formulas<'a>, chooser: Chooser, stop: &'a Stop) -> Self {
        Self {
            branch: Branch::new(formulas),
            record: Record::default(),
            frames: Vec::new(),
            chooser,
            stop,
        }
    }

    pub fn steps(&self) -> usize {
        self.record.steps.len()
    }

    pub fn work(&self) -> usize {
        self.branch.work + self.branch.formulas.dag.len()
    }

    /// `None` once it has recorded more than so many steps.
    pub fn run(&mut self, most_steps: usize) -> Result<Option<Outcome>, Reason> {
        while self.steps() <= most_steps {
            self.branch.propagate(self.stop)?;
            if let Some(formula) = self.branch.closure {
                let leaf: Closed = self.record.close(&self.branch, formula);
                if let Some(whole) = self.climb(leaf)? {
                    return Ok(Some(Outcome::Closed(assemble(&self.record, whole.subtree))));
                }
            } else if let Some((split, case)) = self.chooser.choose(&mut self.branch, self.stop)? {
                let before: Mark = self.branch.mark();
                self.enter(Frame {
                    split,
                    before,
                    case,
                    done: None,
                });
            } else {
                let ids = self.branch.formulas.dag.ids();
                let is_true = |formula: Id| self.branch.sign(formula) == Some(true);
                return Ok(Some(Outcome::Open(ids.map(is_true).collect())));
            }
        }
        Ok(None)
    }

    fn enter(&mut self, frame: Frame) {
        self.record.enter_case();
        self.branch
            .enter(frame.split, frame.case, self.frames.len() + 1);
        self.frames.push(frame);
    }

    /// Goes up to the next case that is needed. If there is none, it gives the whole tableau.
    fn climb(&mut self, mut closed: Closed) -> Result<Option<Closed>, Reason> {
        while let Some((mut frame, step)) = self.frames.pop().zip(self.record.cases.pop()) {
            self.stop.spend(16)?;
            self.branch.undo(frame.before);
            let is_used: bool = closed.uses.remove(&(self.frames.len() + 1));
            if !is_used {
                continue;
            }
            let Some(done) = frame.done else {
                frame.done = Some((step, closed));
                frame.case = 1 - frame.case;
                self.enter(frame);
                return Ok(None);
            };
            let mut cases: [(StepIndex, Closed); 2] = [done, (step, closed)];
            if frame.case == 0 {
                cases.reverse();
            }
            closed = self.record.join(&self.branch, frame.split, cases);
        }
        Ok(Some(closed))
    }
}
