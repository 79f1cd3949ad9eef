//! Walks through items and blocks, and gathers their markings.

use sudoku_puzzle::{Cell, Marking, Rule, Shape};

use super::{Fault, grid::Grid, item::Item};
use crate::{
    error::quote,
    iss::{cells, codes},
};

/// The most text that the markings of one puzzle may take, once each `Replicate` is written out.
const MAX_TEXT: usize = 1 << 24;

/// Whether an item was of a type that some table knows, or what is wrong with it.
pub(super) type Known = Result<bool, String>;

pub(super) struct Translator<'a> {
    pub(super) grid: &'a Grid<'a>,
    pub(super) shape: &'a Shape,
    markings: Vec<Marking>,
    /// Within a `Replicate`, its origin and the rows and columns by which cells are moved.
    shift: Option<(Cell, isize, isize)>,
    pub(super) is_choice: bool,
    text: usize,
}

impl<'a> Translator<'a> {
    pub(super) fn new(grid: &'a Grid<'a>) -> Self {
        Self {
            grid,
            shape: &grid.shape,
            markings: Vec::new(),
            shift: None,
            is_choice: false,
            text: 0,
        }
    }

    pub(super) fn top_level(&mut self, item: &Item) -> Result<(), Fault> {
        if self.whole_grid(item).map_err(|cause| item.fault(cause))? {
            Ok(())
        } else {
            self.part(item)
        }
    }

    /// The markings. In ISS no dot lifts `AntiConsecutive`, so that is stated again beside each.
    pub(super) fn finish(mut self) -> Result<Vec<Marking>, Fault> {
        if let Some(item) = self.grid.all("AntiConsecutive").next() {
            let is_dot = |it: &&Marking| matches!(it.kind().key(), "difference" | "ratio");
            let dots: Vec<_> =
                self.markings.iter().filter(is_dot).map(|it| it.cells().to_vec()).collect();
            for dot in dots.iter().filter(|dot| dot[0].index() < self.shape.area()) {
                let rule = format!("rule abs({}) != 1", self.names(dot, " - "));
                self.mark(&rule, &[]).map_err(|cause| item.fault(cause))?;
            }
        }
        Ok(self.markings)
    }

    /// Takes in an item of a type that may stand in a block.
    fn part(&mut self, item: &Item) -> Result<(), Fault> {
        let fault = |cause: String| item.fault(cause);
        self.spend(item.arguments.iter().map(|it| it.len() + 1).sum()).map_err(fault)?;
        match &*item.name {
            "And" => item.inner.iter().try_for_each(|inner| self.part(inner)),
            "Or" => self.choice(item),
            "Replicate" => {
                let outer = self.shift;
                for shift in self.shifts(item).map_err(fault)? {
                    self.shift = Some(shift);
                    item.inner.iter().try_for_each(|inner| self.part(inner))?;
                }
                self.shift = outer;
                Ok(())
            }
            _ if self.line_or_set(item).map_err(fault)? => Ok(()),
            _ if self.shift.is_none() && self.outside_clue(item).map_err(fault)? => Ok(()),
            _ => Err(item.fault("is no type of ISS, or may not stand in this block")),
        }
    }

    fn choice(&mut self, or: &Item) -> Result<(), Fault> {
        let (start, was_choice) =
            (self.markings.len(), std::mem::replace(&mut self.is_choice, true));
        let mut choices = Vec::new();
        for item in &or.inner {
            self.part(item)?;
            choices.push(self.markings.split_off(start));
        }
        self.is_choice = was_choice;
        if choices.is_empty() {
            return self.impossible(Cell::from_index(0)).map_err(|cause| or.fault(cause));
        } else if choices.iter().any(Vec::is_empty) {
            // That choice asks nothing, so it always holds.
            return Ok(());
        }
        let joined = choices.into_iter().map(|mut all| match all.len() {
            1 => Ok(all.remove(0)),
            _ => Marking::all_of(self.shape, all),
        });
        let any = joined.collect::<Result<_, _>>().and_then(|it| Marking::any_of(self.shape, it));
        self.markings.push(any.map_err(|error| or.fault(format_args!("is refused: {error}")))?);
        Ok(())
    }

