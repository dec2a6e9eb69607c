//! Reads a model typed as tables, in the format of `docs/models.md`. It judges the form alone.

mod words;

use hashbrown::HashMap;

use super::error::{Mistake, ParseError, quote};
use super::{Format, ParseOptions, read_fragment, text_of};
use crate::limits;
use crate::problem::{Connective, Connectives, Node, Sign};
use words::{Line, Word};

/// A cell or a constant, with the line that gives it.
#[derive(Clone, Copy, Debug, Default)]
pub struct Given {
    pub element: u32,
    pub line: usize,
}

/// Elements are numbered by their place in `names`.
#[derive(Debug, Default)]
pub struct TypedModel {
    pub names: Vec<String>,
    pub designated: Vec<Sign>,
    /// Every cell of the language. A negation has its argument twice.
    pub cells: HashMap<(Connective, u32, u32), Given>,
    /// ⊥ and ⊤.
    pub constants: [Option<Given>; 2],
    pub valuation: HashMap<String, u32>,
}

pub fn read_model(bytes: &[u8], language: Connectives) -> Result<TypedModel, ParseError> {
    let decoded = text_of(bytes, Format::Sci)?;
    let text: &str = &decoded.text;
    let mut outside_comments = words::lines(text).flat_map(Line::words);
    let model = match outside_comments.find_map(|word| decoded.damage_in(word.place())) {
        Some(offset) => Err(Mistake::new(offset..offset, decoded.damage_message())),
        None => read(text, language),
    };
    model.map_err(|mistake| ParseError::new(text, vec![mistake]))
}

fn read(text: &str, language: Connectives) -> Result<TypedModel, Mistake> {
    let end = text.trim_end().len();
    let at_end = |message: String| Mistake::new(end..end, message);
    let mut lines = words::lines(text);
    let mut opening = |keyword: &str| {
        let message = format!("expected `{keyword}` and a list of elements");
        let hint = "a model starts with two lines such as `elements 0 1 2` and `designated 1 2`";
        let Some(mut line) = lines.next() else {
            return Err(at_end(message).hint(hint));
        };
        let first = line.word("a keyword")?;
        if first.text == keyword {
            Ok(line)
        } else {
            Err(first.mistake(message).hint(hint))
        }
    };
    let mut reader = Reader::default();
    reader.elements(opening("elements")?)?;
    reader.designated(opening("designated")?)?;
    while let Some(mut line) = lines.next() {
        let first = line.word("a connective or `value`")?;
        if first.text == "value" {
            reader.value(line)?;
        } else {
            let connective = connective(first, language)?;
            reader.table(connective, first, line, &mut lines)?;
        }
    }
    let mut members = language.members().iter();
    match members.find(|&&connective| !reader.has_row(connective, 0)) {
        Some(missing) => Err(at_end(format!(
            "there is no table for `{}`",
            missing.name()
        ))),
        None => Ok(reader.model),
    }
}

fn connective(word: Word<'_>, language: Connectives) -> Result<Connective, Mistake> {
    let connective = match word.text {
        "~" | "¬" => Some(Connective::Not),
        "->" | "→" => Some(Connective::Implies),
        "=" | "≡" => Some(Connective::Ident),
        "&" | "∧" => Some(Connective::And),
        "∨" => Some(Connective::Or),
        "<->" | "↔" => Some(Connective::Iff),
        name => Connective::named(name),
    };
    let shown = quote(word.text);
    match connective {
        Some(connective) if language.members().contains(&connective) => Ok(connective),
        Some(_) => Err(word
            .mistake(format!("{shown} is an abbreviation, and has no table"))
            .hint("with --connectives primitive it is a connective of its own")),
        None => Err(word
            .mistake(format!("expected a connective or `value`, found {shown}"))
            .hint("a table starts with `not`, `implies` or `ident`; `value p 1` fixes an atom")),
    }
}

#[derive(Default)]
struct Reader<'a> {
    model: TypedModel,
    numbers: HashMap<&'a str, u32>,
}

impl<'a> Reader<'a> {
    fn elements(&mut self, mut line: Line<'a>) -> Result<(), Mistake> {
        while self.numbers.is_empty() || !line.is_done() {
            let word = line.word("an element")?;
            let number = self.numbers.len();
            if word.text == "|" {
                return Err(word.mistake("`|` cannot name an element"));
            } else if number == limits::TABLE_ELEMENTS {
                return Err(word.mistake(format!("more than the limit of {number} elements")));
            } else if self.numbers.insert(word.text, number as u32).is_some() {
                return Err(word.twice());
            }
            self.model.names.push(word.text.into());
            self.model.designated.push(false);
        }
        Ok(())
    }

