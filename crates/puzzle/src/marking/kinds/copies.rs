//! Cells that repeat other cells: clones and palindromes.

use super::{Definition, Form, Look, Numbers};

pub(super) static CLONE: Definition = Definition {
    key: "clone",
    name: "Clone",
    rule: "both groups hold the same values in the same order",
    form: Form::Clone,
    numbers: Numbers::None,
    look: Look::Shade(0xcfe3d4),
    holds: |clone, grid| grid.values(clone.groups().0) == grid.values(clone.groups().1),
    lower: |clone, _, to| {
        let (original, copy) = clone.groups();
        to.relate(original.iter().zip(copy).map(|(&a, &b)| [a, b]), |a, b| a == b);
    },
    ..Definition::USUAL
};

pub(super) static PALINDROME: Definition = Definition {
    key: "palindrome",
    name: "Palindrome",
    rule: "the line reads the same both ways",
    form: Form::Line,
    numbers: Numbers::None,
    look: Look::line(0xc8c8c8),
    holds: |line, grid| {
        let values = grid.values(line.cells());
        values.iter().eq(values.iter().rev())
    },
    lower: |line, _, to| {
        let cells = line.cells();
        let mirrored = cells.iter().zip(cells.iter().rev()).take(cells.len() / 2);
        to.relate(mirrored.map(|(&a, &b)| [a, b]), |a, b| a == b);
    },
    ..Definition::USUAL
};
