//! Works out a puzzle's alphabet from the cells that it has. The writer asks too, to learn whether
//! it has to name the alphabet.

use std::collections::BTreeSet;

use crate::{Symbols, token::Token};

/// Which kinds of cell a puzzle has.
#[derive(Default)]
struct Usage {
    has_empties: bool,
    zeros: usize,
    highest: usize,
    has_two_digits: bool,
    xs: usize,
    letters: BTreeSet<char>,
    has_upper: bool,
}

impl Usage {
    fn of(cells: &[Token]) -> Self {
        let mut usage = Self::default();
        for &cell in cells {
            match cell {
                Token::Void | Token::Mark | Token::Sign(_) => usage.has_empties = true,
                Token::Number(number) => {
                    usage.zeros += usize::from(number == 0);
                    usage.highest = usage.highest.max(number.into());
                }
                Token::Letter('x' | 'X') => usage.xs += 1,
                Token::Letter(letter) => {
                    usage.has_upper |= !letter.is_lowercase();
                    usage.letters.insert(letter.to_ascii_uppercase());
                }
            }
        }
        usage.has_two_digits = usage.highest > 9;
        usage
    }

    /// Whether `symbols` has a value for every letter.
    fn fits(&self, symbols: &Symbols, size: usize) -> bool {
        self.letters.iter().all(|&letter| symbols.value(Token::Letter(letter), size).is_some())
    }
}

/// The alphabet of `cells`, in rows of `size`. With `one_character`, no cell is written with two.
pub(crate) fn guess(cells: &[Token], size: usize, one_character: bool) -> Result<Symbols, String> {
    let mut usage = Usage::of(cells);
    let rows = cells.len() / size;
    // No value is in more cells than there are rows.
    usage.has_empties |= usage.xs > rows || (usage.xs > 0 && size < 34);
    let zero_may_be_value = usage.zeros > 0 && usage.zeros <= rows;
    if usage.letters.is_empty() || usage.has_two_digits {
        let zero_in_doubt = zero_may_be_value && usage.highest < size && usage.has_empties;
        return without_letters(&usage, size, one_character, zero_in_doubt);
    }

    let lower = !usage.has_upper;
    let (hex, letters) = (Symbols::hex(lower), Symbols::letters(lower));
    let is_full = usage.zeros == rows;
    if zero_may_be_value && (usage.has_empties || is_full) && size > 10 && usage.fits(&hex, size) {
        Ok(hex)
    } else if usage.highest > 0 {
        Ok(Symbols::digits(lower))
    } else if usage.xs > rows && letters.value(Token::Letter('X'), size).is_some() {
        Err("X is a value here, but fills too many cells; mark empty cells with dots".to_owned())
    } else {
        Ok(word(&usage, size).unwrap_or(letters))
    }
}

fn without_letters(
    usage: &Usage,
    size: usize,
    one_character: bool,
    zero_in_doubt: bool,
) -> Result<Symbols, String> {
    match (one_character && size > 9, zero_in_doubt) {
        (true, true) => Ok(Symbols::hex(false)),
        (true, false) if size < 33 || (usage.xs == 0 && size < 36) => Ok(Symbols::digits(false)),
        (_, false) => Ok(Symbols::NUMBERS),
        (false, true) => Err(format!(
            "0 may be a value here, since empty cells have another mark and there is no {size}; \
             give --symbols numbers-from-0 if it is, or --symbols numbers if 0 is empty"
        )),
    }
}

/// The alphabet of a puzzle that has just N letters, if more than one slip would explain them.
fn word(usage: &Usage, size: usize) -> Option<Symbols> {
    let strays = usage.letters.iter().filter(|&&c| Token::Letter(c).least_size() > size);
    let cased = |&c: &char| if usage.has_upper { c } else { c.to_ascii_lowercase() };
    (usage.letters.len() == size && strays.count() > 1)
        .then(|| Symbols::listed(usage.letters.iter().map(cased).collect()))
}

/// Turns the mark for empty cells into [`Token::Mark`], where `rows` of `size` have one of their
/// own, such as `+` or `o`. That is a character which is no value and has no usual mark beside it.
pub(crate) fn settle_mark(rows: &mut [&mut [Token]], size: usize, given: Option<&Symbols>) {
    let cells = || rows.iter().flat_map(|row| row.iter().copied());
    let is_value = |cell: Token| match given {
        Some(symbols) => symbols.value(cell, size).is_some(),
        None => {
            // Letters are values beside no digits, or after 9 where no value has two.
            let highest = cells().filter_map(Token::number).max();
            cell.least_size() <= size && highest.is_none_or(|highest| size > 9 && highest <= 9)
        }
    };
    let count = |wanted: Token| cells().filter(|&cell| cell == wanted).count();
    let mut unusual: Vec<Token> =
        cells().filter(|it| matches!(it, Token::Letter(_) | Token::Sign(_))).collect();
    if unusual.is_empty() || cells().any(|cell| cell == Token::Mark) {
        return;
    }
    unusual.sort_unstable();
    let runs = unusual.chunk_by(|one, other| one == other);
    let Some(run) = runs.max_by_key(|run| (matches!(run[0], Token::Sign(_)), run.len())) else {
        return;
    };
    // No value is in more cells than there are rows. A rarer sign is a slip if other cells are empty.
    let (mark, most) = (run[0], cells().count() / size.max(1));
    let is_mark = match mark {
        _ if mark.may_be_empty() => false,
        _ if run.len() > most => count(Token::Number(0)) <= most && !is_value(mark),
        Token::Sign(_) => count(Token::Number(0)) + count(Token::Void) == 0,
        _ => false,
    };
    for cell in
        rows.iter_mut().flat_map(|row| row.iter_mut()).filter(|cell| is_mark && **cell == mark)
    {
        *cell = Token::Mark;
    }
}
