//! The ways in which evidence can be wrong, and where.

use super::classical::algebra::Cell;
use super::meter::Stopped;
use crate::kernel::formula::Id;

#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
pub enum Fault {
    #[error("a number is out of range")]
    OutOfRange,
    #[error("a branch is left open")]
    LeftOpen,
    #[error("a disjunct of the rule is missing")]
    DisjunctMissing,
    #[error("the tableau is already closed")]
    AlreadyClosed,
    #[error("a premise is not on this branch")]
    PremiseNotOnBranch,
    #[error("the premises do not have the rule's form")]
    WrongPremises,
    #[error("the conclusions are not those of the rule")]
    WrongConclusions,
    #[error("a label is not fresh")]
    LabelNotFresh,
    #[error("a sign is wrong")]
    WrongSign,
    #[error("the rule is not for this formula's connective")]
    WrongConnective,
    #[error("the arguments are not known to be equal")]
    ArgumentsNotEqual,
    #[error("a disjunct that is not listed as open does not close at once")]
    DisjunctStaysOpen,
    #[error("only an earlier lemma can be used")]
    NotAnEarlierLemma,
    #[error("more than one fact of the lemma used is not on this branch")]
    LemmaDoesNotApply,
    #[error("the last lemma must refute the problem alone, with no facts")]
    ProblemNotRefuted,
    #[error("long lemmas are used more often than the checker's limit allows")]
    TooCostly,
    #[error("the branch is closed")]
    BranchClosed,
    #[error("the formula is decomposed twice")]
    DecomposedTwice,
    #[error("the branch is not saturated: the formula is not decomposed")]
    NotDecomposed,
    #[error("the branch is not saturated: the classes lack an equality")]
    EqualityMissing,
    #[error("the classes must hold exactly the formulas on the branch")]
    WrongClassMembers,
    #[error("the elements must be 0, 1, 2, … with no gap, one for each class")]
    WrongElements,
    #[error("the model gives an operation two values")]
    NotAFunction,
    #[error("the model breaks the condition on a connective")]
    ConditionBroken,
    #[error("the formula has the wrong truth value in the model")]
    WrongValue,
    #[error("the problem's logic has no such step or model")]
    NotInThisLogic,
    #[error("a cited lemma is not known to hold at every point")]
    HoldsAtOnePointOnly,
    #[error("a further fact of a cited lemma need not hold at other points")]
    FactDoesNotCarryOver,
    #[error("only an atom has a value of its own")]
    NotAnAtom,
    #[error("a model of WF has one point")]
    MoreThanOnePoint,
    #[error("point 0 does not reach every point")]
    PointNotReached,
    #[error("the model is larger than the checker's limit allows")]
    ModelTooLarge,
    #[error("the models of this file are together larger than the checker's limit allows")]
    FileTooCostly,
    #[error("the formula is not an instance of that axiom")]
    NotAnInstance,
    #[error("the axiom fails in the model under some assignment")]
    AxiomFails,
    #[error("an open branch is no evidence under axioms")]
    BranchUnderAxioms,
    #[error("the axioms or their instances are larger than the checker's limit allows")]
    AxiomsTooLarge,
    #[error("the tables give it no value")]
    CellMissing,
    #[error("the tables have a cell that the language does not")]
    CellUnknown,
    #[error("a set needs two or more atoms, and no atom may be listed twice")]
    NotASetOfAtoms,
    #[error("the listed roots do not treat these atoms alike")]
    NotSymmetric,
    #[error("the atom is not among those left in the set")]
    AtomNotLeft,
    #[error("the symmetry does not list this root")]
    RootNotListed,
    #[error("its sets or roots are more than the checker's limit allows")]
    SymmetryTooLarge,
    #[error("a cited line is not an earlier one, or stands in a closed block")]
    LineNotAvailable,
    #[error("a formula from outside this block need not hold at other points")]
    LineDoesNotCarryOver,
    #[error("the innermost open block is not of that kind, or has no line")]
    NoSuchBlock,
    #[error("a block is left open")]
    BlockLeftOpen,
    #[error("the formula is not that premise")]
    NotThatPremise,
    #[error("a lemma may not use a premise")]
    PremiseInLemma,
    #[error("the step has more lines, parts or operands than one step may")]
    StepTooLarge,
    #[error("an atom or identity is met that is not among the listed parts")]
    PartNotListed,
    #[error("the formula does not follow by truth tables")]
    NotByTruthTables,
    #[error("the formulas differ by more than the sides of the identity")]
    NotAReplacement,
    #[error("the chain does not end in the right side of its identity")]
    ChainFallsShort,
    #[error("the laws are not associativity and commutativity of one operation")]
    NotThoseLaws,
    #[error("the sides differ by more than order and grouping")]
    NotARearrangement,
    #[error("the last line is missing, or is not what was to be proved")]
    GoalNotDerived,
    #[error("the derivation is larger than the checker's limit allows")]
    DerivationTooCostly,
}

/// A place in a certificate, held from 0 and shown as the file counts.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
pub enum Location {
    #[error("the root")]
    Root,
    #[error("node {}", .0 + 1)]
    Node(usize),
    #[error("step {}", .0 + 1)]
    Step(usize),
    #[error("lemma {}", .0 + 1)]
    Lemma(usize),
    #[error("lemma {}, step {}", .0 + 1, .1 + 1)]
    LemmaStep(usize, usize),
    /// Of a derivation: in a lemma, or else in the theorem.
    #[error("{}", line_name(*.0, *.1))]
    Line(Option<usize>, usize),
    #[error("formula {}", .0.0 + 1)]
    Formula(Id),
    #[error("axiom {}", .0 + 1)]
    Axiom(usize),
    #[error("instance {}", .0 + 1)]
    Instance(usize),
    #[error("cell `{}`", cell_name(.0))]
    Cell(Cell),
    #[error("the symmetry")]
    Symmetry,
    #[error("interchangeable set {}", .0 + 1)]
    Set(usize),
    #[error("preference {}", .0 + 1)]
    Preference(usize),
    #[error("the elements")]
    Elements,
    #[error("the points")]
    Points,
    #[error("the end")]
    End,
}

fn line_name(lemma: Option<usize>, line: usize) -> String {
    match lemma {
        Some(lemma) => format!("lemma {}, step {}", lemma + 1, line + 1),
        None => format!("step {}", line + 1),
    }
}

fn cell_name(&(connective, left, right): &Cell) -> String {
    if connective.is_unary() {
        format!("{} {left}", connective.name())
    } else {
        format!("{} {left} {right}", connective.name())
    }
}

/// Why the checker did not accept a certificate.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum Refusal {
    #[error("{0}: {1}")]
    Wrong(Location, Fault),
    #[error(transparent)]
    Stopped(#[from] Stopped),
}

impl Location {
    pub(super) fn blame<T>(self, result: Result<T, Fault>) -> Result<T, Refusal> {
        result.map_err(|fault| Refusal::Wrong(self, fault))
    }
}
