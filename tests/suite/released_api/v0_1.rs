//! Every public item of release 0.1.0.

use std::error::Error;
use std::fmt::Display;
use std::hash::Hash;
use std::process::ExitCode;
use std::time::Duration;

use sci_sat::{
    Answer, Builder, Cancel, Certificate, Connective, Connectives, Encoding, Engine, Format,
    Formula, Model, Options, ParseError, ParseOptions, Picture, Problem, Proof, Question, Reason,
    Rejection, Statistics, SyntaxError, Verdict, check, decide, parse, run_command_line,
};

implement!(Builder => Sized);
implement!(Answer => Clone);
implement!(Certificate, Problem => Clone + Display);
implement!(Cancel, Options => Clone + Default);
implement!(Model<'static> => Copy);
implement!(ParseOptions, Statistics => Copy + Default);
implement!(Connectives, Encoding, Engine, Format, Picture, Proof, Question => Copy + Default + Eq);
implement!(Formula => Copy + Eq + Hash);
implement!(Connective => Copy + Ord + Hash);
implement!(Verdict => Copy + Eq + Hash + Display);
implement!(SyntaxError => Clone + Eq);
implement!(ParseError, Reason, Rejection => Clone + Eq + Error);

const _: fn() -> ExitCode = run_command_line;
const _: fn(&Problem, &Options) -> Answer = decide;
const _: fn(Vec<u8>, &ParseOptions) -> Result<Vec<Problem>, ParseError> = parse;
const _: fn(Vec<u8>) -> Result<Vec<Certificate>, Rejection> = check;

const _: fn(&Answer) -> Verdict = Answer::verdict;
const _: fn(&Answer) -> Option<&Certificate> = Answer::certificate;
const _: fn(&Answer) -> Option<&Reason> = Answer::reason;
const _: fn(&Answer) -> Statistics = Answer::statistics;

const _: fn(Connectives) -> Builder = Builder::new;
const _: fn(&mut Builder, &str) -> Formula = Builder::atom;
const _: fn(&mut Builder, Formula) -> Formula = Builder::not;
const _: [fn(&mut Builder, Formula, Formula) -> Formula; 5] = [
    Builder::implies,
    Builder::ident,
    Builder::and,
    Builder::or,
    Builder::iff,
];
const _: fn(&Builder, &str, &[Formula], Formula) -> Problem = Builder::entailment;
const _: fn(&Builder, &str, &[Formula]) -> Problem = Builder::satisfiability;

const _: fn(&Cancel) = Cancel::cancel;
const _: fn(&Cancel) -> bool = Cancel::is_cancelled;

const _: fn(&Certificate) -> &Problem = Certificate::problem;
const _: fn(&Certificate) -> Verdict = Certificate::verdict;
const _: fn(&Certificate) -> Option<Model<'_>> = Certificate::model;
const _: fn(&Certificate) -> Vec<usize> = Certificate::used_premises;
const _: fn(&Certificate, Picture) -> String = Certificate::render;

const _: fn(&Model<'static>) -> usize = Model::size;
const _: fn(&Model<'static>) -> bool = Model::is_proved_least;
const _: fn(&Model<'static>, usize) -> bool = Model::is_designated;
const _: fn(&Model<'static>, &str) -> Option<usize> = Model::value;
const _: fn(&Model<'static>, Connective, &[usize]) -> Option<usize> = Model::apply;

const _: fn(&ParseError) -> &[SyntaxError] = ParseError::errors;

const _: fn(&Problem) -> &str = Problem::name;
const _: fn(&Problem) -> Question = Problem::question;
const _: fn(&Problem) -> Connectives = Problem::connectives;
const _: fn(&Problem, &Problem) -> bool = Problem::is_same_as;

const _: [Reason; 2] = [Reason::Timeout, Reason::Cancelled];
const _: [fn(String) -> Reason; 3] = [Reason::Limit, Reason::EngineFailed, Reason::Rejected];

const _: fn(Statistics) -> [Duration; 5] = |spent| {
    [
        spent.encoding,
        spent.solving,
        spent.replay,
        spent.checking,
        spent.minimizing,
    ]
};
const _: fn(SyntaxError) -> (usize, usize, String, Option<String>) =
    |error| (error.line, error.column, error.message, error.hint);

#[test]
fn variants_keep_their_numbers() {
    numbered!(Connective: Not, Implies, Ident, And, Or, Iff);
    numbered!(Connectives: Defined, Primitive);
    numbered!(Encoding: Lazy, Eager);
    numbered!(Engine: Cadical, Varisat, Splr, Tableau, TableauPlain);
    numbered!(Format: Sci, Dimacs, SmtLib);
    numbered!(Picture: Text, Latex, Svg, Html);
    numbered!(Proof: Auto, Tableau, Lemmas);
    numbered!(Question: Satisfiability, Validity);
    numbered!(Verdict: Satisfiable, Unsatisfiable, Valid, Invalid, Unknown);
}

#[test]
fn options_keep_their_fields_and_defaults() {
    let reading = ParseOptions::default();
    assert_eq!(reading.question, Question::Validity);
    assert_eq!(reading.format, Format::Sci);
    assert_eq!(reading.connectives, Connectives::Defined);

    let options = Options::default();
    assert_eq!(options.engine, Engine::default());
    assert_eq!(options.encoding, Encoding::Lazy);
    assert_eq!(options.proof, Proof::Auto);
    assert!(!options.minimize);
    assert_eq!(options.timeout, None::<Duration>);
    assert_eq!(options.proof_memory, 1_usize << 30);
    let cancel: Option<Cancel> = options.cancel;
    assert!(cancel.is_none());
}
