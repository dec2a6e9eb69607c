//! What may be chosen about a drawing, and why one may be impossible.

/// How the steps by (F), (sym) and (tran) are drawn.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Equalities {
    /// In full, unless the tree is then too large for a page.
    #[default]
    Auto,
    /// Each step by itself.
    Full,
    /// Each run of them as one step.
    Condensed,
}

/// How a certificate is drawn. Start from the default, and set fields.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct DrawOptions {
    /// Only the proof or the model, with the definitions that it needs. The next three imply it.
    pub figure: bool,
    /// The greatest width of a figure in LaTeX or SVG, in millimetres.
    pub width: Option<f64>,
    /// The greatest height of a page of such a figure, in millimetres.
    pub height: Option<f64>,
    /// Only this page of such a figure, counted from 1. An SVG of limited height holds only one.
    pub page: Option<usize>,
    /// Whether reasoning about equality is condensed.
    pub equalities: Equalities,
    /// The most nodes drawn. The default is 3000 in text and HTML, and otherwise 600.
    /// From 400 on it also raises the limits on a model by points.
    pub max_nodes: Option<usize>,
}

impl DrawOptions {
    pub(crate) fn is_for_paper(&self) -> bool {
        self.width.is_some() || self.height.is_some() || self.page.is_some()
    }

    pub(crate) fn is_figure(&self) -> bool {
        self.figure || self.is_for_paper()
    }
}

/// Why a figure cannot be drawn as asked.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum DrawError {
    /// Something that cannot be divided is too large, even in the smallest type.
    #[error(
        "the figure does not fit in type of 7 pt or more: it needs {width:.0} × {height:.0} mm"
    )]
    TooLarge {
        /// What the closest attempt takes, in millimetres.
        width: f64,
        /// The same for the height.
        height: f64,
    },
    /// The page asked for does not exist, or an SVG would need several.
    #[error("the figure has {count} page{} at this size", if *count == 1 { "" } else { "s" })]
    Pages {
        /// How many there are.
        count: usize,
    },
}
