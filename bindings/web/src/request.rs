//! What the script may ask.

use std::error::Error;

use sci_sat::driver::{Named, Sheet, Task};
use sci_sat::{Certificate, DrawOptions, Equalities, Options, ParseOptions, Picture};
use serde::Deserialize;

pub type Fallible<T> = Result<T, Box<dyn Error>>;

#[derive(Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Request {
    /// The errors and notes of a problem file, and how it was read.
    Read(Settings),
    /// Makes a file the subject of later requests, and gives the number of its items.
    Open(Settings),
    /// The names, logics and statements of some items.
    Entries { from: usize, to: usize },
    /// What is found about one item.
    Answer { item: usize },
    /// One of the certificates of that finding, as a file.
    Export(Export),
    /// The certificates of some items, as one file.
    Certificates { items: Vec<usize> },
    /// All the items as exercises.
    Sheet(SheetOrder),
}

/// The values of the menus.
#[derive(Deserialize)]
pub struct Settings {
    task: String,
    logic: String,
    connectives: String,
    proof: String,
}

impl Settings {
    /// Whether the file holds certificates. Then there is no task.
    pub fn is_check(&self) -> bool {
        self.task == "check"
    }

    pub fn task(&self) -> Fallible<Task> {
        Ok(Task::from_word(&self.task)?)
    }

    pub fn for_reading(&self) -> Fallible<ParseOptions> {
        let mut options: ParseOptions = ParseOptions::default();
        options.logic = Named::from_word(&self.logic)?;
        options.connectives = Named::from_word(&self.connectives)?;
        Ok(options)
    }

    pub fn for_deciding(&self) -> Fallible<Options> {
        let mut options: Options = Options::default();
        options.proof = Named::from_word(&self.proof)?;
        Ok(options)
    }
}

#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
pub struct Export {
    pub item: usize,
    pub part: usize,
    format: String,
    is_figure: bool,
    has_every_step: bool,
    max_nodes: usize,
}

impl Export {
    pub fn of(&self, certificate: &Certificate) -> Fallible<String> {
        if self.format == "cert" {
            return Ok(certificate.to_string());
        }
        let picture: Picture = picture(&self.format)?;
        let mut options: DrawOptions = DrawOptions::default();
        options.figure = self.is_figure;
        options.max_nodes = Some(self.max_nodes);
        if self.has_every_step {
            options.equalities = Equalities::Full;
        }
        Ok(certificate.render_with(picture, &options)?)
    }
}

#[derive(Deserialize)]
pub struct SheetOrder {
    format: String,
    /// The items that have a verdict. A sheet of questions has no such list.
    pub solved: Option<Vec<usize>>,
}

impl SheetOrder {
    pub fn of(&self, sheet: &Sheet) -> Fallible<String> {
        let picture: Picture = picture(&self.format)?;
        Ok(match self.solved {
            Some(_) => sheet.solutions(picture, &DrawOptions::default()),
            None => sheet.questions(picture),
        })
    }
}

fn picture(extension: &str) -> Fallible<Picture> {
    Ok(match extension {
        "tex" => Picture::Latex,
        word => Picture::from_word(word)?,
    })
}
