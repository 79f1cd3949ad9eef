//! A regular expression that the values along a line match as a whole. A value is one character:
//! a digit, or a letter from A for 10 in either case.

use std::{
    collections::{BTreeSet, HashMap},
    hash::{Hash, Hasher},
    sync::Arc,
};

use regex_syntax::hir::{Class, Hir, HirKind};

use super::{
    body,
    deterministic::{Deterministic, MAX_STATES, Nondeterministic, State},
};
use crate::{
    Shape,
    marking::{Form, Look, Numbers, definition::Definition, error::Problem, places::names},
};

/// The most nested brackets and repetitions.
const MAX_NESTING: u32 = 64;
/// The most parts of a pattern, once each repetition is written out.
const MAX_PARTS: usize = 10_000;
/// Stands for the values that are beyond the letters, which only `.` and `[^…]` match.
const NAMELESS: u8 = 0xff;

pub(in crate::marking) static REGEX: Definition = Definition {
    key: "regex",
    name: "Regular Expression",
    rule: "the values match the pattern",
    words: Some(|line, shape| {
        format!("{} match the pattern {}", names(line.cells(), shape), body!(line, Pattern).text)
    }),
    form: Form::Sequence,
    numbers: Numbers::Pattern,
    look: Look::Unseen,
    holds: |line, grid| {
        let word: Vec<u8> = grid.values(line.cells()).into_iter().map(character).collect();
        let mut matcher = Matcher { word: &word, known: HashMap::new() };
        matcher.ends(&body!(line, Pattern).tree, 0).contains(&word.len())
    },
    lower: |line, setting, to| body!(line, Pattern).deterministic.lower(line, &setting.shape, to),
    ..Definition::USUAL
};

/// A regular expression over values. Not a stable interface.
#[derive(Debug, PartialEq, Eq)]
pub struct Pattern {
    text: String,
    tree: Hir,
    deterministic: Arc<Deterministic>,
}

impl Hash for Pattern {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.text.hash(state);
    }
}

impl Pattern {
    /// The pattern `text`, for lines of up to `length` cells.
    pub(in crate::marking) fn parse(
        text: &str,
        length: usize,
        shape: &Shape,
    ) -> Result<Self, Problem> {
        let mut syntax = regex_syntax::ParserBuilder::new();
        syntax.unicode(false).utf8(false).case_insensitive(true).nest_limit(MAX_NESTING);
        let tree = syntax.build().parse(text).map_err(|error| {
            let (cause, span) = match &error {
                regex_syntax::Error::Parse(error) => (error.kind().to_string(), error.span()),
                regex_syntax::Error::Translate(error) => (error.kind().to_string(), error.span()),
                _ => return Problem::at(text, 0, "is no regular expression"),
            };
            Problem::at(text, span.start.offset, &format!("is malformed ({cause})"))
        })?;
        let characters = (shape.lowest()..=shape.highest()).map(character).collect();
        let mut builder = Builder { characters, states: Vec::new(), parts: 0 };
        let end = builder.add(State { accepts: true, ..State::default() });
        let starts = vec![builder.before(&tree, end)?];
        let automaton = Nondeterministic { starts, states: builder.states };
        let deterministic = automaton.determinise(shape.size(), length, MAX_STATES)?;
        Ok(Self { text: text.to_owned(), tree, deterministic })
    }

    /// The pattern as it was written.
    pub fn text(&self) -> &str {
        &self.text
    }
}

fn character(value: i64) -> u8 {
    char::from_digit(value as u32, 36).map_or(NAMELESS, |it| it as u8)
}

fn is_in(class: &Class, character: u8) -> bool {
    match class {
        Class::Bytes(set) => set.iter().any(|it| (it.start()..=it.end()).contains(&character)),
        Class::Unicode(set) => {
            set.iter().any(|it| (it.start()..=it.end()).contains(&character.into()))
        }
    }
}

/// Matches a word against the pattern itself, without an automaton.
struct Matcher<'a> {
    word: &'a [u8],
    known: HashMap<(*const Hir, usize), BTreeSet<usize>>,
}

