//! Prints the model of an SMT-LIB script: as `get-model` would, or as JSON.

use std::collections::BTreeMap;
use std::fmt;

use itertools::Itertools;
use serde::{Serialize, Serializer};

use super::interpretation::{DEFAULT, Interpretation, Table, Value};
use crate::problem::{BOOL, Declaration, Signature, Sort};
use crate::text::printable;

const RESERVED: [&str; 13] = [
    "!", "_", "as", "exists", "forall", "lambda", "let", "match", "par", "BINARY", "DECIMAL",
    "NUMERAL", "STRING",
];

/// A symbol as a script would write it. What a terminal must not get is escaped, as in `\u{d}`.
fn symbol(name: &str) -> String {
    let is_simple = |character: char| {
        character.is_ascii_alphanumeric() || "~!@$%^&*_-+=<>.?/".contains(character)
    };
    let starts_well = name.starts_with(|first: char| !first.is_ascii_digit());
    if starts_well && name.chars().all(is_simple) && !RESERVED.contains(&name) {
        return name.into();
    }
    let shown = |character: char| {
        let plain = character.to_string();
        if character != '\\' && printable(&plain) == plain {
            plain
        } else {
            character.escape_unicode().to_string()
        }
    };
    format!("|{}|", name.chars().map(shown).join(""))
}

/// A sort as a script would write it. `define-sort` can make one exponentially long, so a long
/// one is cut, and told from others by its number.
fn sort_text(signature: &Signature, sort: Sort) -> String {
    const LONGEST: usize = 1000;
    let mut text = String::new();
    // `None` closes a bracket.
    let mut pending = vec![Some(sort)];
    while let Some(next) = pending.pop() {
        if text.len() > LONGEST {
            return format!("{text}…{sort}");
        }
        let Some(next) = next else {
            text.push(')');
            continue;
        };
        let (name, arguments) = &signature.sorts[next];
        if !text.is_empty() {
            text.push(' ');
        }
        if !arguments.is_empty() {
            text.push('(');
            pending.push(None);
            pending.extend(arguments.iter().rev().copied().map(Some));
        }
        text += &symbol(name);
    }
    text
}

#[derive(Serialize)]
#[serde(untagged)]
enum Named<'a> {
    Truth(bool),
    Individual(&'a str),
}

impl fmt::Display for Named<'_> {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Truth(value) => write!(out, "{value}"),
            Self::Individual(name) => out.write_str(&symbol(name)),
        }
    }
}

impl Interpretation<'_> {
    fn named(&self, sort: Sort, value: Value) -> Named<'_> {
        if sort == BOOL {
            Named::Truth(value == 1)
        } else {
            Named::Individual(&self.universes[&sort][value])
        }
    }

    fn constant(&self, declaration: &Declaration<'_>, table: &Table) -> Named<'_> {
        self.named(
            declaration.result,
            table.values().next().copied().unwrap_or(DEFAULT),
        )
    }

    fn arguments(&self, declaration: &Declaration<'_>, row: &[Value]) -> Vec<Named<'_>> {
        declaration
            .parameters
            .iter()
            .zip(row)
            .map(|(&sort, &value)| self.named(sort, value))
            .collect()
    }

    fn define(
        &self,
        declaration: &Declaration<'_>,
        table: &Table,
        out: &mut fmt::Formatter<'_>,
    ) -> fmt::Result {
        let parameter = |(index, &sort): (usize, &Sort)| {
            format!("(x{} {})", index + 1, sort_text(self.signature, sort))
        };
        let parameters = declaration
            .parameters
            .iter()
            .enumerate()
            .map(parameter)
            .join(" ");
        let result = sort_text(self.signature, declaration.result);
        write!(
            out,
            "  (define-fun {} ({parameters}) {result}",
            symbol(declaration.name)
        )?;
        if declaration.parameters.is_empty() {
            return writeln!(out, " {})", self.constant(declaration, table));
        }
        for (row, &value) in table {
            let arguments = self.arguments(declaration, row);
            let tests = arguments
                .iter()
                .zip(1..)
                .map(|(argument, place)| format!("(= x{place} {argument})"))
                .join(" ");
            let condition = if row.len() > 1 {
                format!("(and {tests})")
            } else {
                tests
            };
            write!(
                out,
                "\n    (ite {condition} {}",
                self.named(declaration.result, value)
            )?;
        }
        let gap = if table.is_empty() { " " } else { "\n    " };
        writeln!(
            out,
            "{gap}{}{})",
            self.named(declaration.result, DEFAULT),
            ")".repeat(table.len())
        )
    }
}

impl fmt::Display for Interpretation<'_> {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        writeln!(out, "(")?;
        for (&sort, names) in &self.universes {
            let individuals = names.iter().map(|name| symbol(name)).join(" ");
            writeln!(
                out,
                "  ; the elements of {}: {individuals}",
                sort_text(self.signature, sort)
            )?;
        }
        for (declaration, table) in &self.symbols {
            self.define(declaration, table, out)?;
        }
        writeln!(out, ")")
    }
}

#[derive(Default, Serialize)]
struct Json<'a> {
    sorts: BTreeMap<String, &'a [String]>,
    constants: BTreeMap<&'a str, Named<'a>>,
    functions: BTreeMap<&'a str, FunctionJson<'a>>,
}

#[derive(Serialize)]
struct FunctionJson<'a> {
    parameters: Vec<String>,
    result: String,
    /// The arguments, and then the value.
    rows: Vec<Vec<Named<'a>>>,
    default: Named<'a>,
}

impl Serialize for Interpretation<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let mut json = Json::default();
        for (&sort, names) in &self.universes {
            json.sorts.insert(sort_text(self.signature, sort), names);
        }
        for (declaration, table) in &self.symbols {
            if declaration.parameters.is_empty() {
                json.constants
                    .insert(declaration.name, self.constant(declaration, table));
                continue;
            }
            let row = |(arguments, &value): (&Vec<Value>, &Value)| {
                let mut row = self.arguments(declaration, arguments);
                row.push(self.named(declaration.result, value));
                row
            };
            let function = FunctionJson {
                parameters: declaration
                    .parameters
                    .iter()
                    .map(|&sort| sort_text(self.signature, sort))
                    .collect(),
                result: sort_text(self.signature, declaration.result),
                rows: table.iter().map(row).collect(),
                default: self.named(declaration.result, DEFAULT),
            };
            json.functions.insert(declaration.name, function);
        }
        json.serialize(serializer)
    }
}
