//! Which clues a move compares. The same few keep turning out best, so a walk that remembers them
//! can look at a tenth of all and make several times as many moves.

use rand::Rng;
use sudoku_puzzle::{Board, Clue};

/// About this many clues are compared in one move.
const LENGTH: u64 = 200;
/// So many of them gain merit.
const WINNERS: usize = 4;
/// What a win adds to a clue's merit, and what every clue has, so that each gets a chance.
const WIN: u32 = 1 << 12;
const LEAST: u32 = WIN / 50;

pub(crate) struct Shortlist {
    /// By cell and value.
    merit: Vec<u32>,
    size: usize,
}

impl Shortlist {
    pub(crate) fn new(board: &Board) -> Self {
        Self { merit: vec![0; board.cells().len() * board.size()], size: board.size() }
    }

    fn index(&self, clue: Clue) -> usize {
        clue.cell.index() * self.size + clue.value.index()
    }

    /// Keeps some of the `options`, each with a chance that goes by its merit.
    pub(crate) fn draw(&self, options: &mut Vec<Clue>, rng: &mut impl Rng) {
        let weight = |&clue: &Clue| u64::from(self.merit[self.index(clue)] + LEAST);
        if options.len() as u64 > LENGTH {
            let certain = options.iter().map(weight).sum::<u64>() / LENGTH;
            options.retain(|clue| (u64::from(rng.random::<u32>()) * certain) >> 32 < weight(clue));
        }
    }

    /// Notes how the clues of a move were `ranked`, and those that `left`, which may well come back.
    pub(crate) fn learn(&mut self, ranked: impl Iterator<Item = Clue>, left: &[Clue]) {
        for (rank, clue) in ranked.enumerate() {
            let index = self.index(clue);
            self.merit[index] = self.merit[index] * 9 / 10 + if rank < WINNERS { WIN } else { 0 };
        }
        for &clue in left {
            let index = self.index(clue);
            self.merit[index] = (self.merit[index] + 2 * WIN).min(16 * WIN);
        }
    }
}
