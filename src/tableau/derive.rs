//! Spells out a clash as steps of (F), (sym), (tran), the congruence rules and a closure rule.

use std::collections::{BTreeMap, VecDeque};

use hashbrown::HashMap;

use super::branch::{Branch, Clash, NONE, Place, Relation};
use crate::certificate::Rule;
use crate::formula::Node;
use crate::stop::{Reason, Stop};

/// A statement of the tableau under construction.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Line {
    /// The labelled formula with this serial.
    Labelled(u32),
    /// The equality or inequality concluded along with the label of this serial.
    Related(u32),
    /// The conclusion of an equality step.
    Derived(usize),
}

pub struct EqualityStep {
    pub rule: Rule,
    pub premises: Vec<Line>,
    /// The serials of the labels that it makes equal.
    pub conclusion: [u32; 2],
    /// The latest serial that it rests on. It is placed right below that label, so that all
    /// the branches under it share the step.
    pub home: u32,
}

/// The equality steps of one search, each stored once.
#[derive(Default)]
pub struct EqualitySteps {
    pub steps: Vec<EqualityStep>,
    numbers: HashMap<(Rule, Vec<Line>), usize>,
}

/// A link, and whether it is crossed from its second end to its first.
type Hop = (usize, bool);

/// A line that says that two labels are equal.
#[derive(Clone, Copy)]
struct Equality {
    line: Line,
    from: Place,
    to: Place,
}

pub struct Derivation<'a> {
    branch: &'a Branch<'a>,
    steps: &'a mut EqualitySteps,
    /// For each congruence that is crossed, its premises about the arguments.
    arguments: HashMap<Hop, Vec<Line>>,
    /// The depths of the labels used.
    pub depths: Vec<u32>,
}

impl<'a> Derivation<'a> {
    pub fn new(branch: &'a Branch<'a>, steps: &'a mut EqualitySteps) -> Self {
        Self {
            branch,
            steps,
            arguments: HashMap::new(),
            depths: Vec::new(),
        }
    }

    /// The closure rule for a clash, and its premises.
    pub fn close(&mut self, clash: Clash, stop: &Stop) -> Result<(Rule, Vec<Line>), Reason> {
        let number = match clash {
            Clash::Signs(a, b) => return Ok((Rule::Bot2, vec![self.same_formula(a, b).line])),
            Clash::Link(number) => number,
        };
        let link = self.branch.links[number];
        let Relation::Distinct([left, right]) = link.relation else {
            let path = [(number, false)];
            self.prepare(&path, stop)?;
            return Ok((
                Rule::Bot2,
                vec![self.chain(&path, link.ends[0], None, None).line],
            ));
        };
        let path = self.path(link.ends[0], link.ends[1], NONE, stop)?;
        self.prepare(&path, stop)?;
        let equality = self.chain(&path, link.ends[0], Some(left), Some(right));
        Ok((
            Rule::Bot1,
            vec![equality.line, Line::Related(self.serial(left))],
        ))
    }

    /// A shortest way between two urfathers over the equalities older than link `before`.
    fn path(&self, from: Place, to: Place, before: usize, stop: &Stop) -> Result<Vec<Hop>, Reason> {
        let (mut towards_end, mut queue) = (
            HashMap::<Place, (usize, Place)>::from([(to, (NONE, to))]),
            VecDeque::from([to]),
        );
        while let Some(here) = queue
            .pop_front()
            .filter(|_| !towards_end.contains_key(&from))
        {
            for (link, there) in self.branch.links_at(here) {
                stop.poll()?;
                let is_equality =
                    !matches!(self.branch.links[link].relation, Relation::Distinct(_));
                if link < before
                    && is_equality
                    && towards_end.try_insert(there, (link, here)).is_ok()
                {
                    queue.push_back(there);
                }
            }
        }
        let (mut path, mut here) = (Vec::new(), from);
        while here != to {
            let (link, next) = towards_end[&here];
            path.push((link, self.branch.links[link].ends[0] != here));
            here = next;
        }
        Ok(path)
    }

    fn ends(&self, (link, reversed): Hop) -> [Place; 2] {
        let [a, b] = self.branch.links[link].ends;
        if reversed { [b, a] } else { [a, b] }
    }

