//! Puts the inferences of a proof in order. Each stands outside every block whose supposition it
//! does not need, and none is repeated where an earlier line can be cited.

use hashbrown::HashMap;

use super::draft::{Block, Inference, Proved};
use super::formulas::undenied;
use super::{Finder, lost, too_large};
use crate::evidence::{Ground, ProofLine, Reference, TruthTable};
use crate::kernel::classical::derivation::blocks::carries_over;
use crate::limits;
use crate::problem::Id;
use crate::stop::Reason;

/// A line before it has a number. Its ground cites the places of other entries.
struct Entry {
    /// `None` opens a block about any point.
    line: Option<(Id, Ground)>,
    /// The first and the last entry of the block that it closes.
    ends: Option<[u32; 2]>,
}

/// An open block, or the derivation itself.
#[derive(Default)]
struct Level {
    is_any_point: bool,
    /// With those of the blocks that have been closed in it.
    entries: Vec<u32>,
    standing: HashMap<Id, u32>,
}

enum Task {
    Place(Proved),
    Open(Block),
    Write(Proved),
    /// Goes back into the blocks that were set aside.
    Resume(Vec<Level>),
}

struct Writer<'a> {
    finder: &'a Finder<'a>,
    entries: Vec<Entry>,
    levels: Vec<Level>,
}

impl Finder<'_> {
    /// The premises that it uses come first.
    pub(super) fn lines(&self, proof: Proved) -> Result<Vec<ProofLine>, Reason> {
        let mut writer = Writer {
            finder: self,
            entries: Vec::new(),
            levels: vec![Level::default()],
        };
        let mut tasks: Vec<Task> = vec![Task::Place(proof)];
        while let Some(task) = tasks.pop() {
            self.stop.spend(16)?;
            if writer.entries.len() > limits::DERIVATION_LINES {
                return Err(too_large(format!("{} lines", limits::DERIVATION_LINES)));
            }
            match task {
                Task::Place(proved) => writer.place(proved, &mut tasks)?,
                Task::Open(block) => writer.open(block),
                Task::Write(proved) => writer.write(proved)?,
                Task::Resume(levels) => writer.levels.extend(levels),
            }
        }
        let (_, last) = writer.find(self.draft[proof].formula).ok_or_else(lost)?;
        Ok(writer.numbered(last))
    }
}