    /// How a `Replicate` moves its items, for each of its targets.
    fn shifts(&mut self, item: &Item) -> Result<Vec<(Cell, isize, isize)>, String> {
        let origin = Some(item.argument(1)).filter(|name| !name.is_empty()).unwrap_or("R1C1");
        let origin = cells::named(origin, self.shape)?;
        let (from, (_, down, right)) =
            (self.shape.position(origin), self.shift.unwrap_or((origin, 0, 0)));
        let shift = |places: usize| {
            let target = Some(origin.index() + places).filter(|&it| it < self.shape.cell_count());
            let to = target.map(|it| self.shape.position(Cell::from_index(it)));
            let to = to.filter(|to| to.grid == from.grid).ok_or("has a target beyond its group")?;
            let apart = |to: usize, from: usize| to as isize - from as isize;
            Ok((origin, down + apart(to.row, from.row), right + apart(to.column, from.column)))
        };
        codes::read_set(item.argument(0))?.into_iter().map(shift).collect()
    }

    /// The cell called `name`, moved as a `Replicate` around it says.
    pub(super) fn cell(&self, name: &str) -> Result<Cell, String> {
        let cell = cells::named(name, self.shape)?;
        let Some((origin, down, right)) = self.shift else { return Ok(cell) };
        let is_in_group = self.shape.position(cell).grid == self.shape.position(origin).grid;
        let moved = self.shape.moved(cell, down, right).filter(|_| is_in_group);
        moved.ok_or_else(|| format!("has {}, which leaves the group of its Replicate", quote(name)))
    }

    pub(super) fn cells(&self, names: &[String]) -> Result<Vec<Cell>, String> {
        names.iter().map(|name| self.cell(name)).collect()
    }

    /// Our names of `cells`, with `between` between them.
    pub(super) fn names(&self, cells: &[Cell], between: &str) -> String {
        cells.iter().map(|&cell| self.shape.cell_name(cell)).collect::<Vec<_>>().join(between)
    }

    /// Adds the marking that is typed as `head` and then `cells`.
    pub(super) fn mark(&mut self, head: &str, cells: &[Cell]) -> Result<(), String> {
        let text = format!("{head} {}", self.names(cells, " "));
        self.spend(text.len())?;
        let marking = Marking::parse(&text, self.shape);
        self.markings.push(marking.map_err(|error| format!("is refused: {error}"))?);
        Ok(())
    }

    /// Adds a marking with several `lists` of cells.
    pub(super) fn mark_lists(&mut self, head: &str, lists: &[Vec<Cell>]) -> Result<(), String> {
        let lists: Vec<_> = lists.iter().map(|list| self.names(list, " ")).collect();
        self.mark(&format!("{head} {}", lists.join(" / ")), &[])
    }

    /// Adds a marking that leaves `cell` no value.
    pub(super) fn impossible(&mut self, cell: Cell) -> Result<(), String> {
        self.mark("givenPencilMarks", &[cell])
    }

    pub(super) fn has_rule(&self, rule: Rule) -> bool {
        self.shape.rules().contains(rule)
    }

    pub(super) fn require_lines(&self) -> Result<(), String> {
        require(!self.has_rule(Rule::Raw), "a grid that is not Raw")
    }

    pub(super) fn require_one_to_nine(&self) -> Result<(), String> {
        require((self.shape.lowest(), self.shape.highest()) == (1, 9), "the values 1 to 9")
    }

    fn spend(&mut self, text: usize) -> Result<(), String> {
        self.text += text + 16;
        require(self.text <= MAX_TEXT, "more than the limit of 16 MB of markings")
    }
}

pub(super) fn require(is_met: bool, need: &str) -> Result<(), String> {
    if is_met { Ok(()) } else { Err(format!("needs {need}")) }
}
