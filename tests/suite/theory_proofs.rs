//! The search for proofs from axioms, on consequences that are known from algebra.

use sci_sat::{Answer, Options, Verdict};

use crate::support::{certified, methods, problems};

const LATTICE: &str = "
    axiom (a & b) = (b & a)
    axiom (a | b) = (b | a)
    axiom (a & (b & c)) = ((a & b) & c)
    axiom (a | (b | c)) = ((a | b) | c)
    axiom (a & (a | b)) = a
    axiom (a | (a & b)) = a
";

fn answer(text: &str) -> Answer {
    sci_sat::decide(&problems(text)[0], &Options::default())
}

fn instance_count(answer: &Answer) -> usize {
    let text = certified(answer).to_string();
    text.lines()
        .filter(|line| line.starts_with("instance "))
        .count()
}

#[test]
fn a_proof_lists_only_the_instances_that_it_needs() {
    for (text, needed) in [
        ("axiom ~~a = a\n~~(p -> q) = (p -> q)", 1),
        ("axiom ~~a = a\n~~~~p = p", 1),
        (
            "axiom ~~a = a\naxiom (a = b) = (b = a)\n~p = ~q -> p = q",
            2,
        ),
        ("axiom ~~a = a\np -> p", 0),
    ] {
        let answer = answer(text);
        assert_eq!(answer.verdict(), Verdict::Valid, "{text}");
        assert_eq!(instance_count(&answer), needed, "{text}");
    }
}

#[test]
fn proofs_pass_through_formulas_that_the_problem_lacks() {
    for goal in [
        "(p & p) = p",
        "(p | p) = p",
        "(p & q) = p -> (p | q) = q",
        "((p & q) & (r & p)) = (r & (q & p))",
    ] {
        let verdict = answer(&format!("{LATTICE}{goal}")).verdict();
        assert_eq!(verdict, Verdict::Valid, "{goal}");
    }
}

#[test]
fn a_theory_that_equates_opposite_signs_proves_anything() {
    let cancelling = "
        axiom (a -> b) = (c -> d) -> a = c
        axiom ((a & b) -> c) = (a -> (b -> c))
        axiom (a | (b & c)) = ((a | b) & (a | c))
    ";
    for theory in ["axiom (a -> b) = a\n", cancelling] {
        let verdict = answer(&format!("{theory}q")).verdict();
        assert_eq!(verdict, Verdict::Valid, "{theory}");
    }
}

#[test]
fn an_instance_about_a_large_goal_does_not_wait_behind_small_ones() {
    let text = "
        axiom ~(a & b) = (~a | ~b)
        axiom (a & (b & c)) = ((a & b) & c)
        axiom (a | b) = (b | a)
        let l := ((((q | p) | ~((p | ~p) & (p -> p))) & (~p & q)) & (r -> p)) & r
        let m := ((((~(~p | p) | ~(p -> p)) | (q | p)) & ~p) & q) & ((r -> p) & r)
        (l & ((r | q) & q)) = ((m & (r | q)) & q)
    ";
    assert_eq!(answer(text).verdict(), Verdict::Valid);
}

#[test]
fn axioms_work_over_the_stronger_logics() {
    let five = "<>p -> []<>p";
    assert_eq!(
        answer(&format!("logic WT\naxiom a -> []<>a\n{five}")).verdict(),
        Verdict::Valid
    );
    assert_eq!(
        answer(&format!("logic WT\naxiom <>[]a -> []<>a\n{five}")).verdict(),
        Verdict::Invalid
    );
}

#[test]
fn every_method_gives_both_verdicts() {
    let both = problems("axiom ~~a = a\n~p = q -> p = ~q\n(p = q) = (q = p)");
    for options in methods() {
        let verdict = |problem| sci_sat::decide(problem, &options).verdict();
        let verdicts: Vec<_> = both.iter().map(verdict).collect();
        assert_eq!(verdicts, [Verdict::Valid, Verdict::Invalid], "{options:?}");
    }
}
