//! Draws a closed tableau or an open branch as a tree.

use hashbrown::HashMap;

use super::document::{Line, Mark, Phrase, Symbol, Tree, TreeNode, words};
use super::phrases::Phrases;
use crate::certificate::{Label, OpenBranch, Rule, Statement, Tableau, disjuncts};
use crate::formula::{Id, Node, Sign};

pub fn relation(left: Symbol, equal: bool, right: Symbol) -> Phrase {
    vec![
        left,
        Symbol::Mark(if equal { Mark::Equal } else { Mark::Unequal }),
        right,
    ]
}

pub fn root_name(sign: Sign) -> Phrase {
    vec![words(if sign { "premise" } else { "goal" })]
}

pub fn bottom(rule: Phrase, premises: Vec<usize>) -> TreeNode {
    TreeNode {
        lines: vec![Line::unnumbered(Symbol::Mark(Mark::Bottom))],
        rule,
        premises,
        children: Vec::new(),
    }
}

/// Stands where the drawing stops short.
pub fn omission() -> TreeNode {
    TreeNode {
        lines: vec![Line::unnumbered(Symbol::Mark(Mark::Ellipsis))],
        rule: vec![words("not drawn")],
        ..TreeNode::default()
    }
}

/// A tree that numbers its lines as they come.
#[derive(Default)]
pub struct Drawing {
    pub tree: Tree,
    pub lines: usize,
}

impl Drawing {
    pub fn add(
        &mut self,
        parent: Option<usize>,
        phrases: Vec<Phrase>,
        rule: Phrase,
        premises: Vec<usize>,
    ) -> usize {
        let lines: Vec<Line> = phrases
            .into_iter()
            .zip(self.lines + 1..)
            .map(|(phrase, number)| Line {
                number: Some(number),
                phrase,
            })
            .collect();
        self.lines += lines.len();
        self.tree.add(
            parent,
            TreeNode {
                lines,
                rule,
                premises,
                children: Vec::new(),
            },
        )
    }

    pub fn last(&self) -> Option<usize> {
        self.tree.nodes.len().checked_sub(1)
    }
}

/// The first `limit` nodes of a tableau, and whether that is all.
pub fn tableau(tableau: &Tableau, phrases: &mut Phrases<'_>, limit: usize) -> (Tree, bool) {
    let mut drawing = Drawing::default();
    for &(root, label) in tableau.given.iter().take(limit) {
        let (formula, sign) = phrases.problem.root(root as usize).unwrap_or_default();
        drawing.add(
            drawing.last(),
            vec![phrases.labelled(label.number, sign, formula)],
            root_name(sign),
            Vec::new(),
        );
    }
    // The root is one node of the tableau, but is drawn as one for each of its formulas.
    let (root, shown) = (
        drawing.last().unwrap_or(0),
        limit
            .saturating_sub(tableau.given.len())
            .min(tableau.nodes.len()),
    );
    for node in &tableau.nodes[..shown] {
        let (parent, rule) = (
            Some(root + node.parent as usize),
            vec![Symbol::Rule(node.rule)],
        );
        let mut premises: Vec<usize> = node
            .premises
            .iter()
            .map(|&premise| premise as usize + 1)
            .collect();
        premises.dedup();
        if node.rule.closes() {
            drawing.tree.add(parent, bottom(rule, premises));
        } else {
            drawing.add(
                parent,
                node.conclusions
                    .iter()
                    .map(|&conclusion| statement(conclusion, phrases))
                    .collect(),
                rule,
                premises,
            );
        }
    }
    for node in tableau.nodes[shown..]
        .iter()
        .filter(|node| node.parent as usize <= shown)
    {
        drawing
            .tree
            .add(Some(root + node.parent as usize), omission());
    }
    (drawing.tree, shown == tableau.nodes.len())
}

fn statement(statement: Statement, phrases: &mut Phrases<'_>) -> Phrase {
    let label = |label: Label| phrases.label(label.number, label.sign);
    match statement {
        Statement::Equal(a, b) => relation(label(a), true, label(b)),
        Statement::Distinct(a, b) => relation(label(a), false, label(b)),
        Statement::Labelled(label, formula) => phrases.labelled(label.number, label.sign, formula),
    }
}

/// The labels of an open branch, numbered as they come.
#[derive(Default)]
struct Labels {
    all: Vec<(Id, Sign)>,
    urfather_lines: HashMap<Id, usize>,
}

impl Labels {
    fn fresh(&mut self, formula: Id, sign: Sign, line: usize, phrases: &mut Phrases<'_>) -> Phrase {
        self.all.push((formula, sign));
        self.urfather_lines.entry(formula).or_insert(line);
        phrases.labelled(self.all.len() as u32, sign, formula)
    }
}

/// The first `limit` nodes of an open branch, and if that is all, its classes of equal labels.
pub fn branch(
    branch: &OpenBranch,
    phrases: &mut Phrases<'_>,
    limit: usize,
) -> (Tree, Option<Vec<Phrase>>) {
    let (problem, mut drawing, mut labels) =
        (phrases.problem, Drawing::default(), Labels::default());
    for (formula, sign) in problem.roots().take(limit) {
        let line = labels.fresh(formula, sign, drawing.lines + 1, phrases);
        drawing.add(drawing.last(), vec![line], root_name(sign), Vec::new());
    }
    for step in branch
        .steps
        .iter()
        .take(limit.saturating_sub(problem.root_count()))
    {
        let Node::Compound(connective, left, right) = problem.dag.node(step.formula) else {
            continue;
        };
        let (disjunct, first) = (
            disjuncts(connective, step.sign)[usize::from(step.disjunct)],
            labels.all.len() as u32 + 1,
        );
        let parts = [(left, disjunct.left), (right, disjunct.right)]
            .into_iter()
            .take(connective.arity())
            .zip(drawing.lines + 1..);
        let mut lines: Vec<Phrase> = parts
            .map(|((part, sign), line)| labels.fresh(part, sign, line, phrases))
            .collect();
        lines.extend(disjunct.equal.map(|equal| {
            relation(
                phrases.label(first, disjunct.left),
                equal,
                phrases.label(first + 1, disjunct.right),
            )
        }));
        drawing.add(
            drawing.last(),
            lines,
            vec![Symbol::Rule(Rule::Decompose(connective, step.sign))],
            vec![labels.urfather_lines[&step.formula]],
        );
    }
    if problem.root_count() + branch.steps.len() > limit {
        drawing.tree.add(drawing.last(), omission());
        return (drawing.tree, None);
    }
    drawing.tree.add(
        drawing.last(),
        TreeNode {
            lines: vec![Line::unnumbered(words("open"))],
            ..TreeNode::default()
        },
    );
    let mut classes: Vec<Phrase> = vec![Vec::new(); branch.class_signs.len()];
    for (number, &(formula, sign)) in (1..).zip(&labels.all) {
        let class = &mut classes[branch.class_of[formula.index()] as usize];
        class.extend(
            (!class.is_empty())
                .then_some(Symbol::Mark(Mark::Equal))
                .into_iter()
                .chain([phrases.label(number, sign)]),
        );
    }
    classes.retain(|class| class.len() > 1);
    (drawing.tree, Some(classes))
}
