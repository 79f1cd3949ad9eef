//! Finds the grids in a JSON value: as nested lists, as one list or as a string; bare, in a list,
//! or under a key.

use super::{fields, node::Node};
use crate::{
    Format, alphabet,
    error::{Refusal, counted},
    fpuzzles,
    read::{
        canvas, listed,
        raw_puzzle::{Body, RawPuzzle, Spelling, no_cell},
        text::{raw_of_string, stands_alone},
    },
    settings::Settings,
    token::Token,
};

const PUZZLE_KEYS: [&str; 14] = [
    "grids", "grid", "puzzles", "puzzle", "boards", "board", "quizzes", "quiz", "sudoku", "givens",
    "clues", "mission", "question", "pair",
];
/// The characters of a 4x4, and of the longest row of digits and letters.
const SHORTEST_PUZZLE: usize = 16;
const LONGEST_ROW: usize = 36;

/// How likely a key is to hold the puzzle, the likeliest first.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Rank {
    Puzzle,
    Unknown,
    Solution,
}

/// The puzzles in `node`.
pub(super) fn puzzles(node: &Node, flags: &Settings) -> Vec<RawPuzzle> {
    let mut raw_puzzles = within(node, true, flags);
    if let Node::List(_, items) = node
        && raw_puzzles.is_empty()
    {
        raw_puzzles.extend(items.iter().filter_map(without_grid));
    }
    raw_puzzles
}

/// The same. Unless a puzzle `is_expected` here, what is no proper grid is some other data.
fn within(node: &Node, is_expected: bool, flags: &Settings) -> Vec<RawPuzzle> {
    let is_grid =
        |raw: &RawPuzzle| raw.body.as_ref().is_ok_and(|body| body.size >= 4 || flags.has_canvas());
    let single = |raw: RawPuzzle| Vec::from_iter(Some(raw).filter(|it| is_expected || is_grid(it)));
    match node {
        Node::Object(line, _) => in_object(*line, node, flags),
        Node::Text(line, text) if is_expected || text.len() >= SHORTEST_PUZZLE => {
            let is_cells =
                text.len() > 64 && text.bytes().all(|it| it.is_ascii_digit() || it == b'.');
            let raw = of_string(*line, text, flags);
            if is_cells { vec![raw] } else { single(raw) }
        }
        Node::List(line, items) if !items.is_empty() => match one_grid(*line, items, flags) {
            Some(raw) => single(raw),
            None => {
                let found: Vec<_> = items.iter().map(|it| within(it, is_expected, flags)).collect();
                let is_batch = found.iter().any(|raw_puzzles| !raw_puzzles.is_empty());
                // In a list with a puzzle, every item is meant to be one.
                let or_error = |(raw_puzzles, item): (Vec<RawPuzzle>, &Node)| match item {
                    _ if !raw_puzzles.is_empty() || !is_batch => raw_puzzles,
                    Node::Object(..) => Vec::from_iter(without_grid(item)),
                    _ => within(item, true, flags),
                };
                found.into_iter().zip(items).flat_map(or_error).collect()
            }
        },
        _ => Vec::new(),
    }
}

fn without_grid(item: &Node) -> Option<RawPuzzle> {
    let Node::Object(line, _) = item else { return None };
    Some(RawPuzzle::refused(Refusal::new(*line, "there is no grid in this object")))
}

fn of_string(line: usize, text: &str, flags: &Settings) -> RawPuzzle {
    let mut raw = raw_of_string(line, text, flags);
    let plain = raw.body.iter_mut().filter(|body| body.spelling != Spelling::Numbers);
    plain.for_each(|body| body.format = Format::Json);
    raw
}

