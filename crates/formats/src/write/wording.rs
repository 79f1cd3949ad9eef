//! The rules of a puzzle in players' words and with its own numbers, for keys and links.

use sudoku_puzzle::{Form, Look, Marking, Rule, Shape};

/// What goes into each house, which a player takes for granted on a classic grid.
pub(crate) fn houses(shape: &Shape) -> String {
    let (lowest, highest) = (shape.lowest(), shape.highest());
    let houses = match shape.regions() {
        Some(_) if shape.rules().contains(Rule::Raw) => "an outlined region",
        Some(_) => "a row, column or outlined region",
        None if shape.rules().contains(Rule::Raw) => {
            return format!("Fill the grid with {lowest} to {highest}.");
        }
        None if shape.has_boxes() => "a row, column or box",
        None => "a row or column",
    };
    let filling = format!("with {lowest} to {highest}, so that no value repeats in {houses}");
    if shape.corners().len() == 1 {
        return format!("Fill the grid {filling}.");
    }
    let name = |(row, column): &(usize, usize)| format!("r{}c{}", row + 1, column + 1);
    let corners = shape.corners().iter().map(name).collect::<Vec<_>>().join(", ");
    let (rows, columns) = shape.sides();
    format!(
        "Fill each {rows}x{columns} grid {filling} of it. The grids share the grey cells, and have \
         their top left corners at {corners}."
    )
}

/// A sentence for each rule that holds for the whole grid.
pub(crate) fn rules(shape: &Shape, markings: &[Marking]) -> Vec<String> {
    let has = |key| markings.iter().any(|marking| marking.kind().key() == key);
    let undotted = match has("difference") || has("ratio") {
        true => "cells that share a side and have no dot between them",
        false => "cells that share a side",
    };
    let sentence = |rule| match rule {
        Rule::Latin => "Latin square: there are no boxes.".to_owned(),
        Rule::Raw => "Values may repeat in rows, columns and boxes.".to_owned(),
        Rule::Diagonal => "Diagonals: no value repeats on either long diagonal.".to_owned(),
        Rule::RisingDiagonal => {
            "Diagonal: no value repeats from the bottom left corner to the top right.".to_owned()
        }
        Rule::FallingDiagonal => {
            "Diagonal: no value repeats from the top left corner to the bottom right.".to_owned()
        }
        Rule::Windoku => "Windoku: no value repeats in a shaded window.".to_owned(),
        Rule::AntiKnight => "Anti-knight: cells a knight's move apart differ.".to_owned(),
        Rule::AntiKing => "Anti-king: cells that touch, even by a corner, differ.".to_owned(),
        Rule::DisjointGroups => {
            "Disjoint groups: cells at the same place in their boxes differ.".to_owned()
        }
        Rule::NonConsecutive => format!("Non-consecutive: {undotted} do not differ by 1."),
        Rule::NegativeRatio => {
            format!("Negative ratio: {undotted} are not in a ratio of {}.", ratios(markings))
        }
        Rule::NegativeXv => "All X and V are given: cells that share a side and have no letter \
                             between them add up to neither 10 nor 5."
            .to_owned(),
        rule => format!("{}.", rule.name()),
    };
    let linked = (shape.grids() > 1).then(|| "The grids differ in every cell.".to_owned());
    shape.rules().iter().map(sentence).chain(linked).collect()
}

/// The ratios of the black dots, as in `1:2 or 1:3`.
fn ratios(markings: &[Marking]) -> String {
    let dots = markings.iter().filter(|marking| marking.kind().key() == "ratio");
    let mut ratios: Vec<u32> = dots.map(|dot| dot.values().first().copied().unwrap_or(2)).collect();
    ratios.extend(ratios.is_empty().then_some(2));
    ratios.sort_unstable();
    ratios.dedup();
    ratios.iter().map(|ratio| format!("1:{ratio}")).collect::<Vec<_>>().join(" or ")
}

/// Each different sentence that explains some of `markings`, kind by kind, with their look.
pub(crate) fn kinds<'a>(
    markings: impl Iterator<Item = &'a Marking>,
    shape: &Shape,
) -> Vec<(Look, String)> {
    let mut sentences: Vec<(Look, String)> = Vec::new();
    for marking in markings.filter(|marking| marking.kind().look() != Look::Unseen) {
        let (kind, look) = (marking.kind(), marking.kind().look());
        let sentence = (look, format!("{}: {}.", kind.name(), marking.words(shape)));
        if !sentences.contains(&sentence) {
            let after_its_like = sentences.iter().rposition(|(other, _)| *other == look);
            sentences.insert(after_its_like.map_or(sentences.len(), |at| at + 1), sentence);
        }
    }
    sentences
}

/// A marking with its numbers and its cells, where no drawing shows them.
pub(crate) fn in_full(marking: &Marking, shape: &Shape) -> String {
    let (kind, spelled) = (marking.kind(), marking.spell(shape));
    if kind.look() == Look::Unseen {
        return format!("{}: {}", kind.name(), marking.words(shape));
    } else if kind.form() == Form::InCell {
        let values: Vec<String> = marking.values().iter().map(u32::to_string).collect();
        let values = if values.is_empty() { "no value".to_owned() } else { values.join(" or ") };
        return format!("{} is {values}", shape.cell_name(marking.cells()[0]));
    }
    format!("{}{}", kind.name(), spelled.strip_prefix(kind.key()).unwrap_or_default())
}
