//! What the other fields of an object say about its puzzles. A field that may state a rule is obeyed
//! or refused by name; ids, dates, ratings and the like pass.

use sudoku_puzzle::{Canvas, Rules};

use super::node::Node;
use crate::{
    error::quote,
    read::{
        notes::{Notes, is_cell_name},
        text::Map,
        vocabulary::{self, RULE_WORDS},
    },
    settings::Settings,
};

/// The newest `version` that is read. Version 2 added `markings` and cells without a region, and
/// version 3 canvases.
const NEWEST: f64 = 3.0;

/// Words in a key that suggest a rule only where the value is a list.
const LIST_WORDS: [&str; 9] =
    ["region", "line", "area", "group", "boxe", "block", "zone", "house", "relation"];
/// Keys whose value names the kind of puzzle, or of something else.
const KIND_KEYS: [&str; 5] = ["type", "kind", "mode", "category", "gametype"];
/// Words in a key that is `true` for something other than a rule.
const HARMLESS_WORDS: [&str; 48] = [
    "solved",
    "unsolved",
    "solvable",
    "solution",
    "unique",
    "valid",
    "validated",
    "verified",
    "checked",
    "correct",
    "complete",
    "completed",
    "finished",
    "done",
    "minimal",
    "symmetric",
    "symmetrical",
    "symmetry",
    "ok",
    "succes",
    "statu",
    "active",
    "public",
    "published",
    "featured",
    "favorite",
    "favourite",
    "daily",
    "free",
    "premium",
    "new",
    "locked",
    "played",
    "started",
    "paused",
    "saved",
    "generated",
    "hint",
    "note",
    "pencil",
    "show",
    "highlight",
    "timer",
    "easy",
    "medium",
    "hard",
    "test",
    "cached",
];
/// What other programs call the classic rules.
const CLASSIC_WORDS: [&str; 10] = [
    "classic", "standard", "normal", "regular", "default", "none", "sudoku", "rule", "apply",
    "basic",
];

/// The words of a key such as `killerCages` or `box_width`, in lower case and in the singular.
fn words(key: &str) -> Vec<String> {
    let mut spaced = String::new();
    for (before, c) in [' '].into_iter().chain(key.chars()).zip(key.chars()) {
        spaced.extend((c.is_uppercase() && before.is_lowercase()).then_some(' '));
        spaced.extend(c.to_lowercase());
    }
    let words = spaced.split(|c: char| !c.is_alphabetic()).filter(|word| !word.is_empty());
    words.map(|word| word.strip_suffix('s').unwrap_or(word).to_owned()).collect()
}

fn has_any(key: &str, known: &[&str]) -> bool {
    words(key).iter().any(|word| known.contains(&word.as_str()))
}

/// The rule that a key such as `antiKnight` or `is_diagonal` switches on.
fn rule_named(key: &str) -> Option<String> {
    let name = key.to_lowercase().replace('_', "");
    let bare = name.strip_prefix("is").or(name.strip_prefix("has")).unwrap_or(&name);
    [bare, bare.trim_end_matches('s')]
        .into_iter()
        .find(|it| it.parse::<Rules>().is_ok())
        .map(str::to_owned)
}

/// Whether the field `key` may change what the puzzles beside it are.
pub(super) fn may_be_rule(key: &str) -> bool {
    let is_setting = key != "grids" && Settings::KEYS.contains(&key);
    is_setting || key == "markings" || rule_named(key).is_some() || has_any(key, &RULE_WORDS)
}

/// Whether a field describes puzzles, however much its value looks like one.
pub(super) fn describes(key: &str, value: &Node) -> bool {
    let is_count = matches!(value, Node::Number(_));
    (Settings::KEYS.contains(&key) && (key != "grids" || is_count))
        || ["markings", "title", "name", "helper_values"].contains(&key)
}

