//! A schema, or the roots of a problem, prepared for being stated in a universe many times.

use super::assignments::Assignments;
use super::candidate::Candidate;
use super::circuit::Bit;
use super::universe::{Term, Universe};
use crate::evidence::Element;
use crate::limits;
use crate::problem::{Connective, Connectives, Id, Node, Problem, Schema, Sign};
use crate::stop::{Reason, Stop};

/// What is needed of a subformula.
#[derive(Clone, Copy, Default)]
struct Need {
    truth: bool,
    denotation: bool,
    /// A leaf or an earlier formula that a root declares identical to it.
    twin: Option<Id>,
}

pub struct Pattern {
    /// As in a [`Schema`], but with ∧ and ∨ in place of their definitions. That gives them tables
    /// of their own, so that a nested one costs one look-up and not three.
    nodes: Vec<Node>,
    needs: Vec<Need>,
    roots: Vec<(Id, Sign)>,
    /// The atoms, as formulas of the problem.
    pub letters: Vec<Id>,
}

/// What stands for a letter. One that is below no identity needs only a sign.
#[derive(Clone, Copy)]
pub enum Letter {
    Denoting(Term),
    Signed(Bit),
}

impl Pattern {
    pub fn of_axiom(schema: &Schema, language: Connectives) -> Self {
        let Schema { nodes, letters, .. } = schema.clone();
        let root = (Id(nodes.len() as u32 - 1), true);
        Self::new(nodes, letters, vec![root], language)
    }

    pub fn of_roots(problem: &Problem) -> Self {
        let mut places = vec![Id::default(); problem.dag.len()];
        let (mut nodes, mut letters) = (Vec::new(), Vec::new());
        for formula in problem.subformulas() {
            places[formula.index()] = Id(nodes.len() as u32);
            nodes.push(match problem.dag.node(formula) {
                Node::Atom(_) => {
                    letters.push(formula);
                    Node::Atom(letters.len() as u32 - 1)
                }
                constant @ Node::Constant(_) => constant,
                Node::Compound(connective, left, right) => {
                    Node::Compound(connective, places[left.index()], places[right.index()])
                }
            });
        }
        let roots = problem.roots();
        let roots = roots.map(|(root, sign)| (places[root.index()], sign));
        Self::new(nodes, letters, roots.collect(), problem.connectives())
    }

    fn new(
        mut nodes: Vec<Node>,
        letters: Vec<Id>,
        roots: Vec<(Id, Sign)>,
        language: Connectives,
    ) -> Self {
        if language == Connectives::Defined {
            nodes = nodes.iter().map(|&node| folded(node, &nodes)).collect();
        }
        let needs = needs(&nodes, &roots);
        Self {
            nodes,
            needs,
            roots,
            letters,
        }
    }

    pub fn node_count(&self) -> usize {
        self.nodes.len()
    }

