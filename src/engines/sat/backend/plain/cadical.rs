//! CaDiCaL, which pauses at a limit on its ticks.

use cadical_sys::{CaDiCal, Terminator};

use super::{Plain, Status};
use crate::stop::{Reason, Stop};

const OPTIONS: &[(&str, i32)] = &[
    // With factoring, variables would have to be declared.
    ("factor", 0),
    // These would be tried again at each of the many calls.
    ("lucky", 0),
    ("walk", 0),
];

pub struct Cadical(CaDiCal);

impl Cadical {
    pub fn new() -> Self {
        let mut solver = CaDiCal::new();
        for &(option, value) in OPTIONS {
            solver.set(option, value);
        }
        Self(solver)
    }

    fn ticks(&self) -> u64 {
        self.0.get_statistic_value("ticks").unsigned_abs()
    }
}

struct Watch(Stop);

impl Terminator for Watch {
    fn terminated(&mut self) -> bool {
        self.0.spend(256).is_err()
    }
}

impl Plain for Cadical {
    fn add(&mut self, clause: &[i32]) {
        for &literal in clause {
            self.0.add(literal);
        }
        self.0.add(0);
    }

    fn solve(&mut self, ticks: u64, stop: &Stop) -> Result<(Status, u64), Reason> {
        let before = self.ticks();
        self.0.connect_terminator(Watch(stop.clone()));
        self.0
            .limit("ticks", i32::try_from(ticks).unwrap_or(i32::MAX));
        let status = match self.0.solve() {
            cadical_sys::Status::SATISFIABLE => Status::Satisfied,
            cadical_sys::Status::UNSATISFIABLE => Status::Refuted,
            cadical_sys::Status::UNKNOWN => Status::Paused,
        };
        stop.check()?;
        Ok((status, self.ticks() - before))
    }

    fn holds(&mut self, literal: i32) -> bool {
        (self.0.val(literal.abs()) > 0) == (literal > 0)
    }
}
