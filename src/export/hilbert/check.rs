//! Checks a Hilbert derivation by the shapes of its formulas. It knows no other rule of ours.

use hashbrown::HashSet;

use crate::problem::{Connective, Dag, Id, Schema};

/// The paper's axioms in Polish notation: `N` is ¬, `C` is → and `I` is ≡.
pub const AXIOMS: [&str; 8] = [
    "CaCba",
    "CCaCbcCCabCac",
    "CCNaNbCba",
    "Iaa",
    "CIabINaNb",
    "CIabCIcdICacCbd",
    "CIabCIcdIIacIbd",
    "CIabCab",
];

/// Why a line holds. Axioms, schemas and lines count from 1.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Ground {
    Premise,
    Axiom(usize),
    Schema(usize),
    /// The second line is the implication.
    ModusPonens(usize, usize),
}

pub fn is_instance(dag: &Dag, formula: Id, pattern: &str) -> bool {
    let mut values: [Option<Id>; 4] = [None; 4];
    let mut pending: Vec<Id> = vec![formula];
    pattern.bytes().all(|symbol: u8| {
        let Some(part) = pending.pop() else {
            return false;
        };
        let connective: Connective = match symbol {
            b'N' => Connective::Not,
            b'C' => Connective::Implies,
            b'I' => Connective::Ident,
            letter => return *values[usize::from(letter - b'a')].get_or_insert(part) == part,
        };
        let Some((left, right)) = dag.arguments(part, connective) else {
            return false;
        };
        pending.extend(connective.each_argument(left, right).rev());
        true
    })
}

/// Accepts a derivation of `goal`, or gives the number of the first line that is wrong.
pub fn check(
    dag: &Dag,
    premises: &HashSet<Id>,
    schemas: &[Schema],
    lines: &[(Id, Ground)],
    goal: Id,
) -> Result<(), usize> {
    for (index, &(formula, ground)) in lines.iter().enumerate() {
        let earlier =
            |number: usize| numbered(&lines[..index], number).map(|line: &(Id, Ground)| line.0);
        let holds: bool = match ground {
            Ground::Premise => premises.contains(&formula),
            Ground::Axiom(number) => numbered(&AXIOMS, number)
                .is_some_and(|pattern: &&str| is_instance(dag, formula, pattern)),
            Ground::Schema(number) => numbered(schemas, number)
                .is_some_and(|schema: &Schema| schema.substitution(dag, formula).is_some()),
            Ground::ModusPonens(minor, major) => {
                let both: Option<(Id, Id)> = earlier(minor).zip(earlier(major));
                both.is_some_and(|(minor, major): (Id, Id)| {
                    dag.arguments(major, Connective::Implies) == Some((minor, formula))
                })
            }
        };
        if !holds {
            return Err(index + 1);
        }
    }
    match lines.last() {
        Some(&(last, _)) if last == goal => Ok(()),
        _ => Err(lines.len()),
    }
}

fn numbered<T>(items: &[T], number: usize) -> Option<&T> {
    items.get(number.checked_sub(1)?)
}
