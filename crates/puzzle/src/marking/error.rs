//! Why a marking is refused.

/// Why there is no such marking. It shows as a phrase that starts with the marking's key.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{key} {problem}")]
pub struct MarkingError {
    key: String,
    problem: Problem,
}

impl MarkingError {
    pub(super) fn new(key: &str, problem: Problem) -> Self {
        Self { key: key.to_owned(), problem }
    }
}

#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub(super) enum Problem {
    #[error("is not a known marking")]
    UnknownKind,
    #[error("has {0:?} where a cell such as r1c2 should be")]
    NotACell(String),
    #[error("has {0:?}, which is neither a whole number nor a cell such as r1c2")]
    NotANumber(String),
    #[error("has the cell {cell}, which is outside the {size}x{size} grid")]
    OutsideGrid { cell: String, size: usize },
    #[error("has the cell {cell}, but the puzzle has no grid {grid}")]
    NoSuchGrid { cell: String, grid: usize },
    #[error("has the cell {0} twice")]
    RepeatedCell(String),
    #[error("has the cell {0}, which is in no region")]
    NoRegion(String),
    #[error("has the cell {0}, whose region lacks some cells")]
    SmallRegion(String),
    #[error("has the value {value}, but the values are 1 to {size}")]
    NoSuchValue { value: u32, size: usize },
    #[error("needs {0}")]
    Needs(&'static str),
    #[error("takes no value")]
    UnwantedValue,
}
