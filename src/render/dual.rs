//! Draws a closed dual tableau.

use super::condense::{self, Shape, Step};
use super::document::{Block, Line, Mark, Phrase, Symbol, TreeNode, schematic, words};
use super::phrases::Phrases;
use super::trees::{Drawing, bottom, root_name};
use crate::certificate::{Dual, DualNode, DualRule, Entry, Rule};
use crate::formula::{Connective, Id, Sign};
use crate::syntax::Operator;

const NOT: Symbol = Symbol::Operator(Operator::Plain(Connective::Not));
const IDENT: Symbol = Symbol::Operator(Operator::Plain(Connective::Ident));

/// The first `limit` nodes under a word on how to read them, and whether that is all. If it
/// `is_condensed`, each run of (sym) and (tran) is one node.
pub fn blocks(
    dual: &Dual,
    phrases: &mut Phrases<'_>,
    limit: usize,
    is_condensed: bool,
) -> (Vec<Block>, bool) {
    let mut drawing: Drawing = Drawing::default();
    for &root in dual.given.iter().take(limit) {
        let (formula, sign): (Id, Sign) = phrases.problem.root(root as usize).unwrap_or_default();
        let given: Entry = if sign {
            Entry::Denied(formula)
        } else {
            Entry::Plain(formula)
        };
        let mut name: Phrase = root_name(phrases.problem, root as usize);
        name.extend(sign.then(|| words(", negated")));
        drawing.add(
            drawing.last(),
            vec![entry(given, phrases)],
            name,
            Vec::new(),
        );
    }
    let root: usize = drawing.last().unwrap_or(0);
    let shapes: Vec<Shape<'_>> = dual
        .nodes
        .iter()
        .map(|node: &DualNode| Shape {
            parent: node.parent,
            premises: &node.premises,
            lines: node.conclusions.len(),
            is_plain_equality: is_condensed && matches!(node.rule, DualRule::Sym | DualRule::Tran),
        })
        .collect();
    let steps: Vec<Step> = condense::steps(dual.given.len(), &shapes);
    let shown: usize = limit.saturating_sub(dual.given.len()).min(steps.len());
    for step in &steps[..shown] {
        add(&mut drawing, root, step, &dual.nodes[step.node], phrases);
    }
    let hidden = steps[shown..].iter().map(|step: &Step| step.parent);
    drawing.omit(root, shown, hidden);
    let title: String = format!("Closed dual tableau, {} nodes", dual.nodes.len() + 1);
    let title: String = condense::title(title, &drawing.tree, "(sym), (tran)");
    let blocks: Vec<Block> = vec![
        Block::Heading(vec![words(title)], None),
        Block::Paragraph(guide()),
        Block::Tree(drawing.tree),
    ];
    (blocks, shown == steps.len())
}

fn guide() -> Phrase {
    vec![
        words(
            "A branch is the disjunction of its formulas. It closes once it is plainly valid, as by ",
        ),
        schematic('A'),
        words(" and "),
        NOT,
        schematic('A'),
        words("."),
    ]
}

fn add(
    drawing: &mut Drawing,
    root: usize,
    step: &Step,
    node: &DualNode,
    phrases: &mut Phrases<'_>,
) {
    let parent: Option<usize> = Some(root + step.parent as usize);
    let rule: Phrase = step.rule(rule(node.rule));
    let premises: Vec<usize> = step.premises.clone();
    if node.rule.closes() {
        let cross: TreeNode = TreeNode {
            lines: vec![Line::unnumbered(Symbol::Mark(Mark::Cross))],
            ..bottom(rule, premises)
        };
        drawing.tree.add(parent, cross);
    } else {
        let lines = node
            .conclusions
            .iter()
            .map(|&added: &Entry| entry(added, phrases));
        drawing.add(parent, lines.collect(), rule, premises);
    }
}

fn rule(rule: DualRule) -> Symbol {
    match rule {
        DualRule::Decompose(connective, sign) => Symbol::DualRule(connective, sign),
        DualRule::Congruence(connective) => Symbol::Rule(Rule::Congruence(connective)),
        DualRule::Sym => Symbol::Rule(Rule::Sym),
        DualRule::Tran => Symbol::Rule(Rule::Tran),
        DualRule::Constant => Symbol::Rule(Rule::Constant),
        DualRule::Ref | DualRule::Clash | DualRule::Same => words(format!("({rule})")),
    }
}

fn entry(entry: Entry, phrases: &mut Phrases<'_>) -> Phrase {
    match entry {
        Entry::Plain(formula) => phrases.formula(formula),
        Entry::Denied(formula) => [vec![NOT], phrases.operand(formula)].concat(),
        Entry::Distinct(left, right) => [
            vec![NOT, Symbol::Mark(Mark::Open)],
            phrases.operand(left),
            vec![IDENT],
            phrases.operand(right),
            vec![Symbol::Mark(Mark::Close)],
        ]
        .concat(),
    }
}
