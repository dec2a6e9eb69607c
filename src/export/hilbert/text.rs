//! Prints a derivation as a problem file, and checks one as it reads back.

use std::fmt::{self, Write};

use hashbrown::HashSet;

use super::check::{Ground, check};
use crate::problem::{Id, Premise, Problem, Schema};
use crate::stop::{Reason, Stop};
use crate::syntax::{
    self, Abbreviations, Document, ParseError, ParseOptions, Piece, Written, atom_text, pieces,
};

/// Reasons stand in one column, as far as the lines fit before it.
const WIDEST_COLUMN: usize = 72;

impl fmt::Display for Ground {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Premise => write!(out, "premise"),
            Self::Axiom(number) => write!(out, "axiom {number}"),
            Self::Schema(number) => write!(out, "schema {number}"),
            Self::ModusPonens(minor, major) => write!(out, "mp {minor} {major}"),
        }
    }
}

/// The ground at the end of a numbered line.
pub fn ground_of(line: &str) -> Option<Ground> {
    line.split_once(": ")?.0.parse::<usize>().ok()?;
    let words: Vec<&str> = line.rsplit_once(" # ")?.1.split(' ').collect();
    Some(match words[..] {
        ["premise"] => Ground::Premise,
        ["axiom", number] => Ground::Axiom(number.parse().ok()?),
        ["schema", number] => Ground::Schema(number.parse().ok()?),
        ["mp", minor, major] => Ground::ModusPonens(minor.parse().ok()?, major.parse().ok()?),
        _ => return None,
    })
}

/// A formula in ASCII. If it has a name, `spell_out` prints what that stands for.
fn formula_text(file: &Problem, names: &mut Abbreviations<'_>, id: Id, spell_out: bool) -> String {
    let is_named = |part: Id| names.is_named(part) && !(spell_out && part == id);
    let symbols: Vec<Piece> = pieces(file, Written::formula(file, id), is_named).collect();
    let mut text: String = String::new();
    for symbol in symbols {
        match symbol {
            Piece::Atom(atom) => text += &atom_text(file.dag.atom_name(atom).unwrap_or_default()),
            Piece::Name(part) => text += &names.name(part),
            Piece::Constant(sign) => text += &sign.to_string(),
            Piece::Operator(operator) => text += operator.ascii(),
            Piece::Open => text.push('('),
            Piece::Close => text.push(')'),
        }
    }
    text
}

/// The goals of `file` are the lines, and each has one of the `grounds`.
pub fn print(file: &Problem, grounds: &[Ground], stop: &Stop) -> Result<String, Reason> {
    let mut names: Abbreviations<'_> = Abbreviations::of_shared(file, "t");
    let mut text: String = String::new();
    for id in file.dag.ids() {
        stop.poll()?;
        if names.is_named(id) {
            let body: String = formula_text(file, &mut names, id, true);
            let _ = writeln!(text, "let {} := {body}", names.name(id));
        }
    }
    for axiom in file.axiom_formulas() {
        let body: String = formula_text(file, &mut names, axiom, false);
        // Such an atom could be taken for a turnstile.
        let _ = if body.to_ascii_lowercase().starts_with("therefore") {
            writeln!(text, "axiom ({body})")
        } else {
            writeln!(text, "axiom {body}")
        };
    }
    for premise in file.premises.iter() {
        let body: String = formula_text(file, &mut names, premise.formula, false);
        let _ = writeln!(text, "assume {body}");
    }
    let mut lines: Vec<String> = Vec::with_capacity(grounds.len());
    for (index, &formula) in file.goals.iter().enumerate() {
        stop.poll()?;
        let body: String = formula_text(file, &mut names, formula, true);
        lines.push(format!("{}: {body}", index + 1));
    }
    let widths = lines.iter().map(|line: &String| line.chars().count());
    let column: usize = widths.max().unwrap_or(0).min(WIDEST_COLUMN);
    for (line, ground) in lines.iter().zip(grounds) {
        let _ = writeln!(text, "{line:column$}   # {ground}");
    }
    Ok(text)
}

/// Whether `text` derives the goal of `problem`, from its premises and axioms.
pub fn check_text(text: &str, problem: &Problem) -> Result<(), String> {
    let read: Result<Document, ParseError> =
        syntax::read(text.as_bytes(), &ParseOptions::default());
    let problems: Vec<Problem> = read
        .map_err(|error: ParseError| error.to_string())?
        .problems;
    let grounds: Vec<Ground> = text.lines().filter_map(ground_of).collect();
    let formulas = problems
        .iter()
        .flat_map(|line: &Problem| line.goals.clone());
    let lines: Vec<(Id, Ground)> = formulas.zip(grounds.iter().copied()).collect();
    if [problems.len(), grounds.len()] != [lines.len(); 2] {
        return Err("not every line has one formula and one reason".into());
    }
    let last: &Problem = &problems[problems.len() - 1];
    if !last.is_same_as(problem) {
        return Err("it ends with another problem".into());
    }
    let premises = last.premises.iter().map(|premise: Premise| premise.formula);
    let premises: HashSet<Id> = premises.collect();
    let schema = |axiom: Id| Schema::new(&last.dag, axiom);
    let schemas: Vec<Schema> = last.axiom_formulas().map(schema).collect();
    check(&last.dag, &premises, &schemas, &lines, last.goals[0])
        .map_err(|number: usize| format!("line {number} does not follow"))
}
