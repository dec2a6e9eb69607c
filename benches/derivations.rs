//! Times derivations of problems of the size that people type, and counts their lines.
//!
//! `cargo bench --bench derivations` runs it. Each time includes deciding and checking.

use std::time::{Duration, Instant};

use fastrand::Rng;
use sci_sat::{Options, ParseOptions, Proof, Verdict, decide, parse};

const PROBLEMS: usize = 300;
const SEED: u64 = 1;
const TIMEOUT: Duration = Duration::from_secs(2);

/// Each is a side of a law, with `A`, `B` and `C` for its letters.
const LAWS: [[&str; 2]; 6] = [
    ["~~A", "A"],
    ["(A | B)", "(B | A)"],
    ["((A | B) | C)", "(A | (B | C))"],
    ["(A & B)", "(B & A)"],
    ["~(A | B)", "(~A & ~B)"],
    ["(A -> B)", "(~B -> ~A)"],
];

fn formula(random: &mut Rng, depth: usize, connectives: &[&str]) -> String {
    if depth == 0 || random.u8(..8) == 0 {
        return random.choice(["p", "q", "r"]).unwrap_or_default().into();
    }
    let [a, b] = [0; 2].map(|_| formula(random, depth - 1, connectives));
    match connectives[random.usize(..connectives.len())] {
        unary @ ("~" | "[]" | "<>") => format!("{unary}{a}"),
        binary => format!("({a} {binary} {b})"),
    }
}

fn entailment(random: &mut Rng, logic: &str) -> String {
    let connectives = ["~", "[]", "<>", "->", "=", "=", "&", "|", "<->"];
    let [a, b, c] = [0; 3].map(|_| formula(random, 3, &connectives));
    format!("logic {logic}\n{a}, {b} |- {c}")
}

/// Two formulas that are so many rewrites apart.
fn rewritten(random: &mut Rng, rewrites: usize) -> [String; 2] {
    if rewrites == 0 {
        let same: String = formula(random, 1, &["~", "|", "&"]);
        return [same.clone(), same];
    }
    let mut sides: [String; 2] = LAWS[random.usize(..LAWS.len())].map(String::from);
    let letters: Vec<char> = "ABC".chars().filter(|&it| sides[0].contains(it)).collect();
    let mut shares: Vec<usize> = vec![0; letters.len()];
    (1..rewrites).for_each(|_| shares[random.usize(..letters.len())] += 1);
    for (letter, share) in letters.into_iter().zip(shares) {
        for (side, value) in sides.iter_mut().zip(rewritten(random, share)) {
            *side = side.replace(letter, &value);
        }
    }
    sides
}

fn identity(random: &mut Rng, rewrites: usize) -> String {
    let axiom = |[left, right]: [&str; 2]| format!("axiom {left} = {right}\n");
    let [left, right] = rewritten(random, rewrites);
    format!(
        "language primitive\n{}{left} = {right}",
        LAWS.map(axiom).concat()
    )
}

/// The lines and the time, if the problem is valid.
fn measure(text: &str, unknown: &mut usize) -> Option<(u64, Duration)> {
    let problems = parse(text, &ParseOptions::default()).expect("a generated problem");
    let mut options = Options::default();
    options.proof = Proof::Derivation;
    options.timeout = Some(TIMEOUT);
    let start = Instant::now();
    let answer = decide(&problems[0], &options);
    let time: Duration = start.elapsed();
    *unknown += usize::from(answer.verdict() == Verdict::Unknown);
    let json: serde_json::Value = serde_json::from_str(&answer.to_json()).ok()?;
    Some((json["certificate"]["lines"].as_u64()?, time))
}

fn report(name: &str, mut generate: impl FnMut(&mut Rng) -> String) {
    let mut random = Rng::with_seed(SEED);
    let mut unknown: usize = 0;
    let next = || measure(&generate(&mut random), &mut unknown);
    let measured = std::iter::repeat_with(next).flatten();
    let (mut lines, mut times): (Vec<u64>, Vec<Duration>) = measured.take(PROBLEMS).unzip();
    lines.sort_unstable();
    times.sort_unstable();
    let [median, high, last] = [PROBLEMS / 2, PROBLEMS * 99 / 100, PROBLEMS - 1];
    let milliseconds = |place: usize| times[place].as_secs_f64() * 1e3;
    println!(
        "| {name} | {} | {} | {:.1} | {:.1} | {:.1} | {unknown} |",
        lines[median],
        lines[last],
        milliseconds(median),
        milliseconds(high),
        milliseconds(last)
    );
}

fn main() {
    println!("| problems | median lines | most | median ms | 99th percentile | most | unknown |");
    for logic in ["SCI", "WB", "WT", "WH", "WF"] {
        report(logic, |random| entailment(random, logic));
    }
    for rewrites in [3, 6, 10] {
        report(&format!("{rewrites} rewrites"), |random| {
            identity(random, rewrites)
        });
    }
}
