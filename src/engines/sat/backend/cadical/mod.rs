//! CaDiCaL, with the equality reasoner as its external propagator and the log as its proof tracer.

mod callbacks;

use std::cell::RefCell;
use std::rc::Rc;

use cadical_sys::{CaDiCal, Status};

use super::Assuming;
use crate::engines::sat::literal::{Lit, Var};
use crate::engines::sat::log::ClauseId;
use crate::engines::sat::{Core, Ending};
use crate::stop::{Reason, Stop};
use callbacks::{Callbacks, State};

/// Set explicitly, since CaDiCaL would otherwise take them from the environment.
const OPTIONS: &[(&str, i32)] = &[
    // Factoring adds variables with no meaning, by steps that unit propagation cannot check.
    ("factor", 0),
    // The reasoner's levels must be the solver's: no out-of-order trail, and none kept between calls.
    ("chrono", 0),
    ("ilb", 0),
];

/// With equalities, few of the reasoner's clauses are known at any time, so simplifying them or
/// searching them locally does not pay. These were the best of a random search over the options.
const OPTIONS_WITH_EQUALITIES: &[(&str, i32)] = &[
    ("inprocessing", 0),
    ("walk", 0),
    ("eagersubsume", 0),
    ("shrink", 0),
    ("otfs", 0),
    ("reverse", 1),
    ("reduceint", 10),
    ("reducetier2glue", 3),
];

pub struct Cadical {
    solver: CaDiCal,
    state: Rc<RefCell<State>>,
    /// How many of the solver's variables have been offered to the reasoner.
    introduced: usize,
    has_equalities: bool,
    /// Work space for a clause.
    literals: Vec<i32>,
}

impl Cadical {
    pub(in crate::engines::sat) fn new(
        clauses: &[ClauseId],
        assumable: impl Iterator<Item = Lit>,
        core: &mut Core,
        stop: &Stop,
    ) -> Result<Self, Reason> {
        let assumable: Vec<Lit> = assumable
            .filter(|literal| !core.log.is_fixed(literal.var()))
            .collect();
        let mut literals = clauses
            .iter()
            .flat_map(|&clause| core.log.clause(clause))
            .chain(&assumable);
        let has_equalities = literals.any(|literal| core.reasoner.is_equality(literal.var()));
        let mut solver = CaDiCal::new();
        let state = Rc::<RefCell<State>>::default();
        let further_options = if has_equalities {
            OPTIONS_WITH_EQUALITIES
        } else {
            &[]
        };
        for &(option, value) in OPTIONS.iter().chain(further_options) {
            solver.set(option, value);
        }
        solver.connect_proof_tracer1(Callbacks(Rc::clone(&state)), true, false);
        solver.connect_terminator(Callbacks(Rc::clone(&state)));
        if has_equalities {
            solver.connect_external_propagator(Callbacks(Rc::clone(&state)));
        }
        let mut cadical = Self {
            solver,
            state,
            introduced: 0,
            has_equalities,
            literals: Vec::new(),
        };
        cadical.lend(core, stop, |cadical| {
            for &literal in &assumable {
                let literal = cadical.state.borrow_mut().numbering.export(literal);
                cadical.solver.freeze(literal);
            }
            cadical.add(clauses, stop)
        })?;
        Ok(cadical)
    }

    /// The callbacks must own what they work on, so the core is moved to them for a while.
    fn lend<T>(&mut self, core: &mut Core, stop: &Stop, work: impl FnOnce(&mut Self) -> T) -> T {
        self.state.borrow_mut().stop = stop.clone();
        std::mem::swap(core, &mut self.state.borrow_mut().core);
        let result = work(self);
        std::mem::swap(core, &mut self.state.borrow_mut().core);
        result
    }

    fn add(&mut self, clauses: &[ClauseId], stop: &Stop) -> Result<(), Reason> {
        self.introduce(clauses, stop)?;
        for &clause in clauses {
            stop.spend(16)?;
            self.state
                .borrow_mut()
                .hand_over(clause, &mut self.literals);
            for &literal in &self.literals {
                self.solver.add(literal);
            }
            self.solver.add(0);
        }
        Ok(())
    }

