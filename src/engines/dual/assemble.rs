//! Writes a closed subtree out as a tableau of just the steps that it uses. Each stands as high as
//! its premises allow, so that branches share it.

use hashbrown::HashMap;

use super::record::{Cited, Origin, Record, Step, StepIndex, Subtree};
use crate::evidence::{Dual, DualNode, Entry};

struct Writer<'a> {
    record: &'a Record,
    dual: Dual,
    /// For each step that is written, the number of its first entry.
    first_entries: Vec<u32>,
    entries: u32,
}

pub fn assemble(record: &Record, whole: usize) -> Dual {
    let mut writer: Writer<'_> = Writer {
        record,
        dual: Dual::default(),
        first_entries: vec![0; record.steps.len()],
        entries: 0,
    };
    let mut roots: Vec<(u32, StepIndex)> = Vec::new();
    // For each case, its own step and those that rest on it.
    let mut blocks: HashMap<Option<StepIndex>, Vec<StepIndex>> = HashMap::new();
    for index in used_steps(record, whole) {
        let step: &Step = &record.steps[index];
        match step.origin {
            Origin::Root(root) => roots.push((root, index)),
            Origin::Rule(rule) if rule.closes() => {}
            Origin::Rule(_) => {
                let home: Option<StepIndex> = step.home.map(|(_, case): (usize, StepIndex)| case);
                blocks.entry(home).or_default().push(index);
            }
        }
    }
    roots.sort_unstable();
    for (_, step) in roots {
        writer.write(step, 0);
    }

    // A subtree, the case above it, and the node that this case hangs from.
    let mut pending: Vec<(usize, Option<StepIndex>, u32)> = vec![(whole, None, 0)];
    while let Some((subtree, case, mut last)) = pending.pop() {
        for step in blocks.remove(&case).unwrap_or_default() {
            last = writer.write(step, last);
        }
        match record.subtrees[subtree] {
            Subtree::Leaf(step) => _ = writer.write(step, last),
            Subtree::Fork(cases) => {
                for (case, below) in cases.into_iter().rev() {
                    pending.push((below, Some(case), last));
                }
            }
        }
    }
    writer.dual
}

/// In the order in which they were recorded.
fn used_steps(record: &Record, whole: usize) -> Vec<StepIndex> {
    let mut steps: Vec<StepIndex> = Vec::new();
    let mut subtrees: Vec<usize> = vec![whole];
    while let Some(subtree) = subtrees.pop() {
        match record.subtrees[subtree] {
            Subtree::Leaf(step) => steps.push(step),
            Subtree::Fork([(first, below_first), (second, below_second)]) => {
                steps.extend([first, second]);
                subtrees.extend([below_first, below_second]);
            }
        }
    }
    let mut is_used: Vec<bool> = vec![false; record.steps.len()];
    while let Some(step) = steps.pop() {
        if !is_used[step] {
            is_used[step] = true;
            steps.extend(
                record.steps[step]
                    .premises
                    .iter()
                    .map(|cited: &Cited| cited.step),
            );
        }
    }
    (0..is_used.len())
        .filter(|&step: &StepIndex| is_used[step])
        .collect()
}

impl Writer<'_> {
    /// Gives the number of the new node.
    fn write(&mut self, index: StepIndex, parent: u32) -> u32 {
        let step: &Step = &self.record.steps[index];
        match step.origin {
            Origin::Root(root) => self.dual.given.push(root),
            Origin::Rule(rule) => self.dual.nodes.push(DualNode {
                parent,
                rule,
                premises: step
                    .premises
                    .iter()
                    .map(|&cited: &Cited| self.number(cited))
                    .collect(),
                conclusions: step.conclusions.clone(),
            }),
        }
        self.first_entries[index] = self.entries;
        self.entries += step.conclusions.len() as u32;
        self.dual.nodes.len() as u32
    }

    fn number(&self, Cited { step, entry }: Cited) -> u32 {
        let mut conclusions = self.record.steps[step].conclusions.iter();
        // If the entry is not among them, the prover is wrong, and the checker will say so.
        let place: usize = conclusions
            .position(|&other: &Entry| other == entry)
            .unwrap_or(0);
        self.first_entries[step] + place as u32
    }
}
