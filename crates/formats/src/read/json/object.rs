//! An object that is being read. Of the grids in it, those under the likeliest key are its puzzles,
//! and its other fields say what kind they are.

use std::mem::take;

use super::array::{Array, spell};
use crate::{
    JSON_VERSION, Placeholder,
    error::Refusal,
    read::{
        draft::{Draft, Spelling},
        text::draft_of_string,
    },
    settings::Settings,
};

/// How many cells wait for the fields that may follow them. A longer batch streams.
const MAX_HELD: usize = 4 << 20;
/// What a draft weighs beside its cells.
const OVERHEAD: usize = 2048;
const PUZZLE_KEYS: [&str; 14] = [
    "grids", "grid", "puzzles", "puzzle", "boards", "board", "quizzes", "quiz", "sudoku", "givens",
    "clues", "mission", "question", "pair",
];

/// How likely a key is to hold the puzzle.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
enum Rank {
    #[default]
    Solution,
    Unknown,
    Puzzle,
}

#[derive(Default)]
pub(super) struct Object {
    pub(super) line: usize,
    /// The key whose value is being read.
    pub(super) key: Option<String>,
    held: Vec<Draft>,
    weight: usize,
    rank: Rank,
    /// How many of the held grids are listed directly under `grids` or `pair`.
    linked: usize,
    has_streamed: bool,
    has_version: bool,
    settings: Settings,
    title: Option<String>,
    verdict: Option<Placeholder>,
    fault: Option<Refusal>,
}

impl Object {
    pub(super) fn new(line: usize) -> Self {
        Self { line, ..Self::default() }
    }

    fn key(&self) -> &str {
        self.key.as_deref().unwrap_or_default()
    }

    fn rank_of_key(&self) -> Rank {
        let key = self.key();
        if PUZZLE_KEYS.contains(&key) {
            Rank::Puzzle
        } else if ["solution", "solved", "answer"]
            .iter()
            .any(|s| key.contains(s) && !key.contains("unsolved"))
        {
            Rank::Solution
        } else {
            Rank::Unknown
        }
    }

    /// Takes in the scalar value of the current key.
    pub(super) fn scalar(&mut self, line: usize, text: &str, is_string: bool, flags: &Settings) {
        match self.key() {
            _ if text == "null" && !is_string => {}
            "version" if !is_string => self.version(line, text),
            "verdict" => self.verdict = text.parse().ok(),
            "title" | "name" => self.title = Some(text.chars().take(200).collect()),
            "box" if !is_string => self.set(line, &format!("{text}x{text}")),
            // Other programs have the rules in prose.
            "rules" if text.split(',').any(|rule| rule.trim().contains(' ')) => {}
            key if Settings::KEYS.contains(&key) && !(key == "grids" && is_string) => {
                self.set(line, text)
            }
            _ if is_string && (text.len() >= 16 || self.rank_of_key() == Rank::Puzzle) => {
                let draft = draft_of_string(line, text, flags);
                let is_cells =
                    text.len() > 64 && text.bytes().all(|b| b.is_ascii_digit() || b == b'.');
                self.hold(draft, is_cells);
            }
            _ => {}
        }
    }

    /// Takes in an array without inner arrays as the value of the current key.
    pub(super) fn list(&mut self, list: Array) {
        match self.key() {
            "box" => self.set(list.line, &list.joined("x")),
            _ if list.len() == 0 => {}
            "rules" | "regions" | "symbols" => self.set(list.line, &list.joined(",")),
            _ => self.hold(list.into_flat(), false),
        }
    }

    /// Takes in a grid from anywhere in the value of the current key, and returns those that can
    /// wait no longer. `is_nested` says that an inner object has already chosen it.
    pub(super) fn grid(&mut self, draft: Draft, is_nested: bool) -> Vec<Draft> {
        if self.key() == "regions" {
            match draft.body {
                Ok(body) => {
                    let labels: Vec<String> = body.cells.into_iter().map(spell).collect();
                    self.set(draft.line, &labels.join(","));
                }
                Err(fault) => self.fault = Some(fault),
            }
            return Vec::new();
        }
        let is_in_batch = !self.held.is_empty() && self.rank == self.rank_of_key();
        let is_linked = !is_nested && matches!(self.key(), "grids" | "pair");
        self.hold(draft, is_nested || is_in_batch);
        self.linked += usize::from(is_linked);
        if self.weight <= MAX_HELD + if is_linked { MAX_HELD } else { 0 } {
            return Vec::new();
        }
        self.has_streamed = true;
        self.release()
    }

    /// Under a key that promises no puzzle, what is no proper grid is some other data.
    fn hold(&mut self, draft: Draft, is_meant: bool) {
        let rank = self.rank_of_key();
        let is_grid = draft.body.as_ref().is_ok_and(|body| body.size >= 4);
        if rank < self.rank || !(is_grid || is_meant || rank == Rank::Puzzle) {
            return;
        }
        if rank > self.rank {
            (self.held, self.weight, self.rank) = (Vec::new(), 0, rank);
        }
        self.weight += OVERHEAD + draft.body.as_ref().map_or(0, |body| body.cells.len());
        self.held.push(draft);
    }

    /// Its puzzles, or the word that stands in their place.
    pub(super) fn close(mut self) -> Vec<Draft> {
        if let Some(word) = self.verdict {
            return vec![Draft::failed(Refusal::placeholder(self.line, word))];
        }
        // Other programs list unrelated puzzles under `grids` too.
        let is_described = self.has_version || self.settings != Settings::default();
        if self.linked > 1 && !self.has_streamed && (is_described || self.linked == 2) {
            let mut grids = take(&mut self.held).into_iter();
            self.held.extend(grids.next());
            grids.for_each(|grid| self.held[0].join(grid));
        }
        self.release()
    }

    /// The puzzles of a batch that breaks off. One alone is the broken one, and may lack fields.
    pub(super) fn salvage(mut self) -> Vec<Draft> {
        let is_batch = self.has_streamed || (self.held.len() > 1 && self.linked == 0);
        if is_batch { self.release() } else { Vec::new() }
    }

    /// Whether puzzles have left it before its end.
    pub(super) fn has_streamed(&self) -> bool {
        self.has_streamed
    }

    fn release(&mut self) -> Vec<Draft> {
        let mut drafts = take(&mut self.held);
        self.weight = 0;
        let title = self.title.clone().filter(|_| drafts.len() == 1);
        for draft in &mut drafts {
            draft.settings = draft.settings.or(&self.settings);
            draft.title = draft.title.take().or(title.clone());
            self.fault.iter().for_each(|fault| draft.spoil(fault.clone()));
            if let Ok(body) = &mut draft.body
                && self.has_version
                && self.linked > 0
            {
                body.spelling = Spelling::Numbers;
            }
        }
        drafts
    }

    fn version(&mut self, line: usize, text: &str) {
        self.has_version = true;
        if text.parse().is_ok_and(|version: u32| version > JSON_VERSION) {
            let cause = format!("this is version {text}, and only {JSON_VERSION} can be read");
            self.fault = Some(Refusal::new(line, cause));
        }
    }

    fn set(&mut self, line: usize, value: &str) {
        let key = self.key().to_owned();
        let outcome = match self.has_streamed {
            true => Err(format!("\"{key}\" comes too late for the puzzles above; put it first")),
            false => self.settings.set(&key, value),
        };
        if let Err(cause) = outcome {
            self.fault.get_or_insert(Refusal::new(line, cause));
        }
    }
}
