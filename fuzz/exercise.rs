//! What the fuzz targets do with their input: read it, and put what was read through the rest.

use std::time::Duration;

use sci_sat::{
    Certificate, Connectives, Format, Options, ParseOptions, Picture, Problem, Proof, Question,
    Reason,
};

fn decide(problem: &Problem) -> Option<Certificate> {
    let mut options = Options::default();
    (options.proof, options.timeout) = (Proof::Lemmas, Some(Duration::from_millis(200)));
    let answer = sci_sat::decide(problem, &options);
    assert!(
        matches!(
            answer.reason(),
            None | Some(Reason::Timeout | Reason::Limit(_))
        ),
        "{:?}",
        answer.reason()
    );
    answer.certificate().cloned()
}

pub fn problem_file(data: &[u8], format: Format) {
    let mut options = ParseOptions::default();
    options.format = format;
    options.question = if format != Format::SmtLib && data.len().is_multiple_of(2) {
        Question::Validity
    } else {
        Question::Satisfiability
    };
    options.connectives = if data.len().is_multiple_of(3) {
        Connectives::Primitive
    } else {
        Connectives::Defined
    };
    let problems = match sci_sat::parse(data, &options) {
        Ok(problems) => problems,
        Err(error) => return assert!(!error.errors().is_empty() && !error.to_string().is_empty()),
    };
    for problem in problems.iter().take(2) {
        if let Some(certificate) = decide(problem) {
            let read = sci_sat::check(certificate.to_string())
                .expect("a certificate that was written can be read");
            assert!(read[0].problem().is_same_as(problem));
        }
        if format == Format::Sci {
            assert!(
                sci_sat::parse(problem.to_string(), &options)
                    .expect("a printed problem can be read")[0]
                    .is_same_as(problem)
            );
        }
    }
}

/// Whatever is accepted must agree with the solver, and must be drawable.
pub fn certificate_file(data: &[u8]) {
    for certificate in sci_sat::check(data).unwrap_or_default() {
        assert!(
            decide(certificate.problem())
                .is_none_or(|ours| ours.verdict() == certificate.verdict())
        );
        let picture = [Picture::Text, Picture::Latex, Picture::Svg, Picture::Html][data.len() % 4];
        assert!(!certificate.render(picture).is_empty());
    }
}
