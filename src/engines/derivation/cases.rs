//! Decides whether signed formulas can hold together, by truth tables alone, and says why not.
//!
//! It draws what follows at each connective, and supposes a sign only when nothing does. So its
//! refutations read as a person's, and an open branch has only the atoms and identities that matter.

use hashbrown::HashMap;

use super::{Finder, too_large};
use crate::problem::{Connective, Id, Sign, SpelledDag};
use crate::stop::Reason;

/// A set of suppositions is one word.
const MOST_SUPPOSITIONS: usize = u128::BITS as usize;

/// Two deductions of opposite signs for one formula.
pub type Clash = [usize; 2];

#[derive(Clone, Copy)]
pub enum Why {
    Root(usize),
    Constant,
    Supposed,
    /// By the truth table of a compound with these arguments.
    Table([Id; 2], [Option<usize>; 2]),
    /// That supposition led to a clash.
    Refuted(usize, Clash),
}

#[derive(Clone, Copy)]
pub struct Deduction {
    pub formula: Id,
    pub sign: Sign,
    pub why: Why,
    vertex: usize,
    /// A bit for each supposition that it rests on.
    rests_on: u128,
}

pub enum Outcome {
    /// The atoms and identities whose signs settle the roots, in ascending order.
    Open(Vec<(Id, Sign)>),
    /// The deductions that the clash needs, each after its grounds.
    Closed(Vec<(usize, Deduction)>, Clash),
}

/// A vertex, and the sign that it has when a formula is true: negations have none of their own.
type Edge = (usize, Sign);

struct Vertex {
    formula: Id,
    table: Option<(Connective, [Edge; 2])>,
    parents: Vec<usize>,
    /// The deduction of its sign.
    known: Option<usize>,
}

#[derive(Default)]
struct Search {
    vertices: Vec<Vertex>,
    edges: HashMap<Id, Edge>,
    deductions: Vec<Deduction>,
    /// The deductions in force. Those before `drawn` have been followed up.
    trail: Vec<usize>,
    drawn: usize,
    /// The place of each supposition in the trail.
    suppositions: Vec<usize>,
}

impl Finder<'_> {
    /// An open branch gives a sign to each of `wanted` too.
    pub(super) fn cases(&mut self, roots: &[(Id, Sign)], wanted: &[Id]) -> Result<Outcome, Reason> {
        let mut search = Search::default();
        let formulas = roots.iter().map(|&(formula, _)| formula);
        search.read(
            &self.formulas,
            formulas.chain(wanted.iter().copied()).collect(),
        );
        self.spend(8 * search.edges.len())?;
        let mut state: Result<(), Clash> = search.start(&self.formulas, roots);
        loop {
            let before: usize = search.deductions.len();
            state = match state.and_then(|()| search.draw()) {
                Err(clash) if search.suppositions_of(clash) == 0 => {
                    self.spend(4 * search.deductions.len())?;
                    return Ok(Outcome::Closed(search.needed(clash), clash));
                }
                Err(clash) => search.give_up_supposition(clash),
                Ok(()) if search.suppositions.len() == MOST_SUPPOSITIONS => {
                    return Err(too_large(format!("{MOST_SUPPOSITIONS} nested cases")));
                }
                Ok(()) => match search.next_case(wanted) {
                    Some(case) => search.suppose(case),
                    None => return Ok(Outcome::Open(search.leaves())),
                },
            };
            self.spend(16 * (search.deductions.len() - before) + search.trail.len() / 4)?;
        }
    }

    /// The places of some of `given` from which `goal` follows, if it does.
    pub(super) fn entails(&mut self, given: &[Id], goal: Id) -> Result<Option<Vec<usize>>, Reason> {
        let Outcome::Closed(needed, _) = self.cases(&sequent(given, goal), &[])? else {
            return Ok(None);
        };
        let root = |(_, deduction): (usize, Deduction)| match deduction.why {
            Why::Root(place) if place < given.len() => Some(place),
            _ => None,
        };
        Ok(Some(needed.into_iter().filter_map(root).collect()))
    }

    /// The same, with none that can be left out. It does without the later ones if it can.
    pub(super) fn core(&mut self, given: &[Id], goal: Id) -> Result<Option<Vec<usize>>, Reason> {
        /// Among more, it is enough that each is used.
        const FEW: usize = 40;
        let Some(mut used) = self.entails(given, goal)? else {
            return Ok(None);
        };
        if used.len() > FEW {
            return Ok(Some(used));
        }
        // The ones that are known to be needed are those from `doubted` on.
        let mut doubted: usize = given.len();
        while let Some(&next) = used.iter().rfind(|&&place| place < doubted) {
            doubted = next;
            let later = used.iter().copied().filter(|&place| place > doubted);
            let others: Vec<usize> = (0..doubted).chain(later).collect();
            let formulas: Vec<Id> = others.iter().map(|&place| given[place]).collect();
            if let Some(fewer) = self.entails(&formulas, goal)? {
                used = fewer.into_iter().map(|place| others[place]).collect();
            }
        }
        Ok(Some(used))
    }
}

