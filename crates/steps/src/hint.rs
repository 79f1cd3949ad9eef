//! What a technique has found, in terms of candidates and groups.

use std::ops::ControlFlow;

use crate::{
    Rating, Technique,
    chains::Link,
    grid::Grid,
    layout::{Candidate, Group},
    words::Words,
};

/// Takes each hint that a technique finds, and says whether it wants more.
pub(crate) type Found<'a> = &'a mut dyn FnMut(Hint) -> ControlFlow<()>;

type Reason = dyn Fn(&Words<'_>, &Hint) -> String + Send + Sync;

/// A deduction, and all that it rests on.
pub(crate) struct Hint {
    pub(crate) technique: Technique,
    pub(crate) rating: Rating,
    pub(crate) placed: Option<Candidate>,
    pub(crate) removed: Vec<Candidate>,
    /// The groups of which it uses that one candidate is true.
    pub(crate) bases: Vec<Group>,
    /// The groups of which it uses that no two are.
    pub(crate) covers: Vec<Group>,
    /// The board's constraints that it uses.
    pub(crate) constraints: Vec<usize>,
    /// The candidates of which it uses that one is true, because the solution is unique.
    pub(crate) guardians: Vec<Candidate>,
    /// For each assumption of a chain, what follows from it.
    pub(crate) branches: Vec<Vec<Link>>,
    /// The number of nodes by which a chain is rated.
    pub(crate) nodes: usize,
    /// Says why it holds. Most hints are never shown, so the words wait until they are wanted.
    pub(crate) reason: Box<Reason>,
}

impl Hint {
    /// A hint that has the lowest rating of `technique`, and so far uses and concludes nothing.
    pub(crate) fn new(
        technique: Technique,
        reason: impl Fn(&Words<'_>, &Hint) -> String + Send + Sync + 'static,
    ) -> Self {
        Self {
            technique,
            rating: technique.rating(),
            placed: None,
            removed: Vec::new(),
            bases: Vec::new(),
            covers: Vec::new(),
            constraints: Vec::new(),
            guardians: Vec::new(),
            branches: Vec::new(),
            nodes: 0,
            reason: Box::new(reason),
        }
    }

    /// Also removes `victims`, each of which all the `causes` rule out.
    pub(crate) fn seen_by(
        mut self,
        grid: &Grid,
        causes: &[Candidate],
        victims: Vec<Candidate>,
    ) -> Self {
        for &victim in &victims {
            self.covers.extend(causes.iter().filter_map(|&cause| grid.between(cause, victim)));
        }
        self.removed.extend(victims);
        self
    }
}

/// The first hint that `search` finds.
pub(crate) fn first(search: impl FnOnce(Found<'_>) -> ControlFlow<()>) -> Option<Hint> {
    let mut first = None;
    let _ = search(&mut |hint| {
        first = Some(hint);
        ControlFlow::Break(())
    });
    first
}
