//! The commands `list` and `retract`.

use itertools::Itertools;

use super::command::unquoted;
use crate::cli::Failure;
use crate::syntax::{Conversation, Declaration, Declared, printable};

pub fn list(conversation: &Conversation) -> String {
    let logic: String = format!("logic {}", conversation.logic());
    if conversation.declarations().is_empty() {
        return format!("{logic}, with no definition, assumption or axiom");
    }
    let mut lines: Vec<String> = vec![logic];
    let mut axioms: usize = 0;
    for declaration in conversation.declarations() {
        let Declaration { number, line, .. } = declaration;
        let mut text: String = format!("{number:>3}. {}   # line {line}", declaration.text);
        if declaration.kind == Declared::Axiom {
            axioms += 1;
            if declaration.name.is_none() {
                text += &format!("; answers call it axiom {axioms}");
            }
        }
        lines.push(printable(&text));
    }
    lines.join("\n")
}

/// Takes back what `target` stands for, and says what that was.
pub fn retract(conversation: &mut Conversation, target: &str) -> Result<String, Failure> {
    let chosen: Vec<Declaration> = choose(conversation.declarations(), target)?;
    for declaration in &chosen {
        conversation.retract(declaration.number);
    }
    let report = |gone: &Declaration| printable(&format!("retracted: {}", gone.text));
    Ok(chosen.iter().map(report).join("\n"))
}

fn choose(all: &[Declaration], target: &str) -> Result<Vec<Declaration>, Failure> {
    if all.is_empty() {
        return Err(Failure::new("there is nothing to retract"));
    } else if target == "all" {
        return Ok(all.to_vec());
    }
    let is_named = |item: &Declaration, name: &str| item.name.as_deref() == Some(unquoted(name));
    let found: Vec<&Declaration> = if let Ok(number) = target.parse::<usize>() {
        let has_number = |item: &&Declaration| item.number == number;
        all.iter().filter(has_number).collect()
    } else if let Some(label) = target.strip_prefix("axiom ").map(str::trim) {
        let is_axiom = |item: &&Declaration| item.kind == Declared::Axiom;
        let has_label = |&(item, place): &(&Declaration, usize)| {
            is_named(item, label) || (item.name.is_none() && label.parse() == Ok(place))
        };
        let labelled = all.iter().filter(is_axiom).zip(1..).filter(has_label);
        labelled
            .map(|(item, _): (&Declaration, usize)| item)
            .collect()
    } else {
        let has_name = |item: &&Declaration| is_named(item, target);
        all.iter().filter(has_name).collect()
    };
    match found[..] {
        [only] => Ok(vec![only.clone()]),
        [] => Err(Failure::new(format!(
            "nothing in force has the number or name `{target}`; `list` shows them"
        ))),
        _ => Err(Failure::new(format!(
            "`{target}` stands for several items; give one's number from `list`"
        ))),
    }
}
