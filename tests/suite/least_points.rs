//! `--minimize` beyond SCI: the fewest points.

use itertools::{Itertools, iproduct};
use sci_sat::{Engine, Logic, Problem, check, decide};

use crate::support::*;

/// The size of the least countermodel, on which both solvers must agree.
fn fewest(problem: &Problem) -> usize {
    let sizes = [Engine::default(), Engine::Varisat].map(|engine| {
        let least = options(|options| (options.minimize, options.engine) = (true, engine));
        let made = certified(&decide(problem, &least));
        assert!(made.point_model().unwrap().is_proved_least(), "{problem}");
        let read = check(made.to_string()).unwrap().remove(0);
        read.point_model().unwrap().size()
    });
    assert_eq!(sizes[0], sizes[1], "{problem}");
    sizes[0]
}

#[test]
fn least_models_have_the_points_that_they_must() {
    let four_cases = "◇(p ∧ q), ◇(p ∧ ¬q), ◇(¬p ∧ q), ◇(¬p ∧ ¬q) |- ⊥";
    let one_will_do = "◇p, ◇q, ◇r, ◇s, ◇(p → q) |- ⊥";
    let last_word = "p, ◇(¬p ∧ ◇□p) |- ⊥";
    for (logic, text, size) in [
        (Logic::Wb, four_cases, 4),
        (Logic::Wt, four_cases, 4),
        (Logic::Wh, four_cases, 4),
        (Logic::Wb, one_will_do, 1),
        (Logic::Wt, one_will_do, 1),
        (Logic::Wh, one_will_do, 1),
        (Logic::Wf, one_will_do, 1),
        (Logic::Wb, last_word, 2),
        (Logic::Wt, last_word, 3),
        (Logic::Wt, "◇□p |- □◇p", 3),
        (Logic::Wt, "◇p |- □◇p", 2),
        (Logic::Wb, "(p ≡ q) ≡ (q ≡ p)", 2),
        (Logic::Wb, "□(p ≡ p)", 2),
        // One point would have to hold `p` and `q` alike, and `≡` is a function.
        (Logic::Wb, "□(p ∨ ¬q), p, q |- (p ≡ r) ≡ (q ≡ r)", 2),
    ] {
        let problem = problems(text)[0].in_logic(logic);
        assert_eq!(fewest(&problem), size, "{text} in {logic}");
    }
}

#[test]
fn distinct_sets_need_the_logarithm_of_their_number() {
    for (atoms, size) in [(2, 1), (3, 2), (4, 2), (5, 3), (7, 3)] {
        let pairs = iproduct!(0..atoms, 0..atoms).filter(|(a, b)| a < b);
        let premises = pairs.map(|(a, b)| format!("¬(p{a} ≡ p{b})")).join(", ");
        let problem = &problems(format!("{premises} |- ⊥"))[0];
        for logic in [Logic::Wb, Logic::Wt, Logic::Wh] {
            assert_eq!(fewest(&problem.in_logic(logic)), size, "{atoms} in {logic}");
        }
    }
}

#[test]
fn a_model_is_not_called_least_unless_that_was_asked() {
    let problem = problems("p |- □p")[0].in_logic(Logic::Wh);
    let made = certified(&decide(&problem, &Default::default()));
    assert!(!made.point_model().unwrap().is_proved_least());
}
