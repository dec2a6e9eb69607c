//! When a session looks for symmetry.

use super::guards::guards;
use crate::engines::sat::Session;
use crate::engines::sat::log::ClauseId;
use crate::problem::Problem;
use crate::stop::{Reason, Stop};

/// A look costs a few passes over all the assumptions, which sharing is meant to spare.
const VAIN_LOOKS: usize = 16;

impl Session {
    /// Gives the empty clause, if that is all it takes. Problems that share a solver are left
    /// alone: what one of them may assume, another may not.
    pub(in crate::engines::sat) fn break_symmetry(
        &mut self,
        stop: &Stop,
    ) -> Result<Option<ClauseId>, Reason> {
        let ([problem], Some(least_size)) = (&self.problems[..], self.settings.symmetry_from)
        else {
            return Ok(None);
        };
        let Some(found) = super::find(problem, least_size, stop)? else {
            return Ok(None);
        };
        let (presolver, core) = (&mut self.presolver, &mut self.core);
        let (assumed, violated) = found.assume(problem, presolver, core, stop)?;
        self.assumed = Some(assumed);
        Ok(violated.map(|violated: ClauseId| presolver.derive(violated, None, core)))
    }

    /// Whether one of several problems needs a search, and has a symmetry that a session of its
    /// own could break.
    pub fn is_better_apart(&mut self, index: usize, stop: &Stop) -> Result<bool, Reason> {
        let ([_, _, ..], Some(least_size)) = (&self.problems[..], self.settings.symmetry_from)
        else {
            return Ok(false);
        };
        let allowance = |first: &Problem| VAIN_LOOKS * usize::from(!guards(first).is_empty());
        let looks_left: usize = *self
            .looks_left
            .get_or_insert_with(|| allowance(&self.problems[0]));
        if looks_left == 0 || self.refuted.is_some() {
            return Ok(false);
        }
        if self.backend.is_none() && self.try_single_pass(index, stop)?.is_some() {
            return Ok(false);
        }
        let is_symmetric: bool = super::find(&self.problems[index], least_size, stop)?.is_some();
        self.looks_left = Some(looks_left - usize::from(!is_symmetric));
        Ok(is_symmetric)
    }
}
