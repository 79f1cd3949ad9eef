//! Overlapping grids and other canvases, against brute force and published counts.

use sudoku_engine::{
    Count, Counting, Engine, Method, Puzzle, Recipe, Symmetry, Verdict,
    dimacs::Answer,
    encoding::{self, Formula, Hints, Metadata, Numbering, Options},
    proof,
    puzzle::{Board, Canvas, Marking, Shape, testing},
    solvers::{Builtin, Solver, Stop},
};

use crate::engines;

/// The board with settings such as `shape=2x3 values=0-4 rules=raw`, and these markings.
fn board(settings: &str, markings: &[&str]) -> Board {
    let (mut canvas, mut boxes, mut rules, mut grids) = (Canvas::default(), None, "classic", 1);
    for (key, text) in settings.split(' ').map(|it| it.split_once('=').unwrap()) {
        match key {
            "box" => boxes = Some(text.parse().unwrap()),
            "rules" => rules = text,
            "grids" => grids = text.parse().unwrap(),
            _ => canvas.set(key, text).unwrap(),
        }
    }
    let shape = Shape::on_canvas(canvas, boxes).unwrap().with_rules(rules.parse().unwrap());
    let shape = shape.with_grids(grids).unwrap();
    let markings = markings.iter().map(|text| Marking::parse(text, &shape).unwrap()).collect();
    Board::new(shape).with_markings(markings)
}

fn puzzles() -> impl Iterator<Item = Puzzle> {
    let kinds: [(&str, &[&str], f64); 9] = [
        ("box=2x2 overlap=twodoku", &[], 0.25),
        ("box=2x2 overlap=samurai", &[], 0.4),
        ("box=2x2 overlap=r1c1,r2c4", &["odd r2c4"], 0.3),
        ("box=2x2 overlap=twodoku grids=2", &[], 0.4),
        ("shape=4x6", &["thermometer r1c5 r1c6"], 0.45),
        ("shape=4x4 values=0-3", &["killercage 3 r1c1 r2c2", "even r4c4"], 0.2),
        ("shape=3x3 values=0-4 rules=diagonal", &["arrow r1c1 r2c2 r2c3"], 0.4),
        ("shape=2x3 values=2-4 rules=raw,anti-knight", &[], 0.4),
        ("box=2x2 helpers=VA:2", &[], 0.4),
    ];
    kinds.into_iter().flat_map(|(settings, markings, share)| {
        let (bare, marked) = (board(settings, &[]), board(settings, markings));
        let clues = (0..3).flat_map(move |seed| {
            [testing::planted(&bare, share, seed).0, testing::spoiled(&bare, share, seed)]
        });
        clues.map(move |clues| Puzzle::new(marked.clone(), clues.cells().to_vec()))
    })
}

#[test]
fn verdicts_counts_and_parts_are_those_of_brute_force() {
    for puzzle in puzzles() {
        let expected = testing::brute_force(&puzzle);
        for engine in engines() {
            match engine.check(&puzzle).unwrap() {
                Verdict::None => assert_eq!(expected, []),
                Verdict::Unique(only) => assert_eq!(expected, [only]),
                Verdict::Multiple(a, b) => {
                    assert!(a != b && expected.contains(&a) && expected.contains(&b));
                }
            }
        }
        for method in [Method::Auto, Method::Enumerate, Method::Diagram] {
            let mut counting = Counting::default();
            counting.method = method;
            let count = Engine::default().count(&puzzle, &counting).unwrap().count;
            assert_eq!(count, Count::Exact(expected.len().into()), "{method:?} on {puzzle:?}");
        }
        let parts = Engine::default().split(&puzzle, 4).unwrap();
        assert_eq!(
            parts.iter().map(|it| testing::brute_force(it).len()).sum::<usize>(),
            expected.len()
        );
    }
}

#[test]
fn a_model_decodes_from_the_comments_or_by_itself() {
    for (puzzle, numbering) in
        puzzles().zip([Numbering::Dense, Numbering::Auto, Numbering::Compact].iter().cycle())
    {
        let mut options = Options::default();
        options.numbering = *numbering;
        let (formula, expected) =
            (Formula::new(&puzzle, options).unwrap(), testing::brute_force(&puzzle));
        let answer = Builtin::default().solve(&formula, &Stop::never()).unwrap().answer;
        let Answer::Satisfiable(model) = answer else {
            assert_eq!(expected, []);
            continue;
        };
        let metadata = Metadata::from_comments(&formula.preamble("", None)).unwrap().unwrap();
        assert_eq!(metadata.puzzle(), &puzzle);
        assert!(expected.contains(&metadata.decode(&model).unwrap()));
        if *numbering != Numbering::Compact {
            assert!(expected.contains(&encoding::decode_bare(&model, &Hints::default()).unwrap()));
        }
    }
}

#[test]
fn certificates_are_read_back_and_verify() {
    let (engine, scratch) = (Engine::default(), tempfile::tempdir().unwrap());
    for (index, puzzle) in puzzles().enumerate() {
        let folder = scratch.path().join(index.to_string());
        let verdict = engine.check(&puzzle).unwrap();
        engine.certify(&puzzle, &verdict, Some(&folder)).unwrap().finish().unwrap();
        assert_eq!(proof::verify(&folder, &|| false).unwrap().puzzle, puzzle);
    }
}

#[test]
fn latin_rectangles_have_their_published_counts() {
    // Three rows of five are 552 · 5!, and two rows of six are the 265 derangements times 6!.
    for (shape, count) in [("3x5", 66_240_u32), ("2x6", 190_800)] {
        let empty = Puzzle::empty(board(&format!("shape={shape} rules=latin"), &[]));
        let tally = Engine::default().count(&empty, &Counting::default()).unwrap();
        assert_eq!(tally.count, Count::Exact(count.into()));
    }
}

#[test]
fn generated_puzzles_are_unique_minimal_and_symmetric() {
    let engine = Engine::default();
    for settings in ["box=2x2 overlap=samurai", "box=2x2 overlap=flower", "shape=4x6 values=0-5"] {
        let shape = board(settings, &[]).shape().clone();
        let made = engine.generate(&Recipe::new(shape.clone(), 1), 0).unwrap();
        assert_eq!(testing::brute_force(&made.puzzle), std::slice::from_ref(&made.solution));
        assert_eq!(engine.redundant_clues(&made.puzzle, &made.solution).unwrap(), []);

        let mut recipe = Recipe::new(shape, 2);
        recipe.symmetry = Symmetry::Rotate180;
        let cells = engine.generate(&recipe, 0).unwrap().puzzle.cells().to_vec();
        assert!(cells.iter().zip(cells.iter().rev()).all(|(a, b)| a.is_some() == b.is_some()));
    }
    let mut recipe = Recipe::new(board("overlap=twodoku", &[]).shape().clone(), 0);
    recipe.symmetry = Symmetry::Mirror;
    assert!(engine.generate(&recipe, 0).unwrap_err().to_string().contains("lacks the symmetry"));
}
