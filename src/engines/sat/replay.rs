//! Replays a refutation: each logged clause that it needs becomes a lemma.

use super::encode::gates::{GateProver, Part};
use super::index::IndexVec;
use super::literal::{Lit, Var};
use super::log::{ClauseId, Log, Origin};
use super::{Core, spend};
use crate::evidence::{Agreement, Fact, Lemmas, Proposition, Span, Step};
use crate::problem::Problem;
use crate::stop::{Reason, Stop};

/// In place of the number of a lemma or a relation.
const UNUSED: u32 = u32::MAX;
/// In place of the number of a lemma that is needed, and not yet written.
const NEEDED: u32 = UNUSED - 1;

/// Work space that outlives one replay, so that a replay costs no more than its proof.
#[derive(Default)]
pub struct Replayer {
    lemma_of: IndexVec<ClauseId, u32>,
    relation_of: IndexVec<Var, u32>,
    /// The clauses and variables whose entries above are not [`UNUSED`].
    needed: Vec<ClauseId>,
    related: Vec<Var>,
    parts: Vec<Part>,
}

impl Replayer {
    /// The lemmas that end in the empty clause `last`.
    pub fn lemmas(
        &mut self,
        problem: &Problem,
        variables: &[Var],
        core: &mut Core,
        last: ClauseId,
        stop: &Stop,
    ) -> Result<Lemmas, Reason> {
        self.reset(&core.log);
        self.trim(core, last, stop)?;
        let log = &core.log;
        let mut lemmas = Lemmas::default();
        lemmas.lemmas.reserve(self.needed.len());
        for number in 0..self.needed.len() {
            let clause = self.needed[number];
            stop.spend(4 * log.clause(clause).len() + 8)?;
            // A lemma refutes the denials of its clause's literals.
            for &literal in log.clause(clause) {
                let fact = self.fact(!literal, log, problem.dag.len(), &mut lemmas);
                lemmas.facts.push(fact);
            }
            self.prove(clause, problem, variables, log, &mut lemmas);
            lemmas.end_lemma();
            self.lemma_of[clause] = number as u32;
        }
        Ok(lemmas)
    }

    /// Forgets the last replay, and makes room for what the log has gained since.
    fn reset(&mut self, log: &Log) {
        for clause in self.needed.drain(..) {
            self.lemma_of[clause] = UNUSED;
        }
        for var in self.related.drain(..) {
            self.relation_of[var] = UNUSED;
        }
        self.lemma_of.resize(log.clause_count(), UNUSED);
        self.relation_of.resize(log.variable_count(), UNUSED);
    }

    /// Finds the clauses that `last` rests on, in ascending order.
    fn trim(&mut self, core: &mut Core, last: ClauseId, stop: &Stop) -> Result<(), Reason> {
        let Core { log, reasoner, .. } = core;
        self.need(last);
        let mut visited = 0;
        while let Some(&clause) = self.needed.get(visited) {
            visited += 1;
            let work_before = reasoner.work;
            if let Origin::Implied = log.origin(clause) {
                let implied = log.clause(clause)[0];
                let origin = reasoner.justify(implied, log);
                log.justify(clause, origin);
                log.within(core.memory)?;
            }
            spend(stop, 16 + reasoner.work - work_before)?;
            log.for_each_premise(clause, |premise| self.need(premise));
        }
        self.needed.sort_unstable();
        Ok(())
    }

    fn need(&mut self, clause: ClauseId) {
        if self.lemma_of[clause] == UNUSED {
            self.lemma_of[clause] = NEEDED;
            self.needed.push(clause);
        }
    }

    /// A literal as a fact, listing its relation if that is new.
    fn fact(&mut self, literal: Lit, log: &Log, formulas: usize, lemmas: &mut Lemmas) -> Fact {
        let var = literal.var();
        let meaning = log.meanings[var];
        if let Proposition::Designated(formula) = meaning {
            return Fact::signed(formula, literal.is_positive());
        }
        if self.relation_of[var] == UNUSED {
            self.relation_of[var] = lemmas.relations.len() as u32;
            self.related.push(var);
            lemmas.relations.push(meaning);
        }
        let slot = formulas + self.relation_of[var] as usize;
        Fact::new(slot, literal.is_positive())
    }

    /// Writes the steps of a clause's lemma.
    fn prove(
        &mut self,
        clause: ClauseId,
        problem: &Problem,
        variables: &[Var],
        log: &Log,
        lemmas: &mut Lemmas,
    ) {
        self.parts.clear();
        let gates = GateProver {
            dag: &problem.dag,
            variables,
            meanings: &log.meanings,
            clause: log.clause(clause),
            steps: &mut lemmas.steps,
            parts: &mut self.parts,
        };
        match log.origin(clause) {
            Origin::Root(index) => {
                let (formula, sign) = problem.root(index as usize).unwrap_or_default();
                gates.root(index, formula, sign);
            }
            Origin::Gate(top) => gates.gate(top),
            Origin::SameSign(a, b) => gates.same_sign(a, b),
            Origin::Hints(hints) => self.use_lemmas(log.listed_clauses(hints), lemmas),
            Origin::Reduced(whole) => self.use_lemmas(log.reduction(clause, whole), lemmas),
            Origin::Steps(recorded) => self.copy_steps(recorded, log, lemmas),
            Origin::Agreement(list) => {
                let cited = log
                    .listed_clauses(list)
                    .skip(2)
                    .map(|clause| self.lemma_of[clause]);
                let span = Span::append(&mut lemmas.numbers, log.listed(list).take(2).chain(cited));
                let Agreement { left, right, .. } = lemmas.agreement(span);
                lemmas
                    .steps
                    .extend([Step::Agree(span), Step::Bot1(left, right)]);
            }
            Origin::Implied => unreachable!("trimming has justified it"),
        }
    }

    fn use_lemmas(&self, clauses: impl Iterator<Item = ClauseId>, lemmas: &mut Lemmas) {
        let numbers = clauses.map(|clause| self.lemma_of[clause]);
        let used = Span::append(&mut lemmas.numbers, numbers);
        lemmas.steps.push(Step::Use(used));
    }

    /// Copies steps from the log, with the lists that they point to.
    fn copy_steps(&self, recorded: Span, log: &Log, lemmas: &mut Lemmas) {
        for &step in &log.steps[recorded.range()] {
            match step {
                Step::Use(units) if units.range().is_empty() => {}
                Step::Use(units) => self.use_lemmas(log.listed_clauses(units), lemmas),
                Step::Tran(chain) => {
                    let chain = Span::append(&mut lemmas.numbers, log.listed(chain));
                    lemmas.steps.push(Step::Tran(chain));
                }
                step => lemmas.steps.push(step),
            }
        }
    }
}
