//! `sci-sat solve` and `sci-sat prove`.

use std::io::IsTerminal;
use std::time::Instant;

use super::arguments::Decide;
use super::input::{Batch, Inputs, is_standard_stream};
use super::output::{Kind, OutputFile};
use super::{Console, Failure, Status, console, interactive, jobs, language, report};
use crate::certificate::{HEADER, footer};
use crate::decide::{Group, groups};
use crate::parallel::{self, InOrder};
use crate::render::{Renderer, Terminal, summary};
use crate::syntax::printable;
use crate::{Answer, Encoding, Format, Options, Picture, Problem, Proof, Question, Reason, limits};

/// A lone problem of up to this many formulas is shown as it was read, with its model.
const SMALL: usize = 100;
/// In a plain list of more problems than this, the first tableau found is good enough.
const LONG_LIST: usize = 500;

pub fn run(
    arguments: &Decide,
    inputs: &Inputs<'_>,
    question: Question,
    console: &Console,
) -> Result<Status, Failure> {
    let mut run = Run::new(arguments, inputs, console)?;
    if inputs.is_standard_input()
        && std::io::stdin().is_terminal()
        && inputs.format.is_none_or(|format| format == Format::Sci)
    {
        console.catch_signals();
        let ending = interactive::converse(&mut run, question, inputs.connectives, console)?;
        let status = run.finish()?;
        ending.map(|()| status)
    } else {
        let start = Instant::now();
        let batches = inputs.read(Some(question), console)?;
        if arguments.stats {
            console.remark(&format!("read {}", report::milliseconds(start.elapsed())));
        }
        console.catch_signals();
        run.answer(&batches)?;
        // The process is about to end, which frees this faster.
        std::mem::forget(batches);
        run.finish()
    }
}

/// All that one answer adds to the output, made on the thread that found it.
struct Report {
    text: String,
    remark: Option<String>,
    /// Only the first of these in a run is shown.
    language_note: Option<String>,
    certificate: Option<String>,
    status: Status,
}

struct CertificateFile {
    file: OutputFile,
    count: usize,
    bytes: usize,
}

impl CertificateFile {
    fn add(&mut self, block: &str) -> Result<(), Failure> {
        (self.count, self.bytes) = (self.count + 1, self.bytes + block.len());
        if self.bytes + HEADER.len() + footer(self.count).len() > limits::CERTIFICATE_BYTES {
            return Err(Failure::new(format!(
                "the certificates take more than the limit of {} MiB for one file",
                limits::CERTIFICATE_BYTES >> 20
            )));
        }
        self.file.write(block)
    }
}

pub struct Run<'a> {
    reporter: Reporter<'a>,
    options: Options,
    console: &'a Console,
    certificates: Option<CertificateFile>,
    status: Status,
    doubts_language: bool,
}

impl<'a> Run<'a> {
    fn new(
        arguments: &'a Decide,
        inputs: &Inputs<'_>,
        console: &'a Console,
    ) -> Result<Self, Failure> {
        if !arguments.engine.is_built_in() {
            return Err(Failure::new(
                "this build has no CaDiCaL; choose another engine, or build with the cargo feature `cadical`",
            ));
        } else if arguments.encoding == Encoding::Eager && arguments.engine.solver().is_none() {
            return Err(Failure::new(
                "--encoding is for the SAT engines; the direct prover encodes nothing",
            ));
        } else if arguments.cert.as_deref().is_some_and(is_standard_stream) {
            return Err(Failure::new(
                "--cert needs a file, since the answers go to standard output",
            ));
        }
        let mut certificates = None;
        if let Some(path) = &arguments.cert {
            let mut file = OutputFile::create(path, Kind::Certificates, inputs.paths())?;
            file.write(HEADER)?;
            certificates = Some(CertificateFile {
                file,
                count: 0,
                bytes: 0,
            });
            console.outlive_reader();
        }
        // A proof that nobody will see is checked, but is not worth making pretty.
        let is_unseen = arguments.quiet && arguments.cert.is_none();
        let has_lemmas = arguments.proof == Proof::Auto && arguments.engine.solver().is_some();
        let options = Options {
            engine: arguments.engine,
            encoding: arguments.encoding,
            proof: if is_unseen && has_lemmas {
                Proof::Lemmas
            } else {
                arguments.proof
            },
            minimize: arguments.minimize,
            timeout: arguments.timeout,
            cancel: Some(console.cancel.clone()),
            proof_memory: usize::try_from(arguments.proof_memory << 20).unwrap_or(usize::MAX),
            shorten: !is_unseen,
            ..Options::default()
        };
        Ok(Self {
            reporter: Reporter {
                arguments,
                terminal: console::terminal(),
            },
            options,
            console,
            certificates,
            status: Status::Done,
            doubts_language: !inputs.states_connectives,
        })
    }

