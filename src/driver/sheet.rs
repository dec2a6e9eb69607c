//! Exercises, as a sheet of questions and a sheet of solutions.

use super::{MOST_DRAWN, Task};
use crate::decide::{Certificate, question_on_axiom};
use crate::problem::Problem;
use crate::render::sheet::{self, Asked, Exercise};
use crate::render::{DrawOptions, Picture};

/// The items of a task as numbered exercises. It draws the first [`MOST_DRAWN`], and says so if
/// there are more. Both sheets mix them alike, unless [`Sheet::keep_order`] is called.
///
/// ```
/// use sci_sat::driver::{Sheet, Task};
/// use sci_sat::{Options, ParseOptions, Picture, decide, parse};
///
/// let problems = parse("valid_1: p = p\n~~p = p", &ParseOptions::default())?;
/// let mut sheet = Sheet::new(Task::Prove, &problems);
/// assert!(!sheet.questions(Picture::Text).contains("valid_1"));
///
/// sheet.solve(0, decide(&problems[0], &Options::default()).certificate())?;
/// let solutions = sheet.solutions(Picture::Text, &Default::default());
/// assert!(solutions.contains("Valid in SCI (valid_1)") && solutions.contains("Undecided"));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct Sheet {
    task: Task,
    exercises: Vec<Exercise>,
    /// With those past the limit.
    count: usize,
    keeps_order: bool,
}

/// A certificate was offered as the solution of an exercise that it is not about.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("the certificate is not about exercise {}", item + 1)]
#[non_exhaustive]
pub struct WrongCertificate {
    /// Counted from 0.
    pub item: usize,
}

impl Sheet {
    /// For the problems of one text, as [`Task::read`] gives them. Nothing is decided.
    pub fn new(task: Task, problems: &[Problem]) -> Self {
        let mut sheet = Self {
            task,
            exercises: Vec::new(),
            count: 0,
            keeps_order: false,
        };
        sheet.append(problems);
        sheet
    }

    /// Numbers the exercises in the order of their texts, which may hint at the answers.
    pub fn keep_order(&mut self) {
        self.keeps_order = true;
    }

    /// Adds the items of a further text, which are counted on from the last.
    pub fn append(&mut self, problems: &[Problem]) {
        let count: usize = self.task.item_count(problems);
        self.count += count;
        for item in 0..count.min(MOST_DRAWN - self.exercises.len()) {
            let (problem, asked): (Problem, Asked) = match self.task {
                Task::Solve | Task::Prove => (problems[item].clone(), Asked::Verdict),
                Task::Classify => (problems[item].clone(), Asked::WeakestLogic),
                Task::Independence => (
                    question_on_axiom(&problems[0], item),
                    Asked::Standing(Box::new(problems[0].clone()), item),
                ),
            };
            self.exercises.push(Exercise {
                problem: problem.alone(),
                asked,
                certificates: Vec::new(),
            });
        }
    }

    /// Sets the evidence for an item, counted from 0: what [`Finding::certificates`] gives, or the
    /// same read back by [`check`](crate::check()). The verdict is read off it.
    ///
    /// [`Finding::certificates`]: super::Finding::certificates
    ///
    /// # Errors
    ///
    /// There is no such item, or a certificate is about another problem.
    pub fn solve<'c>(
        &mut self,
        item: usize,
        certificates: impl IntoIterator<Item = &'c Certificate>,
    ) -> Result<(), WrongCertificate> {
        let Some(exercise) = self.exercises.get_mut(item) else {
            return (item < self.count)
                .then_some(())
                .ok_or(WrongCertificate { item });
        };
        let certificates: Vec<Certificate> = certificates.into_iter().cloned().collect();
        if !certificates.iter().all(|it| exercise.is_subject_of(it)) {
            return Err(WrongCertificate { item });
        }
        exercise.certificates = certificates;
        Ok(())
    }

    /// The questions, with nothing of the answers and no names but those of atoms.
    pub fn questions(&self, picture: Picture) -> String {
        sheet::questions(&self.numbered(), self.count).draw(picture)
    }

    /// The solutions under the same numbers. An item with no evidence is shown as undecided.
    /// Of the options, only `equalities` and `max_nodes` count.
    pub fn solutions(&self, picture: Picture, options: &DrawOptions) -> String {
        sheet::solutions(&self.numbered(), self.count, picture, options).draw(picture)
    }

    fn numbered(&self) -> Vec<&Exercise> {
        let mut exercises: Vec<&Exercise> = self.exercises.iter().collect();
        if !self.keeps_order {
            sheet::mix(&mut exercises);
        }
        exercises
    }
}
