//! Judges what the programs print, against the puzzle itself or against a known count.

use serde::Deserialize;
use sudoku_formats::{Entry, Placeholder, ReadError, ReadOptions, Reader};
use sudoku_puzzle::{Puzzle, Solution, Value};

use crate::input::Input;

/// From best to worst.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Finding {
    Correct,
    Unconfirmed,
    /// The program says that it has no answer.
    GaveUp,
    Wrong(String),
}

impl Finding {
    pub(crate) fn wrong(cause: impl ToString) -> Self {
        Self::Wrong(cause.to_string())
    }
}

/// Whether `text` has one right answer for each puzzle of `input`, in order.
pub(crate) fn solutions(input: &Input, text: &str) -> Finding {
    let answers = Reader::new(text.as_bytes(), "output", ReadOptions::default());
    each(input, answers, |puzzle, answer| solution(puzzle, answer, input.is_solvable))
}

/// The worst finding of `judge` on the puzzles of `input`, which need one answer each.
fn each<A>(
    input: &Input,
    mut answers: impl Iterator<Item = A>,
    judge: impl Fn(&Puzzle, A) -> Finding,
) -> Finding {
    let mut worst = Finding::Correct;
    for (number, puzzle) in (1..).zip(&input.puzzles) {
        match answers.next().map_or(Finding::wrong("there is no answer"), |it| judge(puzzle, it)) {
            Finding::Wrong(cause) => return Finding::Wrong(format!("puzzle {number}: {cause}")),
            finding => worst = worst.max(finding),
        }
    }
    match answers.next() {
        Some(_) => Finding::Wrong("there are more answers than puzzles".to_owned()),
        None => worst,
    }
}

fn solution(puzzle: &Puzzle, answer: Result<Entry, ReadError>, is_solvable: bool) -> Finding {
    match answer {
        Ok(entry) if entry.puzzle.cells().len() != puzzle.cells().len() => {
            Finding::Wrong("the answer has another size".to_owned())
        }
        Ok(entry) => match Solution::verify(puzzle, entry.puzzle.cells().to_vec()) {
            Ok(_) => Finding::Correct,
            Err(violation) => Finding::Wrong(violation.to_string()),
        },
        Err(error) => match error.placeholder() {
            Some(Placeholder::None) if puzzle.clash().is_some() => Finding::Correct,
            Some(Placeholder::None) if !is_solvable => Finding::Unconfirmed,
            Some(Placeholder::None) => Finding::Wrong("`none`, but it has a solution".to_owned()),
            _ => Finding::Wrong(error.cause().to_owned()),
        },
    }
}

/// Rows of numbers, grid by grid, as the tools print them in JSON. A hole has none.
type Grids = Vec<Vec<Vec<Option<u16>>>>;

/// What `sudoku-check --json` and `sudoku-generate --json` print for one puzzle.
#[derive(Deserialize)]
struct Record {
    verdict: String,
    /// A solution from `sudoku-check`, or the puzzle from `sudoku-generate`.
    #[serde(default)]
    grids: Grids,
    /// Another solution from `sudoku-check`, or the only one from `sudoku-generate`.
    #[serde(default, alias = "second")]
    solution: Grids,
}

/// Whether `text`, from `sudoku-check --json`, has one right verdict for each puzzle of `input`.
/// A solution does not show that there is no other, so `unique` needs `is_unique` to be confirmed.
pub(crate) fn verdicts(input: &Input, is_unique: bool, text: &str) -> Finding {
    each(input, text.lines(), |puzzle, line| {
        verdict(puzzle, is_unique, line).unwrap_or_else(|finding| finding)
    })
}

fn verdict(puzzle: &Puzzle, is_unique: bool, line: &str) -> Result<Finding, Finding> {
    let record: Record = serde_json::from_str(line).map_err(Finding::wrong)?;
    Ok(match &record.verdict[..] {
        "unique" => {
            fits(puzzle, &record.grids)?;
            if is_unique { Finding::Correct } else { Finding::Unconfirmed }
        }
        word if is_unique => Finding::Wrong(format!("`{word}`, but it is unique")),
        "multiple" if record.grids != record.solution => {
            fits(puzzle, &record.grids).and(fits(puzzle, &record.solution))?;
            Finding::Correct
        }
        "none" if puzzle.clash().is_some() => Finding::Correct,
        "none" => Finding::Unconfirmed,
        word => Finding::Wrong(format!("nothing shows `{word}`")),
    })
}

/// The puzzle in `text`, from `sudoku-generate --json`, if the solution beside it fits.
pub(crate) fn generated(text: &str) -> Result<Puzzle, Finding> {
    let record: Record = serde_json::from_str(text).map_err(Finding::wrong)?;
    if record.verdict == "unknown" {
        return Err(Finding::GaveUp);
    }
    let entry = Reader::new(text.as_bytes(), "output", ReadOptions::default()).next();
    let puzzle = entry.ok_or(Finding::wrong("there is no puzzle"))?.map_err(Finding::wrong)?.puzzle;
    fits(&puzzle, &record.solution)?;
    Ok(puzzle)
}

/// Whether `grids` are a solution of `puzzle`.
fn fits(puzzle: &Puzzle, grids: &Grids) -> Result<(), Finding> {
    let numbers: Vec<u16> = grids.iter().flatten().flatten().flatten().copied().collect();
    let is_too_high = |&number: &u16| usize::from(number) > puzzle.board().size();
    if numbers.len() != puzzle.cells().len() || numbers.iter().any(is_too_high) {
        return Err(Finding::wrong("the solution has another size"));
    }
    let cells = numbers.into_iter().map(Value::new).collect();
    Solution::verify(puzzle, cells).map(drop).map_err(Finding::wrong)
}

