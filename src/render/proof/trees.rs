//! Draws a closed tableau or an open branch as a tree.

use hashbrown::HashMap;

use super::condense::{self, Shape, Step};
use crate::decide::Model;
use crate::evidence::{
    Decomposition, Label, OpenBranch, Rule, Statement, Tableau, TableauNode, disjuncts,
};
use crate::problem::{Id, Node, Problem, Sign};
use crate::render::document::axioms;
use crate::render::document::notation::unfolding;
use crate::render::document::phrases::Phrases;
use crate::render::document::{Line, Mark, Phrase, Symbol, Tree, TreeNode, remark, words};

pub fn relation(left: Symbol, equal: bool, right: Symbol) -> Phrase {
    vec![
        left,
        Symbol::Mark(if equal { Mark::Equal } else { Mark::Unequal }),
        right,
    ]
}

/// What the root with this number is.
pub fn root_name(problem: &Problem, root: usize) -> Phrase {
    let goals = problem.goal_roots();
    if root < goals.start {
        vec![words("premise")]
    } else if root < goals.end {
        vec![words("goal")]
    } else {
        let axiom: usize = problem.instances[root - goals.end].axiom as usize;
        vec![words("axiom "), axioms::label(problem, axiom)]
    }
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
        phrases: impl IntoIterator<Item = Phrase>,
        rule: Phrase,
        premises: Vec<usize>,
    ) -> usize {
        let numbered = |(number, phrase): (usize, Phrase)| Line {
            number: Some(number),
            phrase,
        };
        let lines: Vec<Line> = (self.lines + 1..).zip(phrases).map(numbered).collect();
        self.lines += lines.len();
        let node: TreeNode = TreeNode {
            lines,
            rule,
            premises,
            children: Vec::new(),
        };
        self.tree.add(parent, node)
    }

    /// Marks where hidden nodes with these parents hang from the `shown` ones below `root`.
    pub fn omit(&mut self, root: usize, shown: usize, parents: impl Iterator<Item = u32>) {
        for parent in parents.filter(|&parent: &u32| parent as usize <= shown) {
            self.tree.add(Some(root + parent as usize), omission());
        }
    }

    pub fn last(&self) -> Option<usize> {
        self.tree.nodes.len().checked_sub(1)
    }
}

/// The heading of `tree`, which is the drawing of `tableau`.
pub fn title(tableau: &Tableau, tree: &Tree) -> String {
    let title: String = format!("Closed tableau, {} nodes", tableau.nodes.len() + 1);
    condense::title(title, tree, "(F), (sym), (tran)")
}

/// The first `limit` nodes of a tableau, and whether that is all. If it `is_condensed`, each run
/// of (F), (sym) and (tran) is one node.
pub fn tableau(
    tableau: &Tableau,
    phrases: &mut Phrases<'_>,
    limit: usize,
    is_condensed: bool,
) -> (Tree, bool) {
    let mut drawing = Drawing::default();
    for &(root, label) in tableau.given.iter().take(limit) {
        let (formula, sign) = phrases.problem.root(root as usize).unwrap_or_default();
        let line = phrases.labelled(label.number, sign, formula);
        let name = root_name(phrases.problem, root as usize);
        drawing.add(drawing.last(), vec![line], name, Vec::new());
    }
    // The root is one node of the tableau, but is drawn as one for each of its formulas.
    let root = drawing.last().unwrap_or(0);
    let room = limit.saturating_sub(tableau.given.len());
    let shapes: Vec<Shape<'_>> = tableau
        .nodes
        .iter()
        .map(|node: &TableauNode| Shape {
            parent: node.parent,
            premises: &node.premises,
            lines: node.conclusions.len(),
            is_plain_equality: is_condensed
                && matches!(node.rule, Rule::F | Rule::Sym | Rule::Tran),
        })
        .collect();
    let mut steps: Vec<Step> = condense::steps(tableau.given.len(), &shapes);
    let shown = room.min(steps.len());
    let hidden: Vec<Step> = steps.split_off(shown);
    drawing.tree.nodes.reserve(shown);
    let formulas: Vec<Option<Id>> = formulas_of_lines(tableau, phrases.problem);
    for step in steps {
        let node: &TableauNode = &tableau.nodes[step.node];
        let parent = Some(root + step.parent as usize);
        let rule: Phrase = unfolding(
            phrases.problem,
            opened(node, &formulas),
            step.rule(Symbol::Rule(node.rule)),
        );
        if node.rule.closes() {
            drawing.tree.add(parent, bottom(rule, step.premises));
        } else {
            let conclusions = node.conclusions.iter();
            let lines = conclusions.map(|&line| statement(line, phrases));
            drawing.add(parent, lines, rule, step.premises);
        }
    }
    drawing.omit(root, shown, hidden.iter().map(|step: &Step| step.parent));
    (drawing.tree, hidden.is_empty())
}

fn formulas_of_lines(tableau: &Tableau, problem: &Problem) -> Vec<Option<Id>> {
    let of_root = |&(root, _): &(u32, Label)| Some(problem.root(root as usize)?.0);
    let of_line = |line: &Statement| match *line {
        Statement::Labelled(_, formula) => Some(formula),
        Statement::Equal(..) | Statement::Distinct(..) => None,
    };
    let lines = tableau
        .nodes
        .iter()
        .flat_map(|node: &TableauNode| &node.conclusions);
    tableau
        .given
        .iter()
        .map(of_root)
        .chain(lines.map(of_line))
        .collect()
}

