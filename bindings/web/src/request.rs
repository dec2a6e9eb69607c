//! What the script may ask.

use std::error::Error;

use sci_sat::{
    Certificate, Connectives, DrawOptions, Equalities, Logic, Options, ParseOptions, Picture,
    Proof, Question,
};
use serde::Deserialize;

pub type Fallible<T> = Result<T, Box<dyn Error>>;

#[derive(Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Request {
    /// The errors and notes of a problem file, and how it was read.
    Read(Settings),
    /// Makes a file the subject of later requests, and gives the number of its items.
    Open(Settings),
    /// The names of some items.
    Names { from: usize, to: usize },
    /// What is found about one item.
    Answer { item: usize },
    /// One of the certificates of that finding, as a file.
    Export(Export),
}

#[derive(Clone, Copy, Deserialize, PartialEq)]
#[serde(rename_all = "lowercase")]
pub enum Task {
    Prove,
    Solve,
    Classify,
    Independence,
    Check,
}

#[derive(Deserialize)]
pub struct Settings {
    pub task: Task,
    logic: String,
    connectives: String,
    proof: String,
}

impl Settings {
    pub fn for_reading(&self) -> Fallible<ParseOptions> {
        let mut options: ParseOptions = ParseOptions::default();
        options.logic = Logic::named(&self.logic).ok_or("there is no such logic")?;
        options.connectives = match self.connectives.as_str() {
            "defined" => Connectives::Defined,
            "primitive" => Connectives::Primitive,
            _ => return Err("connectives are defined or primitive".into()),
        };
        if self.task == Task::Solve {
            options.question = Question::Satisfiability;
        }
        Ok(options)
    }

    pub fn for_deciding(&self) -> Fallible<Options> {
        let mut options: Options = Options::default();
        options.minimize_briefly = true;
        options.proof = match self.proof.as_str() {
            "auto" => Proof::Auto,
            "tableau" => Proof::Tableau,
            "lemmas" => Proof::Lemmas,
            "dual" => Proof::Dual,
            _ => return Err("there is no such form of proof".into()),
        };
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
        let picture: Picture = match self.format.as_str() {
            "cert" => return Ok(certificate.to_string()),
            "html" => Picture::Html,
            "svg" => Picture::Svg,
            "tex" => Picture::Latex,
            _ => return Err("there is no such format".into()),
        };
        let mut options: DrawOptions = DrawOptions::default();
        options.figure = self.is_figure;
        options.max_nodes = Some(self.max_nodes);
        if self.has_every_step {
            options.equalities = Equalities::Full;
        }
        Ok(certificate.render_with(picture, &options)?)
    }
}
