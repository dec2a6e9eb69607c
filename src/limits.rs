//! Every stated limit, the kernel's among them. `docs/trust.md` lists them for users.

pub use crate::kernel::limits::*;

/// Bytes in one problem file.
pub const INPUT_BYTES: usize = 256 << 20;
/// Brackets, operators, arguments or `push` commands that are open at once.
pub const NESTING: usize = 5_000_000;
/// Problems in one file.
pub const PROBLEMS: usize = 2_000_000;
/// Terms visited while expanding SMT-LIB's `define-fun` and `distinct`.
pub const EXPANSION: usize = 10_000_000;
/// Premises stored for all the problems of one file, shared ones counted once.
pub const PREMISES: usize = 20_000_000;
/// Axioms in one theory.
pub const AXIOMS: usize = 10_000;
/// Axioms stored for all the problems of one file, a list that is shared counted once.
pub const STORED_AXIOMS: usize = 5_000_000;
/// Syntax errors reported for one file.
pub const SYNTAX_ERRORS: usize = 20;
/// Default bytes for the record of a SAT solver's proof.
pub const PROOF_BYTES: usize = 1 << 30;
/// Nodes in a pure tableau, and in the search for one.
pub const TABLEAU_NODES: usize = 1_000_000;
/// Steps in the search for a dual tableau.
pub const DUAL_STEPS: usize = 2_000_000;
/// Labels on one branch of the direct prover.
pub const BRANCH_LABELS: usize = 5_000_000;
/// Labels in the eager encoding, which is cubic in them.
pub const EAGER_LABELS: usize = 160;
/// Pairs of a subformula and an element in the search for a least model.
pub const MINIMIZE_PAIRS: usize = 500_000;
/// Subformulas of a problem whose model is made least unasked, and the small steps for that.
pub const BRIEF_SUBFORMULAS: usize = 300;
pub const BRIEF_STEPS: usize = 500_000;
/// Small steps for each second decision behind a note on an answer.
pub const NOTE_STEPS: usize = 2_000_000;
/// Formulas in the classical problem that asks for a model with some number of points.
pub const UNFOLDED_FORMULAS: usize = 2_000_000;
/// Elements, and beyond SCI points, in the search for a model of axioms.
pub const SEARCHED_ELEMENTS: usize = 32;
pub const SEARCHED_POINTS: usize = 8;
/// Clauses that the search for a model of axioms holds at once.
pub const MODEL_CLAUSES: usize = 4_000_000;
/// Steps for a problem under axioms when there is no time-out. A step is about a microsecond.
pub const THEORY_STEPS: u64 = 6_000_000;
/// Lines made for a Hilbert derivation, before the unused ones are dropped.
pub const HILBERT_LINES: usize = 1_500_000;
/// Subformulas of the premises, instances and goals that a derivation is sought from.
pub const DERIVED_SUBFORMULAS: usize = 20_000;
/// Small steps in the search for a derivation, and its lines.
pub const DERIVATION_STEPS: u64 = 400_000_000;
pub const DERIVATION_LINES: usize = 100_000;
/// Lemmas in one theory.
pub const LEMMAS: usize = 1_000;
/// Small steps for a derivation that nobody has asked for by name: about a second.
pub const UNASKED_STEPS: usize = 40_000_000;
