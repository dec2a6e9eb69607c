//! Turns what a search recorded into a tableau, with only the steps that close it.

use hashbrown::HashMap;

use super::Prover;
use super::derive::{EqualitySteps, Line};
use crate::certificate::{Label, Rule, Statement, Tableau, TableauNode, disjuncts};
use crate::formula::{Connective, Id, Sign};
use crate::stop::Reason;

pub enum Subtree {
    Closure(Rule, Vec<Line>),
    /// Each child is the serial of a disjunct's first label, and the subtree below it.
    Decomposition {
        connective: Connective,
        sign: Sign,
        premise: u32,
        arguments: [Id; 2],
        children: [(u32, usize); 4],
    },
}

/// All closed subtrees of a search, abandoned ones too. Children precede their parents.
#[derive(Default)]
pub struct Record {
    subtrees: Vec<Subtree>,
    pub equalities: EqualitySteps,
}

impl Record {
    pub fn add(&mut self, subtree: Subtree) -> usize {
        self.subtrees.push(subtree);
        self.subtrees.len() - 1
    }

    /// The equality steps that the tree `whole` uses, by home, and the roots that it uses.
    fn used(&self, whole: usize, roots: usize) -> (Vec<(u32, usize)>, Vec<bool>) {
        let (mut steps_used, mut roots_used) =
            (vec![false; self.equalities.steps.len()], vec![false; roots]);
        let (mut subtrees, mut lines) = (vec![whole], Vec::new());
        while let Some(subtree) = subtrees.pop() {
            match &self.subtrees[subtree] {
                Subtree::Closure(_, premises) => lines.extend(premises),
                &Subtree::Decomposition {
                    connective,
                    sign,
                    premise,
                    children,
                    ..
                } => {
                    lines.push(Line::Labelled(premise));
                    subtrees.extend(
                        children[..disjuncts(connective, sign).len()]
                            .iter()
                            .map(|child| child.1),
                    );
                }
            }
        }
        let mut steps = Vec::new();
        while let Some(line) = lines.pop() {
            match line {
                Line::Labelled(serial) if (serial as usize) < roots => {
                    roots_used[serial as usize] = true
                }
                Line::Derived(step) if !std::mem::replace(&mut steps_used[step], true) => {
                    steps.push((self.equalities.steps[step].home, step));
                    lines.extend(&self.equalities.steps[step].premises);
                }
                _ => {}
            }
        }
        steps.sort_unstable();
        (steps, roots_used)
    }

    pub fn assemble(&self, whole: usize, prover: &Prover<'_>) -> Result<Tableau, Reason> {
        let (steps, roots_used) = self.used(whole, prover.roots.len());
        let mut out = Assembly {
            record: self,
            steps,
            tableau: Tableau::default(),
            lines: HashMap::new(),
            labels: HashMap::new(),
        };
        let mut next_label = 1;
        for (serial, &root) in prover
            .roots
            .iter()
            .enumerate()
            .filter(|&(serial, _)| roots_used[serial])
        {
            let sign = prover.problem.root(root).is_some_and(|(_, sign)| sign);
            let label = out.label(serial as u32, sign, &mut next_label);
            out.tableau.given.push((root as u32, label));
        }
        let last = out.equalities(0, 0..prover.roots.len() as u32);
        // A subtree, the disjunct of it that is due, its parent node, and the next free label.
        let mut pending = vec![(whole, 0, last, next_label)];
        while let Some((subtree, number, parent, mut next_label)) = pending.pop() {
            prover.stop.spend(8)?;
            match &self.subtrees[subtree] {
                Subtree::Closure(rule, premises) => {
                    _ = out.node(parent, *rule, premises, Vec::new())
                }
                &Subtree::Decomposition {
                    connective,
                    sign,
                    premise,
                    arguments,
                    children,
                } => {
                    let (rows, (serial, below)) = (disjuncts(connective, sign), children[number]);
                    if number + 1 < rows.len() {
                        pending.push((subtree, number + 1, parent, next_label));
                    }
                    let serials = serial..serial + connective.arity() as u32;
                    let signs = serials.clone().zip([rows[number].left, rows[number].right]);
                    let labels: Vec<Label> = signs
                        .map(|(serial, sign)| out.label(serial, sign, &mut next_label))
                        .collect();
                    let mut conclusions: Vec<Statement> = labels
                        .iter()
                        .zip(arguments)
                        .map(|(&label, part)| Statement::Labelled(label, part))
                        .collect();
                    if let Some(equal) = rows[number].equal {
                        out.number(Line::Related(serial));
                        conclusions.push(if equal {
                            Statement::Equal
                        } else {
                            Statement::Distinct
                        }(labels[0], labels[1]));
                    }
                    let node = out.node(
                        parent,
                        Rule::Decompose(connective, sign),
                        &[Line::Labelled(premise)],
                        conclusions,
                    );
                    pending.push((below, 0, out.equalities(node, serials), next_label));
                }
            }
        }
        Ok(out.tableau)
    }
}

struct Assembly<'a> {
    record: &'a Record,
    steps: Vec<(u32, usize)>,
    tableau: Tableau,
    lines: HashMap<Line, u32>,
    labels: HashMap<u32, Label>,
}

impl Assembly<'_> {
    fn number(&mut self, line: Line) {
        self.lines.insert(line, self.lines.len() as u32);
    }

    fn label(&mut self, serial: u32, sign: Sign, next: &mut u32) -> Label {
        let label = Label {
            number: *next,
            sign,
        };
        *next += 1;
        self.number(Line::Labelled(serial));
        self.labels.insert(serial, label);
        label
    }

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

    /// Hangs the equality steps whose home is among `serials` below a node; gives the last node.
    fn equalities(&mut self, mut node: u32, serials: std::ops::Range<u32>) -> u32 {
        let from = |serial: u32| self.steps.partition_point(|&(home, _)| home < serial);
        for index in from(serials.start)..from(serials.end) {
            let number = self.steps[index].1;
            let step = &self.record.equalities.steps[number];
            let [a, b] = step.conclusion.map(|serial| self.labels[&serial]);
            node = self.node(
                node,
                step.rule,
                &step.premises,
                vec![Statement::Equal(a, b)],
            );
            self.number(Line::Derived(number));
        }
        node
    }
}
