//! CaDiCaL, with the theory as its external propagator and the log as its proof tracer.

mod callbacks;

use std::cell::RefCell;
use std::rc::Rc;

use cadical_sys::{CaDiCal, Status};

use crate::sat::literal::Lit;
use crate::sat::log::ClauseId;
use crate::sat::{Core, Ending};
use crate::stop::{Reason, Stop};
use callbacks::{Callbacks, State};

/// Set explicitly, since CaDiCaL would otherwise take them from the environment.
const OPTIONS: &[(&str, i32)] = &[
    // Factoring adds variables with no meaning, by steps that unit propagation cannot check.
    ("factor", 0),
    // The theory's levels must be the solver's: no out-of-order trail, and none kept between calls.
    ("chrono", 0),
    ("ilb", 0),
];

/// With a theory, few of its clauses are known at any time, so simplifying them or searching
/// them locally does not pay. These were the best of a random search over the options.
const OPTIONS_WITH_THEORY: &[(&str, i32)] = &[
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
    /// How many of the solver's variables have been offered to the theory.
    introduced: usize,
    has_theory: bool,
    literals: Vec<i32>,
}

impl Cadical {
    pub(in crate::sat) fn new(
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
        let has_theory = literals.any(|literal| core.theory.is_equality(literal.var()));
        let (mut solver, state) = (CaDiCal::new(), Rc::<RefCell<State>>::default());
        for &(option, value) in
            OPTIONS
                .iter()
                .chain(if has_theory { OPTIONS_WITH_THEORY } else { &[] })
        {
            solver.set(option, value);
        }
        solver.connect_proof_tracer1(Callbacks(Rc::clone(&state)), true, false);
        solver.connect_terminator(Callbacks(Rc::clone(&state)));
        if has_theory {
            solver.connect_external_propagator(Callbacks(Rc::clone(&state)));
        }
        let mut cadical = Self {
            solver,
            state,
            introduced: 0,
            has_theory,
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
            self.literals
                .iter()
                .for_each(|&literal| self.solver.add(literal));
            self.solver.add(0);
        }
        Ok(())
    }

    /// Numbers the new variables, and has the solver report those that the theory follows. This
    /// comes before their clauses, which could fix them unobserved.
    fn introduce(&mut self, clauses: &[ClauseId], stop: &Stop) -> Result<(), Reason> {
        let (count, observed) = {
            let State {
                core, numbering, ..
            } = &mut *self.state.borrow_mut();
            clauses
                .iter()
                .flat_map(|&clause| core.log.clause(clause))
                .for_each(|&literal| _ = numbering.export(literal));
            core.theory.watch(|var| numbering.number(var).is_some());
            let fresh = self.introduced as i32 + 1..=numbering.len() as i32;
            (
                numbering.len(),
                fresh
                    .filter(|&var| core.theory.is_equality(numbering.import(var).var()))
                    .collect::<Vec<i32>>(),
            )
        };
        self.introduced = count;
        self.solver.resize(count as i32);
        for var in observed.into_iter().filter(|_| self.has_theory) {
            stop.spend(4)?;
            self.solver.add_observed_var(var);
        }
        Ok(())
    }

    pub(in crate::sat) fn solve(
        &mut self,
        assumptions: &[Lit],
        core: &mut Core,
        stop: &Stop,
    ) -> Result<Ending, Reason> {
        self.lend(core, stop, |cadical| cadical.rounds(assumptions, stop))
    }

    /// Solves, with a pause whenever the theory has new variables: none can be added meanwhile.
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
            let mut state = self.state.borrow_mut();
            state.may_go_on()?;
            match status {
                Status::SATISFIABLE => {
                    let value = |var| {
                        state
                            .numbering
                            .number(var)
                            .is_some_and(|var| self.solver.val(var) > 0)
                    };
                    return Ok(Ending::Model(state.core.model(value)));
                }
                Status::UNSATISFIABLE => {
                    return state.conclusion.map(Ending::Refuted).ok_or_else(|| {
                        Reason::EngineFailed("CaDiCaL named no final clause".into())
                    });
                }
                Status::UNKNOWN => {}
            }
            // The solver returns to the root too, with its next clause or call.
            let Core { log, theory, .. } = &mut state.core;
            theory.backtrack(0);
            let learnt = theory.learn(log);
            learnt
                .variables
                .iter()
                .for_each(|&var| _ = state.numbering.export(Lit::new(var, true)));
            drop(state);
            self.add(&learnt.clauses, stop)?;
        }
    }
}
