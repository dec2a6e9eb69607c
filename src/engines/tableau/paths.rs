//! Finds the ways over equalities that a closure rests on, and in which direction to derive each.
//!
//! An equality can be derived from either end and then turned by (sym). The end matters, since
//! each stated equality that is crossed backwards costs a step of (sym) of its own.

use std::ops::Range;

use super::branch::{Branch, LabelIndex, NO_LINK, Relation};
use super::record::SignedCompound;
use crate::problem::Id;
use crate::stop::{Reason, Stop};

/// The crossing of a link.
#[derive(Clone, Copy)]
pub struct Hop {
    pub link: usize,
    /// Whether it goes from the link's second end to its first.
    pub reversed: bool,
}

impl Hop {
    pub fn index(self) -> usize {
        2 * self.link + usize::from(self.reversed)
    }

    pub fn orient(self, [a, b]: [LabelIndex; 2]) -> [LabelIndex; 2] {
        if self.reversed { [b, a] } else { [a, b] }
    }

    pub fn turned_if(self, turns: bool) -> Self {
        let reversed: bool = self.reversed != turns;
        Self { reversed, ..self }
    }
}

/// A way over equalities from one urfather to another, or to itself.
#[derive(Clone)]
pub struct Path {
    /// The urfather, if there are no hops.
    pub place: LabelIndex,
    /// Where they stand among those of all paths.
    hops: Range<usize>,
    /// Whether they are taken from the last to the first.
    reversed: bool,
}

impl Path {
    pub fn len(&self) -> usize {
        self.hops.len()
    }

    pub fn turned_if(&self, turns: bool) -> Self {
        Self {
            reversed: self.reversed != turns,
            ..self.clone()
        }
    }
}

/// A congruence that a closure rests on.
#[derive(Clone, Default)]
struct Crossing {
    /// For each pair of its arguments, in the direction of its link.
    paths: [Option<Path>; 2],
    /// How many more steps its arguments need in that direction than in the other.
    excess: isize,
    /// Whether it is derived in that direction, and whether in the other.
    is_derived: [bool; 2],
}

/// The paths of one closure. The next one uses the same memory.
#[derive(Default)]
pub struct Paths {
    hops: Vec<Hop>,
    /// For each link among `crossed`.
    crossings: Vec<Option<Crossing>>,
    crossed: Vec<usize>,
    /// For each urfather in `reached`, the link that leads towards the end of a path.
    towards_end: Vec<Option<usize>>,
    reached: Vec<LabelIndex>,
}

impl Paths {
    /// It costs what the last closure did, however long the branch is.
    pub fn reset(&mut self, branch: &Branch<'_>) {
        for link in self.crossed.drain(..) {
            self.crossings[link] = None;
        }
        self.hops.clear();
        if self.crossings.len() < branch.links.len() {
            self.crossings.resize(2 * branch.links.len(), None);
        }
        if self.towards_end.len() < branch.labels.len() {
            self.towards_end.resize(2 * branch.labels.len(), None);
        }
    }

    /// The way over one link, from its earlier end to its later, as (≡−) relates its labels.
    pub fn over(&mut self, branch: &Branch<'_>, link: usize) -> Path {
        let [first, second]: [LabelIndex; 2] = branch.links[link].ends;
        let reversed: bool = first > second;
        self.hops.push(Hop { link, reversed });
        Path {
            place: first,
            hops: self.hops.len() - 1..self.hops.len(),
            reversed: false,
        }
    }

