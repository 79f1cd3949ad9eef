//! What an input says about a puzzle beside its cells, and the comment lines that say it. Every
//! word of a `# sudoku` line is understood or refused, since any of them may be a rule.

use std::collections::BTreeSet;

use sudoku_puzzle::{Canvas, Form, MarkingKind, Rules};

use super::{
    MAX_CELLS, text,
    vocabulary::{means_marking, rule_names, unknown, unknown_word},
};
use crate::{
    error::{Aside, Refusal, quote},
    settings::Settings,
    token::Token,
};

/// How far into a grid the cells that markings name reach.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Reach {
    /// Their last row or column.
    pub(super) size: usize,
    /// Whether they are all the cells up to there, as those of a killer are.
    pub(super) is_whole: bool,
}

/// What belongs to a puzzle beside its cells.
#[derive(Clone, Debug, Default)]
pub(super) struct Notes {
    pub(super) settings: Settings,
    /// Each marking as text, with its line. It is parsed once the shape is known.
    pub(super) markings: Vec<(usize, String)>,
    /// The name and the values of each group of helper cells that has any, with its line.
    pub(super) helpers: Vec<(usize, String)>,
    pub(super) title: Option<String>,
    pub(super) author: Option<String>,
    pub(super) prose: Option<String>,
    /// The cells of the solution that stands beside it.
    pub(super) solution: Option<Vec<Token>>,
    pub(super) has_drawings: bool,
    pub(super) is_fpuzzles: bool,
    /// The first line that states a setting or a marking.
    pub(super) first_rule: Option<usize>,
    /// Why they are not understood. That spoils the puzzle.
    pub(super) refusal: Option<Refusal>,
    pub(super) remarks: Vec<Aside>,
}

impl Notes {
    /// Takes in what `comment`, without its `#`, says. Most comments say nothing.
    pub(super) fn read_comment(&mut self, line: usize, comment: &str) {
        let text = comment.trim().trim_end_matches([',', ';', '\t', '"']);
        match comment.trim().split_once(':') {
            // CSV hides what a spreadsheet would take for a formula in a JSON string.
            Some(("title", title)) if title.contains("\\u") => self.title = Some(unquoted(title)),
            Some(("title", title)) => self.title = Some(title.trim().to_owned()),
            Some(("author", author)) => self.author = Some(unquoted(author)),
            Some(("prose", prose)) => {
                let above = self.prose.take().map_or(String::new(), |above| above + "\n");
                self.prose = Some(above + &unquoted(prose));
            }
            _ => match statement(text) {
                Some(statement) => self.obey(line, statement),
                None => self.read_bare(line, text),
            },
        }
    }

    /// Takes in a comment without the word `sudoku`, in which only our own settings count.
    fn read_bare(&mut self, line: usize, text: &str) {
        let settings = bare_settings(text);
        settings.iter().for_each(|setting| self.obey(line, setting));
        if text.get(..5).is_some_and(|key| key.eq_ignore_ascii_case("rules"))
            && !settings.is_empty()
        {
            self.remark(
                "bare rules",
                line,
                "these rules are obeyed, though they lack \"# sudoku\" before them",
            );
        } else if is_marking(text) {
            let text = format!(
                "{} is only a comment; as a marking it needs \"# sudoku\" before it",
                quote(text)
            );
            self.remark("bare marking", line, text);
        }
    }

    /// Takes in a line that is no comment and has no cells, to refuse it if it is meant as a rule.
    pub(super) fn read_prose(&mut self, line: usize, text: &str) {
        let text = text.trim_matches([' ', ',', ';', '\t', '"']);
        let rest = statement(text).unwrap_or(text);
        let mut meant = Self::default();
        let is_understood = meant.state(line, rest).is_ok();
        let is_rule = meant.settings.rules.is_some_and(|it| it != Rules::CLASSIC)
            || meant.settings.regions.is_some()
            || meant.settings.canvas.overlap.is_some();
        if is_marking(rest) && !text::is_cage(rest)
            || (is_understood && is_rule && rest.contains('='))
        {
            self.first_rule.get_or_insert(line);
            let start = rest.split_whitespace().next().unwrap_or(rest);
            self.refuse(
                line,
                format!(
                    "this line is not obeyed as it stands; write \"# sudoku\" before {}",
                    quote(start)
                ),
            );
        } else if text::is_cage(rest) {
            self.first_rule.get_or_insert(line);
            self.refuse(line, text::CAGES);
        } else if let Some(rules) = meant.settings.rules.filter(|_| is_understood && is_rule) {
            self.remark(
                "title",
                line,
                format!("{} is taken for a title; for the rule, give --rules {rules}", quote(text)),
            );
        }
    }

