//! Tells the prompt's commands from formulas.

use crate::Proof;
use crate::cli::Failure;

pub const HELP: &str = "\
Commands:
  help               this text
  show               draw the last answer; `show derivation`, `show dual`, `show tableau` or
                     `show lemmas` proves it again in that form
  save FILE          write it as .cert, .svg, .pdf, .tex, .html or .txt; --force replaces a file
  list               the logic, and the numbered definitions, assumptions, axioms and lemmas
  retract N|NAME     take one of those back; also `retract axiom N` and `retract all`
  quit, exit         end the session, as Ctrl-D does
  A command may start with a colon. To ask about an atom with such a name, type (help) or \"help\".
  Ctrl-C clears the line or stops the search. The arrow keys edit, and recall earlier lines.";

const NAMES: [&str; 7] = ["help", "show", "save", "list", "retract", "quit", "exit"];

#[derive(Debug, PartialEq)]
pub enum Command<'a> {
    Help,
    Quit,
    /// With the form of proof, if another is wanted.
    Show(Option<Proof>),
    Save(&'a str),
    List,
    Retract(&'a str),
}

fn split(line: &str) -> (&str, &str) {
    let line: &str = line.trim();
    let (word, rest): (&str, &str) = line.split_once(char::is_whitespace).unwrap_or((line, ""));
    (word, rest.trim())
}

/// The command that a line is meant as. `is_entry` tells if a problem file could start with it.
pub fn read(line: &str, is_entry: impl FnOnce() -> bool) -> Option<Result<Command<'_>, Failure>> {
    let marked: Option<&str> = line.trim_start().strip_prefix(':');
    let (word, rest): (&str, &str) = split(marked.unwrap_or(line));
    let is_command: bool = if marked.is_some() || (word, rest) == ("?", "") {
        true
    } else if NAMES.contains(&word) {
        // A faulty formula such as `list & & p` is better served by the parser's error.
        let is_argument = |first: char| first.is_alphanumeric() || "\"'./~".contains(first);
        let has_argument: bool = rest.starts_with(is_argument) || rest.starts_with("--force ");
        rest.is_empty() || (has_argument && !is_entry())
    } else {
        false
    };
    is_command.then(|| command(word, rest).map_err(Failure::new))
}

fn command<'a>(word: &str, rest: &'a str) -> Result<Command<'a>, String> {
    match (word, rest) {
        ("help" | "?", _) => Ok(Command::Help),
        ("quit" | "exit", "") => Ok(Command::Quit),
        ("list", "") => Ok(Command::List),
        ("quit" | "exit" | "list", _) => Err(format!("`{word}` takes nothing after it")),
        ("show", "") => Ok(Command::Show(None)),
        ("show", "derivation") => Ok(Command::Show(Some(Proof::Derivation))),
        ("show", "dual") => Ok(Command::Show(Some(Proof::Dual))),
        ("show", "tableau") => Ok(Command::Show(Some(Proof::Tableau))),
        ("show", "lemmas") => Ok(Command::Show(Some(Proof::Lemmas))),
        ("show", _) => Err(
            "`show` draws the last answer; only derivation, dual, tableau or lemmas can follow it"
                .into(),
        ),
        ("save", "") => Err("`save` needs a file, as in `save proof.svg`".into()),
        ("save", _) => Ok(Command::Save(unquoted(rest))),
        ("retract", "") => Err("`retract` needs a number or a name from `list`, or `all`".into()),
        ("retract", _) => Ok(Command::Retract(rest)),
        _ => Err(match nearest(word) {
            Some(name) => format!("there is no command `{word}`; did you mean `{name}`?"),
            None => format!("there is no command `{word}`; `help` lists the commands"),
        }),
    }
}

pub fn unquoted(text: &str) -> &str {
    let inside = |quote: char| text.strip_prefix(quote)?.strip_suffix(quote);
    inside('"').or_else(|| inside('\'')).unwrap_or(text)
}

fn nearest(word: &str) -> Option<&'static str> {
    let word: String = word.to_lowercase();
    let is_near = |name: &&str| strsim::osa_distance(&word, name) <= 1;
    NAMES.into_iter().find(is_near)
}

/// The command that a line which was read as an entry may be a slip for. Of a well-formed entry
/// only a lone word is doubted.
pub fn slip(line: &str, is_well_formed: bool) -> Option<&'static str> {
    let (word, rest): (&str, &str) = split(line);
    let is_doubtful: bool = word.chars().all(char::is_alphabetic)
        && !NAMES.contains(&word)
        && (rest.is_empty() || !is_well_formed);
    nearest(word).filter(|_| is_doubtful)
}
