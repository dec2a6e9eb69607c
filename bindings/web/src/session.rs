//! The file that is open. Its items are problems, axioms or certificates, and each is decided when
//! it is asked about, so that a new module can take over from one that was stopped.

use std::slice::from_ref;

use sci_sat::driver::{Doubt, Finding, MOST_DRAWN, Sheet, Stated, Task, Worklist, bundle, doubts};
use sci_sat::{Certificate, Options, ParseError, Problem, SyntaxError};
use serde_json::{Value, json};

use crate::entry::entry;
use crate::finding::{self, as_menu};
use crate::reading;
use crate::request::{Fallible, Request, Settings, SheetOrder};

const NO_AXIOMS: &str = "no axiom is in force at the end; write lines such as `axiom ~~a = a`";

enum Items {
    ToDecide(Box<Worklist>),
    Checked(Vec<Certificate>),
}

impl Items {
    fn read(file: &[u8], settings: &Settings) -> Fallible<Self> {
        if settings.is_check() {
            let checked = sci_sat::check(file).map_err(|rejection| format!("{rejection:#}"))?;
            return Ok(Self::Checked(checked));
        }
        let (task, options): (Task, Options) = (settings.task()?, settings.for_deciding()?);
        let document = task
            .read(file, &settings.for_reading()?)
            .map_err(first_error)?;
        // A menu that was left alone looks like one that was set, so none counts as stated.
        let list = Worklist::one_by_one(task, document.problems, options, Stated::default());
        if list.count() == 0 {
            return Err(NO_AXIOMS.into());
        }
        Ok(Self::ToDecide(list.into()))
    }

    fn count(&self) -> usize {
        match self {
            Self::ToDecide(list) => list.count(),
            Self::Checked(all) => all.len(),
        }
    }

    fn entry(&self, item: usize) -> Option<Value> {
        match self {
            Self::ToDecide(list) => entry(list.task(), list.problems(), item),
            Self::Checked(all) => entry(Task::Prove, from_ref(all.get(item)?.problem()), 0),
        }
    }

    fn find(&mut self, item: usize) -> Option<Finding> {
        match self {
            Self::ToDecide(list) => list.find(item),
            Self::Checked(all) => all.get(item).cloned().map(Finding::from),
        }
    }

    /// For an item that had a verdict before.
    fn find_again(&mut self, item: usize) -> Fallible<Finding> {
        let found: Finding = self.find(item).ok_or("there is no such item")?;
        match found.reason() {
            Some(_) => Err(found.to_string().into()),
            None => Ok(found),
        }
    }

    fn certificates(&mut self, wanted: &[usize]) -> Fallible<String> {
        let found = wanted.iter().map(|&item: &usize| self.find_again(item));
        let found: Vec<Finding> = found.collect::<Fallible<_>>()?;
        let file: Option<String> = bundle(found.iter().flat_map(Finding::certificates));
        Ok(file.ok_or("there is no evidence")?)
    }

    fn sheet(&mut self, order: &SheetOrder) -> Fallible<Value> {
        let mut sheet: Sheet = match self {
            Self::ToDecide(list) => Sheet::new(list.task(), list.problems()),
            Self::Checked(all) => {
                let problems: Vec<Problem> = all.iter().map(|it| it.problem().clone()).collect();
                Sheet::new(Task::Prove, &problems)
            }
        };
        let count: usize = self.count().min(MOST_DRAWN);
        for &item in order.solved.iter().flatten().filter(|&&item| item < count) {
            sheet.solve(item, self.find_again(item)?.certificates())?;
        }
        Ok(json!({ "text": order.of(&sheet)?, "count": count }))
    }

    fn notes(&self, item: usize, finding: &Finding) -> Vec<String> {
        match self {
            Self::ToDecide(list) => list.notes(item, finding, as_menu),
            Self::Checked(all) => {
                // A certificate states its own logic and language.
                let mut stated: Stated = Stated::default();
                (stated.logic, stated.connectives) = (true, true);
                let found: Vec<Doubt> = doubts(&all[item], stated, &Options::default());
                found.iter().map(|doubt| doubt.message(as_menu)).collect()
            }
        }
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
    /// Only the last is kept, so that a long file needs no more memory than its hardest problem.
    last: Option<(usize, Finding)>,
}

impl Session {
    pub fn serve(&mut self, message: &[u8]) -> Fallible<Value> {
        let mut halves = message.splitn(2, |&byte: &u8| byte == b'\n');
        let request: Request = serde_json::from_slice(halves.next().unwrap_or_default())?;
        let file: &[u8] = halves.next().unwrap_or_default();
        Ok(match request {
            Request::Read(settings) => {
                reading::read(file, settings.task()?, &settings.for_reading()?)
            }
            Request::Open(settings) => {
                *self = Self::default();
                json!(self.items.insert(Items::read(file, &settings)?).count())
            }
            Request::Entries { from, to } => {
                let items: &Items = self.items()?;
                (from..to)
                    .map_while(|item: usize| items.entry(item))
                    .collect()
            }
            Request::Answer { item } => {
                let (items, found) = self.finding(item)?;
                finding::to_json(found, &items.notes(item, found))
            }
            Request::Export(export) => {
                let (_, found) = self.finding(export.item)?;
                let part: Option<&Certificate> = found.certificates().nth(export.part);
                export.of(part.ok_or("there is no evidence")?)?.into()
            }
            Request::Certificates { items } => self.items()?.certificates(&items)?.into(),
            Request::Sheet(order) => self.items()?.sheet(&order)?,
        })
    }

    fn items(&mut self) -> Fallible<&mut Items> {
        Ok(self.items.as_mut().ok_or("no file is open")?)
    }

    fn finding(&mut self, item: usize) -> Fallible<(&Items, &Finding)> {
        let items: &mut Items = self.items.as_mut().ok_or("no file is open")?;
        let is_wanted = |(known, _): &(usize, Finding)| *known == item;
        let found: Finding = match self.last.take().filter(is_wanted) {
            Some((_, known)) => known,
            None => items.find(item).ok_or("there is no such item")?,
        };
        Ok((items, &self.last.insert((item, found)).1))
    }
}
