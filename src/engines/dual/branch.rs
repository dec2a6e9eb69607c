//! The current branch, closed under the rules that do not split it.
//!
//! An entry is held as the sign that a countermodel would give: `¬a` is `a` with `+`, and `a` is
//! `a` with `−`. So `a` with `+` and `¬a` with `−` are two names of one entry.

use super::classes::{self, Classes, News};
use super::formulas::Formulas;
use crate::evidence::{Case, cases, signed_arguments};
use crate::problem::{Connective, Id, Node, Sign};
use crate::stop::{Reason, Stop};

/// Why an entry is on the branch.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Cause {
    /// The problem's root with this number.
    Root(u32),
    /// The entry at this place was decomposed, with no split.
    Decomposed(usize),
    /// A case of the split at this depth, counted from 1.
    Case(usize),
    /// It is an identity whose sides are in one class.
    Classes,
}

#[derive(Clone, Copy)]
pub struct Fact {
    pub formula: Id,
    pub sign: Sign,
    pub cause: Cause,
}

/// A rule with two cases.
#[derive(Clone, Copy)]
pub enum Split {
    Compound(Id, Sign),
    /// On the identity of two members of one class. They may be the same.
    Equal(Id, Id),
}

/// Splits that may be needed. Those before `head` are known to add nothing.
#[derive(Default)]
pub struct Agenda {
    pub splits: Vec<Split>,
    pub head: usize,
}

/// A state to go back to.
#[derive(Clone, Copy)]
pub struct Mark {
    facts: usize,
    valued: usize,
    classes: classes::Mark,
    agendas: [(usize, usize); 2],
    signed: usize,
}

pub struct Branch<'a> {
    pub formulas: &'a Formulas<'a>,
    pub facts: Vec<Fact>,
    /// For each formula and sign, the place of that entry.
    places: Vec<[Option<u32>; 2]>,
    propagated: usize,
    /// The sign that each formula must get, by its truth table and the signs below it.
    values: Vec<Option<Sign>>,
    /// The formulas that have a value, in order.
    valued: Vec<Id>,
    pub classes: Classes<'a>,
    /// Splits with a case that evidently closes, and all splits of compounds.
    pub urgent: Agenda,
    pub waiting: Agenda,
    /// How many of the first subformulas are known to have a sign.
    pub signed: usize,
    /// A formula that has both signs, or a constant that has the wrong one.
    pub closure: Option<Id>,
    /// Rules applied so far, on all branches.
    pub work: usize,
}

impl<'a> Branch<'a> {
    pub fn new(formulas: &'a Formulas<'a>) -> Self {
        let mut branch: Self = Self {
            formulas,
            facts: Vec::new(),
            places: vec![[None; 2]; formulas.dag.len()],
            propagated: 0,
            values: formulas
                .dag
                .ids()
                .map(|id: Id| formulas.dag.constant_sign(id))
                .collect(),
            valued: Vec::new(),
            classes: Classes::new(formulas),
            urgent: Agenda::default(),
            waiting: Agenda::default(),
            signed: 0,
            closure: None,
            work: 0,
        };
        for &(root, formula, sign) in &formulas.roots {
            branch.add(formula, sign, Cause::Root(root));
        }
        branch
    }

    pub fn place(&self, formula: Id, sign: Sign) -> Option<usize> {
        self.places[formula.index()][usize::from(sign)].map(|place: u32| place as usize)
    }

    pub fn sign(&self, formula: Id) -> Option<Sign> {
        let has = |&sign: &Sign| self.place(formula, sign).is_some();
        [true, false].into_iter().find(has)
    }

    /// The sign that it has, or else the only one that it can get on an open branch.
    fn evident_sign(&self, formula: Id) -> Option<Sign> {
        self.sign(formula).or(self.values[formula.index()])
    }

    /// The one or two names of a fact.
    fn names(&self, fact: Fact) -> impl Iterator<Item = (Id, Sign)> + use<> {
        let negation: Option<Id> = self.formulas.negation(fact.formula).filter(|_| fact.sign);
        let alias: Option<(Id, Sign)> = negation.map(|negation: Id| (negation, false));
        [(fact.formula, fact.sign)].into_iter().chain(alias)
    }

    fn add(&mut self, formula: Id, sign: Sign, cause: Cause) {
        if self.place(formula, sign).is_some() {
            return;
        }
        let (formula, sign): (Id, Sign) = match self.formulas.dag.node(formula) {
            Node::Compound(Connective::Not, argument, _) if !sign => (argument, true),
            _ => (formula, sign),
        };
        let fact: Fact = Fact {
            formula,
            sign,
            cause,
        };
        for (name, sign) in self.names(fact) {
            self.places[name.index()][usize::from(sign)] = Some(self.facts.len() as u32);
            let is_wrong_constant: bool = self.formulas.dag.constant_sign(name) == Some(!sign);
            if is_wrong_constant || self.place(name, !sign).is_some() {
                self.closure.get_or_insert(name);
            }
        }
        self.facts.push(fact);
    }

