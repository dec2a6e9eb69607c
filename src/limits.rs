//! Every stated limit, in one place. `docs/trust.md` lists them for users.

/// Bytes in one problem file.
pub const INPUT_BYTES: usize = 256 << 20;
/// Bytes in one certificate file, read or written.
pub const CERTIFICATE_BYTES: usize = 2 << 30;
/// Distinct subformulas in one file, and likewise its names.
pub const SUBFORMULAS: usize = 10_000_000;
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
/// Points in a model.
pub const POINTS: usize = 10_000_000;
/// Formulas times points in a model, and likewise identities times edges.
pub const POINT_WORK: u64 = 1 << 32;
/// Elements in a model whose every cell is computed. With `n` points there are `2^n`.
pub const TABLE_ELEMENTS: usize = 1 << 10;
/// Denotations computed to try the axioms in one model, and subformulas matched in one proof.
pub const SCHEMA_WORK: u64 = 1 << 30;
/// Steps for a problem under axioms when there is no time-out. A step is about a microsecond.
pub const THEORY_STEPS: u64 = 6_000_000;
/// Lines made for a Hilbert derivation, before the unused ones are dropped.
pub const HILBERT_LINES: usize = 1_500_000;
