//! What checking a puzzle has found, as a line, as grids, or as JSON.

use std::time::Duration;

use clap::Args;
use sudoku_engine::{
    Certification, Conflict, Engine, Error, Explanation, Grade, Puzzle, Solution, Verdict,
    formats::{Format, Overlay, Sheet},
    puzzle::{Cell, Clue},
};

use crate::{
    exit::Exit,
    input::Found,
    reply::{Record, Reply, Screen},
};

/// How long a verdict waits for its explanation, unless a minimal one is asked for.
const EXPLANATION_TIME: Duration = Duration::from_secs(1);

/// What is asked beyond the verdict.
#[derive(Args, Debug)]
pub(super) struct Questions {
    /// Also tell which clues and markings could be removed
    #[arg(long)]
    minimal: bool,

    /// Also grade by the reasoning needed: easy, medium, hard or expert
    #[arg(long)]
    rate: bool,

    /// If there is no solution, name a minimal conflict however long that takes
    #[arg(long)]
    minimal_conflict: bool,
}

pub(super) struct Findings {
    verdict: Verdict,
    explanation: Option<Explanation>,
    /// The grade and what could go, if they were asked for; an error if time ran out over them.
    grade: Option<Result<Grade, Error>>,
    redundant: Option<Result<Redundant, Error>>,
}

/// The clues, and the indices of the markings, any one of which could go.
struct Redundant {
    clues: Vec<Clue>,
    markings: Vec<usize>,
}

impl Redundant {
    fn of(
        puzzle: &Puzzle,
        solution: &Solution,
        engine: &Engine,
        certification: Option<&mut Certification<'_>>,
    ) -> Result<Self, Error> {
        let (clues, markings) = match certification {
            Some(proved) => (proved.redundant_clues()?, proved.redundant_markings()?),
            None => (
                engine.redundant_clues(puzzle, solution)?,
                engine.redundant_markings(puzzle, solution)?,
            ),
        };
        Ok(Self { clues, markings })
    }

    fn is_empty(&self) -> bool {
        self.clues.is_empty() && self.markings.is_empty()
    }
}

impl Findings {
    /// Looks further into `verdict`. With a `certification`, what that finds is proved too.
    pub(super) fn of(
        puzzle: &Puzzle,
        verdict: Verdict,
        engine: &Engine,
        mut certification: Option<Certification<'_>>,
        questions: &Questions,
    ) -> Result<Self, Error> {
        let mut this = Self { verdict, explanation: None, grade: None, redundant: None };
        match &this.verdict {
            Verdict::None => {
                let explanation = match questions.minimal_conflict {
                    true => engine.explain(puzzle)?,
                    false => engine.clone().with_timeout(EXPLANATION_TIME).explain(puzzle)?,
                };
                this.explanation = Some(match &certification {
                    Some(certification) => certification.confirm(explanation)?,
                    None => explanation,
                });
            }
            Verdict::Unique(solution) => {
                this.grade = questions.rate.then(|| engine.rate(puzzle));
                let redundant = || Redundant::of(puzzle, solution, engine, certification.as_mut());
                this.redundant = match questions.minimal.then(redundant) {
                    Some(Err(error)) if Exit::of(&error) == Exit::Error => return Err(error),
                    redundant => redundant,
                };
            }
            Verdict::Multiple(..) => {}
        }
        certification.map(Certification::finish).transpose()?;
        Ok(this)
    }

    /// What the user might do about these findings, for stderr.
    pub(super) fn advice(&self, found: &Found) -> Option<String> {
        let advice = match (&self.verdict, self.conflict()) {
            (Verdict::Multiple(..), _) if found.entry.has_drawings => {
                "the puzzle has drawings that state no rule, so its rules may be in the prose alone"
            }
            (_, Some(Conflict { is_minimal: false, .. })) => {
                "the conflict may not be minimal; --minimal-conflict goes on until it is"
            }
            _ => return None,
        };
        Some(format!("{}: {advice}", found.place()))
    }

    pub(super) fn reply(&self, found: &Found) -> Reply {
        Reply::new(self.exit()).with_line(self.line(found))
    }

    /// The verdict, further single words, and after a dash any details.
    fn line(&self, found: &Found) -> String {
        let grade = self.grade().map_or(String::new(), |grade| format!(" {grade}"));
        let rest = match (&self.redundant, self.reason(found)) {
            (Some(Ok(redundant)), _) if redundant.is_empty() => " minimal".to_owned(),
            (Some(Ok(Redundant { clues, markings })), _) => {
                let listed = list(&names(found, clues), &spelled(found, markings));
                format!(" not minimal - any one of these can go: {listed}")
            }
            (Some(Err(error)), _) => format!(" - minimality is unknown: {error}"),
            (None, Some(reason)) => format!(" - {reason}"),
            (None, None) => match &self.grade {
                Some(Err(error)) => format!(" - the grade is unknown: {error}"),
                _ => String::new(),
            },
        };
        format!("{}{grade}{rest}", self.word())
    }

