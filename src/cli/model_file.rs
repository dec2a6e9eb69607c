//! Writes a checked model as tables, in the format that `eval` reads.

use itertools::Itertools;

use super::Failure;
use super::output::PRIMITIVE_REMINDER;
use crate::evidence::Element;
use crate::problem::Node;
use crate::syntax::{atom_text, printable};
use crate::{Certificate, Connective, Connectives, Model, limits};

pub fn model_file(certificate: &Certificate) -> Result<String, Failure> {
    let problem = certificate.problem();
    let name = printable(problem.name());
    let Some(model) = certificate.model() else {
        let evidence = match certificate.point_model() {
            Some(_) => "a model by points",
            None => "a proof",
        };
        let message = format!("`{name}` has {evidence}, and --to model writes models of SCI only");
        return Err(Failure::new(message));
    };
    if model.size() > limits::TABLE_ELEMENTS {
        return Err(Failure::new(format!(
            "the model of `{name}` has more than the limit of {} elements; try --minimize",
            limits::TABLE_ELEMENTS
        )));
    }
    let mut lines = vec![format!("# {name}: {}", certificate.verdict())];
    if problem.connectives() == Connectives::Primitive {
        lines.push(PRIMITIVE_REMINDER.into());
    }
    let mut designated = (0..model.size()).filter(|&element| model.is_designated(element));
    lines.push(format!("elements {}", (0..model.size()).join(" ")));
    lines.push(format!("designated {}", designated.join(" ")));
    for &connective in problem.connectives().members() {
        lines.push(String::new());
        lines.extend(table(model, connective));
    }
    lines.push(String::new());
    for truth in [true, false] {
        lines.push(format!("value {truth} {}", model.constant(truth)));
    }
    for formula in problem.subformulas() {
        if let Node::Atom(_) = problem.dag.node(formula) {
            let atom = atom_text(problem.dag.atom_name(formula).unwrap_or_default());
            lines.push(format!("value {atom} {}", model.element(formula)));
        }
    }
    Ok(lines.join("\n") + "\n")
}

fn table(model: Model<'_>, connective: Connective) -> Vec<String> {
    let universe = 0..model.size() as Element;
    let title = connective.name();
    let (margin, width) = (title.len(), (model.size() - 1).to_string().len());
    let cell = |element: Element| format!("{element:>width$}");
    let value = |left: Element, right: Element| cell(model.tables.apply(connective, left, right));
    let mut lines = vec![if connective.is_unary() {
        title.into()
    } else {
        format!("{title} | {}", universe.clone().map(cell).join(" "))
    }];
    for left in universe.clone() {
        let values = if connective.is_unary() {
            value(left, left)
        } else {
            universe.clone().map(|right| value(left, right)).join(" ")
        };
        lines.push(format!("{left:>margin$} | {values}"));
    }
    lines
}
