//! "The problem has a model with `k` points", as a classical problem.
//!
//! Each subformula gets a copy for each point. The copies have no `≡`, so that SCI decides them as
//! classical logic does, and a refutation is checked like any other.

use std::ops::Range;
use std::sync::Arc;

use hashbrown::HashSet;
use itertools::{Itertools, iproduct};

use crate::decide::Model;
use crate::evidence::{IdentityRow, Point, Points};
use crate::limits;
use crate::problem::{
    BooleanLogic, Connective, Connectives, Dag, Id, Node, Premise, Premises, Problem, Question,
    Scope,
};
use crate::stop::{Reason, Stop};

pub struct Unfolding<'a> {
    original: &'a Problem,
    logic: BooleanLogic,
    count: usize,
    dag: Dag,
    /// For each subformula, what says that it holds at each point. One that stands below no
    /// identity matters at point 0 alone, and has that copy only.
    copies: Vec<Vec<Id>>,
    /// The identities below an identity, each with its sides.
    nested: Vec<[Id; 3]>,
    /// For WT: what says that one point reaches another.
    reaches: Vec<Vec<Id>>,
    axioms: Vec<Id>,
    stop: &'a Stop,
}

impl<'a> Unfolding<'a> {
    /// In WF, `count` must be 1.
    pub fn new(
        original: &'a Problem,
        logic: BooleanLogic,
        count: usize,
        stop: &'a Stop,
    ) -> Result<Self, Reason> {
        let source: &Dag = &original.dag;
        let mut widths: Vec<usize> = vec![1; source.len()];
        let mut nested: Vec<[Id; 3]> = Vec::new();
        for formula in source.denoting(original.root_formulas()) {
            widths[formula.index()] = count;
            let sides: Option<(Id, Id)> = source.arguments(formula, Connective::Ident);
            nested.extend(sides.map(|(left, right)| [formula, left, right]));
        }
        let mut this: Self = Self {
            original,
            logic,
            count,
            dag: Dag::new(Connectives::Primitive),
            copies: vec![Vec::new(); source.len()],
            nested,
            reaches: Vec::new(),
            axioms: Vec::new(),
            stop,
        };
        if logic.scope == Scope::Reached {
            this.add_reaching()?;
        }
        for formula in original.subformulas() {
            for point in 0..widths[formula.index()] {
                this.afford()?;
                let copy: Id = this.copy(formula, point);
                this.copies[formula.index()].push(copy);
            }
        }
        if logic.identity_is_free {
            this.make_identity_a_function()?;
        }
        this.sort_points()?;
        Ok(this)
    }

    /// The classical problem, which is satisfiable exactly if there is such a model.
    pub fn problem(&self) -> Problem {
        let mut dag: Dag = self.dag.clone();
        let roots = self.original.roots().map(|(formula, sign)| {
            let copy: Id = self.copies[formula.index()][0];
            if sign { copy } else { dag.not(copy) }
        });
        let premises = roots.chain(self.axioms.iter().copied());
        let premises: Premises = premises.map(Premise::from).collect();
        Problem::new(
            self.original.name.clone(),
            Question::Satisfiability,
            Arc::new(dag),
            premises,
            Vec::new(),
        )
    }

    /// The model by points that a model of [`Unfolding::problem`] describes.
    pub fn points(&self, model: Model<'_>) -> Points {
        let holds = |copy: Id| model.has(copy) && model.is_designated(model.element(copy) as usize);
        let set = |formula: Id| -> Vec<Point> {
            let copies = self.copies[formula.index()].iter();
            let members = copies.positions(|&copy| holds(copy));
            members.map(|point| point as Point).collect()
        };
        let mut points: Points = Points {
            count: self.count as u32,
            valuation: self.atoms().map(|atom| (atom, set(atom))).collect(),
            ..Points::default()
        };
        if self.logic.identity_is_free {
            points.identities = self.rows(set);
        }
        if self.logic.scope == Scope::Reached {
            points.edges = self.edges(holds);
        }
        points
    }

    /// The rows of `≡` that matter, and are not those that a model has anyway.
    fn rows(&self, set: impl Fn(Id) -> Vec<Point>) -> Vec<IdentityRow> {
        let is_default = |[value, left, right]: &[Vec<Point>; 3]| {
            value.len() == if left == right { self.count } else { 0 }
        };
        let rows = self.nested.iter().map(|formulas| formulas.map(&set));
        rows.filter(|row| !is_default(row))
            .unique()
            .map(|[value, left, right]| IdentityRow { left, right, value })
            .collect()
    }

    /// Reaching, without the edges that two others make up for.
    fn edges(&self, holds: impl Fn(Id) -> bool) -> Vec<(Point, Point)> {
        let points: Range<Point> = 0..self.count as Point;
        let is_edge = |&(from, to): &(Point, Point)| {
            from != to && (from == 0 || holds(self.reaches[from as usize][to as usize]))
        };
        let pairs = iproduct!(points.clone(), points.clone());
        let mut edges: Vec<(Point, Point)> = pairs.filter(is_edge).collect();
        let mut kept: HashSet<(Point, Point)> = edges.iter().copied().collect();
        for &(from, to) in &edges {
            let is_detour = |via: Point| kept.contains(&(from, via)) && kept.contains(&(via, to));
            if points.clone().any(is_detour) {
                kept.remove(&(from, to));
            }
        }
        edges.retain(|edge| kept.contains(edge));
        edges
    }

