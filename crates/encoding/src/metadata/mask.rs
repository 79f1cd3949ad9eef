//! A set of values as a hexadecimal number, in which value v is bit v−1.

use sudoku_puzzle::Value;

/// The mask of `values`, with as many digits as `size` values need.
pub(super) fn write(values: impl Iterator<Item = Value>, size: usize) -> String {
    let mut digits = vec![0; size.div_ceil(4)];
    values.for_each(|value| digits[value.index() / 4] |= 1 << (value.index() % 4));
    digits.iter().rev().filter_map(|&digit| char::from_digit(digit, 16)).collect()
}

/// The values of `mask`, ascending, if it is the mask of some of `size` values.
pub(super) fn read(mask: &str, size: usize) -> Option<Vec<Value>> {
    if mask.len() != size.div_ceil(4) {
        return None;
    }
    let mut values = Vec::new();
    for (place, digit) in mask.chars().rev().enumerate() {
        let digit = digit.to_digit(16)?;
        let bits = (0..4).filter(|bit| digit >> bit & 1 == 1);
        values.extend(bits.map(|bit| Value::from_index(4 * place + bit)));
    }
    (values.last()?.index() < size).then_some(values)
}