/// Whether a field of `object` is a setting of its canvas. To other programs, a square `shape` or
/// a number of `values` may be the box.
fn is_of_canvas(object: &Node, key: &str, value: &Node) -> bool {
    let (mut canvas, Node::Text(_, text)) = (Canvas::default(), value) else { return false };
    let is_ours = || object.get("version").is_some_and(|it| matches!(*it, Node::Number(NEWEST)));
    Canvas::KEYS.contains(&key)
        && canvas.set(key, text).is_ok()
        && (is_ours()
            || (canvas.shape.is_none_or(|(rows, columns)| rows != columns)
                && canvas.values.is_none_or(|it| *it.start() != 1 || text.contains('-'))))
}

/// The canvas that `object` states, and its box, which have to be known before its cells are read.
pub(super) fn canvas(object: &Node) -> Settings {
    let mut settings = Settings::default();
    for key in Canvas::KEYS.into_iter().chain(["box"]) {
        let value = object.get(key).filter(|value| {
            is_of_canvas(object, key, value) || (key == "box" && settings.has_canvas())
        });
        // A fault is reported with the other fields.
        _ = value.map(|value| setting(&mut settings, key, value, false));
    }
    settings
}

/// What `fields` of `object` say.
pub(super) fn notes(object: &Node, fields: &[&(usize, String, Node)]) -> Notes {
    let version = object.get("version").and_then(|version| version.scalar()?.parse::<f64>().ok());
    // The tools' own answers list cells that clash, differ or could go.
    let is_answer = version.is_some() && object.get("verdict").is_some();
    // Other programs have versions of their own, such as 1.5 or "3".
    let is_unknown = |version: f64, value: &Node| match object.get("grids") {
        Some(_) => ![1.0, 2.0, NEWEST].contains(&version),
        None if version == NEWEST && canvas(object).has_canvas() => false,
        None => matches!(value, Node::Number(_)) && version >= NEWEST && version.fract() == 0.0,
    };
    let (mut notes, mut sides) = (Notes::default(), [None, None]);
    notes.settings.canvas = canvas(object).canvas;
    for &(line, ref key, ref value) in fields.iter().copied() {
        let lower = key.to_lowercase();
        let text = || value.scalar().filter(|text| !text.is_empty());
        let is_side = |names: &[&str]| has_any(key, &["box", "block"]) && has_any(key, names);
        match (&*lower, value) {
            (_, Node::Null | Node::Bool(false)) => {}
            (_, Node::List(_, items)) if items.is_empty() => {}
            ("version", _) if version.is_some_and(|it| is_unknown(it, value)) => {
                let found = text().unwrap_or_default();
                notes.refuse(line, format!("this is version {found}; only 1 to 3 can be read, and 3 has its cells under \"grids\""));
            }
            ("marked" | "version" | "size" | "id", _) => {}
            _ if is_of_canvas(object, key, value) => {}
            ("overlap", Node::Text(_, name)) => notes.obey(line, &format!("overlap={name}")),
            ("shape" | "values" | "helpers", Node::Text(_, text)) if version == Some(NEWEST) => {
                notes.obey(line, &format!("{lower}={text}"));
            }
            ("helper_values", Node::Object(_, groups)) => {
                for (line, name, values) in groups {
                    let values = scalars(values).unwrap_or_default().join(" ").replace("null", ".");
                    notes.obey(*line, &format!("helper {name} {values}"));
                }
            }
            ("rules", Node::Text(_, rules)) if &**rules == "classic" => {}
            ("title" | "name", _) => notes.title = text().map(|it| it.chars().take(200).collect()),
            ("author", _) => notes.author = text(),
            ("prose", _) => notes.prose = text(),
            ("markings", _) if version == Some(1.0) => {
                notes.refuse(line, "\"markings\" needs version 2");
            }
            ("markings", Node::List(_, items))
                if items.iter().all(|it| matches!(it, Node::Text(..))) =>
            {
                items.iter().filter_map(Node::scalar).for_each(|text| notes.obey(line, &text));
            }
            (_, Node::Number(side)) if is_side(&["height", "row", "h"]) => sides[0] = Some(side),
            (_, Node::Number(side)) if is_side(&["width", "col", "column", "w"]) => {
                sides[1] = Some(side)
            }
            _ if describes(&lower, value) && lower != "rules" => {
                notes.first_rule.get_or_insert(line);
                let outcome = setting(&mut notes.settings, &lower, value, version >= Some(2.0));
                outcome.unwrap_or_else(|cause| notes.refuse(line, cause));
            }
            _ => {
                let outcome = other(&mut notes, line, key, value, is_answer);
                outcome.unwrap_or_else(|cause| notes.refuse(line, cause));
            }
        }
        if let [Some(height), Some(width)] = sides {
            notes.obey(line, &format!("box={height}x{width}"));
        }
    }
    notes
}

