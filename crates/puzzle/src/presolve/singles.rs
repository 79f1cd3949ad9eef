//! The work queue. Counters notice a naked or hidden single the moment that it appears, so no step
//! sweeps the grid. Every open cell keeps a candidate, and every value a place in each house.

use super::{Contradiction, places::Places, queue::HouseQueue};
use crate::{Board, Cell, Clue, House, Problem, Value, bits};

/// The caller is asked whether to stop once in this many steps, since asking may read the clock.
const STEPS_PER_POLL: u32 = 16;

/// A problem, with the counters and queues that drive presolve.
pub(super) struct Propagator<'a> {
    pub(super) board: Board,
    pub(super) problem: Problem,
    /// For each cell, how many candidates it has; 0 once it is fixed.
    counts: Vec<u16>,
    pub(super) places: Places,
    /// For each house, the set of values that have lost a place since the step for locked
    /// candidates saw it.
    changed: Vec<u64>,
    singles: Vec<Single>,
    /// Working space for the candidates that a step has found to be useless.
    doomed: Vec<Clue>,
    pub(super) stale_for_locked: HouseQueue,
    pub(super) stale_for_matching: HouseQueue,
    should_stop: &'a dyn Fn() -> bool,
    steps_until_poll: u32,
}

enum Single {
    Naked(Cell),
    Hidden(House, Value),
}

impl<'a> Propagator<'a> {
    pub(super) fn new(
        problem: Problem,
        should_stop: &'a dyn Fn() -> bool,
    ) -> Result<Self, Contradiction> {
        let board = problem.board.clone();
        let (mut counts, mut singles) = (vec![0; problem.variables().len()], Vec::new());
        for cell in problem.open() {
            counts[cell.index()] = problem.count(cell) as u16;
            match counts[cell.index()] {
                0 => return Err(Contradiction),
                1 => singles.push(Single::Naked(cell)),
                _ => {}
            }
        }
        let (places, all) = (Places::new(&problem), bits::full(board.size()));
        let mut changed = all.repeat(board.houses().len());
        for (house, lacking) in board.houses().zip(changed.chunks_mut(all.len())) {
            let held = board.cells_of(house).iter().filter_map(|&cell| problem.fixed(cell));
            held.for_each(|value| bits::remove(lacking, value));
            for value in bits::values(lacking) {
                match places.count(house, value) {
                    0 => return Err(Contradiction),
                    1 => singles.push(Single::Hidden(house, value)),
                    _ => {}
                }
            }
        }
        Ok(Self {
            stale_for_locked: HouseQueue::all(&board),
            stale_for_matching: HouseQueue::all(&board),
            board,
            problem,
            counts,
            places,
            changed,
            singles,
            doomed: Vec::new(),
            should_stop,
            steps_until_poll: 0,
        })
    }

    /// Whether there is time for another step. Between any two steps the candidates are settled.
    #[inline]
    pub(super) fn goes_on(&mut self) -> bool {
        if self.steps_until_poll == 0 {
            if (self.should_stop)() {
                return false;
            }
            self.steps_until_poll = STEPS_PER_POLL;
        }
        self.steps_until_poll -= 1;
        true
    }

    /// How many candidates the open `cell` has.
    pub(super) fn count(&self, cell: Cell) -> usize {
        self.counts[cell.index()].into()
    }

    /// The cells of `house` that are not fixed.
    pub(super) fn open_cells(&self, house: House) -> impl Iterator<Item = Cell> {
        self.places.cells(house).iter().copied().filter(|&cell| self.count(cell) > 0)
    }

    /// One of the values that have lost a place in `house`, which then counts as seen.
    pub(super) fn take_changed(&mut self, house: House) -> Option<Value> {
        let words = bits::words_for(self.board.size());
        let changed = &mut self.changed[house.index() * words..][..words];
        let value = bits::values(changed).next()?;
        bits::remove(changed, value);
        Some(value)
    }

    /// The cells of `house` that can take `value`, other than clues.
    #[inline]
    pub(super) fn cells_for(&self, house: House, value: Value) -> impl Iterator<Item = Cell> {
        self.places.hinted(house, value).filter(move |&cell| self.problem.contains(cell, value))
    }

    /// Removes the candidates that `find` lists.
    #[inline]
    pub(super) fn eliminate_all(
        &mut self,
        find: impl FnOnce(&Self, &mut Vec<Clue>),
    ) -> Result<(), Contradiction> {
        let mut doomed = std::mem::take(&mut self.doomed);
        find(self, &mut doomed);
        // Most are gone already. Sifting them without a branch lets the cache misses overlap.
        let mut left = 0;
        for index in 0..doomed.len() {
            doomed[left] = doomed[index];
            left += usize::from(self.problem.contains(doomed[left].cell, doomed[left].value));
        }
        doomed[..left].iter().try_for_each(|clue| self.eliminate(clue.cell, clue.value))?;
        doomed.clear();
        self.doomed = doomed;
        Ok(())
    }

    /// Removes one candidate, if it is still there, and queues what follows.
    #[inline]
    pub(super) fn eliminate(&mut self, cell: Cell, value: Value) -> Result<(), Contradiction> {
        if self.problem.contains(cell, value) { self.remove(cell, value) } else { Ok(()) }
    }

    fn remove(&mut self, cell: Cell, value: Value) -> Result<(), Contradiction> {
        bits::remove(self.problem.set_mut(cell), value);
        match self.counts[cell.index()] {
            0 | 1 => return Err(Contradiction),
            2 => self.singles.push(Single::Naked(cell)),
            _ => {}
        }
        self.counts[cell.index()] -= 1;
        let words = bits::words_for(self.board.size());
        for &house in self.board.houses_of(cell) {
            match self.places.lose_one(house, value) {
                0 => return Err(Contradiction),
                1 => self.singles.push(Single::Hidden(house, value)),
                _ => {}
            }
            bits::insert(&mut self.changed[house.index() * words..], value);
            self.stale_for_locked.push(house);
            self.stale_for_matching.push(house);
        }
        Ok(())
    }

    /// Fixes singles until none is left.
    pub(super) fn place_singles(&mut self) -> Result<(), Contradiction> {
        while self.goes_on()
            && let Some(single) = self.singles.pop()
        {
            let clue = match single {
                Single::Naked(cell) => {
                    self.problem.of(cell).next().map(|value| Clue { cell, value })
                }
                Single::Hidden(house, value) => {
                    self.cells_for(house, value).next().map(|cell| Clue { cell, value })
                }
            };
            // A single that was queued twice has been placed already.
            if let Some(clue) = clue.filter(|clue| self.count(clue.cell) > 0) {
                self.place(clue)?;
            }
        }
        Ok(())
    }

    fn place(&mut self, clue @ Clue { cell, value }: Clue) -> Result<(), Contradiction> {
        self.eliminate_all(|this, doomed| {
            let other_values = this.problem.of(cell).filter(|&other| other != value);
            doomed.extend(other_values.map(|value| Clue { cell, value }));
            for &house in this.board.houses_of(cell) {
                if this.places.count(house, value) > 1 {
                    let other_cells =
                        this.places.hinted(house, value).filter(|&other| other != cell);
                    doomed.extend(other_cells.map(|cell| Clue { cell, value }));
                }
            }
            doomed.extend(this.board.linked_to(cell).iter().map(|&cell| Clue { cell, value }));
        })?;
        self.problem.fix(clue);
        self.counts[cell.index()] = 0;
        Ok(())
    }
}
