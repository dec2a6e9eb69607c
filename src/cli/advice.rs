//! The flag that gets past a limit. The library knows no flags, so its messages name none.

/// How a message begins, and the advice that follows it.
const ADVICE: [(&str, &str); 4] = [
    ("the proof needs more than", "see --proof-memory"),
    ("the eager encoding is cubic", "use --encoding lazy"),
    ("CNF is cubic", "use --to smt2"),
    (
        "the search for a pure tableau",
        "use --proof lemmas with a SAT engine",
    ),
];

pub fn with_advice(message: &str) -> String {
    match ADVICE.iter().find(|(start, _)| message.starts_with(start)) {
        Some((_, advice)) => format!("{message}; {advice}"),
        None => message.into(),
    }
}
