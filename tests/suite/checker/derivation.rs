//! Derivations. A formula stands in braces here, with every binary part in brackets.

use super::judge;

/// Numbers the formulas of a certificate.
#[derive(Default)]
struct Table(Vec<String>);

impl Table {
    fn number(&mut self, definition: String) -> usize {
        if !self.0.contains(&definition) {
            self.0.push(definition.clone());
        }
        1 + self.0.iter().position(|it| *it == definition).unwrap()
    }

    fn operand(&mut self, text: &mut std::str::Chars<'_>) -> usize {
        let definition = match text.next().unwrap() {
            '(' => return self.formula(text),
            '~' => format!("not {}", self.operand(text)),
            'T' => "true".into(),
            'F' => "false".into(),
            atom => format!("atom \"{atom}\""),
        };
        self.number(definition)
    }

    /// Up to a closing bracket or the end.
    fn formula(&mut self, text: &mut std::str::Chars<'_>) -> usize {
        let left = self.operand(text);
        let connective = match text.next() {
            None | Some(')') => return left,
            Some('>') => "implies",
            Some('=') => "ident",
            Some('&') => "and",
            Some('|') => "or",
            Some('-') => "iff",
            Some(other) => panic!("{other}"),
        };
        let right = self.operand(text);
        text.next();
        self.number(format!("{connective} {left} {right}"))
    }
}

fn certificate(logic: &str, body: &str) -> String {
    let mut table = Table::default();
    let mut numbered = String::new();
    for (place, piece) in body.split(['{', '}']).enumerate() {
        numbered += &match place % 2 {
            0 => piece.to_owned(),
            _ => table.formula(&mut piece.chars()).to_string(),
        };
    }
    let formulas: String = (1..)
        .zip(table.0)
        .map(|(n, it)| format!("{n} {it};"))
        .collect();
    format!(
        "sci-sat-certificates 3; problem \"test\"; language primitive; question validity;
        logic {logic}; {formulas} {numbered}; end; end-of-file 1"
    )
    .replace(';', "\n")
}

/// `good` is accepted, and each replacement of all occurrences in it gives its own rejection.
#[track_caller]
fn assert_near_misses(logic: &str, good: &str, misses: &[(&str, &str, &str)]) {
    assert_eq!(judge(&certificate(logic, good)), "valid", "{good}");
    for (right, wrong, rejection) in misses {
        assert!(good.contains(right), "{right}");
        let judgement = judge(&certificate(logic, &good.replace(right, wrong)));
        assert!(
            judgement.contains(rejection),
            "{wrong}\n  gave: {judgement}"
        );
    }
}

fn accepting_logics(body: &str) -> String {
    let logics = ["SCI", "WB", "WT", "WH", "WF"].into_iter();
    let accepting = logics.filter(|logic| judge(&certificate(logic, body)) == "valid");
    accepting.collect::<Vec<_>>().join(" ")
}

#[test]
fn a_classical_step_follows_by_truth_tables_over_its_parts() {
    assert_near_misses(
        "SCI",
        "premise {p>(q=r)}; premise {p}; goal {q=r}; derivation; theorem;
        1 {p>(q=r)} premise 1; 2 {p} premise 2; 3 {q=r} classical 1 2 / {p} {q=r}",
        &[
            (
                "classical 1 2",
                "classical 1",
                "step 3: the formula does not follow",
            ),
            ("p>(q=r)", "(q=r)>p", "step 3: the formula does not follow"),
            ("/ {p} {q=r}", "/ {p} {q} {r}", "not among the listed parts"),
            ("/ {p} {q=r}", "/ {p} {q=r} {p>(q=r)}", "does not follow"),
            ("/ {p}", "/ {a} {b} {c} {d} {e} {p}", "more lines, parts"),
            ("classical 1 2", "classical 1 2 1 2 1", "more lines, parts"),
            ("classical 1 2", "classical 3", "not an earlier one"),
            (
                "{p} premise 2",
                "{p} premise 1",
                "step 2: the formula is not that premise",
            ),
            ("classical 1 2 / {p} {q=r}", "premise 3", "not that premise"),
            ("premise 2", "premise 4", "out of range"),
            ("goal {q=r}", "goal {r=q}", "the end: the last line"),
        ],
    );
}

