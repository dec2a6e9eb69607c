//! The search for a model of one shape: solve, and add the instances that the candidate violates.

use super::Requirements;
use super::candidate::Candidate;
use super::pattern::{Letter, Pattern};
use super::universe::{Term, Universe};
use crate::engines::sat::plain::Status;
use crate::evidence::{Element, Evidence};
use crate::limits;
use crate::problem::Node;
use crate::stop::{Reason, Stop};

pub enum Progress {
    Unfinished,
    Found(Evidence),
    Refuted,
    TooLarge,
}

pub struct Attempt {
    universe: Box<dyn Universe>,
    /// What stands for the problem's atoms, once its roots are stated.
    atoms: Option<Vec<Letter>>,
    /// For each schema, the number of its instances so far.
    stated: Vec<usize>,
}

impl Attempt {
    pub fn new(universe: Box<dyn Universe>, requirements: &Requirements) -> Self {
        Self {
            universe,
            atoms: None,
            stated: vec![0; requirements.schemas.len()],
        }
    }

    pub fn ticks(&mut self) -> u64 {
        self.universe.circuit().ticks
    }

    pub fn size(&mut self) -> usize {
        self.universe.circuit().size
    }

    /// The clauses so far, if they were recorded.
    pub fn into_record(mut self) -> Option<Vec<i32>> {
        self.universe.circuit().record.take()
    }

    /// One round, in which the solver gets `ticks`. After an error the attempt is spent.
    pub fn step(
        &mut self,
        requirements: &Requirements,
        ticks: u64,
        stop: &Stop,
    ) -> Result<Progress, Reason> {
        if self.atoms.is_none() {
            return self.state_roots(&requirements.roots, stop);
        }
        match self.universe.circuit().solve(ticks, stop)? {
            Status::Paused => Ok(Progress::Unfinished),
            Status::Refuted => Ok(Progress::Refuted),
            Status::Satisfied => match self.universe.candidate() {
                Some(candidate) => self.refine(requirements, &candidate, stop),
                None => Ok(Progress::Unfinished),
            },
        }
    }

    fn state_roots(&mut self, roots: &Pattern, stop: &Stop) -> Result<Progress, Reason> {
        let mut denotes = vec![false; roots.letters.len()];
        for node in roots.denoting() {
            if let Node::Atom(letter) = node {
                denotes[letter as usize] = true;
            }
        }
        let (mut atoms, mut terms) = (Vec::new(), Vec::new());
        for is_denoting in denotes {
            stop.spend(64)?;
            if self.size() > limits::MODEL_CLAUSES {
                return Ok(Progress::TooLarge);
            }
            if is_denoting {
                let term = self.universe.unknown();
                terms.push(term);
                atoms.push(Letter::Denoting(term));
            } else {
                atoms.push(Letter::Signed(self.universe.circuit().fresh()));
            }
        }
        self.universe.break_symmetry(&terms);
        if !roots.state(&atoms, &mut *self.universe, stop)? {
            return Ok(Progress::TooLarge);
        }
        self.atoms = Some(atoms);
        Ok(Progress::Unfinished)
    }

    fn refine(
        &mut self,
        requirements: &Requirements,
        candidate: &Candidate,
        stop: &Stop,
    ) -> Result<Progress, Reason> {
        self.universe.circuit().ticks += candidate.cell_count() as u64;
        let mut violated_letters = None;
        for (schema, stated) in requirements.schemas.iter().zip(&mut self.stated) {
            // Schemas with more letters have more instances, and wait until the others hold.
            let letters = schema.letters.len();
            if violated_letters.is_some_and(|fewer| fewer < letters) {
                break;
            }
            let most = 8 + *stated / 2;
            let (violations, tried) = schema.violations(candidate, most, stop)?;
            self.universe.circuit().ticks += tried * schema.node_count() as u64 / 8;
            for elements in violations {
                violated_letters = Some(letters);
                *stated += 1;
                let terms = elements.into_iter().map(Term);
                let instance: Vec<Letter> = terms.map(Letter::Denoting).collect();
                if !schema.state(&instance, &mut *self.universe, stop)? {
                    return Ok(Progress::TooLarge);
                }
            }
        }
        Ok(match violated_letters {
            Some(_) => Progress::Unfinished,
            None => Progress::Found(self.evidence(&requirements.roots, candidate)),
        })
    }

    fn evidence(&mut self, roots: &Pattern, candidate: &Candidate) -> Evidence {
        let value = |&letter: &Letter| -> Element {
            match letter {
                Letter::Denoting(term) => self.universe.element(term),
                Letter::Signed(bit) => {
                    candidate.constants[usize::from(self.universe.circuit().holds(bit))]
                }
            }
        };
        let values = self.atoms.iter().flatten().map(value);
        let valuation = roots.letters.iter().copied().zip(values).collect();
        self.universe.evidence(candidate, valuation)
    }
}
