//! Answers each line as it is typed at a terminal.

mod command;
mod declarations;
mod keyboard;
mod last_answer;

use std::io;
use std::path::PathBuf;

use super::answering::Run;
use super::input::{Batch, Inputs, display_name, show_notes};
use super::{Console, Failure, syntax_summary};
use crate::syntax::Conversation;
use crate::{Document, Format, ParseOptions, Question};
use command::Command;
use keyboard::{Keyboard, Typed};
use last_answer::LastAnswer;

const NAME: &str = "<stdin>";
const GREETING: &str = "Type a formula, such as p = q -> q = p, or `help`. Ctrl-D ends.";

struct Session<'a, 'run> {
    run: &'a mut Run<'run>,
    console: &'a Console,
    conversation: Conversation,
    /// The lines of an unfinished item.
    entry: String,
    last: LastAnswer,
}

/// The inner failure is the terminal's, and spoils none of the certificates.
pub fn converse(
    run: &mut Run<'_>,
    question: Question,
    inputs: &Inputs<'_>,
    console: &Console,
) -> Result<Result<(), Failure>, Failure> {
    let unreadable = |error: io::Error| Failure::new(format!("cannot read {NAME}: {error}"));
    console.catch_signals_at_prompt();
    let mut keyboard: Keyboard = Keyboard::new().map_err(unreadable)?;
    console.remark(GREETING);
    run.keep_evidence();
    let mut session: Session<'_, '_> = Session {
        run,
        console,
        conversation: Conversation::new(ParseOptions {
            question,
            format: Format::Sci,
            connectives: inputs.connectives,
            logic: inputs.logic,
        }),
        entry: String::new(),
        last: LastAnswer::default(),
    };
    while console.finish().is_ok() {
        if console.cancel.is_cancelled() {
            if !console.resume() {
                break;
            }
            keyboard.drop_pasted_lines();
            console.remark("stopped; everything that you declared still holds");
        }
        let line: String = match keyboard.read(&session.prompt(), console) {
            Ok(Typed::Line(line)) => line,
            Ok(Typed::Interrupt) => {
                session.give_up_entry();
                continue;
            }
            Ok(Typed::Garbled) => {
                console.remark("error: the terminal sent bytes that are not UTF-8; type it again");
                continue;
            }
            Ok(Typed::End) => break,
            Err(error) => return Ok(Err(unreadable(error))),
        };
        let is_entry = || session.conversation.can_start_with(&line);
        match command::read(&line, is_entry).filter(|_| session.entry.is_empty()) {
            None => session.add_line(&line)?,
            Some(Ok(Command::Quit)) => break,
            Some(command) => {
                session.conversation.skip("\n");
                if let Err(Failure(message)) = command.and_then(|it: Command<'_>| session.obey(it))
                {
                    console.remark(&message);
                }
            }
        }
    }
    Ok(Ok(()))
}

impl Session<'_, '_> {
    fn prompt(&self) -> String {
        if self.entry.is_empty() {
            format!("{}> ", self.conversation.logic()).to_lowercase()
        } else {
            "...> ".into()
        }
    }

    fn give_up_entry(&mut self) {
        self.conversation.skip(&self.entry);
        self.entry.clear();
    }

    fn add_line(&mut self, line: &str) -> Result<(), Failure> {
        self.entry += line;
        self.entry.push('\n');
        match self.conversation.feed(&self.entry) {
            Ok(mut document) => {
                let slip: Option<&str> = command::slip(&self.entry, true);
                if slip.is_some() {
                    // A note would take the word for a title.
                    document.notes.clear();
                }
                self.entry.clear();
                self.answer(document)?;
                if let Some(name) = slip {
                    let note: String = format!("note: that was a formula; did you mean `{name}`?");
                    self.console.remark(&note);
                }
            }
            // An empty line gives up on an unfinished item.
            Err(error) if error.is_unfinished() && !line.trim().is_empty() => {}
            Err(error) => {
                self.console.remark(&error.in_file(NAME).to_string());
                if let Some(name) = command::slip(&self.entry, false) {
                    let hint: String = format!("hint: did you mean the command `{name}`?");
                    self.console.remark(&hint);
                }
                self.give_up_entry();
            }
        }
        Ok(())
    }

    fn answer(&mut self, document: Document) -> Result<(), Failure> {
        show_notes(&document.notes, NAME, self.console);
        let batches: [Batch; 1] = [Batch {
            name: NAME.into(),
            problems: document.problems,
        }];
        // A refusal must not lose the definitions typed so far.
        if let Err(Failure(refusal)) = self.run.admit(&batches) {
            self.console.remark(&refusal);
        } else if let Some(problem) = batches[0].problems.last() {
            self.run.answer(&batches)?;
            if let Some(certificates) = self.run.take_evidence() {
                self.last.set(problem.clone(), certificates);
            }
        }
        Ok(())
    }

    fn obey(&mut self, command: Command<'_>) -> Result<(), Failure> {
        let console: &Console = self.console;
        match command {
            Command::Help => {
                console.remark(&format!("{}\n\n{}", syntax_summary::TEXT, command::HELP));
            }
            Command::Quit => {}
            Command::List => console.remark(&declarations::list(&self.conversation)),
            Command::Retract(target) => {
                console.remark(&declarations::retract(&mut self.conversation, target)?);
            }
            Command::Show(form) => {
                if let Some(proof) = form {
                    console.begin("proving", 1);
                    self.last.prove_again(proof, &self.run.policy(1).options)?;
                }
                self.last.show(console)?;
            }
            Command::Save(typed) => {
                let (path, force): (PathBuf, bool) = last_answer::target_of(typed);
                if self.run.writes_to(&path) {
                    let name: String = display_name(&path);
                    let message: String = format!("{name} gets all the answers when you quit");
                    return Err(Failure::new(message));
                }
                self.last.save(&path, force, console)?;
            }
        }
        Ok(())
    }
}
