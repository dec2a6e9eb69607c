//! SCI and Suszko's theories in it.

use std::fmt;

/// The logic in which a problem is asked. Each has more theorems than the one before, and they
/// compare in that order. `docs/logics.md` defines them by their models.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, PartialOrd, Ord)]
#[non_exhaustive]
pub enum Logic {
    /// Bare SCI.
    #[default]
    Sci,
    /// WB: denotations form a Boolean algebra.
    Wb,
    /// WT: under the box it is the modal logic S4.
    Wt,
    /// WH: under the box it is S5.
    Wh,
    /// WF: the Fregean logic, in which identity is equivalence.
    Wf,
}

/// Logics of one family have one kind of model, and the same kinds of evidence.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Family {
    /// A model is a set of elements with a table for each connective.
    Sci,
    /// A formula denotes a set of points, and is designated if that holds point 0.
    Boolean(BooleanLogic),
}

/// How WB, WT, WH and WF differ. `docs/logics.md` argues for each property.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct BooleanLogic {
    pub scope: Scope,
    pub carried: Carried,
    /// Whether an identity may have any truth value away from point 0.
    pub identity_is_free: bool,
}

/// The points at which the sides of a true identity agree.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Scope {
    AllPoints,
    /// Those that the point at hand reaches, along the edges of the model.
    Reached,
    /// A model has no other point.
    OnlyPoint,
}

/// The facts of a point that are facts of every point in its scope.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Carried {
    Equalities,
    /// Equalities and their denials.
    Relations,
    Everything,
}

impl Logic {
    pub(crate) const ALL: [Self; 5] = [Self::Sci, Self::Wb, Self::Wt, Self::Wh, Self::Wf];

    pub(crate) fn family(self) -> Family {
        let boolean = |scope: Scope, carried: Carried, identity_is_free: bool| {
            Family::Boolean(BooleanLogic {
                scope,
                carried,
                identity_is_free,
            })
        };
        match self {
            Self::Sci => Family::Sci,
            Self::Wb => boolean(Scope::AllPoints, Carried::Equalities, true),
            Self::Wt => boolean(Scope::Reached, Carried::Equalities, false),
            Self::Wh => boolean(Scope::AllPoints, Carried::Relations, false),
            Self::Wf => boolean(Scope::OnlyPoint, Carried::Everything, false),
        }
    }

    pub(crate) fn name(self) -> &'static str {
        match self {
            Self::Sci => "SCI",
            Self::Wb => "WB",
            Self::Wt => "WT",
            Self::Wh => "WH",
            Self::Wf => "WF",
        }
    }
}

/// Its usual name, such as `WT`.
impl fmt::Display for Logic {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.pad(self.name())
    }
}
