//! Reads a model by points.

use super::line::Line;
use super::{Read, Reader};
use crate::kernel::evidence::{IdentityRow, Point, Points};
use crate::kernel::formula::Dag;

pub fn points(reader: &mut Reader<'_>, dag: &Dag) -> Read<Points> {
    let mut size = reader.line()?;
    size.expect("size")?;
    let mut points = Points {
        count: size.number()?,
        ..Points::default()
    };
    size.end()?;
    while let Some(mut line) = reader.evidence_line()? {
        match line.word()? {
            "holds" => points
                .valuation
                .push((line.formula(dag)?, list(&mut line)?)),
            "edges" => {
                let source = line.number()?;
                points.edges.push((source, line.number()?));
                let targets = list(&mut line)?.into_iter();
                points.edges.extend(targets.map(|target| (source, target)));
            }
            "identity" => points.identities.push(row(&mut line)?),
            word => return line.unknown("part of a model", word),
        }
        line.end()?;
    }
    Ok(points)
}

fn list(line: &mut Line<'_>) -> Read<Vec<Point>> {
    let mut points = Vec::new();
    while line.has_number() {
        points.push(line.number()?);
    }
    Ok(points)
}

fn row(line: &mut Line<'_>) -> Read<IdentityRow> {
    let left = list(line)?;
    line.expect("/")?;
    let right = list(line)?;
    line.expect("/")?;
    let value = list(line)?;
    Ok(IdentityRow { left, right, value })
}
