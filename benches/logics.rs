//! Times WB, WT, WH and WF on one thread, reading and checking included.
//!
//! `cargo bench --bench logics` runs generated families; add `-- FOLDER` for its problem files.

#[path = "support/logic_families.rs"]
mod logic_families;

use std::path::Path;
use std::time::{Duration, Instant};
use std::{fs, io};

use logic_families::{FAMILIES, typed};
use sci_sat::{Options, ParseOptions, Verdict, decide_all, parse};

const LIMIT: Duration = Duration::from_secs(3);
/// In the order of the families.
const SIZES: [usize; FAMILIES.len()] = [1000, 100, 1000, 3000, 20, 12, 1000, 100, 100, 10_000];
const TYPED: usize = 10_000;

fn timed(text: &str) -> io::Result<(Vec<Verdict>, f64)> {
    let mut options = Options::default();
    options.timeout = Some(LIMIT);
    let start = Instant::now();
    let problems = parse(text, &ParseOptions::default()).map_err(io::Error::other)?;
    let answers = decide_all(&problems, &options);
    let verdicts = answers.map(|answer| answer.verdict()).collect();
    Ok((verdicts, start.elapsed().as_secs_f64()))
}

fn generated() -> io::Result<()> {
    println!("| family | logic | size | verdict | seconds |\n|---|---|---:|---|---:|");
    for (family, size) in FAMILIES.iter().zip(SIZES) {
        let (verdicts, seconds) = timed(&family.text(size))?;
        let wrong = if family.is_valid {
            Verdict::Invalid
        } else {
            Verdict::Valid
        };
        assert_ne!(verdicts[0], wrong, "{}", family.name);
        let (name, logic) = (family.name, family.logic);
        println!(
            "| {name} | {logic} | {size} | {} | {seconds:.3} |",
            verdicts[0]
        );
    }
    for logic in ["WB", "WT", "WH", "WF"] {
        let (verdicts, seconds) = timed(&format!("logic {logic}\n{}", typed(TYPED, 1)))?;
        let answered = verdicts
            .iter()
            .filter(|&&verdict| verdict != Verdict::Unknown)
            .count();
        println!(
            "{logic}: {:.0} typed formulas a second",
            answered as f64 / seconds
        );
    }
    Ok(())
}

fn folder(path: &Path) -> io::Result<()> {
    let entries = fs::read_dir(path)?.map(|entry| Ok(entry?.path()));
    let mut files = entries.collect::<io::Result<Vec<_>>>()?;
    files.sort();
    let mut solved = 0;
    for file in &files {
        let (verdicts, seconds) = timed(&fs::read_to_string(file)?)?;
        println!("{}: {} in {seconds:.3} s", file.display(), verdicts[0]);
        solved += usize::from(!verdicts.contains(&Verdict::Unknown));
    }
    println!("{solved} of {} files solved", files.len());
    Ok(())
}

fn main() -> io::Result<()> {
    match std::env::args()
        .skip(1)
        .find(|argument| !argument.starts_with("--"))
    {
        Some(path) => folder(Path::new(&path)),
        None => generated(),
    }
}
