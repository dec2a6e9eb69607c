//! Checks a derivation, line by line. `docs/derivations.md` argues for each step.

pub mod blocks;
pub mod rearrange;
pub mod shapes;
pub mod truth_table;

use std::cell::Cell;

use crate::kernel::evidence::{Derivation, Ground, Law, Link, ProofLine, TruthTable, Warrant};
use crate::kernel::formula::{BareProblem, BooleanLogic, Connective, Dag, Id, Schema};
use crate::kernel::{Fault, Location, Meter, Refusal, arguments, limits, require};
use blocks::Blocks;
use truth_table::Assertion;

/// Counts the formulas that steps have looked at, against the limit on that.
#[derive(Default)]
pub struct Work(Cell<u64>);

impl Work {
    fn spend(&self, formulas: usize) -> Result<(), Fault> {
        self.0.set(self.0.get() + formulas as u64);
        require(
            self.0.get() <= limits::DERIVATION_WORK,
            Fault::DerivationTooCostly,
        )
    }
}

struct Checker<'a> {
    problem: &'a BareProblem,
    dag: &'a Dag,
    logic: Option<BooleanLogic>,
    axioms: &'a [Schema],
    lemmas: Vec<Schema>,
    blocks: Blocks<'a>,
    is_lemma: bool,
    work: Work,
}

/// `logic` is `None` for bare SCI.
pub fn check(
    problem: &BareProblem,
    logic: Option<BooleanLogic>,
    axioms: &[Schema],
    proof: &Derivation,
    meter: &impl Meter,
) -> Result<(), Refusal> {
    let dag: &Dag = &problem.dag;
    let mut checker = Checker {
        problem,
        dag,
        logic,
        axioms,
        lemmas: Vec::new(),
        blocks: Blocks::new(dag, logic),
        is_lemma: true,
        work: Work::default(),
    };
    Location::End.blame(require(!proof.sections.is_empty(), Fault::GoalNotDerived))?;
    for (number, section) in proof.sections.iter().enumerate() {
        checker.is_lemma = number + 1 < proof.sections.len();
        let lemma: Option<usize> = checker.is_lemma.then_some(number);
        checker.blocks = Blocks::new(dag, logic);
        for (index, line) in section.lines.iter().enumerate() {
            let before: u64 = checker.work.0.get();
            Location::Line(lemma, index).blame(checker.line(line))?;
            meter.spend(1 + (checker.work.0.get() - before) as usize)?;
        }
        let end: Location = lemma.map_or(Location::End, Location::Lemma);
        end.blame(checker.conclude())?;
    }
    Ok(())
}

