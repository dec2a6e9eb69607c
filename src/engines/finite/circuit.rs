//! Clauses and shared gates on a plain solver, with constants folded and the work counted.

use std::ops::Not;

use hashbrown::HashMap;

use crate::engines::sat::Solver;
use crate::engines::sat::plain::{self, Plain, Status};
use crate::problem::Connective;
use crate::stop::{Reason, Stop};

/// What it takes to add a clause, and to carry a variable through one call of the solver.
const CLAUSE_TICKS: u64 = 8;
const VARIABLE_TICKS: u64 = 2;

/// A literal, or a constant.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Bit(i32);

impl Bit {
    pub const TRUE: Self = Self(i32::MAX);
    pub const FALSE: Self = Self(-i32::MAX);

    pub fn constant(value: bool) -> Self {
        Self::TRUE.signed(value)
    }

    /// The bit that says that this one has `value`.
    pub fn signed(self, value: bool) -> Self {
        if value { self } else { !self }
    }
}

impl Not for Bit {
    type Output = Self;

    fn not(self) -> Self {
        Self(-self.0)
    }
}

pub struct Circuit {
    solver: Box<dyn Plain>,
    variables: i32,
    gates: HashMap<(Connective, Bit, Bit), Bit>,
    /// Work space for a clause.
    literals: Vec<i32>,
    /// If set, it gets each clause, with a 0 after it.
    pub record: Option<Vec<i32>>,
    /// A measure of its memory: the clauses, and what its user has added for terms.
    pub size: usize,
    /// All work so far, its user's too.
    pub ticks: u64,
}

impl Circuit {
    pub fn new(solver: Solver, is_recorded: bool) -> Self {
        Self {
            solver: plain::start(solver),
            variables: 0,
            gates: HashMap::new(),
            literals: Vec::new(),
            record: is_recorded.then(Vec::new),
            size: 0,
            ticks: 0,
        }
    }

    pub fn fresh(&mut self) -> Bit {
        self.variables += 1;
        // The solver's tables for a variable take as much room as a few clauses.
        self.size += 2;
        self.ticks += 2 * CLAUSE_TICKS;
        Bit(self.variables)
    }

    pub fn add(&mut self, clause: &[Bit]) {
        if clause.contains(&Bit::TRUE) {
            return;
        }
        let open = clause.iter().filter(|&&bit| bit != Bit::FALSE);
        self.literals.clear();
        self.literals.extend(open.map(|bit| bit.0));
        self.solver.add(&self.literals);
        if let Some(record) = &mut self.record {
            record.extend(self.literals.iter().chain(&[0]));
        }
        self.size += 1;
        self.ticks += CLAUSE_TICKS;
    }

    pub fn and(&mut self, left: Bit, right: Bit) -> Bit {
        let (low, high) = (left.min(right), left.max(right));
        if low == Bit::FALSE || low == !high {
            return Bit::FALSE;
        }
        if high == Bit::TRUE || low == high {
            return low;
        }
        if let Some(&known) = self.gates.get(&(Connective::And, low, high)) {
            return known;
        }
        let both = self.fresh();
        self.add(&[!both, low]);
        self.add(&[!both, high]);
        self.add(&[both, !low, !high]);
        self.gates.insert((Connective::And, low, high), both);
        both
    }

    pub fn or(&mut self, left: Bit, right: Bit) -> Bit {
        !self.and(!left, !right)
    }

    pub fn iff(&mut self, left: Bit, right: Bit) -> Bit {
        let (low, high) = (left.min(right), left.max(right));
        if low == high || low == !high {
            return Bit::constant(low == high);
        }
        if low == Bit::FALSE {
            return !high;
        }
        if high == Bit::TRUE {
            return low;
        }
        if let Some(&known) = self.gates.get(&(Connective::Iff, low, high)) {
            return known;
        }
        let agree = self.fresh();
        self.add(&[!agree, !low, high]);
        self.add(&[!agree, low, !high]);
        self.add(&[agree, low, high]);
        self.add(&[agree, !low, !high]);
        self.gates.insert((Connective::Iff, low, high), agree);
        agree
    }

    /// A truth function. `≡` counts as "the two agree".
    pub fn gate(&mut self, connective: Connective, left: Bit, right: Bit) -> Bit {
        match connective {
            Connective::Not => !left,
            Connective::Implies => self.or(!left, right),
            Connective::And => self.and(left, right),
            Connective::Or => self.or(left, right),
            Connective::Iff | Connective::Ident => self.iff(left, right),
        }
    }

    pub fn solve(&mut self, ticks: u64, stop: &Stop) -> Result<Status, Reason> {
        let (status, taken) = self.solver.solve(ticks, stop)?;
        self.ticks += taken + VARIABLE_TICKS * u64::from(self.variables.unsigned_abs());
        Ok(status)
    }

    /// The value in the model just found, until the next clause is added.
    pub fn holds(&mut self, bit: Bit) -> bool {
        match bit {
            Bit::TRUE => true,
            Bit::FALSE => false,
            Bit(literal) => self.solver.holds(literal),
        }
    }
}
