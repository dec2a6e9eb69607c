//! When a debug build checks an invariant that takes a pass over a whole structure.

/// Up to this many variables and terms, a check costs little.
const SMALL: usize = 64;

/// Counts the occasions for a check. A small structure is checked on all of them, and a large one
/// at doubling intervals, so that a run stays nearly linear. A release build does neither.
#[derive(Default)]
pub struct Audits {
    occasions: u64,
}

impl Audits {
    #[inline]
    pub fn count_occasion(&mut self) {
        if cfg!(debug_assertions) {
            self.occasions += 1;
        }
    }

    #[inline]
    pub fn is_due(&self, size: usize) -> bool {
        cfg!(debug_assertions) && (size <= SMALL || self.occasions.is_power_of_two())
    }
}

#[cfg(all(test, debug_assertions))]
mod tests {
    use super::*;

    fn checks_in_1000_occasions(size: usize) -> usize {
        let mut audits = Audits::default();
        let mut checks = 0;
        for _ in 0..1000 {
            audits.count_occasion();
            checks += usize::from(audits.is_due(size));
        }
        checks
    }

    #[test]
    fn a_large_structure_is_checked_rarely() {
        assert_eq!(checks_in_1000_occasions(SMALL), 1000);
        assert_eq!(checks_in_1000_occasions(SMALL + 1), 10);
    }
}
