//! The command line, as clap sees it. Its doc comments are the help text.

use std::num::NonZeroUsize;
use std::path::PathBuf;
use std::time::Duration;

use clap::builder::TypedValueParser;
use clap::{ArgGroup, Args, Parser, Subcommand};

use super::flags::{named, one_of};
use super::look::Look;
use super::sheet::{FOR_ANSWERS, FOR_FIGURES};
use crate::cross_check::Exhaustive;
use crate::driver::Named;
use crate::syntax::logic_hint;
use crate::{Connectives, Encoding, Engine, Format, Logic, Picture, Proof, limits};

/// A certifying solver for Suszko's Sentential Calculus with Identity (SCI) and its extensions
#[derive(Parser)]
#[command(
    name = "sci-sat",
    version,
    max_term_width = 100,
    after_help = "\
Examples:
  sci-sat prove -e 'p = q -> (p -> q)' --show
  sci-sat classify -e '(p & q) = (q & p)'
  sci-sat prove problems.sci --cert problems.cert
  sci-sat check problems.cert --against problems.sci

Exit status:
  0  every problem was answered, and every certificate accepted
  1  a certificate was rejected, or engines disagree
  2  bad usage, or a file that cannot be read or written
  3  some verdict is unknown"
)]
pub struct Arguments {
    #[command(subcommand)]
    pub command: Command,
}

// Only the options of the command that is run are built, which shortens every start.
#[derive(Subcommand)]
#[command(defer = true)]
pub enum Command {
    /// Is each problem satisfiable? Answers sat or unsat
    #[command(after_help = "\
Examples:
  sci-sat solve -e 'p <-> q, p != q'           a model in which equivalents differ
  sci-sat solve benchmark.smt2 --quiet         SMT-LIB QF_UF; a .cnf file is DIMACS
  sci-sat solve problems.sci --json --timeout 10")]
    Solve(Decide),
    /// Is each problem valid? Answers valid or invalid
    #[command(after_help = "\
Examples:
  sci-sat prove -e 'p = q, q = r |- p = r' --show    a closed tableau
  sci-sat prove -e '~~p = p' -o model.svg            a countermodel, drawn
  sci-sat prove -e '[]p -> [][]p' --logic WT         in a stronger logic
  sci-sat prove -e 'p = p' -o p.pdf --width 122mm    a figure for a paper
  sci-sat prove problems.sci --cert problems.cert    keep the certificates
  sci-sat prove week1.sci --questions -o week1.pdf   a sheet for a class; see --solutions too
  sci-sat prove -                                    answer each line as it is typed")]
    Prove(Decide),
    /// Name the weakest logic in which each problem is valid: SCI, WB, WT, WH, WF or none
    #[command(after_help = "\
Examples:
  sci-sat classify -e '(p & q) = (q & p)'         WB, and why not SCI
  sci-sat classify -e '[]p -> [][]p' --show       the proof in WT, and a countermodel in WB
  sci-sat classify problems.sci --cert both.cert  keep both certificates of each problem")]
    Classify(Classify),
    /// Does each axiom of a file's last theory follow from the others? Answers follows or independent
    #[command(after_help = "\
Examples:
  sci-sat independence theory.sci
  sci-sat independence theory.sci --show              with proofs and models
  sci-sat independence theory.sci --cert theory.cert  keep them, to check or to draw")]
    Independence(Independence),
    /// Check certificates with no solver, and state what each establishes
    #[command(after_help = "\
Examples:
  sci-sat check problems.cert
  sci-sat check problems.cert --against problems.sci")]
    Check(Check),
    /// Check a certificate and draw it
    #[command(after_help = "\
Examples:
  sci-sat render proof.cert
  sci-sat render proof.cert -o proof.tex
  sci-sat render proof.cert -o figure.pdf --width 122mm --height 193mm
  sci-sat render problems.cert --problem transitive --to html -o proof.html")]
    Render(Render),
    /// Is this an SCI-model, and which axioms and problems hold in it?
    #[command(after_help = "\
Examples:
  sci-sat eval three.model                   is it an SCI-model?
  sci-sat eval three.model theory.sci        each axiom and problem, with an assignment if it fails
  sci-sat render found.cert --to model       a model in this format, to start from

Exit status:
  0  it is an SCI-model, whatever holds in it
  1  it is not
  2  bad usage, or a file that cannot be read
  3  some formula has too many assignments")]
    Eval(Eval),
    /// Run every engine on the same problems, and compare
    #[command(after_help = "\
Examples:
  sci-sat cross-check problems.sci
  sci-sat cross-check --random 10000 --seed 7
  parallel sci-sat cross-check --exhaustive 11 --jobs 1 --shard {}/8 ::: 1 2 3 4 5 6 7 8")]
    CrossCheck(CrossCheck),
    /// Print the transformation T of each formula, as a problem file
    #[command(after_help = "\
Examples:
  sci-sat transform -e 'p = q -> ~p = ~q'
  sci-sat transform problems.sci | sci-sat prove -")]
    Transform(Transform),
    /// Print the satisfiability question for another solver, or a Hilbert derivation
    #[command(after_help = "\
Examples:
  sci-sat export problems.sci --prove --to smt2 | z3 -in     unsat means valid
  sci-sat export theory.sci --prove --to tptp | eprover --auto
  sci-sat export -e 'p = ~p' --to dimacs -o liar.cnf
  sci-sat export -e 'p = q |- q = p' --to hilbert            from the axioms, by modus ponens")]
    Export(Export),
    /// Print a completion script for a shell
    #[command(after_help = "\
Examples:
  sci-sat completions bash > ~/.local/share/bash-completion/completions/sci-sat
  sci-sat completions fish > ~/.config/fish/completions/sci-sat.fish")]
    Completions {
        /// The shell
        shell: clap_complete::Shell,
    },
    /// Print the manual page
    #[command(after_help = "\
Examples:
  sci-sat man | man -l -
  sci-sat man > ~/.local/share/man/man1/sci-sat.1")]
    Man,
}