/// The formulas whose main connectives a step looks at. They are its last premises.
fn opened(node: &TableauNode, formulas: &[Option<Id>]) -> impl Iterator<Item = Id> {
    let count: usize = match node.rule {
        Rule::Decompose(..) => 1,
        Rule::Congruence(_) => 2,
        _ => 0,
    };
    let last: &[u32] = &node.premises[node.premises.len() - count..];
    last.iter()
        .filter_map(|&line: &u32| formulas[line as usize])
}

fn statement(statement: Statement, phrases: &mut Phrases<'_>) -> Phrase {
    let label = |label: Label| phrases.label(label.number, label.sign);
    match statement {
        Statement::Equal(a, b) => relation(label(a), true, label(b)),
        Statement::Distinct(a, b) => relation(label(a), false, label(b)),
        Statement::Labelled(label, formula) => phrases.labelled(label.number, label.sign, formula),
    }
}

/// An open branch as far as it is drawn. Its labels are numbered as they come.
#[derive(Default)]
struct BranchDrawing {
    drawing: Drawing,
    labels: Vec<(Id, Sign)>,
    urfather_lines: HashMap<Id, usize>,
}

impl BranchDrawing {
    /// Adds a node with a fresh label for each formula, and perhaps a relation between the two.
    fn add(
        &mut self,
        formulas: impl IntoIterator<Item = (Id, Sign)>,
        relation: Option<Phrase>,
        rule: Phrase,
        premises: Vec<usize>,
        phrases: &mut Phrases<'_>,
    ) {
        let first: usize = self.labels.len();
        self.labels.extend(formulas);
        let fresh: &[(Id, Sign)] = &self.labels[first..];
        for (line, &(formula, _)) in (self.drawing.lines + 1..).zip(fresh) {
            self.urfather_lines.entry(formula).or_insert(line);
        }
        let labelled = |(number, &(formula, sign)): (u32, &(Id, Sign))| {
            phrases.labelled(number, sign, formula)
        };
        let lines = (first as u32 + 1..)
            .zip(fresh)
            .map(labelled)
            .chain(relation);
        self.drawing.add(self.drawing.last(), lines, rule, premises);
    }

    fn decompose(&mut self, step: &Decomposition, phrases: &mut Phrases<'_>) {
        let Node::Compound(connective, left, right) = phrases.problem.dag.node(step.formula) else {
            unreachable!("the checker lets no atom be decomposed");
        };
        let disjunct = disjuncts(connective, step.sign)[usize::from(step.disjunct)];
        let arguments = connective.each_argument((left, disjunct.left), (right, disjunct.right));
        let first = self.labels.len() as u32 + 1;
        let related = disjunct.equal.map(|equal| {
            let left = phrases.label(first, disjunct.left);
            let right = phrases.label(first + 1, disjunct.right);
            relation(left, equal, right)
        });
        let rule: Symbol = Symbol::Rule(Rule::Decompose(connective, step.sign));
        let rule: Phrase = unfolding(phrases.problem, [step.formula], rule);
        let premise = self.urfather_lines[&step.formula];
        self.add(arguments, related, rule, vec![premise], phrases);
    }

    fn end_with(mut self, leaf: TreeNode) -> Tree {
        self.drawing.tree.add(self.drawing.last(), leaf);
        self.drawing.tree
    }

    /// The labels of each element that has more than one, as a chain of equalities.
    fn classes(&self, model: Model<'_>, phrases: &Phrases<'_>) -> Vec<Phrase> {
        let mut classes: Vec<Phrase> = vec![Vec::new(); model.size()];
        for (number, &(formula, sign)) in (1..).zip(&self.labels) {
            let class = &mut classes[model.element(formula) as usize];
            if !class.is_empty() {
                class.push(Symbol::Mark(Mark::Equal));
            }
            class.push(phrases.label(number, sign));
        }
        let shared = (0..).zip(classes).filter(|(_, class)| class.len() > 1);
        let line = |(element, mut class): (u32, Phrase)| {
            class.extend([words(" (element "), Symbol::Element(element), words(")")]);
            class
        };
        shared.map(line).collect()
    }
}

/// The first `limit` nodes of an open branch, and if that is all, its classes of equal labels.
pub fn branch(
    branch: &OpenBranch,
    model: Model<'_>,
    phrases: &mut Phrases<'_>,
    limit: usize,
) -> (Tree, Option<Vec<Phrase>>) {
    let problem = phrases.problem;
    let mut drawn = BranchDrawing::default();
    let nodes: usize = problem.root_count() + branch.steps.len();
    drawn.drawing.tree.nodes.reserve(nodes.min(limit) + 1);
    for (root, (formula, sign)) in problem.roots().enumerate().take(limit) {
        drawn.add(
            [(formula, sign)],
            None,
            root_name(problem, root),
            Vec::new(),
            phrases,
        );
    }
    let room = limit.saturating_sub(problem.root_count());
    for step in branch.steps.iter().take(room) {
        drawn.decompose(step, phrases);
    }
    if nodes > limit {
        return (drawn.end_with(omission()), None);
    }
    let classes = drawn.classes(model, phrases);
    (drawn.end_with(remark("open")), Some(classes))
}