/// The scalars of `node` and of the lists in it, unless it has an object.
fn scalars(node: &Node) -> Option<Vec<String>> {
    match node.items() {
        Some(items) => Some(items.iter().map(scalars).collect::<Option<Vec<_>>>()?.concat()),
        None => Some(vec![node.scalar()?]),
    }
}

fn setting(
    settings: &mut Settings,
    key: &str,
    value: &Node,
    may_be_partial: bool,
) -> Result<(), String> {
    let parts = scalars(value).filter(|_| key != "markings").ok_or_else(|| not_understood(key))?;
    match (key, value) {
        ("box", Node::Number(side)) => settings.set(key, &format!("{side}x{side}")),
        ("box", _) => settings.set(key, &parts.join("x")),
        ("regions", _) if settings.has_canvas() => {
            let labels =
                parts.iter().filter(|&it| it != "null").map(|it| if it == "0" { "." } else { it });
            settings.set(key, &labels.collect::<Vec<_>>().join(","))
        }
        ("regions", _) if parts.iter().all(|row| row.chars().count() == parts.len()) => {
            settings.set(key, &parts.concat())
        }
        ("regions", _) if may_be_partial => {
            let labels: Vec<&str> =
                parts.iter().map(|it| if it == "0" || it == "null" { "." } else { it }).collect();
            settings.set("partial-regions", &labels.join(","))
        }
        _ => settings.set(key, &parts.join(",")),
    }
}

/// Takes in a field that is not one of the layout's own.
fn other(
    notes: &mut Notes,
    line: usize,
    key: &str,
    value: &Node,
    is_answer: bool,
) -> Result<(), String> {
    let is_list_of_rules =
        matches!(&words(key).concat()[..], "rule" | "ruleset" | "variant" | "constraint");
    let is_kind = KIND_KEYS.contains(&&*words(key).concat());
    let is_suspect = rule_named(key).is_some() || has_any(key, &RULE_WORDS);
    if let Some(map) = map(value) {
        notes.settings.regions =
            Some(map.regions.map_err(|cause| format!("in {}: {cause}", quote(key)))?);
        return Ok(());
    }
    let mut add = |rules: &str| {
        notes.first_rule.get_or_insert(line);
        notes.add_rules(rules).map_err(|cause| format!("in {}: {cause}", quote(key)))
    };
    match value {
        Node::Null | Node::Bool(false) | Node::Number(0.0) => Ok(()),
        Node::Bool(true) | Node::Number(1.0) if is_suspect => {
            add(&rule_named(key).ok_or_else(|| not_understood(key))?)
        }
        Node::Bool(true) if !is_answer && !has_any(key, &HARMLESS_WORDS) => {
            Err(not_understood(key))
        }
        Node::Text(_, text) if is_kind && !names_variant(text) => Ok(()),
        Node::Text(..) | Node::List(..)
            if is_list_of_rules || (is_kind && value.items().is_none()) =>
        {
            let is_classic =
                |text: &&String| words(text).iter().all(|it| CLASSIC_WORDS.contains(&it.as_str()));
            let names = scalars(value).ok_or_else(|| not_understood(key))?;
            names
                .iter()
                .filter(|name| !is_classic(name))
                .try_for_each(|name| add(&rule_meant(name)))
        }
        Node::Object(_, fields) if !is_suspect || is_list_of_rules => {
            fields.iter().try_for_each(|(line, inner, value)| match value {
                Node::Bool(true) | Node::List(..) if is_list_of_rules && !may_be_rule(inner) => {
                    Err(not_understood(inner))
                }
                _ if inner == "box" || inner == "regions" => {
                    setting(&mut notes.settings, inner, value, false)
                }
                _ => other(notes, *line, inner, value, is_answer),
            })
        }
        Node::List(_, items) if items.is_empty() => Ok(()),
        Node::List(_, items)
            if !is_answer && (has_any(key, &LIST_WORDS) || items.iter().any(names_cell)) =>
        {
            Err(not_understood(key))
        }
        Node::List(..) | Node::Object(..) if is_suspect => Err(not_understood(key)),
        Node::Text(_, text) if text.is_empty() => Ok(()),
        Node::Text(..) | Node::Number(_)
            if is_suspect && !has_any(key, &["extra", "sum", "ratio"]) =>
        {
            Err(not_understood(key))
        }
        _ => Ok(()),
    }
}

