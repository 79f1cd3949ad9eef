//! Random markings of every kind.

use rand::{
    Rng, SeedableRng,
    seq::{IndexedRandom, SliceRandom},
};
use rand_chacha::ChaCha8Rng;

use super::{brute_force, own, planted};
use crate::{
    Board, Canvas, Cell, Form, Margin, Marking, MarkingKind, Numbers, Puzzle, Shape, Solution,
};

/// How often a marking is drawn again in the hope that the planted solution obeys it.
const TRIES: usize = 300;

/// A planted puzzle that keeps a `share` of its cells, with three random markings of this `kind`.
/// For three seeds of four the planted solution obeys them, as far as such markings can be found.
pub fn marked(board: &Board, kind: MarkingKind, share: f64, seed: u64) -> Puzzle {
    let (puzzle, solution) = planted(board, share, seed);
    let mut rng = ChaCha8Rng::seed_from_u64(seed ^ 0x5eed);
    let mut markings = Vec::new();
    for is_last in [false, false, true] {
        let mut drawn = (0..TRIES).filter_map(|_| random_marking(board.shape(), kind, &mut rng));
        markings.extend(drawn.find(|it| (is_last && seed % 4 == 3) || obeys(&solution, it)));
    }
    Puzzle::new(board.with_markings(markings), puzzle.cells().to_vec())
}

/// Small puzzles without clues, each with two random markings of one kind: every kind on canvases,
/// and those that f-puzzles lacks on a 4x4 too. For three seeds of four, some grid obeys them.
pub fn of_every_kind(seed: u64) -> Vec<Puzzle> {
    let mut rng = ChaCha8Rng::seed_from_u64(seed);
    let on_canvas = |settings: &str, rules: &str| {
        let mut canvas = Canvas::default();
        for (key, text) in settings.split(' ').filter_map(|setting| setting.split_once('=')) {
            canvas.set(key, text).unwrap();
        }
        Board::new(Shape::on_canvas(canvas, None).unwrap().with_rules(rules.parse().unwrap()))
    };
    let starting = |starts: &'static [&str]| {
        MarkingKind::every()
            .filter(|kind| starts.iter().any(|it| kind.key().starts_with(it)))
            .collect()
    };
    let every: Vec<_> = MarkingKind::every().collect();
    let boards: [(Board, Vec<MarkingKind>); 7] = [
        (on_canvas("shape=4x4", "classic"), every[MarkingKind::all().len()..].into()),
        (on_canvas("shape=2x4 values=0-3 helpers=VA", "classic"), every.clone()),
        (on_canvas("shape=2x3 values=0-2", "raw"), every.clone()),
        (on_canvas("shape=1x4 values=5", "classic"), every),
        (on_canvas("shape=2x3 helpers=CC:6", "classic"), starting(&["chaos"])),
        (on_canvas("shape=3x3 values=0-3", "classic"), starting(&["doppel"])),
        (on_canvas("shape=3x1 values=9", "classic"), starting(&["dutch"])),
    ];
    let mut puzzles = Vec::new();
    for (board, kinds) in boards {
        let grids = brute_force(&Puzzle::empty(board.clone()));
        for kind in kinds {
            let (grid, mut drawn) = (grids.choose(&mut rng).unwrap(), Vec::new());
            drawn.extend((0..60).filter_map(|_| random_marking(board.shape(), kind, &mut rng)));
            drawn.sort_by_cached_key(|marking| seed % 4 == 3 || !obeys(grid, marking));
            drawn.dedup();
            drawn.truncate(2);
            puzzles.extend((!drawn.is_empty()).then(|| Puzzle::empty(board.with_markings(drawn))));
        }
    }
    puzzles
}

/// Whether `grid` obeys `marking`.
pub fn obeys(grid: &Solution, marking: &Marking) -> bool {
    let empty = Puzzle::empty(grid.as_puzzle().board().with_markings(vec![marking.clone()]));
    Solution::verify(&empty, grid.as_puzzle().cells().to_vec()).is_ok()
}

/// A random marking of this `kind`, unless the cells that were drawn do not make one.
pub fn random_marking(shape: &Shape, kind: MarkingKind, rng: &mut ChaCha8Rng) -> Option<Marking> {
    if let Some(text) = own::text(shape, kind, rng) {
        return Marking::parse(&text, shape).ok();
    }
    let length = match kind.form() {
        Form::WholeGrid => 0,
        Form::Area => rng.random_range(0..=5),
        Form::Cell | Form::InCell => 1,
        Form::Pair => 2,
        Form::Quad => 4,
        Form::Clone => 2 * rng.random_range(1..=2),
        _ => rng.random_range(1..=5),
    };
    let cells = match kind.form() {
        Form::RowOrColumn | Form::Diagonal => seen_from_margin(shape, rng),
        _ => walk(shape, length, rng),
    };
    let values = numbers(kind.numbers(), shape, cells.len() as u32, rng);
    let groups = match kind.form() {
        Form::Arrow => <[_; 2]>::from(cells.split_at(rng.random_range(1..=2).min(length))).to_vec(),
        Form::Clone => cells.chunks(length / 2).collect(),
        Form::Lists | Form::Sequences => cells.chunks(rng.random_range(1..=2)).collect(),
        _ => vec![&cells[..]],
    };
    Marking::new(shape, kind, values, &groups).ok()
}

/// A walk between side neighbours that now and then jumps anywhere, even to a cell that it has
/// visited or to another grid.
pub(super) fn walk(shape: &Shape, length: usize, rng: &mut ChaCha8Rng) -> Vec<Cell> {
    let mut cells: Vec<Cell> = Vec::new();
    while cells.len() < length {
        let sides = cells.last().into_iter().flat_map(|&last| shape.side_neighbours(last));
        let fresh: Vec<Cell> = sides.filter(|side| !cells.contains(side)).collect();
        let anywhere = Cell::from_index(rng.random_range(0..shape.cell_count()));
        cells
            .push(fresh.choose(rng).copied().filter(|_| rng.random_bool(0.75)).unwrap_or(anywhere));
    }
    cells
}

fn seen_from_margin(shape: &Shape, rng: &mut ChaCha8Rng) -> Vec<Cell> {
    let far = shape.rows().max(shape.columns()) + 1;
    let mut place = [(0, 1), (rng.random_range(0..=far), rng.random_range(-1..=1_i8).into())];
    if rng.random() {
        place[0] = (far, -1);
    }
    place.shuffle(rng);
    let [(row, down), (column, right)] = place;
    Margin { grid: rng.random_range(0..shape.grids()), row, column, step: (down, right) }
        .cells(shape)
}

fn numbers(numbers: Numbers, shape: &Shape, cells: u32, rng: &mut ChaCha8Rng) -> Vec<u32> {
    let (size, faces) = (shape.size() as u32, shape.lowest() as u32..=shape.highest() as u32);
    let highest = if rng.random() { size } else { size * cells * 2 / 3 };
    match numbers {
        Numbers::None | Numbers::Pattern | Numbers::Rows | Numbers::Moves => Vec::new(),
        Numbers::Optional if rng.random_bool(0.3) => Vec::new(),
        Numbers::Optional | Numbers::Required => vec![rng.random_range(0..=highest)],
        Numbers::Numeral => vec![5 * rng.random_range(1..=2)],
        Numbers::Counts => vec![rng.random_range(0..=2), rng.random_range(faces)],
        Numbers::UpToFour | Numbers::Set | Numbers::Values => {
            (0..rng.random_range(1..=4)).map(|_| rng.random_range(faces.clone())).collect()
        }
    }
}
