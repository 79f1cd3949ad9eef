//! What a tool has to say about one puzzle. Workers make replies; the batch prints them in order.

use std::fmt::{self, Display};

use serde::Serialize;
use serde_json::{Map, Value, json};
use sudoku_engine::{
    Engine, Puzzle,
    formats::{
        self, Format, JSON_VERSION, JsonPuzzle, Pages, Placeholder, RenderError, Sheet, Style,
        Symbols, Terminal,
    },
    puzzle::Shape,
};

use crate::{class::Class, exit::Exit};

/// Data for stdout, a message for stderr, and an outcome.
pub(crate) struct Reply {
    pub(crate) exit: Exit,
    pub(crate) pieces: Vec<(Vec<u8>, Style)>,
    /// The data that waits until all the rest is printed, as the answers in a book do.
    pub(crate) appendix: Vec<(Vec<u8>, Style)>,
    /// If there is one, only the first reply of this class is printed.
    pub(crate) class: Option<Class>,
    pub(crate) message: Option<String>,
    /// What is said only once, however many replies have it.
    pub(crate) warning: Option<String>,
    /// Why the layout could not hold a grid. It is said in place of the message.
    pub(crate) refusal: Option<RenderError>,
}

impl Reply {
    /// A reply without any data.
    pub(crate) fn new(exit: Exit) -> Self {
        let (pieces, appendix) = (Vec::new(), Vec::new());
        Self { exit, pieces, appendix, class: None, message: None, warning: None, refusal: None }
    }

    #[must_use]
    pub(crate) fn saying(self, message: impl Into<Option<String>>) -> Self {
        Self { message: message.into(), ..self }
    }

    /// Puts the data of `answer` in the appendix.
    #[must_use]
    pub(crate) fn answered_by(self, answer: Self) -> Self {
        let (exit, message) = (self.exit.max(answer.exit), answer.message.or(self.message));
        Self { exit, message, appendix: answer.pieces, ..self }
    }

    /// Names the `place` of the puzzle in front of any refusal.
    #[must_use]
    pub(crate) fn about(mut self, place: impl FnOnce() -> String) -> Self {
        let refusal = self.refusal.take().map(|refusal| format!("{}: {refusal}", place()));
        Self { message: refusal.or(self.message), ..self }
    }

    #[must_use]
    pub(crate) fn with_line(self, line: impl Display) -> Self {
        self.with_piece(format!("{line}\n").into_bytes(), Style::new(Format::Line))
    }

    #[must_use]
    pub(crate) fn with_piece(mut self, text: Vec<u8>, style: Style) -> Self {
        self.pieces.reserve_exact(1);
        self.pieces.push((text, style));
        self
    }
}

/// How replies are shown.
#[derive(Clone, Copy, Default)]
pub(crate) struct Screen {
    /// The layout, where it is not the input's own.
    pub(crate) format: Option<Format>,
    pub(crate) terminal: Terminal,
    pub(crate) pages: Pages,
    pub(crate) json: bool,
    /// Whether the solutions follow the last puzzle.
    pub(crate) has_appendix: bool,
}

impl Screen {
    pub(crate) fn style(&self, own: &Style) -> Style {
        own.with_format(self.format.unwrap_or(own.format())).with_pages(self.pages)
    }

    /// Refuses a layout that can hold no puzzle of this `shape`.
    pub(crate) fn check(&self, shape: &Shape) -> Result<(), RenderError> {
        self.format.filter(|_| !self.json).map_or(Ok(()), |it| formats::check_format(it, shape))
    }

    /// Whether puzzles are shown with their grades.
    pub(crate) fn shows_grades(&self) -> bool {
        !self.json && self.format == Some(Format::Pdf)
    }

    /// Whether puzzles go to a site that checks a player's answer against their solution.
    pub(crate) fn is_for_players(&self) -> bool {
        !self.json && self.format.is_some_and(Format::is_fpuzzles)
    }

