//! Builds the diagram of a cover from the top down, each state once. In model counting this is
//! known as search with component caching.
//!
//! A node decides one need, with an edge for each live choice that meets it. Once the walk halts,
//! whatever is still unexplored counts as empty and nothing more is remembered, so the result holds
//! only true solutions and the memo only finished nodes.

use sudoku_puzzle::{Clue, Problem, bits};

use crate::{
    algebra::Algebra,
    canonical_form,
    cover::{Choice, Cover},
    isomorphism::IsomorphMemo,
    layout::Layout,
    limits::{Budget, Cause},
    lookahead::{Advice, Lookahead},
    memo::Memo,
    state::State,
    sweep::{Ranks, Sweep},
};

/// The most nodes and edges on one path. It keeps the recursion well within a thread's stack.
const MAX_DEPTH: usize = 1500;
/// A state with fewer live choices is not searched for symmetry, since building it is quicker.
const FEWEST_FOR_SYMMETRY: usize = 100;

#[derive(Clone, Copy)]
enum Halt {
    Quota,
    Limit(Cause),
}

pub(crate) struct Walk<'a, A: Algebra> {
    problem: &'a Problem,
    cover: &'a Cover,
    layout: &'a Layout,
    algebra: &'a mut A,
    budget: Budget<'a>,
    memo: Memo<A::Node>,
    isomorphs: IsomorphMemo<A::Node>,
    lookahead: Lookahead<'a>,
    ranks: Ranks,
    /// Whether to look for a symmetric need. That ends on a path once a node has none.
    seeks_symmetry: bool,
    /// States to use again, so that a node allocates nothing.
    spare: Vec<State<'a>>,
    depth: usize,
    nodes: u64,
    /// The nodes that were made while lookahead was on.
    nodes_among_dead_ends: u64,
    quota_ends_at: u64,
    halt: Option<Halt>,
}

impl<'a, A: Algebra> Walk<'a, A> {
    pub(crate) fn new(
        problem: &'a Problem,
        cover: &'a Cover,
        layout: &'a Layout,
        algebra: &'a mut A,
        mut budget: Budget<'a>,
    ) -> Result<Self, Cause> {
        Ok(Self {
            lookahead: Lookahead::new(layout, &mut budget)?,
            problem,
            cover,
            layout,
            algebra,
            budget,
            memo: Memo::new(),
            isomorphs: IsomorphMemo::new(),
            ranks: Ranks::default(),
            seeks_symmetry: false,
            spare: Vec::new(),
            depth: 0,
            nodes: 0,
            nodes_among_dead_ends: 0,
            quota_ends_at: 0,
            halt: None,
        })
    }

    pub(crate) fn nodes(&self) -> u64 {
        self.nodes
    }

    pub(crate) fn meets_dead_ends(&self) -> bool {
        2 * self.nodes_among_dead_ends > self.nodes
    }

    /// Whether the last root is unfinished, for its quota or for a limit.
    pub(crate) fn is_halted(&self) -> bool {
        self.halt.is_some()
    }

    pub(crate) fn cut_short(&self) -> Option<Cause> {
        if let Some(Halt::Limit(cause)) = self.halt { Some(cause) } else { None }
    }

    /// The solutions that begin with one of the `openings`, which exclude each other. It halts
    /// after `quota` new nodes, unless it is then looking ahead and the `sweep` does not matter.
    pub(crate) fn root(
        &mut self,
        openings: impl Iterator<Item = Vec<Clue>>,
        sweep: Sweep,
        quota: u64,
    ) -> Result<A::Node, Cause> {
        self.ranks = sweep.ranks(self.cover, self.problem);
        self.quota_ends_at = self.nodes.saturating_add(quota);
        self.halt = None;
        // Looking for symmetry would slow down the many parts that finish at the first attempt.
        self.seeks_symmetry = A::IGNORES_NAMES && self.nodes > 0;
        let start = State::new(self.layout, &mut self.budget)?;
        let mut root = A::NONE;
        for opening in openings {
            let choice = |&clue| self.cover.choice(clue).expect("an opening places candidates");
            let below = self.edge(&start, &opening.iter().map(choice).collect::<Vec<_>>());
            root = self.algebra.either(root, below);
            if self.is_halted() {
                break;
            }
        }
        Ok(root)
    }

    /// The solutions of `parent` that take `choices`: the product of the components that are left.
    fn edge(&mut self, parent: &State, choices: &[Choice]) -> A::Node {
        self.with_state(|walk, state| {
            state.copy(parent);
            let settled = state.settle(choices);
            walk.lookahead.record(!settled);
            let mut product = if settled { walk.taken_in(state) } else { A::NONE };
            while !A::is_none(&product) && state.split_off() {
                let factor = walk.node(state);
                product = walk.algebra.both(product, factor);
            }
            Ok(product)
        })
    }

