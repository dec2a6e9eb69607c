//! Truth tables of up to six parts. A column is one word, with a bit for each row.

use hashbrown::HashMap;

use super::Work;
use crate::kernel::evidence::TruthTable;
use crate::kernel::formula::{Connective, Dag, Id, Node};
use crate::kernel::{Fault, require};

#[derive(Clone, Copy, Debug)]
pub enum Assertion {
    True(Id),
    /// They have one truth value.
    Agree(Id, Id),
}

struct Columns<'a> {
    dag: &'a Dag,
    known: HashMap<Id, u64>,
    work: &'a Work,
}

/// Accepts if `claim` holds in each row in which all of `given` do.
pub fn check(
    dag: &Dag,
    parts: &[Id],
    given: &[Assertion],
    claim: Assertion,
    work: &Work,
) -> Result<(), Fault> {
    require(parts.len() <= TruthTable::MOST_PARTS, Fault::StepTooLarge)?;
    let known = parts.iter().copied().zip(TruthTable::COLUMNS).collect();
    let mut columns = Columns { dag, known, work };
    let mut counterexamples: u64 = !columns.of_assertion(claim)?;
    for &assertion in given {
        counterexamples &= columns.of_assertion(assertion)?;
    }
    require(counterexamples == 0, Fault::NotByTruthTables)
}

impl Columns<'_> {
    fn of_assertion(&mut self, assertion: Assertion) -> Result<u64, Fault> {
        match assertion {
            Assertion::True(formula) => self.of(formula),
            Assertion::Agree(left, right) => Ok(!(self.of(left)? ^ self.of(right)?)),
        }
    }

    fn of(&mut self, formula: Id) -> Result<u64, Fault> {
        let mut pending: Vec<Id> = vec![formula];
        while let Some(next) = pending.pop() {
            self.work.spend(1)?;
            if self.known.contains_key(&next) {
                continue;
            }
            let column: u64 = match self.dag.node(next) {
                Node::Constant(true) => u64::MAX,
                Node::Constant(false) => 0,
                Node::Atom(_) | Node::Compound(Connective::Ident, ..) => {
                    return Err(Fault::PartNotListed);
                }
                Node::Compound(connective, left, right) => {
                    let (Some(&a), Some(&b)) = (self.known.get(&left), self.known.get(&right))
                    else {
                        pending.extend([next, right, left]);
                        continue;
                    };
                    combined(connective, a, b)
                }
            };
            self.known.insert(next, column);
        }
        Ok(self.known[&formula])
    }
}

/// For a connective that is a truth function.
fn combined(connective: Connective, left: u64, right: u64) -> u64 {
    let rows = |column: u64, sign: bool| if sign { column } else { !column };
    [(false, false), (false, true), (true, false), (true, true)]
        .into_iter()
        .filter(|&(a, b)| connective.sign(a, b, false))
        .fold(0, |column, (a, b)| column | rows(left, a) & rows(right, b))
}
