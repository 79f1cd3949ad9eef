//! The order in which techniques are tried. The order decides, not the rating.

use crate::{
    Rating, Technique,
    chains::{Depth, Harvest, alternating, forcing},
    contradiction::{self, Refutes},
    grid::Grid,
    hint::{Hint, first},
    layout::Candidate,
    markings,
    patterns::{aligned, bug, locked, loops, singles, subsets, wings},
};

type Search = fn(&Grid) -> Option<Hint>;

/// The patterns after hidden singles, each with the easiest technique that its search may find.
const PATTERNS: &[(Technique, Search)] = &[
    (Technique::DirectPointing, locked::direct),
    (Technique::DirectHiddenPair, |grid| subsets::direct_hidden(grid, 2)),
    (Technique::NakedSingle, singles::naked),
    (Technique::DirectHiddenTriple, |grid| subsets::direct_hidden(grid, 3)),
    (Technique::Pointing, |grid| first(|found| locked::each(grid, found))),
    (Technique::CommonPeer, locked::common_peer),
    (Technique::NakedPair, |grid| first(|found| subsets::naked(grid, 2, found))),
    (Technique::XWing, |grid| first(|found| subsets::fish(grid, 2, found))),
    (Technique::HiddenPair, |grid| first(|found| subsets::hidden(grid, 2, found))),
    (Technique::NakedTriple, |grid| first(|found| subsets::naked(grid, 3, found))),
    (Technique::Swordfish, |grid| first(|found| subsets::fish(grid, 3, found))),
    (Technique::HiddenTriple, |grid| first(|found| subsets::hidden(grid, 3, found))),
    (Technique::XyWing, |grid| wings::find(grid, 2)),
    (Technique::XyzWing, |grid| wings::find(grid, 3)),
    (Technique::UniqueRectangle, loops::find),
    (Technique::NakedQuad, |grid| first(|found| subsets::naked(grid, 4, found))),
    (Technique::Jellyfish, |grid| first(|found| subsets::fish(grid, 4, found))),
    (Technique::HiddenQuad, |grid| first(|found| subsets::hidden(grid, 4, found))),
    (Technique::Contradiction, markings::combined),
    (Technique::Bug, bug::find),
    (Technique::AlignedPairExclusion, |grid| aligned::find(grid, 2)),
];

/// With more candidates, what follows from each of them may not fit in memory.
const MOST_FOR_CHAINS: usize = 10_000;
/// Nested chains take too long with markings, or with more candidates than an empty 9x9 has.
const MOST_FOR_NESTED: usize = 9 * 9 * 9;
const DEPTHS: [Depth; 8] = [
    Depth::Nishio,
    Depth::Multiple,
    Depth::Dynamic,
    Depth::Plus,
    Depth::WithChains,
    Depth::WithMultiple,
    Depth::WithDynamic,
    Depth::WithNested,
];

/// Finds the next hint, and knows what that takes besides the position.
pub(crate) struct Ladder {
    /// For each candidate, whether some solution has it.
    pub(crate) is_possible: Vec<bool>,
    pub(crate) is_unique: bool,
    /// No technique is tried whose steps are all rated higher than this.
    pub(crate) ceiling: Rating,
    pub(crate) refutes: Box<Refutes>,
    pub(crate) stop: Box<dyn Fn() -> bool + Send + Sync>,
    /// The assumptions of the other slow chains that the last full search found, the easiest last.
    pub(crate) leads: Vec<(Depth, Vec<Candidate>)>,
}

impl Ladder {
    /// The next hint in a solve whose `hardest` step so far has this rating.
    pub(crate) fn climb(&mut self, grid: &mut Grid, hardest: Rating) -> Option<Hint> {
        (singles::hidden(grid))
            .or_else(|| self.pattern(grid))
            .or_else(|| self.chain(grid, hardest))
            .or_else(|| self.contradiction(grid))
    }

