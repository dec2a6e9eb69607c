//! Prints problems as an SMT-LIB QF_UF script, for other solvers.

use std::fmt::{self, Write};

use itertools::Itertools;

use crate::problem::{Connective, Id, Node, Problem, Sign};
use crate::syntax::Format;

const SIGNATURE: &str = "\
; tN: subformula N is designated. uN: its denotation, which matters only below an identity.
(set-logic QF_UF)
(declare-sort U 0)
(declare-fun sci-not (U) U)
(declare-fun sci-implies (U U) U)
(declare-fun sci-ident (U U) U)
(declare-fun sci-and (U U) U)
(declare-fun sci-or (U U) U)
(declare-fun sci-iff (U U) U)
";

/// The part of a script for the problem at `index` of `count`. It is satisfiable exactly when
/// the problem has a model, or a countermodel.
pub fn export(problem: &Problem, index: usize, count: usize) -> String {
    let mut text = String::from(if index == 0 { SIGNATURE } else { "" });
    let (push, pop) = if count > 1 {
        ("(push 1)\n", "(pop 1)\n")
    } else {
        ("", "")
    };
    text += &format!("; {}\n{push}", Format::name_in_comment(&problem.name));
    assertions(problem, &mut text).expect("writing to a string cannot fail");
    text + "(check-sat)\n" + pop
}

fn assertions(problem: &Problem, out: &mut String) -> fmt::Result {
    let dag = &problem.dag;
    let denoting = dag.denoting(problem.root_formulas());
    for id in problem.subformulas() {
        let denotes = denoting.binary_search(&id).is_ok();
        match dag.node(id) {
            Node::Atom(_) => atom(id, dag.atom_name(id).unwrap_or_default(), denotes, out)?,
            Node::Constant(sign) => constant(id, sign, denotes, out)?,
            Node::Compound(connective, left, right) => {
                compound(id, connective, [left, right], denotes, out)?
            }
        }
    }
    for (Id(n), sign) in problem.roots() {
        if sign {
            writeln!(out, "(assert t{n})")?;
        } else {
            writeln!(out, "(assert (not t{n}))")?;
        }
    }
    Ok(())
}

fn atom(Id(n): Id, name: &str, denotes: bool, out: &mut String) -> fmt::Result {
    let name = Format::name_in_comment(name);
    writeln!(out, "(declare-fun t{n} () Bool) ; {name}")?;
    if denotes {
        writeln!(out, "(declare-fun u{n} () U)")?;
    }
    Ok(())
}

fn constant(Id(n): Id, sign: Sign, denotes: bool, out: &mut String) -> fmt::Result {
    writeln!(out, "(define-fun t{n} () Bool {sign})")?;
    if denotes {
        writeln!(out, "(declare-fun u{n} () U)")?;
    }
    Ok(())
}

fn compound(
    Id(n): Id,
    connective: Connective,
    [left, right]: [Id; 2],
    denotes: bool,
    out: &mut String,
) -> fmt::Result {
    let arguments = || connective.each_argument(left.0, right.0);
    let truths = arguments().map(|argument| format!("t{argument}")).join(" ");
    let denotations = arguments().map(|argument| format!("u{argument}")).join(" ");
    let name = connective.name();
    let truth = match connective {
        Connective::Not | Connective::And | Connective::Or => format!("{name} {truths}"),
        Connective::Implies => format!("=> {truths}"),
        Connective::Iff => format!("= {truths}"),
        Connective::Ident => format!("= {denotations}"),
    };
    writeln!(out, "(define-fun t{n} () Bool ({truth}))")?;
    if denotes {
        writeln!(out, "(define-fun u{n} () U (sci-{name} {denotations}))")?;
    }
    if connective == Connective::Ident {
        writeln!(out, "(assert (=> t{n} (= {truths})))")?;
    }
    Ok(())
}
