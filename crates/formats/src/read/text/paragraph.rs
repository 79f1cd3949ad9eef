//! Lines that follow each other without a blank line, a comment or prose, and what stands above
//! them.

use std::mem::take;

use super::{
    layouts,
    lex::Role,
    line::{Kind, Line},
    prose,
    reading::Attempt,
};
use crate::read::notes::Notes;

/// A paragraph is held up to this many lines or bytes. The largest pair, with a border below each
/// row, takes half of either.
const MOST_LINES: usize = 8192;
const MOST_BYTES: usize = 24 << 20;
/// How many lines of a gap are remembered.
const LONGEST_GAP: usize = 32;

/// What stands above a puzzle and belongs to it.
#[derive(Default)]
pub(super) struct Preface {
    pub(super) notes: Notes,
    /// Its first line of prose or numbers, and the last title in its prose.
    pub(super) heading: Option<Line>,
    pub(super) title: Option<String>,
    /// The numbers of its header lines.
    pub(super) header: Vec<usize>,
}

impl Preface {
    /// Takes in the preface `above` this one.
    pub(super) fn inherit(&mut self, above: Self) {
        self.notes.inherit(above.notes);
        self.heading = above.heading.or(self.heading.take());
        self.title = self.title.take().or(above.title);
        self.header.splice(..0, above.header);
    }
}

/// What ends a paragraph.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(super) enum End {
    /// Nothing yet.
    #[default]
    Open,
    /// A line after which more bands may follow.
    Gap,
    /// A line that is no row but has the fields of one, so that the rest of a pair may follow.
    DamagedRow,
    /// A puzzle on one line, which may be this paragraph.
    Puzzle,
    /// The end of the text.
    Text,
}

#[derive(Default)]
pub(super) struct Paragraph {
    /// The blank lines and the prose above it.
    pub(super) gap: Vec<Line>,
    pub(super) preface: Preface,
    pub(super) lines: Vec<Line>,
    /// The puzzle that it is, if it is one line that leaves no doubt of that.
    pub(super) puzzle: Option<Box<Attempt>>,
    pub(super) end: End,
    /// Whether a puzzle on one line stands right above it and its gap.
    pub(super) is_after_line: bool,
    bytes: usize,
    spanning: Option<usize>,
}

impl Paragraph {
    /// A paragraph of `lines` that were cut from a longer one.
    pub(super) fn of(lines: Vec<Line>) -> Self {
        let bytes = lines.iter().map(weight).sum();
        let spanning = lines.first().and_then(|first| layouts::spanning(&first.text));
        Self { lines, bytes, spanning, end: End::Gap, ..Self::default() }
    }

    /// Whether it is in a notation in which blank lines and remarks end nothing.
    fn spans_gaps(&self) -> bool {
        self.spanning.is_some()
    }

    /// Whether it takes another line.
    pub(super) fn has_room(&self) -> bool {
        self.end == End::Open
            && self.bytes < MOST_BYTES
            && (self.lines.len() < MOST_LINES || self.spans_gaps())
    }

    /// Adds `line`, or else ends here and gives it back.
    pub(super) fn push(&mut self, line: Line, role: Role) -> Option<(Line, Role)> {
        let (is_empty, spans_gaps) = (self.lines.is_empty(), self.spans_gaps());
        match role {
            // A title is the next puzzle's.
            Role::Comment
                if is_empty
                    || (spans_gaps
                        && !line.comment.as_ref().is_some_and(|it| it.contains("title:"))) =>
            {
                line.comment.iter().for_each(|it| self.preface.notes.read_comment(line.number, it));
                self.is_after_line &= !self.gap.is_empty();
            }
            Role::Gap(title) if is_empty => self.skip(line, title),
            Role::Puzzle(attempt) if is_empty => {
                (self.lines, self.puzzle, self.end) = (vec![line], Some(attempt), End::Puzzle);
            }
            Role::Gap(_) if spans_gaps => self.add(line),
            Role::Part if is_empty || self.spanning == layouts::spanning(&line.text) => {
                self.spanning = layouts::spanning(&line.text);
                self.add(line)
            }
            _ => {
                self.end = match role {
                    Role::Puzzle(_) => End::Puzzle,
                    Role::Gap(_)
                        if line.kind == Kind::Prose
                            && prose::mimics_row(&line.text, &self.lines) =>
                    {
                        End::DamagedRow
                    }
                    _ => End::Gap,
                };
                return Some((line, role));
            }
        }
        None
    }

    fn add(&mut self, line: Line) {
        self.bytes += weight(&line);
        self.lines.push(line);
    }

    fn skip(&mut self, line: Line, title: Option<String>) {
        let Preface { notes, heading, .. } = &mut self.preface;
        line.comment.iter().for_each(|comment| notes.read_comment(line.number, comment));
        if line.kind == Kind::Prose {
            notes.read_prose(line.number, &line.text);
            heading.get_or_insert_with(|| line.clone());
            self.preface.title = title.or(self.preface.title.take());
        }
        self.is_after_line &= line.kind == Kind::Prose;
        if self.gap.len() < LONGEST_GAP {
            self.gap.push(Line { comment: None, ..line });
        }
    }

    /// Takes out what interrupts a batch of lines here: prose or a few numbers where a puzzle
    /// should be.
    pub(super) fn take_intruder(&mut self) -> Option<Line> {
        (take(&mut self.is_after_line) && self.preface.notes.refusal.is_none()).then_some(())?;
        match (&self.gap[..], &self.lines[..], self.end) {
            ([first, ..], ..) if self.puzzle.is_some() && !prose::is_report(&first.text) => {
                self.preface.title = None;
                self.preface.heading.take()
            }
            ([], [only], End::Puzzle | End::Text) if only.kind == Kind::Header => self.lines.pop(),
            _ => None,
        }
    }
}

fn weight(line: &Line) -> usize {
    line.text.len() + size_of::<Line>()
}
