//! Each kind of evidence in each logic.

use super::judge;

const LOGICS: [&str; 5] = ["SCI", "WB", "WT", "WH", "WF"];
const UNSOUND: &str = "the problem's logic has no such step or model";

/// A problem with its evidence, the verdict, and the logics in which that evidence is sound.
const KINDS: [(&str, &str, &[&str]); 8] = [
    (
        "premise 1; goal 1; derivation; theorem; 1 1 premise 1",
        "valid",
        &LOGICS,
    ),
    (
        "premise 1; goal 1; tableau; given 1 w0+; given 2 w1-; 1 0 F 1 2 -> w0+=w1-; 2 1 bot2 3",
        "valid",
        &LOGICS,
    ),
    (
        "premise 1; goal 1; dual; given 1; given 2; 1 0 clash 2 1",
        "valid",
        &LOGICS,
    ),
    (
        "premise 1; goal 1; lemmas; lemma 1; given 1; given 2; bot2 1 1",
        "valid",
        &LOGICS,
    ),
    (
        "premise 1; goal 1; lemmas; lemma 1 1+ 1-; bot2 1 1; lemma 2; agree 1 1 1 1; given 1; given 2; use 1",
        "valid",
        &["WB", "WT", "WH", "WF"],
    ),
    ("goal 1; branch; class - 1", "invalid", &["SCI"]),
    (
        "goal 1; tables; elements - +; constants 0 1; not 1 0; implies 0 1 1; implies 1 0 1; ident 0 1 0; ident 1 0 1",
        "invalid",
        &["SCI"],
    ),
    (
        "goal 1; points; size 1",
        "invalid",
        &["WB", "WT", "WH", "WF"],
    ),
];

#[test]
fn evidence_is_accepted_in_exactly_the_logics_where_it_is_sound() {
    for (body, verdict, sound_in) in KINDS {
        for logic in LOGICS {
            let file = format!(
                "sci-sat-certificates 3; problem \"test\"; language defined; question validity; logic {logic};
                1 atom \"p\"; {body}; end; end-of-file 1"
            );
            let judgement = judge(&file.replace(';', "\n"));
            let expected = if sound_in.contains(&logic) {
                verdict
            } else {
                UNSOUND
            };
            let reason = judgement.rsplit(": ").next();
            assert_eq!(reason, Some(expected), "{body} in {logic}: {judgement}");
        }
    }
}