/// The goal comes last, so that all that follows without its denial is drawn first.
pub fn sequent(given: &[Id], goal: Id) -> Vec<(Id, Sign)> {
    let premises = given.iter().map(|&formula| (formula, true));
    premises.chain([(goal, false)]).collect()
}

impl Search {
    fn read(&mut self, formulas: &SpelledDag, mut pending: Vec<Id>) {
        while let Some(formula) = pending.pop() {
            if self.edges.contains_key(&formula) {
                continue;
            }
            let written = formulas.written(formula);
            let mut table: Option<(Connective, [Edge; 2])> = None;
            if let Some((main, left, right)) = written.filter(|it| it.0 != Connective::Ident) {
                let (Some(&a), Some(&b)) = (self.edges.get(&left), self.edges.get(&right)) else {
                    pending.extend([formula, right, left]);
                    continue;
                };
                if main == Connective::Not {
                    self.edges.insert(formula, (a.0, !a.1));
                    continue;
                }
                table = Some((main, [a, b]));
            }
            let vertex: usize = self.vertices.len();
            for (argument, _) in table.into_iter().flat_map(|(_, edges)| edges) {
                self.vertices[argument].parents.push(vertex);
            }
            self.vertices.push(Vertex {
                formula,
                table,
                parents: Vec::new(),
                known: None,
            });
            self.edges.insert(formula, (vertex, true));
        }
    }

    fn start(&mut self, formulas: &SpelledDag, roots: &[(Id, Sign)]) -> Result<(), Clash> {
        for sign in [false, true] {
            if let Some(&edge) = formulas
                .find_constant(sign)
                .and_then(|it| self.edges.get(&it))
            {
                self.deduce(edge, sign, Why::Constant, 0)?;
            }
        }
        for (place, &(formula, sign)) in roots.iter().enumerate() {
            self.deduce(self.edges[&formula], sign, Why::Root(place), 0)?;
            self.draw()?;
        }
        Ok(())
    }

    fn sign(&self, (vertex, polarity): Edge) -> Option<Sign> {
        Some(self.deductions[self.vertices[vertex].known?].sign == polarity)
    }

    fn deduce(&mut self, edge: Edge, sign: Sign, why: Why, rests_on: u128) -> Result<(), Clash> {
        if self.sign(edge) == Some(sign) {
            return Ok(());
        }
        let (vertex, number) = (edge.0, self.deductions.len());
        self.deductions.push(Deduction {
            formula: self.vertices[vertex].formula,
            sign: sign == edge.1,
            why,
            vertex,
            rests_on,
        });
        if let Some(opposite) = self.vertices[vertex].known {
            return Err([opposite, number]);
        }
        self.vertices[vertex].known = Some(number);
        self.trail.push(number);
        Ok(())
    }

    fn draw(&mut self) -> Result<(), Clash> {
        while let Some(&next) = self.trail.get(self.drawn) {
            self.drawn += 1;
            let vertex: usize = self.deductions[next].vertex;
            self.draw_at(vertex)?;
            for place in 0..self.vertices[vertex].parents.len() {
                self.draw_at(self.vertices[vertex].parents[place])?;
            }
        }
        Ok(())
    }