impl Matcher<'_> {
    /// The places where a match of `part` that begins at `start` can end.
    fn ends(&mut self, part: &Hir, start: usize) -> BTreeSet<usize> {
        if let Some(ends) = self.known.get(&(part as *const Hir, start)) {
            return ends.clone();
        }
        let (rest, here) = (&self.word[start..], BTreeSet::from([start]));
        let ends = match part.kind() {
            HirKind::Empty | HirKind::Look(_) => here,
            HirKind::Literal(text) => {
                rest.starts_with(&text.0).then_some(start + text.0.len()).into_iter().collect()
            }
            HirKind::Class(class) => {
                rest.iter().take(1).filter(|&&it| is_in(class, it)).map(|_| start + 1).collect()
            }
            HirKind::Capture(group) => self.ends(&group.sub, start),
            HirKind::Concat(parts) => parts.iter().fold(here, |at, part| self.onward(part, &at)),
            HirKind::Alternation(parts) => {
                parts.iter().flat_map(|part| self.ends(part, start)).collect()
            }
            HirKind::Repetition(repeat) => {
                let mut ends = (0..repeat.min).fold(here, |at, _| self.onward(&repeat.sub, &at));
                let mut fresh = ends.clone();
                for _ in repeat.min..repeat.max.unwrap_or(u32::MAX) {
                    fresh = &self.onward(&repeat.sub, &fresh) - &ends;
                    if fresh.is_empty() {
                        break;
                    }
                    ends.extend(&fresh);
                }
                ends
            }
        };
        self.known.insert((part, start), ends.clone());
        ends
    }

    fn onward(&mut self, part: &Hir, starts: &BTreeSet<usize>) -> BTreeSet<usize> {
        starts.iter().flat_map(|&start| self.ends(part, start)).collect()
    }
}

/// Thompson's construction, from the end of the pattern to its start.
struct Builder {
    /// The character of each value.
    characters: Vec<u8>,
    states: Vec<State>,
    parts: usize,
}

impl Builder {
    /// A state from which a match of `part` leads to `next`.
    fn before(&mut self, part: &Hir, next: usize) -> Result<usize, Problem> {
        self.count_part()?;
        match part.kind() {
            HirKind::Empty => Ok(next),
            HirKind::Look(_) => Err(Problem::Needs("no ^ or $, since it matches the whole line")),
            HirKind::Literal(text) => {
                text.0.iter().try_rfold(next, |next, &byte| self.reading(&|it| it == byte, next))
            }
            HirKind::Class(class) => self.reading(&|it| is_in(class, it), next),
            HirKind::Capture(group) => self.before(&group.sub, next),
            HirKind::Concat(parts) => parts.iter().try_rfold(next, |to, it| self.before(it, to)),
            HirKind::Alternation(parts) => {
                let skips = parts.iter().map(|it| self.before(it, next));
                let skips = skips.collect::<Result<_, _>>()?;
                Ok(self.add(State { skips, ..State::default() }))
            }
            HirKind::Repetition(repeat) => {
                // One state before each optional copy; without a bound, the only copy leads back.
                let mut start = next;
                for _ in 0..repeat.max.map_or(1, |max| max - repeat.min) {
                    let fork = self.add(State::default());
                    let after = if repeat.max.is_some() { start } else { fork };
                    self.states[fork].skips = vec![self.before(&repeat.sub, after)?, next];
                    start = fork;
                }
                (0..repeat.min).try_fold(start, |next, _| self.before(&repeat.sub, next))
            }
        }
    }

    /// A state from which each value whose character `fits` leads to `next`.
    fn reading(&mut self, fits: &dyn Fn(u8) -> bool, next: usize) -> Result<usize, Problem> {
        self.count_part()?;
        let symbols = self.characters.iter().enumerate().filter(|&(_, &it)| fits(it));
        let moves: Vec<_> = symbols.map(|(symbol, _)| (symbol, next)).collect();
        match (0..NAMELESS).find(|&it| fits(it)) {
            Some(stray) if moves.is_empty() && !fits(NAMELESS) => {
                Err(Problem::StrayCharacter(stray.into()))
            }
            _ => Ok(self.add(State { moves, ..State::default() })),
        }
    }

    fn add(&mut self, state: State) -> usize {
        self.states.push(state);
        self.states.len() - 1
    }

    fn count_part(&mut self) -> Result<(), Problem> {
        self.parts += 1;
        let what = "parts, with its repetitions written out";
        if self.parts > MAX_PARTS { Err(Problem::Limit { what, limit: MAX_PARTS }) } else { Ok(()) }
    }
}
