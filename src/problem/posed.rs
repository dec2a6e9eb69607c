//! A problem: is there a model that designates every premise and no goal?

use std::ops::Range;
use std::sync::Arc;

use hashbrown::HashMap;

use super::{
    BareProblem, Connectives, Dag, Id, Instance, Lemmas, Logic, Node, Notation, Occurrence,
    Question, Sign, Source, Spelling, Typed,
};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Premise {
    pub formula: Id,
    /// Its line in the source, or 0 if it has none.
    pub line: u32,
}

impl From<Id> for Premise {
    fn from(formula: Id) -> Self {
        Self { formula, line: 0 }
    }
}

#[derive(Clone, Debug)]
pub struct Axiom {
    pub formula: Id,
    pub name: Option<Arc<str>>,
    /// Its line in the source, or 0 if it has none.
    pub line: u32,
}

/// A list whose first part many problems can share.
#[derive(Clone, Debug, Default)]
pub struct Premises {
    shared: SharedPremises,
    shared_len: usize,
    own: Vec<Premise>,
}

/// Premises that are stored once for many problems.
#[derive(Clone, Debug, Default)]
pub struct SharedPremises {
    premises: Arc<[Premise]>,
    /// Their formulas alone, for the checker.
    formulas: Arc<[Id]>,
}

impl SharedPremises {
    pub fn new(premises: &[Premise]) -> Self {
        Self {
            premises: premises.into(),
            formulas: premises.iter().map(|premise| premise.formula).collect(),
        }
    }

    /// The first `count` of them, followed by `own`.
    pub fn followed_by(&self, count: usize, own: Vec<Premise>) -> Premises {
        Premises {
            shared: self.clone(),
            shared_len: count,
            own,
        }
    }
}

impl Premises {
    pub fn len(&self) -> usize {
        self.shared_len + self.own.len()
    }

    pub fn get(&self, index: usize) -> Option<Premise> {
        match index.checked_sub(self.shared_len) {
            None => Some(self.shared.premises[index]),
            Some(own) => self.own.get(own).copied(),
        }
    }

    pub fn push(&mut self, premise: Premise) {
        self.own.push(premise);
    }

    /// Takes back the last premise that was pushed.
    pub fn pop(&mut self) -> Option<Premise> {
        self.own.pop()
    }

    pub fn iter(&self) -> impl Iterator<Item = Premise> + '_ {
        self.shared.premises[..self.shared_len]
            .iter()
            .chain(&self.own)
            .copied()
    }

    /// How many premises both lists begin with. They must be over the same formulas.
    pub fn common_prefix(&self, other: &Self) -> usize {
        let known = if Arc::ptr_eq(&self.shared.premises, &other.shared.premises) {
            self.shared_len.min(other.shared_len)
        } else {
            0
        };
        let both = self.len().min(other.len());
        (known..both)
            .find(|&index| self.get(index) != other.get(index))
            .unwrap_or(both)
    }
}

impl FromIterator<Premise> for Premises {
    fn from_iter<I: IntoIterator<Item = Premise>>(premises: I) -> Self {
        Self {
            own: premises.into_iter().collect(),
            ..Self::default()
        }
    }
}

/// A question about SCI formulas. Cloning is cheap: the formulas are shared.
#[derive(Clone, Debug)]
pub struct Problem {
    pub(crate) name: String,
    pub(crate) question: Question,
    /// Whether its one goal is an axiom of a theory, and its verdict worded as a standing.
    pub(crate) tests_axiom: bool,
    pub(crate) logic: Logic,
    /// Whether its text names that logic, so that SCI is not merely the default.
    pub(crate) names_logic: bool,
    /// Whether its text names its language.
    pub(crate) names_language: bool,
    pub(crate) dag: Arc<Dag>,
    pub(crate) notation: Arc<Notation>,
    /// Whether `dag` also holds the formulas of other problems.
    pub(crate) shares_dag: bool,
    pub(crate) premises: Premises,
    pub(crate) goals: Vec<Id>,
    /// The schemas of its theory, as formulas of `dag`.
    pub(crate) axioms: Arc<[Axiom]>,
    /// They help to prove it, and are no part of the question.
    pub(crate) lemmas: Lemmas,
    /// How many of the last axioms are proved lemmas, while it is being decided.
    pub(crate) lemmas_as_axioms: usize,
    /// The further roots of a proof under axioms. They are no part of the question.
    pub(crate) instances: Vec<Instance>,
    /// Where this problem spells a formula unlike the rest of its file.
    pub(crate) spellings: HashMap<Id, Spelling>,
    /// Some roots as they were typed, by their number, if the file spells a formula in two ways.
    pub(crate) typed: Vec<(usize, Typed)>,
    /// What its file declares, if that is DIMACS or SMT-LIB.
    pub(crate) source: Option<Source>,
}

