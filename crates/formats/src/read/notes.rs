//! What an input says about a puzzle beside its cells, and the comment lines that say it. Every
//! word of a `# sudoku` line is understood or refused, since any of them may be a rule.

use sudoku_puzzle::{MarkingKind, Rule, Rules};

use super::MAX_CELLS;
use crate::{
    error::{Refusal, quote},
    settings::Settings,
};

/// What belongs to a puzzle beside its cells.
#[derive(Clone, Debug, Default)]
pub(super) struct Notes {
    pub(super) settings: Settings,
    /// Each marking as text, with its line. It is parsed once the shape is known.
    pub(super) markings: Vec<(usize, String)>,
    pub(super) title: Option<String>,
    pub(super) author: Option<String>,
    pub(super) prose: Option<String>,
    pub(super) has_drawings: bool,
    pub(super) is_fpuzzles: bool,
    /// The first line that states a setting or a marking.
    pub(super) first_rule: Option<usize>,
    /// Why they are not understood. That spoils the puzzle.
    pub(super) refusal: Option<Refusal>,
}

impl Notes {
    /// Takes in what `comment`, without its `#`, says. Most comments say nothing.
    pub(super) fn read_comment(&mut self, line: usize, comment: &str) {
        let text = comment.trim().trim_end_matches([',', ';', '\t', '"']);
        let (first, rest) = text.split_once(char::is_whitespace).unwrap_or((text, ""));
        match comment.trim().split_once(':') {
            Some(("title", title)) => self.title = Some(title.trim().to_owned()),
            Some(("author", author)) => self.author = Some(unquoted(author)),
            Some(("prose", prose)) => {
                let above = self.prose.take().map_or(String::new(), |above| above + "\n");
                self.prose = Some(above + &unquoted(prose));
            }
            _ if first.trim_end_matches(':').eq_ignore_ascii_case("sudoku") => {
                // With a capital, the word opens many a title.
                let is_understood = || Self::default().state(line, rest).is_ok();
                if first.starts_with('s') || names_setting_or_cell(rest) || is_understood() {
                    self.obey(line, rest);
                }
            }
            // Without the word, only our own settings count: `# seed=7 box=2x3`.
            _ if words(text).iter().all(|word| word.contains('=')) => {
                words(text).iter().filter(|it| is_setting(it)).for_each(|it| self.obey(line, it));
            }
            _ if is_setting(first) => self.obey(line, text),
            _ => {}
        }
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
        self.title = self.title.take().or(outer.title);
        self.author = self.author.take().or(outer.author);
        self.prose = self.prose.take().or(outer.prose);
        self.has_drawings |= outer.has_drawings;
        self.refusal = outer.refusal.or(self.refusal.take());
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
        // f-puzzles lists its negative rules under one key, as in `negative ratio xv`.
        let mut is_negative = false;
        for word in words(statement) {
            match word.split_once('=') {
                Some((key, list)) if key.eq_ignore_ascii_case("rules") => self.add_rules(list)?,
                Some((key, value)) if is_setting(&word) => {
                    self.settings.set(&key.to_lowercase(), value)?;
                }
                Some((key, _)) => return Err(unknown("setting", key, Settings::KEYS)),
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

fn is_setting(word: &str) -> bool {
    let key = word.split_once('=').map_or("", |(key, _)| key);
    Settings::KEYS.iter().any(|known| known.eq_ignore_ascii_case(key))
}

fn names_setting_or_cell(text: &str) -> bool {
    text.contains('=') || text.split_whitespace().any(is_cell_name)
}

/// Whether `word` is like `r1c2` or `g2r1c2`.
pub(super) fn is_cell_name(word: &str) -> bool {
    let letters = word.to_lowercase().replace(|c: char| c.is_ascii_digit(), "");
    matches!(&*letters, "rc" | "grc") && word.len() >= 2 * letters.len()
}

fn rule_names() -> impl Iterator<Item = &'static str> {
    Rule::all().map(Rule::name).chain(["classic"])
}

fn unknown_word(word: &str) -> String {
    if is_setting(&format!("{word}=")) {
        return format!("the setting {word} needs a value, as in {word}=...");
    }
    if MarkingKind::from_key(word).is_some() {
        return format!("the marking {word} needs a \"# sudoku\" line of its own");
    }
    let known = rule_names().chain(MarkingKind::all().map(MarkingKind::key)).chain(Settings::KEYS);
    let refusal = unknown("rule, marking or setting", word, known);
    format!("{refusal} A remark must not start with \"# sudoku\"")
}

/// The message for a `word` that is none of the `known` ones, with the nearest of them.
fn unknown<'a>(kind: &str, word: &str, known: impl IntoIterator<Item = &'a str>) -> String {
    let start: String = word.to_lowercase().chars().take(32).collect();
    let likeness = |name: &str| strsim::jaro_winkler(&start, &name.to_lowercase());
    let nearest = known.into_iter().max_by(|a, b| likeness(a).total_cmp(&likeness(b)));
    format!("unknown {kind} {}; did you mean {}?", quote(word), nearest.unwrap_or_default())
}
