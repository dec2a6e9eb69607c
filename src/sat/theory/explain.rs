//! Explains what the theory found: a clause, and the steps of (tran) and congruence that prove it.

use super::closure::{CONGRUENCE, Term};
use super::{State, Theory};
use crate::certificate::{Span, Step};
use crate::sat::literal::{Lit, NONE, Var};
use crate::sat::log::{ClauseId, Log, Origin};

enum Task {
    /// Prove two terms of one class equal.
    Connect(Term, Term),
    /// Prove two compounds equal by congruence; the first names their edge in the forest.
    Congruent(Term, Term),
    Emit(Step),
}

/// Work space. A mark counts if it equals the current stamp, so nothing needs clearing.
#[derive(Default)]
pub struct Explainer {
    tasks: Vec<Task>,
    /// Each term of a chain, with the cause of its equality to the one before.
    chain: Vec<(Term, Var)>,
    climbs: [Vec<Term>; 2],
    literals: Vec<Lit>,
    units: Vec<ClauseId>,
    climb_marks: Vec<u64>,
    edge_marks: Vec<u64>,
    variable_marks: Vec<u64>,
    climb_stamp: u64,
    stamp: u64,
    /// Only equalities assigned before this place on the trail may serve as shortcuts.
    horizon: u32,
    is_conflict: bool,
}

impl Explainer {
    pub fn new(terms: usize) -> Self {
        Self {
            climb_marks: vec![0; terms],
            edge_marks: vec![0; terms],
            ..Self::default()
        }
    }
}

impl Theory {
    /// The clause that the assignment violates.
    pub fn explain_conflict(&mut self, log: &mut Log) -> Option<ClauseId> {
        let (var, _) = self.conflict?;
        self.learner.conflicts += 1;
        self.explainer.is_conflict = true;
        let clause = self.explain_equality(var, log);
        self.explainer.is_conflict = false;
        Some(clause)
    }

    /// The clause that derives an equality whose sides are in one class now.
    pub fn explain_equality(&mut self, var: Var, log: &mut Log) -> ClauseId {
        self.begin(self.trail.len() as u32);
        self.cite(Lit::new(var, true), log);
        let origin = self.prove(Lit::new(var, true), log);
        log.add(self.explainer.literals.iter().copied(), origin)
    }

    /// The clause that implied a literal, which comes first in it.
    pub fn explain_implied(&mut self, literal: Lit, log: &mut Log) -> ClauseId {
        let origin = self.justify(literal, log);
        log.add(self.explainer.literals.iter().copied(), origin)
    }

    /// The proof of the clause that implied a literal. At the root that is its unit clause.
    pub fn justify(&mut self, literal: Lit, log: &mut Log) -> Origin {
        self.begin(self.equalities[literal.slot()].implied_at);
        self.explainer.literals.push(literal);
        self.prove(literal, log)
    }

    fn begin(&mut self, horizon: u32) {
        let explainer = &mut self.explainer;
        explainer.stamp += 1;
        explainer.horizon = horizon;
        explainer.literals.clear();
        explainer.units.clear();
        explainer.variable_marks.resize(self.states.len(), 0);
    }

    /// Puts a literal in the clause, or cites the unit that makes it false at the root.
    fn cite(&mut self, literal: Lit, log: &Log) {
        let explainer = &mut self.explainer;
        if std::mem::replace(
            &mut explainer.variable_marks[literal.slot()],
            explainer.stamp,
        ) != explainer.stamp
        {
            match log.units[literal.slot()] {
                NONE => explainer.literals.push(literal),
                unit => explainer.units.push(unit),
            }
        }
    }

    fn prove(&mut self, literal: Lit, log: &mut Log) -> Origin {
        let first_step = log.steps.len();
        log.steps.push(Step::Use(Span::default()));
        let equality = self.equalities[literal.slot()];
        let [a, b] = equality.sides;
        self.explainer.chain.clear();
        let (start, end) = if literal.is_positive() {
            self.extend_chain(a, NONE, b);
            (a, b)
        } else {
            // If a = b, then the sides of the witness would be equal: c = … = a = b = … = d.
            let [c, d] = self.equalities[equality.witness.slot()].sides;
            let (c, d) = if equality.witness.is_positive() {
                (c, d)
            } else {
                (d, c)
            };
            self.cite(Lit::new(equality.witness.var(), true), log);
            self.explainer.variable_marks[literal.slot()] = self.explainer.stamp;
            self.extend_chain(c, NONE, a);
            self.extend_chain(b, literal.var(), d);
            (c, d)
        };
        let (start, end) = self.formulas(start, end);
        self.explainer
            .tasks
            .push(Task::Emit(Step::Bot1(start, end)));
        self.use_chain(log, false);
        while let Some(task) = self.explainer.tasks.pop() {
            match task {
                Task::Emit(step) => log.steps.push(step),
                Task::Congruent(child, parent) => self.congruent(child, parent),
                Task::Connect(from, to) => {
                    self.explainer.chain.clear();
                    self.extend_chain(from, NONE, to);
                    self.use_chain(log, true);
                }
            }
        }
        log.steps[first_step] = Step::Use(Span::append(
            &mut log.numbers,
            self.explainer.units.iter().copied(),
        ));
        Origin::Steps(Span::since(first_step, &log.steps))
    }

