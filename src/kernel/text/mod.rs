//! The bytes of a file coming in, and names going out.

pub mod decode;
pub mod line_ends;
pub mod printable;
