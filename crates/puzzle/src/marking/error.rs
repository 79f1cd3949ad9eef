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
    #[error("has the cell {cell}, which is outside the {rows}x{columns} grid")]
    OutsideGrid { cell: String, rows: usize, columns: usize },
    #[error("has the cell {0}, which lies in a hole between the grids")]
    InHole(String),
    #[error("has the range {range}, {why}")]
    NoRange { range: String, why: &'static str },
    #[error("has the cell {cell}, but the puzzle has no grid {grid}")]
    NoSuchGrid { cell: String, grid: usize },
    #[error("has the cell {0} twice")]
    RepeatedCell(String),
    #[error("has the cell {0}, which is in no region")]
    NoRegion(String),
    #[error("has the cell {0}, whose region lacks some cells")]
    SmallRegion(String),
    #[error("has the value {value}, but the values are {lowest} to {highest}")]
    NoSuchValue { value: u32, lowest: i64, highest: i64 },
    #[error("needs {0}")]
    Needs(&'static str),
    #[error("takes no value")]
    UnwantedValue,
    #[error("has {0:?} where a move such as 0:1,2>3 or a cell should be")]
    NotAMove(String),
    #[error("has the character {0:?}, which stands for none of the values")]
    StrayCharacter(char),
    #[error("cannot hold the marking {0}")]
    NoPart(&'static str),
    #[error("has a faulty part: {0}")]
    Within(Box<MarkingError>),
    #[error("is too large: the limit is {limit} {what}")]
    Limit { what: &'static str, limit: usize },
    #[error("{complaint} at {place}")]
    At { complaint: String, place: String },
}

impl Problem {
    /// A `complaint` about what stands at this `offset` in `text`.
    pub(super) fn at(text: &str, offset: usize, complaint: &str) -> Self {
        let (before, rest) = text.split_at(offset);
        let place = match rest.chars().take(24).collect::<String>() {
            shown if shown.is_empty() => "its end".to_owned(),
            shown => format!("character {}: {shown:?}", before.chars().count() + 1),
        };
        Self::At { complaint: complaint.to_owned(), place }
    }

    /// The problem with a marking that has the one of `error` as a part. The innermost is named.
    pub(super) fn within(error: MarkingError) -> Self {
        match error.problem {
            Self::Within(_) => error.problem,
            _ => Self::Within(error.into()),
        }
    }
}
