//! Decides batches of problems on several threads, and puts out their answers in order.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use super::advice::{as_flag, with_advice};
use super::arguments::Decide;
use super::certificate_file::CertificateFile;
use super::console::is_watched;
use super::drawing::{Drawing, MOST_PROBLEMS};
use super::input::{Batch, Inputs, is_standard_stream};
use super::output::{Guard, is_same_place};
use super::reporter::{Report, Reporter};
use super::task::Task;
use super::{Console, Failure, Status, jobs, shorter};
use crate::decide::{Group, Progress, Tried, groups};
use crate::driver::{Doubt, Doubts, Stated, doubts};
use crate::parallel::{self, InOrder};
use crate::text::printable;
use crate::{
    Answer, Classification, Encoding, Independence, Logic, Options, Problem, Proof, Reason,
    classify,
};

/// In a list of more problems than this, no verdict is doubted, and no model is made least unasked.
pub const LONG_LIST: usize = 500;

/// One run of `solve`, `prove`, `classify` or `independence`.
pub struct Run<'a> {
    task: Task,
    arguments: &'a Decide,
    reporter: Reporter<'a>,
    options: Options,
    console: &'a Console,
    certificates: Option<CertificateFile>,
    drawing: Option<Drawing<'a>>,
    /// At the prompt, the certificates of an answer that has just been given.
    evidence: Option<Vec<crate::Certificate>>,
    status: Status,
    stated: Stated,
}

/// The work that a thread takes at a time.
struct Job<'a> {
    batch: &'a Batch,
    /// The number of answers to earlier batches.
    offset: usize,
    part: Part,
}

enum Part {
    Problems(Group),
    /// The axiom with this index, of a batch that is one theory.
    Axiom(usize),
}

impl<'a> Run<'a> {
    pub fn new(
        task: Task,
        arguments: &'a Decide,
        inputs: &Inputs<'_>,
        console: &'a Console,
    ) -> Result<Self, Failure> {
        if let Some(conflict) = conflict(task, arguments, inputs) {
            return Err(Failure::new(conflict));
        }
        let guard = || Guard::from(inputs.paths()).forced(arguments.force);
        let mut certificates = None;
        if let Some(path) = &arguments.cert {
            certificates = Some(CertificateFile::create(path, guard())?);
            console.outlive_reader();
        }
        let mut drawing: Option<Drawing<'a>> = None;
        if let Some(path) = &arguments.output {
            let look: crate::DrawOptions = arguments.look.options();
            drawing = Some(Drawing::new(Some(path), None, look, guard(), console)?);
            console.outlive_reader();
        }
        Ok(Self {
            task,
            arguments,
            reporter: Reporter::new(arguments),
            options: options(arguments, console),
            console,
            certificates,
            drawing,
            evidence: None,
            status: Status::Done,
            stated: Stated {
                logic: inputs.states_logic || task == Task::Classify,
                connectives: inputs.states_connectives
                    || !matches!(task, Task::Solve | Task::Prove),
            },
        })
    }

    pub fn options(&self) -> &Options {
        &self.options
    }

    /// Makes each answer leave its certificates for [`Self::take_evidence`].
    pub fn keep_evidence(&mut self) {
        self.reporter.keeps_evidence = true;
    }

    /// `None` if no answer was given since the last call.
    pub fn take_evidence(&mut self) -> Option<Vec<crate::Certificate>> {
        self.evidence.take()
    }

    /// Whether `--cert` or `-o` names this file.
    pub fn writes_to(&self, path: &Path) -> bool {
        let mut outputs = self.arguments.cert.iter().chain(&self.arguments.output);
        outputs.any(|output: &PathBuf| is_same_place(output, path))
    }

    /// Refuses the first problem for which the options have no meaning.
    pub fn admit(&self, batches: &[Batch]) -> Result<(), Failure> {
        for batch in batches {
            for problem in &batch.problems {
                if let Some(why) = self.task.refusal(problem, &self.options) {
                    let place: String = format!("{}: {}", batch.name, problem.name());
                    return Err(Failure::new(format!("{place}: {}", with_advice(&why))));
                }
            }
        }
        Ok(())
    }