fn logic(name: &str) -> Result<Logic, &'static str> {
    Logic::named(name).ok_or_else(|| logic_hint(name))
}

fn seconds(text: &str) -> Result<Duration, String> {
    let seconds = text
        .parse::<f64>()
        .ok()
        .filter(|&seconds| seconds > 0.0)
        .ok_or("expected a positive number of seconds")?;
    Ok(Duration::try_from_secs_f64(seconds).unwrap_or(Duration::MAX))
}

fn shard(text: &str) -> Result<(u64, u64), String> {
    let numbers = text
        .split_once('/')
        .and_then(|(index, count)| index.parse().ok().zip(count.parse().ok()));
    // Job arrays count from 0 or from 1, and either must cover the campaign.
    let from_one = |(index, count): (u64, u64)| (if index == 0 { count } else { index }, count);
    numbers
        .map(from_one)
        .filter(|&(index, count)| (1..=count).contains(&index))
        .ok_or_else(|| "expected I/N, with I from 1 to N".into())
}

#[derive(Args)]
pub struct Sources {
    /// Problem files; - is standard input
    #[arg(value_name = "FILE")]
    pub files: Vec<PathBuf>,
    /// Text that stands for a file
    #[arg(
        short = 'e',
        long = "expression",
        value_name = "TEXT",
        allow_hyphen_values = true
    )]
    pub texts: Vec<String>,
    /// The notation [default: dimacs for .cnf, smt2 for .smt2, else sci, or the one that fits]
    #[arg(long, value_parser = named::<Format>())]
    pub format: Option<Format>,
    /// Whether &, | and <-> are abbreviations, or connectives of their own
    #[arg(long, default_value = "defined", value_parser = named::<Connectives>())]
    pub connectives: Connectives,
    /// The logic that each file starts in: SCI, WB, WT, WH or WF; S4 names WT, and S5 names WH
    #[arg(long, default_value = "SCI", value_parser = logic)]
    pub logic: Logic,
}