    /// The subformulas whose denotations matter.
    pub fn denoting(&self) -> impl Iterator<Item = Node> + '_ {
        let all = self.nodes.iter().zip(&self.needs);
        all.filter_map(|(&node, need)| need.denotation.then_some(node))
    }

    /// Demands that the roots have their signs. Gives false if the clauses grow too many.
    pub fn state(
        &self,
        letters: &[Letter],
        universe: &mut dyn Universe,
        stop: &Stop,
    ) -> Result<bool, Reason> {
        let mut terms = vec![Term::default(); self.nodes.len()];
        let mut truths = vec![Bit::FALSE; self.nodes.len()];
        let is_leaf = |place: &usize| !matches!(self.nodes[*place], Node::Compound(..));
        let places = 0..self.nodes.len();
        let compounds = places.clone().filter(|place| !is_leaf(place));
        for place in places.filter(is_leaf).chain(compounds) {
            let before = universe.circuit().size;
            let need = self.needs[place];
            match self.nodes[place] {
                Node::Atom(letter) => match letters[letter as usize] {
                    Letter::Signed(bit) => truths[place] = bit,
                    Letter::Denoting(term) => {
                        terms[place] = term;
                        if need.truth {
                            truths[place] = universe.is_designated(term);
                        }
                    }
                },
                Node::Constant(sign) => {
                    terms[place] = universe.constant(sign);
                    truths[place] = Bit::constant(sign);
                }
                Node::Compound(connective, left, right) => {
                    let (a, b) = (terms[left.index()], terms[right.index()]);
                    if need.denotation {
                        let twin = need.twin.map(|twin| terms[twin.index()]);
                        terms[place] = universe.apply(connective, a, b, twin);
                    }
                    if need.truth && connective == Connective::Ident {
                        truths[place] = universe.are_same(a, b);
                    } else if need.truth {
                        let (a, b) = (truths[left.index()], truths[right.index()]);
                        truths[place] = universe.circuit().gate(connective, a, b);
                    }
                }
            }
            let circuit = universe.circuit();
            circuit.ticks += 2;
            stop.spend(1 + circuit.size - before)?;
            if circuit.size > limits::MODEL_CLAUSES {
                return Ok(false);
            }
        }
        for &(root, sign) in &self.roots {
            universe.circuit().add(&[truths[root.index()].signed(sign)]);
        }
        Ok(true)
    }

    /// Up to `most` assignments under which a schema fails, and the number of those tried.
    /// Low elements go first: the atoms denote those, so a refutation is likely to need them.
    pub fn violations(
        &self,
        candidate: &Candidate,
        most: usize,
        stop: &Stop,
    ) -> Result<(Vec<Vec<Element>>, u64), Reason> {
        let mut assignments = Assignments::new(self.letters.len());
        let mut values = vec![0; self.nodes.len()];
        let (mut found, mut tried) = (Vec::new(), 0);
        while found.len() < most && (assignments.highest as usize) < candidate.designated.len() {
            stop.spend(values.len())?;
            tried += 1;
            let value = self.evaluate(&assignments.letters, candidate, &mut values);
            if !candidate.designated[value as usize] {
                found.push(assignments.letters.clone());
            }
            assignments.step();
        }
        Ok((found, tried))
    }

    /// The denotation of the last subformula. `values` is work space, one for each subformula.
    fn evaluate(
        &self,
        letters: &[Element],
        candidate: &Candidate,
        values: &mut [Element],
    ) -> Element {
        for (place, &node) in self.nodes.iter().enumerate() {
            values[place] = match node {
                Node::Atom(letter) => letters[letter as usize],
                Node::Constant(sign) => candidate.constants[usize::from(sign)],
                Node::Compound(connective, left, right) => {
                    candidate.apply(connective, values[left.index()], values[right.index()])
                }
            };
        }
        values[self.nodes.len() - 1]
    }
}

/// `¬(a → ¬b)` as `a ∧ b`, and `¬a → b` as `a ∨ b`.
fn folded(node: Node, nodes: &[Node]) -> Node {
    let arguments = |id: Id, wanted: Connective| match nodes[id.index()] {
        Node::Compound(connective, left, right) if connective == wanted => Some((left, right)),
        _ => None,
    };
    let fold = || match node {
        Node::Compound(Connective::Not, exclusion, _) => {
            let (left, denial) = arguments(exclusion, Connective::Implies)?;
            let (right, _) = arguments(denial, Connective::Not)?;
            Some(Node::Compound(Connective::And, left, right))
        }
        Node::Compound(Connective::Implies, denial, right) => {
            let (left, _) = arguments(denial, Connective::Not)?;
            Some(Node::Compound(Connective::Or, left, right))
        }
        _ => None,
    };
    fold().unwrap_or(node)
}

fn needs(nodes: &[Node], roots: &[(Id, Sign)]) -> Vec<Need> {
    let mut needs = vec![Need::default(); nodes.len()];
    for &(root, sign) in roots {
        needs[root.index()].truth = true;
        if let (Node::Compound(Connective::Ident, left, right), true) = (nodes[root.index()], sign)
            && left != right
        {
            let mut sides = [left, right];
            sides.sort_by_key(|&side| (matches!(nodes[side.index()], Node::Compound(..)), side));
            needs[sides[1].index()].twin = Some(sides[0]);
        }
    }
    for (place, &node) in nodes.iter().enumerate().rev() {
        let Node::Compound(connective, left, right) = node else {
            continue;
        };
        let need = needs[place];
        let is_identity = connective == Connective::Ident;
        for argument in [left, right] {
            let below = &mut needs[argument.index()];
            below.denotation |= need.denotation || (need.truth && is_identity);
            below.truth |= need.truth && !is_identity;
        }
    }
    needs
}
