//! Sorts the atoms of guards into sets whose members the roots treat alike.

use std::cmp::Reverse;
use std::hash::BuildHasher;

use hashbrown::{DefaultHashBuilder, HashMap, HashSet};

use super::guards::Guard;
use crate::evidence::Symmetry;
use crate::kernel::classical::skeleton::{Kind, Part, Skeleton};
use crate::problem::Id;
use crate::stop::{Reason, Stop};

/// The search ends after this many passes over the skeleton, and as many as the free work buys.
const PASSES: usize = 2 * Symmetry::MOST_SETS;
const FREE_WORK: usize = 1 << 22;

/// The largest sets first.
pub fn interchangeable(
    skeleton: &Skeleton,
    guards: &[Guard],
    stop: &Stop,
) -> Result<Vec<Vec<Id>>, Reason> {
    let mut passes_left: usize = PASSES + FREE_WORK / skeleton.size();
    let mut sets: Vec<Vec<Id>> = Vec::new();
    for mut group in lookalikes(skeleton, guards) {
        while group.len() >= 2 && passes_left >= 2 {
            stop.spend(skeleton.size())?;
            passes_left -= 2;
            if skeleton.treats_alike(&group) {
                sets.push(group);
                break;
            }
            // To be interchangeable is an equivalence, so one atom can stand for its set.
            let mut set: Vec<Id> = vec![group[0]];
            let mut others: Vec<Id> = Vec::new();
            for &atom in group[1..].iter().take(passes_left) {
                stop.spend(skeleton.size())?;
                passes_left -= 1;
                if skeleton.is_kept_by(&[group[0], atom]) {
                    set.push(atom);
                } else {
                    others.push(atom);
                }
            }
            sets.extend((set.len() >= 2).then_some(set));
            group = others;
        }
    }
    sets.sort_by_key(|set: &Vec<Id>| Reverse(set.len()));
    sets.truncate(Symmetry::MOST_SETS);
    Ok(sets)
}

/// The atoms of guards, grouped by a hash of their places, which interchangeable atoms share.
fn lookalikes(skeleton: &Skeleton, guards: &[Guard]) -> Vec<Vec<Id>> {
    let atoms = guards.iter().flat_map(|guard: &Guard| &guard.atoms);
    let guarded: HashSet<Id> = atoms.copied().collect();
    let mut groups: HashMap<u64, Vec<Id>> = HashMap::new();
    for (number, context) in contexts(skeleton, &guarded).into_iter().enumerate() {
        if let (Kind::Leaf(atom), _) = skeleton.shape(number)
            && guarded.contains(&atom)
        {
            groups.entry(context).or_default().push(atom);
        }
    }
    let mut groups: Vec<Vec<Id>> = groups.into_values().collect();
    groups.sort_by_key(|group: &Vec<Id>| (Reverse(group.len()), group[0]));
    groups
}

/// For each shape, a hash of the paths to it from the top, blind to the names of guarded atoms.
fn contexts(skeleton: &Skeleton, guarded: &HashSet<Id>) -> Vec<u64> {
    let hasher: DefaultHashBuilder = DefaultHashBuilder::default();
    let along = |hash: u64, kind: Kind, place: usize, part: Part| -> u64 {
        let is_ordered: bool = matches!(kind, Kind::Exact(_));
        hasher.hash_one((hash, usize::from(is_ordered) * place, part & 1))
    };
    let mut contents: Vec<u64> = Vec::with_capacity(skeleton.shape_count());
    for number in 0..skeleton.shape_count() {
        let (kind, parts): (Kind, &[Part]) = skeleton.shape(number);
        let is_blind: bool = matches!(kind, Kind::Leaf(atom) if guarded.contains(&atom));
        let mut sum: u64 = 0;
        for (place, &part) in parts.iter().enumerate() {
            sum = sum.wrapping_add(along(contents[part as usize / 2], kind, place, part));
        }
        contents.push(hasher.hash_one(((!is_blind).then_some(kind), sum)));
    }
    let mut contexts: Vec<u64> = vec![0; contents.len()];
    for number in (0..contents.len()).rev() {
        let (kind, parts): (Kind, &[Part]) = skeleton.shape(number);
        let here: u64 = hasher.hash_one((contexts[number], contents[number]));
        for (place, &part) in parts.iter().enumerate() {
            let context: &mut u64 = &mut contexts[part as usize / 2];
            *context = context.wrapping_add(along(here, kind, place, part));
        }
    }
    contexts
}
