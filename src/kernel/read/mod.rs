//! Reads certificate files. It judges their form alone; their truth is for the checker.

mod derivation;
mod dual;
mod evidence;
mod lemmas;
mod line;
mod points;
mod tables;

use std::sync::Arc;

use crate::kernel::evidence::{Claim, Evidence};
use crate::kernel::formula::{
    BareProblem, Connective, Connectives, Dag, Form, Id, Instance, Logic, Question,
};
use crate::kernel::limits;
use line::Line;

#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("line {line}: {message}")]
pub struct Malformed {
    pub line: usize,
    pub message: String,
}

type Read<T> = Result<T, Malformed>;

/// A version of the format. A file has the lowest that can hold all its certificates, so that
/// checkers of an earlier one go on working.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Version {
    One,
    Two,
    Three,
}

impl Version {
    /// The first line of a certificate file. It has one length in all versions.
    pub fn header(self) -> &'static str {
        match self {
            Self::One => "sci-sat-certificates 1\n",
            Self::Two => "sci-sat-certificates 2\n",
            Self::Three => "sci-sat-certificates 3\n",
        }
    }
}

/// What a certificate says for its readers alone. None of it changes the claim.
#[derive(Clone, Debug, Default)]
pub struct Remarks {
    pub name: String,
    /// Whether the one goal is an axiom, tested against the others.
    pub tests_axiom: bool,
    /// The formulas that were written as abbreviations. Each has that shape.
    pub forms: Vec<(Id, Form)>,
    pub formula_names: Vec<(Id, String)>,
    /// One for each axiom.
    pub axiom_names: Vec<Option<String>>,
}

/// Gives the certificates of a file one by one, so that only one is in memory.
pub struct Reader<'a> {
    rest: &'a str,
    line_number: usize,
    count: usize,
    version: Version,
}

impl<'a> Reader<'a> {
    pub fn new(text: &'a str) -> Read<Self> {
        let mut reader = Self {
            rest: text.trim_end(),
            line_number: 0,
            count: 0,
            version: Version::One,
        };
        let mut header = reader.line()?;
        let is_cut = reader.rest.is_empty() && Version::One.header().starts_with(text.trim());
        if is_cut {
            return Err(reader.cut_short());
        } else if header.word()? != "sci-sat-certificates" {
            return header.fail("this is not a sci-sat certificate file");
        }
        reader.version = match header.word()? {
            "1" => Version::One,
            "2" => Version::Two,
            "3" => Version::Three,
            version => return header.unknown("format version", version),
        };
        header.end()?;
        // A cut is reported before any certificate of the file is accepted.
        if !has_whole_last_line(text) {
            reader.line_number = text.lines().count();
            return Err(reader.cut_short());
        }
        Ok(reader)
    }

    fn cut_short(&self) -> Malformed {
        let message = "the file is cut short: it must end with a whole `end-of-file` line".into();
        Malformed {
            line: self.line_number.max(1),
            message,
        }
    }

