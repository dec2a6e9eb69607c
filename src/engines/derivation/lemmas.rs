//! Writes a proof by rewriting as lemmas with letters, and a chain.

use hashbrown::HashMap;
use itertools::Itertools;

use super::Finder;
use super::draft::Proved;
use crate::engines::equations::{
    Cell, Chain, Cite, Kind, Proof, Rewrite, Source, Theory, differences, fold,
    resting_on_premises, subterm,
};
use crate::evidence::{Law, Link, ProofLine, Section, Warrant};
use crate::kernel::classical::derivation::{Work, rearrange};
use crate::limits;
use crate::problem::{Connective, Id};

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
    /// The instances so far of equations that rest on premises, and how many are being proved.
    instances: HashMap<Id, Proved>,
    depth: usize,
}

impl Finder<'_> {
    pub(super) fn written_out(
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
            instances: HashMap::new(),
            depth: 0,
        };
        names.laws.resize(proof.equations.len(), None);
        let rests: Vec<bool> = resting_on_premises(theory, proof);
        for (number, uses) in proof.uses().into_iter().enumerate() {
            if let (1.., false, Some(chain)) = (uses, rests[number], &proof.equations[number].chain)
            {
                names.laws[number] = Some(self.lemma(chain, &mut names)?);
            }
        }
        names.any = *theory.constants.first()?;
        let links: Vec<Link> = self.links_of(&proof.goal, &mut names)?;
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
        let leaf = |kind: Kind| match kind {
            Kind::Variable(number) => names.letters[number],
            Kind::Constant(number) => names.theory.constants[number],
            Kind::Any | Kind::Operation(_) => names.any,
        };
        let made = fold(term, leaf, |main, left, right| {
            self.formulas.apply(main, left, right)
        });
        made.expect("a term has a symbol")
    }

    fn links_of(&mut self, chain: &Chain, names: &mut Names<'_>) -> Option<Vec<Link>> {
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
        names: &mut Names<'_>,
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
                let Some((law, stated)) = names.laws[number] else {
                    let line: Proved = self.instance_line(identity, number, &rewrite, names)?;
                    return Some(self.link(formula, line));
                };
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

    /// An instance of an equation that rests on a premise, as a line of the theorem.
    fn instance_line(
        &mut self,
        identity: Id,
        number: usize,
        rewrite: &Rewrite<'_>,
        names: &mut Names<'_>,
    ) -> Option<Proved> {
        /// It bounds the recursion.
        const DEEPEST: usize = 100;
        if let Some(&known) = names.instances.get(&identity) {
            return Some(known);
        } else if names.depth == DEEPEST || names.instances.len() > limits::DERIVATION_LINES / 10 {
            return None;
        }
        let values = rewrite
            .bindings
            .0
            .iter()
            .take_while(|term| !term.is_empty());
        let values: Vec<Id> = values.map(|term| self.formula(term, names)).collect();
        let outer: Vec<Id> = std::mem::replace(&mut names.letters, values);
        names.depth += 1;
        let links: Vec<Link> =
            self.links_of(names.proof.equations[number].chain.as_ref()?, names)?;
        names.depth -= 1;
        names.letters = outer;
        let line: Proved = self.chain(identity, links);
        names.instances.insert(identity, line);
        Some(line)
    }
}
