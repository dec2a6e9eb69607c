//! Variables and literals.

use std::ops::Not;

/// A variable, from 0. [`super::log::Log::meanings`] says what each stands for.
pub type Var = u32;
/// Stands for no variable, no clause or no term, where an `Option` would double an array.
pub const NONE: u32 = u32::MAX;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Lit(u32);

impl Lit {
    #[inline]
    pub fn new(var: Var, positive: bool) -> Self {
        Self(var << 1 | u32::from(!positive))
    }

    #[inline]
    pub fn var(self) -> Var {
        self.0 >> 1
    }

    /// The variable as an index.
    #[inline]
    pub fn slot(self) -> usize {
        self.var() as usize
    }

    #[inline]
    pub fn is_positive(self) -> bool {
        self.0 & 1 == 0
    }

    #[inline]
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

impl Not for Lit {
    type Output = Self;

    #[inline]
    fn not(self) -> Self {
        Self(self.0 ^ 1)
    }
}
