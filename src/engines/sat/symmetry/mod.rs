//! Finds interchangeable atoms, and the clauses that spare a search all but one of their orders.

mod guards;
mod preferences;
mod session;
mod sets;

use super::Core;
use super::log::ClauseId;
use super::presolve::Presolver;
use crate::evidence::{Lemmas, Preference, Step, Symmetry};
use crate::kernel::classical::skeleton::Skeleton;
use crate::problem::{Id, Node, Problem};
use crate::stop::{Reason, Stop};
use guards::Guard;
use preferences::Chooser;

/// Sets of interchangeable atoms, and the guards that they occur in.
struct Found {
    sets: Vec<Vec<Id>>,
    guards: Vec<Guard>,
}

/// Looks only at problems with at least `least_size` subformulas.
fn find(problem: &Problem, least_size: usize, stop: &Stop) -> Result<Option<Found>, Reason> {
    if problem.dag.len() < least_size {
        return Ok(None);
    }
    let guards: Vec<Guard> = guards::guards(problem);
    if guards.is_empty() || problem.subformulas().len() < least_size {
        return Ok(None);
    }
    let skeleton = Skeleton::new(&problem.bare(), problem.roots().collect(), stop);
    let Some(skeleton) = skeleton.map_err(|_| stop.reason())? else {
        return Ok(None);
    };
    let sets: Vec<Vec<Id>> = sets::interchangeable(&skeleton, &guards, stop)?;
    Ok((!sets.is_empty()).then_some(Found { sets, guards }))
}

impl Found {
    /// Gives the presolver the clauses of one preference after another. Returns what they assume,
    /// and a violated clause if they refute the problem.
    fn assume(
        self,
        problem: &Problem,
        presolver: &mut Presolver,
        core: &mut Core,
        stop: &Stop,
    ) -> Result<(Symmetry, Option<ClauseId>), Reason> {
        let mut chooser: Chooser = Chooser::new(problem, &self.sets, self.guards, &core.log);
        let mut symmetry: Symmetry = Symmetry {
            sets: self.sets,
            ..Symmetry::default()
        };
        while let Some(choice) = chooser.choose(&core.log, stop)? {
            let Preference { formula, atom }: Preference = choice.preference;
            let number: u32 = symmetry.preferences.len() as u32;
            symmetry.preferences.push(choice.preference);
            for (other, equality) in choice.others {
                let steps: [Step; 2] = [Step::Swap(number, other), Step::Bot1(formula, atom)];
                let origin = core.log.steps(steps);
                let clause: ClauseId = core.log.add([!equality, choice.equality], origin);
                if let Err(violated) = presolver.add(clause, core) {
                    return Ok((symmetry, Some(violated)));
                }
            }
            if let Err(violated) = presolver.probe(!choice.equality, core) {
                return Ok((symmetry, Some(violated)));
            }
        }
        Ok((symmetry, None))
    }
}

/// The part of what was `assumed` that a proof needs, with the roots that it rests on.
pub fn needed(assumed: &Symmetry, lemmas: &Lemmas, problem: &Problem) -> Option<Symmetry> {
    let mut is_used: Vec<bool> = vec![false; assumed.preferences.len()];
    for step in &lemmas.steps {
        if let Step::Swap(number, _) = *step {
            is_used[number as usize] = true;
        }
    }
    let last: usize = is_used.iter().rposition(|&is_used: &bool| is_used)?;
    let preferences: Vec<Preference> = assumed.preferences[..=last].to_vec();
    let mut is_moved: Vec<bool> = vec![false; problem.dag.len()];
    for preference in &preferences {
        is_moved[preference.atom.index()] = true;
    }
    let mut sets: Vec<Vec<Id>> = assumed.sets.clone();
    sets.retain(|set: &Vec<Id>| set.iter().any(|atom: &Id| is_moved[atom.index()]));
    for atom in sets.iter().flatten() {
        is_moved[atom.index()] = true;
    }
    for formula in problem.dag.ids() {
        if let Node::Compound(_, left, right) = problem.dag.node(formula) {
            is_moved[formula.index()] = is_moved[left.index()] || is_moved[right.index()];
        }
    }
    let is_root_moved = |formula: Id| is_moved[formula.index()];
    let mut is_listed: Vec<bool> = problem.root_formulas().map(is_root_moved).collect();
    for root in lemmas.roots_used() {
        is_listed[root] = true;
    }
    let roots = (0..is_listed.len() as u32).filter(|&root: &u32| is_listed[root as usize]);
    Some(Symmetry {
        roots: roots.collect(),
        sets,
        preferences,
    })
}