#[derive(Args)]
#[command(group = ArgGroup::new("input").args(["files", "texts"]).required(true).multiple(true))]
pub struct Decide {
    #[command(flatten)]
    pub sources: Sources,
    /// Write the certificates of all problems to this file
    #[arg(long, value_name = "PATH")]
    pub cert: Option<PathBuf>,
    /// Draw the proofs and models into this file: .svg, .pdf, .tex, .html or .txt
    #[arg(short, long, value_name = "PATH")]
    pub output: Option<PathBuf>,
    /// Replace those files even if they are your own work, such as a paper or a problem file
    #[arg(long)]
    pub force: bool,
    /// The form of a refutation; auto is a pure tableau if a short search finds one
    #[arg(long, default_value = "auto", value_parser = named::<Proof>())]
    pub proof: Proof,
    /// A SAT solver, the direct prover with or without urfather blocking, or the dual tableau
    #[arg(long, default_value = Engine::default().name(), value_parser = named::<Engine>())]
    pub engine: Engine,
    /// For the SAT engines; eager is the literal one, for small problems
    #[arg(long, default_value = "lazy", value_parser = named::<Encoding>())]
    pub encoding: Encoding,
    /// Find a model with the fewest elements possible, or beyond SCI the fewest points
    #[arg(long)]
    pub minimize: bool,
    /// Never argue "without loss of generality" about interchangeable atoms
    #[arg(long)]
    pub no_symmetry: bool,
    /// The time for each problem; past it the verdict is unknown
    #[arg(long, value_name = "SECONDS", value_parser = seconds)]
    pub timeout: Option<Duration>,
    /// Memory for the record of each solver's proof
    #[arg(long, value_name = "MIB", default_value_t = limits::PROOF_BYTES as u64 >> 20, value_parser = clap::value_parser!(u64).range(1..=8192))]
    pub proof_memory: u64,
    /// Problems decided at once [default: all cores]
    #[arg(short, long, value_name = "N")]
    pub jobs: Option<NonZeroUsize>,
    /// Print the tableau, or the open branch and its model, also in SMT-LIB or DIMACS terms
    #[arg(long, conflicts_with_all = ["quiet", "json"])]
    pub show: bool,
    /// Print sizes, counts and the time of each phase on standard error
    #[arg(long)]
    pub stats: bool,
    /// Print only the verdict, one line for each problem
    #[arg(short, long, conflicts_with = "json")]
    pub quiet: bool,
    /// Print one JSON object on one line for each problem
    #[arg(long)]
    pub json: bool,
    /// Decide nothing, and write a sheet of numbered questions that gives no answer away
    #[arg(long, help_heading = "Sheets", conflicts_with_all = FOR_FIGURES, conflicts_with_all = FOR_ANSWERS)]
    pub questions: bool,
    /// Make the file of -o a compact sheet of solutions, numbered as the questions are
    #[arg(long, help_heading = "Sheets", requires = "output", conflicts_with_all = FOR_FIGURES)]
    pub solutions: bool,
    /// Number a sheet in the order of the file; by default it is mixed, so as to tell nothing
    #[arg(long, help_heading = "Sheets")]
    pub keep_order: bool,
    #[command(flatten)]
    pub look: Look,
}

#[derive(Args)]
#[group(skip)]
#[command(
    mut_arg("logic", |option| option.hide(true)),
    mut_arg("encoding", |option| option.hide(true)),
    mut_arg("engine", |option| option.hide_possible_values(true).help("The SAT solver: cadical or varisat")),
    mut_arg("proof", |option| option.hide_possible_values(true).help("The form of a proof: auto, derivation or lemmas")),
    mut_arg("show", |option| option.help("Print the proof in that logic, and the countermodel in the one below")),
    mut_arg("quiet", |option| option.help("Print only the logic, none or unknown, one line for each problem")),
)]
pub struct Classify {
    #[command(flatten)]
    pub decide: Decide,
}

#[derive(Args)]
#[group(skip)]
#[command(
    mut_arg("timeout", |option| option.help("The time for each axiom; past it the answer is unknown")),
    mut_arg("jobs", |option| option.help("Axioms tested at once [default: all cores]")),
    mut_arg("cert", |option| option.help("Write the proof or model of every axiom to this file")),
    mut_arg("show", |option| option.help("Print the proof or the model of each axiom")),
    mut_arg("quiet", |option| option.help("Print only follows, independent or unknown, one line for each axiom")),
    mut_arg("json", |option| option.help("Print one JSON object on one line for each axiom")),
)]
pub struct Independence {
    #[command(flatten)]
    pub decide: Decide,
}

#[derive(Args)]
pub struct Check {
    /// Certificate files; - is standard input
    #[arg(value_name = "CERT", required = true)]
    pub certificates: Vec<PathBuf>,
    /// The certificates must be about exactly the problems in this file, in order
    #[arg(long, value_name = "FILE")]
    pub against: Option<PathBuf>,
    /// The notation of that file [default: by its extension, or the one that fits]
    #[arg(long, requires = "against", value_parser = named::<Format>())]
    pub format: Option<Format>,
    /// The certificates must be in this language [default: the one that they state]
    #[arg(long, value_parser = named::<Connectives>())]
    pub connectives: Option<Connectives>,
    /// The logic that the --against file starts in; with no such file, the certificates must be in it. S4 names WT, and S5 names WH
    #[arg(long, value_parser = logic)]
    pub logic: Option<Logic>,
    /// Print only the verdict, one line for each certificate
    #[arg(short, long, conflicts_with = "json")]
    pub quiet: bool,
    /// Print one JSON object on one line for each certificate
    #[arg(long)]
    pub json: bool,
}

#[derive(Args)]
#[command(mut_arg("logic", |option| option.hide(true)))]
pub struct Eval {
    /// A model typed as tables; - is standard input
    #[arg(value_name = "MODEL")]
    pub model: PathBuf,
    #[command(flatten)]
    pub sources: Sources,
    /// Print only the result, one line for the model and for each axiom and problem
    #[arg(short, long, conflicts_with = "json")]
    pub quiet: bool,
    /// Print one JSON object on one line for the model and for each axiom and problem
    #[arg(long)]
    pub json: bool,
}

