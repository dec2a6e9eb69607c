//! Prints a problem and its theory in TPTP's first-order form, for other provers.
//!
//! The universe is that of a model, each connective is a function, and `d` says "designated".
//! Outside identities the connectives become TPTP's own, so that an axiom `a ≡ b` is an equation.

use std::fmt::{self, Write};

use itertools::Itertools;

use crate::decide::is_equational;
use crate::problem::{Connective, Connectives, Id, Logic, Node, Problem, Schema};
use crate::syntax::Format;
use crate::text::quoted_in_ascii;

pub const HEADING: &str = "% The universe is a model's, and d(X) says that X is designated.";

/// A subformula with more symbols than this is named, if it is used twice.
const TINY: usize = 12;

/// Named first-order sentences.
type Laws = &'static [(&'static str, &'static str)];

const SCI: Laws = &[
    ("constants", "d(top) & ~ d(bot)"),
    ("not", "![X]: (d(not(X)) <=> ~ d(X))"),
    ("implies", "![X,Y]: (d(implies(X,Y)) <=> (d(X) => d(Y)))"),
    ("ident", "![X,Y]: (d(ident(X,Y)) <=> X = Y)"),
];

const PRIMITIVE: Laws = &[
    ("and", "![X,Y]: (d(and(X,Y)) <=> (d(X) & d(Y)))"),
    ("or", "![X,Y]: (d(or(X,Y)) <=> (d(X) | d(Y)))"),
    ("iff", "![X,Y]: (d(iff(X,Y)) <=> (d(X) <=> d(Y)))"),
];

const BOOLEAN: Laws = &[
    ("and_commutes", "![X,Y]: and(X,Y) = and(Y,X)"),
    ("or_commutes", "![X,Y]: or(X,Y) = or(Y,X)"),
    (
        "and_distributes",
        "![X,Y,Z]: and(X,or(Y,Z)) = or(and(X,Y),and(X,Z))",
    ),
    (
        "or_distributes",
        "![X,Y,Z]: or(X,and(Y,Z)) = and(or(X,Y),or(X,Z))",
    ),
    ("and_unit", "![X]: and(X,top) = X"),
    ("or_unit", "![X]: or(X,bot) = X"),
    ("and_complement", "![X]: and(X,not(X)) = bot"),
    ("or_complement", "![X]: or(X,not(X)) = top"),
    ("implies_value", "![X,Y]: implies(X,Y) = or(not(X),Y)"),
    (
        "iff_value",
        "![X,Y]: iff(X,Y) = and(implies(X,Y),implies(Y,X))",
    ),
];

/// `ident(X,top)` is an interior operator, and an identity is the interior of an equivalence.
const INTERIOR: Laws = &[
    ("ident_value", "![X,Y]: ident(X,Y) = ident(iff(X,Y),top)"),
    ("box_top", "ident(top,top) = top"),
    (
        "box_and",
        "![X,Y]: ident(and(X,Y),top) = and(ident(X,top),ident(Y,top))",
    ),
    ("box_below", "![X]: and(ident(X,top),X) = ident(X,top)"),
    ("box_twice", "![X]: ident(ident(X,top),top) = ident(X,top)"),
];

const TWO_VALUED_IDENTITY: Laws = &[
    ("same", "![X]: ident(X,X) = top"),
    ("different", "![X,Y]: (X = Y | ident(X,Y) = bot)"),
];

const FREGEAN: Laws = &[("frege", "![X]: (X = top | X = bot)")];

fn laws(problem: &Problem) -> &'static [Laws] {
    match problem.logic {
        Logic::Sci if problem.connectives() == Connectives::Defined => &[SCI],
        Logic::Sci => &[SCI, PRIMITIVE],
        Logic::Wb => &[SCI, PRIMITIVE, BOOLEAN],
        Logic::Wt => &[SCI, PRIMITIVE, BOOLEAN, INTERIOR],
        Logic::Wh => &[SCI, PRIMITIVE, BOOLEAN, TWO_VALUED_IDENTITY],
        Logic::Wf => &[SCI, PRIMITIVE, FREGEAN],
    }
}

