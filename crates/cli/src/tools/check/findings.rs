//! What checking a puzzle has found, as a line, as grids, or as JSON.

use sudoku_engine::{
    Certification, Engine, Error, Explanation, Grade, Puzzle, Verdict,
    formats::{Format, Sheet},
    puzzle::{Cell, Clue},
    rate,
};

use crate::{
    exit::Exit,
    input::Found,
    reply::{Record, Reply, Screen},
};

pub(super) struct Findings {
    verdict: Verdict,
    explanation: Option<Explanation>,
    grade: Option<Grade>,
    /// The clues that could go, if that was asked; an error if time ran out over it.
    redundant: Option<Result<Vec<Clue>, Error>>,
}

impl Findings {
    /// Looks further into `verdict`. With a `certification`, what that finds is proved too.
    pub(super) fn of(
        puzzle: &Puzzle,
        verdict: Verdict,
        engine: &Engine,
        mut certification: Option<Certification<'_>>,
        minimal: bool,
        graded: bool,
    ) -> Result<Self, Error> {
        let mut this = Self { verdict, explanation: None, grade: None, redundant: None };
        match &this.verdict {
            Verdict::None => {
                this.explanation = Some(match &certification {
                    Some(certification) => certification.explain()?,
                    None => engine.explain(puzzle)?,
                });
            }
            Verdict::Unique(solution) => {
                this.grade = graded.then(|| rate(puzzle));
                let redundant = minimal.then(|| match &mut certification {
                    Some(certification) => certification.redundant_clues(),
                    None => engine.redundant_clues(puzzle, solution),
                });
                this.redundant = match redundant {
                    Some(Err(error)) if Exit::of(&error) == Exit::Error => return Err(error),
                    redundant => redundant,
                };
            }
            Verdict::Multiple(..) => {}
        }
        certification.map(Certification::finish).transpose()?;
        Ok(this)
    }

    /// The verdict, further single words, and after a dash any details.
    pub(super) fn line(&self, found: &Found) -> Reply {
        let grade = self.grade.map_or(String::new(), |grade| format!(" {grade}"));
        let rest = match (&self.redundant, self.reason(found)) {
            (Some(Ok(clues)), _) if clues.is_empty() => " minimal".to_owned(),
            (Some(Ok(clues)), _) => {
                format!(" not minimal - any one of these can go: {}", names(found, clues).join(" "))
            }
            (Some(Err(error)), _) => format!(" - minimality is unknown: {error}"),
            (None, Some(reason)) => format!(" - {reason}"),
            (None, None) => String::new(),
        };
        Reply::new(self.exit()).with_line(format_args!("{}{grade}{rest}", self.word()))
    }

    /// `reply` followed by the solutions, or by the puzzle with its conflict marked.
    pub(super) fn with_grids(&self, reply: Reply, found: &Found, screen: Screen) -> Reply {
        let (marks, style) = (self.marks(found), found.entry.style.with_format(Format::Pretty));
        let add =
            |reply, sheet: Sheet<'_>| screen.add_grid(reply, &sheet.with_marks(&marks), &style);
        let solved = |solution| found.solved(solution, &screen);
        match &self.verdict {
            Verdict::None => add(reply, found.sheet()),
            Verdict::Unique(only) => add(reply, solved(only)),
            Verdict::Multiple(first, second) => add(add(reply, solved(first)), solved(second)),
        }
    }

    pub(super) fn record(&self, found: &Found, screen: Screen, engine: &Engine) -> Reply {
        let redundant = self.redundant.as_ref().and_then(|clues| clues.as_ref().ok());
        let marks: Vec<String> = self
            .marks(found)
            .iter()
            .map(|&cell| found.entry.puzzle.board().cell_name(cell))
            .collect();
        let record = Record::new(self.word())
            .with("grade", self.grade.map(<&str>::from))
            .with("minimal", redundant.map(Vec::is_empty))
            .with("removable", redundant.map(|clues| names(found, clues)));
        let with_solution = |record: Record, it| {
            record.with_grid(&found.solved(it, &screen), found.entry.style.symbols())
        };
        let record = match &self.verdict {
            Verdict::None => record.with("reason", self.reason(found)).with("conflict", marks),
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

    fn exit(&self) -> Exit {
        match (&self.verdict, &self.redundant) {
            (_, Some(Err(_))) => Exit::Undecided,
            (_, Some(Ok(clues))) if !clues.is_empty() => Exit::No,
            (Verdict::Unique(_), _) => Exit::Yes,
            _ => Exit::No,
        }
    }

    fn reason(&self, found: &Found) -> Option<String> {
        let spelled = |clues: &[Clue]| {
            let values = clues.iter().map(|clue| found.entry.style.symbols().spell(clue.value));
            let pairs = names(found, clues).into_iter().zip(values);
            pairs.map(|(cell, value)| format!("{cell}={value}")).collect::<Vec<_>>().join(" ")
        };
        Some(match self.explanation.as_ref()? {
            Explanation::Minimal(clues) | Explanation::CutShort(clues) if clues.is_empty() => {
                "no grid keeps these rules, whatever the clues".to_owned()
            }
            Explanation::Minimal(clues) => {
                format!("these clues cannot hold together: {}", spelled(clues))
            }
            Explanation::CutShort(clues) => {
                format!(
                    "these clues cannot hold together (the search for fewer was cut short): {}",
                    spelled(clues)
                )
            }
            _ => found.clash()?,
        })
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
            (_, Some(Explanation::Minimal(clues) | Explanation::CutShort(clues))) => {
                clues.iter().map(|clue| clue.cell).collect()
            }
            _ => Vec::new(),
        }
    }
}

fn names(found: &Found, clues: &[Clue]) -> Vec<String> {
    clues.iter().map(|clue| found.entry.puzzle.board().cell_name(clue.cell)).collect()
}