    /// Gives a compound or an argument the sign that one of the others forces, or else both.
    fn draw_at(&mut self, compound: usize) -> Result<(), Clash> {
        const CHOICES: [(usize, [usize; 2]); 9] = [
            (0, [2, 2]),
            (1, [2, 2]),
            (2, [0, 0]),
            (2, [1, 1]),
            (0, [1, 1]),
            (1, [0, 0]),
            (0, [1, 2]),
            (1, [0, 2]),
            (2, [0, 1]),
        ];
        let Some((main, [left, right])) = self.vertices[compound].table else {
            return Ok(());
        };
        let edges: [Edge; 3] = [left, right, (compound, true)];
        let rows = [(false, false), (false, true), (true, false), (true, true)];
        let rows: [[Sign; 3]; 4] = rows.map(|(a, b)| [a, b, main.sign(a, b, false)]);
        for (target, sources) in CHOICES {
            let [Some(first), Some(second)] = sources.map(|place| self.sign(edges[place])) else {
                continue;
            };
            let fits = |row: &&[Sign; 3]| sources.map(|place| row[place]) == [first, second];
            let mut signs = rows.iter().filter(fits).map(|row| row[target]);
            let Some(sign) = signs.next().filter(|&sign| signs.all(|it| it == sign)) else {
                continue;
            };
            let grounds = sources.map(|place| self.vertices[edges[place].0].known);
            let rests_on = grounds
                .iter()
                .flatten()
                .map(|&it| self.deductions[it].rests_on);
            let rests_on: u128 = rests_on.fold(0, |all, some| all | some);
            let arguments: [Id; 2] = [left, right].map(|edge| self.vertices[edge.0].formula);
            self.deduce(
                edges[target],
                sign,
                Why::Table(arguments, grounds),
                rests_on,
            )?;
        }
        Ok(())
    }

    /// An argument of the latest compound that its arguments do not settle yet.
    fn next_case(&self, wanted: &[Id]) -> Option<Edge> {
        let unsettled = |&deduction: &usize| {
            let (main, [left, right]) = self.vertices[self.deductions[deduction].vertex].table?;
            let is_open: bool = main
                .settled_sign(self.sign(left), self.sign(right))
                .is_none();
            let mut unsigned = [left, right]
                .into_iter()
                .filter(|&it| self.sign(it).is_none());
            unsigned.next().filter(|_| is_open)
        };
        let mut wanted = wanted.iter().map(|formula| self.edges[formula]);
        let latest: Option<Edge> = self.trail.iter().rev().find_map(unsettled);
        latest.or_else(|| wanted.find(|&edge| self.sign(edge).is_none()))
    }

    fn suppose(&mut self, edge: Edge) -> Result<(), Clash> {
        let bit: u128 = 1 << self.suppositions.len();
        self.suppositions.push(self.trail.len());
        self.deduce(edge, true, Why::Supposed, bit)
    }

    fn suppositions_of(&self, [one, other]: Clash) -> u128 {
        self.deductions[one].rests_on | self.deductions[other].rests_on
    }

    /// Denies the latest supposition that a clash rests on.
    fn give_up_supposition(&mut self, clash: Clash) -> Result<(), Clash> {
        let all: u128 = self.suppositions_of(clash);
        let latest: usize = all.ilog2() as usize;
        let start: usize = self.suppositions[latest];
        let supposed: usize = self.trail[start];
        for deduction in self.trail.drain(start..) {
            self.vertices[self.deductions[deduction].vertex].known = None;
        }
        self.suppositions.truncate(latest);
        self.drawn = start;
        let Deduction { vertex, sign, .. } = self.deductions[supposed];
        let why = Why::Refuted(supposed, clash);
        self.deduce((vertex, true), !sign, why, all & !(1 << latest))
    }

    fn leaves(&self) -> Vec<(Id, Sign)> {
        let leaves = self.vertices.iter().filter(|it| it.table.is_none());
        let signed = |leaf: &Vertex| Some((leaf.formula, self.deductions[leaf.known?].sign));
        let mut signed: Vec<(Id, Sign)> = leaves.filter_map(signed).collect();
        signed.sort_unstable();
        signed
    }

    fn needed(&self, clash: Clash) -> Vec<(usize, Deduction)> {
        let mut is_needed: Vec<bool> = vec![false; self.deductions.len()];
        let mut pending: Vec<usize> = clash.into();
        while let Some(next) = pending.pop() {
            let was_needed: bool = std::mem::replace(&mut is_needed[next], true);
            match self.deductions[next].why {
                _ if was_needed => {}
                Why::Table(_, grounds) => pending.extend(grounds.into_iter().flatten()),
                Why::Refuted(supposed, [one, other]) => pending.extend([supposed, one, other]),
                Why::Root(_) | Why::Constant | Why::Supposed => {}
            }
        }
        let all = self.deductions.iter().copied().enumerate();
        all.filter(|&(number, _)| is_needed[number]).collect()
    }
}