    pub fn answer(&mut self, batches: &[Batch]) -> Result<(), Failure> {
        let (arguments, console) = (self.arguments, self.console);
        let total: usize = batches
            .iter()
            .map(|batch| self.task.answer_count(&batch.problems))
            .sum();
        let is_long = total > LONG_LIST;
        let options: &Options = &Options {
            minimize_briefly: self.options.minimize_briefly && !is_long,
            ..self.options.clone()
        };
        let work = plan(self.task, batches, options);
        let is_drawn: bool = arguments.show || arguments.output.is_some();
        let most_read: usize = if is_drawn { shorter::MOST_PROOFS } else { 1 };
        let is_read: bool = total <= most_read && !arguments.quiet && !arguments.json;
        if self.task == Task::Classify && batches.iter().any(names_logic) {
            console.remark("note: classify tries every logic, whichever the input names");
        }
        console.begin("deciding", total as u64);

        let stated: Stated = self.stated;
        let doubts_about = |certificate: Option<&crate::Certificate>, batch: &Batch| {
            let doubted = certificate.filter(|_| !is_long).into_iter();
            let found = doubted.flat_map(|certificate| doubts(certificate, stated, options));
            found
                .map(|doubt: Doubt| doubt.in_file(&batch.name))
                .collect()
        };
        let mut doubted: Doubts = Doubts::default();
        let (mut drawn, mut drawable): (Vec<crate::Certificate>, usize) = (Vec::new(), 0);
        let mut written = Ok(());
        let reports = InOrder::new(|report: Report| {
            if written.is_ok()
                && let Some(file) = &mut self.certificates
            {
                written = report
                    .certificates
                    .iter()
                    .try_for_each(|block| file.add(block));
                if written.is_err() {
                    console.cancel.cancel();
                }
            }
            if self.reporter.keeps_evidence {
                self.evidence = Some(report.drawn.clone());
            }
            drawable += report.drawn.len();
            drawn.extend(report.drawn);
            drawn.truncate(MOST_PROBLEMS);
            console.print(&report.text);
            for line in &report.remarks {
                console.remark(line);
            }
            doubted.extend(report.doubts);
            self.status = self.status.max(report.status);
        });
        // Counting the cores means reading several files.
        let threads: usize = if work.len() > 1 {
            jobs(arguments.jobs)
        } else {
            1
        };
        parallel::for_each(work.len(), threads, &console.cancel, |job| {
            let Job {
                batch,
                offset,
                part,
            } = &work[job];
            let file = (batches.len() > 1).then_some(batch.name.as_str());
            let group: &Group = match *part {
                Part::Problems(ref group) => group,
                Part::Axiom(index) => {
                    let mut found = Independence::of(&batch.problems[0], index, options);
                    if found.answer.reason() != Some(&Reason::Cancelled) {
                        advise(&mut found.answer);
                        let mut report: Report = self.reporter.report_independence(&found, file);
                        report.doubts = doubts_about(found.answer.certificate(), batch);
                        reports.put(offset + index, report);
                        console.advance();
                    }
                    return;
                }
            };
            if self.task == Task::Classify {
                for index in group.indices() {
                    let mut found: Classification = classify(&batch.problems[index], options);
                    if found.reason() == Some(&Reason::Cancelled) {
                        break;
                    }
                    found.answers.iter_mut().for_each(advise);
                    let mut report: Report =
                        self.reporter
                            .report_classification(&found, file, total == 1);
                    report.doubts = doubts_about(found.countermodel(), batch);
                    reports.put(offset + index, report);
                    console.advance();
                }
                return;
            }
            let answers = group.answers(&batch.problems, options);
            for (index, mut answer) in group.indices().zip(answers) {
                if answer.reason() == Some(&Reason::Cancelled) {
                    break;
                }
                advise(&mut answer);
                let mut report = self.reporter.report(&answer, file, total == 1);
                if is_read {
                    let note: Option<String> = answer.certificate().and_then(shorter::note);
                    report.remarks.extend(note);
                }
                report.doubts = doubts_about(answer.certificate(), batch);
                reports.put(offset + index, report);
                console.advance();
            }
        });
        drop(reports);
        if let Some(drawing) = &mut self.drawing {
            for certificate in &drawn {
                drawing.add(certificate);
            }
            drawing.pass_over(drawable - drawn.len());
        }
        for doubt in doubted.iter() {
            console.remark(&doubt.note(as_flag));
        }
        written
    }

