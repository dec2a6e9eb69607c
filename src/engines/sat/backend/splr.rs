//! splr, which writes its proof to a file, with no hints.
//!
//! splr can be neither cancelled nor timed finer than a second. With a time limit of zero it
//! returns after every stage of 32 conflicts, which is deterministic; the loop here resumes it,
//! and does the clause reduction that it would do between stages.

use std::fs::File;
use std::io::{self, BufRead, BufReader};
use std::path::{Path, PathBuf};

use splr::cdb::{ClauseDBIF, ReductionType};
use splr::types::{CNFDescription, Instantiate};
use splr::{Certificate, Config, SatSolverIF, SolveIF, Solver, SolverError};
use tempfile::NamedTempFile;

use super::hints::Hinter;
use super::numbering::Numbering;
use super::refine::{Incremental, refine};
use crate::engines::sat::literal::Lit;
use crate::engines::sat::log::{ClauseId, Log};
use crate::engines::sat::{Core, Ending};
use crate::stop::{Reason, Stop};

const STAGES_BETWEEN_REDUCTIONS: usize = 64;

fn failed(error: impl std::fmt::Display) -> Reason {
    Reason::EngineFailed(format!("splr: {error}"))
}

/// A solver that writes its proof to the file at this path, which it opens at once.
fn writing_to(path: &Path) -> Solver {
    let config = Config {
        c_timeout: 0.0,
        quiet_mode: true,
        use_certification: true,
        io_pfile: path.into(),
        ..Config::default()
    };
    Solver::instantiate(&config, &CNFDescription::default())
}

/// A solver and its proof. The file has no name, so that no way of ending the process leaves it.
fn start() -> io::Result<(Solver, File)> {
    if let Some((proof, path)) = nameless_file() {
        return Ok((writing_to(&path), proof));
    }
    let named = NamedTempFile::new()?;
    let solver = writing_to(named.path());
    Ok((solver, named.into_file()))
}

/// Linux can open a file again that never had a name.
#[cfg(target_os = "linux")]
fn nameless_file() -> Option<(File, PathBuf)> {
    let file = tempfile::tempfile().ok()?;
    let path = PathBuf::from(format!(
        "/proc/self/fd/{}",
        std::os::fd::AsRawFd::as_raw_fd(&file)
    ));
    // splr would say nothing if this failed.
    File::create(&path).ok()?;
    Some((file, path))
}

#[cfg(not(target_os = "linux"))]
fn nameless_file() -> Option<(File, PathBuf)> {
    None
}

pub(super) fn solve(clauses: &[ClauseId], core: &mut Core, stop: &Stop) -> Result<Ending, Reason> {
    let (solver, proof) =
        start().map_err(|error| failed(format!("no temporary file for its proof: {error}")))?;
    let mut splr = Splr {
        solver,
        proof,
        inputs: Vec::new(),
        variables: 0,
        refuted: false,
        stages: 0,
        memory: core.memory,
        stop,
    };
    refine(&mut splr, clauses, core, stop)
}

struct Splr<'a> {
    solver: Solver,
    proof: File,
    inputs: Vec<ClauseId>,
    variables: u32,
    refuted: bool,
    stages: usize,
    memory: usize,
    stop: &'a Stop,
}

/// splr reports some refutations as errors.
fn is_refutation(error: &SolverError) -> bool {
    matches!(
        error,
        SolverError::EmptyClause | SolverError::Inconsistent | SolverError::RootLevelConflict(_)
    )
}

/// A line of the proof: literals, up to a 0.
fn read_clause(line: &str, numbering: &Numbering) -> Result<Vec<Lit>, Reason> {
    let mut clause = Vec::new();
    for word in line.split_whitespace() {
        match word.parse().map_err(failed)? {
            0 => break,
            literal => clause.push(numbering.import(literal)),
        }
    }
    Ok(clause)
}

impl Splr<'_> {
    fn reduce_clauses(&mut self) {
        let Solver { cdb, asg, .. } = &mut self.solver;
        cdb.reduce(asg, ReductionType::LBDonALL(5, 0.5));
    }

    fn check_proof_size(&self) -> Result<(), Reason> {
        let bytes = self.proof.metadata().map_err(failed)?.len();
        let bytes = usize::try_from(bytes).unwrap_or(usize::MAX);
        Log::fits(bytes.div_ceil(size_of::<u32>()), self.memory)
    }
}

impl Incremental for Splr<'_> {
    fn add(&mut self, id: ClauseId, literals: &[i32]) -> Result<(), Reason> {
        self.inputs.push(id);
        for literal in literals {
            while self.variables < literal.unsigned_abs() {
                self.variables = self.solver.add_var() as u32;
            }
        }
        if self.refuted {
            return Ok(());
        }
        match self.solver.add_clause(literals) {
            Ok(_) => {}
            Err(error) if is_refutation(&error) => self.refuted = true,
            Err(error) => return Err(failed(error)),
        }
        Ok(())
    }

    fn solve(&mut self) -> Result<Option<Vec<i32>>, Reason> {
        if self.variables == 0 && !self.refuted {
            return Ok(Some(Vec::new()));
        }
        while !self.refuted {
            let result = self.solver.solve();
            self.solver.reset();
            match result {
                Ok(Certificate::SAT(model)) => return Ok(Some(model)),
                Ok(Certificate::UNSAT) => break,
                Err(SolverError::TimeOut) => self.stop.check()?,
                Err(error) if is_refutation(&error) => break,
                Err(error) => return Err(failed(error)),
            }
            self.stages += 1;
            if self.stages.is_multiple_of(STAGES_BETWEEN_REDUCTIONS) {
                self.reduce_clauses();
                self.check_proof_size()?;
            }
        }
        Ok(None)
    }

    fn refutation(&mut self, numbering: &Numbering, core: &mut Core) -> Result<ClauseId, Reason> {
        self.solver.save_certification();
        let mut hinter = Hinter::new(&self.inputs, &mut core.log);
        for line in BufReader::new(&self.proof).lines() {
            self.stop.check()?;
            core.log.within(core.memory)?;
            let line = line.map_err(failed)?;
            // Keeping a deleted clause never hinders unit propagation.
            if line.starts_with("d ") {
                continue;
            }
            hinter.step(&read_clause(&line, numbering)?, &mut core.log);
            if let Some(empty) = hinter.empty_clause() {
                return Ok(empty);
            }
        }
        hinter
            .empty_clause()
            .ok_or_else(|| failed("its proof does not end in the empty clause"))
    }
}
