//! Raw puzzles that belong together: linked grids, and the grids of an overlap.

use std::io::Read;

use super::{Mode, Reader, canvas, entry, lines::Lines, listed, raw_puzzle::RawPuzzle};
use crate::{
    error::{Refusal, counted},
    settings::Settings,
};

impl<R: Read> Reader<R> {
    /// The next raw puzzle, joined with others or split to have as many grids as were asked for.
    pub(super) fn linked_raw(&mut self) -> Option<RawPuzzle> {
        let mut raw = self.whole_raw()?;
        let Some(wanted) = self.flags.grids.or(raw.notes.settings.grids) else {
            return Some(raw);
        };
        if let Ok(body) = &raw.body
            && let Err(cause) = entry::shape(body.size, wanted, None, &Settings::default())
        {
            raw.spoil(Refusal::new(raw.line, cause));
        }
        while raw.grids < wanted && !raw.is_placeholder() {
            match self.whole_raw() {
                Some(next) if !next.is_placeholder() && raw.grids + next.grids <= wanted => {
                    raw.join(next);
                }
                next => {
                    next.into_iter().for_each(|next| self.raw_puzzles.push_front(next));
                    let found = counted(raw.grids, "grid");
                    let cause = format!("this puzzle has {found}, but needs {wanted}");
                    raw.spoil(Refusal::new(raw.line, cause));
                    break;
                }
            }
        }
        raw.split_off(wanted).into_iter().for_each(|rest| self.raw_puzzles.push_front(rest));
        Some(raw)
    }

    /// The next raw puzzle, which for an overlap has all its grids.
    fn whole_raw(&mut self) -> Option<RawPuzzle> {
        let first = canvas::behind_square(self.raw()?, &self.flags);
        let is_expected = !self.has_puzzles || self.lists_overlaps;
        self.has_puzzles = true;
        let is_stated =
            self.flags.canvas.overlap.is_some() || first.notes.settings.canvas.overlap.is_some();
        if !is_expected && !is_stated {
            return Some(first);
        }
        // Unless it is stated, only the first puzzles of an input show that it lists overlaps.
        let settings = self.flags.or(&first.notes.settings);
        let stated = listed::stated(&first, &settings);
        let is_classic = |raw: &RawPuzzle| {
            listed::plain(raw).is_some_and(|it| it.size == 9) && raw.notes.markings.is_empty()
        };
        if stated.is_none()
            && (settings.grids.is_some() || settings.has_canvas() || !is_classic(&first))
        {
            return Some(first);
        }
        let mut raws = vec![first];
        while raws.len() < stated.as_ref().map_or(listed::MOST_GRIDS, |shape| shape.corners().len())
            && (stated.is_some()
                || (raws.last().is_some_and(is_classic) && self.has_more_at_hand()))
            && let Some(next) = self.raw()
        {
            raws.push(next);
        }
        self.lists_overlaps =
            (raws.len() > 1 || is_stated) && listed::merge(&mut raws, stated.as_ref());
        raws.into_iter().rev().for_each(|raw| self.raw_puzzles.push_front(raw));
        self.raw_puzzles.pop_front()
    }

    /// Whether the next puzzle can be read without waiting for a writer who may be waiting too.
    fn has_more_at_hand(&mut self) -> bool {
        let lines = Lines { source: &mut self.source, format: self.format };
        !self.raw_puzzles.is_empty()
            || (!matches!(self.mode, Mode::Ended) && self.text.has_more_at_hand(&lines))
    }
}
