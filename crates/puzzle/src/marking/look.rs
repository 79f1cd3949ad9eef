//! How each kind of marking is drawn. The puzzle only describes the picture; a writer draws it.

/// How players know a kind of marking. Colours are `0xRRGGBB`. Not a stable interface.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Look {
    /// A dashed outline, with the value in its top left corner.
    Cage,
    /// Cells tinted in this colour.
    Shade(u32),
    /// Cells tinted in this colour, each with a small letter.
    Lettered(u32, char),
    /// A grey disc in the cell.
    Disc,
    /// A grey square in the cell.
    Square,
    /// A grey cell, with an arrowhead on each side that points to the lower value.
    Chevrons {
        /// Whether they point into the cell.
        inward: bool,
    },
    /// A dot between two cells, with the value in it if there is one.
    Dot {
        /// Whether it is black.
        filled: bool,
    },
    /// The value as a Roman numeral between two cells.
    Numeral,
    /// The values in a circle, where the cells meet.
    Circled,
    /// The values, small, in the cell.
    PencilMarks,
    /// A circle or pill, and a shaft with an arrowhead.
    Arrow,
    /// The value in the margin, with a small arrow along its diagonal.
    Pointer,
    /// The value in the margin.
    Outside {
        /// The frame around it, which tells the kinds of outside clue apart.
        frame: LineEnd,
    },
    /// A line through the centres of the cells.
    Line {
        /// Its colour.
        colour: u32,
        /// What it has in its first cell.
        start: LineEnd,
        /// What it has in its last cell.
        end: LineEnd,
    },
    /// An inequality sign between two cells, which opens to the first.
    Sign,
    /// An open circle in each cell.
    Ring,
    /// A cage with this short name before its values.
    NamedCage(&'static str),
    /// This short name and the values, in the margin.
    NamedOutside(&'static str),
    /// An arrowhead in a cell for each way that it looks.
    Rays,
    /// Nothing: it is a rule for the whole grid, which the key puts in words.
    Nowhere,
    /// Nothing but a letter in its cells, under which the key spells it out.
    Unseen,
}

impl Look {
    /// A line with plain ends.
    pub(super) const fn line(colour: u32) -> Self {
        Self::Line { colour, start: LineEnd::Plain, end: LineEnd::Plain }
    }
}

/// A shape at the end of a line, or around a number. Not a stable interface.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum LineEnd {
    /// Nothing.
    Plain,
    /// A disc in the colour of the line.
    Bulb,
    /// An open circle.
    Circle,
    /// An open diamond.
    Diamond,
}
