//! A forward proof in numbered lines and nested blocks. Lines are cited by their index.

use crate::kernel::formula::Id;

/// A schema, by its index: each of its atoms stands for any formula.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Law {
    Axiom(u32),
    Lemma(u32),
}

/// An appeal to truth tables.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct TruthTable {
    pub lines: Vec<u32>,
    /// The formulas that are left unanalysed.
    pub parts: Vec<Id>,
}

impl TruthTable {
    pub const MOST_LINES: usize = 4;
    pub const MOST_PARTS: usize = 6;
    /// The values of each part, with a bit for each row.
    pub const COLUMNS: [u64; Self::MOST_PARTS] = [
        0xaaaa_aaaa_aaaa_aaaa,
        0xcccc_cccc_cccc_cccc,
        0xf0f0_f0f0_f0f0_f0f0,
        0xff00_ff00_ff00_ff00,
        0xffff_0000_ffff_0000,
        0xffff_ffff_0000_0000,
    ];
}

/// Why the identity of a link holds.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Warrant {
    Line(u32),
    Instance(Law),
    Boolean(TruthTable),
    /// By the laws that one operation is associative, and that it is commutative.
    Rearrange([Law; 2]),
}

/// The next formula of a chain, and the identity by which it comes from the one before.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Link {
    pub formula: Id,
    pub identity: Id,
    pub warrant: Warrant,
}

/// Why a line holds.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Ground {
    /// The root with this index.
    Premise(u32),
    Instance(Law),
    Classical(TruthTable),
    /// A law of `≡`, or with a line what that identity says about truth.
    Identity(Option<u32>),
    Replace {
        line: u32,
        by: u32,
    },
    Chain(Vec<Link>),
    Boolean(TruthTable),
    /// Opens a block.
    Suppose,
    /// Closes the block of a supposition.
    Discharge,
    /// Closes a block about any point.
    Everywhere,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ProofLine {
    /// How many blocks about any point are opened just before it.
    pub opened: u32,
    pub formula: Id,
    pub ground: Ground,
}

/// Lines that cite only each other. The last is what they prove.
#[derive(Clone, Debug, Default)]
pub struct Section {
    /// For display only.
    pub name: Option<String>,
    pub lines: Vec<ProofLine>,
}

#[derive(Clone, Debug, Default)]
pub struct Derivation {
    /// The lemmas, and last the theorem.
    pub sections: Vec<Section>,
}
