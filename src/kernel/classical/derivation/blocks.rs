//! The open blocks of a derivation, and which lines may be cited in them.

use crate::kernel::formula::{BooleanLogic, Carried, Connective, Dag, Id};
use crate::kernel::{Fault, require};

#[derive(Clone, Copy)]
struct Block {
    /// The index of its first line.
    start: usize,
    /// `None` in a block about any point.
    supposed: Option<Id>,
    /// The first line of the innermost block about any point, among it and those around it.
    boundary: Option<usize>,
}

pub struct Blocks<'a> {
    dag: &'a Dag,
    logic: Option<BooleanLogic>,
    open: Vec<Block>,
    /// The index and formula of each line that is in no closed block, in order.
    standing: Vec<(usize, Id)>,
    count: usize,
}

/// Whether a formula that holds at a point holds at every point in its scope.
pub fn carries_over(dag: &Dag, logic: BooleanLogic, formula: Id) -> bool {
    let is_identity = |formula: Id| dag.arguments(formula, Connective::Ident).is_some();
    let denied: Option<(Id, Id)> = dag.arguments(formula, Connective::Not);
    match logic.carried {
        Carried::Equalities => is_identity(formula),
        Carried::Relations => is_identity(denied.map_or(formula, |(argument, _)| argument)),
        Carried::Everything => true,
    }
}

impl<'a> Blocks<'a> {
    pub fn new(dag: &'a Dag, logic: Option<BooleanLogic>) -> Self {
        Self {
            dag,
            logic,
            open: Vec::new(),
            standing: Vec::new(),
            count: 0,
        }
    }

    fn boundary(&self) -> Option<usize> {
        self.open.last()?.boundary
    }

    pub fn add(&mut self, formula: Id) {
        self.standing.push((self.count, formula));
        self.count += 1;
    }

    pub fn cite(&self, line: u32) -> Result<Id, Fault> {
        let line: usize = line as usize;
        let place = self.standing.binary_search_by_key(&line, |entry| entry.0);
        let (_, formula) = self.standing[place.map_err(|_| Fault::LineNotAvailable)?];
        if self.boundary().is_some_and(|boundary| line < boundary) {
            self.admit(formula)?;
        }
        Ok(formula)
    }

    /// Lets in a formula that holds outside the blocks about any point.
    pub fn admit(&self, formula: Id) -> Result<(), Fault> {
        let carries = |logic: BooleanLogic| carries_over(self.dag, logic, formula);
        let holds_here: bool = self.boundary().is_none() || self.logic.is_some_and(carries);
        require(holds_here, Fault::LineDoesNotCarryOver)
    }

    pub fn suppose(&mut self, formula: Id) {
        self.open.push(Block {
            start: self.count,
            supposed: Some(formula),
            boundary: self.boundary(),
        });
    }

    pub fn open_any_point(&mut self) -> Result<(), Fault> {
        let is_modal: bool = self.logic.is_some_and(|logic| !logic.identity_is_free);
        require(is_modal, Fault::NotInThisLogic)?;
        self.open.push(Block {
            start: self.count,
            supposed: None,
            boundary: Some(self.count),
        });
        Ok(())
    }

    /// What the innermost block supposed, and its last line.
    fn close(&mut self) -> Result<(Option<Id>, Id), Fault> {
        let block: Block = self.open.pop().ok_or(Fault::NoSuchBlock)?;
        let outside: usize = self.standing.partition_point(|entry| entry.0 < block.start);
        let last = self.standing.drain(outside..).next_back();
        Ok((block.supposed, last.ok_or(Fault::NoSuchBlock)?.1))
    }

    pub fn close_supposition(&mut self) -> Result<(Id, Id), Fault> {
        let (supposed, last) = self.close()?;
        Ok((supposed.ok_or(Fault::NoSuchBlock)?, last))
    }

    pub fn close_any_point(&mut self) -> Result<Id, Fault> {
        let (supposed, last) = self.close()?;
        require(supposed.is_none(), Fault::NoSuchBlock)?;
        Ok(last)
    }

    /// The last line, which must rest on no supposition.
    pub fn conclusion(&self) -> Result<Id, Fault> {
        require(self.open.is_empty(), Fault::BlockLeftOpen)?;
        Ok(self.standing.last().ok_or(Fault::GoalNotDerived)?.1)
    }
}
