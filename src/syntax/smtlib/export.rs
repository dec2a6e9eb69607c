//! Prints problems as an SMT-LIB QF_UF script, for other solvers.

use std::fmt::{self, Write};

use crate::formula::{Connective, Node, Problem};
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
        let (n, denotes) = (id.0, denoting.binary_search(&id).is_ok());
        let Node::Compound(connective, left, right) = dag.node(id) else {
            writeln!(
                out,
                "(declare-fun t{n} () Bool) ; {}",
                Format::name_in_comment(dag.atom_name(id).unwrap_or_default())
            )?;
            if denotes {
                writeln!(out, "(declare-fun u{n} () U)")?;
            }
            continue;
        };
        let arguments = |kind: char| match connective {
            Connective::Not => format!("{kind}{}", left.0),
            _ => format!("{kind}{} {kind}{}", left.0, right.0),
        };
        let (operator, kind) = match connective {
            Connective::Implies => ("=>", 't'),
            Connective::Ident => ("=", 'u'),
            Connective::Iff => ("=", 't'),
            _ => (connective.name(), 't'),
        };
        writeln!(
            out,
            "(define-fun t{n} () Bool ({operator} {}))",
            arguments(kind)
        )?;
        if denotes {
            writeln!(
                out,
                "(define-fun u{n} () U (sci-{} {}))",
                connective.name(),
                arguments('u')
            )?;
        }
        if connective == Connective::Ident {
            writeln!(out, "(assert (=> t{n} (= {})))", arguments('t'))?;
        }
    }
    problem.roots().try_for_each(|(id, sign)| {
        if sign {
            writeln!(out, "(assert t{})", id.0)
        } else {
            writeln!(out, "(assert (not t{}))", id.0)
        }
    })
}
