//! Facts of a logic program, each with a row, a column and a value: `initial(1,3,4).`

use std::collections::BTreeMap;

use sudoku_puzzle::{BoxShape, MAX_SIZE};

use crate::{
    Format,
    error::{Refusal, quote},
    read::{
        raw_puzzle::{Body, RawPuzzle, Spelling},
        text::{
            header::{self, Meaning},
            line::{Kind, Line},
            reading::{Attempt, Hints, Misfit, Reading},
        },
    },
    token::{Token, count_clues},
};

/// Words in the name of a fact that gives the size or the box.
const SIZE_WORDS: [&str; 6] = ["size", "dim", "order", "box", "block", "width"];

struct Fact<'a> {
    line: usize,
    name: &'a str,
    numbers: Vec<u16>,
}

pub(super) fn signs(text: &str) -> bool {
    // Without a full stop, `Sudoku(1)` is a title.
    text.contains('(')
        && facts(0, text).is_some_and(|facts| {
            facts.iter().any(|it| it.numbers.len() == 3 || text.contains(")."))
        })
}

/// The facts on a line, if it holds nothing else but a comment.
fn facts(line: usize, text: &str) -> Option<Vec<Fact<'_>>> {
    let is_between = |c: char| c.is_whitespace() || matches!(c, '.' | ',' | ';');
    let (mut rest, mut facts) = (text.split('%').next()?.trim_matches(is_between), Vec::new());
    while !rest.is_empty() {
        let (name, arguments) = rest.split_once('(')?;
        let is_name = name.starts_with(char::is_alphabetic)
            && name.chars().all(|c| c.is_alphanumeric() || c == '_' || c == '-');
        is_name.then_some(())?;
        let mut depth = 1;
        let end = arguments.find(|c| {
            depth += i32::from(c == '(') - i32::from(c == ')');
            depth == 0
        })?;
        let numbers =
            arguments[..end].split(',').map(|it| it.trim_matches([' ', '(', ')']).parse().ok());
        facts.push(Fact { line, name, numbers: numbers.collect::<Option<_>>()? });
        rest = arguments[end + 1..].trim_start_matches(is_between);
    }
    Some(facts)
}

pub(super) fn read(lines: &[Line], hints: &Hints) -> Vec<Attempt> {
    vec![
        clues(lines)
            .map_err(Misfit::new)
            .and_then(|(clues, sizes)| grid(lines, &clues, sizes, hints)),
    ]
}

/// The facts that are clues, and the numbers of those that give the size.
fn clues(lines: &[Line]) -> Result<(Vec<Fact<'_>>, Vec<usize>), Refusal> {
    let (mut clues, mut sizes) = (Vec::<Fact<'_>>::new(), Vec::new());
    for line in lines {
        let unknown = |text| {
            Refusal::new(
                line.number,
                format!("{} may state a rule, and is not understood", quote(text)),
            )
        };
        let found = facts(line.number, &line.text);
        if found.is_none()
            && !line.text.starts_with('%')
            && line.text.trim_end().ends_with('.')
            && line.text.contains('(')
        {
            return Err(unknown(&line.text));
        }
        for fact in found.into_iter().flatten() {
            let is_size =
                fact.name == "n" || SIZE_WORDS.iter().any(|word| fact.name.contains(word));
            match fact.numbers.len() {
                3 if clues.first().is_none_or(|first| first.name == fact.name) => clues.push(fact),
                1 | 2 if is_size => sizes.extend(fact.numbers.into_iter().map(usize::from)),
                _ => return Err(unknown(fact.name)),
            }
        }
    }
    Ok((clues, sizes))
}

fn grid(lines: &[Line], clues: &[Fact<'_>], header: Vec<usize>, hints: &Hints) -> Attempt {
    let first = u16::from(clues.iter().all(|clue| !clue.numbers[..2].contains(&0)));
    let place = |clue: &Fact<'_>| [0, 1].map(|at| usize::from(clue.numbers[at] - first));
    let mut values = BTreeMap::new();
    if let Some(again) =
        clues.iter().find(|it| values.insert(place(it), Token::Number(it.numbers[2])).is_some())
    {
        // Where the rows start again after a gap, so does a puzzle.
        let gaps: Vec<usize> =
            lines.iter().filter(|it| it.kind != Kind::Row).map(|it| it.number).collect();
        let is_gap = |from, to| {
            gaps.get(gaps.partition_point(|&gap| gap < from)).is_some_and(|&gap| gap < to)
        };
        let starts = clues
            .windows(2)
            .filter(|it| place(&it[1]) <= place(&it[0]) && is_gap(it[0].line, it[1].line));
        let seams = starts.map(|pair| pair[1].line..pair[1].line).collect();
        return Err(Misfit {
            seams,
            ..Misfit::new(Refusal::new(again.line, "this cell is given twice"))
        });
    }
    let least =
        clues.iter().map(|it| (place(it)[0].max(place(it)[1]) + 1).max(it.numbers[2].into()));
    let least = least.max().unwrap_or(1);
    let stated = (least..=MAX_SIZE).find(|&size| header::meaning(&header, size) != Meaning::Other);
    // A proper puzzle uses all its values but one, and the usual sizes are squares.
    let is_shown = BoxShape::squarest(least).is_ok_and(|shape| shape.height() > 1)
        && (least.isqrt().pow(2) == least || count_clues(values.values()).1 + 1 >= least);
    let size = hints.settings.size().or(stated).or(is_shown.then_some(least));
    let Some(size) = size.filter(|size| (least..=MAX_SIZE).contains(size)) else {
        let cause = format!("these facts need a grid of size {least} or more; give its --box");
        return Err(Misfit::new(Refusal::new(lines[0].number, cause)));
    };
    let cell = |at: usize| values.get(&[at / size, at % size]).copied().unwrap_or(Token::Mark);
    let body = Body::new(size, (0..size * size).map(cell).collect(), Format::Grid, Spelling::Free);
    Ok(Reading { header, ..Reading::new(RawPuzzle::new(lines[0].number, body)) })
}

#[test]
fn any_predicate_gives_clues_and_a_second_is_refused() {
    use super::testing::{SMALL, rows};
    assert_eq!(rows(read, "x(1,1,1). x(2,3,2).\n\n% last row\nx(4,2,3).\nx(4, 4, 4)."), SMALL);
    assert_eq!(rows(read, "size(4).\nat((0,0),1) at((1,2),2) at((3,1),3) at((3,3),4)"), SMALL);
    assert!(rows(read, "x(4,4,4).\ncage(1,1,3).").starts_with("2: \"cage\" may state a rule"));
    assert!(rows(read, "x(4,4,4).\n:- x(A,A,1).").starts_with("2: "));
    assert!(rows(read, "x(1,7,2).").contains("--box"));
}
