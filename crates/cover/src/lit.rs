//! The statements that a search reasons about.

use std::ops::Not;

/// "This choice is taken", or "this choice is dropped".
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Lit(#[doc(hidden)] pub u32);

impl Lit {
    /// "`choice` is taken".
    #[inline]
    pub fn taken(choice: u32) -> Self {
        Self(choice << 1)
    }

    /// "`choice` is dropped".
    #[inline]
    pub fn dropped(choice: u32) -> Self {
        !Self::taken(choice)
    }

    /// The choice that it speaks of.
    #[inline]
    pub fn choice(self) -> usize {
        (self.0 >> 1) as usize
    }

    /// Whether it takes its choice.
    #[inline]
    pub fn is_taken(self) -> bool {
        self.0 & 1 == 0
    }

    /// Its index among the literals, of which each choice has two.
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
