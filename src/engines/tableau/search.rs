//! Depth-first search with backjumping.
//!
//! A closed subtree knows the depths of the decompositions that it uses. If it does not use the
//! one just above it, it takes that one's place: the search skips the other disjuncts, and the
//! tableau keeps no idle step. Apart from the recorded proof, memory is that of one branch.

use itertools::Itertools;

use super::Prover;
use super::branch::{Branch, Clash, LabelIndex, Mark};
use super::derive::{Derivation, Workspace};
use super::draft::Draft;
use super::order::{Choice, Order};
use super::prospects::prospects;
use super::record::{Child, Fork, MOST_DISJUNCTS, Subtree};
use crate::limits;
use crate::problem::{Id, Node, Sign};
use crate::stop::Reason;

/// Looking at this many labels of the agenda costs as much as a node.
const SCANS_IN_A_NODE: usize = 32;
/// What labelling a root costs, in such looks.
const SCANS_IN_A_ROOT: usize = 8;

#[derive(Clone, Copy)]
pub struct Budget {
    pub nodes: usize,
    /// Whether to search on past the budget, with no record.
    pub goes_on: bool,
}

pub enum Ending {
    Open(Vec<Sign>),
    /// The tableau is the search's draft.
    Closed,
    OverBudget,
}

/// A decomposition on the current branch.
struct Frame {
    label: LabelIndex,
    /// Where the label stood in the agenda.
    slot: usize,
    /// The agenda's length without the label.
    agenda_len: usize,
    mark: Mark,
    /// The disjuncts in the order of trying, and how many are closed.
    order: [usize; MOST_DISJUNCTS],
    closed: usize,
    children: [Child; MOST_DISJUNCTS],
    /// Where the depths that the closed disjuncts use begin in the search's stack of them.
    depths: usize,
}

impl Frame {
    fn current_disjunct(&self) -> usize {
        self.order[self.closed]
    }
}

/// A closed subtree on its way up the branch.
#[derive(Clone, Copy)]
struct Closed {
    subtree: usize,
    /// Where the depths of the labels above it that it uses begin. They are the last in the stack.
    depths: usize,
}

pub struct Search<'a> {
    prover: &'a Prover<'a>,
    branch: Branch<'a>,
    /// The labels that are yet to be decomposed.
    agenda: Vec<LabelIndex>,
    frames: Vec<Frame>,
    /// An ascending list of depths for each frame, and one for the subtree on its way up.
    depths: Vec<u32>,
    merged_depths: Vec<u32>,
    workspace: Workspace,
    pub draft: Draft,
    next_serial: u32,
    nodes: usize,
    scanned: usize,
}

impl<'a> Search<'a> {
    pub fn new(prover: &'a Prover<'a>) -> Self {
        Self {
            prover,
            branch: Branch::new(&prover.problem.dag),
            agenda: Vec::new(),
            frames: Vec::new(),
            depths: Vec::new(),
            merged_depths: Vec::new(),
            workspace: Workspace::default(),
            draft: Draft::default(),
            next_serial: 0,
            nodes: 0,
            scanned: 0,
        }
    }

    /// The cost of the last run. Long scans of the agenda count too, so that it bounds the time.
    pub fn nodes_visited(&self) -> usize {
        self.nodes + self.draft.record.equalities.steps.len() + self.scanned / SCANS_IN_A_NODE
    }