impl Problem {
    pub(crate) fn new(
        name: String,
        question: Question,
        dag: Arc<Dag>,
        premises: Premises,
        goals: Vec<Id>,
    ) -> Self {
        Self {
            name,
            question,
            tests_axiom: false,
            logic: Logic::Sci,
            names_logic: false,
            names_language: false,
            lemmas: Lemmas::default(),
            lemmas_as_axioms: 0,
            dag,
            notation: Arc::default(),
            shares_dag: false,
            premises,
            goals,
            axioms: Arc::default(),
            instances: Vec::new(),
            spellings: HashMap::new(),
            typed: Vec::new(),
            source: None,
        }
    }

    /// The same question about other roots. This is the one place that copies a problem, and it
    /// names every field, so that a new one cannot be dropped unnoticed. Spellings, lemmas and
    /// instances belong to the roots, and stay behind. The axioms and the notation keep their ids, so `dag`
    /// must extend this problem's, or be replaced by [`Problem::over`] with the axioms set anew.
    pub(crate) fn with_roots(&self, dag: Arc<Dag>, premises: Premises, goals: Vec<Id>) -> Self {
        let Self {
            name,
            question,
            tests_axiom,
            logic,
            names_logic,
            names_language,
            lemmas_as_axioms,
            lemmas: _,
            source,
            axioms,
            notation,
            instances: _,
            dag: _,
            shares_dag: _,
            premises: _,
            goals: _,
            spellings: _,
            typed: _,
        } = self;
        Self {
            tests_axiom: *tests_axiom && premises.len() == 0 && goals.len() == 1,
            logic: *logic,
            names_logic: *names_logic,
            names_language: *names_language,
            lemmas_as_axioms: *lemmas_as_axioms,
            source: source.clone(),
            axioms: Arc::clone(axioms),
            notation: Arc::clone(notation),
            ..Self::new(name.clone(), *question, dag, premises, goals)
        }
    }

    /// All that decides its answer, apart from the formulas of its roots and axioms.
    fn frame(&self) -> (Question, Logic, Connectives, [usize; 3]) {
        let Self {
            logic,
            question,
            dag,
            premises,
            goals,
            axioms,
            instances: _,
            name: _,
            notation: _,
            names_logic: _,
            names_language: _,
            lemmas: _,
            lemmas_as_axioms: _,
            tests_axiom: _,
            source: _,
            shares_dag: _,
            spellings: _,
            typed: _,
        } = self;
        (
            *question,
            *logic,
            dag.language(),
            [premises.len(), goals.len(), axioms.len()],
        )
    }

    /// What the checker is asked.
    pub(crate) fn bare(&self) -> BareProblem {
        let own_premises = self.premises.own.iter();
        BareProblem {
            question: self.question,
            logic: self.logic,
            dag: Arc::clone(&self.dag),
            shared: Arc::clone(&self.premises.shared.formulas),
            shared_len: self.premises.shared_len,
            premises: own_premises.map(|premise| premise.formula).collect(),
            goals: self.goals.clone(),
            axioms: self.axiom_formulas().collect(),
            instances: self.instances.clone(),
        }
    }

    /// The name it was given, or its place, such as `line 4`.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// Whether it asks for satisfiability or validity.
    pub fn question(&self) -> Question {
        self.question
    }

    /// The logic it is asked in.
    pub fn logic(&self) -> Logic {
        self.logic
    }

    /// The same problem, asked in another logic.
    #[must_use]
    pub fn in_logic(&self, logic: Logic) -> Self {
        Self {
            logic,
            ..self.clone()
        }
    }

