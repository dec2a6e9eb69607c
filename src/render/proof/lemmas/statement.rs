//! What a lemma proves, in words.

use crate::evidence::Proposition;
use crate::evidence::elaborated::{Lemma, Literal};
use crate::problem::{Connective, Family, Problem, Question};
use crate::render::document::phrases::Phrases;
use crate::render::document::{Mark, Phrase, Symbol, series, words};
use crate::report::in_logic;
use crate::syntax::Operator;

const MOST_HYPOTHESES: usize = 5;
/// A problem with more roots than this is not repeated in its theorem.
const MOST_ROOTS: usize = 3;

/// The denial of the last literal, if the others hold. What rests on roots is no truth of logic.
pub fn lemma(lemma: &Lemma, phrases: &mut Phrases<'_>) -> Phrase {
    let model: &str = if phrases.problem.goals.is_empty() {
        "model"
    } else {
        "countermodel"
    };
    let Some((last, hypotheses)) = lemma.supposed.split_last() else {
        return vec![words(format!("There is no {model}."))];
    };
    let opening: String = match (lemma.rests_on_roots, hypotheses.is_empty()) {
        (true, true) => format!("In any {model}, "),
        (true, false) => format!("In any {model}, if "),
        (false, true) => String::new(),
        (false, false) => "If ".into(),
    };
    let mut phrase: Phrase = vec![words(opening)];
    if hypotheses.len() > MOST_HYPOTHESES {
        phrase.push(words(format!("lines 1 to {} below hold", hypotheses.len())));
    } else {
        let clauses = hypotheses.iter().map(|&literal| clause(literal, phrases));
        phrase.extend(series(clauses, hypotheses.len()));
    }
    phrase.extend((!hypotheses.is_empty()).then(|| words(" then ")));
    phrase.extend(clause(last.denial(), phrases));
    phrase.push(words("."));
    phrase
}

pub fn theorem(phrases: &mut Phrases<'_>) -> Phrase {
    let problem: &Problem = phrases.problem;
    let mut phrase: Phrase = match problem.goal_roots().end {
        1..=MOST_ROOTS => phrases.statement(),
        _ => vec![words("The problem")],
    };
    let verdict: &str = match problem.question {
        Question::Validity => "is valid",
        Question::Satisfiability => "has no model",
    };
    let logic: String = in_logic(problem.logic);
    let theory: &str = if problem.axioms.is_empty() {
        ""
    } else {
        " under the axioms"
    };
    phrase.push(words(format!(" {verdict}{logic}{theory}.")));
    phrase
}

fn clause(literal: Literal, phrases: &mut Phrases<'_>) -> Phrase {
    let identity_says_equal: bool = match phrases.problem.logic.family() {
        Family::Sci => true,
        // A free identity says that its sides are equal at point 0 only.
        Family::Boolean(logic) => !logic.identity_is_free,
    };
    match literal.proposition {
        Proposition::Designated(formula) => {
            let value: &str = if literal.holds {
                " is true"
            } else {
                " is false"
            };
            [phrases.formula(formula), vec![words(value)]].concat()
        }
        Proposition::Equal(a, b) if identity_says_equal => {
            let sign: Operator = if literal.holds {
                Operator::Plain(Connective::Ident)
            } else {
                Operator::Distinct
            };
            [
                phrases.operand(a),
                vec![Symbol::Operator(sign)],
                phrases.operand(b),
            ]
            .concat()
        }
        Proposition::Equal(..) | Proposition::Chosen(..) => line(literal, phrases),
    }
}

/// A literal as it stands in a tree.
pub fn line(Literal { proposition, holds }: Literal, phrases: &mut Phrases<'_>) -> Phrase {
    match proposition {
        Proposition::Designated(formula) => phrases.labelled(formula.0 + 1, holds, formula),
        Proposition::Equal(a, b) => {
            let mark: Mark = if holds { Mark::Approx } else { Mark::NotApprox };
            [
                phrases.operand(a),
                vec![Symbol::Mark(mark)],
                phrases.operand(b),
            ]
            .concat()
        }
        Proposition::Chosen(formula, sign, number) => {
            let not: &str = if holds { "" } else { "not " };
            let choice: Symbol = words(format!("{not}disjunct {} of ", number + 1));
            [vec![choice], phrases.labelled(formula.0 + 1, sign, formula)].concat()
        }
    }
}
