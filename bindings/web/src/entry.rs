//! What the script shows of an item before it is decided.

use sci_sat::driver::Task;
use sci_sat::{AxiomSchema, Problem};
use serde_json::{Value, json};

pub fn entry(task: Task, problems: &[Problem], item: usize) -> Option<Value> {
    let (problem, axioms, statement) = if task == Task::Independence {
        let theory: &Problem = problems.first()?;
        let axiom: AxiomSchema<'_> = theory.axioms().nth(item)?;
        (theory, 0, axiom.statement())
    } else {
        let problem: &Problem = problems.get(item)?;
        (problem, problem.axioms().len(), problem.statement())
    };
    Some(json!({
        "name": task.item_name(problems, item),
        "logic": problem.logic().to_string(),
        "axioms": axioms,
        "statement": statement,
    }))
}