    pub fn finish(self) -> Result<Status, Failure> {
        if let Some(certificates) = self.certificates {
            certificates.finish(self.console)?;
        }
        match self.drawing {
            Some(drawing) if !drawing.is_empty() => drawing.finish("ask one at a time")?,
            Some(_) => self
                .console
                .remark("note: nothing was decided, so nothing is drawn"),
            None => {}
        }
        Ok(self.status)
    }
}

fn names_logic(batch: &Batch) -> bool {
    batch
        .problems
        .iter()
        .any(|problem| problem.logic() != Logic::Sci)
}

/// Adds the flag that gets past the limit that an answer has met.
fn advise(answer: &mut Answer) {
    if let Err(Reason::Limit(message)) = &mut answer.result {
        *message = with_advice(message);
    }
}

/// Why the arguments cannot be followed.
fn conflict(task: Task, arguments: &Decide, inputs: &Inputs<'_>) -> Option<&'static str> {
    if !arguments.engine.is_built_in() {
        Some(
            "this build has no CaDiCaL; choose another engine, or build with the cargo feature `cadical`",
        )
    } else if arguments.encoding == Encoding::Eager && arguments.engine.solver().is_none() {
        Some("--encoding is for the SAT engines; the direct prover encodes nothing")
    } else if arguments.cert.as_deref().is_some_and(is_standard_stream) {
        Some("--cert needs a file, since the answers go to standard output")
    } else if let (Some(certificates), Some(drawing)) = (&arguments.cert, &arguments.output)
        && is_same_place(certificates, drawing)
    {
        Some("--cert and -o need a file each")
    } else if arguments.output.is_none() && arguments.look.options().is_for_paper() {
        Some("--width, --height and --page need a file to draw into, as in -o figure.pdf")
    } else if arguments.output.is_none() && !arguments.show && arguments.look.options().figure {
        Some("--figure needs --show, or a file to draw into, as in -o figure.pdf")
    } else if task == Task::Classify && inputs.states_logic {
        Some("classify tries every logic, so it takes no --logic; use prove for one logic")
    } else {
        None
    }
}

fn options(arguments: &Decide, console: &Console) -> Options {
    // A proof that nobody will see is checked, but is not worth making pretty.
    let is_unseen = arguments.quiet && arguments.cert.is_none() && arguments.output.is_none();
    let has_lemmas = arguments.engine.solver().is_some();
    let proof = match arguments.proof {
        Proof::Auto if is_unseen && has_lemmas => Proof::Lemmas,
        asked => asked,
    };
    Options {
        engine: arguments.engine,
        encoding: arguments.encoding,
        proof,
        minimize: arguments.minimize,
        minimize_briefly: arguments.output.is_some() || !(is_unseen || arguments.json),
        symmetry: !arguments.no_symmetry,
        timeout: arguments.timeout,
        cancel: Some(console.cancel.clone()),
        proof_memory: usize::try_from(arguments.proof_memory << 20).unwrap_or(usize::MAX),
        shorten: !is_unseen,
        progress: progress(console),
        ..Options::default()
    }
}

/// Shows how far a search under axioms has come, if a person is watching.
fn progress(console: &Console) -> Option<Progress> {
    let console: Console = console.clone();
    let show = move |problem: &Problem, tried: Tried| {
        // The line is cut at the terminal's width, so it is terse and the name comes last.
        console.detail(&format!(
            "{} instances tried, no model up to size {} ({})",
            tried.instances,
            tried.no_model_up_to,
            printable(problem.name())
        ));
    };
    is_watched().then(|| Progress(Arc::new(show)))
}

fn plan<'a>(task: Task, batches: &'a [Batch], options: &Options) -> Vec<Job<'a>> {
    let mut work = Vec::new();
    let mut offset = 0;
    for batch in batches {
        let count: usize = task.answer_count(&batch.problems);
        let job = |part: Part| Job {
            batch,
            offset,
            part,
        };
        if task == Task::Independence {
            work.extend((0..count).map(Part::Axiom).map(job));
        } else {
            let groups = groups(&batch.problems, options).into_iter();
            work.extend(groups.map(Part::Problems).map(job));
        }
        offset += count;
    }
    work
}
