//! The drawings that show a marking whose key the site does not know.

use serde_json::{Value as Json, json};
use sudoku_puzzle::{LineEnd, Look, Marking, Shape};

use super::entries::{margin_name, names};

/// The keys that the site draws by itself. All others came with add-ons.
const DRAWN_BY_THE_SITE: [&str; 17] = [
    "odd",
    "even",
    "killercage",
    "extraregion",
    "minimum",
    "maximum",
    "difference",
    "ratio",
    "xv",
    "clone",
    "quadruple",
    "littlekillersum",
    "sandwichsum",
    "arrow",
    "thermometer",
    "palindrome",
    "betweenline",
];

const BLACK: &str = "#000000";
const WHITE: &str = "#FFFFFF";

/// An entry, and the key that it is listed under. Its lengths are fractions of a cell.
type Drawing = (&'static str, Json);

/// The drawings of `marking`, each flagged as showing a rule that is stated elsewhere.
pub(super) fn of(marking: &Marking, shape: &Shape) -> Vec<Drawing> {
    let kind = marking.kind();
    if DRAWN_BY_THE_SITE.contains(&kind.key()) {
        return Vec::new();
    }
    let cells = names(marking.cells(), shape);
    let numbers = marking.values().iter().map(u32::to_string).collect::<Vec<_>>().join(" ");
    let mut drawings = Vec::new();
    match (kind.look(), marking.margin(shape).map(margin_name)) {
        (Look::Line { colour, start, end }, _) => {
            let colour = hex(colour);
            drawings.push(("line", json!({ "lines": [cells], "outlineC": colour, "width": 0.25 })));
            drawings.extend(line_end(start, &cells[0], &colour));
            drawings.extend(line_end(end, &cells[cells.len() - 1], &colour));
            if !numbers.is_empty() {
                drawings.push((
                    "circle",
                    json!({
                        "cells": cells[..cells.len().min(2)], "value": numbers, "baseC": WHITE,
                        "outlineC": colour, "fontC": BLACK, "width": 0.4, "height": 0.4,
                    }),
                ));
            }
        }
        (look, Some(place)) => {
            if let Look::Outside { frame } = look {
                drawings.extend(line_end(frame, &place, BLACK));
            }
            let text = json!({ "cells": [place], "value": numbers, "fontC": BLACK, "size": 0.6 });
            drawings.push(("text", text));
        }
        (Look::PencilMarks, _) => {
            let marks = if shape.size() <= 9 { numbers.replace(' ', "") } else { numbers };
            let size = (1.4 / marks.len() as f64).min(0.3);
            let text = json!({ "cells": cells, "value": marks, "fontC": BLACK, "size": size });
            drawings.push(("text", text));
        }
        (Look::Lettered(colour, letter), None) => drawings.push(cage(&cells, &hex(colour), letter)),
        (_, None) => drawings.push(cage(&cells, BLACK, numbers)),
    }
    drawings.iter_mut().for_each(|(_, entry)| entry["fromConstraint"] = json!(kind.name()));
    drawings
}

fn line_end(end: LineEnd, cell: &str, colour: &str) -> Option<Drawing> {
    let (key, ground, side, angle) = match end {
        LineEnd::Plain => return None,
        LineEnd::Bulb => ("circle", colour, 0.8, 0),
        LineEnd::Circle => ("circle", WHITE, 0.8, 0),
        LineEnd::Diamond => ("rectangle", WHITE, 0.6, 45),
    };
    let entry = json!({
        "cells": [cell], "baseC": ground, "outlineC": colour, "fontC": BLACK,
        "width": side, "height": side, "angle": angle,
    });
    Some((key, entry))
}

fn cage(cells: &[String], colour: &str, label: impl ToString) -> Drawing {
    let label = label.to_string();
    ("cage", json!({ "cells": cells, "outlineC": colour, "fontC": BLACK, "value": label }))
}

fn hex(colour: u32) -> String {
    format!("#{colour:06X}")
}
