//! What may be chosen about a drawing.

/// How a certificate is drawn. Start from the default, and set fields.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct DrawOptions {
    /// The most nodes drawn. The default is 3000 in text and HTML, and otherwise 600.
    pub max_nodes: Option<usize>,
}
