//! The embedding of QF_UF in SCI, which is trusted; `docs/formats.md` gives the argument.
//!
//! Every individual is a true sentence. Implication is a free operation on true sentences, so
//! `f(a, b)` is `(f → a) → b`. The atoms invented here contain a bar, as no symbol can.

use hashbrown::{HashMap, HashSet};

use crate::problem::{Assumptions, Connective, Id, Node, Premise, SpelledDag, TRUTH};

pub struct Embedding<'a> {
    pub dag: &'a mut SpelledDag,
    pub assumptions: Assumptions,
    /// The embedding's own premises that are in force, oldest first.
    axioms: Vec<Axiom>,
    /// For an atom, its axioms that were popped while its declaration stayed.
    dormant: HashMap<Id, Vec<Id>>,
    /// The formulas whose atoms are known to have all their axioms in force.
    awake: HashSet<Id>,
    is_axiom: Vec<bool>,
    choices: HashMap<(Id, Id, Id), Id>,
}

struct Axiom {
    formula: Id,
    /// The atom that it is about.
    subject: Id,
    /// Its place among the assumptions.
    place: usize,
}

impl<'a> Embedding<'a> {
    pub fn new(dag: &'a mut SpelledDag) -> Self {
        Self {
            dag,
            assumptions: Assumptions::default(),
            axioms: Vec::new(),
            dormant: HashMap::new(),
            awake: HashSet::new(),
            is_axiom: Vec::new(),
            choices: HashMap::new(),
        }
    }

    /// Assumes that an individual is true.
    #[inline]
    pub fn axiom(&mut self, atom: Id) -> Id {
        self.axiom_about(atom, atom);
        atom
    }

    /// Assumes `formula` unless that is done already.
    #[inline]
    fn axiom_about(&mut self, subject: Id, formula: Id) {
        if formula.index() >= self.is_axiom.len() {
            self.is_axiom.resize(2 * self.dag.len(), false);
        }
        if !std::mem::replace(&mut self.is_axiom[formula.index()], true) {
            self.axioms.push(Axiom {
                formula,
                subject,
                place: self.assumptions.len(),
            });
            self.assumptions.push(Premise::from(formula));
        }
    }

    /// Keeps the first `len` assumptions. If definitions outlive the rest, so must their axioms.
    pub fn retract(&mut self, len: usize, keeps_definitions: bool) {
        self.assumptions.truncate(len);
        while let Some(Axiom {
            formula, subject, ..
        }) = self.axioms.pop_if(|axiom| axiom.place >= len)
        {
            self.is_axiom[formula.index()] = false;
            if keeps_definitions {
                let axioms = self.dormant.entry(subject).or_default();
                if !axioms.contains(&formula) {
                    axioms.push(formula);
                }
            }
        }
        self.awake = HashSet::new();
        if !keeps_definitions {
            self.dormant = HashMap::new();
        }
    }

    /// Assumes again the popped axioms that a defined term rests on. Gives the formulas visited.
    #[inline]
    pub fn revive(&mut self, term: Id) -> usize {
        if self.dormant.is_empty() {
            return 0;
        }
        let known = self.awake.len();
        let mut pending = vec![term];
        while let Some(formula) = pending.pop() {
            if !self.awake.insert(formula) {
                continue;
            }
            if let Node::Compound(_, left, right) = self.dag.node(formula) {
                pending.extend([left, right]);
            }
            for axiom in self.dormant.get(&formula).cloned().unwrap_or_default() {
                self.axiom_about(formula, axiom);
                pending.push(axiom);
            }
        }
        self.awake.len() - known
    }

    fn individual(&mut self, name: &str) -> Id {
        let atom = self.dag.atom(name);
        self.axiom(atom)
    }

    pub fn truth(&mut self) -> Id {
        self.individual(TRUTH)
    }

    pub fn connect(&mut self, connective: Connective, left: Id, right: Id) -> Id {
        self.dag.connect(connective, left, right)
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
            self.axiom_about(chosen, case);
        }
        chosen
    }

    /// A truth value as an argument: one of two distinct individuals.
    pub fn as_individual(&mut self, formula: Id) -> Id {
        let (yes, no) = (self.truth(), self.individual("|other|"));
        let same = self.dag.ident(yes, no);
        let distinct = self.dag.not(same);
        self.axiom_about(no, distinct);
        self.choice(formula, yes, no)
    }

    /// A predicate holds where its value is identical to the individual for truth.
    pub fn as_formula(&mut self, value: Id) -> Id {
        let yes = self.truth();
        self.dag.ident(value, yes)
    }
}
