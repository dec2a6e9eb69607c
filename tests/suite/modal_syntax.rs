//! Modal logic as people write it.

use sci_sat::{Logic, ParseOptions, Proof, check, parse};

use crate::support::*;

/// The problems as they print, with no `logic` lines.
fn printed(text: &str) -> String {
    let read = parse(text, &ParseOptions::default()).unwrap_or_else(|error| panic!("{error}"));
    let last_line = |problem: &sci_sat::Problem| {
        let text = problem.to_string();
        text.lines().last().unwrap().to_string()
    };
    read.iter().map(last_line).collect::<Vec<_>>().join("; ")
}

fn notes(text: &str) -> String {
    let document = sci_sat::read(text, &ParseOptions::default());
    let notes = document.unwrap_or_else(|error| panic!("{error}")).notes;
    notes.iter().map(|note| format!("{note}\n")).collect()
}

#[track_caller]
fn assert_read_silently(cases: &[(&str, &str)]) {
    for (text, reading) in cases {
        assert_eq!(printed(text), *reading, "{text}");
        assert_eq!(notes(text), "", "{text}");
    }
}

#[test]
fn s4_and_s5_name_wt_and_wh() {
    for (text, logic) in [
        ("logic S4\n[]p", Logic::Wt),
        ("logic s5.\n[]p", Logic::Wh),
        ("logic S₄\n[]p", Logic::Wt),
        ("logic \\mathbf{S5}\n[]p", Logic::Wh),
        (r"\vdash_{S4} \Box p", Logic::Wt),
        (r"\vdash_{\mathsf{S}_5} \Box p", Logic::Wh),
        (r"\models_\textbf{S5} \Box p", Logic::Wh),
        (r"\vdash _{S4} \Box p", Logic::Wt),
        ("⊢_S4□p", Logic::Wt),
        ("⊢_{𝐒𝟒} □p", Logic::Wt),
        (r"\vdash_{\bf S4} \Box p", Logic::Wt),
        ("⊢S5 □p", Logic::Wh),
        ("logic WT\n⊢_S4 □p", Logic::Wt),
    ] {
        assert_eq!(problems(text)[0].logic(), logic, "{text}");
        assert!(printed(text).ends_with(": |- []p"), "{text}");
    }
    let five = |logic| run(&["prove", "-qe", "<>p -> []<>p", "--logic", logic], "").out;
    assert_eq!([five("S4"), five("S5")], ["invalid\n", "valid\n"]);
}

#[test]
fn a_certificate_has_only_the_logics_own_names() {
    let text = certificate("logic S4\n[]p -> [][]p", Proof::Auto).to_string();
    assert!(check(&text).is_ok());
    assert!(check(text.replace("logic WT", "logic S4")).is_err());
}

#[test]
fn rows_of_latex_are_problems() {
    assert_read_silently(&[
        (r"\diamondsuit p", "line 1: |- <>p"),
        (r"\Box p &\to p \\", "line 1: |- []p -> p"),
        (r"\Box p &\to& p \tag{T} \\", "T: |- []p -> p"),
        (r"\Box p &\to p & \text{(Ref)} \\", "Ref: |- []p -> p"),
        (
            r"p \to p \\ q \to q",
            "line 1: |- p -> p; line 1: |- q -> q",
        ),
        (r"\Box p & (4) \\", "4: |- []p"),
        (r"\Box p && \tag{T}", "T: |- []p"),
        (r"\Box p & \text{(by parts)}", "by parts: |- []p"),
        (r"\Box p \qquad \text{necessity}", "necessity: |- []p"),
        (r"\textbf{K:} \Box p", "K: |- []p"),
        (
            r"\begin{tabular}{ll} T & $p$ \\ 4 & $q$ \end{tabular}",
            "T: |- p; 4: |- q",
        ),
        (
            r"\begin{align} p &\vdash p, \\ q &\vdash q \end{align}",
            "line 1: p |- p; line 1: q |- q",
        ),
        (r"p \tag{1} \\ &\vdash q \tag{2}", "1: |- p; 2: |- q"),
        ("p &= q", "line 1: |- p = q"),
        (
            "& p \\to p \\\\[2pt]\n& q \\to q",
            "line 1: |- p -> p; line 2: |- q -> q",
        ),
        (
            "\\begin{align*}\n\\Box p &\\to p, \\tag{T}\\label{ax:t} \\\\\n\
             p &\\to \\Box\\Diamond p; \\nonumber \\\\\n\
             q &\\equiv q. \\tag*{($\\mathbf{Id}_1$)}\n\\end{align*}\np & q",
            "T: |- []p -> p; line 3: |- p -> []<>p; Id_1: |- q = q; line 6: |- p & q",
        ),
        (
            r"\begin{align} p \to p, \\ q \to q, && \text{by the above} \end{align}",
            "line 1: |- p -> p; by the above: |- q -> q",
        ),
        (
            r"\begin{alignat}{2} \text{(T)} &\quad \Box p \to p \\ \text{D} & \Diamond\top \end{alignat}",
            "T: |- []p -> p; D: |- <>true",
        ),
        (
            r"\begin{eqnarray} p \land {} \\ && q & \to & p \end{eqnarray}",
            "line 1: |- (p & q) -> p",
        ),
        (
            "\\begin{gather} p, \\\\\n q \\\\\n \\vdash p \\end{gather}",
            "line 1: p, q |- p",
        ),
        (
            r"\begin{equation}\tag{A} p^n \end{equation} \begin{equation} \vdash q \end{equation}",
            "A: |- p^{n}; line 1: |- q",
        ),
        (
            r"\[\begin{array}[t]{ll} (4) & \Box p \\ (5) & \Diamond p \end{array}\]",
            "4: |- []p; 5: |- <>p",
        ),
        (
            "\\begin{enumerate}[(a)]\n\\item $p$;\n\\item[(K)] $q$.\n\\end{enumerate}",
            "line 2: |- p; K: |- q",
        ),
    ]);
}

