//! Checks a sequence of lemmas, one function for each kind of step.
//!
//! Invariant: a model of the problem that has the facts of the lemma at hand has all the facts
//! of the current branch, or of a branch that is still owed. A branch may hold a fact together
//! with its denial; it then has no model, so whatever is added to it is harmless.

use hashbrown::HashMap;

use super::{Fault, Location, Refusal, arguments, require};
use crate::certificate::{Disjunct, Fact, Lemmas, Proposition, Step, disjuncts};
use crate::formula::{Connective, Id, Node, Problem, Sign};
use crate::stop::Stop;

/// Using a lemma costs its length. These bound the total, to keep checking near linear.
const FREE_WORK: usize = 1 << 26;
const WORK_PER_NUMBER: usize = 1 << 10;

pub fn check(problem: &Problem, lemmas: &Lemmas, stop: &Stop) -> Result<(), Refusal> {
    let formulas = problem.dag.len();
    let mut walk = Walk {
        problem,
        lemmas,
        slots: lemmas
            .relations
            .iter()
            .copied()
            .zip(formulas as u32..)
            .collect(),
        on_branch: vec![false; 2 * (formulas + lemmas.relations.len())],
        branch: Vec::new(),
        open: false,
        owed: Vec::new(),
        work_left: FREE_WORK + WORK_PER_NUMBER * lemmas.numbers.len(),
    };
    for lemma in 0..lemmas.lemmas.len() {
        walk.begin(lemma);
        for (number, &step) in lemmas.steps_of(lemma).iter().enumerate() {
            let work_before = walk.work_left;
            Location::LemmaStep(lemma, number).blame(walk.step(lemma, step))?;
            stop.poll()?;
            stop.spend(work_before - walk.work_left)?;
        }
        Location::Lemma(lemma)
            .blame(require(!walk.open && walk.owed.is_empty(), Fault::LeftOpen))?;
    }
    let refuted = lemmas
        .lemmas
        .last()
        .is_some_and(|(facts, _)| facts.range().is_empty());
    Location::End.blame(require(refuted, Fault::ProblemNotRefuted))
}

/// A branch that is yet to be closed: where it leaves the current one, and how it starts.
struct Owed {
    branch_len: usize,
    arguments: (Id, Id),
    disjunct: Disjunct,
}

struct Walk<'a> {
    problem: &'a Problem,
    lemmas: &'a Lemmas,
    slots: HashMap<Proposition, u32>,
    /// Indexed by fact.
    on_branch: Vec<bool>,
    branch: Vec<Fact>,
    open: bool,
    owed: Vec<Owed>,
    work_left: usize,
}

