//! Formulas and problems: what every other part of the crate is about.

mod assumptions;
mod builder;
mod instance_notation;
mod isolate;
mod lemma;
mod logics;
mod notation;
mod operations;
mod posed;
mod schemas;
mod source;
mod spelled_dag;
mod transform;
mod typed;

pub use crate::kernel::formula::*;
pub use assumptions::Assumptions;
pub use builder::{Builder, Formula};
pub use isolate::{Copier, isolate};
pub use lemma::{Attempt, Lemma, Lemmas};
pub use notation::{Notation, Spelling};
pub use posed::{Axiom, Premise, Premises, Problem, SharedPremises};
pub use source::{BOOL, Declaration, Signature, Sort, Source, TRUTH};
pub use spelled_dag::SpelledDag;
pub use transform::{fresh_prefix, transform};
pub use typed::{Occurrence, Typed, Typist};
