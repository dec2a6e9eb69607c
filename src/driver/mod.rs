//! What the command, the Python package and the page have in common.
//!
//! A [`Task`] reads a text and refuses what cannot be asked. A [`Worklist`] then gives a
//! [`Finding`] for each problem or axiom, with the notes on it.
//!
//! ```
//! use sci_sat::driver::{Named, Stated, Task, Worklist};
//! use sci_sat::{Options, ParseOptions};
//!
//! let task = Task::from_word("classify")?;
//! let document = task.read("p = p\n~~p = p", &ParseOptions::default())?;
//! let mut list = Worklist::new(task, document.problems, Options::default(), Stated::default());
//! assert_eq!(list.find(1).unwrap().word(), "WB");
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod against;
mod bundle;
mod certificates;
mod denotation;
mod doubts;
mod finding;
mod named;
mod policy;
mod setting;
mod sheet;
mod shorter;
mod steps;
mod task;
mod typed_model;
mod worklist;

pub use crate::decide::{Objection, Remedy};
pub use against::{Expectation, Mismatch};
pub use bundle::bundle;
pub use certificates::{MOST_DRAWN, check_until, draw_until, for_a_reader};
pub use doubts::{Doubt, Doubts, Stated, doubts};
pub use finding::Finding;
pub use named::{Named, UnknownWord};
pub(crate) use policy::{Audience, Policy};
pub use setting::{Setting, Wording, conflict};
pub use sheet::{Sheet, WrongCertificate};
pub(crate) use shorter::{MOST_PROOFS_READ, shorter_proof};
pub use task::Task;
pub use typed_model::{Assignment, Flaw, Misfit, Subject, Trial, TypedModel};
pub use worklist::Worklist;

// These take formulas and models in the shape that the Python package keeps them in.
#[doc(hidden)]
pub use {
    denotation::{ElementAlgebra, PointAlgebra},
    steps::{Step, steps_of_lone_goal},
};
