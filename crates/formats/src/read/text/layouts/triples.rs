//! A clue on each line, as its row, its column and its value: `1,5,8`.

use crate::read::text::{
    clue_list::{self, Clue},
    header,
    line::{Line, words},
    reading::{Attempt, Hints},
};

/// Fewer clues, or smaller numbers, are rows of a 3x3.
const FEWEST: usize = 4;

pub(super) fn read(lines: &[Line], hints: &Hints) -> Vec<Attempt> {
    let clue = |line: &Line| {
        let numbers =
            words(&line.text).take(4).map(|word| word.parse().ok().filter(|_| word.len() <= 2));
        Some((line.number, <[u16; 3]>::try_from(numbers.collect::<Option<Vec<_>>>()?).ok()?))
    };
    let start = lines.iter().take(2).take_while(|line| clue(line).is_none()).count();
    let clues: Option<Vec<Clue>> = lines[start..].iter().map(clue).collect();
    let header: Option<Vec<_>> =
        lines[..start].iter().map(|line| header::numbers(&line.text)).collect();
    let Some((clues, header)) = clues.zip(header) else { return Vec::new() };
    // The header may also count the clues.
    let header = header.concat().into_iter().filter(|&number| number != clues.len()).collect();
    let is_list = clues.len() >= FEWEST
        && clues.iter().flat_map(|it| it.1).any(|it| usize::from(it) >= FEWEST);
    Vec::from_iter(is_list.then(|| clue_list::grid(lines, &clues, header, hints)))
}

#[test]
fn rows_and_columns_count_from_0_or_1() {
    use super::testing::{SMALL, rows};
    assert_eq!(rows(read, "1,1,1\n2,3,2\n4,2,3\n4,4,4"), SMALL);
    assert_eq!(rows(read, "4 4\n(0 0 1)\n(1 2 2)\n(3 1 3)\n(3 3 4)"), SMALL);
    assert_eq!(rows(read, "1,1,1\n2,3,2\n4,2,3\n1,1,4"), "4: this cell is given twice");
    assert_eq!(rows(read, "1,2,3\n2,3,1\n3,1,2\n1,2,3"), "no attempt");
}
