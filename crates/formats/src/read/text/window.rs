//! The paragraphs that have been read and are not yet part of a puzzle. Each is read when it is
//! first asked for.

use std::collections::VecDeque;

use super::{
    lex::{Input, Lexer, Role},
    line::Line,
    paragraph::{End, Paragraph, Preface},
    reading::Hints,
};

#[derive(Default)]
pub(super) struct Window {
    pub(super) held: VecDeque<Paragraph>,
    lexer: Lexer,
    /// The line that ended the last paragraph.
    ahead: Option<(Line, Role)>,
}

impl Window {
    /// Whether it holds nothing, and the last line was a puzzle.
    pub(super) fn is_amid_lines(&self) -> bool {
        self.lexer.last_puzzle.is_some() && self.held.is_empty() && self.ahead.is_none()
    }

    /// Whether paragraph `index` can be had without waiting for a writer who may be waiting too.
    pub(super) fn is_at_hand(&self, index: usize, input: &dyn Input) -> bool {
        index < self.held.len()
            || matches!(self.ahead, Some((_, Role::Puzzle(_))))
            || !input.is_drained()
    }

    /// Paragraph `index`, unless the text ends before it. The last one may have no lines.
    pub(super) fn get(
        &mut self,
        index: usize,
        input: &mut dyn Input,
        hints: &Hints,
    ) -> Option<&mut Paragraph> {
        if index == self.held.len()
            && self.held.back().is_none_or(|last| !matches!(last.end, End::Open | End::Text))
        {
            let mut next = Paragraph::default();
            next.is_after_line = self.lexer.last_puzzle.is_some() && self.ahead.is_none();
            self.held.push_back(next);
        }
        let paragraph = self.held.get_mut(index)?;
        while paragraph.has_room() {
            let next = self.ahead.take().or_else(|| {
                let (number, text) = input.next_line()?;
                let hints = hints.or(&paragraph.preface.notes.settings);
                Some(self.lexer.lex(number, &text, &paragraph.lines, &hints))
            });
            match next {
                Some((line, role)) => self.ahead = paragraph.push(line, role),
                None => paragraph.end = End::Text,
            }
        }
        // Rows that a failure cut short are dropped, since they may be half of a pair.
        if paragraph.end == End::Text && input.has_failed() {
            paragraph.lines.clear();
        }
        Some(paragraph)
    }

    /// Puts `parts` in the place of paragraph `index`, between its preface and its end.
    pub(super) fn divide(&mut self, index: usize, parts: Vec<Paragraph>) {
        let Some(Paragraph { gap, preface, end, .. }) = self.held.remove(index) else { return };
        let last = index + parts.len() - 1;
        (index..).zip(parts).for_each(|(at, part)| self.held.insert(at, part));
        self.held[index].gap.splice(..0, gap);
        self.held[index].preface = preface;
        match self.held[last].puzzle {
            Some(_) if end == End::Open => self.held.push_back(Paragraph::default()),
            _ => self.held[last].end = end,
        }
    }

    /// Leaves `preface` to the next paragraph.
    pub(super) fn pass_down(&mut self, preface: Preface) {
        if self.held.is_empty() {
            self.held.push_back(Paragraph::default());
        }
        self.held[0].preface.inherit(preface);
    }

    /// What stands below the last puzzle, once the text has ended.
    pub(super) fn take_rest(&mut self) -> Preface {
        self.lexer.last_puzzle = None;
        self.held.pop_front().map(|last| last.preface).unwrap_or_default()
    }
}
