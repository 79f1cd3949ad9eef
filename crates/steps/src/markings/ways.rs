//! The ways to fill some cells under some constraints.
//!
//! The cells are filled in order. A **frame** holds all that the rest depends on, so that different
//! beginnings share their endings: a cage of nine cells has 512 frames, not 362,880.

use std::{hash::BuildHasher, ops::Range};

use foldhash::fast::FixedState;
use hashbrown::HashTable;
use sudoku_puzzle::{Automaton, Cell, Constraint, Value, bits};

/// A constraint that is read cell by cell.
struct Reader {
    automaton: Automaton,
    /// The place of each of its cells in the order of filling.
    places: Vec<usize>,
    /// For each place, the cells of the automaton that can be read once that place is filled.
    ready: Vec<Range<usize>>,
}

/// What has to be done as each cell is filled.
pub(super) struct Plan {
    pub(super) cells: Vec<Cell>,
    readers: Vec<Reader>,
    /// For each place, the other constraints that end there.
    checks: Vec<Vec<Constraint>>,
    /// For each place, those whose values are not needed after it.
    forgotten: Vec<Vec<usize>>,
    /// For each place, the later ones that differ from it.
    pub(super) differing: Vec<Vec<usize>>,
}

impl Plan {
    /// The plan for `constraints` and any `further` cells, which each take `size` values.
    pub(super) fn new(
        constraints: &[Constraint],
        further: &[Cell],
        size: impl Fn(Cell) -> usize,
        differ: impl Fn(Cell, Cell) -> bool,
    ) -> Self {
        let automaton = |constraint: &Constraint| match constraint {
            Constraint::Sum(sum) => Some(sum.automaton(&size)),
            Constraint::Automaton(automaton) => Some(automaton.clone()),
            _ => None,
        };
        let automata: Vec<Automaton> = constraints.iter().filter_map(automaton).collect();
        let is_checked = |it: &&Constraint| {
            !matches!(it, Constraint::Sum(_) | Constraint::Automaton(_) | Constraint::Distinct(_))
        };
        let mut cells = Vec::new();
        // A set without repeats has its cells in no useful order.
        let (sets, others): (Vec<_>, Vec<_>) =
            constraints.iter().partition(|it| matches!(it, Constraint::Distinct(_)));
        for &cell in others.into_iter().chain(sets).flat_map(Constraint::cells).chain(further) {
            if !cells.contains(&cell) {
                cells.push(cell);
            }
        }
        let count = cells.len();
        let places = |of: &[Cell]| -> Vec<usize> {
            of.iter().filter_map(|cell| cells.iter().position(|it| it == cell)).collect()
        };
        let (mut last_use, mut checks): (Vec<usize>, _) =
            ((0..count).collect(), vec![Vec::new(); count]);
        for constraint in constraints.iter().filter(is_checked) {
            let places = places(constraint.cells());
            let Some(&end) = places.iter().max() else { continue };
            places.iter().for_each(|&place| last_use[place] = last_use[place].max(end));
            checks[end].push(constraint.clone());
        }
        let reader = |automaton: Automaton| {
            let (places, mut ready, mut next) = (places(automaton.cells()), Vec::new(), 0);
            for filled in 0..count {
                let start = next;
                while let Some(&place) = places.get(next).filter(|&&place| place <= filled) {
                    last_use[place] = last_use[place].max(filled);
                    next += 1;
                }
                ready.push(start..next);
            }
            Reader { automaton, places, ready }
        };
        let readers = automata.into_iter().map(reader).collect();
        let forgotten =
            (0..count).map(|end| (0..=end).filter(|&it| last_use[it] == end).collect()).collect();
        let later = |a: usize| (a + 1..count).filter(|&b| differ(cells[a], cells[b])).collect();
        let differing = (0..count).map(later).collect();
        Self { cells, readers, checks, forgotten, differing }
    }

