//! Builds problems in code, with no text to parse.

use std::sync::Arc;
use std::sync::atomic::{AtomicU64, Ordering};

use super::{
    Axiom, Connective, Connectives, Dag, Form, Id, Logic, Notation, Premise, Problem, Question,
};

/// A formula of the [`Builder`] that made it. Equal formulas of one builder compare equal.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Formula {
    id: Id,
    builder: u64,
}

/// Makes formulas, sharing equal subformulas, and poses problems about them.
///
/// Its methods panic if they are given a formula of another builder.
///
/// ```
/// use sci_sat::{Builder, Connectives, Options, Verdict, decide};
///
/// let mut builder = Builder::new(Connectives::Defined);
/// let (p, q) = (builder.atom("p"), builder.atom("q"));
/// let same = builder.ident(p, q);
/// let problem = builder.entailment("leibniz", &[same, p], q);
/// assert_eq!(problem.to_string(), "leibniz: p = q, p |- q");
/// assert_eq!(decide(&problem, &Options::default()).verdict(), Verdict::Valid);
/// ```
#[derive(Debug)]
pub struct Builder {
    dag: Arc<Dag>,
    notation: Arc<Notation>,
    tag: u64,
    logic: Logic,
    axioms: Vec<Axiom>,
}

impl Builder {
    /// A builder for formulas of this language.
    pub fn new(connectives: Connectives) -> Self {
        static TAGS: AtomicU64 = AtomicU64::new(0);
        Self {
            dag: Arc::new(Dag::new(connectives)),
            notation: Arc::default(),
            tag: TAGS.fetch_add(1, Ordering::Relaxed),
            logic: Logic::Sci,
            axioms: Vec::new(),
        }
    }

    /// The same builder, which poses its problems in `logic` instead of SCI.
    ///
    /// ```
    /// use sci_sat::{Builder, Connectives, Logic, Options, Verdict, decide};
    ///
    /// let mut builder = Builder::new(Connectives::Defined).in_logic(Logic::Wt);
    /// let p = builder.atom("p");
    /// let once = builder.necessary(p);
    /// let twice = builder.necessary(once);
    /// let problem = builder.entailment("four", &[once], twice);
    /// assert_eq!(problem.to_string(), "logic WT\nfour: []p |- [][]p");
    /// assert_eq!(decide(&problem, &Options::default()).verdict(), Verdict::Valid);
    /// ```
    #[must_use]
    pub fn in_logic(self, logic: Logic) -> Self {
        Self { logic, ..self }
    }

    fn formula(&self, id: Id) -> Formula {
        Formula {
            id,
            builder: self.tag,
        }
    }

    fn id(&self, formula: Formula) -> Id {
        assert_eq!(
            formula.builder, self.tag,
            "the formula belongs to another builder"
        );
        formula.id
    }

    fn apply(&mut self, connective: Connective, left: Formula, right: Formula) -> Formula {
        let (left, right) = (self.id(left), self.id(right));
        let id = Arc::make_mut(&mut self.dag).apply(connective, left, right);
        self.written(id, Form::of(connective))
    }

    fn written(&mut self, id: Id, form: Form) -> Formula {
        Arc::make_mut(&mut self.notation).set_form(id, form);
        self.formula(id)
    }

    /// The atom with this name, which may be any text.
    pub fn atom(&mut self, name: &str) -> Formula {
        let id = Arc::make_mut(&mut self.dag).atom(name);
        self.formula(id)
    }

    /// `⊤` for `true`, and `⊥` for `false`.
    pub fn constant(&mut self, truth: bool) -> Formula {
        let id = Arc::make_mut(&mut self.dag).constant(truth);
        self.formula(id)
    }

    /// `□formula`, which abbreviates `formula ≡ ⊤`.
    pub fn necessary(&mut self, formula: Formula) -> Formula {
        let argument = self.id(formula);
        let id = Arc::make_mut(&mut self.dag).necessary(argument);
        self.written(id, Form::Box)
    }

    /// `◇formula`, which abbreviates `¬□¬formula`.
    pub fn possible(&mut self, formula: Formula) -> Formula {
        let argument = self.id(formula);
        let dag = Arc::make_mut(&mut self.dag);
        let id = Arc::make_mut(&mut self.notation).possible(dag, argument);
        self.written(id, Form::Diamond)
    }

    /// `¬formula`
    pub fn not(&mut self, formula: Formula) -> Formula {
        self.apply(Connective::Not, formula, formula)
    }

    /// `left → right`
    pub fn implies(&mut self, left: Formula, right: Formula) -> Formula {
        self.apply(Connective::Implies, left, right)
    }

    /// `left ≡ right`
    pub fn ident(&mut self, left: Formula, right: Formula) -> Formula {
        self.apply(Connective::Ident, left, right)
    }

    /// `left ∧ right`
    pub fn and(&mut self, left: Formula, right: Formula) -> Formula {
        self.apply(Connective::And, left, right)
    }

    /// `left ∨ right`
    pub fn or(&mut self, left: Formula, right: Formula) -> Formula {
        self.apply(Connective::Or, left, right)
    }

    /// `left ↔ right`
    pub fn iff(&mut self, left: Formula, right: Formula) -> Formula {
        self.apply(Connective::Iff, left, right)
    }

    /// Adds an axiom schema for the problems that are posed from now on. Each of its atoms stands
    /// for any formula.
    ///
    /// ```
    /// use sci_sat::{Builder, Connectives, Options, Verdict, decide};
    ///
    /// let mut builder = Builder::new(Connectives::Defined);
    /// let (a, b) = (builder.atom("a"), builder.atom("b"));
    /// let (ab, ba) = (builder.ident(a, b), builder.ident(b, a));
    /// let symmetry = builder.ident(ab, ba);
    /// builder.axiom(Some("symmetry"), symmetry);
    ///
    /// let goal = builder.ident(ba, ab);
    /// let problem = builder.entailment("turned", &[], goal);
    /// assert_eq!(decide(&problem, &Options::default()).verdict(), Verdict::Valid);
    /// ```
    pub fn axiom(&mut self, name: Option<&str>, schema: Formula) {
        self.axioms.push(Axiom {
            formula: self.id(schema),
            name: name.map(Arc::from),
            line: 0,
        });
    }

    /// Does `goal` follow from `premises`? With no premises: is it valid?
    pub fn entailment(&self, name: &str, premises: &[Formula], goal: Formula) -> Problem {
        self.problem(name, Question::Validity, premises, vec![self.id(goal)])
    }

    /// Can `formulas` hold together?
    pub fn satisfiability(&self, name: &str, formulas: &[Formula]) -> Problem {
        self.problem(name, Question::Satisfiability, formulas, Vec::new())
    }

    fn problem(
        &self,
        name: &str,
        question: Question,
        premises: &[Formula],
        goals: Vec<Id>,
    ) -> Problem {
        let premises = premises
            .iter()
            .map(|&premise| Premise::from(self.id(premise)))
            .collect();
        Problem {
            notation: Arc::clone(&self.notation),
            shares_dag: true,
            logic: self.logic,
            axioms: self.axioms.as_slice().into(),
            ..Problem::new(
                name.into(),
                question,
                Arc::clone(&self.dag),
                premises,
                goals,
            )
        }
    }
}
