//! Checks a sequence of lemmas, one function for each kind of step.
//!
//! Invariant: a model of the problem that has the facts of the lemma at hand has all the facts
//! of the current branch, or of a branch that is still owed. A branch may hold a fact together
//! with its denial; it then has no model, so whatever is added to it is harmless.

mod agree;
mod facts;
mod symmetry;

use crate::kernel::Meter;
use crate::kernel::evidence::{Disjunct, Fact, Lemmas, Proposition, Step, disjuncts};
use crate::kernel::formula::{BareProblem, BooleanLogic, Connective, Id, Node, Sign};
use crate::kernel::{Fault, Location, Refusal, arguments, require};
use facts::FactSet;
use symmetry::Licence;

/// Using a lemma costs its length. These bound the total, to keep checking near linear.
const FREE_WORK: u64 = 1 << 26;
const WORK_PER_NUMBER: u64 = 1 << 10;

/// With a logic of the Boolean family, the lemmas may have steps of agreement.
pub fn check(
    problem: &BareProblem,
    boolean: Option<BooleanLogic>,
    lemmas: &Lemmas,
    meter: &impl Meter,
) -> Result<(), Refusal> {
    let licence: Option<Licence<'_>> = match &lemmas.symmetry {
        Some(symmetry) => Some(Licence::new(problem, symmetry, meter)?),
        None => None,
    };
    let mut walk = Walk {
        problem,
        boolean,
        lemmas,
        licence,
        branch: FactSet::new(problem.dag.len(), &lemmas.relations),
        is_open: false,
        owed: Vec::new(),
        holds_everywhere: Vec::new(),
        work_left: FREE_WORK + WORK_PER_NUMBER * lemmas.numbers.len() as u64,
    };
    for lemma in 0..lemmas.lemmas.len() {
        walk.begin(lemma);
        for (number, &step) in lemmas.steps_of(lemma).iter().enumerate() {
            let work_before = walk.work_left;
            Location::LemmaStep(lemma, number).blame(walk.step(lemma, step))?;
            let work = u16::try_from(work_before - walk.work_left).unwrap_or(u16::MAX);
            meter.spend(1 + usize::from(work))?;
        }
        let is_closed = !walk.is_open && walk.owed.is_empty();
        Location::Lemma(lemma).blame(require(is_closed, Fault::LeftOpen))?;
        walk.classify(lemma);
    }
    let last = lemmas.lemmas.len().checked_sub(1);
    let is_refuted = last.is_some_and(|last| lemmas.facts_of(last).is_empty());
    Location::End.blame(require(is_refuted, Fault::ProblemNotRefuted))
}

/// A branch that is yet to be closed: where it leaves the current one, and how it starts.
struct Owed {
    branch_len: usize,
    arguments: (Id, Id),
    disjunct: Disjunct,
}

struct Walk<'a> {
    problem: &'a BareProblem,
    boolean: Option<BooleanLogic>,
    lemmas: &'a Lemmas,
    licence: Option<Licence<'a>>,
    branch: FactSet,
    is_open: bool,
    owed: Vec<Owed>,
    /// Beyond SCI: for each lemma so far, whether it holds at every point.
    holds_everywhere: Vec<bool>,
    work_left: u64,
}

