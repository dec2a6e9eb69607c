//! Spells out a clash as steps of (F), (sym), (tran), the congruence rules and a closure rule.

use std::ops::Range;

use super::branch::{Branch, Clash, LabelIndex, NO_LINK, Relation};
use super::record::{Closure, EqualitySteps, Line};
use crate::certificate::Rule;
use crate::formula::Id;
use crate::stop::{Reason, Stop};

/// The crossing of a link. Older links sort first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Hop {
    link: usize,
    /// Whether it goes from the link's second end to its first.
    reversed: bool,
}

impl Hop {
    fn index(self) -> usize {
        2 * self.link + usize::from(self.reversed)
    }

    fn orient(self, [a, b]: [LabelIndex; 2]) -> [LabelIndex; 2] {
        if self.reversed { [b, a] } else { [a, b] }
    }
}

/// A way over equalities from one urfather to another, or to itself.
#[derive(Clone)]
struct Path {
    start: LabelIndex,
    /// Where they stand in the workspace.
    hops: Range<usize>,
}

/// A line that says that two labels are equal.
#[derive(Clone, Copy)]
struct Equality {
    line: Line,
    from: LabelIndex,
    to: LabelIndex,
}

/// A congruence that a closure rests on.
struct Crossing {
    hop: Hop,
    /// For each pair of its arguments.
    paths: [Option<Path>; 2],
}

/// Memory that one derivation after another uses.
#[derive(Default)]
pub struct Workspace {
    /// Those of all paths.
    hops: Vec<Hop>,
    crossings: Vec<Crossing>,
    /// For each hop that is among the crossings, where its lines stand in `arguments`.
    places: Vec<Option<Range<usize>>>,
    /// The premises of congruences about their arguments.
    arguments: Vec<Line>,
    /// For each urfather in `reached`, the link that leads towards the end of a path.
    towards_end: Vec<Option<usize>>,
    reached: Vec<LabelIndex>,
    parts: Vec<Equality>,
    premises: Vec<Line>,
    /// The depths of the labels used.
    depths: Vec<u32>,
}