    /// The rule's connective and sign, and the arguments that its cases speak of.
    pub fn rule(&self, split: Split) -> (Connective, Sign, Id, Id) {
        match split {
            Split::Equal(left, right) => (Connective::Ident, true, left, right),
            Split::Compound(formula, sign) => {
                let (connective, left, right): (Connective, Id, Id) = self.formulas.parts(formula);
                (connective, sign, left, right)
            }
        }
    }

    pub fn case(&self, split: Split, case: usize) -> impl Iterator<Item = (Id, Sign)> + use<> {
        let (connective, sign, left, right): (Connective, Sign, Id, Id) = self.rule(split);
        signed_arguments(cases(connective, sign)[case], left, right)
    }

    /// Whether each of the two cases evidently closes.
    pub fn closing_cases(&self, split: Split) -> [bool; 2] {
        let fails = |(formula, sign): (Id, Sign)| self.evident_sign(formula) == Some(!sign);
        [0, 1].map(|case: usize| self.case(split, case).any(fails))
    }

    pub fn adds_nothing(&self, split: Split) -> bool {
        let holds = |(formula, sign): (Id, Sign)| self.evident_sign(formula) == Some(sign);
        (0..2).any(|case: usize| self.case(split, case).all(holds))
    }

    pub fn enter(&mut self, split: Split, case: usize, depth: usize) {
        for (formula, sign) in self.case(split, case) {
            self.add(formula, sign, Cause::Case(depth));
        }
    }

    /// Applies the rules that do not split, until the branch closes or they add nothing.
    pub fn propagate(&mut self, stop: &Stop) -> Result<(), Reason> {
        while self.closure.is_none() {
            stop.poll()?;
            self.work += 1;
            if self.propagated < self.facts.len() {
                self.expand(self.propagated);
                self.propagated += 1;
                continue;
            }
            match self.classes.news.pop_front() {
                Some(News::Equal(left, right)) => self.classes.merge(left, right),
                Some(News::Holds(identity)) => self.add(identity, true, Cause::Classes),
                Some(News::Leads(leader, other)) => {
                    self.urgent.splits.push(Split::Equal(leader, other))
                }
                None => break,
            }
        }
        Ok(())
    }

    fn expand(&mut self, place: usize) {
        let fact: Fact = self.facts[place];
        for (name, sign) in self.names(fact) {
            self.classes.note_sign(name, sign);
        }
        self.look_up_from(fact.formula);
        let Node::Compound(connective, left, right) = self.formulas.dag.node(fact.formula) else {
            return;
        };
        let all: &[Case] = cases(connective, fact.sign);
        if let &[only] = all {
            for (formula, sign) in signed_arguments(only, left, right) {
                self.add(formula, sign, Cause::Decomposed(place));
            }
        } else if !all.is_empty() && fact.cause != Cause::Classes {
            self.waiting
                .splits
                .push(Split::Compound(fact.formula, fact.sign));
            self.review(fact.formula);
            if connective == Connective::Ident {
                self.classes.merge(left, right);
            }
        }
    }

    /// Gives values to the compounds above a formula that has a new sign, and reviews their splits.
    fn look_up_from(&mut self, formula: Id) {
        let formulas: &Formulas<'_> = self.formulas;
        let mut changed: Vec<Id> = vec![formula];
        while let Some(formula) = changed.pop() {
            for &user in formulas.users(formula) {
                self.review(user);
                if self.values[user.index()].is_some() {
                    continue;
                }
                let (connective, left, right): (Connective, Id, Id) = formulas.parts(user);
                let value: Option<Sign> = match (self.evident_sign(left), self.evident_sign(right))
                {
                    (Some(a), Some(b)) if connective == Connective::Ident && a != b => Some(false),
                    (left, right) => connective.settled_sign(left, right),
                };
                if value.is_some() {
                    self.values[user.index()] = value;
                    self.valued.push(user);
                    changed.push(user);
                }
            }
        }
    }

    /// Makes a compound's split urgent, if it has one and a case of it closes.
    fn review(&mut self, compound: Id) {
        let Some(sign) = self.sign(compound) else {
            return;
        };
        let split: Split = Split::Compound(compound, sign);
        let splits: bool = cases(self.formulas.parts(compound).0, sign).len() > 1;
        if splits && self.closing_cases(split).contains(&true) {
            self.urgent.splits.push(split);
        }
    }

    pub fn mark(&self) -> Mark {
        Mark {
            facts: self.facts.len(),
            valued: self.valued.len(),
            classes: self.classes.mark(),
            agendas: [&self.urgent, &self.waiting]
                .map(|agenda: &Agenda| (agenda.splits.len(), agenda.head)),
            signed: self.signed,
        }
    }

    /// Goes back to a state that was open and fully propagated.
    pub fn undo(&mut self, mark: Mark) {
        for fact in self.facts.split_off(mark.facts) {
            for (name, sign) in self.names(fact) {
                self.places[name.index()][usize::from(sign)] = None;
            }
        }
        self.propagated = mark.facts;
        for formula in self.valued.drain(mark.valued..) {
            self.values[formula.index()] = None;
        }
        self.classes.undo(mark.classes);
        for (agenda, (len, head)) in [&mut self.urgent, &mut self.waiting]
            .into_iter()
            .zip(mark.agendas)
        {
            agenda.splits.truncate(len);
            agenda.head = head;
        }
        self.signed = mark.signed;
        self.closure = None;
    }
}
