//! The abbreviations, by their shapes.

use super::{Connective, Connectives, Dag, Id};

/// The abbreviation that a formula was written with.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Form {
    #[default]
    Plain,
    And,
    Or,
    Iff,
    Distinct,
    Box,
    Diamond,
}

impl Form {
    pub const ABBREVIATIONS: [Self; 6] = [
        Self::And,
        Self::Or,
        Self::Iff,
        Self::Distinct,
        Self::Box,
        Self::Diamond,
    ];

    pub fn name(self) -> &'static str {
        match self {
            Self::Plain => "plain",
            Self::And => "and",
            Self::Or => "or",
            Self::Iff => "iff",
            Self::Distinct => "distinct",
            Self::Box => "box",
            Self::Diamond => "diamond",
        }
    }

    /// The arguments under which `id` is this abbreviation, if it has that shape.
    pub fn arguments(self, dag: &Dag, id: Id) -> Option<(Id, Id)> {
        let denied = |id: Id| {
            dag.arguments(id, Connective::Not)
                .map(|(argument, _)| argument)
        };
        match self {
            Self::Plain => None,
            Self::Distinct => dag.arguments(denied(id)?, Connective::Ident),
            Self::Box => {
                let (argument, truth) = dag.arguments(id, Connective::Ident)?;
                (dag.find_constant(true) == Some(truth)).then_some((argument, argument))
            }
            Self::Diamond => {
                let (denial, _) = Self::Box.arguments(dag, denied(id)?)?;
                dag.arguments(denial, Connective::Not)
            }
            _ if dag.language() == Connectives::Primitive => None,
            Self::And => {
                let (left, right) = dag.arguments(denied(id)?, Connective::Implies)?;
                Some((left, denied(right)?))
            }
            Self::Or => {
                let (left, right) = dag.arguments(id, Connective::Implies)?;
                Some((denied(left)?, right))
            }
            Self::Iff => {
                let (forth, back) = Self::And.arguments(dag, id)?;
                let (left, right) = dag.arguments(forth, Connective::Implies)?;
                (dag.arguments(back, Connective::Implies)? == (right, left))
                    .then_some((left, right))
            }
        }
    }
}
