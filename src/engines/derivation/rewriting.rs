//! Proves an identity from the axioms as equations, and writes that proof as lemmas with letters.

use itertools::Itertools;

use super::Finder;
use super::draft::Proved;
use crate::engines::equations::{
    Cell, Chain, Cite, Completion, Kind, Proof, Rewrite, Source, Strategy, Theory, differences,
    nearby_proof, presented, subterm,
};
use crate::evidence::{Law, Link, ProofLine, Section, Warrant};
use crate::kernel::classical::derivation::{Work, rearrange};
use crate::problem::{Connective, Id};
use crate::stop::Reason;

/// Small steps of completion: for each of its turns, and in all for each instance that is known
/// to be needed, as those tell how hard the proof is.
const TURN: u64 = 50_000;
const FOR_AN_INSTANCE: u64 = 200_000;
/// So long the other strategies go on once one has a proof, in case theirs is shorter.
const FURTHER_TURNS: usize = 4;
/// No search does better than a chain of so few links.
const SHORT: usize = 3;

/// What the parts of a proof are called in a derivation.
struct Names<'a> {
    theory: &'a Theory,
    proof: &'a Proof,
    premises: &'a [Proved],
    /// For each equation that is an axiom or has been written as a lemma, its law and formula.
    laws: Vec<Option<(Law, Id)>>,
    /// The formula for each variable, and for a term that does not matter.
    letters: Vec<Id>,
    any: Id,
}

