//! Checks and draws several certificates, for a host that may cancel the work.

use crate::decide::{Certificate, check_each};
use crate::kernel::Rejection;
use crate::render::{DrawError, DrawOptions, Picture, Renderer, Terminal};
use crate::stop::{Cancel, Stop};

/// The most certificates that a front end puts into one drawing.
pub const MOST_DRAWN: usize = 200;

/// Like [`check`](crate::check()), but it can be cancelled.
///
/// # Errors
///
/// The first thing that is wrong with the file, or the cancellation.
pub fn check_until(file: &[u8], cancel: &Cancel) -> Result<Vec<Certificate>, Rejection> {
    let stop: Stop = Stop::new(None, Some(cancel.clone()));
    let mut certificates: Vec<Certificate> = Vec::new();
    check_each(file, &stop, |certificate| certificates.push(certificate))?;
    Ok(certificates)
}

/// The proof to show a person who has chosen no form, if that is another one: under axioms and
/// beyond SCI, a derivation.
pub fn for_a_reader(certificate: &Certificate, cancel: &Cancel) -> Option<Certificate> {
    certificate.for_a_reader(&Stop::new(None, Some(cancel.clone())))
}

/// Draws certificates as one document. After a cancellation the rest are left out.
///
/// # Errors
///
/// As for [`Certificate::render_with`].
pub fn draw_until(
    certificates: &[&Certificate],
    picture: Picture,
    options: DrawOptions,
    cancel: &Cancel,
) -> Result<String, DrawError> {
    let mut renderer: Renderer = Renderer::new(picture, Terminal::default(), options);
    for certificate in certificates {
        if cancel.is_cancelled() {
            break;
        }
        renderer.add(certificate, true);
    }
    renderer.finish()
}
