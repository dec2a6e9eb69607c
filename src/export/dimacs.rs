//! Writes the eager encoding as DIMACS CNF, for other solvers.

use std::fmt::{self, Write};

use crate::engines::sat::{Key, Log, Var, eager};
use crate::limits;
use crate::problem::Problem;
use crate::stop::Stop;
use crate::syntax::Format;

/// The problem as DIMACS CNF, with equality variables only for subformulas below an identity.
pub fn export(problem: &Problem) -> Result<String, String> {
    let labels = problem.dag.denoting(problem.root_formulas());
    let mut log = Log::default();
    // Nothing stops it but the limit on labels.
    let Ok(signs) = eager::encode(problem, &labels, &mut log, &Stop::default()) else {
        let (count, limit) = (labels.len(), limits::EAGER_LABELS);
        return Err(format!(
            "CNF is cubic in the {count} subformulas below an identity, and the limit is {limit}"
        ));
    };
    let mut text = String::new();
    write(problem, &signs, &log, &mut text).expect("writing to a string cannot fail");
    Ok(text)
}

/// DIMACS counts variables from 1.
fn number(var: Var) -> usize {
    var.index() + 1
}

fn write(problem: &Problem, signs: &[Var], log: &Log, text: &mut String) -> fmt::Result {
    writeln!(text, "c {}", Format::name_in_comment(&problem.name))?;
    for formula in problem.subformulas() {
        if let Some(name) = problem.dag.atom_name(formula) {
            let var = number(signs[formula.index()]);
            let name = Format::name_in_comment(name);
            writeln!(text, "c {var} is the sign of {name}")?;
        } else if let Some(truth) = problem.dag.constant_sign(formula) {
            let var: usize = number(signs[formula.index()]);
            writeln!(text, "c {var} is the sign of the constant {truth}")?;
        }
    }
    writeln!(
        text,
        "p cnf {} {}",
        log.variable_count(),
        log.clause_count()
    )?;
    for clause in log.clause_ids() {
        for literal in log.clause(clause) {
            let minus = if literal.is_positive() { "" } else { "-" };
            write!(text, "{minus}{} ", number(literal.var()))?;
        }
        writeln!(text, "0")?;
    }
    Ok(())
}
