//! Depth-first search on a bitboard of the classic 9x9 grid, which fits in three vector registers.
//!
//! Between guesses, no single and no locked candidate is left. It is here because most puzzles are of
//! this kind, and it solves one in less time than any other search takes to start.

mod digits;
mod sweep;
mod walk;
#[cfg(target_arch = "x86_64")]
mod x86;

use std::ops::ControlFlow;

use sudoku_puzzle::{Cell, Clue, Problem, Puzzle, Value};

/// For each band of three rows and each digit, the 27 cells that can take it.
type Words = [[u32; 9]; 3];

/// A classic 9x9 puzzle, ready to be searched.
#[derive(Clone, Debug)]
pub struct Bitboard(Words);

/// A solution as the search holds it. Counting never has to unpack it.
#[derive(Debug)]
pub struct Filled(Words);

struct Visitor<'a> {
    found: &'a mut dyn FnMut(&Filled) -> ControlFlow<()>,
    should_stop: &'a mut dyn FnMut() -> bool,
}

/// A set of instructions that this processor has. All give the same results in the same order.
#[derive(Clone, Copy, Debug)]
pub struct Instructions(Kind);

#[derive(Clone, Copy, Debug)]
enum Kind {
    #[cfg(target_arch = "x86_64")]
    Avx512,
    #[cfg(target_arch = "x86_64")]
    Avx2,
    Portable,
}

impl Instructions {
    /// Those that this processor has, fastest first.
    pub fn available() -> impl Iterator<Item = Self> {
        #[cfg(target_arch = "x86_64")]
        let vectors = {
            let avx2 = sudoku_lanes::has_avx2();
            [
                (avx2 && is_x86_feature_detected!("avx512f")).then_some(Kind::Avx512),
                avx2.then_some(Kind::Avx2),
            ]
        };
        #[cfg(not(target_arch = "x86_64"))]
        let vectors = [None];
        vectors.into_iter().flatten().chain([Kind::Portable]).map(Self)
    }

    /// The fastest that this processor has.
    pub fn best() -> Self {
        Self::available().next().unwrap_or(Self(Kind::Portable))
    }
}

impl Bitboard {
    /// Takes `puzzle` if it is one classic 9x9 grid as it stands. That saves a batch the presolve.
    pub fn new(puzzle: &Puzzle) -> Option<Self> {
        let shape = puzzle.board().shape();
        if !puzzle.board().is_classic() || shape.size() != 9 || shape.grids() != 1 {
            return None;
        }
        let mut words = Words::default();
        for (digits, clues) in words.iter_mut().zip(puzzle.cells().chunks_exact(27)) {
            let mut given =
                clues.iter().rev().fold(0, |set, it| set << 1 | u32::from(it.is_some()));
            digits.fill(sweep::BAND ^ given);
            while given != 0 {
                let clue = clues[given.trailing_zeros() as usize].map_or(0, Value::index);
                digits[clue] |= given & given.wrapping_neg();
                given &= given - 1;
            }
        }
        Some(Self(words))
    }

    /// Takes `problem` if all that is left of it is one classic 9x9 grid.
    pub fn of(problem: &Problem) -> Option<Self> {
        problem.as_one_grid().filter(|it| (it.height(), it.width()) == (3, 3))?;
        let mut words = Words::default();
        for index in 0..81 {
            let values = problem.of(Cell::from_index(index));
            values.for_each(|value| words[index / 27][value.index()] |= 1 << (index % 27));
        }
        Some(Self(words))
    }

    /// Rules out one candidate.
    pub fn forbid(&mut self, Clue { cell, value }: Clue) {
        self.0[cell.index() / 27][value.index()] &= !(1 << (cell.index() % 27));
    }

    /// Hands each solution to `found`, and asks `should_stop` about once a millisecond. True if
    /// neither of them ended the search, so that every solution has been seen.
    pub fn search(
        &self,
        instructions: Instructions,
        found: &mut dyn FnMut(&Filled) -> ControlFlow<()>,
        should_stop: &mut dyn FnMut() -> bool,
    ) -> bool {
        let visitor = &mut Visitor { found, should_stop };
        match instructions.0 {
            // SAFETY: `Instructions` is only ever made for what the processor has.
            #[cfg(target_arch = "x86_64")]
            Kind::Avx512 => unsafe { x86::walk_avx512(&self.0, visitor) },
            // SAFETY: likewise.
            #[cfg(target_arch = "x86_64")]
            Kind::Avx2 => unsafe { x86::walk_avx2(&self.0, visitor) },
            Kind::Portable => walk::walk::<sudoku_lanes::Portable<9>>(&self.0, visitor),
        }
    }
}

impl Filled {
    /// The value of every cell, in reading order.
    pub fn cells(&self) -> Vec<Option<Value>> {
        let mut cells = vec![None; 81];
        for (band, digits) in cells.chunks_mut(27).zip(&self.0) {
            for (digit, mut places) in digits.iter().copied().enumerate() {
                for _row in 0..3 {
                    band[places.trailing_zeros() as usize] = Some(Value::from_index(digit));
                    places &= places - 1;
                }
            }
        }
        cells
    }
}
