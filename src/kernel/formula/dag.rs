//! The hash-consed store of formulas.
//!
//! Invariants: equal formulas have equal ids, which is rule (F), and a formula's id is greater
//! than those of its arguments, so a loop over ids replaces recursion.

use std::collections::BTreeSet;
use std::hash::BuildHasher;

use hashbrown::{DefaultHashBuilder, HashTable, hash_table::Entry};

use super::{Connective, Connectives, Sign};

/// A formula, as its place in a [`Dag`].
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Id(pub u32);

impl Id {
    #[inline]
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Node {
    /// The number of the atom's name.
    Atom(u32),
    /// ⊤ or ⊥, by its sign.
    Constant(Sign),
    /// A negation holds its argument twice, so that one case serves all connectives.
    Compound(Connective, Id, Id),
}

#[derive(Clone, Debug, Default)]
pub struct Dag {
    language: Connectives,
    nodes: Vec<Node>,
    /// The first compound whose later argument is this formula, or 0. Most formulas have one
    /// parent, so this spares most visits to `compounds`, which holds the rest.
    first_parent: Vec<u32>,
    compounds: HashTable<Id>,
    /// Each atom with the low half of its name's hash, so that growing reads no names.
    atoms: HashTable<(Id, u32)>,
    /// ⊥ and ⊤, once they are used.
    constants: [Option<Id>; 2],
    name_text: String,
    name_ends: Vec<usize>,
    hasher: DefaultHashBuilder,
}

impl Dag {
    /// With room for so many formulas.
    pub fn with_capacity(language: Connectives, formulas: usize) -> Self {
        Self {
            language,
            nodes: Vec::with_capacity(formulas),
            first_parent: Vec::with_capacity(formulas),
            ..Self::default()
        }
    }

    pub fn language(&self) -> Connectives {
        self.language
    }

    #[inline]
    pub fn len(&self) -> usize {
        self.nodes.len()
    }

    pub fn ids(&self) -> impl DoubleEndedIterator<Item = Id> + Clone + use<> {
        (0..self.nodes.len() as u32).map(Id)
    }

    #[inline]
    pub fn node(&self, id: Id) -> Node {
        self.nodes[id.index()]
    }

    /// The arguments of `id`, if its main connective is `connective`.
    #[inline]
    pub fn arguments(&self, id: Id, connective: Connective) -> Option<(Id, Id)> {
        match self.node(id) {
            Node::Compound(main, left, right) if main == connective => Some((left, right)),
            _ => None,
        }
    }

    pub fn atom_name(&self, id: Id) -> Option<&str> {
        let Node::Atom(number) = self.node(id) else {
            return None;
        };
        let number = number as usize;
        let start = number
            .checked_sub(1)
            .map_or(0, |previous| self.name_ends[previous]);
        Some(&self.name_text[start..self.name_ends[number]])
    }

    pub fn find_atom(&self, name: &str) -> Option<Id> {
        let hash = self.hasher.hash_one(name) as u32;
        let is_it = |&(id, other): &(Id, u32)| other == hash && self.atom_name(id) == Some(name);
        self.atoms.find(widen(hash), is_it).map(|&(id, _)| id)
    }

    pub fn atom(&mut self, name: &str) -> Id {
        if let Some(id) = self.find_atom(name) {
            return id;
        }
        let hash = self.hasher.hash_one(name) as u32;
        let id = self.push(Node::Atom(self.name_ends.len() as u32));
        self.name_text.push_str(name);
        self.name_ends.push(self.name_text.len());
        self.atoms
            .insert_unique(widen(hash), (id, hash), |&(_, hash)| widen(hash));
        id
    }

    pub fn find_constant(&self, sign: Sign) -> Option<Id> {
        self.constants[usize::from(sign)]
    }

    pub fn constant(&mut self, sign: Sign) -> Id {
        let id = self
            .find_constant(sign)
            .unwrap_or_else(|| self.push(Node::Constant(sign)));
        self.constants[usize::from(sign)] = Some(id);
        id
    }

    /// The sign of `id`, if it is a constant.
    pub fn constant_sign(&self, id: Id) -> Option<Sign> {
        match self.node(id) {
            Node::Constant(sign) => Some(sign),
            Node::Atom(_) | Node::Compound(..) => None,
        }
    }

    /// The compound with exactly this main connective, whatever the language.
    pub fn compound(&mut self, connective: Connective, left: Id, right: Id) -> Id {
        let node = Node::Compound(connective, left, right);
        let fresh = Id(self.nodes.len() as u32);
        let first = &mut self.first_parent[left.max(right).index()];
        if *first == 0 {
            *first = fresh.0;
            return self.push(node);
        }
        if self.nodes[*first as usize] == node {
            return Id(*first);
        }
        let (nodes, hasher) = (&self.nodes, &self.hasher);
        let rehash = |id: &Id| hasher.hash_one(nodes[id.index()]);
        match self.compounds.entry(
            hasher.hash_one(node),
            |id| nodes[id.index()] == node,
            rehash,
        ) {
            Entry::Occupied(known) => *known.get(),
            Entry::Vacant(free) => {
                free.insert(fresh);
                self.push(node)
            }
        }
    }

    #[inline]
    fn push(&mut self, node: Node) -> Id {
        self.nodes.push(node);
        self.first_parent.push(0);
        Id(self.nodes.len() as u32 - 1)
    }

    /// For each formula, whether it is a subformula of one of `roots`.
    pub fn below(&self, roots: impl IntoIterator<Item = Id>) -> Vec<bool> {
        let mut reached = vec![false; self.len()];
        for root in roots {
            reached[root.index()] = true;
        }
        for id in self.ids().rev() {
            if let (true, Node::Compound(_, left, right)) = (reached[id.index()], self.node(id)) {
                reached[left.index()] = true;
                reached[right.index()] = true;
            }
        }
        reached
    }

    /// The subformulas of `roots`, arguments first.
    pub fn subformulas(&self, roots: impl IntoIterator<Item = Id>) -> Vec<Id> {
        let reached = self.below(roots);
        let count: usize = reached.iter().filter(|&&is_reached| is_reached).count();
        let mut found: Vec<Id> = Vec::with_capacity(count);
        found.extend(self.ids().filter(|id| reached[id.index()]));
        found
    }

    /// The same at a cost that follows their number, and not the size of the DAG.
    pub fn few_subformulas(&self, roots: impl IntoIterator<Item = Id>) -> BTreeSet<Id> {
        let mut found: BTreeSet<Id> = BTreeSet::new();
        let mut pending: Vec<Id> = roots.into_iter().collect();
        while let Some(id) = pending.pop() {
            let is_new: bool = found.insert(id);
            if let (true, Node::Compound(_, left, right)) = (is_new, self.node(id)) {
                pending.extend([left, right]);
            }
        }
        found
    }
}

/// A whole hash from half of one. A table reads both its ends.
#[inline]
pub fn widen(hash: u32) -> u64 {
    u64::from(hash) << 32 | u64::from(hash)
}
