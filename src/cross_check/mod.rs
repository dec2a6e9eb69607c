//! Runs every engine on the same problems, and compares.

mod chain;
mod exhaustive;
mod generate;
mod shrink;
mod symmetric;
mod types;

use std::fmt::Write;
use std::time::{Duration, Instant};

use itertools::Itertools;

pub use exhaustive::Exhaustive;
pub use generate::{Vocabulary, random, symmetric};

use crate::decide::{Certificate, Encoding, Engine, Options, Proof, Verdict, decide};
use crate::problem::{Problem, Question};
use crate::stop::{Reason, Stop};

/// A verdict with the size of its certificate. A method that is not for a problem, by its logic or
/// its size, gives [`Reason::Unsupported`].
type Outcome = Result<(Verdict, usize), Reason>;

pub struct Method {
    name: String,
    run: Box<dyn Fn(&Problem) -> Outcome + Sync>,
}

fn by_engine(problem: &Problem, options: &Options) -> Outcome {
    let checked: Certificate = decide(problem, options).result?;
    Ok((checked.verdict(), checked.evidence().size()))
}

fn by_types(problem: &Problem, options: &Options) -> Outcome {
    let stop: Stop = Stop::new(options.timeout, options.cancel.clone());
    let verdict: Verdict = match (problem.question(), types::has_model(problem, &stop)?) {
        (Question::Satisfiability, true) => Verdict::Satisfiable,
        (Question::Satisfiability, false) => Verdict::Unsatisfiable,
        (Question::Validity, true) => Verdict::Invalid,
        (Question::Validity, false) => Verdict::Valid,
    };
    Ok((verdict, 0))
}

fn by_chain(problem: &Problem, options: &Options) -> Outcome {
    chain::along_chain(problem, |problem| by_engine(problem, options))
}

/// Every engine of this build with every encoding, and the two further checks beyond SCI.
pub fn methods(base: &Options) -> Vec<Method> {
    with_engines(base, |_| true)
}

/// The same list, in which the eager encoding and the tableau provers pass. Counting arguments
/// take them too long.
pub fn lazy_methods(base: &Options) -> Vec<Method> {
    with_engines(base, |options: &Options| {
        options.engine.solver().is_some() && options.encoding == Encoding::Lazy
    })
}

fn with_engines(base: &Options, takes_part: fn(&Options) -> bool) -> Vec<Method> {
    let mut methods: Vec<Method> = engines(base, takes_part);
    let options: Options = Options {
        proof: Proof::Lemmas,
        ..base.clone()
    };
    let for_types: Options = options.clone();
    methods.push(Method {
        name: "elimination of types".into(),
        run: Box::new(move |problem| by_types(problem, &for_types)),
    });
    methods.push(Method {
        name: "chain of logics".into(),
        run: Box::new(move |problem| by_chain(problem, &options)),
    });
    methods
}

fn engines(base: &Options, takes_part: fn(&Options) -> bool) -> Vec<Method> {
    let mut methods = Vec::new();
    let mut add = |name: String, options: Options| {
        let run = move |problem: &Problem| {
            if !takes_part(&options) {
                return Err(Reason::Unsupported("it would take too long".into()));
            }
            by_engine(problem, &options)
        };
        methods.push(Method {
            name,
            run: Box::new(run),
        });
    };
    for engine in Engine::ALL
        .into_iter()
        .filter(|engine| engine.is_built_in())
    {
        // Lemmas come from the solver's own proof, where a pure tableau would be the prover's.
        let proof: Proof = match engine {
            Engine::Dual => Proof::Dual,
            Engine::Tableau | Engine::TableauPlain => Proof::Tableau,
            Engine::Cadical | Engine::Varisat | Engine::Splr => Proof::Lemmas,
        };
        let options: Options = Options {
            engine,
            proof,
            symmetry: false,
            shorten: false,
            ..base.clone()
        };
        if engine.solver().is_none() {
            add(engine.name().into(), options);
            continue;
        }
        add(format!("{} lazy", engine.name()), options.clone());
        if engine == Engine::default() {
            add(
                format!("{} lazy, no shortcuts", engine.name()),
                Options {
                    shortcuts: false,
                    ..options.clone()
                },
            );
            add(
                format!("{} lazy, symmetry", engine.name()),
                Options {
                    symmetry: true,
                    shortcuts: false,
                    ..options.clone()
                },
            );
        }
        add(
            format!("{} eager", engine.name()),
            Options {
                encoding: Encoding::Eager,
                ..options
            },
        );
    }
    methods
}

