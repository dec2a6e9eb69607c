//! Which existing files an output must leave alone.

use std::path::Path;

use super::Kind;

/// Who asks for an output. Each has its own way to insist.
#[derive(Clone, Copy)]
pub enum Caller {
    Command,
    Prompt,
    Python,
}

pub struct Guard<'a> {
    /// These are never replaced.
    pub(super) inputs: Vec<&'a Path>,
    /// Whether any other work of the user's may be.
    pub(super) force: bool,
    caller: Caller,
}

/// The guard of a command with these inputs.
impl<'a, Inputs: Iterator<Item = &'a Path>> From<Inputs> for Guard<'a> {
    fn from(inputs: Inputs) -> Self {
        Self {
            inputs: inputs.collect(),
            ..Self::of(Caller::Command)
        }
    }
}

impl Guard<'_> {
    /// One with no inputs.
    pub fn of(caller: Caller) -> Self {
        Self {
            inputs: Vec::new(),
            force: false,
            caller,
        }
    }

    pub fn forced(self, force: bool) -> Self {
        Self { force, ..self }
    }

    /// What to do when output of this kind is refused.
    pub(super) fn hint(&self, kind: Kind) -> &'static str {
        match (self.caller, kind) {
            (Caller::Command, Kind::Certificates) => {
                "the path after --cert is the output; give a new name, or replace it with --force"
            }
            (Caller::Command, _) => {
                "the path after -o is the output; give a new name, or replace it with --force"
            }
            (Caller::Prompt, _) => "give a new name, or replace it with `save FILE --force`",
            (Caller::Python, _) => "give a new name, or replace it with force=True",
        }
    }
}
