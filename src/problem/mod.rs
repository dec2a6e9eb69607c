//! Formulas and problems: what every other part of the crate is about.

mod assumptions;
mod bare;
mod builder;
mod connective;
mod dag;
mod instance_notation;
mod isolate;
mod logic;
mod notation;
mod problem;
mod schema;
mod source;
mod spelled_dag;
mod transform;
mod typed;

pub use assumptions::Assumptions;
pub use bare::{BareProblem, Question};
pub use builder::{Builder, Formula};
pub use connective::{Connective, Connectives, Sign};
pub use dag::{Dag, Id, Node, widen};
pub use isolate::isolate;
pub use logic::Logic;
pub use notation::{Form, Notation, Spelling};
pub use problem::{Premise, Premises, Problem, SharedPremises};
pub use schema::{Axiom, Instance, Schema, first_axiom_past_limit};
pub use source::{BOOL, Declaration, Signature, Sort, Source, TRUTH};
pub use spelled_dag::SpelledDag;
pub use transform::{fresh_prefix, transform};
pub use typed::{Occurrence, Typed, Typist};
