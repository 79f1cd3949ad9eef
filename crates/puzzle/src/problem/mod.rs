//! What is left to solve: all that searches, counters and the encoder see of a puzzle.

mod entailment;
mod structure;

use crate::{Board, Cell, Clue, Constraint, House, Lowered, Puzzle, Value, bits};

/// Variables with domains, houses and links among them, and the constraints that are still live. It
/// tells nothing of what was drawn. For this workspace; not a stable interface.
///
/// The variables are the puzzle's cells, and after them the hidden variables that lowering brought.
/// Both go by a [`Cell`]. After presolve it is *settled*: a variable is either fixed, and then none
/// of its peers keeps that value, or it is open and has at least one candidate.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Problem {
    pub(crate) board: Board,
    words: usize,
    sets: Vec<u64>,
    fixed: Vec<Option<Value>>,
    /// The indices of the lowered constraints that are not entailed.
    live: Vec<u32>,
}

impl Problem {
    /// Every value for every variable, and none fixed.
    pub(crate) fn new(board: &Board) -> Self {
        let widest = board.hidden().iter().copied().fold(board.size(), usize::max);
        let words = bits::words_for(widest);
        let full = |width| bits::full(width).into_iter().chain(std::iter::repeat(0)).take(words);
        let mut sets = full(board.size()).collect::<Vec<_>>().repeat(board.cells().len());
        sets.extend(board.hidden().iter().copied().flat_map(full));
        let (fixed, live) = (vec![None; sets.len() / words], 0..board.constraints().len() as u32);
        Self { board: board.clone(), words, sets, fixed, live: live.collect() }
    }

    /// Fixes the clues and drops what they rule out directly; nothing if two of them clash.
    pub(crate) fn from_clues(puzzle: &Puzzle) -> Option<Self> {
        let board = puzzle.board();
        let mut this = Self::new(board);
        let words = this.words;
        let mut taken = vec![0; board.houses().len() * words];
        for Clue { cell, value } in puzzle.clues() {
            for house in board.houses_of(cell) {
                let taken = &mut taken[house.index() * words..][..words];
                if bits::contains(taken, value) {
                    return None;
                }
                bits::insert(taken, value);
            }
            for &other in board.linked_to(cell) {
                if puzzle.get(other) == Some(value) {
                    return None;
                }
                bits::remove(this.set_mut(other), value);
            }
        }
        for cell in board.cells() {
            if let Some(value) = puzzle.get(cell) {
                this.fix(Clue { cell, value });
                continue;
            }
            for house in board.houses_of(cell) {
                bits::subtract(this.set_mut(cell), &taken[house.index() * words..][..words]);
            }
        }
        Some(this)
    }

    /// N: the number of variables in a house, and of values in a cell.
    #[inline]
    pub fn size(&self) -> usize {
        self.board.size()
    }

    /// The number of variables that are cells.
    #[inline]
    pub fn cell_count(&self) -> usize {
        self.board.cells().len()
    }

    /// Every variable.
    pub fn variables(&self) -> impl ExactSizeIterator<Item = Cell> + Clone + use<> {
        (0..self.fixed.len()).map(Cell::from_index)
    }

    /// The number of values that `cell` had at first.
    #[inline]
    pub fn width(&self, cell: Cell) -> usize {
        self.board.width(cell)
    }

    /// Every house.
    pub fn houses(&self) -> impl ExactSizeIterator<Item = House> + Clone + use<> {
        self.board.houses()
    }

    /// The cells of `house`.
    #[inline]
    pub fn cells_of(&self, house: House) -> &[Cell] {
        self.board.cells_of(house)
    }

    /// The houses that `cell` is in.
    #[inline]
    pub fn houses_of(&self, cell: Cell) -> &[House] {
        self.board.houses_of(cell)
    }

    /// The cells that must differ from `cell` although they share no house with it.
    #[inline]
    pub fn linked_to(&self, cell: Cell) -> &[Cell] {
        self.board.linked_to(cell)
    }

    /// The constraints that are still live.
    pub fn constraints(&self) -> impl Iterator<Item = &Constraint> + Clone {
        self.live.iter().map(|&index| &self.lowered()[index as usize].constraint)
    }

    /// All the constraints, live or entailed, each with its source.
    pub fn lowered(&self) -> &[Lowered] {
        self.board.constraints()
    }

    /// Some pairs of cells, each with a hidden variable whose second value says that they are equal.
    pub fn equalities(&self) -> &[([Cell; 2], Cell)] {
        &self.board.statement().equalities
    }

    /// Whether only houses, links and the domains of cells are left.
    pub fn is_plain(&self) -> bool {
        self.live.is_empty() && self.fixed[self.cell_count()..].iter().all(Option::is_some)
    }

    /// Whether `cell` has one of the ascending `values`, unless that is still open.
    pub fn has_one_of(&self, cell: Cell, values: &[Value]) -> Option<bool> {
        let inside = self.of(cell).filter(|value| values.binary_search(value).is_ok()).count();
        (inside == 0 || inside == self.count(cell)).then_some(inside > 0)
    }

    /// The candidates of `cell`, ascending. A fixed cell has just its value.
    #[inline]
    pub fn of(&self, cell: Cell) -> impl Iterator<Item = Value> + Clone {
        bits::values(self.set(cell))
    }

    /// How many candidates `cell` has.
    #[inline]
    pub fn count(&self, cell: Cell) -> usize {
        bits::len(self.set(cell))
    }

    /// Whether `cell` can still take `value`.
    #[inline]
    pub fn contains(&self, cell: Cell, value: Value) -> bool {
        bits::contains(self.set(cell), value)
    }

    /// How many candidates of `cell` are below `value`.
    #[inline]
    pub fn rank(&self, cell: Cell, value: Value) -> usize {
        let (set, word) = (self.set(cell), value.index() / 64);
        bits::len(&set[..word]) + bits::len(&[set[word] & !(u64::MAX << (value.index() % 64))])
    }

    /// The value that `cell` is fixed to, if it is.
    #[inline]
    pub fn fixed(&self, cell: Cell) -> Option<Value> {
        self.fixed[cell.index()]
    }

    /// The fixed value of every cell, in reading order.
    pub fn fixed_cells(&self) -> &[Option<Value>] {
        &self.fixed[..self.cell_count()]
    }

    /// The variables that are not fixed.
    pub fn open(&self) -> impl Iterator<Item = Cell> + Clone {
        self.variables().filter(|&cell| self.fixed(cell).is_none())
    }

    /// How many candidates the open variables have together.
    pub fn choices(&self) -> usize {
        self.open().map(|cell| self.count(cell)).sum()
    }

    /// Leaves the clue's value alone in its cell. Clearing it from other cells is up to the caller.
    pub(crate) fn fix(&mut self, Clue { cell, value }: Clue) {
        self.fixed[cell.index()] = Some(value);
        let set = self.set_mut(cell);
        set.fill(0);
        bits::insert(set, value);
    }

    #[inline]
    pub(crate) fn set(&self, cell: Cell) -> &[u64] {
        &self.sets[cell.index() * self.words..][..self.words]
    }

    #[inline]
    pub(crate) fn set_mut(&mut self, cell: Cell) -> &mut [u64] {
        &mut self.sets[cell.index() * self.words..][..self.words]
    }
}
