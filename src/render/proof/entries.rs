//! Spells the entries of a dual tableau as the problem spells the same formulas.

use hashbrown::HashMap;

use crate::evidence::Entry;
use crate::problem::{Connective, Node, Problem};
use crate::render::document::notation::is_defined;
use crate::render::document::phrases::Phrases;
use crate::render::document::{Mark, Phrase, Symbol};
use crate::syntax::Operator;

pub const NOT: Symbol = Symbol::Operator(Operator::Plain(Connective::Not));
const IDENT: Symbol = Symbol::Operator(Operator::Plain(Connective::Ident));

pub struct Spellings<'a> {
    problem: &'a Problem,
    /// The normal entries that the problem writes with an abbreviation or a name, as it does.
    special: HashMap<Entry, Entry>,
}

impl<'a> Spellings<'a> {
    pub fn new(problem: &'a Problem) -> Self {
        let mut special: HashMap<Entry, Entry> = HashMap::new();
        // A negation comes after its argument, and so prevails.
        for id in problem.dag.ids() {
            if !is_defined(problem, id) && !problem.spelling(id).named {
                continue;
            }
            let entry: Entry = match problem.dag.node(id) {
                Node::Compound(Connective::Not, ..) => Entry::Plain(id),
                Node::Compound(Connective::Ident, ..) => Entry::Denied(id),
                _ => continue,
            };
            special.insert(entry.normal(&problem.dag), entry);
        }
        Self { problem, special }
    }

    /// The one form in which all equal entries are shown.
    pub fn shown(&self, entry: Entry) -> Entry {
        let normal: Entry = entry.normal(&self.problem.dag);
        self.special.get(&normal).copied().unwrap_or(normal)
    }

    pub fn phrase(&self, entry: Entry, phrases: &mut Phrases<'_>) -> Phrase {
        match self.shown(entry) {
            Entry::Plain(formula) => phrases.formula(formula),
            Entry::Denied(formula) => [vec![NOT], phrases.operand(formula)].concat(),
            Entry::Distinct(left, right) => [
                vec![NOT, Symbol::Mark(Mark::Open)],
                phrases.operand(left),
                vec![IDENT],
                phrases.operand(right),
                vec![Symbol::Mark(Mark::Close)],
            ]
            .concat(),
        }
    }
}
