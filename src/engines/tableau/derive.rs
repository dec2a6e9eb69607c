//! Spells out a clash as steps of (F), (sym), (tran), the congruence rules and a closure rule.

use std::ops::Range;

use super::branch::{Branch, Clash, LabelIndex, NO_LINK, Relation};
use super::paths::{Hop, Path, Paths};
use super::record::{Closure, EqualitySteps, Line};
use crate::evidence::Rule;
use crate::stop::{Reason, Stop};

/// A line that says that two labels are equal.
#[derive(Clone, Copy)]
struct Equality {
    line: Line,
    from: LabelIndex,
    to: LabelIndex,
}

/// Memory that one derivation after another uses.
#[derive(Default)]
pub struct Workspace {
    paths: Paths,
    /// The congruences to apply.
    plan: Vec<Hop>,
    /// For each hop in the plan, where its lines stand in `arguments`.
    places: Vec<Range<usize>>,
    /// The premises of congruences about their arguments.
    arguments: Vec<Line>,
    parts: Vec<Equality>,
    premises: Vec<Line>,
    /// The depths of the labels used.
    depths: Vec<u32>,
}

impl Workspace {
    /// It costs what the last derivation did, however long the branch is.
    fn reset(&mut self, branch: &Branch<'_>) {
        self.paths.reset(branch);
        self.arguments.clear();
        self.depths.clear();
        if self.places.len() < 2 * branch.links.len() {
            self.places.resize(4 * branch.links.len(), 0..0);
        }
    }
}

pub struct Derivation<'a> {
    branch: &'a Branch<'a>,
    steps: &'a mut EqualitySteps,
    work: &'a mut Workspace,
}

impl<'a> Derivation<'a> {
    pub fn new(
        branch: &'a Branch<'a>,
        steps: &'a mut EqualitySteps,
        work: &'a mut Workspace,
    ) -> Self {
        work.reset(branch);
        Self {
            branch,
            steps,
            work,
        }
    }

