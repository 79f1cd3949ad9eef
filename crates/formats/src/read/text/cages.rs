//! Recognises the cages of a killer, to refuse them by name: every program has its own order for
//! the sum, the rows and the columns, and counts from 0 or from 1.

use super::line::{Line, words};

pub(in crate::read) const REFUSAL: &str = "these look like killer cages, which every program \
    writes in its own order; put a line like \"# sudoku killercage 7 r1c1 r1c2\" above the grid \
    for each";

fn numbers(text: &str) -> Vec<usize> {
    text.split(|c: char| !c.is_ascii_digit())
        .filter_map(|word| word.parse::<u16>().ok())
        .map(usize::from)
        .collect()
}

/// Whether `lines`, which are no grid, end in a list of cages: a sum and its cells on each.
pub(super) fn is_list(lines: &[Line]) -> bool {
    let cages: Vec<Vec<usize>> =
        lines.iter().filter(|it| it.is_row()).map(|it| numbers(&it.text)).collect();
    [true, false].into_iter().any(|is_sum_first| {
        let parts = cages
            .iter()
            .filter_map(|it| if is_sum_first { it.split_first() } else { it.split_last() });
        // The sums of a whole killer add up to those of its rows, and it names each cell once.
        let mut totals = parts.clone().rev().scan((0, 0), |(sums, numbers), (sum, cells)| {
            (*sums, *numbers) = (*sums + sum, *numbers + cells.len());
            Some((*sums, *numbers))
        });
        let is_whole = |size: usize, (sums, numbers): (usize, usize)| {
            2 * sums == size * size * (size + 1)
                && [1, 2].contains(&(numbers / size / size))
                && numbers % (size * size) == 0
        };
        // Any other list below its header has a row and a column for each cell of cages that differ.
        let body = || parts.clone().skip(1);
        let is_partial = body()
            .all(|(_, cells)| cells.len() % 2 == 0 && cells.iter().all(|&it| it <= 9))
            && body().filter(|&(&sum, _)| sum > 9).count() > 2
            && body().any(|(_, cells)| cells.len() == 4);
        is_partial
            || totals.any(|total| [4, 6, 8, 9, 12, 16].iter().any(|&size| is_whole(size, total)))
    })
}

/// Whether a line of prose is a cage, such as `15: r1c1 r1c2` or `cage 15 A1 A2`, or the sums of a
/// map's cages, such as `a=10 b=14 c=15 d=6`.
pub(in crate::read) fn is_in_prose(text: &str) -> bool {
    let is_sum = |word: &str| {
        word.split_once(['=', ':'])
            .is_some_and(|(cage, sum)| cage.len() == 1 && sum.parse::<u8>().is_ok())
    };
    let parts = || words(text).flat_map(|it| it.split([':', '=', '+'])).filter(|it| !it.is_empty());
    let is_cell = |word: &&str| matches!(word.as_bytes(), [b'A'..=b'I' | b'a'..=b'i', b'1'..=b'9'] | [b'r' | b'R', _, b'c' | b'C', b'0'..=b'9']);
    let mut others =
        parts().filter(|it| !is_cell(it) && !["cage", "sum"].contains(&&*it.to_lowercase()));
    let has_sum =
        others.next().is_some_and(|it| it.parse::<u8>().is_ok()) && others.next().is_none();
    (has_sum && parts().filter(is_cell).nth(1).is_some())
        || (words(text).all(is_sum) && words(text).nth(5).is_some())
}
