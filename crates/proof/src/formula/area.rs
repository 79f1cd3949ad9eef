//! A connected area as clauses: a flood from its first member has to reach every other.
//!
//! The clauses only say what each variable implies, and they are all true if the variables are given
//! the meanings that their names have. So every connected area has a model.

use sudoku_dimacs::Halted;
use sudoku_puzzle::Connected;

use super::encoder::Encoder;

impl Encoder<'_> {
    pub(super) fn area(&mut self, area: &Connected) -> Result<(), Halted> {
        let count = area.cells.len();
        let (is_member, mut is_reached) = (self.fresh(count), self.fresh(count));
        let has_earlier_member = self.fresh(count + 1);
        for (index, &cell) in area.cells.iter().enumerate() {
            let holds: Vec<_> = area.values.iter().map(|&value| self.holds(cell, value)).collect();
            holds.iter().try_for_each(|&it| self.implies_any(it, [is_member[index]]))?;
            self.implies_any(is_member[index], holds)?;
            for cause in [is_member[index], has_earlier_member[index]] {
                self.implies_any(cause, [has_earlier_member[index + 1]])?;
            }
            for consequence in [is_member[index], !has_earlier_member[index]] {
                self.implies_any(is_reached[index], [consequence])?;
            }
        }
        self.clause(is_member.iter().copied())?;
        for _step in 0..area.diameter() {
            let before = std::mem::replace(&mut is_reached, self.fresh(count));
            for (index, &now) in is_reached.iter().enumerate() {
                let around = area.neighbours[index].iter().map(|&other| before[other as usize]);
                self.implies_any(now, [is_member[index]])?;
                self.implies_any(now, around.chain([before[index]]))?;
            }
        }
        is_member.iter().zip(is_reached).try_for_each(|(&it, now)| self.implies_any(it, [now]))
    }
}
