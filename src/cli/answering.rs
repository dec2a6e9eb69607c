//! Decides batches of problems on several threads, and puts out their answers in order.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use super::arguments::Decide;
use super::certificate_file::CertificateFile;
use super::console::is_watched;
use super::drawing::Drawing;
use super::flags::{advice, as_flag, note_on_length};
use super::input::{Batch, Inputs, is_standard_stream};
use super::output::{Guard, is_same_place};
use super::reporter::{Report, Reporter};
use super::sheet::{self, SheetFile};
use super::{Console, Failure, Status, jobs};
use crate::decide::{Group, Progress, Shared, Tried};
use crate::driver::{
    self, Audience, Doubts, Finding, MOST_DRAWN, MOST_PROOFS_READ, Policy, Sheet, Stated, Task,
};
use crate::parallel::{self, InOrder};
use crate::text::printable;
use crate::{Options, Problem, Reason};

/// One run of `solve`, `prove`, `classify` or `independence`.
pub struct Run<'a> {
    task: Task,
    arguments: &'a Decide,
    reporter: Reporter<'a>,
    options: Options,
    console: &'a Console,
    certificates: Option<CertificateFile>,
    drawing: Option<Drawing<'a>>,
    /// With `--solutions`, it takes the place of the drawing.
    solutions: Option<(SheetFile<'a>, Sheet)>,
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
    group: Group,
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
        let options: Options = options(arguments, console);
        if let Some(conflict) = driver::conflict(&options) {
            return Err(Failure::new(format!("--{conflict}")));
        }
        let guard = || Guard::from(inputs.paths()).forced(arguments.force);
        let mut certificates = None;
        if let Some(path) = &arguments.cert {
            certificates = Some(CertificateFile::create(path, guard())?);
            console.outlive_reader();
        }
        let mut drawing: Option<Drawing<'a>> = None;
        let mut solutions: Option<(SheetFile<'a>, Sheet)> = None;
        if let Some(path) = &arguments.output {
            if arguments.solutions {
                let file: SheetFile<'a> = SheetFile::new(Some(path), &guard(), console)?;
                solutions = Some((file, Sheet::new(task, &[])));
            } else {
                let look: crate::DrawOptions = arguments.look.options();
                drawing = Some(Drawing::new(Some(path), None, look, guard(), console)?);
            }
            console.outlive_reader();
        }
        Ok(Self {
            task,
            arguments,
            reporter: Reporter::new(arguments),
            options,
            console,
            certificates,
            drawing,
            solutions,
            evidence: None,
            status: Status::Done,
            stated: Stated {
                logic: inputs.states_logic,
                connectives: inputs.states_connectives,
            },
        })
    }

    /// For a list of this many findings.
    pub fn policy(&self, count: usize) -> Policy {
        let audience: Audience = audience(self.arguments);
        Policy::new(
            self.task,
            self.options.clone(),
            self.stated,
            audience,
            count,
        )
    }

    /// Makes each answer leave its certificates for [`Self::take_evidence`].
    pub fn keep_evidence(&mut self) {
        self.reporter.keeps_evidence = true;
        self.options.is_read = true;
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
                if let Some(refusal) = self.task.refusal(problem, &self.options) {
                    let place: String = format!("{}: {}", batch.name, problem.name());
                    return Err(Failure::new(match refusal.remedy() {
                        Some(remedy) => format!("{place}: {refusal}; {}", advice(remedy)),
                        None => format!("{place}: {refusal}"),
                    }));
                }
            }
        }
        Ok(())
    }

    pub fn answer(&mut self, batches: &[Batch]) -> Result<(), Failure> {
        let (arguments, console) = (self.arguments, self.console);
        let total: usize = batches
            .iter()
            .map(|batch| self.task.item_count(&batch.problems))
            .sum();
        let mut policy: Policy = self.policy(total);
        let work = plan(&policy, batches);
        let mut problems = batches.iter().flat_map(|batch| &batch.problems);
        // Counting the cores means reading several files.
        let threads: usize = if work.len() > 1 || problems.any(|it| !it.axioms.is_empty()) {
            jobs(arguments.jobs)
        } else {
            1
        };
        policy.options.has_spare_thread = threads > work.len();
        let is_drawn: bool = arguments.show || arguments.output.is_some();
        let most_read: usize = if is_drawn { MOST_PROOFS_READ } else { 1 };
        let is_read: bool = total <= most_read && !arguments.quiet && !arguments.json;
        if let Some(note) = batches
            .iter()
            .find_map(|batch| self.task.note(&batch.problems))
        {
            console.remark(&format!("note: {note}"));
        }
        if let Some((_, sheet)) = &mut self.solutions {
            *sheet = sheet::of_batches(self.task, batches, arguments.keep_order, console);
        }
        console.begin("deciding", total as u64);

        let mut doubted: Doubts = Doubts::default();
        let (mut drawn, mut drawable): (Vec<crate::Certificate>, usize) = (Vec::new(), 0);
        let mut written = Ok(());
        let reports = InOrder::new(|(item, report): (usize, Report)| {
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
            if let Some((_, sheet)) = &mut self.solutions
                && let Err(error) = sheet.solve(item, &report.drawn)
            {
                written = Err(Failure::new(error));
            }
            drawable += report.drawn.len();
            drawn.extend(report.drawn);
            drawn.truncate(MOST_DRAWN);
            console.print(&report.text);
            for line in &report.remarks {
                console.remark(line);
            }
            doubted.extend(report.doubts);
            self.status = self.status.max(report.status);
        });
        parallel::for_each(work.len(), threads, &console.cancel, |job| {
            let Job {
                batch,
                offset,
                group,
            } = &work[job];
            let file = (batches.len() > 1).then_some(batch.name.as_str());
            let mut shared = Shared::default();
            for item in group.indices() {
                let mut finding = policy.find(&batch.problems, group, item, &mut shared);
                if finding.reason() == Some(&Reason::Cancelled) {
                    break;
                }
                if let Some(remedy) = policy.remedy(&batch.problems, item, &finding) {
                    finding.advise(advice(remedy));
                }
                let mut report: Report = self.reporter.report(&finding, file, total == 1);
                if is_read && matches!(finding, Finding::Answer(_)) {
                    report
                        .remarks
                        .extend(finding.proof().and_then(note_on_length));
                }
                let doubts = policy.doubts(&finding).into_iter();
                report.doubts = doubts.map(|doubt| doubt.in_file(&batch.name)).collect();
                reports.put(offset + item, (offset + item, report));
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
        if let Some((file, sheet)) = self.solutions {
            file.write(|picture| sheet.solutions(picture, &self.arguments.look.options()))?;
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

/// Why the arguments cannot be followed.
pub fn conflict(task: Task, arguments: &Decide, inputs: &Inputs<'_>) -> Option<&'static str> {
    if !arguments.engine.is_built_in() {
        Some(
            "this build has no CaDiCaL; choose another engine, or build with the cargo feature `cadical`",
        )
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
    } else if arguments.keep_order && !arguments.questions && !arguments.solutions {
        Some("--keep-order needs --questions or --solutions")
    } else if task == Task::Classify && inputs.states_logic {
        Some("classify tries every logic, so it takes no --logic; use prove for one logic")
    } else {
        None
    }
}

fn options(arguments: &Decide, console: &Console) -> Options {
    Options {
        engine: arguments.engine,
        encoding: arguments.encoding,
        proof: arguments.proof,
        minimize: arguments.minimize,
        symmetry: !arguments.no_symmetry,
        timeout: arguments.timeout,
        cancel: Some(console.cancel.clone()),
        proof_memory: usize::try_from(arguments.proof_memory << 20).unwrap_or(usize::MAX),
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

fn audience(arguments: &Decide) -> Audience {
    if arguments.output.is_some() || arguments.show {
        Audience::Reader
    } else if arguments.quiet && arguments.cert.is_none() {
        Audience::Nobody
    } else if arguments.json {
        Audience::Program
    } else {
        Audience::Person
    }
}

fn plan<'a>(policy: &Policy, batches: &'a [Batch]) -> Vec<Job<'a>> {
    let mut work = Vec::new();
    let mut offset = 0;
    for batch in batches {
        let job = |group: Group| Job {
            batch,
            offset,
            group,
        };
        work.extend(policy.groups(&batch.problems).into_iter().map(job));
        offset += policy.task.item_count(&batch.problems);
    }
    work
}
