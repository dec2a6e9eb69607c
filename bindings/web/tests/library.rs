//! Lets `library.test.js` decide, check and draw a problem. Text crosses the border byte by byte.

use std::cell::RefCell;
use std::error::Error;
use std::time::Duration;

use sci_sat::{Engine, Options, ParseOptions, Picture, Proof};

const ENGINES: [Engine; 4] = [
    Engine::Varisat,
    Engine::Tableau,
    Engine::Splr,
    Engine::Cadical,
];

thread_local! {
    /// The problem before a call of `answer`, and the reply after it.
    static TEXT: RefCell<Vec<u8>> = const { RefCell::new(Vec::new()) };
}

#[unsafe(no_mangle)]
extern "C" fn push(byte: u8) {
    TEXT.with_borrow_mut(|text| text.push(byte));
}

/// The last byte of the text, or -1.
#[unsafe(no_mangle)]
extern "C" fn pop() -> i32 {
    TEXT.with_borrow_mut(Vec::pop).map_or(-1, i32::from)
}

#[unsafe(no_mangle)]
extern "C" fn answer(engine: usize, by_lemmas: bool, has_timeout: bool) {
    let mut options = Options::default();
    options.engine = ENGINES[engine];
    options.minimize = true;
    options.timeout = has_timeout.then_some(Duration::from_secs(60));
    if by_lemmas {
        options.proof = Proof::Lemmas;
    }
    let reply = drawing(&TEXT.take(), &options).unwrap_or_else(|error| format!("error: {error}"));
    TEXT.set(reply.into_bytes());
}

/// The verdict and the picture of a certificate that was written out and checked again.
fn drawing(text: &[u8], options: &Options) -> Result<String, Box<dyn Error>> {
    let problems = sci_sat::parse(text, &ParseOptions::default())?;
    let answer = sci_sat::decide(&problems[0], options);
    if let Some(reason) = answer.reason() {
        return Err(reason.clone().into());
    }
    let file = answer.certificate().ok_or("no certificate")?.to_string();
    let checked = sci_sat::check(file)?.remove(0);
    let picture = checked.render(Picture::Svg);
    Ok(format!("{}\n{picture}", checked.verdict()))
}
