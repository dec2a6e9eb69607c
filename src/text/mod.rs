//! Text at the edges: the bytes of a file coming in, and names going out.

mod decode;
mod escape;
mod line_ends;

pub use decode::{Decoded, decode};
pub use escape::{escape_json, is_right_to_left, printable, quoted, quoted_in_ascii};
pub use line_ends::{is_unicode_line_end, line_and_column};
