//! Formulas and labels as phrases, under names that cannot be mistaken for one another.

use std::rc::Rc;

use hashbrown::{HashMap, HashSet};

use super::{Mark, Name, Phrase, Symbol, words};
use crate::decide::Certificate;
use crate::evidence::Derivation;
use crate::problem::{Id, Instance, Problem, Sign};
use crate::syntax::{Abbreviations, Piece, Written, as_written, atom_text, pieces};
use crate::text::{is_right_to_left, printable, quoted};

/// Longer names are cut, and then carry their formula's number.
const LONGEST_NAME: usize = 32;
/// Most drawings show no more formulas than these.
const USUAL_FORMULAS: usize = 100;

pub struct Phrases<'a> {
    pub problem: &'a Problem,
    abbreviations: Abbreviations<'a>,
    /// The named formulas that have been printed, in order.
    mentioned: Vec<Id>,
    /// The names of the atoms and named formulas that have been printed.
    names: HashMap<Id, Rc<Name>>,
    /// A tableau has the same formulas on many branches.
    formulas: HashMap<Id, Phrase>,
    /// Empty between calls, and kept for its room.
    pieces: Vec<Piece>,
    label_stem: Rc<str>,
}

/// A name as a problem file spells it, but with its right-to-left letters, which each format
/// keeps in place by its own means.
fn spelled(name: &str) -> String {
    let is_kept = |character: char| is_right_to_left(character) && character.is_alphanumeric();
    if !name.contains(is_kept) {
        return atom_text(name);
    }
    let is_word = name
        .chars()
        .all(|character| character.is_alphanumeric() || character == '_');
    if is_word && name.starts_with(char::is_alphabetic) {
        return name.into();
    }
    let mut text = String::from('"');
    for character in name.chars() {
        if is_kept(character) {
            text.push(character);
        } else {
            let escaped = quoted(&character.to_string());
            text += &escaped[1..escaped.len() - 1];
        }
    }
    text + "\""
}

fn name(text: &str, id: Id) -> Name {
    let text = printable(&spelled(text));
    if let Some((cut, _)) = text.char_indices().nth(LONGEST_NAME) {
        return Name {
            stem: format!("{}…", &text[..cut]),
            subscript: (id.0 + 1).to_string(),
        };
    }
    match text.split_once('_') {
        Some((stem, digits))
            if !stem.is_empty()
                && !digits.is_empty()
                && digits.bytes().all(|byte| byte.is_ascii_digit()) =>
        {
            Name {
                stem: stem.into(),
                subscript: digits.into(),
            }
        }
        _ => Name {
            stem: text,
            subscript: String::new(),
        },
    }
}

/// Up to `most` items with commas between them, and a count of the rest.
fn joined<T>(
    items: impl ExactSizeIterator<Item = T>,
    most: usize,
    print: impl FnMut(T) -> Phrase,
) -> Phrase {
    let rest = items.len().saturating_sub(most);
    let mut shown = items.take(most).map(print);
    let mut phrase: Phrase = shown.next().unwrap_or_default();
    for item in shown {
        phrase.push(Symbol::Mark(Mark::Comma));
        phrase.extend(item);
    }
    phrase.extend((rest > 0).then(|| words(format!(" and {rest} more"))));
    phrase
}

impl<'a> Phrases<'a> {
    /// Formulas are abbreviated to about `width` symbols.
    pub fn new(problem: &'a Problem, width: usize) -> Self {
        Self::showing(problem, width, &[])
    }

    /// The same for a drawing of a certificate's evidence.
    pub fn of(certificate: &'a Certificate, width: usize) -> Self {
        let lines = certificate
            .as_derivation()
            .into_iter()
            .flat_map(Derivation::lines);
        let dag = &certificate.problem().dag;
        let shown: Vec<Id> = lines.flat_map(|line| line.shown_formulas(dag)).collect();
        Self::showing(certificate.problem(), width, &shown)
    }