/// The puzzles under the likeliest keys of `object`, with what its other fields say.
fn in_object(line: usize, object: &Node, flags: &Settings) -> Vec<RawPuzzle> {
    let Node::Object(_, all) = object else { return Vec::new() };
    let first_cell = object.get("grid").and_then(|grid| grid.items()?.first()?.items()?.first());
    if matches!(first_cell, Some(Node::Object(..))) {
        return vec![RawPuzzle::of_fpuzzles(line, fpuzzles::read(&object.to_value()))];
    }
    if let Some(word) = object.get("verdict").and_then(|verdict| verdict.scalar()?.parse().ok())
        && object.get("grids").is_none()
    {
        return vec![RawPuzzle::refused(Refusal::placeholder(line, word))];
    }
    let flags = &flags.or(&fields::canvas(object));
    for wanted in [Rank::Puzzle, Rank::Unknown, Rank::Solution] {
        let (mut raw_puzzles, mut others, mut linked) = (Vec::new(), Vec::new(), 0);
        for field @ (_, key, value) in all {
            let key = key.to_lowercase();
            let is_wanted = rank(&key) == wanted && !fields::describes(&key, value);
            let found =
                if is_wanted { within(value, wanted == Rank::Puzzle, flags) } else { Vec::new() };
            let is_direct =
                value.items().is_some_and(|items| !matches!(items, [Node::Object(..), ..]));
            linked += if is_direct && matches!(&*key, "grids" | "pair") { found.len() } else { 0 };
            others.extend(
                (found.is_empty() || (wanted != Rank::Puzzle && fields::may_be_rule(&key)))
                    .then_some(field),
            );
            raw_puzzles.extend(found);
        }
        if raw_puzzles.is_empty() {
            continue;
        }
        let mut notes = fields::notes(object, &others);
        let is_ours = matches!(object.get("version"), Some(Node::Number(_))) && linked > 0;
        // Other programs list unrelated puzzles under `grids` too.
        let is_listed = raw_puzzles.iter().all(|raw| listed::stated(raw, flags).is_some());
        if !is_listed && (linked == 2 || (linked > 2 && (is_ours || notes.first_rule.is_some()))) {
            let mut grids = std::mem::take(&mut raw_puzzles).into_iter();
            raw_puzzles.extend(grids.next());
            grids.for_each(|grid| raw_puzzles[0].join(grid));
        }
        notes.title.take_if(|_| raw_puzzles.len() > 1);
        if let ([raw], Some(solution)) =
            (&mut raw_puzzles[..], object.get("solution").filter(|_| wanted != Rank::Solution))
        {
            let grids = within(solution, false, flags).into_iter().filter_map(|raw| raw.body.ok());
            raw.notes.solution = Some(grids.flat_map(|body| body.cells).collect());
        }
        for raw in &mut raw_puzzles {
            raw.notes.inherit(notes.clone());
            raw.body
                .iter_mut()
                .filter(|_| is_ours)
                .for_each(|body| body.spelling = Spelling::Numbers);
        }
        return raw_puzzles;
    }
    Vec::new()
}

fn rank(key: &str) -> Rank {
    let is_solution = ["solution", "solved", "answer"].iter().any(|word| key.contains(word));
    match (PUZZLE_KEYS.contains(&key), is_solution && !key.contains("unsolved")) {
        (true, _) => Rank::Puzzle,
        (_, true) => Rank::Solution,
        _ => Rank::Unknown,
    }
}

/// The grid or the pair that `items` are, unless they are a list of puzzles.
fn one_grid(line: usize, items: &[Node], flags: &Settings) -> Option<RawPuzzle> {
    let most =
        |test: &dyn Fn(&Node) -> bool| items.iter().filter(|it| test(it)).count() * 2 > items.len();
    let is_flat =
        |item: &Node| item.items().is_some_and(|row| row.iter().all(|it| cell(it).is_some()));
    if most(&|item| cell(item).is_some()) {
        let size = flat_size(items.len()).filter(|_| !flags.has_canvas());
        if size.is_none()
            && let Some(raw) = on_canvas(&[(line, items)], flags)
        {
            return Some(raw);
        }
        let no_grid = || format!("this array of {} is no grid", counted(items.len(), "cell"));
        let raw = size.map(|size| grid(line, items.chunks(size).map(|row| (line, row)), flags));
        Some(raw.unwrap_or_else(|| RawPuzzle::refused(Refusal::new(line, no_grid()))))
    } else if most(&is_flat) {
        let is_whole = |item: &Node| {
            let row = item.items().unwrap_or_default();
            flat_size(row.len()).is_some_and(|size| {
                stands_alone(&Vec::from_iter(row.iter().filter_map(cell)), size)
            })
        };
        let rows = items.iter().map(|item| match item {
            Node::List(line, row) => (*line, &row[..]),
            other => (line, std::slice::from_ref(other)),
        });
        let is_batch = items.iter().take(3).any(is_whole);
        let square = (!is_batch).then(|| grid(line, rows.clone(), flags));
        let is_listed = |raw: &RawPuzzle| listed::stated(raw, flags).is_some();
        match &square {
            Some(raw) if raw.body.is_ok() && (!flags.has_canvas() || is_listed(raw)) => square,
            _ => on_canvas(&Vec::from_iter(rows), flags).or(square),
        }
    } else if most(&|item| matches!(item, Node::Text(..))) {
        let rows: Vec<String> = items.iter().filter_map(Node::scalar).collect();
        let is_whole = |text: &String| {
            let body =
                (text.len() >= SHORTEST_PUZZLE).then(|| raw_of_string(line, text, flags).body);
            body.is_some_and(|body| {
                body.is_ok_and(|it| text.len() > LONGEST_ROW || stands_alone(&it.cells, it.size))
            })
        };
        (!rows.iter().any(is_whole)).then(|| of_string(line, &rows.join("\n"), flags))
    } else {
        None
    }
}