    pub fn answer(&mut self, batches: &[Batch]) -> Result<(), Failure> {
        let Self {
            reporter,
            options,
            console,
            certificates,
            status,
            doubts_language,
        } = self;
        // Each group, with its batch and the number of the problems before that.
        let (mut work, mut total): (Vec<(&Batch, usize, Group)>, usize) = (Vec::new(), 0);
        for batch in batches {
            work.extend(
                groups(&batch.problems, options)
                    .into_iter()
                    .map(|group| (batch, total, group)),
            );
            total += batch.problems.len();
        }
        let arguments = reporter.arguments;
        options.shorten &=
            total <= LONG_LIST || arguments.show || arguments.json || arguments.cert.is_some();
        console.begin("deciding", total as u64);
        let doubts_language = *doubts_language && total <= LONG_LIST;
        let mut language_notes = Vec::new();
        let mut written = Ok(());
        let reports = InOrder::new(|report: Report| {
            if let (Ok(()), Some(file), Some(block)) =
                (&written, certificates.as_mut(), &report.certificate)
            {
                written = file.add(block).inspect_err(|_| console.cancel.cancel());
            }
            console.print(&report.text);
            report.remark.inspect(|line| console.remark(line));
            language_notes.extend(report.language_note);
            *status = report.status.max(*status);
        });
        parallel::for_each(work.len(), jobs(arguments.jobs), &console.cancel, |index| {
            let (batch, before, group) = &work[index];
            group.decide(&batch.problems, options, |index, answer| {
                let is_wanted = answer.reason() != Some(&Reason::Cancelled);
                if is_wanted {
                    let file = (batches.len() > 1).then_some(batch.name.as_str());
                    let mut report =
                        reporter.report(&batch.problems[index], file, total == 1, &answer);
                    if let Some(certificate) = answer.certificate().filter(|_| doubts_language) {
                        let note = language::note(certificate, options);
                        report.language_note = note.map(|note| format!("{}: {note}", batch.name));
                    }
                    reports.put(before + index, report);
                    console.advance();
                }
                is_wanted
            });
        });
        drop(reports);
        match &language_notes[..] {
            [] => {}
            [only] => console.remark(only),
            [first, more @ ..] => console.remark(&first.replacen(
                '\n',
                &format!(" (and {} more like it)\n", more.len()),
                1,
            )),
        }
        written
    }

    fn finish(self) -> Result<Status, Failure> {
        // With no certificate at all, an older file is worth more than an empty one.
        if let Some(CertificateFile {
            mut file, count, ..
        }) = self
            .certificates
            .filter(|certificates| certificates.count > 0)
        {
            file.write(&footer(count))?;
            file.commit(self.console)?;
        } else if self.reporter.arguments.cert.is_some() {
            self.console
                .remark("note: there is no certificate, so no file was written");
        }
        Ok(self.status)
    }
}

struct Reporter<'a> {
    arguments: &'a Decide,
    terminal: Terminal,
}

impl Reporter<'_> {
    fn report(
        &self,
        problem: &Problem,
        file: Option<&str>,
        is_alone: bool,
        answer: &Answer,
    ) -> Report {
        let (arguments, result) = (self.arguments, answer.result.as_ref());
        let text = if arguments.quiet {
            format!("{}\n", answer.verdict())
        } else if arguments.json {
            report::json(problem, file, result)
        } else {
            let details = match result {
                Ok(certificate) if arguments.show => {
                    let mut renderer = Renderer::new(Picture::Text, self.terminal, None);
                    renderer.add(certificate, false);
                    let gap = if is_alone { "" } else { "\n" };
                    report::source_model(problem, certificate) + &renderer.finish() + gap
                }
                Ok(certificate) if is_alone && certificate.problem().dag.len() <= SMALL => {
                    summary(certificate, true, self.terminal)
                }
                _ => String::new(),
            };
            let file = file.map_or(String::new(), |file| format!("{file}: "));
            format!(
                "{file}{}: {}\n{details}",
                printable(problem.name()),
                report::sentence(result)
            )
        };
        let why_unknown = result.err().filter(|_| arguments.quiet).map(|reason| {
            format!(
                "{}: {}",
                printable(problem.name()),
                report::sentence(Err(reason))
            )
        });
        let remarks = why_unknown
            .into_iter()
            .chain(arguments.stats.then(|| report::statistics(problem, answer)));
        Report {
            text,
            language_note: None,
            remark: remarks.reduce(|first, second| format!("{first}\n{second}")),
            certificate: result
                .ok()
                .filter(|_| arguments.cert.is_some())
                .map(|certificate| certificate.checked.claim().block()),
            status: match result {
                Ok(_) => Status::Done,
                Err(Reason::Rejected(_)) => Status::Rejected,
                Err(_) => Status::Unknown,
            },
        }
    }
}
