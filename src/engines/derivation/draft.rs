//! Inferences that cite each other, before they have an order. Rival proofs share one draft.

use hashbrown::HashSet;

use crate::evidence::{Ground, Law, Section};
use crate::problem::Id;

/// The number of an inference. In a draft, a [`Ground`] cites these in place of lines.
pub type Proved = u32;

#[derive(Clone)]
pub struct Inference {
    pub formula: Id,
    /// [`Ground::Suppose`] stands for any line with this formula.
    pub ground: Ground,
    /// What must stand before it, outside its block.
    pub cited: Vec<Proved>,
    pub block: Option<Block>,
    /// The suppositions that it rests on, in ascending order.
    pub supposed: Vec<Id>,
}

#[derive(Clone, Copy)]
pub struct Block {
    /// `None` for a block about any point.
    pub supposition: Option<Id>,
    pub last: Proved,
}

#[derive(Default)]
pub struct Draft {
    inferences: Vec<Inference>,
    pub lemmas: Vec<Section>,
}

impl std::ops::Index<Proved> for Draft {
    type Output = Inference;

    fn index(&self, proved: Proved) -> &Inference {
        &self.inferences[proved as usize]
    }
}

impl Draft {
    fn add(&mut self, inference: Inference) -> Proved {
        self.inferences.push(inference);
        self.inferences.len() as Proved - 1
    }

    fn resting_on(&self, formula: Id, ground: Ground, cited: Vec<Proved>) -> Inference {
        let all = cited.iter().flat_map(|&line| &self[line].supposed);
        let mut supposed: Vec<Id> = all.copied().collect();
        supposed.sort_unstable();
        supposed.dedup();
        Inference {
            formula,
            ground,
            cited,
            block: None,
            supposed,
        }
    }

    /// A step with no block.
    pub fn infer(&mut self, formula: Id, ground: Ground) -> Proved {
        let cited: Vec<Proved> = ground.cited_lines();
        self.add(self.resting_on(formula, ground, cited))
    }

    pub fn suppose(&mut self, formula: Id) -> Proved {
        self.add(Inference {
            supposed: vec![formula],
            ..self.resting_on(formula, Ground::Suppose, Vec::new())
        })
    }

    pub fn discharge(&mut self, formula: Id, supposition: Id, last: Proved) -> Proved {
        let mut supposed: Vec<Id> = self[last].supposed.clone();
        supposed.retain(|&other| other != supposition);
        let supposition: Option<Id> = Some(supposition);
        self.add(Inference {
            block: Some(Block { supposition, last }),
            supposed,
            ..self.resting_on(formula, Ground::Discharge, Vec::new())
        })
    }

    /// `last` may suppose only the formulas of `outside`.
    pub fn everywhere(&mut self, identity: Id, outside: &[Proved], last: Proved) -> Proved {
        let is_used = |line: &Proved| self.rests_on(last, self[*line].formula);
        let cited: Vec<Proved> = outside.iter().copied().filter(is_used).collect();
        let supposition: Option<Id> = None;
        self.add(Inference {
            block: Some(Block { supposition, last }),
            ..self.resting_on(identity, Ground::Everywhere, cited)
        })
    }

    pub fn rests_on(&self, line: Proved, supposition: Id) -> bool {
        self[line].supposed.binary_search(&supposition).is_ok()
    }

    pub fn formulas(&self, lines: &[Proved]) -> Vec<Id> {
        lines.iter().map(|&line| self[line].formula).collect()
    }

    pub fn find(&self, formula: Id, lines: &[Proved]) -> Option<Proved> {
        let mut lines = lines.iter().copied();
        lines.find(|&line| self[line].formula == formula)
    }

    /// The law of which it is an instance.
    pub fn law_of(&self, line: Proved) -> Option<Law> {
        match self[line].ground {
            Ground::Instance(law) => Some(law),
            _ => None,
        }
    }

    /// About as many lines as it will take, with its lemmas.
    pub fn length(&self, proof: Proved) -> usize {
        let mut seen: HashSet<Proved> = HashSet::from([proof]);
        let mut pending: Vec<Proved> = vec![proof];
        let mut laws: Vec<Law> = Vec::new();
        let mut length: usize = 0;
        while let Some(next) = pending.pop() {
            let Inference {
                ground,
                cited,
                block,
                ..
            } = &self[next];
            length += match ground {
                Ground::Suppose => 0,
                Ground::Discharge => 2,
                _ => ground.length(),
            };
            if !self.lemmas.is_empty() {
                laws.extend(ground.cited_laws());
            }
            for line in cited.iter().copied().chain(block.map(|it| it.last)) {
                let is_new: bool = seen.insert(line);
                pending.extend(is_new.then_some(line));
            }
        }
        length + self.length_of_lemmas(laws)
    }

    fn length_of_lemmas(&self, mut laws: Vec<Law>) -> usize {
        let mut seen: HashSet<Law> = HashSet::new();
        let mut length: usize = 0;
        while let Some(law) = laws.pop() {
            let is_new: bool = seen.insert(law);
            if let (true, Law::Lemma(index)) = (is_new, law) {
                let lemma: &Section = &self.lemmas[index as usize];
                length += lemma.length();
                laws.extend(lemma.lines.iter().flat_map(|it| it.ground.cited_laws()));
            }
        }
        length
    }

    /// Of two proofs as long as each other, the first.
    pub fn shorter(&self, first: Option<Proved>, second: Proved) -> Proved {
        let is_no_longer = |first: &Proved| self.length(*first) <= self.length(second);
        first.filter(is_no_longer).unwrap_or(second)
    }
}