/// A TPTP file whose conjecture is the disjunction of the goals. With no goal it has none.
pub fn export(problem: &Problem) -> String {
    let mut text = String::new();
    write_problem(problem, &mut text).expect("writing to a string cannot fail");
    text
}

/// TPTP allows only printable ASCII, in comments too.
fn name_in_comment(name: &str) -> String {
    if name.is_ascii() {
        Format::name_in_comment(name)
    } else {
        quoted_in_ascii(name)
    }
}

fn write_problem(problem: &Problem, out: &mut String) -> fmt::Result {
    let name = name_in_comment(&problem.name);
    writeln!(out, "{HEADING}\n% {name}, in {}", problem.logic)?;
    // The laws of truth would only slow a prover down.
    let is_equational: bool = !problem.axioms.is_empty() && is_equational(problem);
    if is_equational {
        writeln!(
            out,
            "% It is a question about equations, whose answer does not depend on d."
        )?;
    }
    let laws = laws(problem).iter().filter(|_| !is_equational);
    for (name, law) in laws.copied().flatten() {
        writeln!(out, "fof(model_{name}, axiom, {law}).")?;
    }
    for (number, axiom) in (1..).zip(problem.axioms.iter()) {
        if let Some(name) = &axiom.name {
            writeln!(out, "% {}", name_in_comment(name))?;
        }
        let sentence = closure(&Schema::new(&problem.dag, axiom.formula));
        writeln!(out, "fof(axiom_{number}, axiom, {sentence}).")?;
    }
    write_roots(problem, out)
}

/// A schema's universal closure. Its shared subformulas depend on the letters, so their names
/// are variables too.
fn closure(schema: &Schema) -> String {
    let whole = Id(schema.nodes.len() as u32 - 1);
    let mut terms = Terms::new(schema.nodes.clone(), [whole]);
    let (mut variables, mut conditions) = (Vec::new(), Vec::new());
    for id in (0..=whole.0).map(Id) {
        if let Node::Atom(letter) = terms.nodes[id.index()] {
            terms.names[id.index()] = Some(format!("X{}", letter + 1));
        } else if terms.is_shared[id.index()] {
            conditions.push(terms.define(id, format!("S{}", id.0)));
        }
        variables.extend(terms.names[id.index()].clone());
    }
    let mut body = terms.text(Part::Truth(whole));
    if !conditions.is_empty() {
        body = format!("(({}) => {body})", conditions.join(" & "));
    }
    if variables.is_empty() {
        body
    } else {
        format!("![{}]: {body}", variables.join(","))
    }
}

fn write_roots(problem: &Problem, out: &mut String) -> fmt::Result {
    let dag = &problem.dag;
    let roots = || problem.root_formulas().take(problem.goal_roots().end);
    let mut terms = Terms::new(dag.ids().map(|id| dag.node(id)).collect(), roots());
    for id in dag.subformulas(roots()) {
        let Id(number) = id;
        if let Some(name) = dag.atom_name(id) {
            let is_word = name.chars().all(|c| c.is_ascii_alphanumeric() || c == '_');
            terms.names[id.index()] = Some(if is_word {
                format!("a_{name}")
            } else {
                writeln!(out, "% a{number} is {}", name_in_comment(name))?;
                format!("a{number}")
            });
        } else if terms.is_shared[id.index()] {
            let equation = terms.define(id, format!("s{number}"));
            writeln!(out, "fof(shared_{number}, axiom, {equation}).")?;
        }
    }
    let truth = |id: Id| terms.text(Part::Truth(id));
    for (number, premise) in (1..).zip(problem.premises.iter()) {
        let sentence = truth(premise.formula);
        writeln!(out, "fof(premise_{number}, hypothesis, {sentence}).")?;
    }
    if !problem.goals.is_empty() {
        let goals = problem.goals.iter().map(|&goal| truth(goal)).join(" | ");
        writeln!(out, "fof(goal, conjecture, {goals}).")?;
    }
    Ok(())
}

