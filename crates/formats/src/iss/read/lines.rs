//! Givens, lines and sets, tables and automata.

use sudoku_puzzle::{Cell, Rule};

use super::{
    item::Item,
    translate::{Known, Translator, require},
};
use crate::{
    error::quote,
    iss::{
        ALIKE, MAX_HELPERS, NAMED_PAIRS,
        cells::{block, once_each},
        codes::{self, listed},
    },
};

impl Translator<'_> {
    pub(super) fn line_or_set(&mut self, item: &Item) -> Known {
        let (all, rest) = (|| self.cells(item.from(0)), || self.cells(item.from(1)));
        match &*item.name {
            "Given" => item.arguments.iter().try_for_each(|given| self.given(given)),
            "AllDifferent" => self.mark("extraregion", &once_each(&all()?)),
            "Cage" => self.cage(item, &rest()?),
            "Sum" => self.sum(item, &rest()?),
            "EqualSum" => self.equal_sums(&self.lists(item.from(0))?),
            "RegionSumLine" => self.region_sum_line(&all()?),
            "Renban" => match all()? {
                cells if once_each(&cells) != cells => self.impossible(cells[0]),
                cells => self.line("renban", &cells),
            },
            "Whisper" => match item.number(0) {
                Ok(gap) => self.whisper(gap, &rest()?),
                Err(_) => self.whisper(5, &all()?),
            },
            "Modular" => match item.number(0)? {
                3 => self.line("modularline", &rest()?),
                modulus => self.line(&format!("moduloline {modulus}"), &rest()?),
            },
            "Entropic" => {
                self.require_one_to_nine().and(all()).and_then(|it| self.line("entropicline", &it))
            }
            "Lockout" => self.mark(&format!("lockout {}", item.number(0)?.max(1)), &rest()?),
            "SumLine" => self.sum_line(item),
            "Arrow" => match all()? {
                cells if cells.len() == 1 => {
                    self.mark(&format!("rule {} = 0", self.names(&cells, "")), &[])
                }
                cells => self.mark("arrow", &cells),
            },
            "PillArrow" => self.pill_arrow(item.number(0)? as usize, rest()?),
            "Indexing" => match (item.argument(0), self.require_lines()?, once_each(&rest()?)) {
                ("C", (), cells) => self.mark("columnindexer", &cells),
                ("R", (), cells) => self.mark("rowindexer", &cells),
                _ => require(false, "C or R before its cells"),
            },
            "WhiteDot" => self.between_sides("difference", &all()?, Some(Rule::NegativeRatio)),
            "BlackDot" => self.between_sides("ratio", &all()?, Some(Rule::NegativeRatio)),
            "X" => self.between_sides("xv X", &all()?, Some(Rule::NegativeXv)),
            "V" => self.between_sides("xv V", &all()?, Some(Rule::NegativeXv)),
            "GreaterThan" => self.between_sides("greaterthan", &all()?, None),
            "SameValues" => self.same_values(item.number(0)? as usize, &rest()?),
            "ContainAtLeast" => self.contains("contains", item.argument(0), &rest()?),
            "ContainExact" => self.contains("containsexactly", item.argument(0), &rest()?),
            "LookAndSay" => {
                require(item.argument(0).bytes().all(|it| it.is_ascii_digit()), "digits")?;
                self.mark(&format!("lookandsay {}", item.argument(0)), &rest()?)
            }
            "Quad" => {
                let cells = block(self.cell(item.argument(0))?, 2, 2, self.shape);
                let key = if item.from(1).len() <= 4 { "quadruple" } else { "contains" };
                self.contains(
                    key,
                    &item.from(1).join("_"),
                    &cells.ok_or("needs the top left of a 2x2")?,
                )
            }
            "Pair" | "PairX" | "Binary" | "BinaryX" => self.pairs(item),
            "Regex" => {
                self.each_group(&format!("regex {}", codes::read_pattern(item.argument(0))?), item)
            }
            "NFA" => {
                let moves = codes::read_automaton(item.argument(0), self.shape)?;
                self.each_group(&format!("automaton {moves}"), item)
            }
            name => match ALIKE.iter().find(|it| it.0 == name) {
                Some((_, key, true)) => self.mark(&format!("{key} {}", item.number(0)?), &rest()?),
                Some((_, key @ ("thermometer" | "palindrome" | "zipperline"), _)) => {
                    self.line(key, &all()?)
                }
                Some((_, key, false)) => self.mark(key, &all()?),
                None => return Ok(false),
            },
        }?;
        Ok(true)
    }

    /// Adds a line that asks nothing of a lone cell.
    fn line(&mut self, head: &str, cells: &[Cell]) -> Result<(), String> {
        if cells.len() == 1 { Ok(()) } else { self.mark(head, cells) }
    }

    /// The values in a text such as `1_2`, as a marking lists them.
    pub(super) fn values(&self, text: &str) -> Result<String, String> {
        let value = |word: &str| {
            let value = word.parse().ok().filter(|&face| self.shape.value_of(face).is_some());
            value.ok_or_else(|| format!("has {}, which is no value of this puzzle", quote(word)))
        };
        Ok(listed(text.split_terminator('_').map(value).collect::<Result<Vec<i64>, _>>()?))
    }

    /// The lists of cells that `-` divides.
    pub(super) fn lists(&self, names: &[String]) -> Result<Vec<Vec<Cell>>, String> {
        names.split(|name| name == "-").map(|list| self.cells(list)).collect()
    }

    fn given(&mut self, given: &str) -> Result<(), String> {
        let (name, values) = given.split_once('_').unwrap_or((given, ""));
        if given.is_empty() {
            Ok(())
        } else {
            self.contains("givenPencilMarks", values, &[self.cell(name)?])
        }
    }

    fn contains(&mut self, key: &str, values: &str, cells: &[Cell]) -> Result<(), String> {
        self.mark(&format!("{key} {}", self.values(values)?), cells)
    }

    fn cage(&mut self, item: &Item, cells: &[Cell]) -> Result<(), String> {
        let sum = if item.argument(0).is_empty() { 0 } else { item.number(0)? };
        let distinct = once_each(cells);
        if sum > 0 && distinct == cells {
            return self.mark(&format!("killercage {sum}"), cells);
        } else if sum > 0 {
            self.mark(&format!("rule {} = {sum}", self.names(cells, " + ")), &[])?;
        }
        self.mark("killercage", &distinct)
    }

    fn sum(&mut self, item: &Item, cells: &[Cell]) -> Result<(), String> {
        let (total, weights) = item.argument(0).split_once("_=_").unwrap_or((item.argument(0), ""));
        let number =
            |it: &str| it.parse::<i32>().map_err(|_| format!("has {} for a number", quote(it)));
        let mut weights =
            weights.split_terminator('_').map(number).collect::<Result<Vec<_>, _>>()?;
        require(weights.is_empty() || weights.len() == cells.len(), "a coefficient for each cell")?;
        weights.resize(cells.len(), 1);
        let term = |(&cell, weight): (&Cell, i32)| {
            let (sign, name) = (if weight < 0 { '-' } else { '+' }, self.shape.cell_name(cell));
            match weight.unsigned_abs() {
                1 => format!(" {sign} {name}"),
                weight => format!(" {sign} {weight} * {name}"),
            }
        };
        let terms: String = cells.iter().zip(weights).map(term).collect();
        self.mark(&format!("rule {} = {}", terms.trim_start_matches(" +"), number(total)?), &[])
    }

    fn equal_sums(&mut self, lists: &[Vec<Cell>]) -> Result<(), String> {
        let sums = lists.iter().filter(|list| !list.is_empty()).map(|list| self.names(list, " + "));
        let sums: Vec<_> = sums.collect();
        if sums.len() < 2 { Ok(()) } else { self.mark(&format!("rule {}", sums.join(" = ")), &[]) }
    }

    /// Our marking takes a line that ends where it starts for a loop, and has every cell in a region.
    fn region_sum_line(&mut self, cells: &[Cell]) -> Result<(), String> {
        let region = |&cell: &Cell| self.grid.region_of(cell);
        require(self.grid.all("ChaosConstruction").next().is_none(), "regions that are known")?;
        if cells.first() != cells.last() && cells.iter().all(|cell| region(cell).is_some()) {
            return self.mark("regionsumline", cells);
        }
        let stretches: Vec<_> =
            cells.chunk_by(|a, b| region(a) == region(b)).map(Vec::from).collect();
        self.equal_sums(&stretches)
    }

    fn whisper(&mut self, gap: u32, cells: &[Cell]) -> Result<(), String> {
        let is_usual = gap as usize == self.shape.size().div_ceil(2);
        self.line(&if is_usual { "whispers".to_owned() } else { format!("whispers {gap}") }, cells)
    }

    fn sum_line(&mut self, item: &Item) -> Result<(), String> {
        let sum = item.number(0)?;
        match item.from(1) {
            [names @ .., last] if last == "LOOP" => {
                let cells = self.cells(names)?;
                self.mark(
                    &format!("sumloop {sum}"),
                    &[&cells, &cells[..cells.len().min(1)]].concat(),
                )
            }
            names => self.mark(&format!("sumline {sum}"), &self.cells(names)?),
        }
    }

    fn pill_arrow(&mut self, digits: usize, mut pill: Vec<Cell>) -> Result<(), String> {
        require(
            matches!(digits, 2 | 3) && pill.len() > digits,
            "a pill of 2 or 3 cells, and a shaft",
        )?;
        let mut shaft = pill.split_off(digits);
        pill.sort_unstable();
        if self.shape.highest() > 9 {
            let head = format!("givenPencilMarks {}", listed(self.shape.lowest()..=9));
            pill[1..].iter().try_for_each(|&cell| self.mark(&head, &[cell]))?;
        }
        shaft.insert(0, pill[0]);
        self.mark_lists("arrow", &[pill, shaft])
    }

    /// Adds a marking for every two `cells` that share a side. It may lift a `negative` rule.
    fn between_sides(
        &mut self,
        head: &str,
        cells: &[Cell],
        negative: Option<Rule>,
    ) -> Result<(), String> {
        let is_unsure = self.is_choice && negative.is_some_and(|rule| self.has_rule(rule));
        require(!is_unsure, "to stand outside .Or, since the puzzle's marks are strict")?;
        require(cells.len() <= MAX_HELPERS, "fewer cells")?;
        let share_side = |&[a, b]: &[Cell; 2]| self.shape.side_neighbours(a).any(|side| side == b);
        let pairs: Vec<_> = every_two(cells).filter(share_side).collect();
        require(!pairs.is_empty(), "two cells that share a side")?;
        pairs.iter().try_for_each(|pair| self.mark(head, pair))
    }

    fn same_values(&mut self, runs: usize, cells: &[Cell]) -> Result<(), String> {
        require(!cells.is_empty() && cells.len().is_multiple_of(runs), "runs of one length")?;
        let lists: Vec<_> = cells.chunks(cells.len() / runs).map(Vec::from).collect();
        if runs == 1 { Ok(()) } else { self.mark_lists("samevalues", &lists) }
    }

    fn pairs(&mut self, item: &Item) -> Result<(), String> {
        let swapped = |it| match it {
            '-' if item.name.starts_with('B') => '_',
            '_' if item.name.starts_with('B') => '-',
            other => other,
        };
        let key = codes::read_set(&item.argument(0).chars().map(swapped).collect::<String>())?;
        let (size, binds_all) = (self.shape.size(), item.name.ends_with('X'));
        let rows: Vec<_> =
            key.iter().map(|bit| [bit / size, bit % size]).filter(|it| it[0] < size).collect();
        require(
            !binds_all || rows.iter().all(|&[a, b]| rows.contains(&[b, a])),
            "a symmetric key",
        )?;

        let named = NAMED_PAIRS.iter().find(|(name, _, allows)| {
            let is_same = |bit| allows(bit / size, bit % size) == key.contains(&bit);
            name.ends_with('X') == binds_all && (0..size * size).all(is_same)
        });
        let faces = rows.iter().map(|row| listed(row.map(|it| self.shape.lowest() + it as i64)));
        let head = format!("table {}", faces.collect::<Vec<_>>().join(" "));
        for group in groups(item) {
            let cells = self.cells(group)?;
            match named {
                Some((_, key, _)) if once_each(&cells) == cells => self.line(key, &cells)?,
                _ if binds_all => every_two(&cells).try_for_each(|pair| self.mark(&head, &pair))?,
                _ => self.line(&head, &cells)?,
            }
        }
        Ok(())
    }

    fn each_group(&mut self, head: &str, item: &Item) -> Result<(), String> {
        groups(item).try_for_each(|group| self.mark_lists(head, &self.lists(group)?))
    }
}

/// The groups of cells after the first argument, which empty arguments and names divide.
fn groups(item: &Item) -> impl Iterator<Item = &[String]> {
    item.from(1).split(|it| it.is_empty() || it.starts_with('_')).filter(|group| !group.is_empty())
}

fn every_two(cells: &[Cell]) -> impl Iterator<Item = [Cell; 2]> {
    (0..cells.len()).flat_map(move |i| cells[i + 1..].iter().map(move |&later| [cells[i], later]))
}
