//! Turns what a search recorded into a tableau, with only the steps that close it.

use std::ops::Range;

use super::Prover;
use super::draft::Draft;
use super::record::{Fork, Line, Record, Subtree};
use super::tighten::tighten;
use crate::evidence::{Label, Rule, Statement, Tableau, TableauNode};
use crate::problem::Sign;
use crate::stop::Reason;

pub fn assemble(draft: &Draft, prover: &Prover<'_>) -> Result<Tableau, Reason> {
    let Draft {
        record,
        support,
        serials,
    } = draft;
    let placed = |&number: &u32| PlacedStep {
        home: record.equalities.steps[number as usize].home,
        number,
    };
    let mut steps: Vec<PlacedStep> = support.steps.iter().map(placed).collect();
    steps.sort_unstable();
    let unwritten = Label {
        number: 0,
        sign: false,
    };
    let mut assembly = Assembly {
        record,
        steps,
        tableau: Tableau::default(),
        lines: 0,
        labels: vec![(unwritten, 0); *serials],
        derived: vec![0; record.equalities.steps.len()],
        next_label: 1,
    };
    assembly.tableau.nodes.reserve_exact(support.nodes);
    // The roots were labelled first, so their serials count from 0.
    for (serial, &root) in prover.roots.iter().enumerate() {
        if support.roots[serial] {
            let sign = prover.problem.root(root).is_some_and(|(_, sign)| sign);
            let label = assembly.label(serial as u32, sign);
            assembly.tableau.given.push((root as u32, label));
        }
    }
    let parent = assembly.equalities(0, 0..prover.roots.len() as u32);
    let mut pending = vec![assembly.start_of(support.subtrees[0], parent)];
    while let Some(visit) = pending.pop() {
        prover.stop.spend(8)?;
        assembly.next_label = visit.next_label;
        match &record.subtrees[visit.subtree] {
            Subtree::Closure(closure) => {
                assembly.node(visit.parent, closure.rule, closure.premises(), Vec::new());
            }
            Subtree::Fork(fork) => {
                let disjunct = visit.disjunct + 1;
                if disjunct < fork.compound.disjuncts().len() {
                    pending.push(Visit { disjunct, ..visit });
                }
                let last = assembly.disjunct(fork, visit.disjunct, visit.parent);
                let below = fork.children[visit.disjunct].subtree;
                pending.push(assembly.start_of(below, last));
            }
        }
    }
    debug_assert_eq!(assembly.tableau.nodes.len(), support.nodes);
    tighten(&mut assembly.tableau);
    Ok(assembly.tableau)
}

/// An equality step, ordered by where it goes. Premises have lower numbers, and so come first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct PlacedStep {
    home: u32,
    number: u32,
}

/// A subtree that is yet to be written, from one of its disjuncts on.
#[derive(Clone, Copy)]
struct Visit {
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
    /// How many lines are written.
    lines: u32,
    /// For each serial that is written, its label and the number of its line.
    labels: Vec<(Label, u32)>,
    /// For each equality step that is written, the number of its line.
    derived: Vec<u32>,
    next_label: u32,
}

impl Assembly<'_> {
    fn start_of(&self, subtree: usize, parent: u32) -> Visit {
        Visit {
            subtree,
            disjunct: 0,
            parent,
            next_label: self.next_label,
        }
    }

    fn number(&self, line: Line) -> u32 {
        match line {
            Line::Labelled(serial) => self.labels[serial as usize].1,
            // It follows the lines of its two labels.
            Line::Related(serial) => self.labels[serial as usize].1 + 2,
            Line::Derived(step) => self.derived[step as usize],
        }
    }

    fn label(&mut self, serial: u32, sign: Sign) -> Label {
        let number = self.next_label;
        self.next_label += 1;
        let label = Label { number, sign };
        self.labels[serial as usize] = (label, self.lines);
        self.lines += 1;
        label
    }

    /// Gives the new node's number, where the root has 0.
    fn node(
        &mut self,
        parent: u32,
        rule: Rule,
        premises: impl IntoIterator<Item = Line>,
        conclusions: Vec<Statement>,
    ) -> u32 {
        let premises = premises.into_iter().map(|line| self.number(line)).collect();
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
        let mut conclusions: Vec<Statement> = Vec::with_capacity(3);
        for (serial, (argument, sign)) in serials.clone().zip(arguments) {
            let label = self.label(serial, sign);
            conclusions.push(Statement::Labelled(label, argument));
        }
        if let Some(equal) = disjunct.equal {
            self.lines += 1;
            let [left, right] = [first, first + 1].map(|serial| self.labels[serial as usize].0);
            let relation = if equal {
                Statement::Equal(left, right)
            } else {
                Statement::Distinct(left, right)
            };
            conclusions.push(relation);
        }
        let rule = Rule::Decompose(compound.connective, compound.sign);
        let node = self.node(parent, rule, [Line::Labelled(fork.premise)], conclusions);
        self.equalities(node, serials)
    }

    /// Hangs the equality steps whose home is among `serials` below a node; gives the last node.
    fn equalities(&mut self, mut node: u32, serials: Range<u32>) -> u32 {
        let first_from = |serial: u32| self.steps.partition_point(|step| step.home < serial);
        for index in first_from(serials.start)..first_from(serials.end) {
            let number = self.steps[index].number as usize;
            let step = &self.record.equalities.steps[number];
            let [a, b] = step.conclusion.map(|serial| self.labels[serial as usize].0);
            let conclusions = vec![Statement::Equal(a, b)];
            let premises = self.record.equalities.premises(step).iter().copied();
            node = self.node(node, step.rule, premises, conclusions);
            self.derived[number] = self.lines;
            self.lines += 1;
        }
        node
    }
}
