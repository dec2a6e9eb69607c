//! Turns what a search recorded into a tableau, with only the steps that close it.

use std::ops::Range;

use hashbrown::HashMap;

use super::Prover;
use super::record::{Fork, Line, Record, Subtree};
use crate::certificate::{Label, Rule, Statement, Tableau, TableauNode};
use crate::formula::Sign;
use crate::stop::Reason;

/// The tableau of the subtree `whole`.
pub fn assemble(record: &Record, whole: usize, prover: &Prover<'_>) -> Result<Tableau, Reason> {
    let used = Used::by(record, whole, prover.roots.len());
    let mut assembly = Assembly {
        record,
        steps: used.steps,
        tableau: Tableau::default(),
        lines: HashMap::new(),
        labels: HashMap::new(),
        next_label: 1,
    };
    // The roots were labelled first, so their serials count from 0.
    for (serial, &root) in prover.roots.iter().enumerate() {
        if used.roots[serial] {
            let sign = prover.problem.root(root).is_some_and(|(_, sign)| sign);
            let label = assembly.label(serial as u32, sign);
            assembly.tableau.given.push((root as u32, label));
        }
    }
    let parent = assembly.equalities(0, 0..prover.roots.len() as u32);
    let mut pending = vec![assembly.start_of(whole, parent)];
    while let Some(task) = pending.pop() {
        prover.stop.spend(8)?;
        assembly.next_label = task.next_label;
        match &record.subtrees[task.subtree] {
            Subtree::Closure(closure) => {
                assembly.node(task.parent, closure.rule, &closure.premises, Vec::new());
            }
            Subtree::Fork(fork) => {
                let disjunct = task.disjunct + 1;
                if disjunct < fork.compound.disjuncts().len() {
                    pending.push(Task { disjunct, ..task });
                }
                let last = assembly.disjunct(fork, task.disjunct, task.parent);
                let below = fork.children[task.disjunct].subtree;
                pending.push(assembly.start_of(below, last));
            }
        }
    }
    Ok(assembly.tableau)
}

/// An equality step, ordered by where it goes. Premises have lower numbers, and so come first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct PlacedStep {
    home: u32,
    number: usize,
}

/// What the closures and decompositions of a subtree rest on.
struct Used {
    /// In ascending order.
    steps: Vec<PlacedStep>,
    roots: Vec<bool>,
}

impl Used {
    fn by(record: &Record, whole: usize, root_count: usize) -> Self {
        let mut steps = Vec::new();
        let mut roots = vec![false; root_count];
        let mut is_seen = vec![false; record.equalities.steps.len()];
        let mut lines = cited_lines(record, whole);
        while let Some(line) = lines.pop() {
            match line {
                Line::Labelled(serial) if (serial as usize) < root_count => {
                    roots[serial as usize] = true;
                }
                Line::Derived(number) if !is_seen[number] => {
                    is_seen[number] = true;
                    let step = &record.equalities.steps[number];
                    let home = step.home;
                    steps.push(PlacedStep { home, number });
                    lines.extend(&step.premises);
                }
                Line::Labelled(_) | Line::Related(_) | Line::Derived(_) => {}
            }
        }
        steps.sort_unstable();
        Self { steps, roots }
    }
}

/// The premises of all closures and decompositions in a subtree.
fn cited_lines(record: &Record, whole: usize) -> Vec<Line> {
    let mut lines = Vec::new();
    let mut pending = vec![whole];
    while let Some(subtree) = pending.pop() {
        match &record.subtrees[subtree] {
            Subtree::Closure(closure) => lines.extend(&closure.premises),
            Subtree::Fork(fork) => {
                lines.push(Line::Labelled(fork.premise));
                let children = &fork.children[..fork.compound.disjuncts().len()];
                pending.extend(children.iter().map(|child| child.subtree));
            }
        }
    }
    lines
}

/// A subtree that is yet to be written, from one of its disjuncts on.
#[derive(Clone, Copy)]
struct Task {
    subtree: usize,
    disjunct: usize,
    parent: u32,
    /// A label need be fresh on its own branch only, so siblings start from the same number.
    next_label: u32,
}

struct Assembly<'a> {
    record: &'a Record,
    steps: Vec<PlacedStep>,
    tableau: Tableau,
    /// The number of each line that is written.
    lines: HashMap<Line, u32>,
    /// The label of each serial that is written.
    labels: HashMap<u32, Label>,
    next_label: u32,
}

impl Assembly<'_> {
    fn start_of(&self, subtree: usize, parent: u32) -> Task {
        Task {
            subtree,
            disjunct: 0,
            parent,
            next_label: self.next_label,
        }
    }

    fn number(&mut self, line: Line) {
        let earlier = self.lines.insert(line, self.lines.len() as u32);
        debug_assert!(earlier.is_none(), "each line is written once");
    }

    fn label(&mut self, serial: u32, sign: Sign) -> Label {
        let number = self.next_label;
        self.next_label += 1;
        let label = Label { number, sign };
        self.number(Line::Labelled(serial));
        self.labels.insert(serial, label);
        label
    }

    /// Gives the new node's number, where the root has 0.
    fn node(
        &mut self,
        parent: u32,
        rule: Rule,
        premises: &[Line],
        conclusions: Vec<Statement>,
    ) -> u32 {
        let premises = premises.iter().map(|line| self.lines[line]).collect();
        self.tableau.nodes.push(TableauNode {
            parent,
            rule,
            premises,
            conclusions,
        });
        self.tableau.nodes.len() as u32
    }

    /// Hangs a disjunct below a node, with the equality steps at home there; gives the last node.
    fn disjunct(&mut self, fork: &Fork, number: usize, parent: u32) -> u32 {
        let compound = fork.compound;
        let disjunct = compound.disjuncts()[number];
        let first = fork.children[number].serial;
        let serials = first..first + compound.connective.arity() as u32;
        let arguments = [
            (compound.left, disjunct.left),
            (compound.right, disjunct.right),
        ];
        let mut conclusions = Vec::new();
        for (serial, (argument, sign)) in serials.clone().zip(arguments) {
            let label = self.label(serial, sign);
            conclusions.push(Statement::Labelled(label, argument));
        }
        if let Some(equal) = disjunct.equal {
            self.number(Line::Related(first));
            let [left, right] = [first, first + 1].map(|serial| self.labels[&serial]);
            let relation = if equal {
                Statement::Equal(left, right)
            } else {
                Statement::Distinct(left, right)
            };
            conclusions.push(relation);
        }
        let rule = Rule::Decompose(compound.connective, compound.sign);
        let node = self.node(parent, rule, &[Line::Labelled(fork.premise)], conclusions);
        self.equalities(node, serials)
    }

    /// Hangs the equality steps whose home is among `serials` below a node; gives the last node.
    fn equalities(&mut self, mut node: u32, serials: Range<u32>) -> u32 {
        let first_from = |serial: u32| self.steps.partition_point(|step| step.home < serial);
        for index in first_from(serials.start)..first_from(serials.end) {
            let number = self.steps[index].number;
            let step = &self.record.equalities.steps[number];
            let [a, b] = step.conclusion.map(|serial| self.labels[&serial]);
            let conclusions = vec![Statement::Equal(a, b)];
            node = self.node(node, step.rule, &step.premises, conclusions);
            self.number(Line::Derived(number));
        }
        node
    }
}
