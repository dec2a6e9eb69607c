//! The flag that gets past a limit or a refusal. The library knows no flags, so its messages name none.

use crate::driver::Setting;

pub fn as_flag(setting: Setting) -> String {
    format!("`--{} {}`", setting.option(), setting.value())
}

/// How a message begins, and the advice that follows it.
const ADVICE: [(&str, &str); 8] = [
    ("the proof needs more than", "see --proof-memory"),
    ("the eager encoding is cubic", "use --encoding lazy"),
    ("CNF is cubic", "use --to smt2"),
    (
        "the search for a pure tableau",
        "use --proof lemmas with a SAT engine",
    ),
    ("the direct prover has only", "leave out --engine"),
    ("splr cannot solve under", "leave out --engine"),
    ("the eager encoding has only", "use --encoding lazy"),
    ("a pure tableau has only", "use --proof auto or lemmas"),
];

pub fn with_advice(message: &str) -> String {
    match ADVICE.iter().find(|(start, _)| message.starts_with(start)) {
        Some((_, advice)) => format!("{message}; {advice}"),
        None => message.into(),
    }
}
