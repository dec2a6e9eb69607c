//! Formulas, logics and problems.

mod connective;
mod dag;
mod form;
mod logic;
mod problem;
mod schema;

pub use connective::{Connective, Connectives, Sign};
pub use dag::{Dag, Id, Node, widen};
pub use form::Form;
pub use logic::{BooleanLogic, Carried, Family, Logic, Scope};
pub use problem::{BareProblem, Question};
pub use schema::{Instance, Schema, first_axiom_past_limit};
