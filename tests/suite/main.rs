//! The tests that use the crate from outside, as one program so that it is linked once.

mod architecture;
mod bindings;
mod checker;
mod command_line;
mod dimacs;
mod drawings;
mod engines;
mod external;
mod foreign_models;
mod limits;
mod manual;
mod names;
mod notes;
mod output_files;
mod paper;
mod problem_files;
mod properties;
mod released_api;
mod semantics;
mod signals;
mod smtlib;
mod support;