fn is_failure(outcome: &Outcome) -> bool {
    matches!(outcome, Err(Reason::Rejected(_) | Reason::EngineFailed(_)))
}

fn is_skipped(outcome: &Outcome) -> bool {
    matches!(outcome, Err(Reason::Unsupported(_)))
}

/// An engine that fails, or whose certificate is rejected, disagrees with any that does not.
fn disagree<'a>(outcomes: impl Iterator<Item = &'a Outcome> + Clone) -> bool {
    let has_failure = outcomes.clone().any(is_failure);
    let mut verdicts = outcomes.flatten().map(|&(verdict, _)| verdict);
    has_failure || !verdicts.all_equal()
}

/// What every method made of one problem.
pub struct Comparison {
    outcomes: Vec<(Outcome, Duration)>,
    /// If they disagree, a problem file with a small problem on which they still do.
    pub disagreement: Option<String>,
}

impl Comparison {
    pub fn has_time_out(&self) -> bool {
        let mut outcomes = self.outcomes.iter();
        outcomes.any(|(outcome, _)| matches!(outcome, Err(Reason::Timeout)))
    }
}

pub fn compare(problem: &Problem, methods: &[Method]) -> Comparison {
    let timed = |method: &Method| {
        let start = Instant::now();
        ((method.run)(problem), start.elapsed())
    };
    let outcomes: Vec<(Outcome, Duration)> = methods.iter().map(timed).collect();
    let is_disputed = disagree(outcomes.iter().map(|(outcome, _)| outcome));
    Comparison {
        outcomes,
        disagreement: is_disputed.then(|| report(problem, methods)),
    }
}

/// A problem file with the problem shrunk, and what each method makes of it in comments.
fn report(problem: &Problem, methods: &[Method]) -> String {
    let run_all = |problem: &Problem| -> Vec<Outcome> {
        methods.iter().map(|method| (method.run)(problem)).collect()
    };
    let small = shrink::shrink(problem, |candidate| disagree(run_all(candidate).iter()));
    let mut report = "# The engines disagree on this problem, shown shrunk:\n".to_string();
    for (method, outcome) in methods.iter().zip(run_all(&small)) {
        let answer = match outcome {
            Ok((verdict, _)) => verdict.to_string(),
            Err(Reason::Unsupported(_)) => continue,
            Err(reason) => reason.to_string(),
        };
        let _ = writeln!(report, "#   {}: {answer}", method.name);
    }
    format!("{report}{small}\n")
}

#[derive(Clone, Default)]
struct Row {
    is_used: bool,
    refuted: u64,
    satisfied: u64,
    timed_out: u64,
    past_limit: u64,
    failed: u64,
    time: Duration,
    proof_size: u64,
}

#[derive(Default)]
pub struct Tally {
    rows: Vec<Row>,
    agreed: u64,
    /// Problems on which some method gave no answer, and the others did not disagree.
    pub incomplete: u64,
    pub disagreed: u64,
}

impl Tally {
    pub fn add(&mut self, comparison: &Comparison) {
        self.rows.resize(comparison.outcomes.len(), Row::default());
        for (row, (outcome, time)) in self.rows.iter_mut().zip(&comparison.outcomes) {
            if is_skipped(outcome) {
                continue;
            }
            row.is_used = true;
            row.time += *time;
            match outcome {
                Ok((Verdict::Valid | Verdict::Unsatisfiable, size)) => {
                    row.refuted += 1;
                    row.proof_size += *size as u64;
                }
                Ok(_) => row.satisfied += 1,
                Err(Reason::Timeout | Reason::Cancelled) => row.timed_out += 1,
                Err(Reason::Limit(_)) => row.past_limit += 1,
                Err(_) => row.failed += 1,
            }
        }
        let mut outcomes = comparison.outcomes.iter();
        if comparison.disagreement.is_some() {
            self.disagreed += 1;
        } else if outcomes.all(|(outcome, _)| outcome.is_ok() || is_skipped(outcome)) {
            self.agreed += 1;
        } else {
            self.incomplete += 1;
        }
    }

