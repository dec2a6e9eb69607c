//! What a derivation cites, and how long it is.

use super::{Derivation, Ground, Law, Link, ProofLine, Section, TruthTable, Warrant};
use crate::kernel::classical::derivation::shapes::disjoined_goals;
use crate::problem::{Connective, Copier, Dag, Id, Problem};
use crate::stop::Reason;

/// A number in a line that stands for something else.
pub enum Reference<'a> {
    Formula(&'a mut Id),
    Line(&'a mut u32),
    Law(&'a mut Law),
}

impl TruthTable {
    fn visit(&mut self, visit: &mut impl FnMut(Reference<'_>)) {
        for line in &mut self.lines {
            visit(Reference::Line(line));
        }
        for part in &mut self.parts {
            visit(Reference::Formula(part));
        }
    }
}

impl Link {
    fn visit(&mut self, visit: &mut impl FnMut(Reference<'_>)) {
        visit(Reference::Formula(&mut self.formula));
        visit(Reference::Formula(&mut self.identity));
        match &mut self.warrant {
            Warrant::Line(line) => visit(Reference::Line(line)),
            Warrant::Instance(law) => visit(Reference::Law(law)),
            Warrant::Boolean(table) => table.visit(visit),
            Warrant::Rearrange(laws) => laws.iter_mut().map(Reference::Law).for_each(visit),
        }
    }
}

impl Ground {
    /// Offers each of its references, to be read or renumbered.
    pub fn visit(&mut self, mut visit: impl FnMut(Reference<'_>)) {
        match self {
            Self::Instance(law) => visit(Reference::Law(law)),
            Self::Classical(table) | Self::Boolean(table) => table.visit(&mut visit),
            Self::Identity(Some(line)) => visit(Reference::Line(line)),
            Self::Replace { line, by } => {
                [line, by].map(Reference::Line).into_iter().for_each(visit)
            }
            Self::Chain(links) => links.iter_mut().for_each(|link| link.visit(&mut visit)),
            Self::Premise(_)
            | Self::Identity(None)
            | Self::Suppose
            | Self::Discharge
            | Self::Everywhere => {}
        }
    }

    pub fn cited_lines(&self) -> Vec<u32> {
        let mut lines: Vec<u32> = Vec::new();
        self.clone().visit(|reference| {
            if let Reference::Line(line) = reference {
                lines.push(*line);
            }
        });
        lines
    }

    pub fn cited_laws(&self) -> Vec<Law> {
        let mut laws: Vec<Law> = Vec::new();
        self.clone().visit(|reference| {
            if let Reference::Law(law) = reference {
                laws.push(*law);
            }
        });
        laws
    }

    /// What a line with this ground adds to [`Derivation::length`].
    pub fn length(&self) -> usize {
        match self {
            Self::Premise(_) => 0,
            Self::Chain(links) => links.len(),
            _ => 1,
        }
    }
}

impl ProofLine {
    pub fn visit(&mut self, mut visit: impl FnMut(Reference<'_>)) {
        visit(Reference::Formula(&mut self.formula));
        self.ground.visit(visit);
    }

    /// Its formula, or the members of its chain.
    pub fn shown_formulas(&self, dag: &Dag) -> Vec<Id> {
        match (&self.ground, dag.arguments(self.formula, Connective::Ident)) {
            (Ground::Chain(links), Some((start, _))) => links
                .iter()
                .map(|link| link.formula)
                .chain([start])
                .collect(),
            _ => vec![self.formula],
        }
    }

    /// The instances that it states or replaces by.
    pub fn instances(&self) -> Vec<(Law, Id)> {
        let of_link = |link: &Link| match link.warrant {
            Warrant::Instance(law) => Some((law, link.identity)),
            Warrant::Line(_) | Warrant::Boolean(_) | Warrant::Rearrange(_) => None,
        };
        match &self.ground {
            Ground::Instance(law) => vec![(*law, self.formula)],
            Ground::Chain(links) => links.iter().filter_map(of_link).collect(),
            _ => Vec::new(),
        }
    }
}

impl Section {
    pub fn length(&self) -> usize {
        self.lines.iter().map(|line| line.ground.length()).sum()
    }

    /// It must have a line.
    pub fn conclusion(&self) -> Id {
        self.lines[self.lines.len() - 1].formula
    }
}

impl Derivation {
    /// Every numbered line but the premises, with a chain counted as its links.
    pub fn length(&self) -> usize {
        self.sections.iter().map(Section::length).sum()
    }

    pub fn lines(&self) -> impl Iterator<Item = &ProofLine> {
        self.sections.iter().flat_map(|section| &section.lines)
    }

    pub fn visit(&mut self, mut visit: impl FnMut(Reference<'_>)) {
        for section in &mut self.sections {
            for line in &mut section.lines {
                line.visit(&mut visit);
            }
        }
    }

    pub fn formulas(&self) -> Vec<Id> {
        let mut formulas: Vec<Id> = Vec::new();
        self.clone().visit(|reference| {
            if let Reference::Formula(formula) = reference {
                formulas.push(*formula);
            }
        });
        formulas
    }

    /// The premises that it states, and the goals that it ends in.
    pub fn roots_used(&self, problem: &Problem) -> Vec<usize> {
        let premise = |line: &ProofLine| match line.ground {
            Ground::Premise(root) => Some(root as usize),
            _ => None,
        };
        let last: Option<Id> = self.sections.last().map(Section::conclusion);
        let reached = last.and_then(|last| disjoined_goals(&problem.dag, last, &problem.goals));
        let reached: hashbrown::HashSet<Id> = reached.into_iter().flatten().collect();
        let goals = problem.goal_roots().zip(&problem.goals);
        let goals = goals.filter_map(|(root, goal)| reached.contains(goal).then_some(root));
        self.lines().filter_map(premise).chain(goals).collect()
    }

    /// Drops the lemmas that the theorem does not rest on.
    pub fn drop_idle_lemmas(&mut self) {
        let count: usize = self.sections.len();
        let mut is_needed: Vec<bool> = (0..count).map(|index| index + 1 == count).collect();
        for (index, section) in self.sections.iter().enumerate().rev() {
            let laws = section.lines.iter().flat_map(|it| it.ground.cited_laws());
            for law in laws {
                if let Law::Lemma(cited) = law {
                    is_needed[cited as usize] |= is_needed[index];
                }
            }
        }
        let mut numbers: Vec<u32> = Vec::new();
        for (section, is_needed) in std::mem::take(&mut self.sections)
            .into_iter()
            .zip(is_needed)
        {
            numbers.push(self.sections.len() as u32);
            self.sections.extend(is_needed.then_some(section));
        }
        self.visit(|reference| {
            if let Reference::Law(Law::Lemma(cited)) = reference {
                *cited = numbers[*cited as usize];
            }
        });
    }
}

impl Copier<'_> {
    /// The same derivation over the copies of its formulas.
    pub fn derivation(&mut self, mut proof: Derivation) -> Result<Derivation, Reason> {
        let mut copied: Result<(), Reason> = Ok(());
        proof.visit(|reference| {
            if let (Reference::Formula(formula), Ok(())) = (reference, &copied) {
                copied = self.copy(*formula).map(|copy| *formula = copy);
            }
        });
        copied.map(|()| proof)
    }
}
