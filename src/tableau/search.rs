//! Depth-first search with backjumping.
//!
//! A closed subtree knows the depths of the decompositions that it uses. If it does not use the
//! one just above it, it takes that one's place: the search skips the other disjuncts, and the
//! tableau keeps no idle step. Apart from the recorded proof, memory is that of one branch.

use itertools::Itertools;

use super::Prover;
use super::assemble::{Record, Subtree};
use super::branch::{Branch, Clash, Place};
use super::derive::Derivation;
use super::order::{Order, prospects};
use crate::certificate::{Tableau, disjuncts};
use crate::formula::{Connective, Id, Node, Sign};
use crate::limits;
use crate::stop::Reason;

#[derive(Clone, Copy)]
pub struct Budget {
    pub nodes: usize,
    /// Whether to search on past the budget, with no record.
    pub goes_on: bool,
}

pub enum Ending {
    Open(Vec<Sign>),
    Closed(Tableau),
    OverBudget,
}

/// A decomposition on the current branch.
struct Frame {
    label: Place,
    /// Where the label stood in the agenda, and the agenda's length without it.
    agenda: (usize, usize),
    mark: usize,
    /// The disjuncts in the order of trying, and how many are closed.
    order: [usize; 4],
    closed: usize,
    /// For each disjunct, the serial of its first label and its subtree.
    children: [(u32, usize); 4],
    /// The depths that the closed disjuncts use, in ascending order.
    used: Vec<u32>,
}

pub struct Search<'a> {
    prover: &'a Prover<'a>,
    branch: Branch<'a>,
    /// The labels that are yet to be decomposed.
    agenda: Vec<Place>,
    frames: Vec<Frame>,
    record: Record,
    serial: u32,
    nodes: usize,
    scanned: usize,
}

impl<'a> Search<'a> {
    pub fn new(prover: &'a Prover<'a>) -> Self {
        let (agenda, frames, record) = Default::default();
        Self {
            prover,
            branch: Branch::new(&prover.problem.dag),
            agenda,
            frames,
            record,
            serial: 0,
            nodes: 0,
            scanned: 0,
        }
    }

    /// The cost of the last run. Long scans of the agenda count too, so that it bounds the time.
    pub fn nodes_visited(&self) -> usize {
        self.nodes + self.record.equalities.steps.len() + self.scanned / 32
    }

    pub fn run(&mut self, order: &Order, budget: Budget) -> Result<Ending, Reason> {
        self.branch.undo(0);
        self.agenda.clear();
        self.frames.clear();
        (self.record, self.serial, self.nodes, self.scanned) = Default::default();
        let mut clash = self.start()?;
        loop {
            self.prover.stop.spend(16)?;
            let over_budget = self.nodes_visited() > budget.nodes;
            if over_budget && !budget.goes_on {
                return Ok(Ending::OverBudget);
            } else if over_budget {
                (self.record, self.nodes) = (Record::default(), budget.nodes + 1);
            }
            match clash {
                Some(clash) => match self.close(clash)? {
                    Some(_) if over_budget => return Ok(Ending::OverBudget),
                    Some(whole) => {
                        return Ok(Ending::Closed(self.record.assemble(whole, self.prover)?));
                    }
                    None => {}
                },
                None if self.agenda.is_empty() => return Ok(Ending::Open(self.signs())),
                None => self.begin_decomposition(order)?,
            }
            clash = self.enter_disjunct();
        }
    }

    fn start(&mut self) -> Result<Option<Clash>, Reason> {
        for (formula, sign) in self
            .prover
            .roots
            .iter()
            .filter_map(|&root| self.prover.problem.root(root))
        {
            self.prover.stop.poll()?;
            self.scanned += 8;
            if let Some(clash) = self.label(formula, sign) {
                return Ok(Some(clash));
            }
        }
        Ok(self.branch.saturate())
    }

    fn label(&mut self, formula: Id, sign: Sign) -> Option<Clash> {
        let is_blocked = self.prover.blocking && self.branch.urfather(formula).is_some();
        if !is_blocked && matches!(self.branch.dag.node(formula), Node::Compound(..)) {
            self.agenda.push(self.branch.labels.len());
        }
        // Serials wrap only long after the record has been given up.
        self.serial = self.serial.wrapping_add(1);
        self.branch.label(
            formula,
            sign,
            self.serial.wrapping_sub(1),
            self.frames.len() as u32,
        )
    }

