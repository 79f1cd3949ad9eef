//! The statements that the search reasons about.

use std::ops::Not;

/// "This choice is taken", or "this choice is dropped".
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Lit(pub(super) u32);

impl Lit {
    #[inline]
    pub(crate) fn taken(choice: u32) -> Self {
        Self(choice << 1)
    }

    #[inline]
    pub(crate) fn dropped(choice: u32) -> Self {
        !Self::taken(choice)
    }

    #[inline]
    pub(crate) fn choice(self) -> usize {
        (self.0 >> 1) as usize
    }

    #[inline]
    pub(crate) fn is_taken(self) -> bool {
        self.0 & 1 == 0
    }

    #[inline]
    pub(crate) fn index(self) -> usize {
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
