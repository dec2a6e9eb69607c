//! The instances of the user's lemmas that speak of the problem's own formulas. Whoever states a
//! lemma expects to see it cited, though the search for a refutation may have done without it.

use super::Finder;
use super::draft::Proved;
use crate::evidence::{Ground, Law};
use crate::problem::{Id, Schema};

const MOST_HINTS: usize = 24;
/// Past so many subformulas in the problem or a lemma, none is sought.
const LARGEST: usize = 300;

impl Finder<'_> {
    pub(super) fn hints(&mut self) -> Vec<Proved> {
        let problem = self.problem;
        let stated = problem.root_formulas().take(problem.goal_roots().end);
        let targets: Vec<Id> = problem
            .dag
            .few_subformulas(stated)
            .into_iter()
            .rev()
            .collect();
        let mut instances: Vec<(Id, Law)> = Vec::new();
        for index in (problem.true_axioms().len()..problem.axioms.len()).rev() {
            let lemma = Schema::new(&problem.dag, problem.axioms[index].formula);
            if targets.len().max(lemma.nodes.len()) > LARGEST || instances.len() >= MOST_HINTS {
                continue;
            }
            for values in self.matches(&lemma, &targets) {
                let instance: Id = self.formulas.instance(&lemma, &values);
                instances.push((instance, Law::Axiom(index as u32)));
            }
        }
        let unique = itertools::Itertools::unique(instances.into_iter()).take(MOST_HINTS);
        unique
            .map(|(formula, law)| self.draft.infer(formula, Ground::Instance(law)))
            .collect()
    }

    /// The values of its letters wherever a compound part that has them all is among `targets`.
    /// The largest parts come first.
    fn matches(&self, lemma: &Schema, targets: &[Id]) -> Vec<Vec<Id>> {
        let dag = &*self.problem.dag;
        let parts = dag.few_subformulas([lemma.formula]).into_iter().rev();
        let patterns = parts.map(|part| Schema::new(dag, part));
        let mut all: Vec<Vec<Id>> = Vec::new();
        for pattern in
            patterns.filter(|it| it.nodes.len() > 1 && it.letters.len() == lemma.letters.len())
        {
            for values in targets
                .iter()
                .filter_map(|&it| pattern.substitution(dag, it))
            {
                let place = |letter: &Id| pattern.letters.iter().position(|it| it == letter);
                all.push(
                    lemma
                        .letters
                        .iter()
                        .filter_map(place)
                        .map(|it| values[it])
                        .collect(),
                );
            }
        }
        all
    }
}
