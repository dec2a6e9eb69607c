//! The checker, on certificates in the real syntax: good steps beside their near misses.

mod axioms;
mod branch;
mod derivation;
mod dual;
mod format;
mod lemmas;
mod limits;
mod logics;
mod pairs;
mod statement;
mod symmetry;
mod tableau;
mod tampering;

/// The formulas of most cases. A `;` stands for a line break.
const FORMULAS: &str = r#"1 atom "p"; 2 atom "q"; 3 atom "r"; 4 not 1; 5 not 2; 6 implies 1 2; 7 ident 1 2; 8 ident 2 3;
    9 ident 4 5; 10 implies 1 3; 11 implies 2 3; 12 ident 1 3; 13 implies 3 2; 14 ident 1 1; 15 implies 1 1; 16 and 1 2;
    17 or 1 2; 18 iff 1 2; 19 and 2 2; 20 ident 10 11; 21 implies 3 1"#;

fn certificate(body: &str) -> String {
    format!("sci-sat-certificates 1; problem \"test\"; language primitive; question validity; {FORMULAS}; {body}; end; end-of-file 1;").replace(';', "\n")
}

/// The verdict, or the rejection without the certificate's name.
fn judge(text: &str) -> String {
    match sci_sat::check(text) {
        Ok(certificates) => certificates[0].verdict().to_string(),
        Err(rejection) => rejection.to_string().replace("certificate 1 (test), ", ""),
    }
}

#[track_caller]
fn assert_judged(body: &str, expected: &str) {
    let judgement = judge(&certificate(body));
    assert!(
        judgement == expected || (expected.contains(' ') && judgement.contains(expected)),
        "{body}\n  gave: {judgement}\n  not: {expected}"
    );
}

/// `good` gives `accepted`, and each single replacement in it gives its own rejection.
#[track_caller]
fn assert_near_misses(good: &str, accepted: &str, misses: &[(&str, &str, &str)]) {
    assert_judged(good, accepted);
    for (right, wrong, rejection) in misses {
        assert_eq!(
            good.matches(right).count(),
            1,
            "{right} must stand once in {good}"
        );
        assert_judged(&good.replace(right, wrong), rejection);
    }
}
