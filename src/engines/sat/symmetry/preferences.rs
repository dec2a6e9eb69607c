//! Chooses which guarded formula is to prefer which atom.
//!
//! The atoms of a chosen formula are lost to later choices. So the formula that loses the fewest
//! comes first. Among those, one with no interchangeable atom is best, and next one with the
//! earliest, since choices about one atom constrain each other. Last, the most used wins.

use std::cmp::Reverse;

use hashbrown::HashMap;

use super::guards::Guard;
use crate::engines::sat::literal::Lit;
use crate::engines::sat::log::Log;
use crate::evidence::{Preference, Proposition};
use crate::problem::{Dag, Id, Node, Problem};
use crate::stop::{Reason, Stop};

/// A guarded formula with more subformulas than this is never chosen.
const LARGEST_FORMULA: usize = 64;
/// Each choice looks at all candidates. These bound the total.
const FREE_WORK: usize = 1 << 22;
const WORK_PER_FORMULA: usize = 32;

struct Candidate {
    formula: Id,
    /// The interchangeable atoms in it.
    holds: Vec<Id>,
    /// The atoms of its guard, each with the literal that equates it with the formula.
    values: Vec<(Id, Lit)>,
    uses: u32,
}

pub struct Choice {
    pub preference: Preference,
    /// That the formula equals the preferred atom.
    pub equality: Lit,
    /// The atoms that give way to it, with their equalities.
    pub others: Vec<(Id, Lit)>,
}

pub struct Chooser {
    /// The best last, apart from the atoms that they lose.
    candidates: Vec<Candidate>,
    /// For each formula: its set, if it is an atom that is left in one.
    set_of: Vec<Option<u8>>,
    work_left: usize,
}

impl Chooser {
    pub fn new(problem: &Problem, sets: &[Vec<Id>], guards: Vec<Guard>, log: &Log) -> Self {
        let dag: &Dag = &problem.dag;
        let mut set_of: Vec<Option<u8>> = vec![None; dag.len()];
        for (set, atoms) in sets.iter().enumerate() {
            for atom in atoms {
                set_of[atom.index()] = Some(set as u8);
            }
        }
        let equalities: HashMap<Proposition, Lit> = (log.meanings.keys())
            .filter(|&var| matches!(log.meanings[var], Proposition::Equal(..)))
            .map(|var| (log.meanings[var], var.positive()))
            .collect();
        let uses: Vec<u32> = uses(problem);
        let candidate = |Guard { formula, atoms }: Guard| {
            let mut holds: Vec<Id> = small_subformulas(dag, formula)?;
            holds.retain(|part: &Id| set_of[part.index()].is_some());
            let value =
                |atom: Id| Some((atom, *equalities.get(&Proposition::equal(formula, atom))?));
            Some(Candidate {
                formula,
                holds,
                values: atoms.into_iter().filter_map(value).collect(),
                uses: uses[formula.index()],
            })
        };
        let mut candidates: Vec<Candidate> = guards.into_iter().filter_map(candidate).collect();
        candidates.sort_by_key(|candidate: &Candidate| {
            let earliest: Option<Id> = candidate.holds.iter().min().copied();
            (
                Reverse(earliest),
                candidate.uses,
                Reverse(candidate.formula),
            )
        });
        Self {
            candidates,
            set_of,
            work_left: FREE_WORK + WORK_PER_FORMULA * dag.len(),
        }
    }

    pub fn choose(&mut self, log: &Log, stop: &Stop) -> Result<Option<Choice>, Reason> {
        while let Some(best) = self.best() {
            stop.spend(self.candidates.len())?;
            let candidate: Candidate = self.candidates.remove(best);
            let Some(choice) = self.choice(&candidate, log) else {
                continue;
            };
            for atom in candidate.holds.iter().chain([&choice.preference.atom]) {
                self.set_of[atom.index()] = None;
            }
            return Ok(Some(choice));
        }
        Ok(None)
    }

    fn best(&mut self) -> Option<usize> {
        let mut best: Option<(usize, usize)> = None;
        for (place, candidate) in self.candidates.iter().enumerate().rev() {
            self.work_left = self.work_left.checked_sub(1 + candidate.holds.len())?;
            let is_left = |atom: &&Id| self.set_of[atom.index()].is_some();
            let loss: usize = candidate.holds.iter().filter(is_left).count();
            if loss == 0 {
                return Some(place);
            }
            if best.is_none_or(|(least, _): (usize, usize)| loss < least) {
                best = Some((loss, place));
            }
        }
        best.map(|(_, place): (usize, usize)| place)
    }

    /// `None` if the formula's value is known, or if no two atoms of a set are open to it.
    fn choice(&self, candidate: &Candidate, log: &Log) -> Option<Choice> {
        let mut open: Vec<(u8, Id, Lit)> = Vec::new();
        for &(atom, equality) in &candidate.values {
            if log.is_true(equality) {
                return None;
            }
            if let Some(set) = self.set_of[atom.index()]
                && !log.is_true(!equality)
                && !candidate.holds.contains(&atom)
            {
                open.push((set, atom, equality));
            }
        }
        open.sort_unstable();
        let by_set = open.chunk_by(|a: &(u8, Id, Lit), b: &(u8, Id, Lit)| a.0 == b.0);
        let (&(_, atom, equality), others) = by_set.max_by_key(|set| set.len())?.split_first()?;
        let formula: Id = candidate.formula;
        (!others.is_empty()).then(|| Choice {
            preference: Preference { formula, atom },
            equality,
            others: others.iter().map(|&(_, atom, it)| (atom, it)).collect(),
        })
    }
}

/// For each formula, of how many of the problem's subformulas it is an argument.
fn uses(problem: &Problem) -> Vec<u32> {
    let mut uses: Vec<u32> = vec![0; problem.dag.len()];
    for formula in problem.subformulas() {
        if let Node::Compound(_, left, right) = problem.dag.node(formula) {
            uses[left.index()] += 1;
            uses[right.index()] += 1;
        }
    }
    uses
}

fn small_subformulas(dag: &Dag, formula: Id) -> Option<Vec<Id>> {
    let mut parts: Vec<Id> = vec![formula];
    let mut visited: usize = 0;
    while let Some(&part) = parts.get(visited) {
        visited += 1;
        if let Node::Compound(_, left, right) = dag.node(part) {
            for argument in [left, right] {
                if !parts.contains(&argument) {
                    parts.push(argument);
                }
            }
        }
        if parts.len() > LARGEST_FORMULA {
            return None;
        }
    }
    Some(parts)
}