    fn designated(&mut self, mut line: Line<'a>) -> Result<(), Mistake> {
        while !line.is_done() {
            let element = self.element(line.word("an element")?)?;
            self.model.designated[element as usize] = true;
        }
        Ok(())
    }

    fn element(&self, word: Word<'_>) -> Result<u32, Mistake> {
        let unknown = || word.mistake(format!("{} is not an element", quote(word.text)));
        self.numbers.get(word.text).copied().ok_or_else(unknown)
    }

    fn entry(&self, line: &mut Line<'a>, what: &str) -> Result<Given, Mistake> {
        Ok(Given {
            element: self.element(line.word(what)?)?,
            line: line.number,
        })
    }

    fn has_row(&self, connective: Connective, left: u32) -> bool {
        self.model.cells.contains_key(&(connective, left, left))
    }

    fn value(&mut self, mut line: Line<'a>) -> Result<(), Mistake> {
        let word = line.word("an atom or a constant")?;
        let entry = self.entry(&mut line, "an element")?;
        line.end("the line has one element")?;
        let is_repeated = match leaf(word.text) {
            Some(Leaf::Atom(name)) => self.model.valuation.insert(name, entry.element).is_some(),
            Some(Leaf::Constant(sign)) => {
                let constant = &mut self.model.constants[usize::from(sign)];
                constant.replace(entry).is_some()
            }
            None => return Err(word.mistake("only an atom or a constant has a value of its own")),
        };
        if is_repeated {
            return Err(word.twice());
        }
        Ok(())
    }

    /// The number of rows is known, so an element may be named like a keyword.
    fn table(
        &mut self,
        connective: Connective,
        title: Word<'a>,
        mut head: Line<'a>,
        lines: &mut impl Iterator<Item = Line<'a>>,
    ) -> Result<(), Mistake> {
        if self.has_row(connective, 0) {
            return Err(title.twice());
        }
        head.skip_bar();
        let columns = if connective.is_unary() {
            head.end("below a negation, each row has an element and its value: `0 | 1`")?;
            None
        } else {
            Some(self.columns(head)?)
        };
        let size = self.numbers.len() as u32;
        while let Some(missing) = (0..size).find(|&left| !self.has_row(connective, left)) {
            let lack = format!(
                "the table of {} has no row for {}",
                quote(title.text),
                quote(&self.model.names[missing as usize])
            );
            let mut line = lines.next().ok_or_else(|| title.mistake(&lack))?;
            let first = line.word("an element")?;
            let left = self.element(first).map_err(|error| error.hint(lack))?;
            if self.has_row(connective, left) {
                return Err(first.twice());
            }
            line.skip_bar();
            for &right in columns.as_deref().unwrap_or(&[left]) {
                let entry = self.entry(&mut line, "a value for each column")?;
                self.model.cells.insert((connective, left, right), entry);
            }
            line.end("a row has one value for each column")?;
        }
        Ok(())
    }

    fn columns(&self, mut head: Line<'a>) -> Result<Vec<u32>, Mistake> {
        let mut columns = Vec::new();
        while columns.len() < self.numbers.len() {
            let word = head.word("a column for each element")?;
            let element = self.element(word)?;
            if columns.contains(&element) {
                return Err(word.twice());
            }
            columns.push(element);
        }
        head.end("each element has one column")?;
        Ok(columns)
    }
}

enum Leaf {
    Atom(String),
    Constant(Sign),
}

/// Problem files are read by the same code, so all spellings of an atom agree with theirs.
fn leaf(text: &str) -> Option<Leaf> {
    let document = read_fragment(text.as_bytes(), &ParseOptions::default()).ok()?;
    let [problem] = &document.problems[..] else {
        return None;
    };
    let [(formula, _)] = problem.roots().collect::<Vec<_>>()[..] else {
        return None;
    };
    match problem.dag.node(formula) {
        Node::Atom(_) => Some(Leaf::Atom(problem.dag.atom_name(formula)?.into())),
        Node::Constant(sign) => Some(Leaf::Constant(sign)),
        Node::Compound(..) => None,
    }
}
