//! What ISS packs into base64url: sets of bits, regular expressions and automata.

use std::{
    collections::{BTreeSet, HashMap},
    fmt::Write,
};

use sudoku_puzzle::Shape;

use super::cells::once_each;

const DIGITS: &[u8; 64] = b"ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789-_";

/// The orders in which the six bits of a character are read.
const LOWEST_FIRST: [u8; 6] = [0, 1, 2, 3, 4, 5];
const HIGHEST_FIRST: [u8; 6] = [5, 4, 3, 2, 1, 0];

/// The characters of a pattern beside those of its values.
const SIGNS: &str = ".[]^-()|*+?{},";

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

/// The code that [`bits`] reads as these, and perhaps some zeros after them.
fn code(bits: &[bool], places: [u8; 6]) -> String {
    let digit = |six: &[bool]| {
        six.iter().zip(places).map(|(&bit, at)| usize::from(bit) << at).sum::<usize>()
    };
    bits.chunks(6).map(|six| char::from(DIGITS[digit(six)])).collect()
}

/// The key of the pairs of indices of so many values that `allows` is true of.
pub(super) fn write_pairs(size: usize, allows: &dyn Fn(usize, usize) -> bool) -> String {
    let bits: Vec<bool> = (0..size * size).map(|bit| allows(bit / size, bit % size)).collect();
    code(&bits, LOWEST_FIRST).trim_end_matches('A').to_owned()
}

/// The members of a set, whose bits run from the lowest of each character.
pub(super) fn read_set(code: &str) -> Result<Vec<usize>, String> {
    let bits = bits(code, LOWEST_FIRST)?;
    Ok((0..bits.len()).filter(|&index| bits[index]).collect())
}

/// Reads the bytes of a code as fields, each from its highest bit.
struct Fields(std::vec::IntoIter<bool>);

impl Fields {
    fn new(code: &str) -> Result<Self, String> {
        let mut bits = bits(code, HIGHEST_FIRST)?;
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
            _ if character.is_ascii_alphanumeric() || SIGNS.contains(character) => {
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

/// The code of `pattern`, if ISS reads it as we do: no escapes, flags or lazy repetitions, and no
/// character that is not a value.
pub(super) fn write_pattern(pattern: &str, shape: &Shape) -> Option<String> {
    let is_value =
        |it: char| it.to_digit(36).is_some_and(|face| shape.value_of(face.into()).is_some());
    let mut outside_counts = pattern.split(['{', '}']).step_by(2).flat_map(str::chars);
    let is_plain = outside_counts.all(|it| SIGNS.contains(it) || is_value(it))
        && !["(?", "*?", "+?", "??", "}?", "[[", "--", "[]"].iter().any(|it| pattern.contains(it));
    // A range from a digit to a small letter would take in all the capitals.
    let is_plain = is_plain
        && !pattern.as_bytes().windows(3).any(|it| it[1] == b'-' && it[0] < b'a' && it[2] >= b'a');
    is_plain
        .then(|| write_fields(&pattern.bytes().map(|byte| (byte.into(), 8)).collect::<Vec<_>>()))
}

/// The plain form of an automaton whose `moves` are each a state, a symbol and a state, unless a
/// field is too narrow for it.
pub(super) fn write_automaton(
    starts: &[u32],
    accepting: &[u32],
    moves: &[(u32, usize, u32)],
) -> Option<String> {
    // The starts are numbered first, and then the other states that accept.
    let (starts, accepting) = (once_each(starts), BTreeSet::from_iter(accepting.iter().copied()));
    let first = once_each(&[starts.clone(), Vec::from_iter(accepting.clone())].concat());
    let states =
        once_each(&[first.clone(), moves.iter().flat_map(|it| [it.0, it.2]).collect()].concat());
    let numbers: HashMap<u32, usize> = states.iter().copied().zip(0..).collect();
    let mut records = vec![Vec::new(); states.len()];
    moves.iter().for_each(|(from, symbol, to)| records[numbers[from]].push((*symbol, numbers[to])));

    let (width, last_symbol) =
        (width_of(states.len()).max(1), moves.iter().map(|it| it.1).max().unwrap_or(0));
    let count_width = width_of(records.iter().map(Vec::len).max().unwrap_or(0));
    let mut fields = vec![(0, 2), (width - 1, 4), (last_symbol, 4), (starts.len(), width)];
    fields.push((first.len() - starts.len(), width));
    fields.extend(starts.iter().rev().map(|start| (accepting.contains(start).into(), 1)));
    fields.push((count_width, 4));
    for record in records {
        fields.push((record.len(), count_width));
        fields.extend(
            record
                .into_iter()
                .flat_map(|(symbol, to)| [(symbol, width_of(last_symbol)), (to, width)]),
        );
    }
    fields.iter().all(|&(number, width)| width_of(number) <= width).then(|| write_fields(&fields))
}

/// The code of whole bytes that hold these numbers, each in so many bits.
fn write_fields(fields: &[(usize, usize)]) -> String {
    let bits_of =
        |&(number, width): &(usize, usize)| (0..width).rev().map(move |at| number >> at & 1 == 1);
    let mut bits: Vec<bool> = fields.iter().flat_map(bits_of).collect();
    bits.resize(bits.len().next_multiple_of(8), false);
    code(&bits, HIGHEST_FIRST)
}

/// The number of bits that it takes to write `number`.
fn width_of(number: usize) -> usize {
    (usize::BITS - number.leading_zeros()) as usize
}

/// The `items` with a comma between them.
pub(super) fn listed<T: ToString>(items: impl IntoIterator<Item = T>) -> String {
    items.into_iter().map(|item| item.to_string()).collect::<Vec<_>>().join(",")
}
