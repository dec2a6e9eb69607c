//! Replays a refutation: each logged clause that it needs becomes a lemma.

use super::encode::gates::{GateProver, Part};
use super::literal::{Lit, NONE, Var};
use super::log::{ClauseId, Log, Origin};
use super::{Core, spend};
use crate::certificate::{Fact, Lemmas, Proposition, Span, Step};
use crate::formula::Problem;
use crate::stop::{Reason, Stop};

/// Work space that outlives one replay, so that a replay costs no more than its proof.
#[derive(Default)]
pub struct Replayer {
    /// For each clause that is needed, one more than the number of its lemma; else 0.
    lemma_of: Vec<u32>,
    /// For each variable that the lemmas speak of, its relation; else [`NONE`].
    relation_of: Vec<u32>,
    needed: Vec<ClauseId>,
    related: Vec<Var>,
    parts: Vec<Part>,
}

/// The unit clauses that reduce `whole` to `clause`, in the order of its literals.
fn dropped_units(
    log: &Log,
    clause: ClauseId,
    whole: ClauseId,
) -> impl Iterator<Item = ClauseId> + '_ {
    log.clause(whole)
        .iter()
        .map(|literal| log.units[literal.slot()])
        .filter(move |&unit| unit < clause)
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
        self.needed
            .drain(..)
            .for_each(|clause| self.lemma_of[clause as usize] = 0);
        self.related
            .drain(..)
            .for_each(|var| self.relation_of[var as usize] = NONE);
        self.lemma_of.resize(core.log.clause_count() as usize, 0);
        self.relation_of.resize(core.log.meanings.len(), NONE);
        self.trim(core, last, stop)?;
        let (log, mut lemmas) = (&core.log, Lemmas::default());
        lemmas.lemmas.reserve(self.needed.len());
        for index in 0..self.needed.len() {
            let clause = self.needed[index];
            stop.spend(4 * log.clause(clause).len() + 8)?;
            for &literal in log.clause(clause) {
                let fact = self.fact(!literal, log, problem.dag.len(), &mut lemmas);
                lemmas.facts.push(fact);
            }
            self.prove(clause, problem, variables, log, &mut lemmas);
            lemmas.end_lemma();
            self.lemma_of[clause as usize] = index as u32 + 1;
        }
        Ok(lemmas)
    }

    /// Finds the clauses that `last` rests on, in ascending order.
    fn trim(
        &mut self,
        Core {
            log,
            theory,
            memory,
        }: &mut Core,
        last: ClauseId,
        stop: &Stop,
    ) -> Result<(), Reason> {
        let Self {
            lemma_of, needed, ..
        } = self;
        let mut need = |clause: ClauseId, needed: &mut Vec<ClauseId>| {
            if std::mem::replace(&mut lemma_of[clause as usize], 1) == 0 {
                needed.push(clause);
            }
        };
        need(last, needed);
        let mut visited = 0;
        while let Some(&clause) = needed.get(visited) {
            visited += 1;
            let work = theory.work;
            if let Origin::Implied = log.origins[clause as usize] {
                log.origins[clause as usize] = theory.justify(log.clause(clause)[0], log);
                log.within(*memory)?;
            }
            spend(stop, 16 + theory.work - work)?;
            match log.origins[clause as usize] {
                Origin::Hints(hints) => log.numbers[hints.range()]
                    .iter()
                    .for_each(|&hint| need(hint, needed)),
                Origin::Reduced(whole) => dropped_units(log, clause, whole)
                    .chain([whole])
                    .for_each(|used| need(used, needed)),
                Origin::Steps(steps) => {
                    if let Step::Use(units) = log.steps[steps.start as usize] {
                        log.numbers[units.range()]
                            .iter()
                            .for_each(|&unit| need(unit, needed));
                    }
                }
                _ => {}
            }
        }
        needed.sort_unstable();
        Ok(())
    }

    fn fact(&mut self, literal: Lit, log: &Log, formulas: usize, lemmas: &mut Lemmas) -> Fact {
        let relation = match log.meanings[literal.slot()] {
            Proposition::Designated(formula) => {
                return Fact::signed(formula, literal.is_positive());
            }
            relation => relation,
        };
        if self.relation_of[literal.slot()] == NONE {
            self.relation_of[literal.slot()] = lemmas.relations.len() as u32;
            self.related.push(literal.var());
            lemmas.relations.push(relation);
        }
        Fact::new(
            formulas + self.relation_of[literal.slot()] as usize,
            literal.is_positive(),
        )
    }

    fn prove(
        &mut self,
        clause: ClauseId,
        problem: &Problem,
        variables: &[Var],
        log: &Log,
        lemmas: &mut Lemmas,
    ) {
        self.parts.clear();
        let Lemmas { steps, numbers, .. } = lemmas;
        let lemma = |clause: ClauseId| self.lemma_of[clause as usize] - 1;
        let listed = |span: Span| log.numbers[span.range()].iter().copied();
        let gates = GateProver {
            dag: &problem.dag,
            variables,
            clause: log.clause(clause),
            steps,
            parts: &mut self.parts,
        };
        match log.origins[clause as usize] {
            Origin::Root(index) => {
                let (formula, sign) = problem.root(index as usize).unwrap_or_default();
                gates.root(index, formula, sign);
            }
            Origin::Gate(top) => gates.gate(top),
            Origin::SameSign(a, b) => gates.same_sign(a, b),
            Origin::Hints(hints) => {
                steps.push(Step::Use(Span::append(numbers, listed(hints).map(lemma))))
            }
            Origin::Reduced(whole) => steps.push(Step::Use(Span::append(
                numbers,
                dropped_units(log, clause, whole).chain([whole]).map(lemma),
            ))),
            Origin::Steps(recorded) => steps.extend(log.steps[recorded.range()].iter().filter_map(
                |&step| match step {
                    Step::Use(units) if units.range().is_empty() => None,
                    Step::Use(units) => {
                        Some(Step::Use(Span::append(numbers, listed(units).map(lemma))))
                    }
                    Step::Tran(chain) => Some(Step::Tran(Span::append(numbers, listed(chain)))),
                    step => Some(step),
                },
            )),
            Origin::Implied => unreachable!("trimming has justified it"),
        }
    }
}
