//! Reads the identities of a problem as equations.

use super::Equation;
use super::term::{Cell, LARGEST, Term, VARIABLES, close};
use crate::problem::{Connective, Id, Node, SpelledDag};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Source {
    Axiom(u32),
    /// By its place among the premises that were given.
    Premise(usize),
}

pub struct Theory {
    pub equations: Vec<Equation>,
    /// One for each equation.
    pub sources: Vec<Source>,
    pub goal: [Term; 2],
    /// The formula that each constant stands for.
    pub constants: Vec<Id>,
}

struct Reader<'a> {
    formulas: &'a SpelledDag,
    /// Whether a defined connective is an operation of its own.
    is_as_written: bool,
    constants: Vec<Id>,
}

impl Theory {
    /// The axioms and premises that are identities, with the goal if it is one. They are read as
    /// they are written, which is enough for most proofs; and then unfolded, if that differs.
    pub fn readings(formulas: &SpelledDag, axioms: &[Id], premises: &[Id], goal: Id) -> Vec<Self> {
        let read = |is_as_written: bool| {
            let reader = Reader {
                formulas,
                is_as_written,
                constants: Vec::new(),
            };
            reader.theory(axioms, premises, goal)
        };
        let mut readings: Vec<Self> = [true, false].into_iter().filter_map(read).collect();
        readings.dedup_by(|one, other| {
            let [ours, theirs] = [&*one, &*other].map(|it| it.equations.iter().map(|it| &it.sides));
            one.goal == other.goal && ours.eq(theirs)
        });
        readings
    }
}

impl Reader<'_> {
    fn theory(mut self, axioms: &[Id], premises: &[Id], goal: Id) -> Option<Theory> {
        let goal: [Term; 2] = self.sides(goal, None)?;
        let axioms = (0..).map(Source::Axiom).zip(axioms);
        let mut stated: Vec<(Equation, Source)> = Vec::new();
        for (source, &formula) in axioms.chain((0..).map(Source::Premise).zip(premises)) {
            let letters: Option<Vec<Id>> = matches!(source, Source::Axiom(_)).then(Vec::new);
            let sides: Option<[Term; 2]> = self.sides(formula, letters);
            stated.extend(sides.map(|sides| (Equation { sides, chain: None }, source)));
        }
        let (equations, sources) = stated.into_iter().unzip();
        Some(Theory {
            equations,
            sources,
            goal,
            constants: self.constants,
        })
    }

    /// With `letters`, atoms are variables.
    fn sides(&mut self, identity: Id, mut letters: Option<Vec<Id>>) -> Option<[Term; 2]> {
        let (left, right) = self.formulas.arguments(identity, Connective::Ident)?;
        Some([
            self.term(left, &mut letters)?,
            self.term(right, &mut letters)?,
        ])
    }

    fn term(&mut self, formula: Id, letters: &mut Option<Vec<Id>>) -> Option<Term> {
        let mut term = Term::new();
        let mut pending: Vec<Id> = vec![formula];
        while let Some(next) = pending.pop() {
            let node: Node = match self.formulas.written(next).filter(|_| self.is_as_written) {
                Some((main, left, right)) => Node::Compound(main, left, right),
                None => self.formulas.node(next),
            };
            term.push(match (node, &mut *letters) {
                (Node::Compound(main, left, right), _) => {
                    pending.extend(main.each_argument(left, right).rev());
                    Cell::operation(main)
                }
                (Node::Atom(_), Some(letters)) => Cell::variable(place(next, letters, VARIABLES)?),
                _ => Cell::constant(place(next, &mut self.constants, Cell::MOST_CONSTANTS)?),
            });
            (term.len() <= LARGEST).then_some(())?;
        }
        close(&mut term);
        Some(term)
    }
}

/// Its place in a list of at most `most`, to which it is added if it is new.
fn place(formula: Id, list: &mut Vec<Id>, most: usize) -> Option<usize> {
    let place: usize = list
        .iter()
        .position(|&it| it == formula)
        .unwrap_or(list.len());
    list.extend((place == list.len()).then_some(formula));
    (place < most).then_some(place)
}
