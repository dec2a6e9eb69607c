//! Prints the paper's table of test formulas for every engine: `cargo bench --bench paper`.

use std::io;
use std::process::Command;

const ENGINES: [&str; 6] = [
    "cadical",
    "varisat",
    "splr",
    "tableau",
    "tableau-plain",
    "dual",
];
const FORMULAS: [(&str, &str); 4] = [
    ("phi", "φ"),
    ("not_phi", "¬φ"),
    ("psi", "ψ"),
    ("not_psi", "¬ψ"),
];

/// Standard output and standard error.
fn run(arguments: &[&str]) -> io::Result<[String; 2]> {
    let output = Command::new(env!("CARGO_BIN_EXE_sci-sat"))
        .args(arguments)
        .output()?;
    Ok([output.stdout, output.stderr].map(|bytes| String::from_utf8_lossy(&bytes).into_owned()))
}

/// Kind, depth and size of one problem's certificate, and the time of all its phases.
fn cell([answers, statistics]: &[String; 2], name: &str) -> Option<String> {
    let answer = answers
        .lines()
        .filter_map(|line| serde_json::from_str::<serde_json::Value>(line).ok())
        .find(|answer| answer["name"] == name)?;
    let times = statistics
        .lines()
        .find(|line| line.starts_with(&format!("{name}: ")))?
        .split_once(';')?
        .1;
    let milliseconds: f64 = times
        .split(' ')
        .filter_map(|word| word.parse::<f64>().ok())
        .sum();
    let certificate = answer.get("certificate")?;
    let size = match certificate.get("steps") {
        Some(steps) => format!("–/{steps}"),
        None => format!("{}/{}", certificate["depth"], certificate["nodes"]),
    };
    Some(format!(
        "{} {size}, {milliseconds:.1} ms",
        certificate["kind"].as_str()?
    ))
}

fn main() -> io::Result<()> {
    let plain = include_str!("../examples/paper.sci");
    let [transformed, _] = run(&["transform", "-e", plain])?;
    println!(
        "| depth/size | {} |\n|---|{}",
        ENGINES.join(" | "),
        "---|".repeat(ENGINES.len())
    );
    for (text, is_transformed) in [(plain, false), (transformed.as_str(), true)] {
        let prove = |engine: &&str| {
            run(&[
                "prove",
                "-e",
                text,
                "--json",
                "--stats",
                "--jobs",
                "1",
                "--timeout",
                "20",
                "--engine",
                engine,
            ])
        };
        let outputs = ENGINES
            .iter()
            .map(prove)
            .collect::<io::Result<Vec<[String; 2]>>>()?;
        for (name, symbol) in FORMULAS {
            let cells: Vec<String> = outputs
                .iter()
                .map(|output| cell(output, name).unwrap_or_else(|| "no answer".into()))
                .collect();
            println!(
                "| {} | {} |",
                if is_transformed {
                    format!("T({symbol})")
                } else {
                    symbol.into()
                },
                cells.join(" | ")
            );
        }
    }
    Ok(())
}
