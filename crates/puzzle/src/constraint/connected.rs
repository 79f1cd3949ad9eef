//! Connected areas, and regions that are to be found.

use std::{collections::HashMap, sync::Arc};

use super::{Clause, Constraint, Lowering, hidden::is};
use crate::{Cell, Lists, Shape, Value};

/// The cells that hold one of some values are the *members*. They form one area, which is not empty.
#[derive(Clone, Debug)]
pub struct Connected {
    /// The cells that the area lies among.
    pub cells: Vec<Cell>,
    /// For each of them, the indices of those that share a side with it.
    pub neighbours: Arc<Lists<u32>>,
    /// The values of members, ascending.
    pub values: Vec<Value>,
    /// The number of members, if other constraints settle it.
    pub size: Option<usize>,
    /// If it is one of the regions that are to be found, the cells that its own are the labels of.
    pub labelled: Option<Arc<[Cell]>>,
}

impl Connected {
    /// The indices of the cells that can be reached from `start` through those that `may_enter`
    /// admits, nearest first.
    pub fn flood(&self, start: usize, may_enter: impl Fn(usize) -> bool) -> Vec<usize> {
        let (mut reached, mut is_reached, mut next) =
            (vec![start], vec![false; self.cells.len()], 0);
        is_reached[start] = true;
        while let Some(&index) = reached.get(next) {
            for other in self.neighbours[index].iter().map(|&other| other as usize) {
                if may_enter(other) && !std::mem::replace(&mut is_reached[other], true) {
                    reached.push(other);
                }
            }
            next += 1;
        }
        reached
    }

    /// The most steps that one member can be from another.
    pub fn diameter(&self) -> usize {
        self.size.unwrap_or(self.cells.len()).saturating_sub(1)
    }

    pub(super) fn is_met(&self, value_of: impl Fn(Cell) -> Value) -> bool {
        let is_member = |index: usize| self.values.contains(&value_of(self.cells[index]));
        let mut members = (0..self.cells.len()).filter(|&index| is_member(index));
        members
            .next()
            .is_some_and(|first| self.flood(first, is_member).len() == 1 + members.count())
    }
}

impl Lowering {
    /// Those of `cells` whose value passes `test` form one side-connected area, which is not empty.
    pub(crate) fn connected(&mut self, shape: &Shape, cells: &[Cell], test: impl Fn(i64) -> bool) {
        let values = self.values(Cell::from_index(0), test);
        let (cells, neighbours) = (cells.to_vec(), neighbours(shape, cells));
        let area = Connected { cells, neighbours, values, size: None, labelled: None };
        self.state(Constraint::Connected(area));
    }

    /// The `cells` fall into side-connected regions of `size` cells, in which no value repeats. The
    /// `labels` number the regions of the cells with the lowest values, in order of first appearance.
    pub(crate) fn found_regions(
        &mut self,
        shape: &Shape,
        cells: &[Cell],
        labels: &[Cell],
        size: usize,
    ) {
        let (count, lowest, values) = (cells.len() / size, shape.lowest(), shape.size() as i64);
        if count * size != cells.len() || count > shape.size() {
            return self.any([]);
        }
        let in_order = move |_, [seen, _]: [i64; 2], label: i64| {
            let label = label - lowest;
            (label <= seen && label < count as i64).then_some([seen.max(label + 1), 0])
        };
        self.automaton(labels, in_order, move |[seen, _]| seen == count as i64);

        // A hidden variable for each cell's label and value together. These all differ.
        let mut pairs = Vec::new();
        for (&cell, &label) in cells.iter().zip(labels) {
            let pair = self.hide(0..=count as i64 * values - 1);
            self.relate([[pair, cell]], move |pair, value| pair % values == value - lowest);
            self.relate([[pair, label]], move |pair, label| pair / values == label - lowest);
            pairs.push(pair);
        }
        self.distinct(&pairs);

        self.relate_touching(shape, cells, labels, size);

        let neighbours = neighbours(shape, cells);
        for index in 0..count {
            // With as many cells as values, no region can be too large, and so none too small.
            if size != shape.size() {
                let tally = move |_, [seen, _]: [i64; 2], label: i64| {
                    Some([seen + i64::from(label - lowest == index as i64), 0])
                        .filter(|state| state[0] <= size as i64)
                };
                self.automaton(labels, tally, move |[seen, _]| seen == size as i64);
            }
            self.state(Constraint::Connected(Connected {
                cells: labels.to_vec(),
                neighbours: neighbours.clone(),
                values: vec![Value::from_index(index)],
                size: Some(size),
                labelled: Some(cells.into()),
            }));
        }
    }

    /// States what follows for cells that touch in terms of "these two share a region". What a search
    /// learns in those terms holds for every label, and need not be learnt again for each.
    fn relate_touching(&mut self, shape: &Shape, cells: &[Cell], labels: &[Cell], size: usize) {
        let label_of: HashMap<Cell, Cell> =
            cells.iter().copied().zip(labels.iter().copied()).collect();
        let apart = |a: Cell, b: Cell| {
            let [a, b] = [a, b].map(|cell| shape.position(cell));
            (a.row.abs_diff(b.row), a.column.abs_diff(b.column))
        };
        for &cell in cells {
            let steps = (-1..=1).flat_map(|down| (-1..=1).map(move |right| (down, right)));
            let around = steps.filter_map(|(down, right)| shape.moved(cell, down, right));
            let around: Vec<Cell> =
                around.filter(|it| *it != cell && label_of.contains_key(it)).collect();
            let mut sides = Vec::new();
            for (index, &other) in around.iter().enumerate() {
                let shares = self.same([label_of[&cell], label_of[&other]]);
                if apart(cell, other) != (1, 1) {
                    sides.push((shares, 1));
                } else if cell < other {
                    for value in self.values(cell, |_| true) {
                        let differ =
                            [is(shares, false), (cell, value, false), (other, value, false)];
                        self.state(Constraint::Clause(Clause::new(differ)));
                    }
                }
                let touches = |third: &&Cell| matches!(apart(other, **third), (0..=1, 0..=1));
                for third in around[..index].iter().filter(touches) {
                    let [also, both] =
                        [cell, other].map(|it| self.same([label_of[&it], label_of[third]]));
                    self.any([(shares, 0), (also, 0), (both, 1)]);
                }
            }
            if size > 1 {
                self.any(sides);
            }
        }
    }
}

fn neighbours(shape: &Shape, cells: &[Cell]) -> Arc<Lists<u32>> {
    let index: HashMap<Cell, u32> = cells.iter().copied().zip(0..).collect();
    let mut lists = Lists::default();
    for &cell in cells {
        lists.push(shape.side_neighbours(cell).filter_map(|other| index.get(&other).copied()));
    }
    Arc::new(lists)
}
