//! Writes a document in each output format.

pub mod html;
pub mod latex;
pub mod svg;
pub mod text;
mod text_steps;
mod typeset;