impl Workspace {
    /// It costs what the last derivation did, however long the branch is.
    fn reset(&mut self, branch: &Branch<'_>) {
        for crossing in self.crossings.drain(..) {
            self.places[crossing.hop.index()] = None;
        }
        self.hops.clear();
        self.arguments.clear();
        self.depths.clear();
        if self.places.len() < 2 * branch.links.len() {
            self.places.resize(4 * branch.links.len(), None);
        }
        if self.towards_end.len() < branch.labels.len() {
            self.towards_end.resize(2 * branch.labels.len(), None);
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
        let [start, end] = self.branch.links[link].ends;
        match self.branch.links[link].relation {
            Relation::Equal(_) | Relation::Congruent => {
                let reversed = false;
                self.work.hops.push(Hop { link, reversed });
                self.prepare(stop)?;
                let equality = self.chain(&Path { start, hops: 0..1 }, None, None);
                Ok(across_signs(equality))
            }
            Relation::Distinct([left, right]) => {
                let path = self.path(start, end, NO_LINK, stop)?;
                self.prepare(stop)?;
                let equality = self.chain(&path, Some(left), Some(right));
                Ok(Closure {
                    rule: Rule::Bot1,
                    premise: equality.line,
                    inequality: Some(Line::Related(self.cite(left))),
                })
            }
        }
    }

    /// A shortest way between two urfathers over the equalities older than link `before`.
    fn path(
        &mut self,
        start: LabelIndex,
        end: LabelIndex,
        before: usize,
        stop: &Stop,
    ) -> Result<Path, Reason> {
        let links = &self.branch.links;
        let Workspace {
            hops,
            towards_end,
            reached,
            ..
        } = self.work;
        for urfather in reached.drain(..) {
            towards_end[urfather.index()] = None;
        }
        // Searching from the end leaves at each urfather the link that leads towards it.
        towards_end[end.index()] = Some(NO_LINK);
        reached.push(end);
        let mut visited: usize = 0;
        while towards_end[start.index()].is_none() {
            let here = *reached.get(visited).expect("older links join the two ends");
            visited += 1;
            for (link, there) in self.branch.links_at(here) {
                stop.poll()?;
                let is_usable = link < before && links[link].is_equality();
                if is_usable && towards_end[there.index()].is_none() {
                    towards_end[there.index()] = Some(link);
                    reached.push(there);
                }
            }
        }
        let first = hops.len();
        let mut here = start;
        while here != end {
            let link = towards_end[here.index()].expect("the way leads over reached urfathers");
            let reversed = links[link].ends[0] != here;
            let hop = Hop { link, reversed };
            hops.push(hop);
            [_, here] = hop.orient(links[link].ends);
        }
        let hops = first..hops.len();
        Ok(Path { start, hops })
    }

    fn ends(&self, hop: Hop) -> [LabelIndex; 2] {
        hop.orient(self.branch.links[hop.link].ends)
    }

    /// Finds every congruence that the hops so far rest on, and the paths for its arguments.
    fn find_crossings(&mut self, stop: &Stop) -> Result<(), Reason> {
        let mut visited: usize = 0;
        while let Some(&hop) = self.work.hops.get(visited) {
            visited += 1;
            let is_congruence = self.branch.links[hop.link].relation == Relation::Congruent;
            if !is_congruence || self.work.places[hop.index()].is_some() {
                continue;
            }
            let [from, to] = self.ends(hop).map(|end| self.branch.compound(end));
            let pairs: [[Id; 2]; 2] = [[from.left, to.left], [from.right, to.right]];
            let mut paths: [Option<Path>; 2] = [None, None];
            for (path, pair) in paths.iter_mut().zip(&pairs[..from.connective.arity()]) {
                let [start, end] = pair.map(|argument| self.branch.known_urfather(argument));
                // Only older links may serve, or a congruence could rest on itself.
                *path = Some(self.path(start, end, hop.link, stop)?);
            }
            self.work.places[hop.index()] = Some(0..0);
            self.work.crossings.push(Crossing { hop, paths });
        }
        Ok(())
    }

    /// Derives the arguments' equalities for every congruence that the hops so far rest on. The
    /// oldest comes first, so each finds those below it ready, with no recursion.
    fn prepare(&mut self, stop: &Stop) -> Result<(), Reason> {
        self.find_crossings(stop)?;
        self.work
            .crossings
            .sort_unstable_by_key(|crossing: &Crossing| crossing.hop);
        for index in 0..self.work.crossings.len() {
            let first = self.work.arguments.len();
            for path in self.work.crossings[index].paths.clone().iter().flatten() {
                stop.spend(path.hops.len() + 1)?;
                let Equality { line, from, to } = self.chain(path, None, None);
                let premises = [self.labelled(from), self.labelled(to), line];
                self.work.arguments.extend(premises);
            }
            let hop = self.work.crossings[index].hop;
            self.work.places[hop.index()] = Some(first..self.work.arguments.len());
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
    fn chain(
        &mut self,
        path: &Path,
        first: Option<LabelIndex>,
        last: Option<LabelIndex>,
    ) -> Equality {
        let mut parts: Vec<Equality> = std::mem::take(&mut self.work.parts);
        parts.clear();
        let mut here = first;
        for index in path.hops.clone() {
            let hop = self.work.hops[index];
            let part = if let Some([from, to]) = self.stated(hop) {
                self.stated_equality(from, to)
            } else {
                // A congruence holds between any labels of its formulas: take the neighbours'.
                let wanted = match self.work.hops[..path.hops.end].get(index + 1) {
                    Some(&next) => self.stated(next).map(|[from, _]| from),
                    None => last,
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
        let here = here.unwrap_or(path.start);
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

    fn congruence(&mut self, hop: Hop, from: LabelIndex, to: LabelIndex) -> Equality {
        let connective = self.branch.compound(from).connective;
        let place = self.work.places[hop.index()].clone();
        let mut premises: Vec<Line> = std::mem::take(&mut self.work.premises);
        premises.clear();
        premises.extend_from_slice(&self.work.arguments[place.expect("it has been prepared")]);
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
