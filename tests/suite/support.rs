//! Shorthands that the tests share.

#[path = "../../benches/support/families.rs"]
pub mod families;

use std::path::PathBuf;

use sci_sat::{
    Answer, Certificate, Connectives, Encoding, Engine, Format, Options, ParseOptions, Problem,
    Proof, Question,
};

pub fn path(relative: &str) -> PathBuf {
    PathBuf::from(env!("CARGO_MANIFEST_DIR")).join(relative)
}

pub fn file(relative: &str) -> String {
    std::fs::read_to_string(path(relative)).unwrap()
}

pub fn reading(question: Question, format: Format, connectives: Connectives) -> ParseOptions {
    let mut options = ParseOptions::default();
    (options.question, options.format, options.connectives) = (question, format, connectives);
    options
}

pub fn problems(input: impl AsRef<[u8]>) -> Vec<Problem> {
    sci_sat::parse(input, &ParseOptions::default()).unwrap_or_else(|error| panic!("{error}"))
}

pub fn options(change: impl FnOnce(&mut Options)) -> Options {
    let mut options = Options::default();
    change(&mut options);
    options
}

pub fn certified(answer: &Answer) -> Certificate {
    answer
        .certificate()
        .unwrap_or_else(|| panic!("{:?}", answer.reason()))
        .clone()
}

pub fn certificate(text: &str, proof: Proof) -> Certificate {
    certified(&sci_sat::decide(
        &problems(text)[0],
        &options(|options| options.proof = proof),
    ))
}

/// The verdicts of all problems, with spaces between them.
pub fn verdicts(problems: &[Problem]) -> String {
    problems
        .iter()
        .map(|problem| {
            sci_sat::decide(problem, &Options::default())
                .verdict()
                .to_string()
        })
        .collect::<Vec<_>>()
        .join(" ")
}

/// Every engine and encoding of this build, with every form of proof that it makes itself.
pub fn methods() -> Vec<Options> {
    let solvers = [Engine::Cadical, Engine::Varisat, Engine::Splr]
        .into_iter()
        .skip(usize::from(!cfg!(feature = "cadical")));
    let by_sat = solvers.flat_map(|engine| {
        [Encoding::Lazy, Encoding::Eager].map(|encoding| (engine, encoding, Proof::Lemmas))
    });
    let direct = [
        (Engine::Tableau, Proof::Auto),
        (Engine::Tableau, Proof::Lemmas),
        (Engine::TableauPlain, Proof::Auto),
        (Engine::Dual, Proof::Auto),
    ];
    let all = by_sat.chain(direct.map(|(engine, proof)| (engine, Encoding::Lazy, proof)));
    all.map(|method| options(|options| (options.engine, options.encoding, options.proof) = method))
        .collect()
}

pub fn is_solver(method: &Options) -> bool {
    matches!(
        method.engine,
        Engine::Cadical | Engine::Varisat | Engine::Splr
    )
}

#[derive(Debug)]
pub struct Run {
    pub status: i32,
    pub out: String,
    pub err: String,
}

impl Run {
    pub fn json(&self) -> Vec<serde_json::Value> {
        self.out
            .lines()
            .map(|line| serde_json::from_str(line).unwrap())
            .collect()
    }
}

pub const PROGRAM: &str = env!("CARGO_BIN_EXE_sci-sat");

/// Runs the command in a folder, with this standard input.
pub fn run_in(folder: &std::path::Path, arguments: &[&str], input: impl Into<Vec<u8>>) -> Run {
    let output = assert_cmd::Command::new(PROGRAM)
        .current_dir(folder)
        .args(arguments)
        .write_stdin(input)
        .output()
        .unwrap();
    let text = |bytes| String::from_utf8(bytes).unwrap();
    Run {
        status: output.status.code().unwrap_or(-1),
        out: text(output.stdout),
        err: text(output.stderr),
    }
}

pub fn run(arguments: &[&str], input: impl Into<Vec<u8>>) -> Run {
    run_in(&path(""), arguments, input)
}

/// Runs a shell script in a folder, where `sci-sat` is the program under test.
pub fn shell(folder: &std::path::Path, script: &str) -> Run {
    let search = format!(
        "{}:{}",
        std::path::Path::new(PROGRAM).parent().unwrap().display(),
        std::env::var("PATH").unwrap()
    );
    let output = std::process::Command::new("bash")
        .current_dir(folder)
        .env("PATH", search)
        .args(["-c", script])
        .output()
        .unwrap();
    let text = |bytes: Vec<u8>| String::from_utf8_lossy(&bytes).into_owned();
    Run {
        status: output.status.code().unwrap_or(-1),
        out: text(output.stdout),
        err: text(output.stderr),
    }
}

#[track_caller]
pub fn assert_has(text: &str, part: &str) {
    assert!(
        text.contains(part),
        "no {part:?} in:\n{}",
        text.chars().take(3000).collect::<String>()
    );
}

/// A problem that no engine finishes: pigeons in holes that are not interchangeable.
pub fn endless() -> String {
    let links = (1..16).map(|hole| format!("(h{} -> h{hole})", hole - 1));
    let order = links.collect::<Vec<_>>().join(" & ");
    format!("assume {order}\n{}", families::text("pigeons", 16, 0))
}