#[test]
fn each_connective_has_its_own_truth_table() {
    let columns = [
        ("p>q", "TTFT"),
        ("p&q", "FFFT"),
        ("p|q", "FTTT"),
        ("p-q", "TFFT"),
    ];
    for (formula, column) in columns {
        for (row, value) in ["~p&~q", "~p&q", "p&~q", "p&q"]
            .into_iter()
            .zip(column.chars())
        {
            let claim = format!("{{({row})>(({formula})-{value})}}");
            let good =
                format!("goal {claim}; derivation; theorem; 1 {claim} classical / {{p}} {{q}}");
            let (right, wrong) = (format!("-{value}"), format!("-~{value}"));
            assert_near_misses("SCI", &good, &[(&right, &wrong, "does not follow")]);
        }
    }
}

#[test]
fn all_six_parts_vary_apart() {
    let parts = "{a} {b} {c} {d} {e} {f}";
    for (one, other) in itertools::iproduct!('a'..='f', 'a'..='f') {
        let claim = format!("{{{one}>{other}}}");
        let body = format!("goal {claim}; derivation; theorem; 1 {claim} classical / {parts}");
        assert_eq!(judge(&certificate("SCI", &body)) == "valid", one == other);
    }
}

#[test]
fn the_laws_of_identity_are_exact() {
    let by_law = |law: &str| {
        accepting_logics(&format!(
            "goal {{{law}}}; derivation; theorem; 1 {{{law}}} identity"
        ))
    };
    for law in ["p=p", "(p=q)>(p-q)", "(p=T)>p"] {
        assert_eq!(by_law(law), "SCI WB WT WH WF");
    }
    for miss in [
        "p=q",
        "p-p",
        "(p-q)>(p=q)",
        "(p=q)>(p-r)",
        "(p=q)>p",
        "(p=F)>p",
        "p>(p=T)",
        "(p=q)&(p-q)",
    ] {
        assert_eq!(by_law(miss), "", "{miss}");
    }
    assert_near_misses(
        "SCI",
        "premise {p=q}; goal {p-q}; derivation; theorem; 1 {p=q} premise 1; 2 {p-q} identity 1",
        &[
            ("{p=q}", "{p|q}", "conclusions"),
            ("{p-q}", "{p&q}", "conclusions"),
            ("{p-q}", "{p}", "conclusions"),
        ],
    );
}

#[test]
fn only_the_sides_of_an_identity_replace_each_other() {
    assert_near_misses(
        "SCI",
        "premise {p=q}; premise {(p&q)>(p=r)}; goal {(q&p)>(p=r)}; derivation; theorem;
        1 {p=q} premise 1; 2 {(p&q)>(p=r)} premise 2; 3 {(q&p)>(p=r)} replace 2 1",
        &[
            ("{p=q}", "{p-q}", "not for this formula's connective"),
            ("(q&p)>(p=r)", "(q&p)>(p=p)", "differ by more"),
            ("(q&p)", "(q|p)", "differ by more"),
            ("replace 2 1", "replace 1 1", "differ by more"),
        ],
    );
}

#[test]
fn a_chain_links_the_sides_of_its_identity() {
    assert_near_misses(
        "SCI",
        "premise {q=p}; goal {~~~p=~q}; axiom {~~a=a}; derivation; theorem; 1 {q=p} premise 1;
        2 {~~~p=~q} chain; link {~p} {~~p=p} instance axiom 1; link {~q} {q=p} step 1",
        &[
            (
                "; link {~q} {q=p} step 1",
                "",
                "does not end in the right side",
            ),
            (
                "{~~~p=~q}",
                "{~~~p-~q}",
                "not for this formula's connective",
            ),
            ("link {~p} {~~p=p}", "link {~q} {~~p=q}", "not an instance"),
            ("link {~p} {~~p=p}", "link {~p} {~~q=q}", "differ by more"),
            (
                "{~q} {q=p} step 1",
                "{~q} {p=q} step 1",
                "do not have the rule's form",
            ),
            ("step 1", "step 2", "not an earlier one"),
            ("instance axiom 1", "instance axiom 2", "out of range"),
            ("instance axiom 1", "boolean / {p}", "no such step"),
        ],
    );
    assert_eq!(
        accepting_logics("goal {p=p}; derivation; theorem; 1 {p=p} chain"),
        ""
    );
}