/// The map of regions or cages that `value` is, under whatever key.
fn map(value: &Node) -> Option<Map> {
    let parts = scalars(value)?;
    Map::of(&Vec::from_iter(parts.iter().map(String::as_str)))
        .or_else(|| Map::in_text(&parts.join(" ")))
}

/// The words of `name` but those for a classic Sudoku, such as `x` for `Sudoku X`.
fn variant_words(name: &str) -> Vec<String> {
    let words = words(name).into_iter().filter(|word| !CLASSIC_WORDS.contains(&word.as_str()));
    words.map(|word| word.replace("sudoku", "")).collect()
}

/// Whether the kind of a puzzle is a variant, and not `daily` or the like.
fn names_variant(kind: &str) -> bool {
    let is_plain = |word: &String| {
        HARMLESS_WORDS.contains(&word.as_str())
            || ["puzzle", "game", "grid", "mini"].contains(&word.as_str())
    };
    let has_size = kind.contains(|c: char| c.is_ascii_digit());
    let words: Vec<String> = variant_words(kind)
        .into_iter()
        .filter(|it| !(is_plain(it) || has_size && it == "x"))
        .collect();
    !words.is_empty()
        && (may_be_rule(kind)
            || kind.to_lowercase().contains("doku")
            || vocabulary::meaning(&words.concat()).is_some())
}

/// Our name for the rule that another program calls `name`, or else that name.
fn rule_meant(name: &str) -> String {
    let words = variant_words(name).concat();
    let meant = [name, &words, vocabulary::meaning(&words).unwrap_or(name)]
        .into_iter()
        .find(|it| it.parse::<Rules>().is_ok());
    meant.unwrap_or(name).to_owned()
}

/// Whether `node` is or holds something like `"r1c2"`, `[0, 1]` or `{"row": 0, "col": 1}`.
fn names_cell(node: &Node) -> bool {
    let is_index =
        |node: &Node| matches!(*node, Node::Number(it) if it.fract() == 0.0 && it <= 1024.0);
    match node {
        Node::Text(_, text) => is_cell_name(text),
        Node::List(_, items) => {
            (items.len() == 2 && items.iter().all(is_index)) || items.iter().any(names_cell)
        }
        Node::Object(_, fields) => {
            let has = |keys: &[&str]| keys.iter().any(|key| node.get(key).is_some());
            has(&["cells"])
                || (has(&["row", "r", "y"]) && has(&["col", "column", "c", "x"]))
                || fields.iter().any(|it| names_cell(&it.2))
        }
        _ => false,
    }
}

fn not_understood(key: &str) -> String {
    format!(
        "{} may state a rule, and is not understood; write it as \"rules\" or \"markings\", or remove it",
        quote(key)
    )
}