    /// The depths of the labels used, each once and in ascending order.
    pub fn into_depths(self) -> &'a [u32] {
        self.work.depths.sort_unstable();
        self.work.depths.dedup();
        &self.work.depths
    }

    pub fn close(&mut self, clash: Clash, stop: &Stop) -> Result<Closure, Reason> {
        let across_signs = |equality: Equality| Closure {
            rule: Rule::Bot2,
            premise: equality.line,
            inequality: None,
        };
        let link = match clash {
            Clash::Signs(a, b) => return Ok(across_signs(self.same_formula(a, b))),
            Clash::Constant(label) => {
                return Ok(Closure {
                    rule: Rule::Constant,
                    premise: self.labelled(label),
                    inequality: None,
                });
            }
            Clash::Link(link) => link,
        };
        let (branch, paths): (&Branch<'_>, &mut Paths) = (self.branch, &mut self.work.paths);
        match branch.links[link].relation {
            Relation::Equal(_) | Relation::Congruent => {
                let path: Path = paths.over(branch, link);
                paths.find_crossings(branch, stop)?;
                // (⊥₂) takes its signs in either order.
                let path: Path = path.turned_if(paths.excess(branch, &path) > 0);
                self.prepare(&path, stop)?;
                Ok(across_signs(self.along(&path, None, None)))
            }
            Relation::Distinct([left, right]) => {
                let path: Path = paths.between(branch, branch.links[link].ends, NO_LINK, stop)?;
                paths.find_crossings(branch, stop)?;
                self.prepare(&path, stop)?;
                let equality = self.along(&path, Some(left), Some(right));
                Ok(Closure {
                    rule: Rule::Bot1,
                    premise: equality.line,
                    inequality: Some(Line::Related(self.cite(left))),
                })
            }
        }
    }

    fn ends(&self, hop: Hop) -> [LabelIndex; 2] {
        hop.orient(self.branch.links[hop.link].ends)
    }

    /// Derives the arguments' equalities for every congruence that a path rests on. The oldest
    /// comes first, so each finds those below it ready, with no recursion.
    fn prepare(&mut self, whole: &Path, stop: &Stop) -> Result<(), Reason> {
        self.work
            .paths
            .plan(self.branch, whole, &mut self.work.plan);
        for index in 0..self.work.plan.len() {
            let hop: Hop = self.work.plan[index];
            let first = self.work.arguments.len();
            for path in self.work.paths.arguments(hop) {
                stop.spend(path.len() + 1)?;
                let Equality { line, from, to } = self.along(&path, None, None);
                let premises = [self.labelled(from), self.labelled(to), line];
                self.work.arguments.extend(premises);
            }
            self.work.places[hop.index()] = first..self.work.arguments.len();
        }
        Ok(())
    }

    /// The labels between which (≡+) concluded a hop's equality, in the hop's direction.
    fn stated(&self, hop: Hop) -> Option<[LabelIndex; 2]> {
        match self.branch.links[hop.link].relation {
            Relation::Equal(labels) => Some(hop.orient(labels)),
            Relation::Distinct(_) | Relation::Congruent => None,
        }
    }

    /// The equality along a path, from the label `first` to the label `last`. Where either is
    /// left open, the one that needs no step of (F) is taken.
    fn along(
        &mut self,
        path: &Path,
        first: Option<LabelIndex>,
        last: Option<LabelIndex>,
    ) -> Equality {
        if self.work.paths.turns_path(self.branch, path) {
            let converse: Equality = self.chain(&path.turned_if(true), last, first);
            self.sym(converse)
        } else {
            self.chain(path, first, last)
        }
    }

    /// The same, derived in the path's own direction.
    fn chain(
        &mut self,
        path: &Path,
        first: Option<LabelIndex>,
        last: Option<LabelIndex>,
    ) -> Equality {
        let mut parts: Vec<Equality> = std::mem::take(&mut self.work.parts);
        parts.clear();
        let mut here = first;
        for place in 0..path.len() {
            let hop: Hop = self.work.paths.hop(path, place);
            let part = if let Some([from, to]) = self.stated(hop) {
                self.stated_equality(from, to)
            } else {
                // A congruence holds between any labels of its formulas: take the neighbours'.
                let wanted: Option<LabelIndex> = if place + 1 < path.len() {
                    let next: Hop = self.work.paths.hop(path, place + 1);
                    self.stated(next).map(|[from, _]: [LabelIndex; 2]| from)
                } else {
                    last
                };
                let [from, to] = self.ends(hop);
                self.congruence(hop, here.unwrap_or(from), wanted.unwrap_or(to))
            };
            if let Some(here) = here.filter(|&here| here != part.from) {
                parts.push(self.same_formula(here, part.from));
            }
            parts.push(part);
            here = Some(part.to);
        }
        let here = here.unwrap_or(path.place);
        if let Some(last) = last.filter(|&last| last != here) {
            parts.push(self.same_formula(here, last));
        }
        if parts.is_empty() {
            parts.push(self.same_formula(here, here));
        }
        let mut whole = parts[0];
        for part in &parts[1..] {
            debug_assert_eq!(whole.to, part.from, "(tran) needs one middle label");
            whole = self.step(Rule::Tran, &[whole.line, part.line], whole.from, part.to);
        }
        self.work.parts = parts;
        whole
    }

    fn stated_equality(&mut self, from: LabelIndex, to: LabelIndex) -> Equality {
        // (≡+) states it from the earlier label to the later.
        let line = Line::Related(self.cite(from.min(to)));
        if from < to {
            Equality { line, from, to }
        } else {
            self.step(Rule::Sym, &[line], from, to)
        }
    }

    fn sym(&mut self, Equality { line, from, to }: Equality) -> Equality {
        self.step(Rule::Sym, &[line], to, from)
    }

    fn congruence(&mut self, hop: Hop, from: LabelIndex, to: LabelIndex) -> Equality {
        if self.work.paths.turns_congruence(self.branch, hop) {
            let converse: Equality = self.apply_congruence(hop.turned_if(true), to, from);
            self.sym(converse)
        } else {
            self.apply_congruence(hop, from, to)
        }
    }

    fn apply_congruence(&mut self, hop: Hop, from: LabelIndex, to: LabelIndex) -> Equality {
        let connective = self.branch.compound(from).connective;
        let place = self.work.places[hop.index()].clone();
        let mut premises: Vec<Line> = std::mem::take(&mut self.work.premises);
        premises.clear();
        premises.extend_from_slice(&self.work.arguments[place]);
        premises.extend([self.labelled(from), self.labelled(to)]);
        let equality = self.step(Rule::Congruence(connective), &premises, from, to);
        self.work.premises = premises;
        equality
    }

    fn same_formula(&mut self, from: LabelIndex, to: LabelIndex) -> Equality {
        let labels = &self.branch.labels;
        debug_assert_eq!(labels[from].formula, labels[to].formula);
        let premises = [self.labelled(from), self.labelled(to)];
        self.step(Rule::F, &premises, from, to)
    }

    /// Notes that the closure uses a label, and gives its serial.
    fn cite(&mut self, label: LabelIndex) -> u32 {
        let label = &self.branch.labels[label];
        self.work.depths.push(label.depth);
        label.serial
    }

    fn labelled(&mut self, label: LabelIndex) -> Line {
        Line::Labelled(self.cite(label))
    }

    fn step(
        &mut self,
        rule: Rule,
        premises: &[Line],
        from: LabelIndex,
        to: LabelIndex,
    ) -> Equality {
        let conclusion = [from, to].map(|label| self.branch.labels[label].serial);
        let line = self.steps.add(rule, premises, conclusion);
        Equality { line, from, to }
    }
}
