//! The options that say how a drawing looks. Their doc comments are the help text.

use std::num::NonZeroUsize;

use clap::Args;

use super::flags::named;
use crate::{DrawOptions, Equalities};

/// Each unit in millimetres. The point is TeX's, in which LaTeX reports its `\textwidth`.
const UNITS: [(&str, f64); 4] = [
    ("mm", 1.0),
    ("cm", 10.0),
    ("in", 25.4),
    ("pt", 25.4 / 72.27),
];

fn millimetres(text: &str) -> Result<f64, &'static str> {
    let read = |(unit, size): (&str, f64)| {
        let number: f64 = text.strip_suffix(unit)?.trim().parse().ok()?;
        Some(number * size)
    };
    let length: Option<f64> = UNITS.into_iter().find_map(read);
    length
        .filter(|&length: &f64| length > 0.0 && length.is_finite())
        .ok_or("expected a positive length in mm, cm, in or pt, such as 122mm")
}

#[derive(Args)]
pub struct Look {
    /// Draw only the proof or the model, with no title or explanation
    #[arg(long, help_heading = "Drawing")]
    figure: bool,
    /// Draw a figure no wider than this, such as 122mm, 8.5cm, 5in or 347pt
    #[arg(long, value_name = "LENGTH", value_parser = millimetres, help_heading = "Drawing")]
    width: Option<f64>,
    /// Draw a figure in pages no taller than this
    #[arg(long, value_name = "LENGTH", value_parser = millimetres, help_heading = "Drawing")]
    height: Option<f64>,
    /// Draw only this page of the figure
    #[arg(long, value_name = "N", help_heading = "Drawing")]
    page: Option<NonZeroUsize>,
    /// Draw each run of (F), (sym) and (tran) as one step; auto does once a tree outgrows a page
    #[arg(long, default_value = "auto", help_heading = "Drawing", value_parser = named::<Equalities>())]
    equalities: Equalities,
    /// The most nodes drawn for one problem [default: 3000 in text and HTML, else 600]
    #[arg(long, value_name = "N", help_heading = "Drawing")]
    max_nodes: Option<NonZeroUsize>,
}

impl Look {
    pub fn options(&self) -> DrawOptions {
        DrawOptions {
            figure: self.figure,
            width: self.width,
            height: self.height,
            page: self.page.map(NonZeroUsize::get),
            equalities: self.equalities,
            max_nodes: self.max_nodes.map(NonZeroUsize::get),
        }
    }
}