    /// A shortest way between two urfathers over the equalities older than link `before`.
    pub fn between(
        &mut self,
        branch: &Branch<'_>,
        [start, end]: [LabelIndex; 2],
        before: usize,
        stop: &Stop,
    ) -> Result<Path, Reason> {
        let links = &branch.links;
        let Self {
            hops,
            towards_end,
            reached,
            ..
        } = self;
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
            for (link, there) in branch.links_at(here) {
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
        Ok(Path {
            place: start,
            hops: first..hops.len(),
            reversed: false,
        })
    }

    pub fn hop(&self, path: &Path, place: usize) -> Hop {
        let index: usize = if path.reversed {
            path.hops.end - 1 - place
        } else {
            path.hops.start + place
        };
        self.hops[index].turned_if(path.reversed)
    }

    /// Finds every congruence that the paths so far rest on, and weighs its two directions.
    pub fn find_crossings(&mut self, branch: &Branch<'_>, stop: &Stop) -> Result<(), Reason> {
        let mut visited: usize = 0;
        while let Some(&Hop { link, .. }) = self.hops.get(visited) {
            visited += 1;
            let is_congruence: bool = branch.links[link].relation == Relation::Congruent;
            if !is_congruence || self.crossings[link].is_some() {
                continue;
            }
            let ends: [LabelIndex; 2] = branch.links[link].ends;
            let [from, to]: [SignedCompound; 2] = ends.map(|end: LabelIndex| branch.compound(end));
            let pairs: [[Id; 2]; 2] = [[from.left, to.left], [from.right, to.right]];
            let mut crossing: Crossing = Crossing::default();
            for (path, pair) in crossing
                .paths
                .iter_mut()
                .zip(&pairs[..from.connective.arity()])
            {
                let ends: [LabelIndex; 2] =
                    pair.map(|argument: Id| branch.known_urfather(argument));
                // Only older links may serve, or a congruence could rest on itself.
                *path = Some(self.between(branch, ends, link, stop)?);
            }
            self.crossings[link] = Some(crossing);
            self.crossed.push(link);
        }
        // The oldest comes first, so each finds those below it weighed, with no recursion.
        self.crossed.sort_unstable();
        for place in 0..self.crossed.len() {
            let link: usize = self.crossed[place];
            let arguments = self.arguments(Hop {
                link,
                reversed: false,
            });
            // One step of (sym) turns any equality, so no argument counts for more.
            let excesses = arguments.map(|path: Path| self.excess(branch, &path).signum());
            self.crossing_mut(link).excess = excesses.sum();
        }
        Ok(())
    }

    fn crossing(&self, link: usize) -> &Crossing {
        self.crossings[link].as_ref().expect("it has been found")
    }

    fn crossing_mut(&mut self, link: usize) -> &mut Crossing {
        self.crossings[link].as_mut().expect("it has been found")
    }

    /// The paths between the arguments of a congruence, in the direction of a hop over it.
    pub fn arguments(&self, hop: Hop) -> impl Iterator<Item = Path> + use<> {
        let paths = self.crossing(hop.link).paths.clone().into_iter().flatten();
        paths.map(move |path: Path| path.turned_if(hop.reversed))
    }

    /// How many more steps a hop needs than its reverse, before any (sym) that turns it.
    fn excess_of_hop(&self, branch: &Branch<'_>, hop: Hop) -> isize {
        let forwards: isize = match branch.links[hop.link].relation {
            Relation::Congruent => self.crossing(hop.link).excess,
            Relation::Equal(_) | Relation::Distinct(_) => -1,
        };
        if hop.reversed { -forwards } else { forwards }
    }

    /// The same for a path.
    pub fn excess(&self, branch: &Branch<'_>, path: &Path) -> isize {
        let hops = (0..path.len()).map(|place: usize| self.hop(path, place));
        hops.map(|hop: Hop| self.excess_of_hop(branch, hop).signum())
            .sum()
    }

    /// Whether a path is derived from its end. In a tie its hops are turned instead, since more
    /// branches can share that.
    pub fn turns_path(&self, branch: &Branch<'_>, path: &Path) -> bool {
        self.excess(branch, path) > 1
    }

    /// The same for a congruence and its arguments.
    pub fn turns_congruence(&self, branch: &Branch<'_>, hop: Hop) -> bool {
        self.excess_of_hop(branch, hop) > 1
    }

    /// Lists the congruences that the derivation of `whole` applies, the oldest first.
    pub fn plan(&mut self, branch: &Branch<'_>, whole: &Path, plan: &mut Vec<Hop>) {
        plan.clear();
        self.demand(branch, whole);
        for place in (0..self.crossed.len()).rev() {
            let link: usize = self.crossed[place];
            for reversed in [true, false] {
                if self.crossing(link).is_derived[usize::from(reversed)] {
                    let hop: Hop = Hop { link, reversed };
                    plan.push(hop);
                    for path in self.arguments(hop) {
                        self.demand(branch, &path);
                    }
                }
            }
        }
        plan.reverse();
    }

    fn demand(&mut self, branch: &Branch<'_>, path: &Path) {
        let path: Path = path.turned_if(self.turns_path(branch, path));
        for place in 0..path.len() {
            let hop: Hop = self.hop(&path, place);
            if branch.links[hop.link].relation == Relation::Congruent {
                let Hop { link, reversed } = hop.turned_if(self.turns_congruence(branch, hop));
                self.crossing_mut(link).is_derived[usize::from(reversed)] = true;
            }
        }
    }
}
