//! The choices that deciding a problem offers.

use std::time::Duration;

use super::{Objection, Progress, Remedy};
use crate::engines::sat::Solver;
use crate::limits;
use crate::problem::{Logic, Problem};
use crate::stop::{Cancel, Stop};

/// The method that looks for an answer. Whichever it is, the same checker judges the result.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Engine {
    /// CaDiCaL, with congruence closure as its propagator. It needs the cargo feature `cadical`,
    /// and WebAssembly lacks it.
    Cadical,
    /// varisat, in pure Rust.
    Varisat,
    /// splr, in pure Rust. It needs a temporary file, so WebAssembly lacks it.
    Splr,
    /// The direct tableau prover, with urfather blocking.
    Tableau,
    /// The direct tableau prover, without blocking.
    TableauPlain,
    /// The dual tableau, which has no labels.
    Dual,
}

/// CaDiCaL if it is built in, else varisat.
impl Default for Engine {
    fn default() -> Self {
        if Solver::Cadical.is_built_in() {
            Self::Cadical
        } else {
            Self::Varisat
        }
    }
}

impl Engine {
    pub(crate) const ALL: [Self; 6] = [
        Self::Cadical,
        Self::Varisat,
        Self::Splr,
        Self::Tableau,
        Self::TableauPlain,
        Self::Dual,
    ];

    pub(crate) fn name(self) -> &'static str {
        match self {
            Self::Cadical => "cadical",
            Self::Varisat => "varisat",
            Self::Splr => "splr",
            Self::Tableau => "tableau",
            Self::TableauPlain => "tableau-plain",
            Self::Dual => "dual",
        }
    }

    pub(crate) fn solver(self) -> Option<Solver> {
        match self {
            Self::Cadical => Some(Solver::Cadical),
            Self::Varisat => Some(Solver::Varisat),
            Self::Splr => Some(Solver::Splr),
            Self::Tableau | Self::TableauPlain | Self::Dual => None,
        }
    }

    pub(crate) fn is_built_in(self) -> bool {
        self.solver().is_none_or(Solver::is_built_in)
    }
}

/// How a SAT engine turns a problem into clauses.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Encoding {
    /// Clauses for transitivity and congruence are added on demand.
    #[default]
    Lazy,
    /// Every rule instance is a clause from the start. It is cubic, and for small problems only.
    Eager,
}

/// The form of a refutation.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Proof {
    /// A pure tableau if a short search finds one, else lemmas. [`Engine::Dual`] gives its own kind,
    /// and a proof that needs a `lemma` line, or thousands of instances, is a derivation.
    #[default]
    Auto,
    /// A closed tableau in exactly the rules of TSCI, or no verdict if that is too large.
    Tableau,
    /// A sequence of lemma tableaux. It is the fastest to make.
    Lemmas,
    /// A closed dual tableau, or no verdict if that is too large. It is often the shortest.
    Dual,
    /// A forward proof in numbered lines, as a person writes one, or no verdict if the problem is
    /// too large for that. It needs format 3 of certificates.
    Derivation,
}

/// How to decide a problem. Start from `Options::default()`, and set fields.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Options {
    /// The method.
    pub engine: Engine,
    /// For the SAT engines.
    pub encoding: Encoding,
    /// The form of a refutation.
    pub proof: Proof,
    /// Whether to look for a model with the fewest elements, or beyond SCI the fewest points.
    pub minimize: bool,
    /// Whether to do so for a small problem, within a fixed number of steps that takes some
    /// hundredths of a second at most. Set it if a person will read the model. If the steps run
    /// out, the model is the smallest so far. [`Options::minimize`] overrides it.
    pub minimize_briefly: bool,
    /// Whether a proof by lemmas may argue "without loss of generality" about interchangeable
    /// atoms. It is on by default. Such a proof needs format 2 of certificates.
    pub symmetry: bool,
    /// The time allowed for each problem.
    ///
    /// WebAssembly has no clock. There any time-out makes every verdict unknown at once, with a
    /// [`Reason::Limit`](crate::Reason::Limit) that says so. Leave it unset, and decide in a
    /// worker that the host can end.
    pub timeout: Option<Duration>,
    /// A handle with which another thread can stop the work.
    pub cancel: Option<Cancel>,
    /// Bytes for the record of a SAT solver's proof.
    pub proof_memory: usize,
    /// Off only in cross-checks, so that the solver sees small problems too.
    pub(crate) shortcuts: bool,
    /// Whether to search for a smaller pure tableau than the first.
    pub(crate) shorten: bool,
    /// Whether a person will read the proof, so that [`Proof::Auto`] may give a derivation.
    pub(crate) is_read: bool,
    /// Whether `proof` is merely the quickest form, so that another will do as well.
    pub(crate) takes_any_proof: bool,
    /// Whether the searches under axioms may run side by side.
    pub(crate) has_spare_thread: bool,
    /// Is told how far the searches under axioms have come.
    pub(crate) progress: Option<Progress>,
}