    /// Notes a guess, unless there has been one on its `topic`.
    pub(super) fn remark(&mut self, topic: &'static str, line: usize, text: impl ToString) {
        if self.remarks.iter().all(|earlier| earlier.topic != topic) {
            self.remarks.push(Aside::new(topic, line, text));
        }
    }

    /// How far the cells of the markings reach. An outside clue names a place in the margin.
    pub(super) fn reach(&self) -> Reach {
        let is_inside = |text: &&String| {
            let kind = text.split_whitespace().next().and_then(MarkingKind::from_key);
            kind.is_some_and(|kind| !matches!(kind.form(), Form::RowOrColumn | Form::Diagonal))
        };
        let texts = self.markings.iter().map(|(_, text)| text).filter(is_inside);
        let words = texts.flat_map(|text| text.split(|c: char| !c.is_alphanumeric()));
        let cells: BTreeSet<[usize; 2]> = words.filter_map(row_and_column).collect();
        let size = cells.iter().flatten().copied().max().unwrap_or(0);
        Reach { size, is_whole: size >= 4 && cells.len() == size * size }
    }

    /// Takes in a marking, or settings and rules, as they follow `# sudoku`.
    pub(super) fn obey(&mut self, line: usize, statement: &str) {
        if !statement.is_empty() {
            self.first_rule.get_or_insert(line);
        }
        if let Err(cause) = self.state(line, statement) {
            self.refuse(line, cause);
        }
    }

    /// Takes in what `outer`, which stands around or above these notes, adds to them.
    pub(super) fn inherit(&mut self, mut outer: Self) {
        let rules = outer.settings.rules.into_iter().flat_map(Rules::iter);
        self.settings.rules = self.settings.rules.map(|own| rules.fold(own, Rules::with));
        self.settings = self.settings.or(&outer.settings);
        outer.markings.append(&mut self.markings);
        self.markings = outer.markings;
        self.helpers.append(&mut outer.helpers);
        self.title = self.title.take().or(outer.title);
        self.author = self.author.take().or(outer.author);
        self.prose = self.prose.take().or(outer.prose);
        self.has_drawings |= outer.has_drawings;
        self.first_rule = outer.first_rule.or(self.first_rule);
        self.refusal = outer.refusal.or(self.refusal.take());
        self.remarks.splice(..0, outer.remarks);
    }

    /// Spoils the puzzle, unless something has already.
    pub(super) fn refuse(&mut self, line: usize, cause: impl ToString) {
        self.refusal.get_or_insert_with(|| Refusal::new(line, cause));
    }

    fn state(&mut self, line: usize, statement: &str) -> Result<(), String> {
        let key = statement.split_whitespace().next().unwrap_or_default();
        if MarkingKind::from_key(key).is_some() {
            if self.markings.len() == MAX_CELLS {
                return Err(format!("these are more markings than the limit of {MAX_CELLS}"));
            }
            self.markings.push((line, statement.trim().to_owned()));
            return Ok(());
        }
        if let Some(values) =
            statement.trim().strip_prefix("helper ").filter(|_| self.helpers.len() < MAX_CELLS)
        {
            self.helpers.push((line, values.to_owned()));
            return Ok(());
        }
        // The canvas comes first, since regions depend on it.
        let mut words = words(statement);
        words.sort_by_key(|word| !is_of_canvas(word));
        // f-puzzles lists its negative rules under one key, as in `negative ratio xv`.
        let mut is_negative = false;
        for word in words {
            match word.split_once('=') {
                Some((key, list)) if key.eq_ignore_ascii_case("rules") => self.add_rules(list)?,
                Some((key, value)) if is_setting(&word) || is_of_canvas(&word) => {
                    self.settings.set(&key.to_lowercase(), value)?;
                }
                Some((key, _)) => {
                    return Err(unknown(
                        "setting",
                        key,
                        Settings::KEYS.into_iter().chain(Canvas::KEYS),
                    ));
                }
                None if word == "negative" && !statement.ends_with(&word) => is_negative = true,
                None => {
                    for word in word.split(',').filter(|word| !word.is_empty()) {
                        let is_dot = is_negative && matches!(word, "ratio" | "xv");
                        let rule = if is_dot { &format!("negative-{word}") } else { word };
                        self.add_rules(rule).map_err(|_| unknown_word(word))?;
                    }
                }
            }
        }
        Ok(())
    }