    fn rule(&self, label: Place) -> (Connective, Sign, [Id; 2]) {
        let label = self.branch.labels[label];
        let Node::Compound(connective, left, right) = self.branch.dag.node(label.formula) else {
            unreachable!("the agenda holds compounds only")
        };
        (connective, label.sign, [left, right])
    }

    fn begin_decomposition(&mut self, order: &Order) -> Result<(), Reason> {
        if self.branch.labels.len() > limits::BRANCH_LABELS {
            return Err(Reason::Limit(format!(
                "a branch has more than the limit of {} labels",
                limits::BRANCH_LABELS
            )));
        }
        let (place, scanned) = order.choose(&self.branch, &self.agenda);
        self.scanned += scanned;
        self.prover.stop.spend(scanned)?;
        let label = self.agenda.swap_remove(place);
        // Disjuncts that close go last: an open branch or a backjump makes them needless.
        let (prospects, mut order) = (prospects(&self.branch, label), [0, 1, 2, 3]);
        order.sort_by_key(|&disjunct| prospects[disjunct]);
        let (agenda, mark) = ((place, self.agenda.len()), self.branch.mark());
        self.frames.push(Frame {
            label,
            agenda,
            mark,
            order,
            closed: 0,
            children: [(0, 0); 4],
            used: Vec::new(),
        });
        Ok(())
    }

    fn enter_disjunct(&mut self) -> Option<Clash> {
        self.nodes += 1;
        let frame = self.frames.last_mut()?;
        let (number, label) = (frame.order[frame.closed], frame.label);
        frame.children[number].0 = self.serial;
        let (connective, sign, [left, right]) = self.rule(label);
        let (disjunct, first) = (
            disjuncts(connective, sign)[number],
            self.branch.labels.len(),
        );
        let mut clash = self.label(left, disjunct.left);
        if connective != Connective::Not {
            clash = clash.or(self.label(right, disjunct.right));
        }
        clash
            .or_else(|| self.branch.relate([first, first + 1], disjunct.equal?))
            .or_else(|| self.branch.saturate())
    }

    /// Closes the branch and backs up to the next disjunct; if none is left, gives the whole tree.
    fn close(&mut self, clash: Clash) -> Result<Option<usize>, Reason> {
        let mut derivation = Derivation::new(&self.branch, &mut self.record.equalities);
        let (rule, premises) = derivation.close(clash, self.prover.stop)?;
        let mut used = derivation.depths;
        used.sort_unstable();
        used.dedup();
        self.nodes += 1;
        let mut subtree = self.record.add(Subtree::Closure(rule, premises));
        while let Some(mut frame) = self.frames.pop() {
            self.branch.undo(frame.mark);
            self.agenda.truncate(frame.agenda.1);
            self.prover.stop.spend(used.len())?;
            if used
                .pop_if(|depth| *depth as usize > self.frames.len())
                .is_some()
            {
                frame.children[frame.order[frame.closed]].1 = subtree;
                frame.closed += 1;
                frame.used = frame.used.iter().merge(&used).dedup().copied().collect();
                let (connective, sign, arguments) = self.rule(frame.label);
                if frame.closed < disjuncts(connective, sign).len() {
                    self.frames.push(frame);
                    return Ok(None);
                }
                let premise = self.branch.labels[frame.label];
                used = frame.used;
                if let Err(place) = used.binary_search(&premise.depth) {
                    used.insert(place, premise.depth);
                }
                let (premise, children) = (premise.serial, frame.children);
                subtree = self.record.add(Subtree::Decomposition {
                    connective,
                    sign,
                    premise,
                    arguments,
                    children,
                });
            }
            self.agenda.push(frame.label);
            self.agenda.swap(frame.agenda.0, frame.agenda.1);
        }
        Ok(Some(subtree))
    }

    fn signs(&self) -> Vec<Sign> {
        let sign = |formula: Id| {
            self.branch
                .urfather(formula)
                .is_some_and(|urfather| self.branch.labels[urfather].sign)
        };
        self.branch.dag.ids().map(sign).collect()
    }
}
