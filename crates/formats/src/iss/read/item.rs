//! An item is a `.`, a type and its arguments, each after a `~`. A block holds further items.

use std::collections::HashSet;

use super::{Fault, outside};
use crate::error::quote;

/// How deep blocks may lie within each other.
const MAX_NESTING: usize = 16;

pub(super) struct Item {
    pub(super) line: usize,
    pub(super) name: String,
    pub(super) arguments: Vec<String>,
    /// The items up to its `End`, if it is a block.
    pub(super) inner: Vec<Item>,
}

impl Item {
    /// The argument at `index`, which is empty if it is absent.
    pub(super) fn argument(&self, index: usize) -> &str {
        self.arguments.get(index).map_or("", String::as_str)
    }

    /// The arguments from `index` on.
    pub(super) fn from(&self, index: usize) -> &[String] {
        self.arguments.get(index..).unwrap_or_default()
    }

    /// The argument at `index` as a whole number.
    pub(super) fn number(&self, index: usize) -> Result<u32, String> {
        let text = self.argument(index);
        text.parse().map_err(|_| format!("has {} where a whole number should be", quote(text)))
    }

    /// The fault for a `cause` that goes on from its type, such as "needs a cell".
    pub(super) fn fault(&self, cause: impl std::fmt::Display) -> Fault {
        (self.line, format!("{} {cause}", quote(&format!(".{}", self.name))))
    }

    /// Itself and all the items within it.
    pub(super) fn family(&self) -> Vec<&Self> {
        [self].into_iter().chain(self.inner.iter().flat_map(Self::family)).collect()
    }
}

/// The items of one section, whose `lines` come with their numbers.
pub(super) fn parse(lines: &[(usize, &str)]) -> Result<Vec<Item>, Fault> {
    let mut texts: Vec<(usize, String)> = Vec::new();
    for &(line, text) in lines {
        for character in text.chars().filter(|it| !it.is_whitespace()) {
            match texts.last_mut() {
                Some((_, text)) if character != '.' => text.push(character),
                _ => texts.push((line, String::new())),
            }
        }
    }
    let mut items = texts.into_iter().filter(|it| !it.1.is_empty()).map(|(line, text)| {
        let mut words = text.split('~').map(str::to_owned);
        let name = words.next().filter(|name| !name.is_empty()).unwrap_or("Given".to_owned());
        Item { line, name, arguments: words.collect(), inner: Vec::new() }
    });
    block(&mut items, None, 0)
}

/// The items up to the `End` of the block that is `open`, or up to the end of the section.
fn block(
    rest: &mut dyn Iterator<Item = Item>,
    open: Option<&Item>,
    depth: usize,
) -> Result<Vec<Item>, Fault> {
    let mut items = Vec::new();
    while let Some(mut item) = rest.next() {
        match &*item.name {
            "End" if open.is_some() => return Ok(items),
            "End" => return Err(item.fault("ends no block")),
            "Or" | "And" | "Replicate" | "Container" if depth == MAX_NESTING => {
                return Err(
                    item.fault(format_args!("passes the limit of {MAX_NESTING} nested blocks"))
                );
            }
            "Or" => item.inner = block(rest, Some(&item), depth + 1)?,
            "And" | "Replicate" | "Container" => {
                item.inner = without_replaced(block(rest, Some(&item), depth + 1)?);
            }
            _ => {}
        }
        items.push(item);
    }
    open.map_or(Ok(items), |open| Err(open.fault("lacks its .End")))
}

/// The `items` of one list, less those that a later one replaces, such as a clue in the same place.
pub(super) fn without_replaced(mut items: Vec<Item>) -> Vec<Item> {
    let mut taken = HashSet::new();
    items.reverse();
    items.retain_mut(|item| {
        let place = match &*item.name {
            "RegionSize" | "FullRankTies" => "",
            "Quad" | "Var" => item.argument(0),
            "Sandwich" | "LittleKiller" => item.argument(1),
            name if outside::key(name).is_some() => item.argument(0),
            _ => return true,
        };
        let (name, place) = (item.name.clone(), place.to_ascii_uppercase());
        if outside::key(&name).is_none() {
            return taken.insert((name, place, 0));
        }
        for (side, clue) in item.arguments.iter_mut().enumerate().skip(1) {
            if !clue.is_empty() && !taken.insert((name.clone(), place.clone(), side)) {
                clue.clear();
            }
        }
        true
    });
    items.reverse();
    items
}

/// The `items`, with those of each `Container` in its place.
pub(super) fn unpacked(items: Vec<Item>) -> Vec<Item> {
    let unpack = |it: Item| if it.name == "Container" { unpacked(it.inner) } else { vec![it] };
    items.into_iter().flat_map(unpack).collect()
}
