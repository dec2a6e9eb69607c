//! Writes a derivation.

use std::fmt::{self, Write};

use super::Writer;
use crate::evidence::{Derivation, Ground, Law, Link, TruthTable, Warrant};
use crate::text::quoted;

impl Writer<'_> {
    pub(super) fn derivation(&mut self, proof: &Derivation) -> fmt::Result {
        for (number, section) in (1..).zip(&proof.sections) {
            match &section.name {
                _ if number == proof.sections.len() => writeln!(self.out, "theorem")?,
                Some(name) => writeln!(self.out, "lemma {number} named {}", quoted(name))?,
                None => writeln!(self.out, "lemma {number}")?,
            }
            for (step, line) in (1_usize..).zip(&section.lines) {
                for _ in 0..line.opened {
                    writeln!(self.out, "open")?;
                }
                self.formulas(step, [line.formula])?;
                self.ground(&line.ground)?;
                writeln!(self.out)?;
            }
        }
        Ok(())
    }

    fn ground(&mut self, ground: &Ground) -> fmt::Result {
        match ground {
            Ground::Premise(root) => write!(self.out, " premise {}", root + 1),
            Ground::Instance(law) => self.laws("instance", &[*law]),
            Ground::Classical(table) => self.truth_table("classical", table),
            Ground::Identity(None) => write!(self.out, " identity"),
            Ground::Identity(Some(line)) => write!(self.out, " identity {}", line + 1),
            Ground::Replace { line, by } => write!(self.out, " replace {} {}", line + 1, by + 1),
            Ground::Chain(links) => {
                write!(self.out, " chain")?;
                links.iter().try_for_each(|link| self.link(link))
            }
            Ground::Boolean(table) => self.truth_table("boolean", table),
            Ground::Suppose => write!(self.out, " suppose"),
            Ground::Discharge => write!(self.out, " discharge"),
            Ground::Everywhere => write!(self.out, " everywhere"),
        }
    }

    fn link(&mut self, link: &Link) -> fmt::Result {
        self.formulas("\nlink", [link.formula, link.identity])?;
        match &link.warrant {
            Warrant::Line(line) => write!(self.out, " step {}", line + 1),
            Warrant::Instance(law) => self.laws("instance", &[*law]),
            Warrant::Boolean(table) => self.truth_table("boolean", table),
            Warrant::Rearrange(laws) => self.laws("rearrange", laws),
        }
    }

    fn laws(&mut self, rule: &str, laws: &[Law]) -> fmt::Result {
        write!(self.out, " {rule}")?;
        laws.iter().try_for_each(|law| match law {
            Law::Axiom(index) => write!(self.out, " axiom {}", index + 1),
            Law::Lemma(index) => write!(self.out, " lemma {}", index + 1),
        })
    }

    fn truth_table(&mut self, rule: &str, table: &TruthTable) -> fmt::Result {
        write!(self.out, " {rule}")?;
        self.list(table.lines.iter().map(|line| line + 1))?;
        self.formulas(" /", table.parts.iter().copied())
    }
}
