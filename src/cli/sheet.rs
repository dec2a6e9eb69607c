//! Writes the sheets of `--questions` and `--solutions`.

use std::path::Path;

use super::arguments::Rendering;
use super::drawing::rendering_for;
use super::input::Batch;
use super::output::{Guard, Kind, Output};
use super::{Console, Failure, pdf};
use crate::Picture;
use crate::driver::{MOST_DRAWN, Sheet, Task};

/// The options that mean nothing for a sheet.
pub const FOR_FIGURES: [&str; 4] = ["figure", "width", "height", "page"];
/// Those that mean nothing where nothing is decided.
pub const FOR_ANSWERS: [&str; 16] = [
    "solutions",
    "cert",
    "proof",
    "engine",
    "encoding",
    "minimize",
    "no_symmetry",
    "timeout",
    "proof_memory",
    "jobs",
    "show",
    "stats",
    "quiet",
    "json",
    "equalities",
    "max_nodes",
];

/// The exercises of all sources, numbered through.
pub fn of_batches(task: Task, batches: &[Batch], keeps_order: bool, console: &Console) -> Sheet {
    let mut sheet: Sheet = Sheet::new(task, &[]);
    if keeps_order {
        sheet.keep_order();
    }
    let mut count: usize = 0;
    for batch in batches {
        sheet.append(&batch.problems);
        count += task.item_count(&batch.problems);
    }
    if count > MOST_DRAWN {
        console.remark(&format!(
            "note: the sheet stops at the limit of {MOST_DRAWN} of the {count} exercises"
        ));
    }
    sheet
}

/// The destination of a sheet, in the format that its name asks for.
pub struct SheetFile<'a> {
    output: Output<'a>,
    console: &'a Console,
    picture: Picture,
    is_pdf: bool,
}

impl<'a> SheetFile<'a> {
    /// With no `path` it is standard output.
    pub fn new(
        path: Option<&Path>,
        guard: &Guard<'_>,
        console: &'a Console,
    ) -> Result<Self, Failure> {
        let output: Output<'a> = Output::new(path, Kind::Drawing, guard, console)?;
        let (picture, is_pdf): (Picture, bool) = match path.map(rendering_for).transpose()? {
            None => (Picture::Text, false),
            Some(Rendering::Picture(picture)) => (picture, false),
            Some(Rendering::Pdf) => pdf::program().map(|_| (Picture::Latex, true))?,
            Some(Rendering::Model) => {
                return Err(Failure::new(
                    "a sheet is no model; write .pdf, .tex, .html, .svg or .txt",
                ));
            }
        };
        Ok(Self {
            output,
            console,
            picture,
            is_pdf,
        })
    }

    pub fn write(self, draw: impl FnOnce(Picture) -> String) -> Result<(), Failure> {
        let text: String = draw(self.picture);
        if self.is_pdf {
            self.output
                .deliver_bytes(&pdf::compile(&text, self.console)?)
        } else {
            self.output.deliver([text])
        }
    }
}
