//! Arguments, output and exit statuses.

use serde_json::json;

use crate::support::*;

#[test]
fn arguments_and_exit_statuses() {
    for (arguments, status, words) in [
        (
            "prove -e p->p",
            0,
            "line 1: valid (checked: closed tableau of 4 nodes)\n  p → p\n",
        ),
        (
            "solve -e p,~p --proof lemmas",
            0,
            "unsat (checked: proof by",
        ),
        ("prove -e -p", 0, "Countermodel with 2 elements"),
        ("solve examples/congruence.smt2", 0, "line 9: unsat"),
        (
            "prove -e p examples/identity.sci -e p->p -q",
            0,
            "invalid\nvalid\nvalid\nvalid\ninvalid\ninvalid\nvalid\n",
        ),
        ("prove -e p --stats", 0, "check "),
        (
            "prove -e (p&q)=~(p->~q) --connectives primitive",
            0,
            "invalid",
        ),
        ("prove -e p --timeout 0.000000001", 3, "unknown (time-out)"),
        (
            "check certs/phi.lemmas.cert",
            0,
            "phi: valid (checked: proof by",
        ),
        (
            "check certs/phi.lemmas.cert --connectives primitive",
            1,
            "has defined connectives",
        ),
        (
            "check examples/paper.sci",
            1,
            "not a sci-sat certificate file",
        ),
        ("render examples/paper.sci", 1, "rejected"),
        (
            "render certs/phi.lemmas.cert --problem psi",
            2,
            "no problem named `psi`",
        ),
        ("check missing.cert", 2, "cannot read missing.cert"),
        ("prove missing.sci", 2, "cannot read missing.sci"),
        ("prove p->p", 2, "write -e before it"),
        ("prove examples", 2, "cannot read examples"),
        ("prove examples/congruence.smt2", 2, "use `solve`"),
        ("prove", 2, "Usage"),
        ("prove -e p --jobs 0", 2, "invalid value"),
        ("prove -e p --timeout nan", 2, "positive number"),
        (
            "prove -e p --engine tableau --encoding eager",
            2,
            "for the SAT engines",
        ),
        ("prove -e p --quiet --json", 2, "cannot be used with"),
        ("cross-check --random 1 --shard 3/2", 2, "expected I/N"),
        (
            "export examples/identity.sci --to dimacs",
            2,
            "holds one problem",
        ),
        ("completions zsh", 0, "#compdef sci-sat"),
        ("man", 0, ".SH \"SCI-SAT PROVE\""),
    ] {
        let answer = run(&arguments.split(' ').collect::<Vec<_>>(), "");
        assert_eq!(answer.status, status, "{arguments}: {answer:?}");
        assert_has(&(answer.out + &answer.err), words);
    }
}

#[test]
fn each_command_has_examples() {
    for command in [
        "solve",
        "prove",
        "check",
        "render",
        "cross-check",
        "transform",
        "export",
        "completions",
        "man",
    ] {
        assert_has(
            &run(&[command, "--help"], "").out,
            &format!("Examples:\n  sci-sat {command}"),
        );
    }
}

/// Reads a JSON model as the manual says, and asserts that it is a countermodel of `~~p = p`.
fn assert_refutes_double_negation(model: &serde_json::Value) {
    let number = |value: &serde_json::Value| value.as_u64().unwrap();
    let size = number(&model["size"]);
    let holds = |element: u64| {
        model["designated"]
            .as_array()
            .unwrap()
            .contains(&json!(element))
    };
    // An operation, whose value must be designated exactly if `truth` says so.
    let apply = |table: &str, arguments: &[u64], truth: bool| {
        let rows: Vec<Vec<u64>> = serde_json::from_value(model["tables"][table].clone()).unwrap();
        let value = match rows.iter().find(|row| row.starts_with(arguments)) {
            Some(row) => row[arguments.len()],
            None => number(&model[format!("default_{truth}")]),
        };
        assert!(value < size, "{table} {arguments:?} in {model}");
        assert_eq!(holds(value), truth, "{table} {arguments:?} in {model}");
        value
    };
    let not = |a: u64| apply("not", &[a], !holds(a));
    let ident = |a: u64, b: u64| apply("ident", &[a, b], a == b);
    for a in 0..size {
        not(a);
        for b in 0..size {
            apply("implies", &[a, b], !holds(a) || holds(b));
            ident(a, b);
        }
    }
    let p = number(&model["valuation"]["p"]);
    assert!(p < size);
    assert!(!holds(ident(not(not(p)), p)), "{model}");
}