impl Finder<'_> {
    /// A goal that is an identity under some antecedents, if the identities at hand give it.
    pub(super) fn by_rewriting_alone(
        &mut self,
        goal: Id,
        known: &[Proved],
    ) -> Result<Option<Proved>, Reason> {
        let (mut known, mut identity): (Vec<Proved>, Id) = (known.to_vec(), goal);
        let mut antecedents: Vec<Id> = Vec::new();
        while let Some((Connective::Implies, antecedent, rest)) = self.formulas.written(identity) {
            known.push(self.draft.suppose(antecedent));
            antecedents.push(antecedent);
            identity = rest;
        }
        let proof: Option<Proved> = self.by_rewriting(identity, &known)?;
        let discharge = |last: Proved, &antecedent: &Id| self.conditional(antecedent, last);
        Ok(proof.map(|last| antecedents.iter().rfold(last, discharge)))
    }

    /// It is tried only if an instance among `known` is an identity.
    pub(super) fn by_rewriting(
        &mut self,
        identity: Id,
        known: &[Proved],
    ) -> Result<Option<Proved>, Reason> {
        let mut equations: Vec<Proved> = known.to_vec();
        equations.retain(|&line| self.formulas.sides(self.draft[line].formula).is_some());
        let is_instance = |line: &Proved| self.draft.law_of(*line).is_some();
        let (instances, premises): (Vec<Proved>, Vec<Proved>) =
            equations.into_iter().partition(is_instance);
        if instances.is_empty() {
            return Ok(None);
        }
        let axioms: Vec<Id> = self.problem.axiom_formulas().collect();
        let given: Vec<Id> = self.draft.formulas(&premises);
        let readings: Vec<Theory> = Theory::readings(&self.formulas, &axioms, &given, identity);
        let mut best: Option<Proved> = None;
        for theory in &readings {
            if let Some(proof) = nearby_proof(theory) {
                best = self.with_rival(best, identity, theory, proof, &premises)?;
            }
        }
        if best.is_some_and(|chain| self.draft.length(chain) <= SHORT) {
            return Ok(best);
        }
        let most: u64 = if best.is_some() {
            0
        } else {
            FOR_AN_INSTANCE * instances.len() as u64
        };
        for (theory, proof) in self.completed(&readings, most)? {
            best = self.with_rival(best, identity, theory, proof, &premises)?;
        }
        Ok(best)
    }

    /// The proofs that the strategies find, in about `most` steps and a few turns more.
    fn completed<'t>(
        &mut self,
        readings: &'t [Theory],
        most: u64,
    ) -> Result<Vec<(&'t Theory, Proof)>, Reason> {
        let all = itertools::iproduct!(readings, Strategy::ALL);
        let mut searches: Vec<(&Theory, Completion)> = all
            .map(|(it, strategy)| (it, Completion::new(it, strategy)))
            .collect();
        let mut proofs: Vec<(&Theory, Proof)> = Vec::new();
        let mut turns: usize = (most / TURN) as usize / searches.len().max(1) + FURTHER_TURNS;
        while turns > 0 && !searches.is_empty() {
            for (theory, mut search) in std::mem::take(&mut searches) {
                match search.advance(TURN, self.stop)? {
                    Some(proof) => proofs.push((theory, proof)),
                    None if search.is_finished() => {}
                    None => searches.push((theory, search)),
                }
            }
            turns = if proofs.is_empty() {
                turns - 1
            } else {
                turns.min(FURTHER_TURNS) - 1
            };
        }
        self.spend(TURN as usize * FURTHER_TURNS)?;
        proofs.sort_by_key(|(_, proof)| proof.length());
        proofs.dedup_by_key(|(_, proof)| proof.length());
        proofs.truncate(2);
        Ok(proofs)
    }

    /// The shorter of `best` and what can be made of a proof.
    pub(super) fn with_rival(
        &mut self,
        best: Option<Proved>,
        identity: Id,
        theory: &Theory,
        proof: Proof,
        premises: &[Proved],
    ) -> Result<Option<Proved>, Reason> {
        // A defined connective can be part of another, and the checker then sees no rearrangement.
        for may_rearrange in [true, false] {
            if let Some(proof) = presented(proof.clone(), theory, may_rearrange, self.stop)?
                && let Some(rival) = self.written_out(identity, theory, &proof, premises)
            {
                return Ok(Some(self.draft.shorter(best, rival)));
            }
        }
        Ok(best)
    }

    fn written_out(
        &mut self,
        identity: Id,
        theory: &Theory,
        proof: &Proof,
        premises: &[Proved],
    ) -> Option<Proved> {
        let axiom = |source: &Source| match *source {
            Source::Axiom(index) => Some((
                Law::Axiom(index),
                self.problem.axioms[index as usize].formula,
            )),
            Source::Premise(_) => None,
        };
        let mut names = Names {
            theory,
            proof,
            premises,
            laws: theory.sources.iter().map(axiom).collect(),
            letters: Vec::new(),
            any: identity,
        };
        names.laws.resize(proof.equations.len(), None);
        for (number, uses) in proof.uses().into_iter().enumerate() {
            if let (1.., Some(chain)) = (uses, &proof.equations[number].chain) {
                names.laws[number] = Some(self.lemma(chain, &mut names)?);
            }
        }
        names.any = *theory.constants.first()?;
        let links: Vec<Link> = self.links_of(&proof.goal, &names)?;
        Some(self.chain(identity, links))
    }

    fn lemma(&mut self, chain: &Chain, names: &mut Names<'_>) -> Option<(Law, Id)> {
        let stated = chain.terms[0].iter().chain(chain.last());
        let is_letter = |cell: &&Cell| matches!(cell.kind(), Kind::Variable(_) | Kind::Any);
        let cells: Vec<Cell> = stated.filter(is_letter).copied().unique().collect();
        let mut letters: Vec<Id> = self.letters(cells.len().max(1));
        // Where the statement has none, any of its letters will do.
        names.any = letters[0];
        if let Some(place) = cells.iter().position(|&cell| cell == Cell::ANY) {
            names.any = letters.remove(place);
        }
        names.letters = letters;
        let (left, right) = (
            self.formula(&chain.terms[0], names),
            self.formula(chain.last(), names),
        );
        let formula: Id = self.formulas.apply(Connective::Ident, left, right);
        let links: Vec<Link> = self.links_of(chain, names)?;
        let line = ProofLine {
            opened: 0,
            formula,
            ground: self.ground_of_chain(formula, links),
        };
        self.draft.lemmas.push(Section {
            name: None,
            lines: vec![line],
        });
        Some((Law::Lemma(self.draft.lemmas.len() as u32 - 1), formula))
    }

    /// The letters of the axioms, and then others. None is an atom of a premise or goal.
    fn letters(&mut self, count: usize) -> Vec<Id> {
        let problem = self.problem;
        let atoms = |formulas: Vec<Id>| -> Vec<&str> {
            let all = problem.dag.few_subformulas(formulas).into_iter();
            all.filter_map(|id| problem.dag.atom_name(id)).collect()
        };
        let taken: Vec<&str> = atoms(
            problem
                .root_formulas()
                .take(problem.goal_roots().end)
                .collect(),
        );
        let mut own: Vec<&str> = atoms(problem.axiom_formulas().collect());
        own.sort_unstable();
        let others = ('a'..='z')
            .map(String::from)
            .chain((1..).map(|it| format!("a_{it}")));
        let others = others.filter(|name| !own.contains(&name.as_str()));
        let all = own.iter().map(|&name| name.to_owned()).chain(others);
        let free = all.filter(|name| !taken.contains(&name.as_str()));
        free.take(count)
            .map(|name| self.formulas.atom(&name))
            .collect()
    }

    fn formula(&mut self, term: &[Cell], names: &Names<'_>) -> Id {
        let mut made: Vec<Id> = vec![names.any; term.len()];
        for (place, cell) in term.iter().enumerate().rev() {
            made[place] = match cell.kind() {
                Kind::Variable(number) => names.letters[number],
                Kind::Any => names.any,
                Kind::Constant(number) => names.theory.constants[number],
                Kind::Operation(main) => {
                    let skipped: usize = if main.is_unary() {
                        0
                    } else {
                        term[place + 1].size.into()
                    };
                    self.formulas
                        .apply(main, made[place + 1], made[place + 1 + skipped])
                }
            };
        }
        made[0]
    }

    fn links_of(&mut self, chain: &Chain, names: &Names<'_>) -> Option<Vec<Link>> {
        let mut links: Vec<Link> = Vec::new();
        for (ends, &cite) in chain.terms.windows(2).zip(&chain.cites) {
            let (before, formula) = (self.formula(&ends[0], names), self.formula(&ends[1], names));
            // Terms that differ in what does not matter can be one formula.
            if before != formula {
                links.push(self.link_of([&ends[0], &ends[1]], formula, cite, names)?);
            }
        }
        Some(links)
    }

    fn link_of(
        &mut self,
        [from, to]: [&[Cell]; 2],
        formula: Id,
        cite: Cite,
        names: &Names<'_>,
    ) -> Option<Link> {
        let mut identity_at = |place: usize, sides: [&[Cell]; 2]| {
            let [left, right] = sides.map(|side| self.formula(subterm(side, place), names));
            self.formulas.apply(Connective::Ident, left, right)
        };
        let (identity, warrant): (Id, Warrant) = match cite {
            Cite::Equation(number) => {
                let number: usize = number as usize;
                if let Some(&Source::Premise(place)) = names.theory.sources.get(number) {
                    return Some(self.link(formula, names.premises[place]));
                }
                let rewrite = Rewrite::find(from, to, &names.proof.equations[number].sides)?;
                let identity: Id = identity_at(
                    rewrite.place,
                    if rewrite.is_forward {
                        [from, to]
                    } else {
                        [to, from]
                    },
                );
                let (law, stated) = names.laws[number]?;
                self.formulas.spell_like(stated, identity, None);
                (identity, Warrant::Instance(law))
            }
            Cite::Rearrange([association, commutation]) => {
                let identity: Id = identity_at(differences(from, to).last()?, [from, to]);
                let laws = [
                    names.laws[association as usize]?,
                    names.laws[commutation as usize]?,
                ];
                rearrange::check(
                    &self.formulas,
                    laws.map(|it| it.1),
                    identity,
                    &Work::default(),
                )
                .ok()?;
                (identity, Warrant::Rearrange(laws.map(|it| it.0)))
            }
        };
        Some(Link {
            formula,
            identity,
            warrant,
        })
    }
}
