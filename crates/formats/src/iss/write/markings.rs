//! The markings for which ISS has an item, wherever that item means exactly the same.

use sudoku_puzzle::{Body, Cell, Form, Marking, Rule};

use super::Writer;
use crate::iss::{
    ALIKE, NAMED_PAIRS, TWO_SIDED, WHOLE_GRID,
    cells::{diagonal, once_each},
    codes,
};

impl Writer<'_> {
    /// The item for a marking that may stand in no block.
    pub(super) fn whole_grid(&self, marking: &Marking) -> Option<String> {
        let (shape, key) = (self.shape, marking.kind().key());
        match key {
            "anti-taxicab" if shape.lowest() != 1 => None,
            "global-entropy" if (shape.lowest(), shape.size()) != (1, 9) => None,
            "global-mod" if shape.size() != 9 => None,
            "doppelganger" if shape.has_boxes() != self.has_boxes => None,
            "norankties" => Some(".FullRankTies~none".to_owned()),
            // Its item stands where its labels are declared.
            "chaos" => (self.find(key) == Some(marking)).then(String::new),
            "chaosarrow" | "chaoscount" => {
                let (labels, lists) =
                    (self.find("chaos").and(shape.helper_group("CC"))?, marking.lists());
                let offset = *marking.values().first().unwrap_or(&0);
                let label = |cell: &Cell| format!("~{}", self.name(labels[cell.index()]));
                let arms: Vec<String> =
                    lists[1..].iter().map(|it| it.iter().map(label).collect()).collect();
                let name = if key == "chaosarrow" { "ChaosArrow" } else { "ChaosCount" };
                (offset <= 1).then(|| {
                    format!("{}~{offset}{}", self.item(name, &[], lists[0]), arms.join("~-"))
                })
            }
            "connected" if !marking.values().is_empty() => {
                let mut cells = marking.cells().to_vec();
                cells.sort_unstable();
                let mut names = shape.helper_groups().iter().map(|group| &group.name);
                let group =
                    match names.find(|name| shape.helper_group(name).as_ref() == Some(&cells)) {
                        Some(name) => self.group_name(name),
                        None => cells
                            .into_iter()
                            .eq((0..shape.area()).map(Cell::from_index))
                            .then(String::new)?,
                    };
                Some(format!(".ConnectedValues~{group}~{}", joined(marking.values(), "_")))
            }
            _ => WHOLE_GRID.iter().find(|it| it.1 == key).map(|it| format!(".{}", it.0)),
        }
    }

    /// The item for any other marking. Only one that is `on_top`, in no block, lifts a negative rule.
    pub(super) fn named(&mut self, marking: &Marking, on_top: bool) -> Option<String> {
        let (shape, key, cells) = (self.shape, marking.kind().key(), marking.cells());
        let (values, size) = (marking.values(), shape.size() as u32);
        let (number, has_repeat) = (values.first().copied(), once_each(cells) != cells);
        let plain = |name| Some(self.item(name, &[], cells));
        let with = |name, argument: &dyn ToString| Some(self.item(name, &[argument], cells));
        let negative =
            [Rule::NegativeRatio, Rule::NegativeXv].into_iter().any(|rule| self.has(rule));
        match key {
            _ if matches!(marking.kind().form(), Form::RowOrColumn | Form::Diagonal) => {
                self.outside(marking)
            }
            _ if marking.kind().form() == Form::Pair => {
                let share_side = shape.side_neighbours(cells[0]).any(|side| side == cells[1]);
                match (key, number) {
                    _ if !share_side || (negative && !on_top) => None,
                    ("difference", None | Some(1)) => plain("WhiteDot"),
                    ("ratio", None | Some(2)) => plain("BlackDot"),
                    ("xv", _) => plain(if number == Some(10) { "X" } else { "V" }),
                    ("greaterthan", _) => plain("GreaterThan"),
                    _ => None,
                }
            }
            "killercage" if number != Some(0) => with("Cage", &number.unwrap_or(0)),
            "renban" => Some(self.item("Renban", &[], &once_each(cells))),
            "whispers" => with("Whisper", &number.unwrap_or(size.div_ceil(2))),
            "modularline" | "moduloline" => with("Modular", &number.unwrap_or(3)),
            "entropicline" if (shape.lowest(), size) == (1, 9) => plain("Entropic"),
            "regionsumline" if self.has_regions && self.find("chaos").is_none() => {
                plain("RegionSumLine").filter(|_| cells.first() != cells.last())
            }
            "arrow" => self.arrow(marking.groups()),
            "rowindexer" if !self.has(Rule::Raw) => with("Indexing", &"R"),
            "columnindexer" if !self.has(Rule::Raw) => with("Indexing", &"C"),
            "sumline" => with("SumLine", &number.filter(|sum| (1..=30).contains(sum))?),
            "sumloop" => {
                let open = &cells
                    [..cells.len() - usize::from(cells.len() > 1 && cells.first() == cells.last())];
                Some(
                    self.item("SumLine", &[&number.filter(|sum| (1..=30).contains(sum))?], open)
                        + "~LOOP",
                )
            }
            "samevalues" => with("SameValues", &marking.lists().len()),
            "regex" | "automaton" => self.coded(marking),
            "countingcircles" => plain("CountingCircles"),
            "countdistinct" => plain("CountDistinct"),
            // ISS may hang on the rest if a cell comes twice.
            _ if has_repeat && !matches!(key, "palindrome" | "zipperline" | "doublearrow") => None,
            "betweenline" if cells.len() < 3 => None,
            "lockout" => with("Lockout", &Some(number.unwrap_or(size / 2)).filter(|&gap| gap > 0)?),
            "contains" => with("ContainAtLeast", &joined(values, "_")),
            "containsexactly" => with("ContainExact", &joined(values, "_")),
            "lookandsay" => {
                let said: Vec<_> = values.chunks(2).map(|pair| pair[1]).collect();
                with("LookAndSay", &joined(values, "")).filter(|_| once_each(&said) == said)
            }
            "quadruple" => {
                let corner = *cells.iter().min()?;
                let mut square =
                    [(0, 1), (1, 0), (1, 1)].into_iter().map(|it| shape.moved(corner, it.0, it.1));
                if !square.all(|cell| cell.is_some_and(|cell| cells.contains(&cell))) {
                    return with("ContainAtLeast", &joined(values, "_"));
                }
                let place = self.item("Quad", &[], &[corner]);
                Some(self.kept(place.clone(), format!("{place}~{}", joined(values, "~"))))
            }
            _ => match (
                ALIKE.iter().find(|it| it.1 == key),
                NAMED_PAIRS.iter().find(|it| it.1 == key),
            ) {
                (Some((name, _, true)), _) => with(name, &number?),
                (Some((name, ..)), _) => plain(name),
                (_, Some((name, _, allows))) => {
                    with(name, &(codes::write_pairs(shape.size(), allows) + "~_"))
                }
                _ => None,
            },
        }
    }

    /// The `item`, in a block of its own if it would replace an earlier one at this `place`.
    fn kept(&mut self, place: String, item: String) -> String {
        if self.taken.insert(place) { item } else { format!(".And{item}.End") }
    }

    fn outside(&mut self, clue: &Marking) -> Option<String> {
        let (key, cells, number) = (clue.kind().key(), clue.cells(), clue.values()[0]);
        let margin = clue.margin(self.shape).filter(|_| !self.has(Rule::Raw))?;
        let line = if margin.step.0 == 0 {
            format!("R{}", margin.row)
        } else {
            format!("C{}", margin.column)
        };
        let (name, place) = match key {
            "sandwichsum" => ("Sandwich", line),
            "littlekillersum" => {
                let ends = [(cells[0], cells[cells.len() - 1]), (cells[cells.len() - 1], cells[0])];
                let leads_to = |&(from, to): &_| {
                    diagonal(from, self.shape).is_some_and(|it| it.last() == Some(&to))
                };
                ("LittleKiller", self.name(ends.into_iter().find(leads_to)?.0))
            }
            _ => {
                let name = TWO_SIDED.iter().find(|it| it.1 == key.replace("tied", "full"))?.0;
                let side = if margin.step.0 + margin.step.1 > 0 { "" } else { "~" };
                let place = format!(".{name}~{line}~{side}");
                let is_taken = number > 0 || matches!(key, "hiddenskyscraper" | "numberedroom");
                return is_taken.then(|| self.kept(place.clone(), format!("{place}{number}")));
            }
        };
        Some(self.kept(format!("{name}~{place}"), format!(".{name}~{number}~{place}")))
    }

    /// In ISS only the first value of a pill may pass 9.
    fn arrow(&self, (circle, shaft): (&[Cell], &[Cell])) -> Option<String> {
        let is_next = |pair: &[Cell]| {
            [(0, 1), (1, 0), (1, 1)]
                .iter()
                .any(|it| self.shape.moved(pair[0], it.0, it.1) == Some(pair[1]))
        };
        let is_pill =
            circle.len() <= 3 && self.shape.highest() <= 9 && circle.windows(2).all(is_next);
        match (circle.len(), [circle, shaft].concat()) {
            (1, cells) => Some(self.item("Arrow", &[], &cells)),
            (digits, cells) => is_pill.then(|| self.item("PillArrow", &[&digits], &cells)),
        }
    }

    fn coded(&self, marking: &Marking) -> Option<String> {
        let (shape, lists) = (self.shape, marking.lists());
        let head = match marking.body() {
            Body::Pattern(pattern) => {
                format!(".Regex~{}", codes::write_pattern(pattern.text(), shape)?)
            }
            Body::Machine(machine) => {
                let symbol = |value: Option<u32>| {
                    value.map_or(shape.size(), |it| (it - shape.lowest() as u32) as usize)
                };
                let moves: Vec<_> =
                    machine.moves.iter().map(|it| (it.0, symbol(it.1), it.2)).collect();
                format!(
                    ".NFA~{}~_",
                    codes::write_automaton(&machine.starts, &machine.accepting, &moves)?
                )
            }
            _ => return None,
        };
        let list =
            |cells: &&[Cell]| cells.iter().map(|&cell| format!("~{}", self.name(cell))).collect();
        Some(head + &lists.iter().map(list).collect::<Vec<String>>().join("~-"))
    }
}

fn joined(values: &[u32], between: &str) -> String {
    codes::listed(values).replace(',', between)
}
