//! Spells out a clash as steps of (F), (sym), (tran), the congruence rules and a closure rule.

use std::collections::{BTreeMap, VecDeque};

use hashbrown::HashMap;
use hashbrown::hash_map::Entry;

use super::branch::{Branch, Clash, LabelIndex, NO_LINK, Relation};
use super::record::{Closure, EqualitySteps, Line};
use crate::certificate::Rule;
use crate::stop::{Reason, Stop};

/// The crossing of a link. Older links sort first.
#[derive(Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord)]
struct Hop {
    link: usize,
    /// Whether it goes from the link's second end to its first.
    reversed: bool,
}

impl Hop {
    fn orient(self, [a, b]: [LabelIndex; 2]) -> [LabelIndex; 2] {
        if self.reversed { [b, a] } else { [a, b] }
    }
}

/// A way over equalities from one urfather to another, or to itself.
struct Path {
    start: LabelIndex,
    hops: Vec<Hop>,
}

/// A line that says that two labels are equal.
#[derive(Clone, Copy)]
struct Equality {
    line: Line,
    from: LabelIndex,
    to: LabelIndex,
}

pub struct Derivation<'a> {
    branch: &'a Branch<'a>,
    steps: &'a mut EqualitySteps,
    /// For each congruence that is crossed, its premises about the arguments.
    arguments: HashMap<Hop, Vec<Line>>,
    /// The depths of the labels used.
    depths: Vec<u32>,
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

    /// The depths of the labels used, each once and in ascending order.
    pub fn into_depths(mut self) -> Vec<u32> {
        self.depths.sort_unstable();
        self.depths.dedup();
        self.depths
    }

    pub fn close(&mut self, clash: Clash, stop: &Stop) -> Result<Closure, Reason> {
        let across_signs = |equality: Equality| Closure {
            rule: Rule::Bot2,
            premises: vec![equality.line],
        };
        let link = match clash {
            Clash::Signs(a, b) => return Ok(across_signs(self.same_formula(a, b))),
            Clash::Constant(label) => {
                let premises = vec![self.labelled(label)];
                return Ok(Closure {
                    rule: Rule::Constant,
                    premises,
                });
            }
            Clash::Link(link) => link,
        };
        let [start, end] = self.branch.links[link].ends;
        match self.branch.links[link].relation {
            Relation::Equal(_) | Relation::Congruent => {
                let reversed = false;
                let hops = vec![Hop { link, reversed }];
                self.prepare(&hops, stop)?;
                let equality = self.chain(&Path { start, hops }, None, None);
                Ok(across_signs(equality))
            }
            Relation::Distinct([left, right]) => {
                let path = self.path(start, end, NO_LINK, stop)?;
                self.prepare(&path.hops, stop)?;
                let equality = self.chain(&path, Some(left), Some(right));
                let inequality = Line::Related(self.cite(left));
                Ok(Closure {
                    rule: Rule::Bot1,
                    premises: vec![equality.line, inequality],
                })
            }
        }
    }

    /// A shortest way between two urfathers over the equalities older than link `before`.
    fn path(
        &self,
        start: LabelIndex,
        end: LabelIndex,
        before: usize,
        stop: &Stop,
    ) -> Result<Path, Reason> {
        let links = &self.branch.links;
        // Searching from the end leaves at each urfather the link that leads towards it.
        let mut towards_end: HashMap<LabelIndex, usize> = HashMap::from([(end, NO_LINK)]);
        let mut queue = VecDeque::from([end]);
        while !towards_end.contains_key(&start) {
            let here = queue.pop_front().expect("older links join the two ends");
            for (link, there) in self.branch.links_at(here) {
                stop.poll()?;
                if link >= before || !links[link].is_equality() {
                    continue;
                }
                if let Entry::Vacant(unreached) = towards_end.entry(there) {
                    unreached.insert(link);
                    queue.push_back(there);
                }
            }
        }
        let mut hops = Vec::new();
        let mut here = start;
        while here != end {
            let link = towards_end[&here];
            let reversed = links[link].ends[0] != here;
            let hop = Hop { link, reversed };
            hops.push(hop);
            [_, here] = self.ends(hop);
        }
        Ok(Path { start, hops })
    }

    fn ends(&self, hop: Hop) -> [LabelIndex; 2] {
        hop.orient(self.branch.links[hop.link].ends)
    }

    /// Every congruence that `hops` rest on, with a path for each pair of its arguments.
    fn congruences(&self, hops: &[Hop], stop: &Stop) -> Result<BTreeMap<Hop, Vec<Path>>, Reason> {
        let mut found = BTreeMap::new();
        let mut pending = hops.to_vec();
        while let Some(hop) = pending.pop() {
            let is_congruence = self.branch.links[hop.link].relation == Relation::Congruent;
            if !is_congruence || found.contains_key(&hop) {
                continue;
            }
            let [from, to] = self.ends(hop).map(|end| self.branch.compound(end));
            let lefts = [from.left, to.left];
            let rights = [from.right, to.right];
            let mut paths = Vec::new();
            for pair in from.connective.each_argument(lefts, rights) {
                let [start, end] = pair.map(|argument| self.branch.known_urfather(argument));
                // Only older links may serve, or a congruence could rest on itself.
                let path = self.path(start, end, hop.link, stop)?;
                pending.extend(&path.hops);
                paths.push(path);
            }
            found.insert(hop, paths);
        }
        Ok(found)
    }

    /// Derives the arguments' equalities for every congruence that `hops` rest on. The oldest
    /// comes first, so each finds those below it ready, with no recursion.
    fn prepare(&mut self, hops: &[Hop], stop: &Stop) -> Result<(), Reason> {
        for (hop, paths) in self.congruences(hops, stop)? {
            let mut premises = Vec::new();
            for path in paths {
                stop.spend(path.hops.len() + 1)?;
                let Equality { line, from, to } = self.chain(&path, None, None);
                premises.extend([self.labelled(from), self.labelled(to), line]);
            }
            self.arguments.insert(hop, premises);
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
        let mut parts: Vec<Equality> = Vec::new();
        let mut here = first;
        for (index, &hop) in path.hops.iter().enumerate() {
            let part = if let Some([from, to]) = self.stated(hop) {
                self.stated_equality(from, to)
            } else {
                // A congruence holds between any labels of its formulas: take the neighbours'.
                let wanted = match path.hops.get(index + 1) {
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
        let Some((&head, rest)) = parts.split_first() else {
            return self.same_formula(here, here);
        };
        let mut whole = head;
        for part in rest {
            debug_assert_eq!(whole.to, part.from, "(tran) needs one middle label");
            whole = self.step(Rule::Tran, vec![whole.line, part.line], whole.from, part.to);
        }
        whole
    }

    fn stated_equality(&mut self, from: LabelIndex, to: LabelIndex) -> Equality {
        // (≡+) states it from the earlier label to the later.
        let line = Line::Related(self.cite(from.min(to)));
        if from < to {
            Equality { line, from, to }
        } else {
            self.step(Rule::Sym, vec![line], from, to)
        }
    }

    fn congruence(&mut self, hop: Hop, from: LabelIndex, to: LabelIndex) -> Equality {
        let connective = self.branch.compound(from).connective;
        let mut premises = self.arguments[&hop].clone();
        premises.extend([self.labelled(from), self.labelled(to)]);
        self.step(Rule::Congruence(connective), premises, from, to)
    }

    fn same_formula(&mut self, from: LabelIndex, to: LabelIndex) -> Equality {
        let labels = &self.branch.labels;
        debug_assert_eq!(labels[from].formula, labels[to].formula);
        let premises = vec![self.labelled(from), self.labelled(to)];
        self.step(Rule::F, premises, from, to)
    }

    /// Notes that the closure uses a label, and gives its serial.
    fn cite(&mut self, label: LabelIndex) -> u32 {
        let label = &self.branch.labels[label];
        self.depths.push(label.depth);
        label.serial
    }

    fn labelled(&mut self, label: LabelIndex) -> Line {
        Line::Labelled(self.cite(label))
    }

    fn step(
        &mut self,
        rule: Rule,
        premises: Vec<Line>,
        from: LabelIndex,
        to: LabelIndex,
    ) -> Equality {
        let conclusion = [from, to].map(|label| self.branch.labels[label].serial);
        let line = self.steps.add(rule, premises, conclusion);
        Equality { line, from, to }
    }
}
