//! Explains what the reasoner found, by a clause and the steps of (tran) and congruence for it.

use super::Reasoner;
use super::chain::Link;
use super::closure::{CONGRUENCE, Term};
use super::tables::Marks;
use crate::engines::sat::literal::{Lit, Var};
use crate::engines::sat::log::{ClauseId, Log, Origin};
use crate::evidence::{Span, Step};

/// It stands on a stack, so a step is scheduled before the proofs of its premises.
enum Pending {
    /// Prove two terms of one class equal.
    Connect(Term, Term),
    /// Prove two compounds equal by congruence; the child names their edge in the forest.
    Congruent {
        child: Term,
        parent: Term,
    },
    Emit(Step),
}

/// Work space for one explanation.
#[derive(Default)]
pub struct Explainer {
    pending: Vec<Pending>,
    /// The clause so far.
    literals: Vec<Lit>,
    /// The facts of the root that it uses, which stay out of the clause.
    units: Vec<ClauseId>,
    cited: Marks<Var>,
    /// The children of the congruence edges that have been proved.
    proved: Marks<Term>,
    is_conflict: bool,
}

impl Explainer {
    /// Puts a literal in the clause, or cites the unit that makes it false at the root.
    fn cite(&mut self, literal: Lit, log: &Log) {
        if self.cited.contains(literal.var()) {
            return;
        }
        self.cited.insert(literal.var());
        match log.unit(literal.var()) {
            None => self.literals.push(literal),
            Some(unit) => self.units.push(unit),
        }
    }
}

impl Reasoner {
    /// The clause that the assignment violates.
    pub fn explain_conflict(&mut self, log: &mut Log) -> Option<ClauseId> {
        let conflict = self.conflict?;
        self.learner.conflicts += 1;
        self.explainer.is_conflict = true;
        let clause = self.explain_equality(conflict.var, log);
        self.explainer.is_conflict = false;
        Some(clause)
    }

    /// The clause that derives an equality whose sides are in one class now.
    pub fn explain_equality(&mut self, var: Var, log: &mut Log) -> ClauseId {
        self.begin(self.trail.len() as u32);
        self.explainer.cite(var.positive(), log);
        let origin = self.prove(var.positive(), log);
        log.add(self.explainer.literals.iter().copied(), origin)
    }

    /// The clause that implied a literal, which comes first in it.
    pub fn explain_implied(&mut self, literal: Lit, log: &mut Log) -> ClauseId {
        let origin = self.justify(literal, log);
        log.add(self.explainer.literals.iter().copied(), origin)
    }

    /// The proof of the clause that implied a literal. At the root that is its unit clause.
    pub fn justify(&mut self, literal: Lit, log: &mut Log) -> Origin {
        self.begin(self.equalities[literal.var()].implied_at);
        self.explainer.literals.push(literal);
        self.prove(literal, log)
    }

    fn begin(&mut self, horizon: u32) {
        self.chains.horizon = horizon;
        let explainer = &mut self.explainer;
        explainer.literals.clear();
        explainer.units.clear();
        explainer.cited.reset(self.states.len());
        explainer.proved.reset(self.closure.term_count());
    }

    /// Logs the steps that refute the denial of a literal, and gathers the clause.
    fn prove(&mut self, literal: Lit, log: &mut Log) -> Origin {
        // The units come first, but are known only at the end.
        let first_step = log.steps.len();
        log.steps.push(Step::Use(Span::default()));
        let [start, end] = self.find_main_chain(literal, log);
        let bottom = Step::Bot1(self.formula(start), self.formula(end));
        self.explainer.pending.push(Pending::Emit(bottom));
        if self.explainer.is_conflict {
            self.note_main_chain(log);
        }
        self.use_chain(log);
        while let Some(next) = self.explainer.pending.pop() {
            match next {
                Pending::Emit(step) => log.steps.push(step),
                Pending::Congruent { child, parent } => self.congruent(child, parent),
                Pending::Connect(from, to) => self.connect(from, to, log),
            }
        }
        let units = log.list_clauses(self.explainer.units.iter().copied());
        log.steps[first_step] = Step::Use(units);
        Origin::Steps(Span::since(first_step, &log.steps))
    }

    /// Finds a chain between two terms that are distinct if the literal is denied, and gives them.
    fn find_main_chain(&mut self, literal: Lit, log: &Log) -> [Term; 2] {
        let equality = self.equalities[literal.var()];
        let [a, b] = equality.sides;
        if literal.is_positive() {
            self.start_chain(a, b);
            return [a, b];
        }
        // If a = b, then the sides of the witness would be equal: c = … = a = b = … = d.
        let witness = equality.witness;
        let mut ends = self.equalities[witness.var()].sides;
        if !witness.is_positive() {
            ends.reverse();
        }
        self.explainer.cite(witness.var().positive(), log);
        // The literal is in the clause already.
        self.explainer.cited.insert(literal.var());
        let [c, d] = ends;
        self.start_chain(c, a);
        self.extend_chain(b, literal.var(), d);
        ends
    }

    /// Proves two arguments of a congruence equal.
    fn connect(&mut self, from: Term, to: Term, log: &mut Log) {
        self.start_chain(from, to);
        if self.explainer.is_conflict {
            self.note_argument_chain(log);
        }
        self.use_chain(log);
    }

    /// Schedules the proofs that the arguments are equal, and then the step of congruence.
    fn congruent(&mut self, child: Term, parent: Term) {
        if self.explainer.proved.contains(child) {
            return;
        }
        self.explainer.proved.insert(child);
        let shapes = &self.closure.shapes;
        let (Some(first), Some(second)) = (shapes[child], shapes[parent]) else {
            unreachable!("only compounds are congruent");
        };
        let step = Step::Congruence(first.connective, self.formula(child), self.formula(parent));
        let pending = &mut self.explainer.pending;
        pending.push(Pending::Emit(step));
        if first.left != second.left {
            pending.push(Pending::Connect(first.left, second.left));
        }
        let repeats_left = first.right == first.left && second.right == second.left;
        if first.right != second.right && !repeats_left {
            pending.push(Pending::Connect(first.right, second.right));
        }
    }

    /// Cites the links of the chain, and schedules their proofs and then the step of (tran).
    fn use_chain(&mut self, log: &mut Log) {
        let chain = &self.chains.chain;
        let explainer = &mut self.explainer;
        self.work += chain.len() as u64;
        if chain.len() > 2 {
            let formulas = chain.iter().map(|link| self.closure.formulas[link.term]);
            explainer.pending.push(Pending::Emit(log.tran(formulas)));
        }
        for neighbours in chain.windows(2) {
            let from = neighbours[0].term;
            let Link { term: to, cause } = neighbours[1];
            if cause == CONGRUENCE {
                let is_upward = self.closure.forest[from].parent == to;
                let (child, parent) = if is_upward { (from, to) } else { (to, from) };
                explainer.pending.push(Pending::Congruent { child, parent });
            } else {
                explainer.cite(cause.negative(), log);
            }
        }
    }
}