impl Walk<'_> {
    fn begin(&mut self, lemma: usize) {
        self.branch.truncate(0);
        for &fact in self.lemmas.facts_of(lemma) {
            self.branch.add(fact);
        }
        self.is_open = true;
    }

    fn owe(&mut self, arguments: (Id, Id), disjunct: Disjunct) {
        let branch_len = self.branch.len();
        self.owed.push(Owed {
            branch_len,
            arguments,
            disjunct,
        });
    }

    fn enter_owed_branch(&mut self) -> Result<(), Fault> {
        let owed = self.owed.pop().ok_or(Fault::AlreadyClosed)?;
        self.branch.truncate(owed.branch_len);
        self.branch.add_disjunct(owed.arguments, owed.disjunct);
        self.is_open = true;
        Ok(())
    }

    fn step(&mut self, lemma: usize, step: Step) -> Result<(), Fault> {
        if !self.is_open {
            self.enter_owed_branch()?;
        }
        let numbers = &self.lemmas.numbers;
        match step {
            Step::Given(root) => self.given(root),
            Step::Use(used) => self.use_lemmas(&numbers[used.range()], lemma),
            Step::Split(formula) => self.split(formula),
            Step::Decompose {
                connective,
                sign,
                formula,
                open,
            } => self.decompose(connective, sign, formula, open),
            Step::Chosen(formula, sign, disjunct) => self.chosen(formula, sign, disjunct),
            Step::Tran(chain) => self.tran(&numbers[chain.range()]),
            Step::Congruence(connective, a, b) => self.congruence(connective, a, b),
            Step::Constant(formula) => self.constant(formula),
            Step::Agree(span) => self.agree(self.lemmas.agreement(span), lemma),
            Step::Swap(number, other) => self.swap(number as usize, other),
            Step::Bot1(a, b) => self.bot1(a, b),
            Step::Bot2(a, b) => self.bot2(a, b),
        }
    }

    fn given(&mut self, root: u32) -> Result<(), Fault> {
        let (formula, sign) = self.problem.root(root as usize).ok_or(Fault::OutOfRange)?;
        if let Some(licence) = &self.licence {
            require(licence.lists(root), Fault::RootNotListed)?;
        }
        self.branch.add(Fact::signed(formula, sign));
        Ok(())
    }

    fn constant(&mut self, formula: Id) -> Result<(), Fault> {
        let sign = self.problem.dag.constant_sign(formula);
        let sign = sign.ok_or(Fault::WrongConnective)?;
        self.branch.add(Fact::signed(formula, sign));
        Ok(())
    }

    fn use_lemmas(&mut self, used: &[u32], lemma: usize) -> Result<(), Fault> {
        for &earlier in used {
            require((earlier as usize) < lemma, Fault::NotAnEarlierLemma)?;
            // Once a lemma has closed the branch, later ones in its list change nothing.
            if self.is_open {
                self.apply(earlier as usize)?;
            }
        }
        Ok(())
    }

    fn spend(&mut self, work: usize) -> Result<(), Fault> {
        let left = self.work_left.checked_sub(work as u64);
        self.work_left = left.ok_or(Fault::TooCostly)?;
        Ok(())
    }

    #[inline]
    fn apply(&mut self, lemma: usize) -> Result<(), Fault> {
        let facts = self.lemmas.facts_of(lemma);
        self.spend(facts.len())?;
        let mut missing = facts.iter().filter(|&&fact| !self.branch.has(fact));
        match (missing.next(), missing.next()) {
            (None, _) => self.is_open = false,
            (Some(&fact), None) => self.branch.add(!fact),
            (Some(_), Some(_)) => return Err(Fault::LemmaDoesNotApply),
        }
        Ok(())
    }

    fn split(&mut self, formula: Id) -> Result<(), Fault> {
        let undesignated = Disjunct {
            left: false,
            right: false,
            equal: None,
        };
        self.owe((formula, formula), undesignated);
        self.branch.add(Fact::signed(formula, true));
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
        let premise = Fact::signed(formula, sign);
        require(self.branch.has(premise), Fault::PremiseNotOnBranch)?;
        let disjuncts = disjuncts(connective, sign);
        require(open >> disjuncts.len() == 0, Fault::OutOfRange)?;
        // The first disjunct is owed last, and so is entered first.
        for (number, &disjunct) in disjuncts.iter().enumerate().rev() {
            if open >> number & 1 == 1 {
                self.owe(arguments, disjunct);
                continue;
            }
            let choice = Proposition::Chosen(formula, sign, number as u8);
            let closes = self.branch.contradicts(arguments, disjunct)
                || self.branch.has_relation(choice, false);
            require(closes, Fault::DisjunctStaysOpen)?;
        }
        self.is_open = false;
        Ok(())
    }

    fn chosen(&mut self, formula: Id, sign: Sign, number: u8) -> Result<(), Fault> {
        let choice = Proposition::Chosen(formula, sign, number);
        require(
            self.branch.has_relation(choice, true),
            Fault::PremiseNotOnBranch,
        )?;
        let Node::Compound(connective, left, right) = self.problem.dag.node(formula) else {
            return Err(Fault::WrongConnective);
        };
        let disjunct = disjuncts(connective, sign).get(usize::from(number));
        let &disjunct = disjunct.ok_or(Fault::OutOfRange)?;
        self.branch.add(Fact::signed(formula, sign));
        self.branch.add_disjunct((left, right), disjunct);
        Ok(())
    }

    fn tran(&mut self, chain: &[u32]) -> Result<(), Fault> {
        let &[first, _, .., last] = chain else {
            return Err(Fault::WrongPremises);
        };
        for link in chain.windows(2) {
            let is_equal = self.branch.equal(Id(link[0]), Id(link[1]));
            require(is_equal, Fault::PremiseNotOnBranch)?;
        }
        let ends = Proposition::equal(Id(first), Id(last));
        self.branch.add_relation(ends, true);
        Ok(())
    }

    fn congruence(&mut self, connective: Connective, first: Id, second: Id) -> Result<(), Fault> {
        let (a, b) = arguments(&self.problem.dag, first, connective)?;
        let (c, d) = arguments(&self.problem.dag, second, connective)?;
        require(self.branch.equal(a, c), Fault::ArgumentsNotEqual)?;
        require(self.branch.equal(b, d), Fault::ArgumentsNotEqual)?;
        let compounds = Proposition::equal(first, second);
        self.branch.add_relation(compounds, true);
        Ok(())
    }

    fn bot1(&mut self, a: Id, b: Id) -> Result<(), Fault> {
        require(self.branch.equal(a, b), Fault::PremiseNotOnBranch)?;
        require(self.branch.distinct(a, b), Fault::PremiseNotOnBranch)?;
        self.is_open = false;
        Ok(())
    }

    fn bot2(&mut self, a: Id, b: Id) -> Result<(), Fault> {
        require(self.branch.equal(a, b), Fault::PremiseNotOnBranch)?;
        for premise in [Fact::signed(a, true), Fact::signed(b, false)] {
            require(self.branch.has(premise), Fault::PremiseNotOnBranch)?;
        }
        self.is_open = false;
        Ok(())
    }
}
