//! Restates a pure tableau as a proof of one lemma, for `--proof lemmas` with the direct prover.

use hashbrown::HashMap;

use crate::certificate::{Label, Lemmas, Rule, Span, Statement, Step, Tableau, disjuncts};
use crate::formula::{Id, Problem};

pub fn as_lemmas(problem: &Problem, tableau: &Tableau) -> Lemmas {
    let mut lemmas = Lemmas::default();
    let mut statements = Vec::new();
    // In preorder, the latest use of a label's number is the one on the current branch.
    let mut formulas: HashMap<u32, Id> = HashMap::new();
    for &(root, label) in &tableau.given {
        let formula = problem.root(root as usize).unwrap_or_default().0;
        lemmas.steps.push(Step::Given(root));
        statements.push(Statement::Labelled(label, formula));
        formulas.insert(label.number, formula);
    }
    for (place, node) in tableau.nodes.iter().enumerate() {
        let formula = |label: Label| formulas[&label.number];
        let premise = |index: usize| {
            node.premises
                .get(index)
                .map(|&premise| statements[premise as usize])
        };
        let step = match (node.rule, premise(0), node.conclusions.first()) {
            (Rule::Decompose(connective, sign), Some(Statement::Labelled(_, formula)), _)
                if node.parent as usize == place =>
            {
                Some(Step::Decompose {
                    connective,
                    sign,
                    formula,
                    open: (1 << disjuncts(connective, sign).len()) - 1,
                })
            }
            (Rule::Congruence(connective), _, Some(&Statement::Equal(x, z))) => {
                Some(Step::Congruence(connective, formula(x), formula(z)))
            }
            (Rule::Tran, Some(Statement::Equal(w, v)), Some(&Statement::Equal(_, u))) => {
                Some(Step::Tran(Span::append(
                    &mut lemmas.numbers,
                    [w, v, u].map(|label| formula(label).0),
                )))
            }
            (Rule::Bot1, Some(Statement::Equal(w, v)), _) => {
                Some(Step::Bot1(formula(w), formula(v)))
            }
            (Rule::Bot2, Some(Statement::Equal(w, v)), _) if w.sign => {
                Some(Step::Bot2(formula(w), formula(v)))
            }
            (Rule::Bot2, Some(Statement::Equal(w, v)), _) => {
                Some(Step::Bot2(formula(v), formula(w)))
            }
            // Later disjuncts need no step, and (F) and (sym) are built into the facts.
            _ => None,
        };
        lemmas.steps.extend(step);
        for &conclusion in &node.conclusions {
            statements.push(conclusion);
            if let Statement::Labelled(label, formula) = conclusion {
                formulas.insert(label.number, formula);
            }
        }
    }
    lemmas.end_lemma();
    lemmas
}
