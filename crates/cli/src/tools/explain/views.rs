//! Steps as lines, as JSON and as pictures.

use serde_json::{Value, json};
use sudoku_engine::{
    Engine,
    formats::{Format, Link, Overlay, Role, Sheet, Style},
    puzzle::{Board, Clue},
    steps::{Ratings, Step, Steps, StepsError},
};

use crate::{
    exit::Exit,
    input::Found,
    reply::{Record, Reply, Screen},
};

/// The most characters under a picture. A nested chain would leave no room for the grid.
const LONGEST_CAPTION: usize = 1000;

/// Gathers the steps of one puzzle, in the form that the screen asks for.
pub(super) struct View<'a> {
    found: &'a Found,
    screen: Screen,
    /// Whether a blank line comes before its lines.
    is_set_apart: bool,
    lines: String,
    objects: Vec<Value>,
    grids: Vec<(Vec<u8>, Style)>,
}

impl<'a> View<'a> {
    pub(super) fn new(found: &'a Found, screen: Screen, is_set_apart: bool) -> Self {
        Self {
            found,
            screen,
            is_set_apart,
            lines: String::new(),
            objects: Vec::new(),
            grids: Vec::new(),
        }
    }

    fn shows_grids(&self) -> bool {
        self.screen.format.is_some() && !self.screen.json
    }

    /// Takes up to `limit` of the `steps`, and returns how many there were.
    pub(super) fn take(&mut self, steps: &mut Steps, limit: usize) -> Result<usize, StepsError> {
        let board = self.found.entry.puzzle.board();
        for index in 0..limit {
            let before = self.shows_grids().then(|| (steps.filled(), steps.candidates()));
            let Some(step) = steps.next().transpose()? else { return Ok(index) };
            match before {
                Some((filled, candidates)) => {
                    let sheet = Sheet::new(&filled).with_candidates(&candidates);
                    self.draw(sheet, &overlay(&step, index + 1, board));
                }
                None if self.screen.json => self.objects.push(object(&step, board)),
                None => self.lines += &format!("{}. {step}\n", index + 1),
            }
        }
        Ok(limit)
    }

    fn draw(&mut self, sheet: Sheet<'_>, overlay: &Overlay) {
        let (entry, screen) = (&self.found.entry, self.screen);
        let mut sheet = sheet.with_clues(&entry.puzzle).with_overlay(overlay);
        // The text layouts have no caption, but a comment for the title.
        let title = format!("{}: {}", overlay.name.as_deref().unwrap_or_default(), overlay.caption);
        if !screen.format.is_some_and(Format::is_picture) {
            sheet = sheet.with_title(title.as_str());
        }
        self.grids.extend(screen.add_grid(Reply::new(Exit::Yes), &sheet, &entry.style).pieces);
    }

    /// The reply. If the steps are `complete`, it also has where they lead.
    pub(super) fn finish(
        mut self,
        steps: &Steps,
        complete: bool,
        exit: Exit,
        engine: &Engine,
    ) -> Reply {
        let verdict = match exit {
            Exit::Yes => "unique",
            Exit::No => "multiple",
            Exit::Undecided => "unknown",
            Exit::Error => "error",
        };
        if self.screen.json {
            let record = Record::new(verdict).with("steps", self.objects);
            let is_rated = complete && steps.is_unique();
            let record = if is_rated { with_ratings(record, steps.ratings()) } else { record };
            return record.reply(exit, engine);
        }
        if !self.shows_grids() {
            if self.lines.is_empty() {
                self.lines = format!("{}\n", if exit == Exit::Yes { "solved" } else { verdict });
            }
            let text = if self.is_set_apart { format!("\n{}", self.lines) } else { self.lines };
            return Reply::new(exit).with_piece(text.into_bytes(), Style::new(Format::Line));
        }
        if complete || self.grids.is_empty() {
            let (filled, candidates, mut end) =
                (steps.filled(), steps.candidates(), Overlay::default());
            if filled.cells().iter().all(Option::is_some) {
                end.name = Some("Solution".to_owned());
                end.caption = format!("The rating is {}.", steps.ratings().hardest);
                self.draw(Sheet::new(&filled), &end);
            } else {
                end.name = Some("End".to_owned());
                end.caption = "These candidates are left.".to_owned();
                self.draw(Sheet::new(&filled).with_candidates(&candidates), &end);
            }
        }
        Reply { pieces: self.grids, ..Reply::new(exit) }
    }
}

/// `record` with ER as `rating`, EP as `pearl` and ED as `diamond`.
pub(crate) fn with_ratings(record: Record, ratings: Ratings) -> Record {
    let record = record.with("rating", ratings.hardest.number());
    record.with("pearl", ratings.pearl.number()).with("diamond", ratings.diamond.number())
}

fn object(step: &Step, board: &Board) -> Value {
    let name =
        |clue: Clue| format!("{}={}", board.cell_name(clue.cell), board.shape().face(clue.value));
    let names = |clues: &[Clue]| clues.iter().copied().map(name).collect::<Vec<_>>();
    let markings = step.markings.iter().map(|&index| board.markings()[index].spell(board.shape()));
    json!({
        "technique": step.technique.to_string(),
        "rating": step.rating.number(),
        "text": step.text,
        "placed": names(&step.placed),
        "removed": names(&step.removed),
        "markings": markings.collect::<Vec<_>>(),
    })
}

fn overlay(step: &Step, number: usize, board: &Board) -> Overlay {
    let mut overlay = Overlay::default();
    overlay.name = Some(format!("Step {number}"));
    overlay.caption = step.to_string();
    if let Some((end, _)) = overlay.caption.char_indices().nth(LONGEST_CAPTION) {
        overlay.caption.replace_range(end.., " ... (the steps as text have the rest)");
    }
    overlay.markings.clone_from(&step.markings);
    // The houses of a chain would cover most of the grid.
    let houses = step.houses.iter().filter(|_| step.inferences.is_empty());
    overlay.cells.extend(houses.flat_map(|&it| board.cells_of(it)).map(|&cell| (cell, Role::Area)));
    overlay.cells.extend(step.pattern.iter().map(|clue| (clue.cell, Role::Cause)));
    overlay.cells.extend(step.placed.iter().map(|clue| (clue.cell, Role::Placed)));

    overlay.candidates.extend(step.pattern.iter().map(|&clue| (clue, Role::Cause)));
    overlay.candidates.extend(step.guardians.iter().map(|&clue| (clue, Role::Contrast)));
    for inference in &step.inferences {
        let (to, is_strong) = (inference.to.candidate, inference.to.is_true);
        overlay.candidates.push((to, if is_strong { Role::Cause } else { Role::Contrast }));
        overlay.links.extend(inference.from.map(|from| Link {
            from: from.candidate,
            to,
            is_strong,
        }));
    }
    overlay.candidates.extend(step.placed.iter().map(|&clue| (clue, Role::Placed)));
    overlay.candidates.extend(step.removed.iter().map(|&clue| (clue, Role::Removed)));
    overlay
}
