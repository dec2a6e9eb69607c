//! A derivation as a table, whose rows point to the lines that they cite.

use std::fmt::Write;

use itertools::Itertools;

use super::phrase;
use crate::render::document::steps::{Bar, Steps};
use crate::render::layout::rows::{self, Row};
use crate::render::layout::steps::ruler;

/// In pixels. It fits a printed page.
const ROOM: usize = 720;

pub fn table(steps: &Steps, problem: usize) -> String {
    let scope: String = format!("p{problem}-{}-", steps.lemma);
    let mut out = String::from("<div class=\"derivation\"><table>\n");
    for row in rows::rows(steps, &ruler(ROOM)) {
        let cited: String = row
            .cited
            .iter()
            .map(|line| format!("{scope}{line}"))
            .join(" ");
        let _ = write!(
            out,
            "<tr class=\"step\" tabindex=\"0\" data-premises=\"{cited}\""
        );
        let _ = match row.number {
            Some(number) => write!(out, " id=\"{scope}{number}\"><td>{number}.</td>"),
            None => write!(out, "><td></td>"),
        };
        let (formula, reason) = (formula(&row, problem), phrase(&row.reason, problem));
        let _ = writeln!(out, "<td><div>{formula}</div></td><td>{reason}</td></tr>");
    }
    out + "</table></div>"
}

fn formula(row: &Row, problem: usize) -> String {
    let mut out = String::new();
    for (depth, bar) in (1..).zip(&row.bars) {
        out += match bar {
            Bar::Supposition if row.is_ruled && depth == row.bars.len() => "<i class=\"supposed\">",
            Bar::Supposition => "<i>",
            Bar::AnyPoint => "<i class=\"any-point\">",
        };
        out += "</i>";
    }
    out += "<span>";
    out += &"&emsp;".repeat(row.indents);
    let start: String = phrase(&row.start, problem);
    if row.shows_start {
        out += &start;
    } else if !start.is_empty() {
        let _ = write!(out, "<span class=\"unseen\">{start}</span>");
    }
    for (symbols, is_marked) in &row.segments {
        let text: String = phrase(symbols, problem);
        out += &if *is_marked {
            format!("<u>{text}</u>")
        } else {
            text
        };
    }
    out + "</span>"
}