/// What `render` writes.
#[derive(Clone, Copy)]
pub enum Rendering {
    Picture(Picture),
    /// LaTeX, put through pdflatex.
    Pdf,
    /// The tables that `eval` reads.
    Model,
}

fn renderings() -> impl TypedValueParser<Value = Rendering> {
    let pictures = Picture::words().into_iter();
    let drawn = pictures.map(|(word, picture)| (word, Rendering::Picture(picture)));
    one_of(drawn.chain([("model", Rendering::Model)]).collect())
}

/// The formats that can be exported.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Target {
    SmtLib,
    Dimacs,
    Tptp,
    Hilbert,
}

#[derive(Args)]
pub struct Render {
    /// A certificate file; - is standard input
    #[arg(value_name = "CERT")]
    pub certificate: PathBuf,
    /// The format [default: by the extension of the output, else text]
    #[arg(long, value_parser = renderings())]
    pub to: Option<Rendering>,
    /// Draw only the problem with this name
    #[arg(long, value_name = "NAME")]
    pub problem: Option<String>,
    /// Write to this file: .svg, .pdf, .tex, .html, .txt or .model
    #[arg(short, long, value_name = "PATH")]
    pub output: Option<PathBuf>,
    /// Replace the output file even if it is your own work, such as a paper or a problem file
    #[arg(long)]
    pub force: bool,
    #[command(flatten)]
    pub look: Look,
}

#[derive(Args)]
#[command(group = ArgGroup::new("input")
    .args(["files", "texts", "random", "symmetric", "exhaustive"])
    .required(true)
    .multiple(true))]
pub struct CrossCheck {
    #[command(flatten)]
    pub sources: Sources,
    /// This many random problems
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u64).range(1..1 << 48))]
    pub random: Option<u64>,
    /// This many random problems with interchangeable atoms, or nearly so
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u64).range(1..1 << 48))]
    pub symmetric: Option<u64>,
    /// The seed of the random problems
    #[arg(long, value_name = "S", default_value_t = 0)]
    pub seed: u64,
    /// All formulas of up to this many atoms and connectives, modulo renaming of atoms
    #[arg(long, value_name = "SIZE", value_parser = clap::value_parser!(u64).range(1..=Exhaustive::LARGEST as u64))]
    pub exhaustive: Option<u64>,
    /// Ask every problem in each of SCI, WB, WT, WH and WF
    #[arg(long, conflicts_with = "logic")]
    pub all_logics: bool,
    /// Run only the I-th of N equal parts, counted from 1; part 0 is part N
    #[arg(long, value_name = "I/N", default_value = "1/1", value_parser = shard)]
    pub shard: (u64, u64),
    /// The time for each engine on each problem
    #[arg(long, value_name = "SECONDS", default_value = "10", value_parser = seconds)]
    pub timeout: Duration,
    /// Problems compared at once [default: all cores]
    #[arg(short, long, value_name = "N")]
    pub jobs: Option<NonZeroUsize>,
}

#[derive(Args)]
#[command(group = ArgGroup::new("input").args(["files", "texts"]).required(true).multiple(true))]
pub struct Transform {
    #[command(flatten)]
    pub sources: Sources,
    /// Write to this file
    #[arg(short, long, value_name = "PATH")]
    pub output: Option<PathBuf>,
    /// Replace the output file even if it is your own work, such as a paper or a problem file
    #[arg(long)]
    pub force: bool,
}

#[derive(Args)]
#[command(group = ArgGroup::new("input").args(["files", "texts"]).required(true).multiple(true))]
pub struct Export {
    #[command(flatten)]
    pub sources: Sources,
    /// The format; only smt2 holds several problems, and only tptp has the stronger logics
    #[arg(long, value_parser = one_of(vec![
        ("smt2", Target::SmtLib),
        ("dimacs", Target::Dimacs),
        ("tptp", Target::Tptp),
        ("hilbert", Target::Hilbert),
    ]))]
    pub to: Target,
    /// Ask for a countermodel, so that unsat means valid; hilbert always asks for validity
    #[arg(long)]
    pub prove: bool,
    /// The time for finding a Hilbert derivation
    #[arg(long, value_name = "SECONDS", value_parser = seconds)]
    pub timeout: Option<Duration>,
    /// Write to this file
    #[arg(short, long, value_name = "PATH")]
    pub output: Option<PathBuf>,
    /// Replace the output file even if it is your own work, such as a paper or a problem file
    #[arg(long)]
    pub force: bool,
}
