//! The file that is open. Its items are problems, axioms or certificates, and each is decided when
//! it is asked about, so that a new module can take over from one that was stopped.

use sci_sat::driver::Stated;
use sci_sat::{Certificate, Options, ParseError, ParseOptions, Problem, SyntaxError};
use serde_json::{Value, json};

use crate::finding::Finding;
use crate::reading;
use crate::request::{Fallible, Request, Settings, Task};

const NO_AXIOMS: &str = "no axiom is in force at the end; write lines such as `axiom ~~a = a`";

enum Items {
    ToDecide(Vec<Problem>),
    ToClassify(Vec<Problem>),
    AxiomsOf(Box<Problem>),
    Checked(Vec<Certificate>),
}

impl Items {
    fn read(file: &[u8], settings: &Settings) -> Fallible<Self> {
        let options: ParseOptions = settings.for_reading()?;
        let problems = || sci_sat::parse(file, &options).map_err(first_error);
        Ok(match settings.task {
            Task::Prove | Task::Solve => Self::ToDecide(problems()?),
            Task::Classify => Self::ToClassify(problems()?),
            Task::Independence => {
                let theory: Problem = sci_sat::parse_theory(file, &options).map_err(first_error)?;
                if theory.axioms().len() == 0 {
                    return Err(NO_AXIOMS.into());
                }
                Self::AxiomsOf(theory.into())
            }
            Task::Check => Self::Checked(sci_sat::check(file)?),
        })
    }

    fn count(&self) -> usize {
        match self {
            Self::ToDecide(problems) | Self::ToClassify(problems) => problems.len(),
            Self::AxiomsOf(theory) => theory.axioms().len(),
            Self::Checked(certificates) => certificates.len(),
        }
    }

    fn name(&self, item: usize) -> Option<String> {
        Some(match self {
            Self::ToDecide(all) | Self::ToClassify(all) => all.get(item)?.name().into(),
            Self::AxiomsOf(theory) => reading::axiom_name(theory.axioms().nth(item)?, item),
            Self::Checked(all) => all.get(item)?.problem().name().into(),
        })
    }

    fn find(&self, item: usize, options: &Options) -> Option<Finding> {
        Some(match self {
            Self::ToDecide(all) => (&sci_sat::decide(all.get(item)?, options)).into(),
            Self::ToClassify(all) => (&sci_sat::classify(all.get(item)?, options)).into(),
            Self::AxiomsOf(theory) => (&sci_sat::independence(theory, options).nth(item)?).into(),
            Self::Checked(all) => all.get(item)?.into(),
        })
    }
}

/// The others are listed under the text.
fn first_error(errors: ParseError) -> String {
    let first: &SyntaxError = &errors.errors()[0];
    format!(
        "line {}, column {}: {}",
        first.line, first.column, first.message
    )
}

#[derive(Default)]
pub struct Session {
    items: Option<Items>,
    options: Options,
    stated: Stated,
    /// Only the last is kept, so that a long file needs no more memory than its hardest problem.
    last: Option<(usize, Finding)>,
}

impl Session {
    pub fn serve(&mut self, message: &[u8]) -> Fallible<Value> {
        let mut halves = message.splitn(2, |&byte: &u8| byte == b'\n');
        let request: Request = serde_json::from_slice(halves.next().unwrap_or_default())?;
        let file: &[u8] = halves.next().unwrap_or_default();
        Ok(match request {
            Request::Read(settings) => reading::read(file, settings.task, &settings.for_reading()?),
            Request::Open(settings) => {
                *self = Self::default();
                self.options = settings.for_deciding()?;
                // A menu that was left alone looks like one that was set.
                let is_decided: bool = matches!(settings.task, Task::Prove | Task::Solve);
                self.stated.connectives = !is_decided;
                self.stated.logic = matches!(settings.task, Task::Classify | Task::Check);
                json!(self.items.insert(Items::read(file, &settings)?).count())
            }
            Request::Names { from, to } => {
                let items: &Items = self.items.as_ref().ok_or("no file is open")?;
                (from..to)
                    .map_while(|item: usize| items.name(item))
                    .collect()
            }
            Request::Answer { item } => {
                let (stated, options): (Stated, Options) = (self.stated, self.options.clone());
                self.finding(item)?.to_json(stated, &options)
            }
            Request::Export(export) => {
                let parts: &[Certificate] = &self.finding(export.item)?.certificates;
                let part: &Certificate = parts.get(export.part).ok_or("there is no evidence")?;
                export.of(part)?.into()
            }
        })
    }

    fn finding(&mut self, item: usize) -> Fallible<&Finding> {
        let items: &Items = self.items.as_ref().ok_or("no file is open")?;
        let is_wanted = |(known, _): &(usize, Finding)| *known == item;
        let found: Finding = match self.last.take().filter(is_wanted) {
            Some((_, known)) => known,
            None => items
                .find(item, &self.options)
                .ok_or("there is no such item")?,
        };
        Ok(&self.last.insert((item, found)).1)
    }
}