    /// The grade of a puzzle that is known to be `unique`, if it is to be shown.
    pub(crate) fn grade(&self, unique: &Puzzle) -> Option<&'static str> {
        self.shows_grades().then(|| sudoku_engine::rate(unique).into())
    }

    /// Whether a solution carries its puzzle's title. In plain layouts a script gets just the grid.
    pub(crate) fn repeats_titles(&self) -> bool {
        use Format::{Csv, Grid, Line, Pipes};
        self.json || !matches!(self.format, None | Some(Line | Grid | Csv | Pipes))
    }

    /// `reply` with `sheet` added, or with an error if the layout cannot hold it.
    pub(crate) fn add_grid(&self, mut reply: Reply, sheet: &Sheet<'_>, own: &Style) -> Reply {
        let (mut text, style) = (Vec::with_capacity(96), self.style(own));
        if let Err(refusal) = formats::try_render(sheet, &style, &self.terminal, &mut text) {
            formats::render_placeholder(Placeholder::Error, &style, &mut text);
            (reply.exit, reply.refusal) = (Exit::Error, Some(refusal));
        }
        reply.warning = formats::format_warning(style.format(), sheet.shape());
        reply.with_piece(text, style)
    }

    /// A reply that is a grid, or with `--json` an object with `verdict` and that grid.
    pub(crate) fn grid(
        &self,
        verdict: &str,
        sheet: &Sheet<'_>,
        own: &Style,
        engine: &Engine,
    ) -> Reply {
        match self.json {
            true => Record::new(verdict).with_grid(sheet, own.symbols()).reply(Exit::Yes, engine),
            false => self.add_grid(Reply::new(Exit::Yes), sheet, own),
        }
    }

    /// A reply that is `none`, `unknown` or `error` in place of the data, and why.
    pub(crate) fn placeholder(
        &self,
        exit: Exit,
        why: String,
        own: &Style,
        engine: &Engine,
    ) -> Reply {
        let word = match exit {
            Exit::Yes | Exit::No => Placeholder::None,
            Exit::Undecided => Placeholder::Unknown,
            Exit::Error => Placeholder::Error,
        };
        if self.json {
            let record = Record::new(&word.to_string()).with("message", &why);
            return record.reply(exit, engine).saying(why);
        }
        let (mut text, style) = (Vec::new(), self.style(own));
        formats::render_placeholder(word, &style, &mut text);
        let reply = Reply::new(exit).with_piece(text, style).saying(why);
        // The solutions after it have to keep their numbers too.
        let appendix = if self.has_appendix { reply.pieces.clone() } else { Vec::new() };
        Reply { appendix, ..reply }
    }
}

/// The object that `--json` prints for one puzzle.
pub(crate) struct Record(Map<String, Value>);

impl Record {
    pub(crate) fn new(verdict: &str) -> Self {
        Self(Map::new()).with("version", JSON_VERSION).with("verdict", verdict)
    }

    /// Adds a field, unless its value is null.
    #[must_use]
    pub(crate) fn with(mut self, key: &str, value: impl Serialize) -> Self {
        let value = json!(value);
        self.0.extend((!value.is_null()).then(|| (key.to_owned(), value)));
        self
    }

    /// Adds all the fields of `object`.
    #[must_use]
    pub(crate) fn with_fields(mut self, object: impl Serialize) -> Self {
        if let Value::Object(fields) = json!(object) {
            self.0.extend(fields);
        }
        self
    }

    #[must_use]
    pub(crate) fn with_grid(self, sheet: &Sheet<'_>, symbols: &Symbols) -> Self {
        let fields = JsonPuzzle::new(sheet, symbols);
        self.with("version", fields.version()).with_fields(fields)
    }

    /// Adds the grids of `sheet` alone, under `key`.
    #[must_use]
    pub(crate) fn with_other_grid(self, key: &str, sheet: &Sheet<'_>) -> Self {
        self.with(key, &json!(JsonPuzzle::new(sheet, &Symbols::default()))["grids"])
    }

    /// The object, with what `engine` has traced, as a line.
    pub(crate) fn reply(self, exit: Exit, engine: &Engine) -> Reply {
        Reply::new(exit).with_line(self.with_fields(engine.trace()))
    }
}

impl Display for Record {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let json = serde_json::to_string(&self.0).map_err(|_| fmt::Error)?;
        f.write_str(&formats::escape_json(json))
    }
}