    /// The solutions of the component split off `parent`: known already, or worked out and kept.
    fn node(&mut self, parent: &State) -> A::Node {
        let live = parent.component();
        if let Some(known) = self.memo.get(live) {
            return known.clone();
        }
        self.with_state(|walk, state| {
            let before = walk.nodes;
            let node = match walk.isomorphs.get(live, walk.cover, &mut walk.budget)? {
                Some(isomorph) => isomorph,
                None => {
                    state.copy_component(parent);
                    walk.decide(state)?
                }
            };
            if !walk.is_halted() {
                walk.halt = walk.keep(live, &node, walk.nodes - before).err().map(Halt::Limit);
            }
            Ok(node)
        })
    }

    /// Makes a new node. It branches on symmetric needs first, because other decisions would
    /// break the symmetry and it seldom comes back.
    fn decide(&mut self, state: &mut State) -> Result<A::Node, Cause> {
        self.nodes += 1;
        self.nodes_among_dead_ends += u64::from(self.lookahead.is_on());
        if self.nodes == self.quota_ends_at && !self.lookahead.is_on() {
            self.halt = Some(Halt::Quota);
        }
        if !self.seeks_symmetry {
            return self.decide_plainly(state);
        }
        if bits::len(state.live()) >= FEWEST_FOR_SYMMETRY
            && let Some(need) =
                canonical_form::most_symmetric_need(state.live(), self.cover, &mut self.budget)?
        {
            return Ok(self.branch(state, self.cover.choices_for(need)));
        }
        self.seeks_symmetry = false;
        let node = self.decide_plainly(state);
        self.seeks_symmetry = true;
        node
    }

    /// Decides what lookahead advises, or else the next cell of the sweep.
    fn decide_plainly(&mut self, state: &mut State) -> Result<A::Node, Cause> {
        let below = match self.lookahead.advise(state, &mut self.budget)? {
            Advice::DeadEnd => return Ok(A::NONE),
            Advice::Decide(ways) => self.branch(state, &ways),
            Advice::None => match self.ranks.first_cell(state.live(), self.cover) {
                Some(cell) => self.branch(state, self.cover.choices_for(cell)),
                None => return Ok(self.taken_in(state)),
            },
        };
        let forced = self.taken_in(state);
        Ok(self.algebra.both(forced, below))
    }

    /// The solutions of `state`, each of which takes exactly one of `choices`.
    fn branch(&mut self, state: &State, choices: &[Choice]) -> A::Node {
        let mut sum = A::NONE;
        for &choice in choices.iter().filter(|&&choice| bits::contains(state.live(), choice)) {
            let below = self.edge(state, &[choice]);
            sum = self.algebra.either(sum, below);
        }
        sum
    }

    fn taken_in(&mut self, state: &State) -> A::Node {
        self.algebra.only(state.taken().iter().filter_map(|&choice| self.cover.clue(choice)))
    }

    /// Remembers the node of `live`, which took `effort` new nodes.
    fn keep(&mut self, live: &[u64], node: &A::Node, effort: u64) -> Result<(), Cause> {
        self.budget.charge(2 * A::heap_bytes(node))?;
        if A::IGNORES_NAMES {
            self.isomorphs.offer(live, node, effort, self.cover, &mut self.budget)?;
        }
        self.memo.insert(live, node.clone(), &mut self.budget)
    }

    /// Lends `explore` a state one level deeper, unless the walk has halted or must halt now.
    #[inline]
    fn with_state(
        &mut self,
        explore: impl FnOnce(&mut Self, &mut State<'a>) -> Result<A::Node, Cause>,
    ) -> A::Node {
        if self.is_halted() {
            return A::NONE;
        }
        let explored = self.spare_state().and_then(|mut state| {
            self.depth += 1;
            let node = explore(self, &mut state);
            self.depth -= 1;
            self.spare.push(state);
            node
        });
        explored.unwrap_or_else(|cause| {
            self.halt = Some(Halt::Limit(cause));
            A::NONE
        })
    }

    #[inline]
    fn spare_state(&mut self) -> Result<State<'a>, Cause> {
        self.budget.work(256 + 8 * self.layout.live_words.pow(2))?;
        if self.depth == MAX_DEPTH || self.algebra.is_full() {
            return Err(Cause::Memory);
        }
        self.spare.pop().map_or_else(|| State::new(self.layout, &mut self.budget), Ok)
    }
}