    /// Turns `frame` into the one in which `place` has the value `bit`, unless that breaks a rule.
    ///
    /// A frame is each cell's set of values, each automaton's state, and the next place.
    fn fill(&self, frame: &mut [u64], place: usize, bit: usize, keeps_apart: bool) -> Option<()> {
        let (sets, states) = frame.split_at_mut(self.cells.len());
        sets[place] = 1 << bit;
        for &later in self.differing[place].iter().filter(|_| keeps_apart) {
            sets[later] &= !(1 << bit);
            (sets[later] != 0).then_some(())?;
        }
        let value = |place: usize| Value::from_index(sets[place].trailing_zeros() as usize);
        let value_of = |cell| value(self.cells.iter().position(|&it| it == cell).unwrap_or(place));
        self.checks[place].iter().all(|it| it.is_met(value_of)).then_some(())?;
        for (reader, words) in self.readers.iter().zip(states.chunks_exact_mut(2)) {
            let mut state = [words[0].cast_signed(), words[1].cast_signed()];
            for index in reader.ready[place].clone() {
                state = reader.automaton.step(index, state, value(reader.places[index]))?;
                if index + 1 == reader.places.len() {
                    state = reader.automaton.is_final(state).then_some(Automaton::START)?;
                }
            }
            words.copy_from_slice(&state.map(i64::cast_unsigned));
        }
        self.forgotten[place].iter().for_each(|&it| sets[it] = 0);
        *states.last_mut()? = place as u64 + 1;
        Some(())
    }
}

/// All the ways to fill the cells of a plan from given sets of values.
pub(super) struct Ways<'a> {
    plan: &'a Plan,
    keeps_apart: bool,
    most_frames: usize,
    /// The frame at each place of the current beginning, one after the other.
    frames: Vec<u64>,
    /// The frames that have been explored, one after the other.
    explored: Vec<u64>,
    /// The hash of each of those, where it starts, and its number of endings.
    endings: HashTable<(u64, usize, u64)>,
    /// For each cell, the values that it has in some way.
    pub(super) used: Vec<u64>,
    pub(super) count: u64,
}

impl<'a> Ways<'a> {
    /// Gives up after `most_frames`. Unless it `keeps_apart` the cells that differ, it finds too
    /// many ways, but needs far fewer frames.
    pub(super) fn new(
        plan: &'a Plan,
        sets: &[u64],
        keeps_apart: bool,
        most_frames: usize,
    ) -> Option<Self> {
        let mut frames = sets.to_vec();
        frames.resize((sets.len() + 2 * plan.readers.len() + 1) * (sets.len() + 1), 0);
        let (endings, used) = (HashTable::with_capacity(28), vec![0; sets.len()]);
        let mut ways = Self {
            plan,
            keeps_apart,
            most_frames,
            frames,
            explored: Vec::new(),
            endings,
            used,
            count: 0,
        };
        ways.count = ways.explore(0)?;
        Some(ways)
    }

    fn frame(&self, place: usize) -> Range<usize> {
        let width = self.frames.len() / (self.used.len() + 1);
        place * width..(place + 1) * width
    }

    fn advance(&mut self, place: usize, bit: usize) -> bool {
        let (this, next) = (self.frame(place), self.frame(place + 1));
        self.frames.copy_within(this, next.start);
        self.plan.fill(&mut self.frames[next], place, bit, self.keeps_apart).is_some()
    }

    /// The number of endings from `place` on.
    fn explore(&mut self, place: usize) -> Option<u64> {
        if place == self.used.len() {
            return Some(1);
        }
        let frame = self.frame(place);
        let words = &self.frames[frame.clone()];
        let hash = FixedState::default().hash_one(words);
        if let Some(known) = self.endings.find(hash, |it| self.explored[it.1..].starts_with(words))
        {
            return Some(known.2);
        }
        let mut count = 0u64;
        for bit in bits::ones(self.frames[frame.start + place]) {
            let endings = if self.advance(place, bit) { self.explore(place + 1)? } else { 0 };
            self.used[place] |= u64::from(endings > 0) << bit;
            count = count.saturating_add(endings);
        }
        self.endings.insert_unique(hash, (hash, self.explored.len(), count), |it| it.0);
        self.explored.extend(&self.frames[frame]);
        (self.endings.len() <= self.most_frames).then_some(count)
    }

    /// Every way, unless there are more than `most`.
    pub(super) fn list(mut self, most: u64) -> Option<Vec<Vec<Value>>> {
        let mut ways = Vec::new();
        (self.count <= most).then(|| self.extend(&mut Vec::new(), &mut ways))?;
        Some(ways)
    }

    fn extend(&mut self, way: &mut Vec<Value>, ways: &mut Vec<Vec<Value>>) {
        let place = way.len();
        if place == self.used.len() {
            return ways.push(way.clone());
        }
        for bit in bits::ones(self.frames[self.frame(place).start + place]) {
            if self.advance(place, bit) && self.explore(place + 1) != Some(0) {
                way.push(Value::from_index(bit));
                self.extend(way, ways);
                way.pop();
            }
        }
    }
}