    fn atoms(&self) -> impl Iterator<Item = Id> + '_ {
        let source: &Dag = &self.original.dag;
        let is_atom = |id: &Id| source.atom_name(*id).is_some();
        let is_used = |id: &Id| !self.copies[id.index()].is_empty();
        source.ids().filter(is_atom).filter(is_used)
    }

    fn afford(&self) -> Result<(), Reason> {
        if self.dag.len() > limits::UNFOLDED_FORMULAS {
            return Err(Reason::Limit(format!(
                "the problem is too large for a search over {} points",
                self.count
            )));
        }
        self.stop.spend(self.count)
    }

    fn fresh_atom(&mut self) -> Id {
        self.dag.atom(&self.dag.len().to_string())
    }

    fn copy(&mut self, formula: Id, point: usize) -> Id {
        match self.original.dag.node(formula) {
            Node::Atom(_) => self.fresh_atom(),
            Node::Constant(sign) => self.dag.constant(sign),
            Node::Compound(Connective::Ident, left, right) => match self.logic.scope {
                _ if point == 0 => self.same_set(left, right),
                _ if self.logic.identity_is_free => self.fresh_atom(),
                Scope::Reached => self.agree_from(point, left, right),
                Scope::AllPoints | Scope::OnlyPoint => self.copies[formula.index()][0],
            },
            Node::Compound(connective, left, right) => {
                let [left, right]: [Id; 2] =
                    [left, right].map(|side| self.copies[side.index()][point]);
                self.dag.compound(connective, left, right)
            }
        }
    }

    fn agree_at(&mut self, point: usize, left: Id, right: Id) -> Id {
        let [left, right]: [Id; 2] = [left, right].map(|side| self.copies[side.index()][point]);
        self.dag.compound(Connective::Iff, left, right)
    }

    fn same_set(&mut self, left: Id, right: Id) -> Id {
        let mut all: Id = self.agree_at(0, left, right);
        for point in 1..self.count {
            let here: Id = self.agree_at(point, left, right);
            all = self.dag.compound(Connective::And, all, here);
        }
        all
    }

    /// That two formulas agree at all the points that `from` reaches.
    fn agree_from(&mut self, from: usize, left: Id, right: Id) -> Id {
        let mut all: Id = self.agree_at(from, left, right);
        for to in (0..self.count).filter(|&to| to != from) {
            let there: Id = self.agree_at(to, left, right);
            let if_reached: Id = self.dag.implies(self.reaches[from][to], there);
            all = self.dag.compound(Connective::And, all, if_reached);
        }
        all
    }

    fn add_reaching(&mut self) -> Result<(), Reason> {
        let truth: Id = self.dag.constant(true);
        let points: Range<usize> = 0..self.count;
        for from in points.clone() {
            self.afford()?;
            let row = points.clone().map(|to| {
                if from == 0 || from == to {
                    truth
                } else {
                    self.fresh_atom()
                }
            });
            let row: Vec<Id> = row.collect();
            self.reaches.push(row);
        }
        // With no nested identity, nothing depends on what the other points reach.
        if self.nested.is_empty() {
            return Ok(());
        }
        for (from, via, to) in iproduct!(1..self.count, points.clone(), points) {
            if [from, via, to].iter().all_unique() {
                self.afford()?;
                let reaches: &[Vec<Id>] = &self.reaches;
                let onward: Id = self.dag.implies(reaches[via][to], reaches[from][to]);
                let transitive: Id = self.dag.implies(reaches[from][via], onward);
                self.axioms.push(transitive);
            }
        }
        Ok(())
    }

    /// In WB, two identities between the same sets are the same set.
    fn make_identity_a_function(&mut self) -> Result<(), Reason> {
        for later in 0..self.nested.len() {
            for earlier in 0..later {
                self.afford()?;
                let (first, second): ([Id; 3], [Id; 3]) =
                    (self.nested[earlier], self.nested[later]);
                let [values, lefts, rights]: [Id; 3] =
                    [0, 1, 2].map(|part| self.same_set(first[part], second[part]));
                let arguments: Id = self.dag.compound(Connective::And, lefts, rights);
                let functional: Id = self.dag.implies(arguments, values);
                self.axioms.push(functional);
            }
        }
        Ok(())
    }

    /// The points after 0 are interchangeable, so they are taken in the lexical order of their
    /// atoms. Otherwise a refutation would have to try every order.
    fn sort_points(&mut self) -> Result<(), Reason> {
        let is_everywhere = |atom: &Id| self.copies[atom.index()].len() == self.count;
        let atoms: Vec<Id> = self.atoms().filter(is_everywhere).collect();
        for (first, second) in (1..self.count).tuple_windows() {
            let mut in_order: Id = self.dag.constant(true);
            for atom in atoms.iter().rev() {
                self.afford()?;
                let [ours, theirs]: [Id; 2] =
                    [first, second].map(|point| self.copies[atom.index()][point]);
                let is_no_greater: Id = self.dag.implies(ours, theirs);
                let is_no_less: Id = self.dag.implies(theirs, ours);
                let rest: Id = self.dag.implies(is_no_less, in_order);
                in_order = self.dag.compound(Connective::And, is_no_greater, rest);
            }
            self.axioms.push(in_order);
        }
        Ok(())
    }
}
