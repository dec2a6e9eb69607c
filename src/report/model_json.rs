//! The field `model` of an answer in JSON: tables in SCI, and points in the other logics.

use std::collections::BTreeMap;

use serde::Serialize;

use crate::decide::{Certificate, Model, PointModel};
use crate::evidence::Element;
use crate::problem::{Id, Problem, Scope};

#[derive(Serialize)]
#[serde(untagged)]
pub enum ModelJson<'a> {
    Tables(TablesJson<'a>),
    Points(PointsJson<'a>),
}

impl<'a> ModelJson<'a> {
    pub fn of(certificate: &'a Certificate) -> Option<Self> {
        match certificate.model() {
            Some(model) => Some(Self::Tables(tables(model))),
            None => certificate.point_model().map(points).map(Self::Points),
        }
    }
}

type Table = Vec<Vec<Element>>;

#[derive(Serialize)]
pub struct TablesJson<'a> {
    size: usize,
    #[serde(skip_serializing_if = "Option::is_none")]
    least: Option<bool>,
    designated: Vec<usize>,
    default_true: Element,
    default_false: Element,
    #[serde(skip_serializing_if = "Option::is_none")]
    constants: Option<ConstantsJson>,
    valuation: BTreeMap<&'a str, Element>,
    tables: BTreeMap<&'static str, Table>,
}

#[derive(Serialize)]
struct ConstantsJson {
    #[serde(rename = "true")]
    truth: usize,
    #[serde(rename = "false")]
    falsity: usize,
}

#[derive(Serialize)]
pub struct PointsJson<'a> {
    points: usize,
    #[serde(skip_serializing_if = "Option::is_none")]
    least: Option<bool>,
    valuation: BTreeMap<&'a str, Vec<usize>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    edges: Option<Vec<(usize, usize)>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    identities: Option<Vec<[Vec<usize>; 3]>>,
}

fn tables(model: Model<'_>) -> TablesJson<'_> {
    let problem: &Problem = model.problem;
    let mut tables: BTreeMap<&str, Table> = problem
        .connectives()
        .members()
        .iter()
        .map(|connective| (connective.name(), Vec::new()))
        .collect();
    for (&(connective, left, right), &value) in &model.tables.rows {
        let mut row: Vec<Element> = vec![left, right];
        row.truncate(connective.arity());
        row.push(value);
        tables.entry(connective.name()).or_default().push(row);
    }
    tables.values_mut().for_each(|rows| rows.sort_unstable());
    let stated: Vec<Id> = problem.dag.subformulas(problem.stated_formulas());
    let is_constant = |id: Id| problem.dag.constant_sign(id).is_some();
    let has_constant: bool = stated.into_iter().any(is_constant);
    TablesJson {
        size: model.size(),
        least: model.is_least,
        designated: (0..model.size())
            .filter(|&element| model.is_designated(element))
            .collect(),
        default_true: model.tables.defaults[1],
        default_false: model.tables.defaults[0],
        constants: has_constant.then(|| ConstantsJson {
            truth: model.constant(true),
            falsity: model.constant(false),
        }),
        valuation: problem
            .dag
            .ids()
            .filter(|&id| model.has(id))
            .filter_map(|id| Some((problem.dag.atom_name(id)?, model.element(id))))
            .collect(),
        tables,
    }
}

fn points(model: PointModel<'_>) -> PointsJson<'_> {
    let problem: &Problem = model.problem;
    let formulas: Vec<Id> = problem.subformulas();
    PointsJson {
        points: model.size(),
        least: model.is_least,
        valuation: formulas
            .into_iter()
            .filter_map(|id| problem.dag.atom_name(id))
            .filter_map(|atom| Some((atom, model.value(atom)?)))
            .collect(),
        edges: (model.logic.scope == Scope::Reached).then(|| model.edges()),
        identities: model.logic.identity_is_free.then(|| model.identities()),
    }
}
