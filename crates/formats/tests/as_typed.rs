//! A puzzle as people and programs write it, with labels, margins, titles and separators varied at
//! random, reads back as itself or is refused. It is never another puzzle.

use proptest::{prelude::*, sample::select, test_runner::RngSeed};
use sudoku_formats::{ReadOptions, Reader};
use sudoku_puzzle::{
    Puzzle,
    testing::{board, planted},
};

/// The cells of each row as text.
type Rows = Vec<Vec<String>>;

#[derive(Clone, Copy, Debug, PartialEq)]
enum Layout {
    /// Fields between a delimiter, with margins at the top, the left, the bottom and the right.
    Sheet(&'static str, [usize; 4]),
    /// Cells with this between them, and a bar between stacks or not.
    Drawn(&'static str, bool),
    /// The same inside a frame.
    Framed(&'static str),
    /// The start, what parts the cells, what parts the rows, and the end.
    Code([&'static str; 4]),
    Facts(&'static str, usize),
}

const CODE: &[[&str; 4]] = &[
    ["B = [", " ", ";\n     ", "];"],
    ["B = [", ", ", "; ", "]"],
    ["A = [\n", " ", "; % a row\n", "\n];"],
    ["B =\n\n     ", "     ", "\n     ", ""],
    ["const b = [['", "','", "'],\n['", "']];"],
    ["array([[", ", ", "],\n       [", "]], dtype=int8)"],
    ["[[", " ", "]\n [", "]]"],
    ["grid = [\n    [", ", ", "],\n    [", "],\n]"],
    ["int g[N][N] = {\n  {", ",", "},\n  {", "}\n};"],
    ["{{", ", ", "}, {", "}}"],
    ["'((", " ", ")\n  (", "))"],
    ["{\"id\": 7, \"date\": \"2024-05-01\", \"board\": [[\"", "\",\"", "\"],[\"", "\"]]}"],
    [
        "\\begin{tabular}{||c|c|c||c|c|c||}\n\\hline\n",
        " & ",
        " \\\\\n",
        " \\\\ \\hline\n\\end{tabular}",
    ],
    ["", " ", " ", ""],
    ["", ",", ",", ""],
];

#[derive(Clone, Debug)]
struct Typing {
    layout: Layout,
    empty: &'static str,
    in_letters: bool,
    /// The style of the labels at the top, the left, the bottom and the right.
    labels: [Option<&'static str>; 4],
    title: &'static str,
    footer: &'static str,
    /// The row above which a blank line strays in.
    stray_line: Option<usize>,
    line_end: &'static str,
}

fn layouts() -> impl Strategy<Value = Layout> {
    let margin = || select(&[0usize, 0, 1, 2, 5][..]);
    let margins = [margin(), margin(), margin(), margin()];
    prop_oneof![
        3 => (select(&[",", ";", "\t"][..]), margins).prop_map(|(by, all)| Layout::Sheet(by, all)),
        1 => Just(Layout::Sheet("|", [0; 4])),
        2 => (select(&["", " ", "  "][..]), any::<bool>()).prop_map(|(a, b)| Layout::Drawn(a, b)),
        1 => select(&["", " ", "  "][..]).prop_map(Layout::Framed),
        3 => select(CODE).prop_map(Layout::Code),
        1 => (select(&["given", "x", "cell_value"][..]), 0..2usize).prop_map(|(a, b)| Layout::Facts(a, b)),
    ]
}

prop_compose! {
    fn typings()(
        layout in layouts(),
        empty in select(&[".", ".", "0", "0", " ", " ", " ", "_", "-", "*", "x", "+", "#", "@", "o"][..]),
        in_letters in prop::bool::weighted(0.15),
        labels in prop::array::uniform4(prop::option::weighted(0.15, select(&["1", "1", "0", "A", "r1"][..]))),
        title in select(&["", "", "Grid 07\n", "Sunday's puzzle (hard)\n\n", "# from a book\n"][..]),
        footer in select(&["", "", "\n", "\nGood luck!\n", "Level: easy\n"][..]),
        stray_line in prop::option::weighted(0.1, 1..4usize),
        line_end in select(&["\n", "\n", "\r\n"][..]),
    ) -> Typing {
        Typing { layout, empty, in_letters, labels, title, footer, stray_line, line_end }
    }
}

fn puzzles() -> impl Strategy<Value = Puzzle> {
    let boxes = select(&["2x2", "2x3", "2x4", "3x3", "3x3", "3x3", "3x4", "4x4"][..]);
    let puzzles = (boxes, 0.3..0.7, any::<u64>());
    puzzles.prop_map(|(shape, share, seed)| planted(&board(shape, 1, "classic"), share, seed).0)
}

/// Whether it has a clue on each edge and every value, so that margins can be told from it.
fn touches_every_edge(puzzle: &Puzzle) -> bool {
    let places: Vec<_> = puzzle.clues().map(|clue| puzzle.board().position(clue.cell)).collect();
    let has_value = |value| puzzle.clues().any(|clue| clue.value == value);
    [0, puzzle.board().size() - 1].iter().all(|&edge| {
        places.iter().any(|it| it.row == edge) && places.iter().any(|it| it.column == edge)
    }) && puzzle.board().values().all(has_value)
}

fn label(style: &str, index: usize) -> String {
    match style {
        "A" => char::from(b'A' + index as u8).to_string(),
        "r1" => format!("r{}", index + 1),
        first => (index + first.parse::<usize>().unwrap()).to_string(),
    }
}

impl Typing {
    fn cells(&self, puzzle: &Puzzle, width: usize) -> Rows {
        let spell = |cell: &Option<sudoku_puzzle::Value>| match cell {
            Some(value) if self.in_letters => label("A", value.index()),
            Some(value) => value.to_string(),
            None => self.empty.to_owned(),
        };
        let cells: Vec<_> =
            puzzle.cells().iter().map(|it| format!("{:>width$}", spell(it))).collect();
        cells.chunks(puzzle.board().size()).map(<[_]>::to_vec).collect()
    }

    fn sheet(&self, puzzle: &Puzzle, between: &str, margins: [usize; 4]) -> Vec<String> {
        let size = puzzle.board().size();
        let [top, left, bottom, right] = self.labels;
        let line = |index: Option<usize>, cells: Vec<String>| {
            let side = |style: Option<&str>| {
                style.map(|it| index.map_or(String::new(), |at| label(it, at)))
            };
            let margin = |side: usize| vec![String::new(); margins[side]];
            let fields = margin(1).into_iter().chain(side(left)).chain(cells).chain(side(right));
            fields.chain(margin(3)).map(|it| it.trim().to_owned()).collect::<Vec<_>>().join(between)
        };
        let labels = |style: Option<&str>| {
            style.map(|it| line(None, (0..size).map(|at| label(it, at)).collect()))
        };
        let margin = |side: usize| vec![line(None, vec![String::new(); size]); margins[side]];
        let rows =
            self.cells(puzzle, 0).into_iter().enumerate().map(|(at, row)| line(Some(at), row));
        margin(0)
            .into_iter()
            .chain(labels(top))
            .chain(rows)
            .chain(labels(bottom))
            .chain(margin(2))
            .collect()
    }

    fn drawn(&self, puzzle: &Puzzle, between: &str, bars: bool, frame: bool) -> Vec<String> {
        let (size, shape) = (puzzle.board().size(), puzzle.board().shape().box_shape());
        let width = if size > 9 && !self.in_letters { 2 } else { 1 };
        let between = if width > 1 && between.is_empty() { " " } else { between };
        let pad = &between[..between.len().min(1)];
        let row = |cells: &[String], bar: &str| {
            let stacks: Vec<_> = cells.chunks(shape.width()).map(|it| it.join(between)).collect();
            let row =
                stacks.join(&if bars { format!("{pad}{bar}{pad}") } else { between.to_owned() });
            if frame { format!("{bar}{pad}{row}{pad}{bar}") } else { row }
        };
        let [top, left, bottom, right] = self.labels;
        let line = |index: Option<usize>, row: String| {
            let side = |style: &str| index.map_or(String::new(), |at| label(style, at));
            let left = left.map_or(String::new(), |it| format!("{:>3} ", side(it)));
            left + &row + &right.map_or(String::new(), |it| format!(" {}", side(it)))
        };
        let labels = |style: Option<&str>| {
            let style = style
                .filter(|&it| it == "A" || (it != "r1" && size <= 9) || !between.is_empty())?;
            let labels: Vec<_> =
                (0..size).map(|at| format!("{:>width$}", label(style, at))).collect();
            Some(line(None, row(&labels, " ")))
        };
        let border = line(None, row(&vec![" ".repeat(width); size], "+").replace(' ', "-"));
        let mut lines = Vec::from_iter(labels(top));
        for (index, cells) in self.cells(puzzle, width).iter().enumerate() {
            let has_border = bars && index % shape.height() == 0 && (frame || index > 0);
            lines.extend(has_border.then(|| border.clone()));
            lines.push(line(Some(index), row(cells, "|")));
        }
        lines.into_iter().chain(frame.then_some(border)).chain(labels(bottom)).collect()
    }

    /// Whether it has at most one of the things that hide which lines are rows.
    fn is_usual(&self) -> bool {
        let has_labels = self.labels.iter().any(Option::is_some);
        let is_mark_odd = matches!(self.empty, "#" | "o" | " ");
        let hurdles = [has_labels, is_mark_odd, self.in_letters, self.stray_line.is_some()];
        hurdles.into_iter().filter(|&it| it).count() <= 1
    }

    fn write(&self, puzzle: &Puzzle) -> String {
        let mut lines = match self.layout {
            Layout::Sheet(between, margins) => self.sheet(puzzle, between, margins),
            Layout::Drawn(between, bars) => self.drawn(puzzle, between, bars, false),
            Layout::Framed(between) => self.drawn(puzzle, between, true, true),
            Layout::Code([start, cells, rows, end]) => {
                let empty = if self.empty == "_" && !start.contains('\\') { "_" } else { "0" };
                let all = Self { empty, ..self.clone() }.cells(puzzle, 0);
                let all: Vec<String> = all.iter().map(|row| row.join(cells)).collect();
                vec![format!("{start}{}{end}", all.join(rows))]
            }
            Layout::Facts(name, first) => {
                let fact = |clue: sudoku_puzzle::Clue| {
                    let place = puzzle.board().position(clue.cell);
                    format!(
                        "{name}({},{},{}).",
                        place.row + first,
                        place.column + first,
                        clue.value
                    )
                };
                puzzle.clues().map(fact).collect()
            }
        };
        if let Some(at) = self.stray_line.filter(|&at| at < lines.len()) {
            lines.insert(at, String::new());
        }
        format!("{}{}\n{}", self.title, lines.join("\n"), self.footer).replace('\n', self.line_end)
    }
}

fn read(text: &str) -> Vec<Result<Puzzle, String>> {
    let entries = Reader::new(text.as_bytes(), "t", ReadOptions::default());
    entries.map(|entry| entry.map(|it| it.puzzle).map_err(|error| error.to_string())).collect()
}

proptest! {
    #![proptest_config(ProptestConfig {
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        cases: 3000,
        ..Default::default()
    })]

    #[test]
    fn a_puzzle_is_never_another(puzzle in puzzles(), typing in typings()) {
        let text = typing.write(&puzzle);
        let found = read(&text);
        // Where an edge or a value is missing, the same text may stand for two puzzles.
        if touches_every_edge(&puzzle) {
            prop_assert!(found.iter().flatten().all(|it| *it == puzzle), "\n{}", text);
            let is_usual = puzzle.board().size() == 9 && typing.is_usual();
            prop_assert!(!is_usual || found == [Ok(puzzle)], "\n{}\n{:?}", text, found);
        }
    }
}
