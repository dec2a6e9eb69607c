//! A closed tableau in exactly the rules of TSCI.

use super::Rule;
use crate::kernel::formula::{Id, Sign};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Label {
    pub number: u32,
    pub sign: Sign,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Statement {
    Labelled(Label, Id),
    Equal(Label, Label),
    Distinct(Label, Label),
}

/// One set of conclusions, or a ⊥, which has none.
#[derive(Clone, Debug)]
pub struct TableauNode {
    /// The root is node 0, and `nodes[k]` is node `k + 1`.
    pub parent: u32,
    pub rule: Rule,
    /// Statements are numbered from 0 through the whole tableau, the root's first.
    pub premises: Vec<u32>,
    pub conclusions: Vec<Statement>,
}

#[derive(Clone, Debug, Default)]
pub struct Tableau {
    /// The root: which of the problem's roots stand there, and under which labels.
    pub given: Vec<(u32, Label)>,
    /// The other nodes, in preorder.
    pub nodes: Vec<TableauNode>,
}