    /// The language it is in.
    pub fn connectives(&self) -> Connectives {
        self.dag.language()
    }

    /// Gives the problems of one file their formulas, once all are read.
    pub(crate) fn share(problems: &mut [Self], dag: &Arc<Dag>, notation: &Arc<Notation>) {
        let shares_dag = problems.len() > 1;
        for problem in problems {
            problem.dag = Arc::clone(dag);
            problem.notation = Arc::clone(notation);
            problem.shares_dag = shares_dag;
        }
    }

    pub(crate) fn root_count(&self) -> usize {
        self.goal_roots().end + self.instances.len()
    }

    /// The numbers of the roots that are goals.
    pub(crate) fn goal_roots(&self) -> Range<usize> {
        self.premises.len()..self.premises.len() + self.goals.len()
    }

    /// What stands at the root of a tableau: the premises with `+`, the goals with `−`, and then
    /// the instances with `+`.
    pub(crate) fn root(&self, index: usize) -> Option<(Id, Sign)> {
        let goals = self.goal_roots();
        if index < goals.start {
            Some((self.premises.get(index)?.formula, true))
        } else if index < goals.end {
            Some((self.goals[index - goals.start], false))
        } else {
            Some((self.instances.get(index - goals.end)?.formula, true))
        }
    }

    pub(crate) fn roots(&self) -> impl Iterator<Item = (Id, Sign)> + '_ {
        let premises = self.premises.iter().map(|premise| (premise.formula, true));
        let goals = self.goals.iter().map(|&goal| (goal, false));
        let instances = self.instances.iter().map(|used| (used.formula, true));
        premises.chain(goals).chain(instances)
    }

    pub(crate) fn axiom_formulas(&self) -> impl Iterator<Item = Id> + '_ {
        self.axioms.iter().map(|axiom| axiom.formula)
    }

    /// The formulas that the question is made of: premises, goals and axioms.
    pub(crate) fn stated_formulas(&self) -> impl Iterator<Item = Id> + '_ {
        let roots = self.root_formulas().take(self.goal_roots().end);
        roots.chain(self.axiom_formulas())
    }

    pub(crate) fn root_formulas(&self) -> impl Iterator<Item = Id> + '_ {
        self.roots().map(|(formula, _)| formula)
    }

    pub(crate) fn subformulas(&self) -> Vec<Id> {
        self.dag.subformulas(self.root_formulas())
    }

    pub(crate) fn spelling(&self, id: Id) -> Spelling {
        self.spellings
            .get(&id)
            .copied()
            .unwrap_or_else(|| self.notation.spelling(id))
    }

    pub(crate) fn typed_root(&self, index: usize) -> Option<Occurrence<'_>> {
        self.typed
            .iter()
            .find(|(root, _)| *root == index)
            .map(|(_, typed)| typed.whole())
    }

    /// Whether both ask the same question about the same formulas, in the same order,
    /// logic and language, and under the same axioms. Names and notation do not count.
    pub fn is_same_as(&self, other: &Self) -> bool {
        if self.frame() != other.frame() {
            return false;
        }
        // Both sides are hash-consed, so a formula can have one counterpart only.
        let mut counterpart: HashMap<Id, Id> = HashMap::new();
        let mut pending: Vec<(Id, Id)> = self
            .stated_formulas()
            .zip(other.stated_formulas())
            .collect();
        while let Some((ours, theirs)) = pending.pop() {
            let agree = match (
                counterpart.insert(ours, theirs),
                self.dag.node(ours),
                other.dag.node(theirs),
            ) {
                (Some(known), ..) => known == theirs,
                (None, Node::Compound(main, a, b), Node::Compound(other_main, c, d)) => {
                    pending.extend([(a, c), (b, d)]);
                    main == other_main
                }
                (None, Node::Atom(_), Node::Atom(_)) => {
                    self.dag.atom_name(ours) == other.dag.atom_name(theirs)
                }
                (None, Node::Constant(sign), Node::Constant(other_sign)) => sign == other_sign,
                (None, ..) => false,
            };
            if !agree {
                return false;
            }
        }
        true
    }
}