    pub fn table(&self, methods: &[Method]) -> String {
        let mut table = format!(
            "{:27} {:>9} {:>9} {:>8} {:>6} {:>6} {:>9} {:>10}\n",
            "method", "valid", "invalid", "time-out", "limit", "failed", "seconds", "mean proof"
        );
        let rows = methods.iter().zip(&self.rows);
        for (method, row) in rows.filter(|(_, row)| row.is_used) {
            let seconds = row.time.as_secs_f64();
            let mean_proof = row.proof_size as f64 / row.refuted.max(1) as f64;
            let _ = writeln!(
                table,
                "{:27} {:9} {:9} {:8} {:6} {:6} {seconds:9.2} {mean_proof:10.1}",
                method.name, row.refuted, row.satisfied, row.timed_out, row.past_limit, row.failed
            );
        }
        let Self {
            agreed,
            incomplete,
            disagreed,
            ..
        } = self;
        let total = agreed + incomplete + disagreed;
        table
            + &format!(
                "{total} problems: {agreed} agreed on by all, {incomplete} not answered by all, {disagreed} disagreements\n"
            )
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::problem::{Connective, Logic};

    /// An engine that takes `a = b` and `b = a` for the same term.
    fn wrong_method() -> Method {
        let run = |problem: &Problem| {
            let dag = &problem.dag;
            let sides = |id| dag.arguments(id, Connective::Ident);
            let commutes = sides(problem.goals[0])
                .is_some_and(|(a, b)| sides(a).is_some_and(|(x, y)| sides(b) == Some((y, x))));
            Ok((
                if commutes {
                    Verdict::Valid
                } else {
                    decide(problem, &Options::default()).verdict()
                },
                1,
            ))
        };
        Method {
            name: "wrong".into(),
            run: Box::new(run),
        }
    }

    #[test]
    fn a_wrong_engine_is_caught_and_its_problem_shrunk() {
        let mut methods = methods(&Options::default());
        methods.push(wrong_method());
        let text = "big: r -> s, s = ~t |- ((p -> ~q) = (r & s)) = ((r & s) = (p -> ~q))";
        let comparison = compare(
            &crate::parse(text, &Default::default()).unwrap()[0],
            &methods,
        );
        let report = comparison.disagreement.clone().unwrap();
        assert!(
            report.contains("wrong: valid") && report.contains("tableau: invalid"),
            "{report}"
        );
        let small = &crate::parse(&report, &Default::default()).unwrap()[0];
        assert_eq!(
            (small.premises.len(), small.subformulas().len()),
            (0, 5),
            "{report}"
        );
        let mut tally = Tally::default();
        tally.add(&comparison);
        assert_eq!((tally.agreed, tally.disagreed), (0, 1));
    }

    #[test]
    fn an_engine_for_the_wrong_logic_is_caught_and_its_problem_shrunk() {
        let options = Options::default();
        let mut methods = methods(&options);
        methods.push(Method {
            name: "wrong".into(),
            run: Box::new(move |problem| by_engine(&problem.in_logic(Logic::Wh), &options)),
        });
        let text = "logic WT\nr = s, <>(p & q) |- [](r -> <>(p & q))";
        let large = &crate::parse(text, &Default::default()).unwrap()[0];
        let report = compare(large, &methods).disagreement.unwrap();
        assert!(report.contains("wrong: valid"), "{report}");
        assert!(report.contains("elimination of types: invalid"), "{report}");
        assert!(!report.contains("splr"), "{report}");
        let small = &crate::parse(&report, &Default::default()).unwrap()[0];
        assert_eq!(small.logic(), Logic::Wt, "{report}");
        assert!(small.subformulas().len() < large.subformulas().len());
        assert!(compare(small, &methods).disagreement.is_some());
    }

    #[test]
    fn a_time_out_is_not_agreement() {
        let mut methods = methods(&Options::default());
        methods.push(Method {
            name: "slow".into(),
            run: Box::new(|_| Err(Reason::Timeout)),
        });
        let mut tally = Tally::default();
        tally.add(&compare(&random(1, 1, Vocabulary::default()), &methods));
        assert_eq!((tally.agreed, tally.incomplete, tally.disagreed), (0, 1, 0));
    }
}