#[test]
fn rearranging_takes_both_laws_of_one_operation() {
    let (association, commutation) = ("((a|b)|c)=(a|(b|c))", "(a|b)=(b|a)");
    let (left, right) = ("(~(p|q)|r)|p", "p|(r|~(q|p))");
    let good = format!(
        "goal {{({left})=({right})}}; axiom {{{association}}}; axiom {{{commutation}}};
        derivation; theorem; 1 {{({left})=({right})}} chain;
        link {{{right}}} {{({left})=({right})}} rearrange axiom 1 axiom 2"
    );
    let (not_those, more) = (
        "not associativity and commutativity",
        "more than order and grouping",
    );
    assert_near_misses(
        "SCI",
        &good,
        &[
            ("axiom 1 axiom 2", "axiom 2 axiom 2", not_those),
            ("axiom 1 axiom 2", "axiom 1 axiom 1", not_those),
            (commutation, "(a|b)=(a|b)", not_those),
            (commutation, "(a&b)=(b&a)", not_those),
            (commutation, "(a|a)=(a|a)", not_those),
            (association, "((a|a)|c)=(a|(a|c))", not_those),
            (association, "((a|b)|b)=(a|(b|b))", not_those),
            (association, "((a|b)|a)=(a|(b|a))", not_those),
            (association, "((a|b)|~c)=(a|(b|~c))", not_those),
            (association, "((a|b)|c)=(a|(c|c))", not_those),
            (association, "((b|b)|c)=(a|(b|c))", not_those),
            (right, "r|~(q|p)", more),
            (right, "p|(r|(r|~(q|p)))", more),
            (right, "q|(r|~(p|p))", more),
            (right, "p&(r|~(q|p))", more),
        ],
    );
    assert_near_misses(
        "SCI",
        &good.replace(association, "(a|(b|c))=((a|b)|c)"),
        &[],
    );
}

#[test]
fn a_supposition_holds_in_its_block_alone() {
    assert_near_misses(
        "SCI",
        "goal {p>(q>p)}; derivation; theorem; 1 {p} suppose; 2 {q} suppose;
        3 {p} classical 1 / {p}; 4 {q>p} discharge; 5 {p>(q>p)} discharge",
        &[
            ("4 {q>p}", "4 {p>q}", "step 4: the conclusions"),
            ("4 {q>p}", "4 {~q}", "step 4: the conclusions"),
            ("; 5 {p>(q>p)} discharge", "", "a block is left open"),
            (
                "5 {p>(q>p)} discharge",
                "5 {q} classical 2 / {q}",
                "stands in a closed block",
            ),
            (
                "5 {p>(q>p)} discharge",
                "5 {p} classical 3 / {p}",
                "stands in a closed block",
            ),
            (
                "{p>(q>p)} discharge",
                "{p>(q>p)} discharge; 6 {p} discharge",
                "innermost open block",
            ),
            (
                "4 {q>p} discharge",
                "4 {p=T} everywhere",
                "innermost open block",
            ),
        ],
    );
    for (supposed, conclusion) in [("p&~p", "~(p&~p)"), ("~(p|~p)", "p|~p")] {
        let good = format!(
            "goal {{{conclusion}}}; derivation; theorem; 1 {{{supposed}}} suppose;
            2 {{F}} classical 1 / {{p}}; 3 {{{conclusion}}} discharge"
        );
        let other = format!("3 {{{conclusion}}}");
        let misses = [
            ("{F}", "{T}", "step 3: the conclusions"),
            (&other, "3 {~p}", "step 3: the conclusions"),
        ];
        assert_near_misses("SCI", &good, &misses);
    }
}

#[test]
fn a_boolean_step_cites_only_identities() {
    let good = "premise {~p=~q}; goal {p=q}; derivation; theorem;
        1 {~p=~q} premise 1; 2 {p=q} boolean 1 / {p} {q}";
    assert_eq!(accepting_logics(good), "WB WT WH WF");
    assert_near_misses(
        "WB",
        good,
        &[
            ("~p=~q", "~p-~q", "not for this formula's connective"),
            ("{p=q}", "{p-q}", "not for this formula's connective"),
            ("{p=q}", "{p=~q}", "does not follow"),
            ("boolean 1", "boolean", "does not follow"),
        ],
    );
}

