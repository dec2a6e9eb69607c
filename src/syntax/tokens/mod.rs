//! The tokens of SCI problem files, in ASCII, Unicode and LaTeX.

pub mod commands;
pub mod latex;
pub mod lexer;
pub mod logic_names;
pub mod names;
pub mod spellings;
pub mod superscript;