#[test]
fn labels_are_names() {
    assert_read_silently(&[
        ("(K) [](p -> q)", "K: |- [](p -> q)"),
        (
            "1. p\n2. q\n3) r\n(4) s",
            "1: |- p; 2: |- q; 3: |- r; 4: |- s",
        ),
        ("(.2) <>p\n2.1 q\nA1. r", ".2: |- <>p; 2.1: |- q; A1: |- r"),
        ("a) p\n(iv) q\nT. □p", "a: |- p; iv: |- q; T: |- []p"),
        ("(Ax 1) p |-\n(2) |- q", "Ax 1: p |- .; 2: |- q"),
        (r"\textbf{(T)} \quad \Box p", "T: |- []p"),
        (r"(\mathbf{K}) \Box p", "K: |- []p"),
        (
            "□p → p (T)\n□p → ◇p.\t(ser)",
            "T: |- []p -> p; ser: |- []p -> <>p",
        ),
        (r"$$\Box p \eqno(3)$$", "3: |- []p"),
        (r"own: p \tag{K}", "own: |- p"),
    ]);
    let problem = &problems("axiom (T) []a -> a\naxiom 2. a = a\np")[0];
    let names: Vec<_> = problem.axioms().map(|axiom| axiom.name()).collect();
    assert_eq!(names, [Some("T"), Some("2")]);
}

#[test]
fn what_only_resembles_these_keeps_its_reading() {
    assert_read_silently(&[
        ("(K) -> p", "line 1: |- K -> p"),
        ("1.\n(1) |- p", "line 1: |- true; line 2: true |- p"),
        ("(p &\n1) |- p", "line 1: p & true |- p"),
        ("p |- S4 -> WT", "line 1: p |- S4 -> WT"),
        ("S4 |- S4 | p", "line 1: S4 |- S4 | p"),
        ("S1, S4 |- S1", "line 1: S1, S4 |- S1"),
        ("B |- []A", "line 1: B |- []A"),
        ("K |- p", "line 1: K |- p"),
        (r"\Box p & q \to p", "line 1: |- ([]p & q) -> p"),
        (r"p \\ \to q", "line 1: |- p -> q"),
        ("L -> M | M1 | Mary", "line 1: |- L -> (M | M1 | Mary)"),
        ("LA -> MB", "line 1: |- LA -> MB"),
    ]);
}