#[test]
fn a_block_about_any_point_takes_in_only_what_carries_over() {
    for (formula, logics) in [
        ("p=q", "WT WH WF"),
        ("~(p=q)", "WH WF"),
        ("p", "WF"),
        ("~p", "WF"),
        ("p>(p=q)", "WF"),
    ] {
        let (f, boxed) = (format!("{{{formula}}}"), format!("{{({formula})=T}}"));
        for body in [
            format!("1 {f} premise 1; open; 2 {f} classical 1 / {f}; 3 {boxed} everywhere"),
            format!("open; 1 {f} premise 1; 2 {boxed} everywhere"),
            format!("open; 1 {f} instance axiom 1; 2 {boxed} everywhere"),
            // A supposition in between does not lift the boundary.
            format!(
                "1 {f} premise 1; open; 2 {{~({formula})}} suppose; 3 {{F}} classical 1 2 / {f};
                4 {f} discharge; 5 {boxed} everywhere"
            ),
        ] {
            let file = format!("premise {f}; goal {boxed}; axiom {f}; derivation; theorem; {body}");
            assert_eq!(accepting_logics(&file), logics, "{file}");
        }
    }
    assert_near_misses(
        "WT",
        "goal {p=~~p}; derivation; theorem; open; 1 {p-~~p} classical / {p}; 2 {p=~~p} everywhere",
        &[
            ("{p-~~p}", "{p>~~p}", "step 2: the conclusions"),
            ("{p=~~p}", "{p=T}", "step 2: the conclusions"),
            ("open; ", "", "innermost open block"),
            ("open; ", "open; open; ", "left open"),
            (
                "2 {p=~~p} everywhere",
                "open; 2 {p=~~p} everywhere",
                "has no line",
            ),
            (
                "{p=~~p} everywhere",
                "{p>p} discharge",
                "innermost open block",
            ),
        ],
    );
}

#[test]
fn a_lemma_is_a_schema_and_so_uses_no_premise() {
    assert_near_misses(
        "SCI",
        "premise {~~a=a}; goal {~~~p=~p}; axiom {~~a=a}; derivation;
        lemma 1 named \"triple\"; 1 {~~a=a} instance axiom 1; theorem; 1 {~~~p=~p} instance lemma 1",
        &[
            ("instance axiom 1", "premise 1", "lemma 1, step 1: a lemma may not use a premise"),
            ("instance axiom 1", "instance lemma 1", "only an earlier lemma"),
            ("instance axiom 1", "suppose", "lemma 1: a block is left open"),
            ("1 {~~a=a} instance axiom 1;", "", "lemma 1: the last line is missing"),
            ("instance lemma 1", "instance lemma 2", "only an earlier lemma"),
            ("instance lemma 1", "classical 1 / {a}", "not an earlier one"),
            ("~~~p=~p", "~~~p=p", "not an instance"),
            ("theorem; ", "lemma 2; ", "expected `theorem`"),
        ],
    );
}

#[test]
fn the_last_line_is_a_disjunction_of_goals() {
    let ending_in = |last: &str| {
        let body = format!(
            "premise {{F}}; goal {{p}}; goal {{q}}; derivation; theorem;
            1 {{F}} premise 1; 2 {{{last}}} classical 1 / {{p}} {{q}} {{r}}"
        );
        judge(&certificate("SCI", &body)) == "valid"
    };
    assert!(["F", "q", "p|q", "(q|F)|p"].into_iter().all(ending_in));
    assert!(
        !["T", "r", "p|r", "r|p", "p>q", "~p"]
            .into_iter()
            .any(ending_in)
    );
}

#[test]
fn a_derivation_needs_version_3_and_its_faults_have_lines() {
    let good = certificate("SCI", "goal {p=p}; derivation; theorem; 1 {p=p} identity");
    assert!(judge(&good.replace("certificates 3", "certificates 2")).contains("unknown kind"));
    let wrong = good.replace("identity", "classical / 2");
    let line = sci_sat::check(&wrong).unwrap_err().line().unwrap();
    assert!(wrong.lines().nth(line - 1).unwrap().contains("classical"));
}