    /// Adds the rules of a list such as `diagonal,anti-king`.
    pub(super) fn add_rules(&mut self, list: &str) -> Result<(), String> {
        match list.split(',').find(|word| word.parse::<Rules>().is_err()) {
            Some(word) => Err(unknown("rule", word.trim(), rule_names())),
            None => self.settings.set("rules", list),
        }
    }
}

/// `text`, which is a JSON string if it has spaces at its ends.
fn unquoted(text: &str) -> String {
    serde_json::from_str(text).unwrap_or_else(|_| text.trim().to_owned())
}

/// The words of `text`. Spaces around `=` and `,` do not end one.
fn words(text: &str) -> Vec<String> {
    let mut words: Vec<String> = Vec::new();
    for word in text.split_whitespace() {
        // A list of symbols may end with a comma, and the next setting follow it.
        let goes_on = |last: &str| last.ends_with(['=', ',']) && !word.contains('=');
        match words.last_mut() {
            Some(last) if goes_on(last) || word.starts_with(['=', ',']) => last.push_str(word),
            _ => words.push(word.to_owned()),
        }
    }
    words
}

pub(super) fn is_setting(word: &str) -> bool {
    let key = word.split_once('=').map_or("", |(key, _)| key);
    Settings::KEYS.iter().chain(&["overlap"]).any(|known| known.eq_ignore_ascii_case(key))
}

/// Whether `word` sets the canvas. Other programs have a `shape` and `values` too.
fn is_of_canvas(word: &str) -> bool {
    word.split_once('=')
        .is_some_and(|(key, _)| Canvas::KEYS.iter().any(|known| known.eq_ignore_ascii_case(key)))
}

/// Whether the comment or prose `text` is about the rules of a puzzle.
pub(super) fn speaks(text: &str) -> bool {
    let text = text.trim_start();
    text.starts_with(char::is_alphabetic)
        && (statement(text).is_some_and(|it| !it.is_empty())
            || is_marking(text)
            || !bare_settings(text).is_empty())
}

/// What follows the word `sudoku` at the start of `text`. With a capital, it opens many a title.
fn statement(text: &str) -> Option<&str> {
    let (first, rest) = text.split_once(char::is_whitespace).unwrap_or((text, ""));
    first.trim_end_matches(':').eq_ignore_ascii_case("sudoku").then_some(())?;
    let is_understood = || Notes::default().state(0, rest).is_ok();
    (first.starts_with('s') || rest.contains('=') || names_cell(rest) || is_understood())
        .then_some(rest)
}

/// The settings in `text` if it starts with one, or has nothing but the like: `seed=7 box=2x3`.
fn bare_settings(text: &str) -> Vec<String> {
    let mut words = if text.contains('=') { words(text) } else { Vec::new() };
    match words.iter().all(|word| word.contains('=')) {
        true => words.retain(|word| is_setting(word)),
        false if is_setting(&words[0]) => words = vec![text.to_owned()],
        false => words.clear(),
    }
    words
}

/// Whether `text` is a marking's key, or a word for it, and then cells.
fn is_marking(text: &str) -> bool {
    text.split_once([' ', '\t', ',', ';'])
        .is_some_and(|(key, rest)| means_marking(key.trim_end_matches(':')) && names_cell(rest))
}

fn names_cell(text: &str) -> bool {
    text.split(|c: char| !c.is_alphanumeric()).any(is_cell_name)
}

/// Whether `word` is like `r1c2` or `g2r1c2`.
pub(super) fn is_cell_name(word: &str) -> bool {
    row_and_column(word).is_some()
}

fn row_and_column(word: &str) -> Option<[usize; 2]> {
    let (grid, rest) = word.split_once(['r', 'R'])?;
    let (row, column) = rest.split_once(['c', 'C'])?;
    let number = |digits: &str| digits.parse::<u16>().ok().map(usize::from);
    (grid.is_empty() || grid.strip_prefix(['g', 'G']).and_then(number).is_some()).then_some(())?;
    Some([number(row)?, number(column)?])
}
