//! Checks a whole certificate file.

use super::boolean::unpaid_bits;
use super::evidence::{Claim, Evidence};
use super::meter::Meter;
use super::read::{Malformed, Reader, Remarks};
use super::text::decode::decode;
use super::text::line_ends::line_and_column;
use super::text::printable::printable;
use super::{Checked, Fault, Location, Refusal, check, require};
use crate::kernel::limits;

/// Why a certificate file was not accepted. It prints the place and the reason, and with `{:#}`
/// also the line of the file.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub struct Rejection {
    pub(crate) place: Option<String>,
    pub(crate) reason: String,
    /// Where the evidence is wrong: the certificate's number, and the place in it.
    pub(crate) location: Option<(usize, Location)>,
    pub(crate) line: Option<usize>,
}

impl Rejection {
    fn of_file(reason: String) -> Self {
        Self {
            place: None,
            reason,
            location: None,
            line: None,
        }
    }

    fn at_line(line: usize, reason: String) -> Self {
        Self {
            place: Some(format!("line {line}")),
            line: Some(line),
            ..Self::of_file(reason)
        }
    }
}

impl std::fmt::Display for Rejection {
    fn fmt(&self, out: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        if let Some(place) = &self.place {
            write!(out, "{place}: ")?;
        }
        out.write_str(&self.reason)?;
        match self.location.and(self.line) {
            Some(line) if out.alternate() => write!(out, " (line {line} of the file)"),
            _ => Ok(()),
        }
    }
}

fn malformed(Malformed { line, message }: Malformed) -> Rejection {
    Rejection::at_line(line, message)
}

/// The memory that the certificates so far have claimed beyond their length. A caller may keep all.
#[derive(Default)]
struct Budget {
    bits: u64,
}

impl Budget {
    fn charge(&mut self, claim: &Claim) -> Result<(), Refusal> {
        let Evidence::Points(points) = &claim.evidence else {
            return Ok(());
        };
        let own: u64 = unpaid_bits(&claim.problem.dag, points);
        Location::Points.blame(require(own <= limits::POINT_WORK, Fault::ModelTooLarge))?;
        self.bits += own;
        Location::Points.blame(require(
            self.bits <= limits::POINT_WORK,
            Fault::FileTooCostly,
        ))
    }
}

/// Reads and checks the certificates of a file, handing each to `accept` in turn.
pub fn check_file(
    bytes: &[u8],
    meter: &impl Meter,
    mut accept: impl FnMut(Checked, Remarks),
) -> Result<(), Rejection> {
    const LONGEST_NAME: usize = 60;
    if bytes.len() > limits::CERTIFICATE_BYTES {
        let limit = limits::CERTIFICATE_BYTES >> 20;
        return Err(Rejection::of_file(format!(
            "the file is larger than the limit of {limit} MiB"
        )));
    }
    let decoded = decode(bytes).map_err(|error| Rejection::at_line(1, error.to_string()))?;
    let decoded = decoded.with_unix_line_ends();
    if let Some(offset) = decoded.damage_in(0..decoded.text.len()) {
        let (line, _) = line_and_column(&decoded.text, offset);
        return Err(Rejection::at_line(line, decoded.damage_message()));
    }
    let mut reader = Reader::new(&decoded.text).map_err(malformed)?;
    let mut number = 0;
    let mut budget = Budget::default();
    while let Some((claim, remarks)) = reader.next_claim().map_err(malformed)? {
        number += 1;
        let name: String = remarks.name.chars().take(LONGEST_NAME).collect();
        let checked = budget.charge(&claim).and_then(|()| check(claim, meter));
        let checked = checked.map_err(|refusal| {
            let certificate = format!("certificate {number} ({})", printable(&name));
            match refusal {
                Refusal::Wrong(location, fault) => Rejection {
                    place: Some(format!("{certificate}, {location}")),
                    location: Some((number, location)),
                    ..Rejection::of_file(fault.to_string())
                },
                Refusal::Stopped(stopped) => Rejection {
                    place: Some(certificate),
                    ..Rejection::of_file(stopped.to_string())
                },
            }
        })?;
        accept(checked, remarks);
    }
    if number == 0 {
        return Err(Rejection::of_file("the file holds no certificate".into()));
    }
    Ok(())
}