#[test]
fn a_likely_misreading_is_noted() {
    for (text, place, words) in [
        ("S4 ⊢ □p → □□p", "1:1", "write `logic WT`"),
        (r"\mathsf{WT} \vdash p", "1:8", "write `logic WT`"),
        (r"p, \textbf{S5} \models q", "1:11", "write `logic WH`"),
        (r"{\bf S4} \vdash p", "1:6", "write `logic WT`"),
        (r"\Box p & \text{Ref}", "1:8", "a tab of `align`"),
        (r"\Box p & (1)", "1:8", "a tab of `align`"),
        ("S₅ ⊢ p", "1:1", "write `logic WH`"),
        ("assume S4\np", "1:8", "write `logic WT`"),
        ("KD45 ⊢ □p → ◇p", "1:1", "the logics are"),
        ("⊢_S4\n□p", "1:2", "write `logic WT`"),
        ("logic: S5\np", "1:1", "write `logic WH`"),
        (
            r"\Box p \to p & \text{(Ref)} \\",
            "1:14",
            "a tab of `align`",
        ),
        (r"\Box p \to p & \text{(Ref)}", "1:14", "a tab of `align`"),
        (r"(T) & \Box p \to p", "1:5", "a tab of `align`"),
        (r"p & q \\", "1:3", "a tab of `align`"),
        ("p &\\to q \\\\\n&\\to r", "2:2", "no step of a chain"),
        ("(K) |- p", "1:1", "label is read as an atom"),
        ("(T)\n[]p -> p", "1:1", "label is read as an atom"),
        ("Lα ⊃ α", "1:1", "the box `[]`"),
        ("p ⊃ LMp", "1:5", "the diamond `<>`"),
        ("LA ⊃ A", "1:1", "the box `[]`"),
        ("□_1p → p", "1:2", "no index"),
        (
            "assume e\naxiom (a & e) = a\np",
            "2:7",
            "`e` stands for any",
        ),
        ("axiom p -> q\nassume p\nq", "1:7", "`p` stands for any"),
        (
            "assume c\naxiom (x & c) = (c & x)\np",
            "2:7",
            "`c` stands for any",
        ),
        (
            "assume liar\naxiom ~~liar = liar\np\nlogic WB\np",
            "2:7",
            "`liar`",
        ),
    ] {
        let notes = notes(text);
        assert!(
            notes.starts_with(&format!("{place}: note")),
            "{text}: {notes}"
        );
        assert_eq!(notes.matches("note:").count(), 1, "{text}: {notes}");
        assert_has(&notes, words);
    }
    assert_eq!(printed("S4 ⊢ □p"), "line 1: S4 |- []p");
    assert_eq!(printed(r"p & \text{(Ref)} \\"), "line 1: |- p & Ref");
}

#[test]
fn an_everyday_axiom_may_share_its_letters() {
    for text in [
        "axiom ~~p = p\n~~~p = ~p",
        "axiom ~~p = p\nassume p = q\n~~p = q",
        "assume p\naxiom (p & q) = (q & p)\nq",
        "assume φ\naxiom φ -> (ψ -> φ)\nφ",
        "axiom a != ~~a\np\nlogic SCI\nassume a\np",
    ] {
        assert_eq!(notes(text), "", "{text}");
    }
}

#[test]
fn other_notations_are_refused_with_a_hint() {
    for (text, words) in [
        ("p ⥽ q", "`[](p -> q)`"),
        (r"p \strictif q", "`[](p -> q)`"),
        (r"(p \prec q)", "`[](p -> q)`"),
        ("p -3 q", "`[](p -> q)`"),
        ("[r1]p", "no index"),
        ("p -> <r1>p", "no index"),
        ("[2](p)", "no index"),
        (r"\langle a \rangle p", "no index"),
        (r"\Box_i p", "no index"),
        ("□₁p", "no index"),
        ("L(p ⊃ q)", "the box `[]`"),
        (r"M\alpha", "the diamond `<>`"),
        ("p ⊃ L (A)", "the box `[]`"),
        ("P ⊃ Q / P // Q", "`,` between premises and `|-`"),
        ("logic S4.2\np", "add `axiom"),
        (r"\vdash_{S4.2} p", "unknown logic"),
        (r"\begin{align} p & q \end{align}", "`&` is a tab"),
        (r"\begin{proof} p", "environment"),
        (r"\vdash_{K+S4} p", "unknown logic"),
        ("S4.2 ⊢ p", "add `axiom"),
        ("S4 ⊬ p", "the answer `invalid`"),
        ("p & -> q", "expected a formula"),
        ("(p) q", "a connective is missing"),
        ("(x) Fx", "a connective is missing"),
        ("(A) v (B)", "disjunction"),
        ("P. Q", "full stop"),
        ("p -> q (r)", "a connective is missing"),
    ] {
        let error = parse(text, &ParseOptions::default()).expect_err(text);
        assert_has(&error.to_string(), words);
    }
}
