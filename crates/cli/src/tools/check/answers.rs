//! `--solution`: somebody's answers against their puzzles, in order.

use std::{io, iter};

use sudoku_engine::{Engine, Solution, formats::Placeholder};

use crate::{
    exit::Exit,
    input::{Found, Unread},
    reply::{Record, Reply, Screen},
};

type Read = Result<Found, Unread>;

/// Each puzzle with its answer. Answers that are left over make one last error.
pub(super) fn paired(
    mut puzzles: impl Iterator<Item = Read>,
    answers: impl Iterator<Item = Read>,
) -> Result<impl Iterator<Item = (Read, Option<Read>)>, Unread> {
    let mut answers = answers.peekable();
    if let Some(Err(unopened)) = answers.next_if(|first| matches!(first, Err(Unread::File(_)))) {
        return Err(unopened);
    }
    let mut answers = Some(answers);
    Ok(iter::from_fn(move || match puzzles.next() {
        Some(puzzle) => Some((puzzle, answers.as_mut()?.next())),
        None => {
            let place = answers
                .take()?
                .next()?
                .map_or(String::new(), |extra| format!("{}: ", extra.place()));
            let extra = io::Error::other(format!("{place}there are more answers than puzzles"));
            Some((Err(Unread::File(extra)), None))
        }
    }))
}

/// `correct`, or `wrong` and why.
pub(super) fn verify(
    found: &Found,
    answer: Option<Read>,
    screen: Screen,
    engine: &Engine,
) -> Reply {
    let (puzzle, style) = (&found.entry.puzzle, &found.entry.style);
    let unchecked = |exit, why| screen.placeholder(exit, why, style, engine);
    let fault = match answer {
        Some(Ok(answer)) => Solution::verify(puzzle, answer.entry.puzzle.cells().to_vec())
            .err()
            .map(|violation| violation.describe(&|value| found.spell(value))),
        Some(Err(Unread::Puzzle(error))) if error.placeholder() == Some(Placeholder::None) => {
            if puzzle.clash().is_none() {
                let why =
                    "the answer is `none`, which only a solver can confirm; leave out --solution";
                return unchecked(Exit::Undecided, format!("{}: {why}", found.place()));
            }
            None
        }
        Some(Err(error)) => return unchecked(Exit::Error, error.to_string()),
        None => {
            return unchecked(
                Exit::Error,
                format!("{}: the answers end before this puzzle", found.place()),
            );
        }
    };
    let (exit, word) = if fault.is_none() { (Exit::Yes, "correct") } else { (Exit::No, "wrong") };
    match fault {
        _ if screen.json => Record::new(word).with("reason", fault).reply(exit, engine),
        Some(fault) => Reply::new(exit).with_line(format_args!("{word} - {fault}")),
        None => Reply::new(exit).with_line(word),
    }
}
