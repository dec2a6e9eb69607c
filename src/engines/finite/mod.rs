//! The search for a finite model of a problem's roots and of all instances of its axioms.
//!
//! Each shape of model has a solver of its own. Over SCI a shape is a number of undesignated and of
//! designated elements, and from WB to WF a number of points. Small shapes get the most time, but a
//! hard one does not hold up the others, so the first model need not be the least.

mod assignments;
mod attempt;
mod candidate;
mod circuit;
mod elements;
mod exclusion;
mod pattern;
mod product;
mod sets;
mod universe;

use itertools::Itertools;

use crate::engines::sat::Solver;
use crate::evidence::Evidence;
use crate::kernel::classical::axioms::fits;
use crate::limits;
use crate::problem::{
    BooleanLogic, Connective, Connectives, Family, Logic, Node, Problem, Schema, Scope,
};
use crate::stop::{Reason, Stop};
use attempt::{Attempt, Progress};
use circuit::Circuit;
use elements::{Elements, Vocabulary};
use pattern::Pattern;
use sets::Sets;
use universe::Universe;

/// The solver's ticks in a step, which is about a microsecond.
const STEP_TICKS: u64 = 24;
/// What it takes to start a solver.
const START_TICKS: u64 = 4_000;
/// The least and the most time that a solver gets at once.
const TURN_TICKS: (u64, u64) = (50_000, 1_000_000);

/// What a model must satisfy, and the operations that this needs.
struct Requirements {
    roots: Pattern,
    /// Those with the fewest letters first.
    schemas: Vec<Pattern>,
    vocabulary: Vocabulary,
}

impl Requirements {
    fn new(problem: &Problem, axioms: &[Schema], stop: &Stop) -> Result<Self, Reason> {
        let roots = Pattern::of_roots(problem);
        let axioms = problem.axiom_formulas().zip(axioms);
        let mut schemas: Vec<Pattern> = Vec::new();
        for (_, schema) in axioms.unique_by(|&(formula, _)| formula) {
            stop.spend(schema.nodes.len())?;
            schemas.push(Pattern::of_axiom(schema, problem.connectives()));
        }
        schemas.sort_by_key(|schema| schema.letters.len());
        let mut vocabulary = Vocabulary {
            language: problem.connectives(),
            ..Vocabulary::default()
        };
        let mut is_used = [false; Connective::ALL.len()];
        for node in schemas.iter().chain([&roots]).flat_map(Pattern::denoting) {
            match (node, vocabulary.language) {
                (Node::Atom(_), _) => {}
                (Node::Constant(sign), _) => vocabulary.constants[usize::from(sign)] = true,
                (Node::Compound(Connective::And | Connective::Or, ..), Connectives::Defined) => {
                    is_used[Connective::Not as usize] = true;
                    is_used[Connective::Implies as usize] = true;
                }
                (Node::Compound(connective, ..), _) => is_used[connective as usize] = true,
            }
        }
        let all = Connective::ALL.into_iter();
        vocabulary.connectives = all
            .filter(|&connective| is_used[connective as usize])
            .collect();
        Ok(Self {
            roots,
            schemas,
            vocabulary,
        })
    }
}

#[derive(Clone, Copy)]
enum Kind {
    /// So many of them are designated.
    Elements(usize),
    /// Elements with no signs. The model has twice as many.
    BareAlgebra,
    Points(BooleanLogic),
}

/// A shape that has not been refuted.
struct Shape {
    /// Elements, or points.
    size: usize,
    kind: Kind,
    attempt: Option<Attempt>,
    /// The ticks that it has had, and the size of its clauses.
    spent: u64,
    clauses: usize,
}

impl Shape {
    /// The shape with the lowest rank has the next turn.
    fn rank(&self) -> u64 {
        let size = self.size as u64;
        let (entry, weight) = match self.kind {
            // Many theories make negation one to one, and then half of the elements are designated.
            Kind::Elements(designated) if 2 * designated == self.size => (size.pow(3), size.pow(2)),
            Kind::BareAlgebra => (size.pow(3), size.pow(2)),
            Kind::Elements(_) => (size.pow(3), 4 * size.pow(2)),
            Kind::Points(_) => (1 << (2 * size), 1 << size),
        };
        (self.spent + 200 * entry).saturating_mul(weight)
    }
}

