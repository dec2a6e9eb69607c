//! Writes a dual tableau.

use std::fmt::{self, Write};

use super::Writer;
use crate::evidence::{Dual, DualNode, Entry};
use crate::problem::Id;

/// The formulas that its entries are made of.
pub fn formulas(dual: &Dual) -> Vec<Id> {
    let entries = dual
        .nodes
        .iter()
        .flat_map(|node: &DualNode| &node.conclusions);
    entries.flat_map(|entry: &Entry| entry.parts()).collect()
}

impl Writer<'_> {
    pub(super) fn dual(&mut self, dual: &Dual) -> fmt::Result {
        for root in &dual.given {
            writeln!(self.out, "given {}", root + 1)?;
        }
        for (number, node) in (1_usize..).zip(&dual.nodes) {
            write!(self.out, "{number} {} {}", node.parent, node.rule)?;
            self.list(node.premises.iter().map(|premise: &u32| premise + 1))?;
            if !node.conclusions.is_empty() {
                write!(self.out, " ->")?;
            }
            for &entry in &node.conclusions {
                let [a, b]: [u32; 2] = entry.parts().map(|part: Id| self.number(part));
                match entry {
                    Entry::Plain(_) => write!(self.out, " {a}")?,
                    Entry::Denied(_) => write!(self.out, " ~{a}")?,
                    Entry::Distinct(..) => write!(self.out, " ~{a}={b}")?,
                }
            }
            writeln!(self.out)?;
        }
        Ok(())
    }
}
