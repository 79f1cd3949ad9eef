//! Which boards can be rearranged, and how their lines are grouped.

use sudoku_puzzle::{Board, Rule};

/// Why a puzzle cannot be shuffled, or has no canonical form.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum NotClassic {
    /// It has a rule, a marking or regions that hold only where they are.
    #[error("only classic grids can be rearranged: moving lines and values would break {0}")]
    WouldBreak(String),
    /// It is too large for the search for its canonical form.
    #[error("canonical forms are found up to 9x9, or 7x7 without boxes, and this grid is {0}x{0}")]
    TooLarge(usize),
}

/// The lines of a grid. Without boxes, all its rows are one band and all its columns one stack.
#[derive(Clone, Copy)]
pub(crate) struct Layout {
    pub(crate) size: usize,
    /// The rows of a band.
    pub(crate) band: usize,
    /// The columns of a stack.
    pub(crate) stack: usize,
}

impl Layout {
    pub(crate) fn of(board: &Board) -> Result<Self, NotClassic> {
        let (shape, size) = (board.shape(), board.size());
        if let Some(obstacle) = obstacle(board) {
            return Err(NotClassic::WouldBreak(obstacle));
        }
        Ok(match shape.has_boxes() {
            true => {
                Self { size, band: shape.box_shape().height(), stack: shape.box_shape().width() }
            }
            false => Self { size, band: size, stack: size },
        })
    }

    /// Transposing would turn boxes that are not square on their side.
    pub(crate) fn can_transpose(self) -> bool {
        self.band == self.stack
    }
}

fn obstacle(board: &Board) -> Option<String> {
    let shape = board.shape();
    if board.is_classic() {
        None
    } else if let Some((key, text)) = shape.canvas().settings().first() {
        Some(format!("the canvas `{key}={text}`"))
    } else if let Some(marking) = board.markings().first() {
        Some(format!("the marking `{}`", marking.spell(shape)))
    } else if let Some(rule) = shape.rules().iter().find(|&rule| rule != Rule::Latin) {
        Some(format!("the rule `{}`", rule.name()))
    } else {
        shape.regions().map(|_| "its regions".to_owned())
    }
}