impl Writer<'_> {
    /// The innermost level that is about any point, or the outermost.
    fn floor(&self) -> usize {
        let innermost = self.levels.iter().rposition(|level| level.is_any_point);
        innermost.unwrap_or(0)
    }

    /// The outermost line with this formula that may be cited, after its level.
    fn find(&self, formula: Id) -> Option<(usize, u32)> {
        let Finder {
            formulas, logic, ..
        } = self.finder;
        let carries: bool = logic.is_some_and(|logic| carries_over(formulas, logic, formula));
        let first: usize = if carries { 0 } else { self.floor() };
        let mut levels = self.levels.iter().enumerate().skip(first);
        levels.find_map(|(depth, level)| Some((depth, *level.standing.get(&formula)?)))
    }

    fn innermost(&mut self) -> &mut Level {
        self.levels
            .last_mut()
            .expect("the outermost is never closed")
    }

    fn add(&mut self, line: Option<(Id, Ground)>, ends: Option<[u32; 2]>) -> u32 {
        let place: u32 = self.entries.len() as u32;
        let level: &mut Level = self.innermost();
        level.entries.push(place);
        if let Some((formula, _)) = line {
            level.standing.entry(formula).or_insert(place);
        }
        self.entries.push(Entry { line, ends });
        place
    }

    fn place(&mut self, proved: Proved, tasks: &mut Vec<Task>) -> Result<(), Reason> {
        let inference: &Inference = &self.finder.draft[proved];
        if self.find(inference.formula).is_some() {
            return Ok(());
        }
        let mut depth: usize = self.floor();
        for &supposition in &inference.supposed {
            depth = depth.max(self.find(supposition).ok_or_else(lost)?.0);
        }
        tasks.push(Task::Resume(self.levels.split_off(depth + 1)));
        tasks.push(Task::Write(proved));
        if let Some(block) = inference.block {
            tasks.extend([Task::Place(block.last), Task::Open(block)]);
        }
        tasks.extend(inference.cited.iter().rev().copied().map(Task::Place));
        Ok(())
    }

    fn open(&mut self, block: Block) {
        self.levels.push(Level {
            is_any_point: block.supposition.is_none(),
            ..Level::default()
        });
        self.add(block.supposition.map(|it| (it, Ground::Suppose)), None);
    }

    fn write(&mut self, proved: Proved) -> Result<(), Reason> {
        let draft = &self.finder.draft;
        let inference: &Inference = &draft[proved];
        let mut ground: Ground = inference.ground.clone();
        let mut is_whole: bool = true;
        ground.visit(|reference| {
            if let Reference::Line(line) = reference {
                let found: Option<(usize, u32)> = self.find(draft[*line].formula);
                is_whole &= found.is_some();
                (_, *line) = found.unwrap_or_default();
            }
        });
        let last: Option<Id> = inference.block.map(|block| draft[block.last].formula);
        let ends: Option<[u32; 2]> = last.map(|last| self.close(last)).transpose()?;
        self.add(Some((inference.formula, ground)), ends);
        if is_whole { Ok(()) } else { Err(lost()) }
    }

    /// Ends the innermost block in this formula, which may have to be repeated for that.
    fn close(&mut self, formula: Id) -> Result<[u32; 2], Reason> {
        let last: u32 = match self.innermost().standing.get(&formula) {
            Some(&own) => own,
            None => {
                let (_, outer) = self.find(formula).ok_or_else(lost)?;
                let table = TruthTable {
                    lines: vec![outer],
                    parts: vec![undenied(&self.finder.formulas, formula)],
                };
                self.add(Some((formula, Ground::Classical(table))), None)
            }
        };
        let block: Level = self.levels.pop().ok_or_else(lost)?;
        self.innermost().entries.extend(&block.entries);
        Ok([block.entries[0], last])
    }

    /// The lines that `last` rests on. An entry cites only those that were made before it.
    fn numbered(mut self, last: u32) -> Vec<ProofLine> {
        let mut is_needed: Vec<bool> = vec![false; self.entries.len()];
        is_needed[last as usize] = true;
        for (place, entry) in self.entries.iter().enumerate().rev() {
            let cited = entry.line.iter().flat_map(|(_, it)| it.cited_lines());
            for other in cited.chain(entry.ends.into_iter().flatten()) {
                is_needed[other as usize] |= is_needed[place];
            }
        }
        let mut order: Vec<u32> = std::mem::take(&mut self.innermost().entries);
        order.retain(|&place| is_needed[place as usize]);
        order.sort_by_key(|&place| match self.entries[place as usize].line {
            Some((_, Ground::Premise(root))) => root,
            _ => u32::MAX,
        });
        let mut numbers: Vec<u32> = vec![0; self.entries.len()];
        let mut lines: Vec<ProofLine> = Vec::new();
        let mut opened: u32 = 0;
        for place in order {
            let Some((formula, mut ground)) = self.entries[place as usize].line.take() else {
                opened += 1;
                continue;
            };
            ground.visit(|reference| {
                if let Reference::Line(line) = reference {
                    *line = numbers[*line as usize];
                }
            });
            if let Ground::Classical(table) | Ground::Boolean(table) = &mut ground {
                table.lines.sort_unstable();
            }
            numbers[place as usize] = lines.len() as u32;
            lines.push(ProofLine {
                opened: std::mem::take(&mut opened),
                formula,
                ground,
            });
        }
        lines
    }
}