#[derive(Clone, Copy)]
enum Part {
    Text(&'static str),
    /// What a formula denotes.
    Term(Id),
    /// The sentence that it is designated.
    Truth(Id),
}

/// Formulas whose arguments come before them.
struct Terms {
    nodes: Vec<Node>,
    /// Which need a name, lest the text explode.
    is_shared: Vec<bool>,
    /// Every atom must have one before it is printed.
    names: Vec<Option<String>>,
}

impl Terms {
    fn new(nodes: Vec<Node>, roots: impl IntoIterator<Item = Id>) -> Self {
        let mut uses = vec![0_usize; nodes.len()];
        for root in roots {
            uses[root.index()] += 1;
        }
        for (place, &node) in nodes.iter().enumerate().rev() {
            if let (1.., Node::Compound(connective, left, right)) = (uses[place], node) {
                for argument in connective.each_argument(left, right) {
                    uses[argument.index()] += 1;
                }
            }
        }
        let mut sizes = vec![1_usize; nodes.len()];
        let mut is_shared = vec![false; nodes.len()];
        for (place, &node) in nodes.iter().enumerate() {
            if let (1.., Node::Compound(connective, left, right)) = (uses[place], node) {
                let arguments = connective.each_argument(left, right);
                let size = 1 + arguments.map(|id| sizes[id.index()]).sum::<usize>();
                is_shared[place] = uses[place] > 1 && size > TINY;
                sizes[place] = if is_shared[place] { 1 } else { size };
            }
        }
        Self {
            names: vec![None; nodes.len()],
            nodes,
            is_shared,
        }
    }

    /// Names a formula from now on, and gives the equation that says so.
    fn define(&mut self, id: Id, name: String) -> String {
        let equation = format!("{name} = {}", self.text(Part::Term(id)));
        self.names[id.index()] = Some(name);
        equation
    }

    fn text(&self, whole: Part) -> String {
        let mut text = String::new();
        let mut pending = vec![whole];
        while let Some(part) = pending.pop() {
            match part {
                Part::Text(piece) => text += piece,
                Part::Term(id) => match &self.names[id.index()] {
                    Some(name) => text += name,
                    None => pending.extend(self.term(id).into_iter().rev()),
                },
                Part::Truth(id) => pending.extend(self.truth(id).into_iter().rev()),
            }
        }
        text
    }

    fn term(&self, id: Id) -> Vec<Part> {
        use Part::{Term, Text};
        match self.nodes[id.index()] {
            Node::Atom(_) => unreachable!("every atom has a name"),
            Node::Constant(sign) => vec![Text(if sign { "top" } else { "bot" })],
            Node::Compound(Connective::Not, argument, _) => {
                vec![Text("not("), Term(argument), Text(")")]
            }
            Node::Compound(connective, left, right) => {
                let name = Text(connective.name());
                vec![
                    name,
                    Text("("),
                    Term(left),
                    Text(","),
                    Term(right),
                    Text(")"),
                ]
            }
        }
    }

    fn truth(&self, id: Id) -> Vec<Part> {
        use Part::{Term, Text, Truth};
        let (None, Node::Compound(connective, left, right)) =
            (&self.names[id.index()], self.nodes[id.index()])
        else {
            return vec![Text("d("), Term(id), Text(")")];
        };
        let (left, sign, right) = match connective {
            Connective::Not => return vec![Text("~ "), Truth(left)],
            Connective::Ident => (Term(left), " = ", Term(right)),
            Connective::Implies => (Truth(left), " => ", Truth(right)),
            Connective::And => (Truth(left), " & ", Truth(right)),
            Connective::Or => (Truth(left), " | ", Truth(right)),
            Connective::Iff => (Truth(left), " <=> ", Truth(right)),
        };
        vec![Text("("), left, Text(sign), right, Text(")")]
    }
}
