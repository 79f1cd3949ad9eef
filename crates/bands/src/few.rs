//! Counts a grid with very few clues from the counts of grids with fewer, which have more symmetry
//! and so cost far less. Up to three clues need nothing but the count of the empty grid.

use std::collections::{BTreeSet, HashMap};

use num_bigint::BigUint;
use sudoku_puzzle::{BoxShape, Clue, Value};

use crate::GaveUp;

/// With more clues than this, most grids come down to others that are no cheaper.
pub(crate) const MAX_CLUES: usize = 5;

pub(crate) struct Few<'a> {
    pub(crate) boxes: BoxShape,
    /// Counts the grids with some clues band by band.
    pub(crate) count_directly: &'a dyn Fn(&[Clue]) -> Result<BigUint, GaveUp>,
    pub(crate) known: HashMap<Vec<Clue>, BigUint>,
}

impl Few<'_> {
    /// The number of grids that have these `clues`, which are in reading order.
    pub(crate) fn count(&mut self, clues: &[Clue]) -> Result<BigUint, GaveUp> {
        let values: Vec<Value> = clues.iter().map(|clue| clue.value).collect();
        let first_place = |value| values.iter().position(|&it| it == value).unwrap_or(0);
        let rename =
            |&clue: &Clue| Clue { value: Value::from_index(first_place(clue.value)), ..clue };
        let key: Vec<Clue> = clues.iter().map(rename).collect();
        if let Some(count) = self.known.get(&key) {
            return Ok(count.clone());
        }
        let is_lone = |value: &Value| values.iter().filter(|it| *it == value).count() == 1;
        let count = match values.iter().position(is_lone) {
            Some(lone) => self.with_lone_value(clues, lone)?,
            None if !values.is_empty() && values.iter().all(|&it| it == values[0]) => {
                self.with_one_value(clues)?
            }
            None => (self.count_directly)(clues)?,
        };
        self.known.insert(key, count.clone());
        Ok(count)
    }

    /// The `lone` clue has a value that no other has. Without it, its cell holds a value of the
    /// others, or else any of the remaining values equally often.
    fn with_lone_value(&mut self, clues: &[Clue], lone: usize) -> Result<BigUint, GaveUp> {
        let others = [&clues[..lone], &clues[lone + 1..]].concat();
        let named: BTreeSet<Value> = others.iter().map(|clue| clue.value).collect();
        let (mut count, mut changed) = (self.count(&others)?, clues.to_vec());
        for &value in &named {
            changed[lone].value = value;
            count -= self.count(&changed)?;
        }
        Ok(count / (self.boxes.size() - named.len()))
    }

    /// All the `clues` have one value. Its places pair the rows of each band with the boxes, and
    /// likewise the columns of each stack, and all such pairings are equally frequent.
    fn with_one_value(&mut self, clues: &[Clue]) -> Result<BigUint, GaveUp> {
        let (size, height, width) = (self.boxes.size(), self.boxes.height(), self.boxes.width());
        let places: Vec<_> =
            clues.iter().map(|it| (it.cell.index() / size, it.cell.index() % size)).collect();
        let mut count = self.count(&[])?;
        for (index, &(row, column)) in places.iter().enumerate() {
            let in_band = places[..index].iter().filter(|it| it.0 / height == row / height);
            let in_stack = places[..index].iter().filter(|it| it.1 / width == column / width);
            if in_band.clone().any(|it| it.0 == row || it.1 / width == column / width)
                || in_stack.clone().any(|it| it.1 == column)
            {
                return Ok(BigUint::ZERO);
            }
            count /= (height - in_band.count()) * (width - in_stack.count());
        }
        Ok(count)
    }
}