    /// Numbers the new variables, and has the solver report those that the reasoner follows. This
    /// comes before their clauses, which could fix them unobserved.
    fn introduce(&mut self, clauses: &[ClauseId], stop: &Stop) -> Result<(), Reason> {
        let mut state = self.state.borrow_mut();
        let State {
            core, numbering, ..
        } = &mut *state;
        for &clause in clauses {
            for &literal in core.log.clause(clause) {
                numbering.export(literal);
            }
        }
        core.reasoner.watch(|var| numbering.number(var).is_some());
        let count = numbering.len();
        let fresh = self.introduced as i32 + 1..=count as i32;
        let is_equality = |&number: &i32| core.reasoner.is_equality(numbering.import(number).var());
        let equalities: Vec<i32> = fresh.filter(is_equality).collect();
        // The solver may call back from here on.
        drop(state);
        self.introduced = count;
        self.solver.resize(count as i32);
        if self.has_equalities {
            for number in equalities {
                stop.spend(4)?;
                self.solver.add_observed_var(number);
            }
        }
        Ok(())
    }

    pub(in crate::engines::sat) fn solve(
        &mut self,
        assumptions: &[Lit],
        core: &mut Core,
        stop: &Stop,
    ) -> Result<Ending, Reason> {
        self.lend(core, stop, |cadical| cadical.rounds(assumptions, stop))
    }

    /// Solves, with a pause whenever the reasoner has new variables: none can be added meanwhile.
    fn rounds(&mut self, assumptions: &[Lit], stop: &Stop) -> Result<Ending, Reason> {
        loop {
            for &assumption in assumptions {
                let literal = self.state.borrow_mut().numbering.export(assumption);
                self.solver.assume(literal);
            }
            let status = self.solver.solve();
            if status == Status::UNSATISFIABLE {
                // This makes the tracer name the final clause.
                self.solver.conclude();
            }
            self.state.borrow().may_go_on()?;
            match status {
                Status::SATISFIABLE => return Ok(self.model()),
                Status::UNSATISFIABLE => return self.refutation(),
                Status::UNKNOWN => self.learn(stop)?,
            }
        }
    }

    fn model(&mut self) -> Ending {
        let state = self.state.borrow();
        let value = |var: Var| match state.numbering.number(var) {
            Some(number) => self.solver.val(number) > 0,
            None => false,
        };
        Ending::Model(state.core.model(value))
    }

    fn refutation(&self) -> Result<Ending, Reason> {
        match self.state.borrow().conclusion {
            Some(clause) => Ok(Ending::Refuted(clause)),
            None => Err(Reason::EngineFailed("CaDiCaL named no final clause".into())),
        }
    }

    /// Gives the paused solver the reasoner's new variables and their clauses.
    fn learn(&mut self, stop: &Stop) -> Result<(), Reason> {
        let mut state = self.state.borrow_mut();
        let Core { log, reasoner, .. } = &mut state.core;
        // The solver returns to the root too, with its next clause or call.
        reasoner.backtrack(0);
        let learnt = reasoner.learn(log);
        for var in learnt.variables {
            state.numbering.export(var.positive());
        }
        drop(state);
        self.add(&learnt.clauses, stop)
    }
}

/// CaDiCaL on its own. It is started by the first question, which most problems never ask.
pub struct OnDemand<'a> {
    pub started: Option<Cadical>,
    pub stop: &'a Stop,
}

impl Assuming for OnDemand<'_> {
    fn solve(
        &mut self,
        clauses: &[ClauseId],
        assumptions: &[Lit],
        core: &mut Core,
    ) -> Result<Ending, Reason> {
        let stop = self.stop;
        let cadical = match &mut self.started {
            Some(cadical) => cadical,
            None => self
                .started
                .insert(Cadical::new(&[], std::iter::empty(), core, stop)?),
        };
        cadical.lend(core, stop, |cadical| cadical.add(clauses, stop))?;
        cadical.solve(assumptions, core, stop)
    }
}
