//! One cell as it is written, before the alphabet says what it means.

/// The characters that can only mean an empty cell.
const MARKS: [char; 5] = ['.', '_', '*', '-', '?'];

/// One cell as it is written.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Token {
    /// An empty field or a space: an empty cell, or only padding around the grid.
    Void,
    /// A mark for an empty cell.
    Mark,
    /// A number, which may be 0.
    Number(u16),
    /// A letter.
    Letter(char),
    /// Any other character. It marks the empty cells if nothing else does, and is a slip otherwise.
    Sign(char),
}

impl Token {
    /// The cell that a field or a word holds.
    #[inline]
    pub(crate) fn parse(text: &str) -> Option<Self> {
        let digit = |byte: u8| u16::from(byte - b'0');
        match *text.as_bytes() {
            [] => Some(Self::Void),
            [byte] => Self::of(byte.into()),
            [a @ b'0'..=b'9', b @ b'0'..=b'9'] => Some(Self::Number(digit(a) * 10 + digit(b))),
            [a @ b'0'..=b'9', b @ b'0'..=b'9', c @ b'0'..=b'9'] => {
                Some(Self::Number(digit(a) * 100 + digit(b) * 10 + digit(c)))
            }
            _ => Self::parse_unusual(text),
        }
    }

    /// The same, where any single character is a cell.
    #[inline]
    pub(crate) fn parse_any(text: &str) -> Option<Self> {
        Self::parse(text).or_else(|| text.parse().ok().map(Self::Sign))
    }

    fn parse_unusual(text: &str) -> Option<Self> {
        let whole = match text.split_once(['.', ',']) {
            Some((whole, zeros)) if text != ".." && zeros.bytes().all(|b| b == b'0') => whole,
            _ => text,
        };
        let words = ["-1", "null", "none", "nil", "nan", "na", "..", "__", "--", "**", "??", "xx"];
        if words.iter().any(|word| whole.eq_ignore_ascii_case(word)) {
            return Some(Self::Mark);
        }
        if whole.len() <= 4 && whole.bytes().all(|byte| byte.is_ascii_digit()) {
            return whole.parse().ok().map(Self::Number);
        }
        Self::parse_exponent(text).or_else(|| Self::of(text.parse().ok()?))
    }

    /// A whole number as NumPy and spreadsheets can write it: `1.200e+01`.
    fn parse_exponent(text: &str) -> Option<Self> {
        text.split_once(['e', 'E'])?.1.strip_prefix('+')?;
        let number = text.parse().ok().filter(|number: &f64| number.fract() == 0.0)?;
        match number as i32 {
            -1 => Some(Self::Mark),
            whole @ 0..10_000 => Some(Self::Number(whole as u16)),
            _ => None,
        }
    }

    /// The cell that one character is.
    #[inline]
    pub(crate) fn of(character: char) -> Option<Self> {
        match character {
            '0'..='9' => Some(Self::Number(character as u16 - u16::from(b'0'))),
            ' ' => Some(Self::Void),
            _ if MARKS.contains(&character) => Some(Self::Mark),
            _ => character.is_alphanumeric().then_some(Self::Letter(character)),
        }
    }

    /// The same for any character.
    #[inline]
    pub(crate) fn of_any(character: char) -> Self {
        Self::of(character).unwrap_or(Self::Sign(character))
    }

    /// Its number, if it is one.
    pub(crate) fn number(self) -> Option<usize> {
        if let Self::Number(number) = self { Some(number.into()) } else { None }
    }

    /// Its one digit or letter.
    pub(crate) fn character(self) -> Option<char> {
        match self {
            Self::Number(number) => char::from_digit(number.into(), 10),
            Self::Letter(character) | Self::Sign(character) => Some(character),
            Self::Void | Self::Mark => None,
        }
    }

    /// Whether it means an empty cell wherever the alphabet has no use for it.
    #[inline]
    pub(crate) fn may_be_empty(self) -> bool {
        matches!(self, Self::Void | Self::Mark | Self::Number(0) | Self::Letter('x' | 'X'))
    }

    /// The smallest N in whose usual alphabets it is a cell.
    #[inline]
    pub(crate) fn least_size(self) -> usize {
        match self {
            _ if self.may_be_empty() => 0,
            Self::Number(number) => number.into(),
            Self::Letter(letter) => letter.to_digit(36).map_or(usize::MAX, |d| d as usize - 9),
            Self::Void | Self::Mark | Self::Sign(_) => usize::MAX,
        }
    }
}

/// Whether every one of `cells` can be in a grid of `size`.
pub(crate) fn fits(cells: &[Token], size: usize) -> bool {
    cells.iter().all(|cell| cell.least_size() <= size)
}

/// The number of clues in `cells`, and of different ones.
pub(crate) fn count_clues<'a>(cells: impl IntoIterator<Item = &'a Token>) -> (usize, usize) {
    let mut clues: Vec<Token> =
        cells.into_iter().copied().filter(|it| !it.may_be_empty()).collect();
    let count = clues.len();
    clues.sort_unstable();
    clues.dedup();
    (count, clues.len())
}