#[test]
fn json_has_the_documented_shape() {
    let answers = run(
        &["prove", "-", "--json"],
        "~~p = p\nassume r\nassume p = q, s\nleibniz: p |- q",
    )
    .json();
    let (model, nodes) = (&answers[0]["model"], &answers[0]["certificate"]["nodes"]);
    assert_refutes_double_negation(model);
    assert!(nodes.is_u64());
    // A branch is as deep as it is long.
    let certificate = json!({"kind": "branch", "nodes": nodes, "depth": nodes});
    let expected = json!({"name": "line 1", "verdict": "invalid", "checked": true, "connectives": "defined", "certificate": certificate, "model": model});

    assert_eq!(answers[0], expected);
    assert_eq!(
        answers[1]["used_premises"],
        json!([{"index": 1, "line": 3, "formula": "p = q"}, {"index": 3, "line": 4, "formula": "p"}])
    );
    let unknown = run(&["prove", "-e", "p", "--json", "--timeout", "1e-9"], "").json();
    assert_eq!(
        unknown,
        [
            json!({"name": "line 1", "verdict": "unknown", "checked": false, "reason": "time-out", "connectives": "defined"})
        ]
    );
    let least = &run(
        &[
            "prove",
            "-e",
            "~~p = p",
            "--json",
            "--minimize",
            "--connectives",
            "primitive",
        ],
        "",
    )
    .json()[0]["model"];
    assert_refutes_double_negation(least);
    assert_eq!(
        (&least["size"], &least["least"], &least["tables"]["iff"]),
        (&json!(3), &json!(true), &json!([]))
    );
}

#[test]
fn against_demands_exactly_the_files_problems() {
    let folder = tempfile::tempdir().unwrap();
    let original = "assume r\np -> p\nq = r |- q & q";
    assert_eq!(
        run_in(folder.path(), &["prove", "-", "--cert", "c"], original).status,
        0
    );
    for (text, status, words) in [
        (original, 0, "line 3: valid"),
        (
            "# renamed, respelled\nassume r\nfirst: p → p\nq ≡ r ⊢ ¬(q → ¬q)",
            0,
            "valid",
        ),
        (
            "assume r\nq -> q\nq = r |- q & q",
            1,
            "is not about the problem `line 2`",
        ),
        ("p -> p\nq = r |- q & q", 1, "is not about"),
        (
            "assume r\np -> p\nr = q |- q & q",
            1,
            "is not about the problem `line 3`",
        ),
        ("assume r\np -> p", 1, "no problem left"),
        (
            "assume r\np -> p\nq = r |- q & q\np",
            1,
            "no certificate for the problem `line 4`",
        ),
        ("p q", 2, "error"),
    ] {
        let answer = run_in(folder.path(), &["check", "c", "--against", "-"], text);
        assert_eq!(answer.status, status, "{text}: {answer:?}");
        assert_has(&(answer.out + &answer.err), words);
    }
    let forged = std::fs::read_to_string(folder.path().join("c"))
        .unwrap()
        .replace("language defined", "language primitive")
        .replace(" written and", "");
    std::fs::write(folder.path().join("c"), forged).unwrap();
    assert_eq!(
        run_in(folder.path(), &["check", "c", "--against", "-"], original).status,
        1
    );
}