    pub fn run(&mut self, order: &Order<'_>, budget: Budget) -> Result<Ending, Reason> {
        self.reset();
        let mut clash = self.label_roots()?;
        loop {
            self.prover.stop.spend(16)?;
            let is_over_budget = self.nodes_visited() > budget.nodes;
            if is_over_budget {
                if !budget.goes_on {
                    return Ok(Ending::OverBudget);
                }
                // Only an open branch is of use now. The counts stay just past the budget, so
                // that no length of search can overflow them.
                self.draft.record.clear();
                self.nodes = budget.nodes + 1;
                self.scanned = 0;
            }
            if let Some(clash) = clash {
                let leaf = self.close(clash)?;
                if let Some(whole) = self.back_up(leaf)? {
                    if is_over_budget {
                        return Ok(Ending::OverBudget);
                    }
                    let Draft {
                        record,
                        support,
                        serials,
                    } = &mut self.draft;
                    support.trace(record, whole, self.prover.roots.len());
                    *serials = self.next_serial as usize;
                    return Ok(Ending::Closed);
                }
            } else if self.agenda.is_empty() {
                debug_assert!(self.branch.is_open_and_saturated());
                return Ok(Ending::Open(self.signs()));
            } else {
                self.begin_decomposition(order)?;
            }
            clash = self.enter_disjunct();
        }
    }

    /// Undoing costs what the last run did, where a new branch would cost the whole problem.
    fn reset(&mut self) {
        self.branch.undo(Mark::default());
        self.agenda.clear();
        self.frames.clear();
        self.depths.clear();
        self.draft.record.clear();
        self.next_serial = 0;
        self.nodes = 0;
        self.scanned = 0;
    }

    fn label_roots(&mut self) -> Result<Option<Clash>, Reason> {
        let Prover { problem, roots, .. } = self.prover;
        for (formula, sign) in roots.iter().filter_map(|&root| problem.root(root)) {
            self.prover.stop.poll()?;
            self.scanned += SCANS_IN_A_ROOT;
            if let Some(clash) = self.label(formula, sign) {
                return Ok(Some(clash));
            }
        }
        Ok(self.branch.saturate())
    }

    fn label(&mut self, formula: Id, sign: Sign) -> Option<Clash> {
        let is_blocked = self.prover.blocking && self.branch.urfather(formula).is_some();
        let has_rule = match self.branch.dag.node(formula) {
            Node::Atom(_) | Node::Constant(_) => false,
            Node::Compound(..) => true,
        };
        if has_rule && !is_blocked {
            self.agenda.push(self.branch.next_label());
        }
        let serial = self.next_serial;
        // Serials wrap only long after the record has been given up.
        self.next_serial = serial.wrapping_add(1);
        let depth = self.frames.len() as u32;
        self.branch.label(formula, sign, serial, depth)
    }

    fn begin_decomposition(&mut self, order: &Order<'_>) -> Result<(), Reason> {
        if self.branch.labels.len() > limits::BRANCH_LABELS {
            return Err(Reason::Limit(format!(
                "a branch has more than the limit of {} labels",
                limits::BRANCH_LABELS
            )));
        }
        let Choice { slot, scanned } = order.choose(&self.branch, &self.agenda);
        self.scanned += scanned;
        self.prover.stop.spend(scanned)?;
        let label = self.agenda.swap_remove(slot);
        // Disjuncts that close go last: an open branch or a backjump makes them needless.
        let compound = self.branch.compound(label);
        let mut order = std::array::from_fn(|disjunct| disjunct);
        if compound.disjuncts().len() > 1 {
            let prospects = prospects(&self.branch, compound);
            order.sort_by_key(|&disjunct| prospects[disjunct]);
        }
        self.frames.push(Frame {
            label,
            slot,
            agenda_len: self.agenda.len(),
            mark: self.branch.mark(),
            order,
            closed: 0,
            children: Default::default(),
            depths: self.depths.len(),
        });
        Ok(())
    }

    /// Adds the conclusions of the disjunct that is due in the last decomposition.
    fn enter_disjunct(&mut self) -> Option<Clash> {
        self.nodes += 1;
        let frame = self.frames.last_mut().expect("a decomposition has begun");
        let number = frame.current_disjunct();
        frame.children[number].serial = self.next_serial;
        let compound = self.branch.compound(frame.label);
        let disjunct = compound.disjuncts()[number];

        let left = self.branch.next_label();
        let mut clash = self.label(compound.left, disjunct.left);
        let right = self.branch.next_label();
        if !compound.connective.is_unary() {
            // Even after a clash: the tableau has both labels, so both need a serial.
            let second_clash = self.label(compound.right, disjunct.right);
            clash = clash.or(second_clash);
        }
        if let (None, Some(equal)) = (clash, disjunct.equal) {
            clash = self.branch.relate([left, right], equal);
        }
        if clash.is_none() {
            clash = self.branch.saturate();
        }
        clash
    }

