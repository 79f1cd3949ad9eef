//! Each technique in a position where it applies, and in one where it nearly does.

use std::collections::BTreeSet;

use sudoku_engine::{
    Engine, Puzzle,
    formats::{ReadOptions, Reader},
    puzzle::{Clue, Marking, MarkingKind},
    steps::{Step, Steps, Technique},
};

use super::judge;

/// Puzzles that `sudoku-generate` made. The title of each is a technique that it needs, and after a
/// comma any words that tell the step from others of that technique.
const EXAMPLES: &str = include_str!("../../../../../fixtures/puzzles/techniques.txt");

/// Some values, and the candidates that have been struck out.
#[derive(Clone)]
struct Position {
    filled: Puzzle,
    struck: Vec<Clue>,
}

impl Position {
    /// The steps from here, where the candidates are given as pencil marks.
    fn steps(&self) -> Steps {
        let (board, kind) =
            (self.filled.board(), MarkingKind::from_key("givenPencilMarks").unwrap());
        let marks = |cell| {
            let left = board.values().filter(|&value| !self.struck.contains(&Clue { cell, value }));
            Marking::new(
                board.shape(),
                kind,
                left.map(|it| it.number().into()).collect(),
                &[&[cell]],
            )
            .unwrap()
        };
        let cells: BTreeSet<_> = self.struck.iter().map(|clue| clue.cell).collect();
        let markings = board.markings().iter().cloned().chain(cells.into_iter().map(marks));
        let puzzle =
            Puzzle::new(board.with_markings(markings.collect()), self.filled.cells().to_vec());
        Engine::default().steps(&puzzle).unwrap().unwrap()
    }

    /// The position with the last struck candidate back, or else with one value fewer.
    fn loosened(&self) -> Option<Self> {
        let mut looser = self.clone();
        if looser.struck.pop().is_none() {
            looser.filled = self.filled.without(&[self.filled.clues().next()?]);
        }
        Some(looser)
    }
}

/// The first step of `puzzle` that `is_wanted`, and the position before it. One that would hold in
/// an empty grid too cannot nearly apply, and is passed over.
fn first(puzzle: &Puzzle, is_wanted: impl Fn(&Step) -> bool) -> Option<(Step, Position)> {
    let (mut steps, mut struck) = (Engine::default().steps(puzzle).unwrap()?, Vec::new());
    let (board, all) = (puzzle.board(), puzzle.board().values().collect::<Vec<_>>());
    let empty = vec![all; board.cells().len()];
    loop {
        let (filled, step) = (steps.filled(), steps.next()?.unwrap());
        if is_wanted(&step)
            && (step.technique.needs_uniqueness() || !judge::follows(&step, board, &empty))
        {
            return Some((step, Position { filled, struck }));
        }
        struck.extend(step.removed);
    }
}

#[test]
fn each_technique_applies_where_it_follows_and_not_where_it_nearly_does() {
    let mut seen = BTreeSet::new();
    for entry in Reader::new(EXAMPLES.as_bytes(), "techniques.txt", ReadOptions::default()) {
        let entry = entry.unwrap();
        let (title, board) = (entry.title.unwrap(), entry.puzzle.board());
        let (name, words) = title.split_once(", ").unwrap_or((&title, ""));
        let technique: Technique = name.parse().unwrap();
        let is_wanted = |step: &Step| step.technique == technique && step.text.contains(words);
        let (step, position) = first(&entry.puzzle, is_wanted).expect(&title);
        let before = position.steps().candidates();
        assert!(judge::follows(&step, board, &before), "{step}");
        seen.insert(technique);

        // A deadly pattern is spoilt by a second solution, and any other by a gap in its argument.
        // The first position that is spoilt is one change away from one that is not.
        let is_spoilt = |steps: &Steps| match technique.needs_uniqueness() {
            true => !steps.is_unique(),
            false => !judge::follows(&step, board, &steps.candidates()),
        };
        let looser = std::iter::successors(Some(position), Position::loosened);
        let mut near =
            looser.map(|it| it.steps()).find(is_spoilt).expect(&title).up_to(step.rating);
        loop {
            let candidates = near.candidates();
            let Some(Ok(next)) = near.next() else { break };
            assert!(judge::follows(&next, board, &candidates), "{title}: {next}");
            assert!(near.is_unique() || !next.technique.needs_uniqueness(), "{title}: {next}");
            if next.rating >= step.rating || !next.placed.is_empty() {
                break;
            }
        }
    }
    assert_eq!(seen, Technique::ALL.iter().copied().collect());
}