#[test]
fn the_same_input_gives_the_same_bytes_whatever_the_jobs() {
    let folder = tempfile::tempdir().unwrap();
    let text = families::text("small", 100, 5)
        + &families::text("clauses", 30, 1)
        + &families::text("small", 100, 6);
    let outputs = ["1", "2", "7"].map(|jobs| {
        let answer = run_in(
            folder.path(),
            &["prove", "-", "--json", "--jobs", jobs, "--cert", "c"],
            text.as_str(),
        );
        (
            answer.status,
            answer.out,
            std::fs::read(folder.path().join("c")).unwrap(),
        )
    });
    assert!(outputs[0].0 == 0 && outputs[0] == outputs[1] && outputs[0] == outputs[2]);
}

#[cfg(target_os = "linux")]
mod files_and_signals {
    use super::*;

    fn folder_with_batch() -> tempfile::TempDir {
        let folder = tempfile::tempdir().unwrap();
        std::fs::write(
            folder.path().join("in.sci"),
            families::text("small", 3000, 7),
        )
        .unwrap();
        folder
    }

    #[test]
    fn an_input_is_never_overwritten() {
        let folder = tempfile::tempdir().unwrap();
        shell(
            folder.path(),
            "echo 'p -> p' > in; ln in hard; ln -s in soft; sci-sat prove in --cert c; cp c before",
        );
        for command in [
            "prove in --cert ./in",
            "prove in --cert hard",
            "prove in --cert soft",
            "prove - --cert in < in",
            "transform in -o in",
            "export in --to smt2 -o soft",
            "render c -o c",
        ] {
            let answer = shell(folder.path(), &format!("sci-sat {command}"));
            assert_eq!(answer.status, 2, "{command}");
            assert_has(&answer.err, "will not be overwritten");
        }
        assert_eq!(shell(folder.path(), "cat in; cmp c before").out, "p -> p\n");
    }

    #[test]
    fn a_failed_write_is_an_error_and_leaves_the_old_file() {
        let folder = folder_with_batch();
        for command in [
            "sci-sat prove -e p --cert /dev/full",
            "sci-sat prove -e p > /dev/full",
            "sci-sat transform -e p -o /dev/full",
            "sci-sat prove -e p --cert no/such/folder",
        ] {
            let answer = shell(folder.path(), command);
            assert_eq!(answer.status, 2, "{command}");
            assert_has(&answer.err, "cannot write");
        }
        let cut = shell(
            folder.path(),
            "echo old > c; (trap '' XFSZ; ulimit -f 8; sci-sat prove in.sci -q --cert c > /dev/null; echo $?); cat c; ls -A",
        );
        assert_eq!(cut.out, "2\nold\nc\nin.sci\n");
    }

    #[test]
    fn a_closed_pipe_ends_quietly() {
        let answer = shell(
            folder_with_batch().path(),
            "set -o pipefail; sci-sat prove in.sci --show | head -n 1",
        );
        assert_eq!(
            (
                answer.status,
                answer.out.lines().count(),
                answer.err.as_str()
            ),
            (0, 1, "")
        );
    }

    #[test]
    fn ctrl_c_keeps_the_answers_and_their_certificates() {
        let folder = tempfile::tempdir().unwrap();
        std::fs::write(
            folder.path().join("in.sci"),
            format!("easy: p -> p\n{}", endless()),
        )
        .unwrap();
        let script = "set -m; sci-sat prove in.sci -q --cert c > out & until [ -s out ]; do sleep 0.05; done; kill -INT $!; wait $!; echo $?; cat out; sci-sat check c -q";
        assert_eq!(shell(folder.path(), script).out, "130\nvalid\nvalid\n");
    }
}

#[test]
fn a_tptp_export_is_ascii() {
    let text = "axiom złoty := φ = φ\nŁoś: \"𝔭\" -> ψ\n";
    let answer = run(&["export", "-", "--prove", "--to", "tptp"], text);
    assert!(answer.out.is_ascii(), "{answer:?}");
    for name in [
        r#""z\u0142oty""#,
        r#""\u0141o\u015b""#,
        r#""\ud835\udd2d""#,
        r#""\u03c8""#,
    ] {
        assert_has(&answer.out, name);
    }
}
