//! The step "without loss of generality"; `docs/logic.md` has the argument.
//!
//! If the listed roots have a model, they have one that also meets every preference. So a proof
//! may use the preferences, if it uses no other root.

use hashbrown::HashMap;

use super::Walk;
use crate::kernel::Meter;
use crate::kernel::classical::skeleton::Skeleton;
use crate::kernel::evidence::{Preference, Proposition, Symmetry};
use crate::kernel::formula::{BareProblem, Dag, Id, Node, Sign};
use crate::kernel::{Fault, Location, Refusal, require};

#[derive(Clone, Copy)]
struct Member {
    set: usize,
    /// The first preference that takes it out of its set, or `usize::MAX`.
    leaves_at: usize,
}

/// A symmetry that has been checked.
pub struct Licence<'a> {
    preferences: &'a [Preference],
    members: HashMap<Id, Member>,
    is_listed: Vec<bool>,
}

impl<'a> Licence<'a> {
    pub fn new(
        problem: &BareProblem,
        symmetry: &'a Symmetry,
        meter: &impl Meter,
    ) -> Result<Self, Refusal> {
        let mut licence: Self = Self {
            preferences: &symmetry.preferences,
            members: HashMap::new(),
            is_listed: vec![false; problem.root_count()],
        };
        let mut roots: Vec<(Id, Sign)> = Vec::new();
        for &root in &symmetry.roots {
            let signed = problem.root(root as usize).ok_or(Fault::OutOfRange);
            roots.push(Location::Symmetry.blame(signed)?);
            licence.is_listed[root as usize] = true;
        }
        let are_few: bool = symmetry.sets.len() <= Symmetry::MOST_SETS;
        let skeleton: Option<Skeleton> = Skeleton::new(problem, roots, meter)?.filter(|_| are_few);
        let skeleton: Skeleton =
            Location::Symmetry.blame(skeleton.ok_or(Fault::SymmetryTooLarge))?;
        for (set, atoms) in symmetry.sets.iter().enumerate() {
            meter.spend(skeleton.size())?;
            let place: Location = Location::Set(set);
            place.blame(licence.enrol(&problem.dag, set, atoms))?;
            place.blame(require(skeleton.treats_alike(atoms), Fault::NotSymmetric))?;
        }
        let mut is_seen: Vec<bool> = vec![false; problem.dag.len()];
        for number in 0..symmetry.preferences.len() {
            let taken: Result<(), Fault> = licence.take(&problem.dag, number, &mut is_seen);
            Location::Preference(number).blame(taken)?;
        }
        Ok(licence)
    }

    fn enrol(&mut self, dag: &Dag, set: usize, atoms: &[Id]) -> Result<(), Fault> {
        require(atoms.len() >= 2, Fault::NotASetOfAtoms)?;
        for &atom in atoms {
            let leaves_at: usize = usize::MAX;
            let is_fresh: bool = self
                .members
                .insert(atom, Member { set, leaves_at })
                .is_none();
            let is_atom: bool = matches!(dag.node(atom), Node::Atom(_));
            require(is_atom && is_fresh, Fault::NotASetOfAtoms)?;
        }
        Ok(())
    }

    /// Takes the atoms of a preference out of their sets. A formula that `is_seen` has none left.
    fn take(&mut self, dag: &Dag, number: usize, is_seen: &mut [bool]) -> Result<(), Fault> {
        let Preference { formula, atom }: Preference = self.preferences[number];
        let mut pending: Vec<Id> = vec![formula];
        while let Some(part) = pending.pop() {
            if std::mem::replace(&mut is_seen[part.index()], true) {
                continue;
            }
            if let Node::Compound(_, left, right) = dag.node(part) {
                pending.extend([left, right]);
            } else if let Some(member) = self.members.get_mut(&part) {
                member.leaves_at = member.leaves_at.min(number);
            }
        }
        let preferred: &mut Member = self.members.get_mut(&atom).ok_or(Fault::AtomNotLeft)?;
        require(preferred.leaves_at > number, Fault::AtomNotLeft)?;
        preferred.leaves_at = number;
        Ok(())
    }

    pub fn lists(&self, root: u32) -> bool {
        self.is_listed[root as usize]
    }
}

impl Walk<'_> {
    /// From the equality of a preference's formula with `other`, that with the preferred atom.
    pub(super) fn swap(&mut self, number: usize, other: Id) -> Result<(), Fault> {
        let licence: &Licence<'_> = self.licence.as_ref().ok_or(Fault::OutOfRange)?;
        let &Preference { formula, atom } =
            licence.preferences.get(number).ok_or(Fault::OutOfRange)?;
        let member: &Member = licence.members.get(&other).ok_or(Fault::AtomNotLeft)?;
        let is_alike: bool = member.set == licence.members[&atom].set;
        require(is_alike && member.leaves_at > number, Fault::AtomNotLeft)?;
        require(self.branch.equal(formula, other), Fault::PremiseNotOnBranch)?;
        let preferred: Proposition = Proposition::equal(formula, atom);
        self.branch.add_relation(preferred, true);
        Ok(())
    }
}