pub struct ModelSearch<'a> {
    problem: &'a Problem,
    schemas: &'a [Schema],
    solver: Solver,
    ignores_truth: bool,
    /// They are prepared by the first turn.
    requirements: Option<Requirements>,
    open: Vec<Shape>,
    /// The least size that has no shapes yet, and whether it may get them.
    next_size: usize,
    can_grow: bool,
    /// Whether that size is wanted, but is more than the checker would take.
    is_next_too_costly: bool,
    /// The least size of which a shape was given up.
    given_up: Option<usize>,
    /// Only sizes below this are wanted.
    bound: usize,
    /// If they are kept, the clauses of each refuted shape that have not been handed out.
    exclusions: Option<Vec<Vec<i32>>>,
    /// The ticks that it has been given and has not used. A long turn leaves a debt.
    balance: i64,
}

impl<'a> ModelSearch<'a> {
    pub fn new(problem: &'a Problem, schemas: &'a [Schema], solver: Solver) -> Self {
        Self::start(problem, schemas, solver, false)
    }

    /// For a question about equations that has no premise. A bare algebra is far sooner found than
    /// a model of twice its size, but that is seldom least, and no size is ruled out.
    pub fn of_bare_algebras(problem: &'a Problem, schemas: &'a [Schema], solver: Solver) -> Self {
        Self::start(problem, schemas, solver, true)
    }

    fn start(
        problem: &'a Problem,
        schemas: &'a [Schema],
        solver: Solver,
        ignores_truth: bool,
    ) -> Self {
        let mut this = Self {
            problem,
            schemas,
            solver,
            ignores_truth,
            requirements: None,
            open: Vec::new(),
            next_size: least_size(problem.logic),
            can_grow: true,
            is_next_too_costly: false,
            given_up: None,
            bound: usize::MAX,
            exclusions: None,
            balance: 0,
        };
        this.grow();
        this
    }

    /// A search below a size, which keeps an exclusion for each shape that it refutes.
    pub fn below(
        bound: usize,
        problem: &'a Problem,
        schemas: &'a [Schema],
        solver: Solver,
    ) -> Self {
        let mut this = Self::new(problem, schemas, solver);
        this.exclusions = Some(Vec::new());
        this.stay_below(bound);
        this
    }

    pub fn stay_below(&mut self, bound: usize) {
        self.bound = self.bound.min(bound);
        self.open.retain(|shape| shape.size < bound);
    }

    /// A classical problem that must be unsatisfiable, or some shape was wrongly ruled out.
    pub fn next_exclusion(&mut self, stop: &Stop) -> Result<Option<Problem>, Reason> {
        let clauses = self.exclusions.as_mut().and_then(Vec::pop);
        clauses
            .map(|clauses| exclusion::problem(&clauses, stop))
            .transpose()
    }

    /// Goes on for about `steps` microseconds' worth of work. The model is not yet checked.
    pub fn advance(&mut self, steps: u64, stop: &Stop) -> Result<Option<Evidence>, Reason> {
        let ticks = steps.saturating_mul(STEP_TICKS);
        self.balance = self.balance.saturating_add_unsigned(ticks);
        while self.balance > 0 {
            stop.check()?;
            let Some(next) = self.open.iter().position_min_by_key(|shape| shape.rank()) else {
                break;
            };
            if self.open[next].size + 1 == self.next_size {
                self.grow();
            }
            match self.take_turn(next, stop)? {
                Progress::Unfinished => self.bound_memory(),
                Progress::Refuted => self.rule_out(next),
                Progress::TooLarge => self.give_up(next),
                Progress::Found(evidence) => return Ok(Some(evidence)),
            }
        }
        Ok(None)
    }

    /// The least size of which some shape has not been refuted.
    pub fn least_possible_size(&self) -> usize {
        let open = self.open.iter().map(|shape| shape.size);
        open.chain(self.given_up).fold(self.next_size, usize::min)
    }

    /// The size up to which every shape is refuted, or 0. No certificate backs this.
    pub fn no_model_up_to(&self) -> usize {
        let least = self.least_possible_size();
        if least == least_size(self.problem.logic) {
            0
        } else {
            least - 1
        }
    }

    /// Whether no shape is left within the limits.
    pub fn is_finished(&self) -> bool {
        self.open.is_empty()
    }

    /// The least possible size, if the checker could not try the axioms in a model of that size.
    pub fn size_past_limit(&self) -> Option<usize> {
        let is_next: bool = self.least_possible_size() == self.next_size;
        (is_next && self.is_next_too_costly).then_some(self.next_size)
    }

