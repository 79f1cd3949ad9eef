//! A position as HoDoKu's library has it: `:technique:digits:cells:deleted candidates:` and more
//! fields about the step. A `+` marks a value that was placed, which is read as a clue.

use crate::{
    error::{Refusal, counted, quote},
    read::{
        raw_puzzle::RawPuzzle,
        text::{
            line::Line,
            reading::{Attempt, Hints, Reading},
        },
    },
    token::Token,
};

pub(super) fn read(line: &Line, _: &Hints) -> Vec<Attempt> {
    let Some(rest) = line.text.trim_start().strip_prefix(':') else { return Vec::new() };
    let is_technique =
        |code: &str| code.len() >= 4 && code.bytes().take(4).all(|it| it.is_ascii_digit());
    match rest.splitn(5, ':').collect::<Vec<_>>()[..] {
        [technique, _, cells, deleted, ..] if is_technique(technique) && cells.len() > 9 => {
            let refused = |cause| RawPuzzle::refused(Refusal::new(line.number, cause));
            vec![Ok(Reading::new(position(line.number, cells, deleted).unwrap_or_else(refused)))]
        }
        _ => Vec::new(),
    }
}

fn position(line: usize, cells: &str, deleted: &str) -> Result<RawPuzzle, String> {
    let cells: Vec<Token> = cells.chars().filter(|&c| c != '+').map(Token::of_any).collect();
    if cells.len() != 81 {
        return Err(format!(
            "this line of HoDoKu has {}; it needs 81",
            counted(cells.len(), "cell")
        ));
    }
    let mut candidates = vec![Vec::from_iter(1..=9); 81];
    for word in deleted.split_whitespace() {
        let [value @ b'1'..=b'9', row @ b'1'..=b'9', column @ b'1'..=b'9'] = *word.as_bytes()
        else {
            return Err(format!("{} is no value, row and column", quote(word)));
        };
        let cell = usize::from((row - b'1') * 9 + column - b'1');
        candidates[cell].retain(|&it| it != u16::from(value - b'0') || !cells[cell].may_be_empty());
    }
    Ok(RawPuzzle::of_numbers(line, cells).with_candidates(&candidates))
}

#[test]
fn placed_values_are_clues_and_deleted_candidates_are_pencil_marks() {
    use super::testing::line;
    let (dots, marks) = (".".repeat(79), "givenPencilMarks 1,2,4,5,6,7,8 r2c1");
    assert_eq!(
        line(read, &format!(":0100-1:3:7+9{dots}:321 921:345::")),
        format!("79{dots}; {marks}")
    );
    assert!(line(read, &format!(":0000:x:{dots}:::")).contains("has 79 cells"));
}