impl Default for Options {
    fn default() -> Self {
        let (engine, encoding, proof) = Default::default();
        Self {
            engine,
            encoding,
            proof,
            minimize: false,
            minimize_briefly: false,
            symmetry: true,
            timeout: None,
            cancel: None,
            proof_memory: limits::PROOF_BYTES,
            shortcuts: true,
            shorten: true,
            is_read: false,
            takes_any_proof: false,
            has_spare_thread: false,
            progress: None,
        }
    }
}

impl Options {
    /// Why these options have no meaning for a problem, if so.
    pub(crate) fn refusal(&self, problem: &Problem) -> Option<Objection> {
        let logic = problem.logic();
        let (why, remedy) = match (self.engine, self.encoding, self.proof) {
            _ if logic.is_bare_sci() => return None,
            _ if problem.source.is_some() => {
                let why = format!(
                    "SMT-LIB and DIMACS are embedded in bare SCI, and have no meaning in {logic}"
                );
                return Some(Objection::new(why, None));
            }
            (Engine::Tableau | Engine::TableauPlain, ..) => (
                "the direct prover has only the rules of SCI",
                Some(Remedy::DefaultEngine),
            ),
            (Engine::Dual, ..) | (.., Proof::Dual) => {
                ("the dual tableau has only the rules of SCI", None)
            }
            (Engine::Splr, ..) => (
                "splr cannot solve under assumptions",
                Some(Remedy::DefaultEngine),
            ),
            (_, Encoding::Eager, _) => (
                "the eager encoding has only the rules of SCI",
                Some(Remedy::LazyEncoding),
            ),
            (_, _, Proof::Tableau) => (
                "a pure tableau has only the rules of SCI",
                Some(Remedy::ProofWithLemmas),
            ),
            _ => return None,
        };
        let why = format!("{why}, so it cannot decide {logic}");
        Some(Objection::new(why, remedy))
    }

    /// Why a problem cannot be asked in every logic with these options, if so.
    pub(crate) fn refusal_to_classify(&self, problem: &Problem) -> Option<Objection> {
        Logic::CHAIN
            .into_iter()
            .find_map(|logic| self.refusal(&problem.in_logic(logic)))
    }

    /// For work on the side of an answer, such as a note on it.
    pub(crate) fn brief_stop(&self) -> Stop {
        Stop::new(self.timeout, self.cancel.clone()).rationed(limits::NOTE_STEPS)
    }

    /// The fewest subformulas of a problem in which symmetry is broken, if it is at all.
    pub(crate) fn symmetry_from(&self) -> Option<usize> {
        /// A smaller problem is quickly solved, and its plain proof is easier to follow.
        const READABLE: usize = 128;
        let applies: bool =
            self.encoding == Encoding::Lazy && matches!(self.proof, Proof::Auto | Proof::Lemmas);
        (self.symmetry && applies).then_some(if self.shortcuts { READABLE } else { 0 })
    }

    /// The form of proof that the engine makes with the least work.
    pub(crate) fn quickest_proof(&self) -> Proof {
        if self.engine == Engine::Dual {
            Proof::Dual
        } else {
            Proof::Lemmas
        }
    }

    /// Whether problems with shared assumptions can share one solver.
    pub(crate) fn is_incremental(&self) -> bool {
        self.encoding == Encoding::Lazy
            && self.engine.solver().is_some_and(Solver::takes_assumptions)
    }
}
