//! What ISS packs into base64url: sets of bits, regular expressions and automata.

use std::fmt::Write;

use sudoku_puzzle::Shape;

const DIGITS: &[u8; 64] = b"ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789-_";

/// The six bits of each character of `code`, in the order of these `places`.
fn bits(code: &str, places: [u8; 6]) -> Result<Vec<bool>, String> {
    let mut bits = Vec::new();
    for character in code.chars() {
        let digit = DIGITS.iter().position(|&digit| char::from(digit) == character);
        let digit = digit.ok_or_else(|| format!("has {character:?} in its base64 code"))?;
        bits.extend(places.map(|place| digit >> place & 1 == 1));
    }
    Ok(bits)
}

/// The members of a set, whose bits run from the lowest of each character.
pub(super) fn read_set(code: &str) -> Result<Vec<usize>, String> {
    let bits = bits(code, [0, 1, 2, 3, 4, 5])?;
    Ok((0..bits.len()).filter(|&index| bits[index]).collect())
}

/// Reads the bytes of a code as fields, each from its highest bit.
struct Fields(std::vec::IntoIter<bool>);

impl Fields {
    fn new(code: &str) -> Result<Self, String> {
        let mut bits = bits(code, [5, 4, 3, 2, 1, 0])?;
        bits.truncate(bits.len() / 8 * 8);
        Ok(Self(bits.into_iter()))
    }

    /// The next `width` bits, the highest first.
    fn take(&mut self, width: usize) -> Result<Vec<bool>, String> {
        let bits: Vec<bool> = self.0.by_ref().take(width).collect();
        if bits.len() == width { Ok(bits) } else { Err("has a code that is cut short".to_owned()) }
    }

    fn number(&mut self, width: usize) -> Result<usize, String> {
        Ok(self.take(width)?.into_iter().fold(0, |number, bit| 2 * number + usize::from(bit)))
    }

    /// The powers of 2 in the next number, ascending.
    fn powers(&mut self, width: usize) -> Result<Vec<usize>, String> {
        let bits = self.take(width)?;
        Ok((0..width).filter(|power| bits[width - 1 - power]).collect())
    }
}

/// The pattern of a `Regex`, as the marking `regex` takes it.
pub(super) fn read_pattern(code: &str) -> Result<String, String> {
    let mut bytes: Vec<u8> = percent_encoding::percent_decode_str(code).collect();
    if !code.contains('%') {
        let mut fields = Fields::new(code)?;
        bytes = std::iter::from_fn(|| Some(fields.number(8).ok()? as u8)).collect();
    }
    let mut pattern = String::new();
    for character in String::from_utf8_lossy(&bytes).chars().filter(|it| !it.is_whitespace()) {
        match character {
            // Elsewhere this would make the repetition before it lazy, not optional.
            '?' if pattern.ends_with(['*', '+', '?', '}']) => pattern += "{0,1}",
            _ if character.is_ascii_alphanumeric() || ".[]^-()|*+?{},".contains(character) => {
                pattern.push(character.to_ascii_uppercase());
            }
            _ => return Err(format!("has {character:?} in its pattern")),
        }
    }
    Ok(if pattern.is_empty() { "()".to_owned() } else { pattern })
}

/// The states and moves of an `NFA`, as the marking `automaton` takes them.
pub(super) fn read_automaton(code: &str, shape: &Shape) -> Result<String, String> {
    if code.is_empty() {
        return Ok("start= accept=".to_owned());
    }
    let mut fields = Fields::new(code)?;
    let is_packed = match fields.number(2)? {
        form @ (0 | 1) => form == 1,
        form => return Err(format!("has the unknown form {form} in its code")),
    };
    let (width, symbols) = (fields.number(4)? + 1, fields.number(4)? + 1);
    let (starts, others) = (fields.number(width)?, fields.number(width)?);
    let accepting = fields.powers(starts)?.into_iter().chain(starts..starts + others);
    let mut text = format!("start={} accept={}", listed(0..starts), listed(accepting));

    let first_field = if is_packed { symbols } else { fields.number(4)? };
    let mut from = 0;
    while first_field > 0 && fields.0.len() >= first_field {
        let mut moves = Vec::new();
        if is_packed {
            for symbol in fields.powers(symbols)? {
                moves.push((symbol, fields.number(width)?));
            }
        } else {
            for _ in 0..fields.number(first_field)? {
                moves.push((fields.number(width_of(symbols - 1))?, fields.number(width)?));
            }
        }
        // One symbol after the values is the break between lists. No later one is ever read.
        for (symbol, to) in moves {
            let _ = match shape.size().checked_sub(symbol) {
                Some(0) => write!(text, " {from}:/>{to}"),
                Some(_) => write!(text, " {from}:{}>{to}", shape.lowest() + symbol as i64),
                None => Ok(()),
            };
        }
        from += 1;
    }
    Ok(text)
}

/// The number of bits that it takes to write `number`.
fn width_of(number: usize) -> usize {
    (usize::BITS - number.leading_zeros()) as usize
}

/// The `items` with a comma between them.
pub(super) fn listed<T: ToString>(items: impl IntoIterator<Item = T>) -> String {
    items.into_iter().map(|item| item.to_string()).collect::<Vec<_>>().join(",")
}
