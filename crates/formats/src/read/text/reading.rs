//! What a layout is told, and what it answers: a reading, or where the text stopped fitting.

use std::ops::Range;

use crate::{
    Format,
    error::{Aside, Refusal},
    read::{
        notes::{Notes, Reach},
        raw_puzzle::{Body, RawPuzzle},
    },
    settings::Settings,
};

/// What is known before the text is read: the flags, and the comments above it.
#[derive(Clone, Default)]
pub(super) struct Hints {
    pub(super) format: Option<Format>,
    pub(super) settings: Settings,
    /// Whether the text goes on after these lines, which are all that memory is spent on.
    pub(super) is_cut_short: bool,
    /// The cells that markings name.
    pub(super) reach: Reach,
    /// How many labels stand above or below the lines, and beside them.
    pub(super) labels: [usize; 2],
}

impl Hints {
    /// These hints, and `settings` where they are silent.
    pub(super) fn or(&self, settings: &Settings) -> Self {
        Self { settings: self.settings.or(settings), ..*self }
    }

    /// These hints, and what `notes` add to them.
    pub(super) fn with(&self, notes: &Notes) -> Self {
        Self { reach: self.reach.max(notes.reach()), ..self.or(&notes.settings) }
    }

    /// N, if the settings tell it, or markings that cover a whole grid.
    pub(super) fn size(&self) -> Option<usize> {
        self.settings.size().or(self.reach.is_whole.then_some(self.reach.size))
    }

    /// The same for a line that is known to hold a whole puzzle.
    pub(super) fn for_whole_line(&self) -> Self {
        Self { format: Some(Format::Line), ..self.clone() }
    }

    /// N, if `cells` cells are one grid, a pair, or as many grids as the hints say.
    pub(super) fn size_of(&self, cells: usize) -> Option<usize> {
        let size = |grids: usize| {
            let size = (cells / grids).isqrt();
            (size > 0 && size * size * grids == cells).then_some(size)
        };
        let mut sizes =
            [self.settings.grids, Some(1), Some(2)].into_iter().flatten().filter_map(size);
        sizes.clone().find(|&size| Some(size) == self.settings.size()).or_else(|| sizes.next())
    }

    /// Whether they say that `cells` cells on a line are a whole puzzle (true) or a row (false).
    pub(super) fn is_whole(&self, cells: usize) -> Option<bool> {
        match (self.format, self.settings.size()) {
            (Some(Format::Line), _) => Some(true),
            (_, Some(size)) if size == cells => Some(false),
            (_, Some(size)) if self.size_of(cells) == Some(size) => Some(true),
            (format, _) => format.map(|_| false),
        }
    }
}

/// One way to read a text, or why one way fails. A layout that does not apply makes no attempt.
pub(super) type Attempt = Result<Reading, Misfit>;

/// A text as one puzzle, and what it took to read it so.
#[derive(Debug)]
pub(super) struct Reading {
    pub(super) raw: RawPuzzle,
    /// The numbers above or before the cells.
    pub(super) header: Vec<usize>,
    /// Whether it sets lines aside, such as empty rows or a header.
    pub(super) drops_rows: bool,
    /// Whether it sets aside what stands beside the rows, other than a trailing separator.
    pub(super) drops_columns: bool,
    /// Whether it adds empty cells that the text lacks.
    pub(super) adds_cells: bool,
    /// On how many of the two axes labels count its rows or columns.
    pub(super) labelled_axes: u8,
    /// The fields of each line that it takes, if it is on a sheet.
    pub(super) fields: Option<Range<usize>>,
    /// Whether nothing speaks for it but that it fits. It is then never taken, only mentioned.
    pub(super) is_far_fetched: bool,
    /// Set if it explains away a flaw in the text: the refusal for the case that its clues clash.
    pub(super) doubt: Option<Refusal>,
}

impl Reading {
    /// A reading that explains all the text.
    pub(super) fn new(raw: RawPuzzle) -> Self {
        Self {
            raw,
            header: Vec::new(),
            drops_rows: false,
            drops_columns: false,
            adds_cells: false,
            labelled_axes: 0,
            fields: None,
            is_far_fetched: false,
            doubt: None,
        }
    }

    /// Its cells, unless it is in a notation that it breaks.
    pub(super) fn body(&self) -> Option<&Body> {
        self.raw.body.as_ref().ok()
    }
}

/// Where a text stopped fitting a layout, and what it looked like until then.
#[derive(Debug)]
pub(super) struct Misfit {
    pub(super) refusal: Refusal,
    /// How much is wrong with its rows. The attempt with the fewest flaws got furthest.
    pub(super) flaws: usize,
    pub(super) rows: usize,
    /// The cells in most of its rows; none where empty cells leave no trace.
    pub(super) width: Option<usize>,
    /// Where it may be cut into several puzzles: the numbers of the lines between two of them.
    pub(super) seams: Vec<Range<usize>>,
    /// Whether it has no cell but empty fields, so that nothing is lost without it.
    pub(super) is_void: bool,
    /// The reading that is passed over if it is cut at its seams.
    pub(super) remark: Option<Box<Aside>>,
}

/// The misfit of no text at all.
impl Default for Misfit {
    fn default() -> Self {
        Self { is_void: true, ..Self::new(Refusal::new(0, "")) }
    }
}

impl Misfit {
    /// The misfit of a text that is complete: no more rows would mend it.
    pub(super) fn new(refusal: Refusal) -> Self {
        Self {
            refusal,
            flaws: 0,
            rows: 0,
            width: Some(0),
            seams: Vec::new(),
            is_void: false,
            remark: None,
        }
    }

    /// The error that stands for the puzzle.
    pub(super) fn into_raw(self) -> RawPuzzle {
        let width = self.width.filter(|&width| width > 0);
        let grids = width.map_or(1, |width| (self.rows + width / 2) / width).max(1);
        RawPuzzle { grids, ..RawPuzzle::refused(self.refusal) }
    }
}

/// The raw puzzle that `attempt` comes to.
pub(super) fn into_raw(attempt: Attempt) -> RawPuzzle {
    attempt.map_or_else(Misfit::into_raw, |reading| reading.raw)
}

/// The rows of `attempt`, and the cells in each.
pub(super) fn outline(attempt: &Attempt) -> (usize, Option<usize>) {
    match attempt.as_ref().map(Reading::body) {
        Ok(body) => {
            body.map_or((0, Some(0)), |body| (body.cells.len() / body.size, Some(body.size)))
        }
        Err(misfit) => (misfit.rows, misfit.width),
    }
}