    /// Derives the arguments' equalities for every congruence that `path` rests on, oldest first.
    fn prepare(&mut self, path: &[Hop], stop: &Stop) -> Result<(), Reason> {
        let branch = self.branch;
        let (mut needed, mut pending) = (
            BTreeMap::<Hop, Vec<(Place, Vec<Hop>)>>::new(),
            path.to_vec(),
        );
        while let Some(hop) = pending.pop() {
            if branch.links[hop.0].relation != Relation::Congruent || needed.contains_key(&hop) {
                continue;
            }
            let nodes = self
                .ends(hop)
                .map(|end| branch.dag.node(branch.labels[end].formula));
            let [Node::Compound(connective, a, b), Node::Compound(_, c, d)] = nodes else {
                continue;
            };
            for (from, to) in [(a, c), (b, d)].into_iter().take(connective.arity()) {
                let path = self.path(branch.first(from), branch.first(to), hop.0, stop)?;
                pending.extend(&path);
                needed
                    .entry(hop)
                    .or_default()
                    .push((branch.first(from), path));
            }
        }
        for (hop, paths) in needed {
            let mut premises = Vec::new();
            for (start, path) in paths {
                stop.spend(path.len() + 1)?;
                let Equality { line, from, to } = self.chain(&path, start, None, None);
                premises.extend([self.labelled(from), self.labelled(to), line]);
            }
            self.arguments.insert(hop, premises);
        }
        Ok(())
    }

    /// The labels between which (≡+) concluded a hop's equality, in the hop's direction.
    fn stated(&self, (link, reversed): Hop) -> Option<[Place; 2]> {
        let Relation::Equal([a, b]) = self.branch.links[link].relation else {
            return None;
        };
        Some(if reversed { [b, a] } else { [a, b] })
    }

    /// The equality along a path that starts at the urfather `start`. Where `first` or `last`
    /// leaves the label open, the one that needs no step of (F) is taken.
    fn chain(
        &mut self,
        path: &[Hop],
        start: Place,
        first: Option<Place>,
        last: Option<Place>,
    ) -> Equality {
        let mut parts: Vec<Equality> = Vec::new();
        let mut here = first;
        for (index, &hop) in path.iter().enumerate() {
            let part = match self.stated(hop) {
                Some([from, to]) => self.stated_equality(from, to),
                None => {
                    let wanted = path
                        .get(index + 1)
                        .map_or(last, |&next| self.stated(next).map(|[from, _]| from));
                    let [from, to] = self.ends(hop);
                    self.congruence(hop, here.unwrap_or(from), wanted.unwrap_or(to))
                }
            };
            if let Some(here) = here.filter(|&here| here != part.from) {
                parts.push(self.same_formula(here, part.from));
            }
            parts.push(part);
            here = Some(part.to);
        }
        let here = here.unwrap_or(start);
        if let Some(last) = last.filter(|&last| last != here) {
            parts.push(self.same_formula(here, last));
        }
        let joined = parts
            .into_iter()
            .reduce(|a, b| self.step(Rule::Tran, vec![a.line, b.line], a.from, b.to));
        joined.unwrap_or_else(|| self.same_formula(here, here))
    }

    fn stated_equality(&mut self, from: Place, to: Place) -> Equality {
        let line = Line::Related(self.serial(from.min(to)));
        if from < to {
            Equality { line, from, to }
        } else {
            self.step(Rule::Sym, vec![line], from, to)
        }
    }

    fn congruence(&mut self, hop: Hop, from: Place, to: Place) -> Equality {
        let Node::Compound(connective, ..) = self.branch.dag.node(self.branch.labels[from].formula)
        else {
            unreachable!("only compounds are congruent")
        };
        let mut premises = self.arguments[&hop].clone();
        premises.extend([self.labelled(from), self.labelled(to)]);
        self.step(Rule::Congruence(connective), premises, from, to)
    }

    fn same_formula(&mut self, from: Place, to: Place) -> Equality {
        let premises = vec![self.labelled(from), self.labelled(to)];
        self.step(Rule::F, premises, from, to)
    }

    fn serial(&mut self, label: Place) -> u32 {
        self.depths.push(self.branch.labels[label].depth);
        self.branch.labels[label].serial
    }

    fn labelled(&mut self, label: Place) -> Line {
        Line::Labelled(self.serial(label))
    }

    fn step(&mut self, rule: Rule, premises: Vec<Line>, from: Place, to: Place) -> Equality {
        let conclusion = [from, to].map(|label| self.branch.labels[label].serial);
        let EqualitySteps { steps, numbers } = &mut *self.steps;
        let number = *numbers
            .entry((rule, premises))
            .or_insert_with_key(|(_, premises)| {
                let home = |line: &Line| match *line {
                    Line::Labelled(serial) | Line::Related(serial) => serial,
                    Line::Derived(step) => steps[step].home,
                };
                let home = premises.iter().map(home).max().unwrap_or(0);
                steps.push(EqualityStep {
                    rule,
                    premises: premises.clone(),
                    conclusion,
                    home,
                });
                steps.len() - 1
            });
        Equality {
            line: Line::Derived(number),
            from,
            to,
        }
    }
}
