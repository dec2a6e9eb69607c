//! `sci-sat cross-check`.

use crate::cli::arguments::CrossCheck;
use crate::cli::input::Inputs;
use crate::cli::{Console, Failure, Status, jobs};
use crate::cross_check::{
    Comparison, Exhaustive, Tally, Vocabulary, compare, lazy_methods, methods, random, symmetric,
};
use crate::parallel::{self, InOrder};
use crate::text::printable;
use crate::{Logic, Options, Problem};

pub fn run(
    arguments: &CrossCheck,
    inputs: &Inputs<'_>,
    console: &Console,
) -> Result<Status, Failure> {
    let given: Vec<Problem> = inputs
        .read(None, console)?
        .into_iter()
        .flat_map(|batch| batch.problems)
        .collect();
    if let Some(problem) = given.iter().find(|problem| !problem.axioms.is_empty()) {
        return Err(Failure::new(format!(
            "`{}` has axioms, and the methods that cross-check compares decide only problems without them",
            printable(problem.name())
        )));
    }
    let vocabulary: Vocabulary = Vocabulary {
        connectives: inputs.connectives,
        has_constants: arguments.all_logics || !inputs.logic.is_bare_sci(),
    };
    let exhaustive: Exhaustive =
        Exhaustive::new(arguments.exhaustive.unwrap_or(0) as usize, vocabulary);
    let first_random = given.len() as u64;
    let first_symmetric: u64 = first_random + arguments.random.unwrap_or(0);
    let first_exhaustive: u64 = first_symmetric + arguments.symmetric.unwrap_or(0);
    let original = |index: u64| match index {
        _ if index < first_random => given[index as usize].clone(),
        _ if (first_symmetric..first_exhaustive).contains(&index) => {
            symmetric(arguments.seed, index - first_symmetric, vocabulary).in_logic(inputs.logic)
        }
        _ if index < first_symmetric => {
            random(arguments.seed, index - first_random, vocabulary).in_logic(inputs.logic)
        }
        _ => exhaustive
            .problem(index - first_exhaustive)
            .in_logic(inputs.logic),
    };
    let (shard, shards) = arguments.shard;
    let originals: u64 = first_exhaustive
        .saturating_add(exhaustive.len())
        .saturating_sub(shard - 1)
        .div_ceil(shards);
    let askings: usize = if arguments.all_logics {
        Logic::CHAIN.len()
    } else {
        1
    };
    let count: u64 = originals.saturating_mul(askings as u64);
    let index = |place: usize| (place / askings) as u64 * shards + shard - 1;
    let problem = |place: usize| {
        let problem: Problem = original(index(place));
        if arguments.all_logics {
            problem.in_logic(Logic::CHAIN[place % askings])
        } else {
            problem
        }
    };

    let options: Options = Options {
        timeout: Some(arguments.timeout),
        cancel: Some(console.cancel.clone()),
        ..Options::default()
    };
    let (methods, lazy) = (methods(&options), lazy_methods(&options));
    console.catch_signals();
    console.begin("cross-checking", count);
    let mut tally = Tally::default();
    let comparisons = InOrder::new(|comparison: Comparison| {
        tally.add(&comparison);
        if let Some(report) = &comparison.disagreement {
            console.print(report);
        }
        console.advance();
    });
    let places = usize::try_from(count).unwrap_or(usize::MAX);
    parallel::for_each(places, jobs(arguments.jobs), &console.cancel, |place| {
        let problem: Problem = problem(place);
        let is_symmetric: bool = (first_symmetric..first_exhaustive).contains(&index(place));
        let comparison: Comparison = compare(&problem, if is_symmetric { &lazy } else { &methods });
        // A generated problem stands in no file, so it could not be tried again otherwise.
        if comparison.has_time_out() && index(place) >= first_random {
            console.remark(&format!("# A method ran out of time on this:\n{problem}"));
        }
        comparisons.put(place, comparison);
    });
    drop(comparisons);
    console.print(&tally.table(&methods));
    Ok(match tally {
        Tally { disagreed: 1.., .. } => Status::Rejected,
        Tally {
            incomplete: 1.., ..
        } => Status::Unknown,
        _ => Status::Done,
    })
}
