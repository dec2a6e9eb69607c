//! varisat, which cannot pause. It stops for good if its proof cannot be written, so it gets a
//! writer that only counts, and is started again with twice the time.

use std::cell::RefCell;
use std::io::{self, Write};
use std::rc::Rc;

use varisat::solver::SolverError;
use varisat::{ExtendFormula, Lit, ProofFormat, Solver};

use super::{Plain, Status};
use crate::stop::{Reason, Stop};

/// What a byte of proof, and a literal given to the solver, take.
const BYTE_TICKS: u64 = 4;
const LITERAL_TICKS: u64 = 2;

#[derive(Default)]
struct Meter {
    spent: u64,
    allowed: u64,
    stop: Stop,
}

struct Metered(Rc<RefCell<Meter>>);

impl Write for Metered {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        let mut meter = self.0.borrow_mut();
        meter.spent += BYTE_TICKS * bytes.len() as u64;
        if meter.spent > meter.allowed || meter.stop.check().is_err() {
            return Err(io::ErrorKind::TimedOut.into());
        }
        Ok(bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

pub struct Varisat {
    running: Option<Solver<'static>>,
    meter: Rc<RefCell<Meter>>,
    /// All clauses, each with a 0 at its end, and how much of this the running solver has.
    literals: Vec<i32>,
    given: usize,
    /// The least time for a call.
    patience: u64,
    model: Vec<bool>,
}

impl Varisat {
    pub fn new() -> Self {
        Self {
            running: None,
            meter: Rc::default(),
            literals: Vec::new(),
            given: 0,
            patience: 1 << 20,
            model: Vec::new(),
        }
    }

    /// A solver that has all the clauses.
    fn loaded(&mut self, stop: &Stop) -> Result<Solver<'static>, Reason> {
        let mut solver = self.running.take().unwrap_or_else(|| {
            let mut solver = Solver::new();
            // DRAT would be shorter, but allows no clause after the first call.
            solver.write_proof(Metered(Rc::clone(&self.meter)), ProofFormat::Varisat);
            solver
        });
        let mut clause = Vec::new();
        for &literal in &self.literals[self.given..] {
            stop.poll()?;
            if literal == 0 {
                solver.add_clause(&clause);
                clause.clear();
            } else {
                clause.push(Lit::from_dimacs(literal as isize));
            }
        }
        self.given = self.literals.len();
        Ok(solver)
    }

    fn keep_model(&mut self, model: &[Lit]) {
        let count = model.iter().map(|literal| literal.index() + 1).max();
        self.model = vec![false; count.unwrap_or(0)];
        for literal in model {
            self.model[literal.index()] = literal.is_positive();
        }
    }
}

impl Plain for Varisat {
    fn add(&mut self, clause: &[i32]) {
        self.literals.extend(clause);
        self.literals.push(0);
    }

    fn solve(&mut self, ticks: u64, stop: &Stop) -> Result<(Status, u64), Reason> {
        let loading = LITERAL_TICKS * (self.literals.len() - self.given) as u64;
        let allowed = ticks.max(self.patience).max(loading);
        self.meter.replace(Meter {
            spent: 0,
            allowed: u64::MAX,
            stop: stop.clone(),
        });
        let mut solver = self.loaded(stop)?;
        // The proof repeats the clauses, which must not use up the time for solving.
        let repeated = self.meter.borrow().spent;
        self.meter.borrow_mut().allowed = repeated.saturating_add(allowed);
        let status = match solver.solve() {
            Ok(true) => Status::Satisfied,
            Ok(false) => Status::Refuted,
            Err(SolverError::ProofIoError { .. }) => Status::Paused,
            Err(error) => return Err(Reason::EngineFailed(format!("varisat: {error}"))),
        };
        stop.check()?;
        if status == Status::Paused {
            self.patience = allowed.saturating_mul(2);
            self.given = 0;
        } else {
            self.keep_model(&solver.model().unwrap_or_default());
            self.running = Some(solver);
        }
        Ok((status, loading + self.meter.borrow().spent))
    }

    fn holds(&mut self, literal: i32) -> bool {
        let value = self.model.get(literal.unsigned_abs() as usize - 1);
        (value == Some(&true)) == (literal > 0)
    }
}
