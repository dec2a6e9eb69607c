//! Answers each line as it is typed at a terminal.

use std::io::BufRead;

use super::decide::Run;
use super::input::Batch;
use super::{Console, Failure};
use crate::syntax::read_fragment;
use crate::text::decode;
use crate::{Connectives, Format, ParseOptions, Question};

pub fn converse(
    run: &mut Run<'_>,
    question: Question,
    connectives: Connectives,
    console: &Console,
) -> Result<(), Failure> {
    const NAME: &str = "<stdin>";
    console.remark("Type a formula, an entailment, a `let` or an `assume`. Ctrl-D ends.");
    // The definitions and assumptions so far, with a blank for every other line.
    let (mut history, mut entry) = (String::new(), String::new());
    let options = ParseOptions { question, format: Format::Sci, connectives };
    while !console.cancel.is_cancelled() {
        console.finish()?;
        console.prompt(if entry.is_empty() { "sci> " } else { "...> " });
        let mut bytes = Vec::new();
        if std::io::stdin()
            .lock()
            .read_until(b'\n', &mut bytes)
            .map_err(|error| Failure::new(format!("cannot read {NAME}: {error}")))?
            == 0
        {
            console.remark("");
            break;
        }
        let line =
            decode(&bytes).map_or_else(|_| String::from_utf8_lossy(&bytes), |line| line.with_unix_line_ends().text);
        entry += line.trim_end_matches('\n');
        entry.push('\n');
        // Under `solve`, assumptions with no problem would be taken for one.
        let text = format!("{history}{entry}");
        let declares = read_fragment(text.as_bytes(), &ParseOptions { question: Question::Validity, ..options })
            .is_ok_and(|reading| reading.problems.is_empty());
        match read_fragment(text.as_bytes(), &options) {
            _ if declares => history += &std::mem::take(&mut entry),
            Ok(reading) => {
                reading.notes.iter().for_each(|note| console.remark(&note.in_file(NAME)));
                run.answer(&[Batch { name: NAME.into(), problems: reading.problems }])?;
            }
            // An empty line gives up on an unfinished item.
            Err(error) if error.is_unfinished() && !line.trim().is_empty() => continue,
            Err(error) => console.remark(&error.in_file(NAME).to_string()),
        }
        history.extend(entry.drain(..).filter(|&character| character == '\n'));
    }
    Ok(())
}
