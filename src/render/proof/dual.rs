//! Draws a closed dual tableau.

use super::condense::{self, Shape, Step};
use super::entries::{NOT, Spellings};
use super::trees::{Drawing, bottom, root_name};
use crate::evidence::{Dual, DualNode, DualRule, Entry, Rule};
use crate::problem::{Id, Problem, Sign};
use crate::render::document::notation::unfolding;
use crate::render::document::phrases::Phrases;
use crate::render::document::{Block, Line, Mark, Phrase, Symbol, TreeNode, schematic, words};

/// The first `limit` nodes under a word on how to read them, and whether that is all. If it
/// `is_condensed`, each run of (sym) and (tran) is one node.
pub fn blocks(
    dual: &Dual,
    phrases: &mut Phrases<'_>,
    limit: usize,
    is_condensed: bool,
) -> (Vec<Block>, bool) {
    let mut drawing: DualDrawing<'_> = DualDrawing {
        problem: phrases.problem,
        drawing: Drawing::default(),
        spellings: Spellings::new(phrases.problem),
        lines: Vec::new(),
    };
    for &root in dual.given.iter().take(limit) {
        let (formula, sign): (Id, Sign) = phrases.problem.root(root as usize).unwrap_or_default();
        let given: Entry = if sign {
            Entry::Denied(formula)
        } else {
            Entry::Plain(formula)
        };
        let mut name: Phrase = root_name(phrases.problem, root as usize);
        name.extend(sign.then(|| words(", negated")));
        let lines: Vec<Phrase> = drawing.take(&[given], phrases);
        drawing
            .drawing
            .add(drawing.drawing.last(), lines, name, Vec::new());
    }
    let root: usize = drawing.drawing.last().unwrap_or(0);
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
        drawing.add(root, step, &dual.nodes[step.node], phrases);
    }
    let mut drawing: Drawing = drawing.drawing;
    let hidden = steps[shown..].iter().map(|step: &Step| step.parent);
    drawing.omit(root, shown, hidden);
    let title: String = format!("Closed dual tableau, {} nodes", dual.nodes.len() + 1);
    let title: String = condense::title(title, &drawing.tree, "(sym), (tran)");
    let blocks: Vec<Block> = vec![
        Block::heading(title),
        Block::Explanation(guide()),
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

struct DualDrawing<'a> {
    problem: &'a Problem,
    drawing: Drawing,
    spellings: Spellings<'a>,
    /// The entry of each line so far, as it is shown.
    lines: Vec<Entry>,
}

impl DualDrawing<'_> {
    /// Takes these entries as the next lines.
    fn take(&mut self, entries: &[Entry], phrases: &mut Phrases<'_>) -> Vec<Phrase> {
        let shown = entries
            .iter()
            .map(|&entry: &Entry| self.spellings.shown(entry));
        self.lines.extend(shown);
        entries
            .iter()
            .map(|&entry: &Entry| self.spellings.phrase(entry, phrases))
            .collect()
    }

    fn add(&mut self, root: usize, step: &Step, node: &DualNode, phrases: &mut Phrases<'_>) {
        let parent: Option<usize> = Some(root + step.parent as usize);
        let opened: Vec<Id> = self.opened(step, node);
        let rule: Phrase = unfolding(self.problem, opened, step.rule(rule(node.rule)));
        let premises: Vec<usize> = step.premises.clone();
        if node.rule.closes() {
            let cross: TreeNode = TreeNode {
                lines: vec![Line::unnumbered(Symbol::Mark(Mark::Cross))],
                ..bottom(rule, premises)
            };
            self.drawing.tree.add(parent, cross);
        } else {
            let lines: Vec<Phrase> = self.take(&node.conclusions, phrases);
            self.drawing.add(parent, lines, rule, premises);
        }
    }

    /// The formulas, as they are shown, whose main connectives a step looks at.
    fn opened(&self, step: &Step, node: &DualNode) -> Vec<Id> {
        let head = |&line: &usize| match self.lines[line - 1] {
            Entry::Plain(formula) | Entry::Denied(formula) => Some(formula),
            Entry::Distinct(..) => None,
        };
        let mut formulas: Vec<Id> = step.premises.iter().filter_map(head).collect();
        match (node.rule, &node.conclusions[..]) {
            (DualRule::Congruence(_), &[concluded]) => {
                formulas.extend(concluded.normal(&self.problem.dag).parts())
            }
            // `A` and `¬A` clash whatever `A` is, so only a hidden negation counts.
            (DualRule::Clash, _) => {
                let denial: &usize = &step.premises[1];
                let is_hidden: bool = matches!(self.lines[denial - 1], Entry::Plain(_));
                formulas = head(denial)
                    .filter(|_: &Id| is_hidden)
                    .into_iter()
                    .collect();
            }
            _ => {}
        }
        formulas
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