    fn showing(problem: &'a Problem, width: usize, shown: &[Id]) -> Self {
        let abbreviations = Abbreviations::within(problem, width, shown);
        let names = problem
            .dag
            .ids()
            .filter_map(|id| problem.dag.atom_name(id))
            .chain(abbreviations.user_names());
        let taken: HashSet<&str> = names
            .map(|name| name.trim_end_matches(|last: char| last.is_ascii_digit() || last == '_'))
            .collect();
        let mut stems = ["w", "v", "u", "x", "y", "z"]
            .map(String::from)
            .into_iter()
            .chain((2..).map(|length| "w".repeat(length)));
        let label_stem = stems
            .find(|stem| !taken.contains(stem.as_str()))
            .unwrap_or_default();
        Self {
            problem,
            abbreviations,
            mentioned: Vec::new(),
            names: HashMap::new(),
            formulas: HashMap::with_capacity(problem.dag.len().min(USUAL_FORMULAS)),
            pieces: Vec::new(),
            label_stem: label_stem.into(),
        }
    }

    pub fn label(&self, number: u32, sign: Sign) -> Symbol {
        Symbol::Label {
            stem: self.label_stem.clone(),
            number,
            sign,
        }
    }

    pub fn labelled(&mut self, number: u32, sign: Sign, formula: Id) -> Phrase {
        let label: Symbol = self.label(number, sign);
        let formula: &[Symbol] = self.kept_formula(formula);
        let mut phrase: Phrase = Vec::with_capacity(formula.len() + 2);
        phrase.extend([label, Symbol::Mark(Mark::Colon)]);
        phrase.extend_from_slice(formula);
        phrase
    }

    /// A formula under the user's name for it, or else spelled out.
    pub fn formula(&mut self, formula: Id) -> Phrase {
        self.kept_formula(formula).to_vec()
    }

    fn kept_formula(&mut self, formula: Id) -> &[Symbol] {
        if !self.formulas.contains_key(&formula) {
            let phrase: Phrase = self.whole(Written::formula(self.problem, formula));
            self.formulas.insert(formula, phrase);
        }
        &self.formulas[&formula]
    }

    /// A root, as it was typed there.
    pub fn root(&mut self, index: usize) -> Phrase {
        self.whole(Written::root(self.problem, index))
    }

    fn whole(&mut self, written: Written<'a>) -> Phrase {
        self.print(written, !self.problem.spelling(written.id).named)
    }

    /// A formula in brackets if it needs them beside `≈` or a connective.
    pub fn operand(&mut self, formula: Id) -> Phrase {
        let phrase = self.print(Written::formula(self.problem, formula), false);
        self.bracketed_if_binary(formula, phrase)
    }

    /// A member of a chain of identities. It is written by the spellings of its parts alone.
    pub fn side(&mut self, formula: Id) -> Phrase {
        let phrase: Phrase = self.print(Written::by_spellings(formula), false);
        self.bracketed_if_binary(formula, phrase)
    }

    fn bracketed_if_binary(&self, formula: Id, phrase: Phrase) -> Phrase {
        let written = as_written(self.problem, formula);
        let is_binary = written.is_some_and(|(operator, ..)| !operator.is_unary());
        if !is_binary || phrase.len() == 1 {
            return phrase;
        }
        let [open, close] = [Mark::Open, Mark::Close].map(|mark| vec![Symbol::Mark(mark)]);
        [open, phrase, close].concat()
    }

    pub fn is_named(&self, formula: Id) -> bool {
        self.abbreviations.is_named(formula)
    }

    /// An instance as its axiom is written, even where the problem spells a part of it otherwise.
    pub fn instance(&mut self, instance: Instance) -> Phrase {
        /// A longer axiom needs the names of abbreviations.
        const MOST_PIECES: usize = 60;
        let problem: &Problem = self.problem;
        let axiom = Written::formula(problem, problem.axioms[instance.axiom as usize].formula);
        let all_pieces = pieces(problem, axiom, |_: Id| false);
        let schema: Vec<Piece> = all_pieces.take(MOST_PIECES + 1).collect();
        if schema.len() == 1 || schema.len() > MOST_PIECES {
            return self.formula(instance.formula);
        }
        let values: HashMap<Id, Id> = problem.substitution(instance).into_iter().collect();
        let mut phrase: Phrase = Vec::new();
        for piece in schema {
            match piece {
                Piece::Atom(atom) => phrase.extend(self.operand(values[&atom])),
                _ => phrase.push(self.symbol(piece)),
            }
        }
        phrase
    }

