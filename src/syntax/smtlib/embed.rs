//! The embedding of QF_UF in SCI, which is trusted; `docs/formats.md` gives the argument.
//!
//! Every individual is a true sentence. Implication is a free operation on true sentences, so
//! `f(a, b)` is `(f → a) → b`. The atoms invented here contain a bar, as no symbol can.

use hashbrown::HashMap;

use crate::formula::{Assumptions, Connective, Dag, Form, Id, Premise};

pub struct Embedding<'a> {
    pub dag: &'a mut Dag,
    pub assumptions: Assumptions,
    /// The embedding's own premises that are in force, each with its place among the assumptions.
    axioms: Vec<(Id, usize)>,
    is_axiom: Vec<bool>,
    choices: HashMap<(Id, Id, Id), Id>,
}

impl<'a> Embedding<'a> {
    pub fn new(dag: &'a mut Dag) -> Self {
        Self {
            dag,
            assumptions: Assumptions::default(),
            axioms: Vec::new(),
            is_axiom: Vec::new(),
            choices: HashMap::new(),
        }
    }

    /// Assumes `formula` unless that is done already.
    #[inline]
    pub fn axiom(&mut self, formula: Id) -> Id {
        if formula.index() >= self.is_axiom.len() {
            self.is_axiom.resize(2 * self.dag.len(), false);
        }
        if !std::mem::replace(&mut self.is_axiom[formula.index()], true) {
            self.axioms.push((formula, self.assumptions.len()));
            self.assumptions.push(Premise::from(formula));
        }
        formula
    }

    /// Keeps the first `len` assumptions.
    pub fn retract(&mut self, len: usize) {
        self.assumptions.truncate(len);
        while let Some((formula, _)) = self.axioms.pop_if(|&mut (_, place)| place >= len) {
            self.is_axiom[formula.index()] = false;
        }
    }

    fn individual(&mut self, name: &str) -> Id {
        let atom = self.dag.atom(name);
        self.axiom(atom)
    }

    pub fn truth(&mut self) -> Id {
        self.individual("|true|")
    }

    pub fn connect(&mut self, connective: Connective, left: Id, right: Id) -> Id {
        let formula = self.dag.apply(connective, left, right);
        self.dag.notation.set_form(formula, Form::of(connective));
        formula
    }

    /// An individual that is `then` where `condition` holds, and `otherwise` elsewhere.
    pub fn choice(&mut self, condition: Id, then: Id, otherwise: Id) -> Id {
        let number = self.choices.len() + 1;
        let chosen = *self
            .choices
            .entry((condition, then, otherwise))
            .or_insert_with(|| self.dag.atom(&format!("|ite{number}|")));
        self.axiom(chosen);
        for (connective, value) in [(Connective::Implies, then), (Connective::Or, otherwise)] {
            let identity = self.dag.ident(chosen, value);
            let case = self.connect(connective, condition, identity);
            self.axiom(case);
        }
        chosen
    }

    /// A truth value as an argument: one of two distinct individuals.
    pub fn as_individual(&mut self, formula: Id) -> Id {
        let (yes, no) = (self.truth(), self.individual("|other|"));
        let same = self.dag.ident(yes, no);
        let distinct = self.dag.not(same);
        self.axiom(distinct);
        self.choice(formula, yes, no)
    }

    /// A predicate holds where its value is identical to the individual for truth.
    pub fn as_formula(&mut self, value: Id) -> Id {
        let yes = self.truth();
        self.dag.ident(value, yes)
    }
}