    fn line(&mut self) -> Read<Line<'a>> {
        loop {
            if self.rest.is_empty() {
                return Err(self.cut_short());
            }
            let (text, rest) = self.rest.split_once('\n').unwrap_or((self.rest, ""));
            self.rest = rest;
            self.line_number += 1;
            let line = Line::new(text, self.line_number);
            if !line.is_done() {
                return Ok(line);
            }
        }
    }

    /// The next certificate, or `None` at the end of a whole file.
    pub fn next_claim(&mut self) -> Read<Option<(Claim, Remarks)>> {
        let mut line = self.line()?;
        if line.accept("end-of-file") {
            if line.number()? as usize != self.count {
                return line.fail(format!(
                    "the count is wrong: the file holds {} certificates",
                    self.count
                ));
            }
            line.end()?;
            return if self.rest.is_empty() {
                Ok(None)
            } else {
                line.fail("text follows the end of the file")
            };
        }
        line.expect("problem")?;
        let mut remarks = Remarks {
            name: line.string()?,
            ..Remarks::default()
        };
        line.end()?;
        let (problem, mut line) = self.problem(&mut remarks)?;
        let kind = line.word()?;
        line.end()?;
        let evidence = match kind {
            "branch" => Evidence::OpenBranch(evidence::branch(self, &problem.dag)?),
            "tableau" => Evidence::Tableau(evidence::tableau(self, &problem.dag)?),
            "lemmas" => Evidence::Lemmas(lemmas::lemmas(self, &problem.dag)?),
            "dual" if self.version >= Version::Two => {
                Evidence::Dual(dual::dual(self, &problem.dag)?)
            }
            "points" if self.version >= Version::Two => {
                Evidence::Points(points::points(self, &problem.dag)?)
            }
            "tables" if self.version >= Version::Two => {
                Evidence::Tables(tables::tables(self, &problem.dag)?)
            }
            "derivation" if self.version >= Version::Three => {
                Evidence::Derivation(derivation::derivation(self, &problem.dag)?)
            }
            _ => return line.unknown("kind of evidence", kind),
        };
        self.count += 1;
        Ok(Some((Claim { problem, evidence }, remarks)))
    }

    /// The next line of evidence, or `None` at its `end`.
    fn evidence_line(&mut self) -> Read<Option<Line<'a>>> {
        let mut line = self.line()?;
        if line.accept("end") {
            line.end().map(|()| None)
        } else {
            Ok(Some(line))
        }
    }

    fn setting<T: Copy>(&mut self, key: &str, values: [(&str, T); 2]) -> Read<T> {
        let mut line = self.line()?;
        line.expect(key)?;
        let word = line.word()?;
        line.end()?;
        values
            .iter()
            .find(|(name, _)| *name == word)
            .map_or_else(|| line.unknown(key, word), |&(_, value)| Ok(value))
    }

    /// The problem, and the first line after it.
    fn problem(&mut self, remarks: &mut Remarks) -> Read<(BareProblem, Line<'a>)> {
        let language = self.setting(
            "language",
            [
                ("defined", Connectives::Defined),
                ("primitive", Connectives::Primitive),
            ],
        )?;
        let question = self.setting(
            "question",
            [
                ("validity", Question::Validity),
                ("satisfiability", Question::Satisfiability),
            ],
        )?;
        let (mut dag, mut premises, mut goals) =
            (Dag::with_capacity(language, 0), Vec::new(), Vec::new());
        let mut line = self.line()?;
        let mut logic = Logic::Sci;
        if self.version >= Version::Two && line.accept("logic") {
            let word = line.word()?;
            let named = Logic::ALL.into_iter().find(|logic| logic.name() == word);
            logic = named.map_or_else(|| line.unknown("logic", word), Ok)?;
            line.end()?;
            line = self.line()?;
        }
        if self.version >= Version::Three && line.accept("independence") {
            remarks.tests_axiom = true;
            line.end()?;
            line = self.line()?;
        }
        while line.has_number() {
            formula(&mut line, &mut dag, self.version, remarks)?;
            line = self.line()?;
        }
        while line.accept("premise") {
            premises.push(line.formula(&dag)?);
            line.end()?;
            line = self.line()?;
        }
        while line.accept("goal") {
            if question == Question::Satisfiability {
                return line.fail("a question of satisfiability has no goal");
            }
            goals.push(line.formula(&dag)?);
            line.end()?;
            line = self.line()?;
        }
        if remarks.tests_axiom && (goals.len() != 1 || !premises.is_empty()) {
            return line.fail("a test of independence has one goal and no premise");
        }
        let mut problem = BareProblem {
            question,
            logic,
            dag: Arc::new(dag),
            premises,
            goals,
            ..BareProblem::default()
        };
        if self.version >= Version::Two {
            line = self.theory(line, &mut problem, remarks)?;
        }
        Ok((problem, line))
    }

    /// Reads the axioms and instances from `line` on, and gives the first line after them.
    fn theory(
        &mut self,
        mut line: Line<'a>,
        problem: &mut BareProblem,
        remarks: &mut Remarks,
    ) -> Read<Line<'a>> {
        while line.accept("axiom") {
            problem.axioms.push(line.formula(&problem.dag)?);
            let name = if line.accept("named") {
                Some(line.string()?)
            } else {
                None
            };
            remarks.axiom_names.push(name);
            line.end()?;
            line = self.line()?;
        }
        while line.accept("instance") {
            let (axiom, formula) = (line.index()?, line.formula(&problem.dag)?);
            problem.instances.push(Instance { axiom, formula });
            line.end()?;
            line = self.line()?;
        }
        Ok(line)
    }
}

/// The line end may be missing, as it is from pasted text.
fn has_whole_last_line(text: &str) -> bool {
    let last = text.trim_end().rsplit('\n').next().unwrap_or_default();
    let mut last = Line::new(last, 0);
    if !last.accept("end-of-file") || last.is_done() {
        return false;
    }
    if text.ends_with(char::is_whitespace) {
        return true;
    }
    // A cut may have taken digits, which leaves the count too low.
    let opens_certificate = |line: &&str| Line::new(line, 0).accept("problem");
    let certificates = text.lines().filter(opens_certificate).count();
    !matches!(last.number(), Ok(count) if (count as usize) < certificates)
}

fn formula(
    line: &mut Line<'_>,
    dag: &mut Dag,
    version: Version,
    remarks: &mut Remarks,
) -> Read<()> {
    let expected = Id(dag.len() as u32);
    line.serial(dag.len(), "formula")?;
    if dag.len() >= limits::SUBFORMULAS {
        return line.fail(format!(
            "more than the limit of {} formulas",
            limits::SUBFORMULAS
        ));
    }
    let word = line.word()?;
    let id = match Connective::named(word) {
        None if word == "atom" => dag.atom(&line.string()?),
        None if version >= Version::Two && matches!(word, "true" | "false") => {
            dag.constant(word == "true")
        }
        None => return line.unknown("connective", word),
        Some(connective) if !dag.language().members().contains(&connective) => {
            return line.fail(format!(
                "`{word}` is not a connective of the language `defined`"
            ));
        }
        Some(connective) => {
            let left = line.formula(dag)?;
            let right = if connective.is_unary() {
                left
            } else {
                line.formula(dag)?
            };
            dag.compound(connective, left, right)
        }
    };
    if id != expected {
        return line.fail(format!("this formula repeats formula {}", id.0 + 1));
    }
    if line.accept("written") {
        let word = line.word()?;
        let fits = |form: &Form| form.name() == word && form.arguments(dag, id).is_some();
        let Some(form) = Form::ABBREVIATIONS.into_iter().find(fits) else {
            return line.fail("the formula does not have the shape of that abbreviation");
        };
        remarks.forms.push((id, form));
    }
    if line.accept("named") {
        remarks.formula_names.push((id, line.string()?));
    }
    line.end()
}