/// The puzzle that `rows` are on the canvas of the `flags`, or else on an overlap that they fit.
fn on_canvas(rows: &[(usize, &[Node])], flags: &Settings) -> Option<RawPuzzle> {
    let cells = |&(line, row): &(usize, &[Node])| {
        Some((line, row.iter().map(cell).collect::<Option<_>>()?))
    };
    let rows: Vec<canvas::Cells> = rows.iter().map(cells).collect::<Option<_>>()?;
    match flags.has_canvas() {
        true => {
            let shapes = canvas::stated(flags).map_err(|cause| Refusal::new(rows[0].0, cause));
            let raw = shapes
                .and_then(|shapes| canvas::on_stated(&rows, &shapes, flags.grids, Format::Json));
            Some(raw.unwrap_or_else(RawPuzzle::refused))
        }
        false => canvas::recognise(&rows, flags, Format::Json, None),
    }
}

fn cell(node: &Node) -> Option<Token> {
    match *node {
        Node::Null | Node::Number(-1.0) => Some(Token::Mark),
        Node::Number(number) => {
            (f64::from(number as u16) == number).then_some(Token::Number(number as u16))
        }
        // `"0010"` is a row, though it would pass for a number.
        Node::Text(_, ref text) if text.len() > 3 && text.bytes().all(|it| it.is_ascii_digit()) => {
            None
        }
        Node::Text(_, ref text) => Token::parse_any(text.trim()),
        _ => None,
    }
}

/// N, if `cells` cells are one grid or a pair.
fn flat_size(cells: usize) -> Option<usize> {
    let size = |grids: usize| Some((cells / grids).isqrt()).filter(|it| it * it * grids == cells);
    size(1).or(size(2)).filter(|&size| size > 0)
}

fn grid<'a>(
    line: usize,
    rows: impl Iterator<Item = (usize, &'a [Node])>,
    flags: &Settings,
) -> RawPuzzle {
    let (mut cells, mut lines, mut size) = (Vec::new(), Vec::new(), None);
    for (line, row) in rows {
        let refused = |cause| RawPuzzle::refused(Refusal::new(line, cause));
        if let Some(stray) = row.iter().find(|item| cell(item).is_none()) {
            return refused(no_cell(
                &stray.scalar().unwrap_or_else(|| stray.to_value().to_string()),
            ));
        }
        let size = *size.get_or_insert(row.len());
        if row.len() != size {
            return refused(format!(
                "this row has {}, the rows above have {size}",
                counted(row.len(), "value")
            ));
        }
        cells.extend(row.iter().filter_map(cell));
        lines.push(line);
    }
    let (size, rows) = (size.unwrap_or(0), lines.len());
    if size == 0 || !rows.is_multiple_of(size) || (rows > 2 * size && flags.grids.is_none()) {
        let found = format!("{} of {}", counted(rows, "row"), counted(size, "value"));
        return RawPuzzle::refused(Refusal::new(
            line,
            format!("this grid has {found}; it needs as many rows as values"),
        ));
    }
    alphabet::settle_mark(&mut [&mut cells], size, flags.symbols.as_ref());
    RawPuzzle::new(line, Body { lines, ..Body::new(size, cells, Format::Json, Spelling::Free) })
}
