//! Scalable problems in WB, WT, WH and WF, whose answers are known by construction.

use std::fmt::Write;

use itertools::Itertools;

pub struct Family {
    pub name: &'static str,
    pub logic: &'static str,
    pub is_valid: bool,
    pub formulas: fn(usize) -> String,
}

impl Family {
    pub fn text(&self, size: usize) -> String {
        format!("logic {}\n{}\n", self.logic, (self.formulas)(size))
    }
}

const fn family(
    name: &'static str,
    logic: &'static str,
    is_valid: bool,
    formulas: fn(usize) -> String,
) -> Family {
    Family {
        name,
        logic,
        is_valid,
        formulas,
    }
}

pub const FAMILIES: [Family; 10] = [
    family("reversal", "WB", true, reversal),
    family("wrapped", "WB", true, wrapped),
    family("swaps", "WB", false, swaps),
    family("boxes", "WT", true, boxes),
    family("ring", "WT", true, ring),
    family("tree", "WT", false, tree),
    family("euclid", "WT", false, euclid),
    family("euclid", "WH", true, euclid),
    family("distinct", "WH", false, distinct),
    family("boxes", "WF", true, boxes),
];

/// A conjunction is its reverse.
fn reversal(size: usize) -> String {
    let atoms = || (0..size).map(|index| format!("p{index}"));
    format!(
        "({}) = ({})",
        atoms().join(" & "),
        atoms().rev().join(" & ")
    )
}

/// `p` and `¬¬p` are one thing, under any number of identities.
fn wrapped(size: usize) -> String {
    let mut text = "let a := p\nlet b := ~~p\n".to_string();
    for index in 0..size {
        let _ = writeln!(text, "let a := a = q{index}\nlet b := ~~(b = q{index})");
    }
    text + "a = b"
}

/// No identity need be its own converse.
fn swaps(size: usize) -> String {
    let swap = |index: usize| format!("((p{index} = q) = (q = p{index}))");
    (0..size).map(swap).join(" | ")
}

/// One box is as strong as many.
fn boxes(size: usize) -> String {
    format!("[]p -> {}p", "[]".repeat(size))
}

/// In a ring of odd length, two neighbours are equivalent: de Bruijn's formula, with boxes.
fn ring(size: usize) -> String {
    let length = 2 * size + 1;
    let all = (0..length).map(|index| format!("[]p{index}")).join(" & ");
    let link = |index: usize| format!("[]([]([]p{index} <-> []p{}) -> all)", (index + 1) % length);
    format!(
        "let all := {all}\n{} |- all",
        (0..length).map(link).join(", ")
    )
}

/// Each level forks and keeps its choices, so a countermodel has 2^size leaves.
fn tree(size: usize) -> String {
    let level = |depth: usize| {
        let next = depth + 1;
        format!("[](d{depth} -> <>(d{next} & []p{depth}) & <>(d{next} & []~p{depth}))")
    };
    format!("d0, {} |- false", (0..size).map(level).join(", "))
}

/// What is possible is necessarily so, however deep it lies.
fn euclid(size: usize) -> String {
    let nest = (0..size).map(|index| format!("<>(p{index} & ")).join("");
    format!("let deep := {nest}q{}\ndeep -> []deep", ")".repeat(size))
}

/// Any number of sentences can denote different things.
fn distinct(size: usize) -> String {
    let pairs = (0..size).flat_map(|a| (0..a).map(move |b| format!("(p{a} = p{b})")));
    pairs.collect::<Vec<String>>().join(" | ")
}

/// Formulas of the size that a person types, one to a line.
pub fn typed(count: usize, seed: u64) -> String {
    let mut rng = fastrand::Rng::with_seed(seed);
    let mut line = || {
        let mut parts: Vec<String> = ["p", "q", "r", "true"].map(String::from).into();
        for _ in 0..rng.usize(4..10) {
            let newest = parts[parts.len() - 1].clone();
            let other = parts[rng.usize(..parts.len())].clone();
            let operators = ["~", "[]", "<>", "->", "=", "=", "&", "|"];
            parts.push(
                match (operators[rng.usize(..operators.len())], rng.bool()) {
                    (unary @ ("~" | "[]" | "<>"), _) => format!("{unary}{other}"),
                    (binary, true) => format!("({newest} {binary} {other})"),
                    (binary, false) => format!("({other} {binary} {newest})"),
                },
            );
        }
        format!("{} -> {}\n", parts[parts.len() - 2], parts[parts.len() - 1])
    };
    (0..count).map(|_| line()).collect()
}