    /// The line, followed by the solutions or by the puzzle with its conflict marked. A picture has
    /// the line as its caption.
    pub(super) fn with_grids(&self, found: &Found, screen: Screen) -> Reply {
        let (marks, style) = (self.marks(found), found.entry.style.with_format(Format::Pretty));
        let (mut overlay, is_picture) =
            (Overlay::default(), screen.format.is_some_and(Format::is_picture));
        (overlay.markings, overlay.caption) = (self.markings_at_fault(found), self.line(found));
        let add = |reply, sheet: Sheet<'_>| {
            let sheet = sheet.with_marks(&marks);
            let has_overlay = is_picture || !overlay.markings.is_empty();
            screen.add_grid(
                reply,
                &if has_overlay { sheet.with_overlay(&overlay) } else { sheet },
                &style,
            )
        };
        let reply = if is_picture { Reply::new(self.exit()) } else { self.reply(found) };
        let solved = |solution| found.solved(solution, &screen);
        match &self.verdict {
            Verdict::None => add(reply, found.sheet()),
            Verdict::Unique(only) => add(reply, solved(only)),
            Verdict::Multiple(first, second) => add(add(reply, solved(first)), solved(second)),
        }
    }

    pub(super) fn record(&self, found: &Found, screen: Screen, engine: &Engine) -> Reply {
        let redundant = self.redundant.as_ref().and_then(|it| it.as_ref().ok());
        let markings =
            |indices: &[usize]| Some(spelled(found, indices)).filter(|it| !it.is_empty());
        let conflict = self.conflict();
        let marks: Vec<String> = self
            .marks(found)
            .iter()
            .map(|&cell| found.entry.puzzle.board().cell_name(cell))
            .collect();
        let record = Record::new(self.word())
            .with("grade", self.grade().map(<&str>::from))
            .with("minimal", redundant.map(Redundant::is_empty))
            .with("removable", redundant.map(|it| names(found, &it.clues)))
            .with("removable_markings", redundant.and_then(|it| markings(&it.markings)));
        let with_solution = |record: Record, it| {
            record.with_grid(&found.solved(it, &screen), found.entry.style.symbols())
        };
        let record = match &self.verdict {
            Verdict::None => record
                .with("reason", self.reason(found))
                .with("conflict", marks)
                .with("conflict_markings", conflict.as_ref().and_then(|it| markings(&it.markings)))
                .with("cut_short", conflict.is_some_and(|it| !it.is_minimal).then_some(true)),
            Verdict::Unique(only) => with_solution(record, only),
            Verdict::Multiple(first, second) => with_solution(record, first)
                .with_other_grid("second", &found.solved(second, &screen))
                .with("differences", marks),
        };
        record.reply(self.exit(), engine)
    }

    fn word(&self) -> &'static str {
        match self.verdict {
            Verdict::None => "none",
            Verdict::Unique(_) => "unique",
            Verdict::Multiple(..) => "multiple",
        }
    }

    fn grade(&self) -> Option<Grade> {
        self.grade.as_ref()?.as_ref().ok().copied()
    }

    fn conflict(&self) -> Option<Conflict> {
        self.explanation.as_ref()?.conflict()
    }

    fn exit(&self) -> Exit {
        match (&self.verdict, &self.grade, &self.redundant) {
            (_, Some(Err(_)), _) | (.., Some(Err(_))) => Exit::Undecided,
            (.., Some(Ok(redundant))) if !redundant.is_empty() => Exit::No,
            (Verdict::Unique(_), ..) => Exit::Yes,
            _ => Exit::No,
        }
    }

    fn reason(&self, found: &Found) -> Option<String> {
        let Some(Conflict { clues, markings, is_minimal, .. }) =
            self.explanation.as_ref()?.conflict()
        else {
            return found.clash();
        };
        let what = match (clues.is_empty(), markings.is_empty()) {
            (true, true) => {
                return Some("no grid keeps these rules, whatever the clues".to_owned());
            }
            (false, true) => "clues",
            (true, false) => "markings",
            (false, false) => "clues and markings",
        };
        let doubt = if is_minimal { "" } else { " (the search for fewer was cut short)" };
        let values = clues.iter().map(|clue| found.spell(clue.value));
        let clues = names(found, &clues).into_iter().zip(values);
        let clues: Vec<String> = clues.map(|(cell, value)| format!("{cell}={value}")).collect();
        let listed = list(&clues, &spelled(found, &markings));
        Some(format!("these {what} cannot hold together{doubt}: {listed}"))
    }

    /// The indices of the markings that conflict.
    fn markings_at_fault(&self, found: &Found) -> Vec<usize> {
        let Some(Explanation::Clash(clash)) = &self.explanation else {
            return self.conflict().map(|conflict| conflict.markings).unwrap_or_default();
        };
        let mut markings = found.entry.puzzle.board().markings().iter();
        markings.position(|marking| Some(marking) == clash.marking()).into_iter().collect()
    }

    /// The clues that conflict, or the cells in which two solutions differ.
    fn marks(&self, found: &Found) -> Vec<Cell> {
        match (&self.verdict, &self.explanation) {
            (Verdict::Multiple(a, b), _) => found
                .entry
                .puzzle
                .board()
                .cells()
                .filter(|&cell| a.value(cell) != b.value(cell))
                .collect(),
            (_, Some(Explanation::Clash(clash))) => clash.cells().to_vec(),
            _ => self.conflict().iter().flat_map(|it| &it.clues).map(|clue| clue.cell).collect(),
        }
    }
}

fn names(found: &Found, clues: &[Clue]) -> Vec<String> {
    clues.iter().map(|clue| found.entry.puzzle.board().cell_name(clue.cell)).collect()
}

/// The markings with these `indices`, as they are typed.
fn spelled(found: &Found, indices: &[usize]) -> Vec<String> {
    let board = found.entry.puzzle.board();
    indices.iter().map(|&index| board.markings()[index].spell(board.shape())).collect()
}

/// The clues apart by spaces, and then the markings, which have spaces in them, apart by semicolons.
fn list(clues: &[String], markings: &[String]) -> String {
    let clues = (!clues.is_empty()).then(|| clues.join(" "));
    [clues.as_slice(), markings].concat().join("; ")
}
