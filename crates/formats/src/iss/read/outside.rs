//! Clues in the margin.

use sudoku_puzzle::Cell;

use super::{
    item::Item,
    translate::{Known, Translator, require},
};
use crate::{
    error::quote,
    iss::{
        TWO_SIDED,
        cells::{diagonal, named, ray},
    },
};

/// Our key for a type of clue that may stand at both ends of a line.
pub(super) fn key(name: &str) -> Option<&'static str> {
    TWO_SIDED.iter().find(|it| it.0 == name).map(|it| it.1)
}

impl Translator<'_> {
    pub(super) fn outside_clue(&mut self, item: &Item) -> Known {
        match (&*item.name, key(&item.name)) {
            ("Sandwich", _) => {
                self.mark(
                    &format!("sandwichsum {}", item.number(0)?),
                    &self.row_or_column(item, 1)?,
                )?;
            }
            ("LittleKiller", _) => {
                let cells = diagonal(named(item.argument(1), self.shape)?, self.shape);
                let cells = cells.ok_or("needs the cell at the edge where a diagonal starts")?;
                self.mark(&format!("littlekillersum {}", item.number(0)?), &cells)?;
            }
            (_, Some(key)) => self.both_ends(item, key)?,
            _ => return Ok(false),
        }
        require(
            item.arguments.len() <= 2 + usize::from(key(&item.name).is_some()),
            "fewer arguments",
        )?;
        self.require_lines().map(|()| true)
    }

    fn both_ends(&mut self, item: &Item, key: &str) -> Result<(), String> {
        let ties = self.grid.all("FullRankTies").next_back().map(|it| it.argument(0));
        let key = if key == "fullrank" && ties == Some("any") { "tiedrank" } else { key };
        let mut cells = self.row_or_column(item, 0)?;
        for side in [1, 2] {
            if !item.argument(side).is_empty() {
                let (clue, is_value) =
                    (item.number(side)?, matches!(key, "hiddenskyscraper" | "numberedroom"));
                require(clue > 0 || is_value, "a clue above 0")?;
                self.mark(&format!("{key} {clue}"), &cells)?;
            }
            cells.reverse();
        }
        Ok(())
    }

    /// The cells of the line such as `R3` or `C12` that the argument at `index` names.
    fn row_or_column(&self, item: &Item, index: usize) -> Result<Vec<Cell>, String> {
        let name = item.argument(index);
        let line = name.split_at_checked(1).and_then(|(way, number)| {
            let (at, corner) = (number.parse::<u8>().ok()? as isize - 1, Cell::from_index(0));
            let (down, right) =
                [("R", (0, 1)), ("C", (1, 0))].into_iter().find(|it| it.0 == way)?.1;
            Some(ray(self.shape.moved(corner, at * right, at * down)?, (down, right), self.shape))
        });
        line.ok_or_else(|| format!("has {}, which is no row or column such as R3", quote(name)))
    }
}
