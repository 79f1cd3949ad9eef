//! Facts of a logic program, each with a row, a column and a value: `initial(1,3,4).`

use crate::{
    error::{Refusal, quote},
    read::text::{
        clue_list::{self, Clue},
        line::Line,
        reading::{Attempt, Hints, Misfit},
    },
};

/// Words in the name of a fact that gives the size or the box.
const SIZE_WORDS: [&str; 6] = ["size", "dim", "order", "box", "block", "width"];

struct Fact<'a> {
    name: &'a str,
    numbers: Vec<u16>,
}

pub(super) fn signs(text: &str) -> bool {
    // Without a full stop, `Sudoku(1)` is a title.
    text.contains('(')
        && facts(text).is_some_and(|facts| {
            facts.iter().any(|it| it.numbers.len() == 3 || text.contains(")."))
        })
}

/// The facts on a line, if it holds nothing else but a comment.
fn facts(text: &str) -> Option<Vec<Fact<'_>>> {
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
        facts.push(Fact { name, numbers: numbers.collect::<Option<_>>()? });
        rest = arguments[end + 1..].trim_start_matches(is_between);
    }
    Some(facts)
}

pub(super) fn read(lines: &[Line], hints: &Hints) -> Vec<Attempt> {
    vec![
        clues(lines)
            .map_err(Misfit::new)
            .and_then(|(clues, sizes)| clue_list::grid(lines, &clues, sizes, hints)),
    ]
}

/// The facts that are clues, and the numbers of those that give the size.
fn clues(lines: &[Line]) -> Result<(Vec<Clue>, Vec<usize>), Refusal> {
    let (mut clues, mut sizes, mut name) = (Vec::new(), Vec::new(), None);
    for line in lines {
        let unknown = |text| {
            Refusal::new(
                line.number,
                format!("{} may state a rule, and is not understood", quote(text)),
            )
        };
        let found = facts(&line.text);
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
            match fact.numbers[..] {
                [row, column, value] if *name.get_or_insert(fact.name) == fact.name => {
                    clues.push((line.number, [row, column, value]));
                }
                [_] | [_, _] if is_size => sizes.extend(fact.numbers.into_iter().map(usize::from)),
                _ => return Err(unknown(fact.name)),
            }
        }
    }
    Ok((clues, sizes))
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