    /// Records the steps that close the current branch.
    fn close(&mut self, clash: Clash) -> Result<Closed, Reason> {
        let steps = &mut self.draft.record.equalities;
        let mut derivation = Derivation::new(&self.branch, steps, &mut self.workspace);
        let closure = derivation.close(clash, self.prover.stop)?;
        let depths = self.depths.len();
        self.depths.extend_from_slice(derivation.into_depths());
        self.nodes += 1;
        let subtree = self.draft.record.add(Subtree::Closure(closure));
        Ok(Closed { subtree, depths })
    }

    /// Backs up to the next disjunct that must be tried; if none is left, gives the whole tree.
    fn back_up(&mut self, mut below: Closed) -> Result<Option<usize>, Reason> {
        while let Some(frame) = self.frames.last() {
            self.branch.undo(frame.mark);
            self.agenda.truncate(frame.agenda_len);
            let used: &[u32] = &self.depths[below.depths..];
            self.prover.stop.spend(used.len())?;
            // The depth of the labels that this frame concluded.
            let depth = self.frames.len() as u32;
            let deepest = used.last().copied();
            debug_assert!(deepest <= Some(depth), "it uses a label that is gone");
            if deepest == Some(depth) {
                self.depths.pop();
                if !self.close_disjunct(below) {
                    return Ok(None);
                }
                let frame = self.pop_frame();
                below = self.finish(&frame);
            } else {
                // A backjump: the subtree closes the branch without this decomposition.
                let frame = self.pop_frame();
                if frame.closed > 0 {
                    self.depths.drain(frame.depths..below.depths);
                    below.depths = frame.depths;
                }
            }
        }
        Ok(Some(below.subtree))
    }

    /// Gives the last decomposition a subtree, and tells whether that was its last.
    fn close_disjunct(&mut self, below: Closed) -> bool {
        let frame = self.frames.last_mut().expect("a decomposition has begun");
        frame.children[frame.current_disjunct()].subtree = below.subtree;
        frame.closed += 1;
        if frame.depths < below.depths {
            let (earlier, later) = self.depths.split_at(below.depths);
            let merged = earlier[frame.depths..].iter().merge(later);
            self.merged_depths.extend(merged.dedup());
            self.depths.truncate(frame.depths);
            self.depths.append(&mut self.merged_depths);
        }
        frame.closed == self.branch.compound(frame.label).disjuncts().len()
    }

    /// Ends the last decomposition, and undoes the `swap_remove` that took its label.
    fn pop_frame(&mut self) -> Frame {
        let frame = self.frames.pop().expect("a decomposition has begun");
        debug_assert_eq!(self.agenda.len(), frame.agenda_len);
        self.agenda.push(frame.label);
        self.agenda.swap(frame.slot, frame.agenda_len);
        frame
    }

    /// Records a decomposition whose disjuncts are all closed.
    fn finish(&mut self, frame: &Frame) -> Closed {
        let premise = self.branch.labels[frame.label];
        let depths = frame.depths;
        if let Err(index) = self.depths[depths..].binary_search(&premise.depth) {
            self.depths.insert(depths + index, premise.depth);
        }
        let subtree = self.draft.record.add(Subtree::Fork(Fork {
            formula: premise.formula,
            compound: self.branch.compound(frame.label),
            premise: premise.serial,
            children: frame.children,
        }));
        Closed { subtree, depths }
    }

    fn signs(&self) -> Vec<Sign> {
        let sign = |formula: Id| self.branch.sign(formula).unwrap_or(false);
        self.branch.dag.ids().map(sign).collect()
    }
}