impl Walk<'_> {
    fn begin(&mut self, lemma: usize) {
        self.retreat(0);
        self.lemmas
            .facts_of(lemma)
            .iter()
            .for_each(|&fact| self.add(fact));
    }

    fn retreat(&mut self, branch_len: usize) {
        for fact in self.branch.drain(branch_len..) {
            self.on_branch[fact.index()] = false;
        }
        self.open = true;
    }

    #[inline]
    fn has(&self, fact: Fact) -> bool {
        self.on_branch[fact.index()]
    }

    #[inline]
    fn add(&mut self, fact: Fact) {
        if !std::mem::replace(&mut self.on_branch[fact.index()], true) {
            self.branch.push(fact);
        }
    }

    fn has_relation(&self, relation: Proposition, holds: bool) -> bool {
        self.slots
            .get(&relation)
            .is_some_and(|&slot| self.has(Fact::new(slot as usize, holds)))
    }

    fn add_relation(&mut self, relation: Proposition, holds: bool) {
        let slot = *self.slots.entry(relation).or_insert_with(|| {
            let slot = self.on_branch.len() / 2;
            self.on_branch.extend([false; 2]);
            slot as u32
        });
        self.add(Fact::new(slot as usize, holds));
    }

    /// A formula is equal to itself by (F).
    fn equal(&self, a: Id, b: Id) -> bool {
        a == b || self.has_relation(Proposition::equal(a, b), true)
    }

    fn add_disjunct(&mut self, (left, right): (Id, Id), disjunct: Disjunct) {
        self.add(Fact::signed(left, disjunct.left));
        self.add(Fact::signed(right, disjunct.right));
        if let Some(equal) = disjunct.equal {
            self.add_relation(Proposition::equal(left, right), equal);
        }
    }

    fn step(&mut self, lemma: usize, step: Step) -> Result<(), Fault> {
        if !self.open {
            let Owed {
                branch_len,
                arguments,
                disjunct,
            } = self.owed.pop().ok_or(Fault::AlreadyClosed)?;
            self.retreat(branch_len);
            self.add_disjunct(arguments, disjunct);
        }
        match step {
            Step::Given(root) => self.given(root),
            Step::Use(used) => self.lemmas.numbers[used.range()]
                .iter()
                .try_for_each(|&used| self.apply(used as usize, lemma)),
            Step::Split(formula) => self.split(formula),
            Step::Decompose {
                connective,
                sign,
                formula,
                open,
            } => self.decompose(connective, sign, formula, open),
            Step::Chosen(formula, sign, disjunct) => self.chosen(formula, sign, disjunct),
            Step::Tran(chain) => self.tran(&self.lemmas.numbers[chain.range()]),
            Step::Congruence(connective, a, b) => self.congruence(connective, a, b),
            Step::Bot1(a, b) => {
                self.close(self.equal(a, b) && self.has_relation(Proposition::equal(a, b), false))
            }
            Step::Bot2(a, b) => self.close(
                self.equal(a, b)
                    && self.has(Fact::signed(a, true))
                    && self.has(Fact::signed(b, false)),
            ),
        }
    }

    fn close(&mut self, has_premises: bool) -> Result<(), Fault> {
        self.open = false;
        require(has_premises, Fault::PremiseNotOnBranch)
    }

    fn given(&mut self, root: u32) -> Result<(), Fault> {
        let (formula, sign) = self.problem.root(root as usize).ok_or(Fault::OutOfRange)?;
        self.add(Fact::signed(formula, sign));
        Ok(())
    }

    /// Once a lemma has closed the branch, later ones in its list change nothing.
    #[inline]
    fn apply(&mut self, used: usize, lemma: usize) -> Result<(), Fault> {
        require(used < lemma, Fault::NotAnEarlierLemma)?;
        if !self.open {
            return Ok(());
        }
        let facts = self.lemmas.facts_of(used);
        self.work_left = self
            .work_left
            .checked_sub(facts.len())
            .ok_or(Fault::TooCostly)?;
        let mut missing = facts.iter().copied().filter(|&fact| !self.has(fact));
        match (missing.next(), missing.next()) {
            (None, _) => self.open = false,
            (Some(fact), None) => self.add(!fact),
            _ => return Err(Fault::LemmaDoesNotApply),
        }
        Ok(())
    }

    fn split(&mut self, formula: Id) -> Result<(), Fault> {
        let disjunct = Disjunct {
            left: false,
            right: false,
            equal: None,
        };
        self.owed.push(Owed {
            branch_len: self.branch.len(),
            arguments: (formula, formula),
            disjunct,
        });
        self.add(Fact::signed(formula, true));
        Ok(())
    }

    fn decompose(
        &mut self,
        connective: Connective,
        sign: Sign,
        formula: Id,
        open: u8,
    ) -> Result<(), Fault> {
        let arguments = arguments(&self.problem.dag, formula, connective)?;
        require(
            self.has(Fact::signed(formula, sign)),
            Fault::PremiseNotOnBranch,
        )?;
        let disjuncts = disjuncts(connective, sign);
        require(open >> disjuncts.len() == 0, Fault::OutOfRange)?;
        for (number, &disjunct) in disjuncts.iter().enumerate().rev() {
            if open >> number & 1 == 1 {
                self.owed.push(Owed {
                    branch_len: self.branch.len(),
                    arguments,
                    disjunct,
                });
            } else {
                let choice = Proposition::Chosen(formula, sign, number as u8);
                require(
                    self.contradicts(arguments, disjunct) || self.has_relation(choice, false),
                    Fault::DisjunctStaysOpen,
                )?;
            }
        }
        self.open = false;
        Ok(())
    }

    /// Whether (F) with (⊥2), or (⊥1), or (⊥2) alone closes the branch after this disjunct.
    fn contradicts(&self, (left, right): (Id, Id), disjunct: Disjunct) -> bool {
        self.has(Fact::signed(left, !disjunct.left))
            || self.has(Fact::signed(right, !disjunct.right))
            || match disjunct.equal {
                Some(true) => self.has_relation(Proposition::equal(left, right), false),
                Some(false) => self.equal(left, right),
                None => disjunct.left != disjunct.right && self.equal(left, right),
            }
    }

    fn chosen(&mut self, formula: Id, sign: Sign, number: u8) -> Result<(), Fault> {
        require(
            self.has_relation(Proposition::Chosen(formula, sign, number), true),
            Fault::PremiseNotOnBranch,
        )?;
        let Node::Compound(connective, left, right) = self.problem.dag.node(formula) else {
            return Err(Fault::WrongConnective);
        };
        let disjunct = *disjuncts(connective, sign)
            .get(usize::from(number))
            .ok_or(Fault::OutOfRange)?;
        self.add(Fact::signed(formula, sign));
        self.add_disjunct((left, right), disjunct);
        Ok(())
    }

    fn tran(&mut self, chain: &[u32]) -> Result<(), Fault> {
        let &[first, _, .., last] = chain else {
            return Err(Fault::WrongPremises);
        };
        require(
            chain
                .windows(2)
                .all(|pair| self.equal(Id(pair[0]), Id(pair[1]))),
            Fault::PremiseNotOnBranch,
        )?;
        self.add_relation(Proposition::equal(Id(first), Id(last)), true);
        Ok(())
    }

    fn congruence(&mut self, connective: Connective, first: Id, second: Id) -> Result<(), Fault> {
        let dag = &self.problem.dag;
        let ((a, b), (c, d)) = (
            arguments(dag, first, connective)?,
            arguments(dag, second, connective)?,
        );
        require(
            self.equal(a, c) && self.equal(b, d),
            Fault::ArgumentsNotEqual,
        )?;
        self.add_relation(Proposition::equal(first, second), true);
        Ok(())
    }
}
