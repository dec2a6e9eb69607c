//! Whatever the names, output that is read again means the same, and is safe for a terminal.

use sci_sat::{Picture, Proof};

use crate::support::*;

/// Characters that some format or terminal gives a meaning.
const CHARACTERS: &str = "\0\t\n\r\x0b\x0c\x1a\x1b\x7f\u{85}\u{9b}\u{a0}\u{61c}\u{200b}\u{200e}\u{200f}\u{2028}\u{2029}\
    \u{202e}\u{2066}\u{2069}\u{feff}\u{ffff}\u{301} \"'\\|;#%$:,.(){}_^-=~01pvTCéłдאבبℵℶﬁ名𝑝😀⊥⊢→≡";
/// Words that some format gives a meaning.
const WORDS: &str = "let,assume,true,false,not,and,or,therefore,end,named,v1,w_1,φ_1,_|_,$T,---,//,\\top,\
    (assert false),(check-sat),1 0,p cnf 1 1,line 1";

fn is_unsafe(character: char) -> bool {
    let is_mark = matches!(character, '\u{61c}' | '\u{200e}' | '\u{200f}' | '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}');
    is_mark || (character.is_control() && character != '\n')
}

/// A name in quotes, with escapes throughout.
fn random_name(random: &mut fastrand::Rng) -> String {
    let (characters, words): (Vec<char>, Vec<&str>) =
        (CHARACTERS.chars().collect(), WORDS.split(',').collect());
    let mut name = String::new();
    for _ in 0..random.usize(1..4) {
        match random.usize(..8) {
            0 => name.push(random.char(..)),
            1 | 2 => name += random.choice(&words).unwrap(),
            _ => name.push(*random.choice(&characters).unwrap()),
        }
    }
    format!(
        "\"{}\"",
        name.encode_utf16()
            .map(|unit| format!("\\u{unit:04x}"))
            .collect::<String>()
    )
}

/// A valid and an invalid problem, each a file of its own. The second turns valid if two of its
/// atoms become one.
fn random_files(random: &mut fastrand::Rng) -> [String; 2] {
    loop {
        let [title, defined, a, b] = [(); 4].map(|()| random_name(random));
        let start = format!("let {defined} := {a} -> {b}\n{title}: ");
        // Names may be normalised, so the reader says whether they differ.
        if verdicts(&problems(format!(
            "({a} = {b}) | ({a} = {defined}) | ({b} = {defined})"
        ))) == "invalid"
        {
            return [
                format!("{start}{a} = {b} |- {defined}\n"),
                format!("{start}{defined}\n"),
            ];
        }
    }
}

/// Runs a command that must succeed, and print nothing unsafe.
#[track_caller]
fn output(folder: &tempfile::TempDir, command: &str, input: &str) -> String {
    let run = run_in(
        folder.path(),
        &command.split(' ').collect::<Vec<_>>(),
        input,
    );
    assert_eq!(run.status, 0, "{command} on {input}: {run:?}");
    assert!(
        !run.out.contains(is_unsafe) && !run.err.contains(is_unsafe),
        "{command} on {input}: {run:?}"
    );
    run.out
}

#[test]
fn output_that_is_read_again_means_the_same() {
    let (mut random, folder) = (fastrand::Rng::with_seed(9), tempfile::tempdir().unwrap());
    let output = |command: &str, input: &str| output(&folder, command, input);
    for _ in 0..40 {
        for (text, (verdict, answer)) in random_files(&mut random)
            .iter()
            .zip([("valid\n", "unsat\n"), ("invalid\n", "sat\n")])
        {
            assert_eq!(output("prove - -q --cert c", text), verdict, "{text}");
            assert_eq!(output("check c -q --against -", text), verdict, "{text}");
            assert_eq!(
                output("prove - -q", &output("transform -", text)),
                verdict,
                "{text}"
            );
            for format in ["smt2", "dimacs"] {
                let exported = output(&format!("export - --prove --to {format}"), text);
                assert_eq!(
                    output(&format!("solve - -q --format {format}"), &exported),
                    answer,
                    "{text}"
                );
            }
        }
    }
}

#[test]
fn certificates_and_printed_problems_keep_every_name() {
    let mut random = fastrand::Rng::with_seed(10);
    for text in (0..400).flat_map(|_| random_files(&mut random)) {
        let (problem, certificate) = (&problems(&text)[0], certificate(&text, Proof::Auto));
        let (written, printed) = (certificate.to_string(), problem.to_string());
        let checked = sci_sat::check(&written)
            .unwrap_or_else(|error| panic!("{text}: {error}"))
            .remove(0);
        for again in [checked.problem(), &problems(&printed)[0]] {
            assert!(
                again.is_same_as(problem) && again.name() == problem.name(),
                "{text}{printed}"
            );
        }
        let drawings = [Picture::Text, Picture::Latex, Picture::Svg, Picture::Html]
            .map(|to| checked.render(to));
        for shown in drawings.iter().chain([&written, &printed]) {
            assert!(!shown.contains(is_unsafe), "{text}{shown:?}");
        }
    }
}

#[test]
fn no_command_prints_controls_or_bidi_marks() {
    let folder = tempfile::tempdir().unwrap();
    let name = serde_json::to_string(CHARACTERS)
        .unwrap()
        .replace('\u{85}', "\\u0085");
    let name = name
        .replace('\u{2028}', "\\u2028")
        .replace('\u{2029}', "\\u2029");
    let text = format!("{name}: {name}, q |- {name}\n{name}\n");
    for command in [
        "prove - --cert c --stats",
        "prove - --json",
        "prove - --show",
        "check c",
        "check c --json",
        "render c",
        "transform -",
        "export - --prove --to smt2",
        "cross-check -",
    ] {
        assert!(!output(&folder, command, &text).is_empty());
    }
    let odd = "x\u{9b}\u{202e}\u{200f}\u{2028}\x1by";
    let option = format!("--{odd}");
    for arguments in [
        &[odd][..],
        &["prove", odd],
        &["prove", &option],
        &["prove", "-e", odd],
        &["prove", "-e", "p", "--engine", odd],
        &["prove", "-e", "p", "--cert", &format!("{odd}/c")],
        &["render", "c", "--problem", odd],
        &["check", odd],
    ] {
        let run = run_in(folder.path(), arguments, "");
        assert!(
            run.status == 2 && !(run.out + &run.err).contains(is_unsafe),
            "{arguments:?}: {:?}",
            run.err
        );
    }
}