    /// Whether the checker would take a model of this size.
    fn is_affordable(&self, size: usize) -> bool {
        let elements = match self.problem.logic.family() {
            Family::Sci if self.ignores_truth => 2 * size,
            Family::Sci => size,
            Family::Boolean(_) => 2_usize.saturating_pow(size as u32),
        };
        fits(self.schemas, elements)
    }

    /// Opens the shapes of the next size.
    fn grow(&mut self) {
        let size = self.next_size;
        let largest = match self.problem.logic.family() {
            Family::Sci => limits::SEARCHED_ELEMENTS,
            Family::Boolean(logic) if logic.scope == Scope::OnlyPoint => 1,
            Family::Boolean(_) => limits::SEARCHED_POINTS,
        };
        let is_wanted = size <= largest && size < self.bound;
        if self.can_grow && is_wanted {
            self.is_next_too_costly = !self.is_affordable(size);
        }
        self.can_grow = self.can_grow && is_wanted && !self.is_next_too_costly;
        if !self.can_grow {
            return;
        }
        let shape = |kind: Kind| Shape {
            size,
            kind,
            attempt: None,
            spent: 0,
            clauses: 0,
        };
        match self.problem.logic.family() {
            Family::Sci if self.ignores_truth => self.open.push(shape(Kind::BareAlgebra)),
            Family::Sci => self.open.extend((1..size).map(Kind::Elements).map(shape)),
            Family::Boolean(logic) => self.open.push(shape(Kind::Points(logic))),
        }
        self.next_size += 1;
    }

    fn take_turn(&mut self, index: usize, stop: &Stop) -> Result<Progress, Reason> {
        let requirements: &Requirements = match &mut self.requirements {
            Some(prepared) => prepared,
            none => none.insert(Requirements::new(self.problem, self.schemas, stop)?),
        };
        let shape = &mut self.open[index];
        let mut taken = 0;
        // It is put back only after a whole round, so that an error loses work and nothing else.
        let mut attempt = shape.attempt.take().unwrap_or_else(|| {
            taken = START_TICKS;
            let circuit = Circuit::new(self.solver, self.exclusions.is_some());
            let universe: Box<dyn Universe> = match shape.kind {
                Kind::Elements(designated) => {
                    let counts = [shape.size - designated, designated];
                    Box::new(Elements::new(
                        counts,
                        requirements.vocabulary.clone(),
                        circuit,
                    ))
                }
                Kind::BareAlgebra => {
                    let vocabulary: Vocabulary = requirements.vocabulary.clone();
                    Box::new(Elements::bare_algebra(shape.size, vocabulary, circuit))
                }
                Kind::Points(logic) => Box::new(Sets::new(logic, shape.size, circuit)),
            };
            Attempt::new(universe, requirements)
        });
        let before = attempt.ticks();
        let ticks = (shape.spent / 4).clamp(TURN_TICKS.0, TURN_TICKS.1);
        let progress = attempt.step(requirements, ticks, stop)?;
        taken += 1 + attempt.ticks() - before;
        shape.spent += taken;
        shape.clauses = attempt.size();
        shape.attempt = Some(attempt);
        self.balance = self.balance.saturating_sub_unsigned(taken);
        Ok(progress)
    }

    fn rule_out(&mut self, index: usize) {
        let attempt = self.open.remove(index).attempt;
        if let Some(exclusions) = &mut self.exclusions {
            let record = attempt.and_then(Attempt::into_record);
            exclusions.push(record.expect("a refuted shape has had a recorded turn"));
        }
    }

    /// Gives up the largest shapes while all together have too many clauses.
    fn bound_memory(&mut self) {
        while self.open.iter().map(|shape| shape.clauses).sum::<usize>() > limits::MODEL_CLAUSES {
            let largest = self.open.iter().rposition(|shape| shape.clauses > 0);
            self.give_up(largest.expect("some shape has the clauses"));
        }
    }

    fn give_up(&mut self, index: usize) {
        let size = self.open.remove(index).size;
        self.given_up = Some(self.given_up.map_or(size, |least| least.min(size)));
        self.can_grow = false;
    }
}

/// Every model has a designated element and another, which one point gives.
fn least_size(logic: Logic) -> usize {
    match logic.family() {
        Family::Sci => 2,
        Family::Boolean(_) => 1,
    }
}
