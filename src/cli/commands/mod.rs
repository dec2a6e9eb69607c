//! One module for each subcommand. The four that decide share one, and so do the two that print
//! help for other programs.

pub mod check;
pub mod cross_check;
pub mod decide;
pub mod eval;
pub mod export;
pub mod manual;
pub mod render;
pub mod transform;
