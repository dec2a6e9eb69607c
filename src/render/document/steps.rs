//! The numbered lines of a derivation, as every format gets them.

use super::{Phrase, Symbol};

/// The rule at the left of a block.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Bar {
    Supposition,
    AnyPoint,
}

/// A symbol of a formula, and whether the step has put it there.
pub type Marked = (Symbol, bool);

/// A formula with its reason: a whole line, or a link of a chain.
#[derive(Clone, Debug)]
pub struct Entry {
    pub symbols: Vec<Marked>,
    pub reason: Phrase,
    /// The numbers of the lines that the reason names.
    pub cited: Vec<usize>,
}

#[derive(Clone, Debug)]
pub struct Step {
    pub number: Option<usize>,
    pub bars: Vec<Bar>,
    pub is_supposition: bool,
    /// The first formula of a chain, whose entries then begin with `≡`.
    pub start: Option<Phrase>,
    pub entries: Vec<Entry>,
}

#[derive(Clone, Debug)]
pub struct Steps {
    pub steps: Vec<Step>,
    /// The lemma that they prove, or 0. Line numbers are unique within one lemma.
    pub lemma: usize,
}

impl Steps {
    pub fn symbols(&self) -> impl Iterator<Item = &Symbol> {
        self.steps.iter().flat_map(|step| {
            let entries = step.entries.iter().flat_map(|entry| {
                let formula = entry.symbols.iter().map(|(symbol, _)| symbol);
                formula.chain(&entry.reason)
            });
            step.start.iter().flatten().chain(entries)
        })
    }
}

pub fn unmarked(phrase: Phrase) -> Vec<Marked> {
    phrase.into_iter().map(|symbol| (symbol, false)).collect()
}