    fn contradiction(&self, grid: &Grid) -> Option<Hint> {
        let false_ones = grid.live().filter(|&it| !self.is_possible[it]).collect();
        let is_wanted = contradiction::RATING <= self.ceiling && !(self.stop)();
        is_wanted.then(|| contradiction::find(grid, false_ones, &self.refutes))?
    }

    /// Each marking is looked at when its own rating has its turn among the patterns.
    fn pattern(&self, grid: &mut Grid) -> Option<Hint> {
        let looks = markings::looks(grid).into_iter();
        let mut looks = looks.take_while(|look| look.rating <= self.ceiling).peekable();
        let mut patterns = PATTERNS.iter().filter(|(technique, _)| self.allows(*technique));
        let found = patterns.find_map(|(technique, search)| {
            let mut easier =
                std::iter::from_fn(|| looks.next_if(|it| it.rating < technique.rating()));
            easier.find_map(|look| look.find(grid)).or_else(|| search(grid))
        });
        found.or_else(|| looks.find_map(|look| look.find(grid)))
    }

    fn allows(&self, technique: Technique) -> bool {
        technique.rating() <= self.ceiling && (self.is_unique || !technique.needs_uniqueness())
    }

    fn chain(&mut self, grid: &Grid, hardest: Rating) -> Option<Hint> {
        let candidates = grid.live().count();
        if candidates > MOST_FOR_CHAINS {
            return None;
        }
        let alternating = || {
            let mut harvest = Harvest::easiest(&self.is_possible);
            alternating::find(grid, &mut harvest);
            harvest.into_hints().next()
        };
        let triplets =
            || self.allows(Technique::AlignedTripletExclusion).then(|| aligned::find(grid, 3))?;
        if let Some(hint) = self.allows(Technique::XCycle).then(alternating)?.or_else(triplets) {
            return Some(hint);
        }
        // Where Sudoku Explainer has a number, the order is its own for as long as time allows.
        let is_standard = grid.origins.len() <= 3 * 9 && grid.conditions.is_empty();
        let is_quick = |depth| depth < Depth::Dynamic || depth <= Depth::Plus && is_standard;
        let may_nest = grid.conditions.is_empty() && candidates <= MOST_FOR_NESTED;
        let depths = DEPTHS
            .into_iter()
            .filter(|&it| it.rating() <= self.ceiling && (it <= Depth::Plus || may_nest));
        let (quick, slow): (Vec<_>, Vec<_>) = depths.partition(|&it| is_quick(it));
        (quick.into_iter().find_map(|depth| self.forcing(grid, depth, grid.live())))
            .or_else(|| self.slow_chain(grid, &slow, hardest))
    }

    fn forcing(
        &self,
        grid: &Grid,
        depth: Depth,
        starts: impl Iterator<Item = Candidate>,
    ) -> Option<Hint> {
        let mut harvest = Harvest::easiest(&self.is_possible);
        forcing::find(grid, depth, starts, &self.stop, &mut harvest);
        harvest.into_hints().next()
    }

    /// A full search at these `depths` may take a second. So the runners-up of the last one are tried
    /// first, and one of them will do if it does not raise the rating.
    fn slow_chain(&mut self, grid: &Grid, depths: &[Depth], hardest: Rating) -> Option<Hint> {
        while let Some((depth, starts)) = self.leads.pop() {
            let hint = self.forcing(grid, depth, starts.into_iter());
            if let Some(hint) = hint.filter(|hint| hint.rating <= hardest) {
                return Some(hint);
            }
        }
        depths.iter().find_map(|&depth| {
            let mut harvest = Harvest::for_each_conclusion(grid);
            forcing::find(grid, depth, grid.live(), &self.stop, &mut harvest);
            let mut hints = harvest.into_hints();
            let easiest = hints.next()?;
            let near = hints.take_while(|hint| hint.rating <= hardest.max(easiest.rating).plus(1));
            let starts =
                |hint: Hint| hint.branches.iter().map(|it| it[0].literal.candidate()).collect();
            self.leads = near.map(|hint| (depth, starts(hint))).collect();
            self.leads.reverse();
            Some(easiest)
        })
    }
}
