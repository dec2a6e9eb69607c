//! Restates a pure tableau as a proof of one lemma.

use hashbrown::HashMap;

use crate::evidence::{
    Label, Lemmas, Rule, Span, Statement, Step, Tableau, TableauNode, disjuncts,
};
use crate::problem::{Id, Problem};

pub fn as_lemmas(problem: &Problem, tableau: &Tableau) -> Lemmas {
    let mut restating = Restating::default();
    for &(root, label) in &tableau.given {
        let (formula, _) = problem.root(root as usize).unwrap_or_default();
        restating.lemmas.steps.push(Step::Given(root));
        restating.note(Statement::Labelled(label, formula));
    }
    for (previous, node) in tableau.nodes.iter().enumerate() {
        // In preorder a first child comes right after its parent. Later disjuncts need no step.
        if node.parent as usize == previous {
            let step = restating.step(node);
            restating.lemmas.steps.extend(step);
        }
        for &conclusion in &node.conclusions {
            restating.note(conclusion);
        }
    }
    restating.lemmas.end_lemma();
    restating.lemmas
}

#[derive(Default)]
struct Restating {
    lemmas: Lemmas,
    /// The lines of the tableau so far.
    statements: Vec<Statement>,
    /// In preorder, the latest use of a label's number is the one on the current branch.
    formulas: HashMap<u32, Id>,
}

impl Restating {
    fn note(&mut self, statement: Statement) {
        self.statements.push(statement);
        if let Statement::Labelled(label, formula) = statement {
            self.formulas.insert(label.number, formula);
        }
    }

    fn step(&mut self, node: &TableauNode) -> Option<Step> {
        let formula = |label: Label| self.formulas[&label.number];
        let premise = self.statements[*node.premises.first()? as usize];
        match (node.rule, premise, node.conclusions.first()) {
            (Rule::Decompose(connective, sign), Statement::Labelled(_, formula), _) => {
                let all_disjuncts = (1 << disjuncts(connective, sign).len()) - 1;
                Some(Step::Decompose {
                    connective,
                    sign,
                    formula,
                    open: all_disjuncts,
                })
            }
            (Rule::Congruence(connective), _, Some(&Statement::Equal(x, z))) => {
                Some(Step::Congruence(connective, formula(x), formula(z)))
            }
            (Rule::Tran, Statement::Equal(w, v), Some(&Statement::Equal(_, u))) => {
                let chain = [w, v, u].map(|label| formula(label).0);
                Some(Step::Tran(Span::append(&mut self.lemmas.numbers, chain)))
            }
            (Rule::Bot1, Statement::Equal(w, v), _) => Some(Step::Bot1(formula(w), formula(v))),
            (Rule::Bot2, Statement::Equal(w, v), _) => {
                let [plus, minus] = if w.sign { [w, v] } else { [v, w] };
                Some(Step::Bot2(formula(plus), formula(minus)))
            }
            (Rule::Constant, Statement::Labelled(_, constant), _) => {
                self.lemmas.steps.push(Step::Constant(constant));
                Some(Step::Bot2(constant, constant))
            }
            // (F) and (sym) are built into the facts.
            _ => None,
        }
    }
}
