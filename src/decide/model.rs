//! Checked models, as a caller sees them.

use crate::evidence::{self, Element, NO_CLASS, PointSet, Points};
use crate::evidence::{Evidence, Tables};
use crate::problem::{BooleanLogic, Connective, Id, Node, Problem};

/// A finite SCI-model with a valuation. Its elements are `0..size()`. The undesignated ones come
/// first, unless it was read from tables that number them otherwise.
#[derive(Clone, Copy, Debug)]
pub struct Model<'a> {
    pub(crate) problem: &'a Problem,
    /// For each formula, as the checker found it.
    pub(crate) denotations: &'a [Option<Element>],
    pub(crate) tables: &'a evidence::Model,
    pub(crate) is_least: Option<bool>,
}

impl Model<'_> {
    /// Whether the formula has a denotation, as the subformulas of the roots have.
    pub(crate) fn has(&self, formula: Id) -> bool {
        self.denotations[formula.index()].is_some()
    }

    /// The denotation of a formula that [`Model::has`] one.
    pub(crate) fn element(&self, formula: Id) -> Element {
        self.denotations[formula.index()].unwrap_or(NO_CLASS)
    }

    /// The number of elements.
    pub fn size(&self) -> usize {
        self.tables.size()
    }

    /// Whether a search for a [least model](crate::Options::minimize) proved that none is smaller.
    pub fn is_proved_least(&self) -> bool {
        self.is_least == Some(true)
    }

    /// Whether this is a designated element.
    pub fn is_designated(&self, element: usize) -> bool {
        self.tables.designated.get(element) == Some(&true)
    }

    /// The denotation of an atom of the problem.
    pub fn value(&self, atom: &str) -> Option<usize> {
        let atom = self
            .problem
            .dag
            .find_atom(atom)
            .filter(|&atom| self.has(atom))?;
        Some(self.element(atom) as usize)
    }

    /// The denotation of ⊤, or of ⊥.
    pub fn constant(&self, truth: bool) -> usize {
        let constant = self.problem.dag.find_constant(truth);
        let element = match constant.filter(|&constant| self.has(constant)) {
            Some(constant) => self.element(constant),
            None => self.tables.defaults[usize::from(truth)],
        };
        element as usize
    }

    /// The value of an operation, if the language has it and the arguments fit it.
    pub fn apply(&self, connective: Connective, arguments: &[usize]) -> Option<usize> {
        let fits = self.problem.connectives().members().contains(&connective)
            && arguments.len() == connective.arity()
            && arguments.iter().all(|&argument| argument < self.size());
        if !fits {
            return None;
        }
        // The tables take the argument of a negation twice.
        let left = *arguments.first()? as Element;
        let right = *arguments.last()? as Element;
        Some(self.tables.apply(connective, left, right) as usize)
    }
}

/// A model of WB, WT, WH or WF. Its points are `0..size()`, and point 0 is the actual one.
/// A formula denotes a set of points, and is designated if that holds point 0.
///
/// ```
/// use sci_sat::{Options, ParseOptions, decide, parse};
///
/// let problems = parse("logic WH\np -> []p", &ParseOptions::default())?;
/// let answer = decide(&problems[0], &Options::default());
/// let model = answer.certificate().and_then(|certificate| certificate.point_model()).unwrap();
/// let p = model.value("p").unwrap();
/// assert!(p.contains(&0) && p.len() < model.size());
/// # Ok::<(), sci_sat::ParseError>(())
/// ```
#[derive(Clone, Copy, Debug)]
pub struct PointModel<'a> {
    pub(crate) problem: &'a Problem,
    pub(crate) logic: BooleanLogic,
    pub(crate) points: &'a Points,
    /// For each formula, as the checker computed it.
    pub(crate) denotations: &'a [PointSet],
    pub(crate) is_least: Option<bool>,
}

impl PointModel<'_> {
    /// The number of points.
    pub fn size(&self) -> usize {
        self.points.count as usize
    }

    /// Whether a search for a [least model](crate::Options::minimize) proved that none is smaller.
    pub fn is_proved_least(&self) -> bool {
        self.is_least == Some(true)
    }

    /// The points at which an atom of the problem holds, in ascending order.
    pub fn value(&self, atom: &str) -> Option<Vec<usize>> {
        let atom = self.problem.dag.find_atom(atom)?;
        Some(self.denotations[atom.index()].iter_ones().collect())
    }

    /// In WT, the pairs whose reflexive and transitive closure is reaching.
    pub fn edges(&self) -> Vec<(usize, usize)> {
        let edges = self.points.edges.iter();
        edges
            .map(|&(from, to)| (from as usize, to as usize))
            .collect()
    }

    /// In WB, two sets and the value of `≡` on them. On other sets it has all points if the two
    /// are equal, and else none.
    pub fn identities(&self) -> Vec<[Vec<usize>; 3]> {
        let widen = |set: &Vec<u32>| set.iter().map(|&point| point as usize).collect();
        let rows = self.points.identities.iter();
        rows.map(|row| [&row.left, &row.right, &row.value].map(widen))
            .collect()
    }
}

/// For each formula, its element in the model of SCI that the checker has accepted, if any.
pub(super) fn denotations(problem: &Problem, evidence: &Evidence) -> Vec<Option<Element>> {
    match evidence {
        Evidence::OpenBranch(branch) => {
            let element = |formula: Id| branch.has(formula).then(|| branch.element(formula));
            problem.dag.ids().map(element).collect()
        }
        Evidence::Tables(tables) => evaluate(problem, tables),
        Evidence::Tableau(_)
        | Evidence::Dual(_)
        | Evidence::Lemmas(_)
        | Evidence::Derivation(_)
        | Evidence::Points(_) => Vec::new(),
    }
}

/// An axiom's letters denote nothing in particular, but its constants do.
fn evaluate(problem: &Problem, tables: &Tables) -> Vec<Option<Element>> {
    let dag = &*problem.dag;
    let mut values: Vec<Element> = vec![0; dag.len()];
    for &(atom, element) in &tables.valuation {
        values[atom.index()] = element;
    }
    let mut formulas = dag.subformulas(problem.axiom_formulas());
    formulas.retain(|&formula| dag.constant_sign(formula).is_some());
    formulas.extend(problem.subformulas());
    let mut denotations = vec![None; dag.len()];
    for formula in formulas {
        let value = match dag.node(formula) {
            Node::Atom(_) => values[formula.index()],
            Node::Constant(sign) => tables.constants[usize::from(sign)],
            Node::Compound(connective, left, right) => {
                tables
                    .model
                    .apply(connective, values[left.index()], values[right.index()])
            }
        };
        values[formula.index()] = value;
        denotations[formula.index()] = Some(value);
    }
    denotations
}
