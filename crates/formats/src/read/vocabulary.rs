//! The words that people use for rules, and which of ours an unknown one is meant to be.

use sudoku_puzzle::{Canvas, MarkingKind, Rule};

use super::notes::is_setting;
use crate::{error::quote, settings::Settings};

/// Words that suggest a rule, each without a plural's `s`.
pub(super) const RULE_WORDS: [&str; 44] = [
    "cage",
    "killer",
    "killercage",
    "sum",
    "thermo",
    "thermometer",
    "arrow",
    "diagonal",
    "knight",
    "king",
    "anti",
    "constraint",
    "rule",
    "ruleset",
    "variant",
    "jigsaw",
    "irregular",
    "sandwich",
    "kropki",
    "dot",
    "xv",
    "inequality",
    "inequalitie",
    "parity",
    "odd",
    "even",
    "consecutive",
    "window",
    "hyper",
    "whisper",
    "renban",
    "palindrome",
    "skyscraper",
    "quadruple",
    "clone",
    "extra",
    "extraregion",
    "disjoint",
    "negative",
    "ratio",
    "samurai",
    "overlap",
    "futoshiki",
    "greater",
];

/// Our words, each with what players and other programs call it.
const MEANINGS: [(&str, &str); 20] = [
    ("killercage", "cage killer sum"),
    ("difference", "kropki dot white whitedot consecutive"),
    ("ratio", "black blackdot double"),
    ("thermometer", "thermo greater greaterthan less lessthan inequality futoshiki"),
    ("whispers", "german germanwhisper dutch dutchwhisper"),
    ("givenPencilMarks", "pencil pencilmark candidate"),
    ("littlekillersum", "little littlekiller"),
    ("sandwichsum", "sandwich"),
    ("extraregion", "distinct alldifferent"),
    ("quadruple", "quad"),
    ("clone", "equal same"),
    ("minimum", "min"),
    ("maximum", "max fortress"),
    ("diagonal", "x diag"),
    ("windoku", "hyper window nrc"),
    ("anti-knight", "knight knightmove knightsmove"),
    ("anti-king", "king kingmove kingsmove touchless"),
    ("regions", "jigsaw irregular squiggly"),
    ("box", "size block"),
    ("overlap", "samurai gattai twodoku butterfly flower sohei windmill shogun sumo"),
];

/// Our word for what others call `word`.
pub(super) fn meaning(word: &str) -> Option<&'static str> {
    let word = word.to_lowercase().replace(['-', '_', ' '], "");
    let is_meant =
        |other: &str| word.strip_prefix(other).is_some_and(|rest| matches!(rest, "" | "s"));
    MEANINGS.iter().find(|(_, others)| others.split(' ').any(is_meant)).map(|&(ours, _)| ours)
}

/// Whether `word` is the key of a marking, or another word for one.
pub(super) fn means_marking(word: &str) -> bool {
    MarkingKind::from_key(meaning(word).unwrap_or(word)).is_some()
}

pub(super) fn rule_names() -> impl Iterator<Item = &'static str> + Clone {
    Rule::every().map(Rule::name).chain(["classic"])
}

/// The message for a word after `# sudoku` that is not understood.
pub(super) fn unknown_word(word: &str) -> String {
    if is_setting(&format!("{word}=")) || Canvas::KEYS.contains(&word) {
        return format!("the setting {word} needs a value, as in {word}=...");
    }
    if MarkingKind::from_key(word).is_some() {
        return format!("the marking {word} needs a \"# sudoku\" line of its own");
    }
    let known = rule_names()
        .chain(MarkingKind::every().map(MarkingKind::key))
        .chain(Settings::KEYS)
        .chain(Canvas::KEYS);
    let refusal = unknown("rule, marking or setting", word, known);
    format!("{refusal} A remark must not start with \"# sudoku\"")
}

/// The message for a `word` that is none of the `known` ones. It names the word that means the
/// same, or else the known one that is spelt most like it.
pub(super) fn unknown<'a>(
    kind: &str,
    word: &str,
    known: impl IntoIterator<Item = &'a str>,
) -> String {
    let start: String = word.to_lowercase().chars().take(32).collect();
    let likeness = |name: &str| strsim::jaro_winkler(&start, &name.to_lowercase());
    let nearest = || known.into_iter().max_by(|a, b| likeness(a).total_cmp(&likeness(b)));
    let meant = match meaning(word) {
        Some("difference") => "difference (a white dot) or ratio (a black one)",
        meant => meant.or_else(nearest).unwrap_or_default(),
    };
    format!("unknown {kind} {}; did you mean {meant}?", quote(word))
}
