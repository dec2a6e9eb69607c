//! An open branch of TSCI with urfather blocking: the evidence for `sat` and `invalid`.

use super::Element;
use crate::kernel::formula::{Connective, Id, Sign};

/// The class of a formula that has no label on the branch.
pub const NO_CLASS: u32 = u32::MAX;

/// A decomposition rule applied to an urfather, and the disjunct that the branch follows.
#[derive(Clone, Copy, Debug)]
pub struct Decomposition {
    pub connective: Connective,
    pub sign: Sign,
    pub formula: Id,
    pub disjunct: u8,
}

#[derive(Clone, Debug, Default)]
pub struct OpenBranch {
    pub steps: Vec<Decomposition>,
    /// For each formula, the class of equal labels that its own labels are in.
    pub class_of: Vec<u32>,
    pub class_signs: Vec<Sign>,
    /// For each class, its element in a smaller model. Without it each class is an element.
    pub merged: Option<Vec<Element>>,
}

impl OpenBranch {
    /// Whether the formula has a label on the branch.
    pub fn has(&self, formula: Id) -> bool {
        self.class_of[formula.index()] != NO_CLASS
    }

    /// The element of the branch model that a formula on the branch denotes.
    pub fn element(&self, formula: Id) -> Element {
        let class = self.class_of[formula.index()];
        self.merged
            .as_ref()
            .map_or(class, |elements| elements[class as usize])
    }
}