/// The counts that the puzzles of one input are held to: published, or else the first given.
#[derive(Debug, Default)]
pub(crate) struct ReferenceCounts {
    /// Who gave them, and the counts.
    reference: Option<(&'static str, Vec<String>)>,
    is_confirmed: bool,
}

impl ReferenceCounts {
    pub(crate) fn published(count: u128) -> Self {
        let reference = Some(("the published count", vec![count.to_string()]));
        Self { reference, is_confirmed: true }
    }

    /// Compares the `counts` that `method` gives for `puzzles` puzzles. No method confirms itself.
    pub(crate) fn judge(
        &mut self,
        method: &'static str,
        counts: &[&str],
        puzzles: usize,
    ) -> Finding {
        let is_number =
            |count: &&str| !count.is_empty() && count.bytes().all(|b| b.is_ascii_digit());
        if counts.len() != puzzles || !counts.iter().all(is_number) {
            return Finding::Wrong("there is not one count for each puzzle".to_owned());
        }
        let (source, known) = self
            .reference
            .get_or_insert_with(|| (method, counts.iter().map(|&count| count.into()).collect()));
        if let Some((count, known)) = counts.iter().zip(&*known).find(|(a, b)| *a != *b) {
            return Finding::Wrong(format!("it counts {count}, against {known} from {source}"));
        }
        self.is_confirmed |= *source != method;
        if self.is_confirmed { Finding::Correct } else { Finding::Unconfirmed }
    }

    /// Who gave the counts that the others are held to.
    pub(crate) fn source(&self) -> Option<&'static str> {
        self.reference.as_ref().map(|&(source, _)| source)
    }

    pub(crate) fn is_confirmed(&self) -> bool {
        self.is_confirmed
    }

    /// The count of a single puzzle, or how many counts there are.
    pub(crate) fn describe(&self) -> String {
        match self.reference.as_ref().map(|(_, counts)| &counts[..]) {
            Some([count]) => count.clone(),
            Some(counts) => format!("{} counts", counts.len()),
            None => String::new(),
        }
    }
}

#[cfg(test)]
mod tests {
    use sudoku_puzzle::testing::{board, puzzle};

    use super::*;

    const SOLUTION: &str = "1234341221434321\n";

    fn judge(clues: &str, is_solvable: bool, text: &str) -> Finding {
        let puzzles = vec![puzzle(&board("2x2", 1, "classic"), clues)];
        solutions(&Input { name: "".into(), path: "".into(), puzzles, is_solvable }, text)
    }

    #[test]
    fn only_one_true_solution_is_correct() {
        let clues = "1...............";
        assert_eq!(judge(clues, true, SOLUTION), Finding::Correct);
        let (other_clue, broken_rule) = ("2134342112434312", "1234341221434312");
        for text in ["", "none", "unknown", clues, other_clue, broken_rule, &SOLUTION.repeat(2)] {
            assert!(matches!(judge(clues, true, text), Finding::Wrong(_)), "{text}");
        }
    }

    #[test]
    fn none_is_confirmed_only_by_a_clash() {
        assert_eq!(judge("11..............", false, "none\n"), Finding::Correct);
        assert_eq!(judge("12..............", false, "none\n"), Finding::Unconfirmed);
    }

    #[test]
    fn a_verdict_is_held_to_its_grids() {
        let puzzles = vec![puzzle(&board("2x2", 1, "classic"), "1234............")];
        let input = Input { name: "".into(), path: "".into(), puzzles, is_solvable: true };
        let one = "[[[1,2,3,4],[3,4,1,2],[2,1,4,3],[4,3,2,1]]]";
        let other = "[[[1,2,3,4],[3,4,1,2],[4,3,2,1],[2,1,4,3]]]";
        let broken = "[[[1,2,3,4],[3,4,1,2],[2,1,4,3],[4,3,1,2]]]";
        let judge = |is_unique, word: &str, first: &str, second: &str| {
            let line = format!(r#"{{"verdict":"{word}","grids":{first},"second":{second}}}"#);
            verdicts(&input, is_unique, &line)
        };
        assert_eq!(judge(true, "unique", one, "[]"), Finding::Correct);
        assert_eq!(judge(false, "unique", one, "[]"), Finding::Unconfirmed);
        assert_eq!(judge(false, "multiple", one, other), Finding::Correct);
        for lie in [
            judge(true, "unique", broken, "[]"),
            judge(true, "none", "[]", "[]"),
            judge(true, "multiple", one, other),
            judge(false, "multiple", one, one),
            judge(false, "multiple", one, broken),
        ] {
            assert!(matches!(lie, Finding::Wrong(_)), "{lie:?}");
        }
    }

    #[test]
    fn a_count_needs_a_second_source() {
        let mut reference = ReferenceCounts::default();
        assert_eq!(reference.judge("a", &["6"], 1), Finding::Unconfirmed);
        assert_eq!(reference.judge("a", &["6"], 1), Finding::Unconfirmed);
        assert_eq!(reference.judge("b", &["6"], 1), Finding::Correct);
        assert!(matches!(reference.judge("c", &["7"], 1), Finding::Wrong(_)));
        assert!(matches!(reference.judge("c", &[], 1), Finding::Wrong(_)));
        assert!(matches!(
            ReferenceCounts::published(288).judge("a", &["289"], 1),
            Finding::Wrong(_)
        ));
    }
}