impl Checker<'_> {
    fn line(&mut self, line: &ProofLine) -> Result<(), Fault> {
        let (dag, formula) = (self.dag, self.known(line.formula)?);
        for _ in 0..line.opened {
            self.work.spend(1)?;
            self.blocks.open_any_point()?;
        }
        match &line.ground {
            Ground::Premise(root) => self.premise(formula, *root as usize)?,
            Ground::Instance(law) => self.instance(formula, *law)?,
            Ground::Classical(table) => self.classical(formula, table)?,
            Ground::Identity(None) => require(
                shapes::is_law_of_identity(dag, formula),
                Fault::WrongConclusions,
            )?,
            Ground::Identity(Some(cited)) => require(
                shapes::says_sides_agree(dag, formula, self.blocks.cite(*cited)?),
                Fault::WrongConclusions,
            )?,
            Ground::Replace { line, by } => {
                let (before, identity) = (self.blocks.cite(*line)?, self.blocks.cite(*by)?);
                shapes::replacement(dag, before, formula, identity, &self.work)?;
            }
            Ground::Chain(links) => self.chain(formula, links)?,
            Ground::Boolean(table) => self.boolean(formula, table)?,
            Ground::Suppose => self.blocks.suppose(formula),
            Ground::Discharge => {
                let (supposed, last) = self.blocks.close_supposition()?;
                let follows: bool = shapes::discharges(dag, formula, supposed, last);
                require(follows, Fault::WrongConclusions)?;
            }
            Ground::Everywhere => {
                let last: Id = self.blocks.close_any_point()?;
                let follows: bool = shapes::says_sides_agree(dag, last, formula);
                require(follows, Fault::WrongConclusions)?;
            }
        }
        self.blocks.add(formula);
        Ok(())
    }

    fn known(&self, formula: Id) -> Result<Id, Fault> {
        require(formula.index() < self.dag.len(), Fault::OutOfRange)?;
        Ok(formula)
    }

    fn premise(&self, formula: Id, root: usize) -> Result<(), Fault> {
        require(!self.is_lemma, Fault::PremiseInLemma)?;
        let stated = self.problem.root(root).ok_or(Fault::OutOfRange)?;
        require(stated == (formula, true), Fault::NotThatPremise)?;
        self.blocks.admit(formula)
    }

    fn schema(&self, law: Law) -> Result<&Schema, Fault> {
        let schema: &Schema = match law {
            Law::Axiom(index) => self.axioms.get(index as usize).ok_or(Fault::OutOfRange)?,
            Law::Lemma(index) => {
                let earlier = self.lemmas.get(index as usize);
                earlier.ok_or(Fault::NotAnEarlierLemma)?
            }
        };
        self.work.spend(schema.nodes.len())?;
        Ok(schema)
    }

    fn instance(&self, formula: Id, law: Law) -> Result<(), Fault> {
        let substitution = self.schema(law)?.substitution(self.dag, formula);
        require(substitution.is_some(), Fault::NotAnInstance)?;
        self.blocks.admit(formula)
    }

    fn cited(&self, table: &TruthTable) -> Result<Vec<Id>, Fault> {
        let is_short: bool = table.lines.len() <= TruthTable::MOST_LINES;
        require(is_short, Fault::StepTooLarge)?;
        let formulas = table.lines.iter().map(|&line| self.blocks.cite(line));
        formulas.collect()
    }

    fn classical(&self, formula: Id, table: &TruthTable) -> Result<(), Fault> {
        let given: Vec<Assertion> = self
            .cited(table)?
            .into_iter()
            .map(Assertion::True)
            .collect();
        let claim = Assertion::True(formula);
        truth_table::check(self.dag, &table.parts, &given, claim, &self.work)
    }

    fn boolean(&self, formula: Id, table: &TruthTable) -> Result<(), Fault> {
        require(self.logic.is_some(), Fault::NotInThisLogic)?;
        let agreement = |identity: Id| {
            let (left, right) = arguments(self.dag, identity, Connective::Ident)?;
            Ok(Assertion::Agree(left, right))
        };
        let given = self.cited(table)?.into_iter().map(agreement);
        let given: Vec<Assertion> = given.collect::<Result<_, Fault>>()?;
        let claim: Assertion = agreement(formula)?;
        truth_table::check(self.dag, &table.parts, &given, claim, &self.work)
    }

    fn chain(&self, formula: Id, links: &[Link]) -> Result<(), Fault> {
        let (mut current, last) = arguments(self.dag, formula, Connective::Ident)?;
        for link in links {
            let (next, identity) = (self.known(link.formula)?, self.known(link.identity)?);
            self.warrant(identity, &link.warrant)?;
            shapes::replacement(self.dag, current, next, identity, &self.work)?;
            current = next;
        }
        require(!links.is_empty() && current == last, Fault::ChainFallsShort)
    }

    fn warrant(&self, identity: Id, warrant: &Warrant) -> Result<(), Fault> {
        match warrant {
            Warrant::Line(line) => {
                require(self.blocks.cite(*line)? == identity, Fault::WrongPremises)
            }
            Warrant::Instance(law) => self.instance(identity, *law),
            Warrant::Boolean(table) => self.boolean(identity, table),
            Warrant::Rearrange([association, commutation]) => {
                let laws = [self.schema(*association)?, self.schema(*commutation)?];
                rearrange::check(self.dag, laws.map(|law| law.formula), identity, &self.work)
            }
        }
    }

    /// Ends a lemma or the theorem.
    fn conclude(&mut self) -> Result<(), Fault> {
        let last: Id = self.blocks.conclusion()?;
        if self.is_lemma {
            let schema = Schema::new(self.dag, last);
            // A schema is kept to the end, so it is charged as memory too.
            self.work.spend(16 * schema.nodes.len())?;
            self.lemmas.push(schema);
            return Ok(());
        }
        let goals: &[Id] = &self.problem.goals;
        let is_reached: bool = shapes::disjoined_goals(self.dag, last, goals).is_some();
        require(is_reached, Fault::GoalNotDerived)
    }
}
