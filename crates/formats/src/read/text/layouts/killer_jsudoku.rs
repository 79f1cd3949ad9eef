//! A 9x9 killer as JSudoku writes it: `3x3::k:`, then 256 · sum + cage number for each cell.

use sudoku_puzzle::{Rule, Rules};

use crate::{
    error::{Refusal, counted, quote},
    read::{
        raw_puzzle::{Cage, RawPuzzle},
        text::{
            line::Line,
            reading::{Attempt, Hints, Reading},
        },
    },
    token::Token,
};

pub(super) fn read(line: &Line, _: &Hints) -> Vec<Attempt> {
    let text = line.text.trim_start();
    if !matches!(text.as_bytes(), [b'1'..=b'9', b'x', b'1'..=b'9', b':', rest @ ..] if rest.contains(&b':'))
    {
        return Vec::new();
    }
    let word = text.split_whitespace().next().unwrap_or_default();
    let refused = |cause| RawPuzzle::refused(Refusal::new(line.number, cause));
    vec![Ok(Reading::new(killer(line.number, word).unwrap_or_else(refused)))]
}

fn killer(line: usize, word: &str) -> Result<RawPuzzle, String> {
    let fields: Vec<&str> = word.trim_end_matches(':').split(':').collect();
    let ["3x3", diagonal @ ("" | "d"), "k", numbers @ ..] = &fields[..] else {
        return Err(format!(
            "of JSudoku's kinds, only 3x3::k: and 3x3:d:k: are read, not {}",
            quote(word)
        ));
    };
    if numbers.len() != 81 {
        return Err(format!("this killer has {}; it needs 81", counted(numbers.len(), "cell")));
    }
    let cage = |field: &&str| {
        let id: u16 = field.parse().map_err(|_| format!("{} is no cage's number", quote(field)))?;
        Ok(Cage { id: id.into(), sum: Some(usize::from(id / 256)).filter(|&sum| sum > 0) })
    };
    let cages = numbers.iter().map(cage).collect::<Result<Vec<_>, String>>()?;
    let mut raw = RawPuzzle::of_numbers(line, vec![Token::Mark; 81]).with_cages(&cages);
    raw.notes.settings.rules = (*diagonal == "d").then(|| Rules::CLASSIC.with(Rule::Diagonal));
    Ok(raw)
}

#[test]
fn equal_numbers_are_a_cage_unless_their_sum_is_0() {
    use super::testing::line;
    let killer = format!("3x3::k:769:769:{}", "0005:".repeat(79));
    assert_eq!(line(read, &killer), ".".repeat(81) + "; killercage 3 r1c1 r1c2");
    assert!(line(read, &killer.replace("::", ":j:")).contains("only 3x3::k:"));
    assert!(line(read, &killer[..30]).contains("it needs 81"));
}
