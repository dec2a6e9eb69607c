//! Finds the weakest logic in which a problem is valid.
//!
//! Each logic has all the theorems of the one below. So a proof in one logic and a countermodel
//! in the one below settle all five.

use std::fmt;
use std::time::Duration;

use super::least::minimized;
use super::{Answer, Certificate, Options, Statistics, decide};
use crate::problem::{Logic, Problem};
use crate::stop::{Reason, Stop, Stopwatch};

/// Where a problem stands among the logics. It prints as the word that the command line uses.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Weakest {
    /// It is valid in this logic and all stronger ones, and in no other.
    Logic(Logic),
    /// `none`: it is invalid even in WF.
    None,
    /// `unknown`: see [`Classification::reason`].
    Unknown,
}

impl fmt::Display for Weakest {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.pad(match self {
            Self::Logic(logic) => logic.name(),
            Self::None => "none",
            Self::Unknown => "unknown",
        })
    }
}

/// The result of [`classify`].
#[derive(Clone, Debug)]
pub struct Classification {
    pub(crate) name: String,
    /// In the order of asking. Only the last can be unknown.
    pub(crate) answers: Vec<Answer>,
}

impl Classification {
    /// The weakest logic in which the problem is valid. Unless that is unknown, the checker has
    /// accepted the certificates that show it.
    pub fn weakest(&self) -> Weakest {
        match (self.reason(), self.proof()) {
            (Some(_), _) => Weakest::Unknown,
            (None, Some(proof)) => Weakest::Logic(proof.problem().logic()),
            (None, None) => Weakest::None,
        }
    }

    /// The proof in the weakest logic. If that is unknown, the one in the weakest logic so far.
    pub fn proof(&self) -> Option<&Certificate> {
        self.certificates()
            .filter(|certificate| !certificate.checked.has_model())
            .min_by_key(|certificate| certificate.problem().logic())
    }

    /// A countermodel in the logic just below the weakest, or in WF if the problem is valid in
    /// none. If the weakest is unknown, the one in the strongest logic so far.
    pub fn countermodel(&self) -> Option<&Certificate> {
        self.certificates()
            .filter(|certificate| certificate.checked.has_model())
            .max_by_key(|certificate| certificate.problem().logic())
    }

    /// Why the weakest logic is unknown.
    pub fn reason(&self) -> Option<&Reason> {
        self.answers.last()?.reason()
    }

    fn certificates(&self) -> impl Iterator<Item = &Certificate> {
        self.answers.iter().filter_map(Answer::certificate)
    }
}

/// Finds the weakest logic in which a problem is valid, whichever logic it was asked in. For a
/// question of satisfiability, that is the weakest in which it is unsatisfiable.
///
/// [`Options::timeout`] is for all logics together. The options must suit them all.
///
/// ```
/// use sci_sat::{Logic, Options, ParseOptions, Weakest, classify, parse};
///
/// let problems = parse("[]p -> [][]p", &ParseOptions::default())?;
/// let found = classify(&problems[0], &Options::default());
/// assert_eq!(found.weakest(), Weakest::Logic(Logic::Wt));
/// assert_eq!(found.proof().unwrap().problem().logic(), Logic::Wt);
/// assert_eq!(found.countermodel().unwrap().problem().logic(), Logic::Wb);
/// # Ok::<(), sci_sat::ParseError>(())
/// ```
pub fn classify(problem: &Problem, options: &Options) -> Classification {
    let asker: Asker<'_> = Asker {
        problem,
        options,
        stopwatch: Stopwatch::start(),
    };
    let answers: Vec<Answer> = match options.refusal_to_classify(problem) {
        Some(why) => vec![Answer {
            name: problem.name().into(),
            logic: problem.logic(),
            connectives: problem.connectives(),
            result: Err(Reason::Unsupported(why.to_string())),
            tried: None,
            is_idle_lemma: false,
            statistics: Statistics::default(),
        }],
        None => asker.search(),
    };
    let mut found: Classification = Classification {
        name: problem.name().into(),
        answers,
    };
    if (options.minimize || options.minimize_briefly) && found.reason().is_none() {
        asker.minimize(&mut found.answers);
    }
    found
}

/// Asks one problem in several logics, within one time-out.
struct Asker<'a> {
    problem: &'a Problem,
    options: &'a Options,
    stopwatch: Stopwatch,
}

impl Asker<'_> {
    fn time_left(&self) -> Option<Duration> {
        let spent: Duration = self.stopwatch.elapsed().unwrap_or_default();
        Some(self.options.timeout?.saturating_sub(spent))
    }

    fn ask(&self, logic: Logic) -> Answer {
        let options: Options = Options {
            minimize: false,
            minimize_briefly: false,
            timeout: self.time_left(),
            ..self.options.clone()
        };
        decide(&self.problem.in_logic(logic), &options)
    }

    /// SCI has the fastest engine, so it goes first. The others go from the top down, since WF
    /// and WH need few points, and a countermodel there spares the searches in WT and WB.
    fn search(&self) -> Vec<Answer> {
        let [weakest, stronger @ ..] = Logic::CHAIN;
        let mut answers: Vec<Answer> = vec![self.ask(weakest)];
        if has_model(&answers[0]) != Some(true) {
            return answers;
        }
        for logic in stronger.into_iter().rev() {
            let answer: Answer = self.ask(logic);
            let is_valid: bool = has_model(&answer) == Some(false);
            answers.push(answer);
            if !is_valid {
                break;
            }
        }
        answers
    }

    /// Only the countermodel that is kept is worth making least. It is the last one found.
    fn minimize(&self, answers: &mut Vec<Answer>) {
        let is_countermodel = |answer: &&mut Answer| has_model(answer) == Some(true);
        let Some(kept) = answers.iter_mut().rfind(is_countermodel) else {
            return;
        };
        let stop: Stop = Stop::new(self.time_left(), self.options.cancel.clone());
        let mut again: Answer = kept.clone();
        let spent: &mut Duration = &mut again.statistics.minimizing;
        let least = |first: Certificate| minimized(first, self.options, spent, &stop);
        again.result = again.result.and_then(least);
        match again.reason() {
            None => *kept = again,
            Some(_) => answers.push(again),
        }
    }
}

/// `None` if the verdict is unknown.
fn has_model(answer: &Answer) -> Option<bool> {
    Some(answer.certificate()?.checked.has_model())
}
