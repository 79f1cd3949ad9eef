//! The edges of the implication graph: why each literal holds.

/// Where a clause starts in the arena.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct ClauseRef(pub(super) u32);

/// Why a literal holds, or what a conflict breaks.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Reason {
    /// A decision, or the other side of one that has been searched to the end.
    Chosen,
    /// This choice was taken, and shares a group or a link with it.
    Rival(u32),
    /// Every other member of this group is dropped.
    Group(u32),
    /// Every other literal of this clause is false.
    Clause(ClauseRef),
}

/// The decision level at which a literal came to hold, and why.
#[derive(Clone, Copy)]
pub(super) struct Origin {
    pub(super) level: u32,
    pub(super) reason: Reason,
}