    fn print(&mut self, written: Written<'a>, spell_out: bool) -> Phrase {
        let is_named = |id: Id| self.abbreviations.is_named(id) && !(spell_out && id == written.id);
        let mut all: Vec<Piece> = std::mem::take(&mut self.pieces);
        all.extend(pieces(self.problem, written, is_named));
        let phrase: Phrase = all.drain(..).map(|piece| self.symbol(piece)).collect();
        self.pieces = all;
        phrase
    }

    fn symbol(&mut self, piece: Piece) -> Symbol {
        match piece {
            Piece::Atom(id) => {
                let first_time =
                    || Rc::new(name(self.problem.dag.atom_name(id).unwrap_or_default(), id));
                Symbol::Atom(self.names.entry(id).or_insert_with(first_time).clone())
            }
            Piece::Name(id) => {
                let first_time = || {
                    self.mentioned.push(id);
                    Rc::new(name(&self.abbreviations.name(id), id))
                };
                Symbol::Defined(self.names.entry(id).or_insert_with(first_time).clone())
            }
            Piece::Operator(operator) => Symbol::Operator(operator),
            Piece::Constant(sign) => Symbol::Mark(if sign { Mark::Top } else { Mark::Bottom }),
            Piece::Open => Symbol::Mark(Mark::Open),
            Piece::Close => Symbol::Mark(Mark::Close),
        }
    }

    /// Up to `most` formulas with commas between them, and a count of the rest.
    pub fn list(&mut self, formulas: impl ExactSizeIterator<Item = Id>, most: usize) -> Phrase {
        joined(formulas, most, |formula: Id| self.formula(formula))
    }

    /// The problem, as a formula, a list or an entailment.
    pub fn statement(&mut self) -> Phrase {
        const MOST: usize = 24;
        let (problem, premises) = (self.problem, 0..self.problem.premises.len());
        let mut phrase = joined(premises.clone(), MOST, |index: usize| self.root(index));
        if self.problem.question == crate::problem::Question::Validity
            && (premises.len(), self.problem.goals.len()) != (0, 1)
        {
            phrase.push(Symbol::Mark(Mark::Turnstile));
        }
        phrase.extend(joined(problem.goal_roots(), MOST, |index: usize| {
            self.root(index)
        }));
        if phrase.is_empty() {
            vec![words("(no formulas)")]
        } else {
            phrase
        }
    }

    /// The formulas whose names are among these symbols, in the order of their first printing.
    pub fn named_among<'s>(&self, symbols: impl Iterator<Item = &'s Symbol>) -> Vec<Id> {
        if self.mentioned.is_empty() {
            return Vec::new();
        }
        let address = |symbol: &Symbol| match symbol {
            Symbol::Defined(name) => Some(Rc::as_ptr(name)),
            _ => None,
        };
        let shown: HashSet<*const Name> = symbols.filter_map(address).collect();
        let is_shown = |id: &Id| shown.contains(&Rc::as_ptr(&self.names[id]));
        self.mentioned.iter().copied().filter(is_shown).collect()
    }

    /// The line that defines a name. It brings in no invented name beyond those in `used`, unless
    /// it would be too long without.
    pub fn definition(&mut self, id: Id, used: &HashSet<Id>) -> Phrase {
        const MOST_PIECES: usize = 120;
        let problem: &Problem = self.problem;
        let written: Written<'a> = Written::formula(problem, id);
        let is_named = |part: Id| {
            let is_wanted: bool = used.contains(&part) || problem.spelling(part).named;
            part != id && is_wanted && self.abbreviations.is_named(part)
        };
        let spelled: Vec<Piece> = pieces(problem, written, is_named)
            .take(MOST_PIECES + 1)
            .collect();
        let mut line: Phrase = vec![self.symbol(Piece::Name(id)), Symbol::Mark(Mark::Define)];
        if spelled.len() > MOST_PIECES {
            line.extend(self.print(written, true));
        } else {
            line.extend(spelled.into_iter().map(|piece: Piece| self.symbol(piece)));
        }
        line
    }
}
