//! Reads any bytes as a problem, so that a fuzzer reaches the engines with every input.

use sci_sat::{Builder, Connectives, Formula, Problem};

/// Each byte is an operation on a stack of formulas. The first byte chooses the language.
fn formulas(data: &[u8]) -> (Builder, Vec<Formula>) {
    let is_primitive = data.first().is_some_and(|byte| byte % 2 == 1);
    let mut builder = Builder::new(if is_primitive {
        Connectives::Primitive
    } else {
        Connectives::Defined
    });
    let filler = builder.atom("p");
    let mut stack: Vec<Formula> = Vec::new();
    let mut made: Vec<Formula> = vec![filler];
    for &byte in data.iter().skip(1) {
        let variant = usize::from(byte / 16);
        let mut pop = || stack.pop().unwrap_or(filler);
        let formula = match byte % 16 {
            0..4 => builder.atom(["p", "q", "r", "s"][variant % 4]),
            4 => builder.constant(variant % 2 == 0),
            5 => made[made.len() - 1 - variant % made.len()],
            6 | 7 => builder.not(pop()),
            8 => builder.necessary(pop()),
            9 => builder.possible(pop()),
            10 => builder.implies(pop(), pop()),
            11 => builder.and(pop(), pop()),
            12 => builder.or(pop(), pop()),
            13 => builder.iff(pop(), pop()),
            _ => builder.ident(pop(), pop()),
        };
        stack.push(formula);
        made.push(formula);
    }
    if stack.is_empty() {
        stack.push(filler);
    }
    (builder, stack)
}

/// The axioms, the premises and the goal among the formulas of a stack.
fn roles(stack: &[Formula], axioms: usize) -> (&[Formula], &[Formula], Formula) {
    let last = stack.len() - 1;
    let (axioms, premises) = stack[..last].split_at(axioms.min(last));
    (axioms, premises, stack[last])
}

pub fn problem(data: &[u8], axioms: usize) -> Problem {
    let (mut builder, stack) = formulas(data);
    let (axioms, premises, goal) = roles(&stack, axioms);
    for &axiom in axioms {
        builder.axiom(None, axiom);
    }
    builder.entailment("fuzzed", premises, goal)
}

pub fn problem_without_axioms(data: &[u8], axioms: usize) -> Problem {
    let (builder, stack) = formulas(data);
    let (_, premises, goal) = roles(&stack, axioms);
    builder.entailment("fuzzed", premises, goal)
}