    fn congruent(&mut self, child: Term, parent: Term) {
        let (first, second) = self.formulas(child, parent);
        let explainer = &mut self.explainer;
        let is_new = std::mem::replace(&mut explainer.edge_marks[child as usize], explainer.stamp)
            != explainer.stamp;
        if let (true, Some((connective, a, b)), Some((_, c, d))) = (
            is_new,
            self.closure.shapes[child as usize],
            self.closure.shapes[parent as usize],
        ) {
            explainer
                .tasks
                .push(Task::Emit(Step::Congruence(connective, first, second)));
            explainer
                .tasks
                .extend((a != c).then_some(Task::Connect(a, c)));
            explainer
                .tasks
                .extend((b != d && (a, c) != (b, d)).then_some(Task::Connect(b, d)));
        }
    }

    /// Cites the links of the chain, and schedules their proofs and then the step of (tran).
    fn use_chain(&mut self, log: &mut Log, is_argument: bool) {
        let chain = std::mem::take(&mut self.explainer.chain);
        self.work += chain.len() as u64;
        if chain.len() > 2 {
            let formulas = chain
                .iter()
                .map(|&(term, _)| self.closure.formulas[term as usize].0);
            self.explainer
                .tasks
                .push(Task::Emit(Step::Tran(Span::append(
                    &mut log.numbers,
                    formulas,
                ))));
        }
        if self.explainer.is_conflict {
            self.note_chain(&chain, is_argument, log);
        }
        for link in chain.windows(2) {
            let [(from, _), (to, cause)] = [link[0], link[1]];
            match cause {
                CONGRUENCE if self.closure.forest[from as usize].0 == to => {
                    self.explainer.tasks.push(Task::Congruent(from, to))
                }
                CONGRUENCE => self.explainer.tasks.push(Task::Congruent(to, from)),
                var => self.cite(Lit::new(var, false), log),
            }
        }
        self.explainer.chain = chain;
    }

    /// Appends the forest's path between two terms, cut short wherever an equality allows.
    fn extend_chain(&mut self, from: Term, cause: Var, to: Term) {
        self.explainer.chain.push((from, cause));
        if from == to {
            return;
        }
        let floor = self.explainer.chain.len();
        self.climb(from, to);
        let [up, down] = std::mem::take(&mut self.explainer.climbs);
        for pair in up.windows(2) {
            self.append(floor, pair[1], self.closure.forest[pair[0] as usize].1);
        }
        for &term in down.iter().rev().skip(1) {
            self.append(floor, term, self.closure.forest[term as usize].1);
        }
        self.explainer.climbs = [up, down];
        if let Some(var) = (self.explainer.chain.len() > floor + 2)
            .then(|| self.shortcut(from, to))
            .flatten()
        {
            self.explainer.chain.truncate(floor);
            self.explainer.chain.push((to, var));
        }
    }

    fn append(&mut self, floor: usize, term: Term, mut cause: Var) {
        while self.explainer.chain.len() > floor {
            let Some(var) =
                self.shortcut(self.explainer.chain[self.explainer.chain.len() - 2].0, term)
            else {
                break;
            };
            self.explainer.chain.pop();
            cause = var;
        }
        self.explainer.chain.push((term, cause));
    }

    fn shortcut(&self, a: Term, b: Term) -> Option<Var> {
        let is_usable = |&var: &Var| {
            self.states[var as usize] == State::True
                && self.equalities[var as usize].assigned_at < self.explainer.horizon
        };
        self.variable(a, b).filter(is_usable)
    }

    /// Fills `climbs` with the ways from two terms up to their common ancestor. Climbing in
    /// turns keeps the cost to the length of the path, however deep the tree.
    fn climb(&mut self, from: Term, to: Term) {
        let Explainer {
            climbs,
            climb_marks,
            climb_stamp,
            ..
        } = &mut self.explainer;
        *climb_stamp += 1;
        climbs.iter_mut().for_each(Vec::clear);
        let (mut tops, mut side) = ([from, to], 0);
        loop {
            let term = tops[side];
            if term != NONE {
                climbs[side].push(term);
                if std::mem::replace(&mut climb_marks[term as usize], *climb_stamp) == *climb_stamp
                {
                    while climbs[1 - side].pop_if(|&mut last| last != term).is_some() {}
                    return;
                }
                tops[side] = self.closure.forest[term as usize].0;
            }
            assert!(tops != [NONE; 2], "only terms of one class are connected");
            side = 1 - side;
        }
    }
}
