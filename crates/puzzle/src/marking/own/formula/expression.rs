//! The tree of a formula, and what it comes to. A condition counts as 1 if it is true, and else 0.

use super::MAX_NUMBER;
use crate::{Cell, Shape, marking::kinds::in_order_once};

#[derive(Debug, PartialEq, Eq, Hash)]
pub(super) enum Expression {
    Number(i64),
    Cell(Cell),
    /// Operands with operators of one [`Level`] between them, of which there is at least one.
    Chain(Box<Self>, Vec<(Operator, Self)>),
    Call(Function, Vec<Self>),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum Operator {
    Or,
    And,
    Equal,
    Unequal,
    Less,
    AtMost,
    Greater,
    AtLeast,
    Plus,
    Minus,
    Times,
    Quotient,
    Remainder,
}

/// How tightly an operator binds, the loosest first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Level {
    Or,
    And,
    Comparison,
    Sum,
    Product,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum Function {
    /// Brackets are kept, so that a rule is written back as it was typed.
    Brackets,
    Not,
    Negative,
    Abs,
    Min,
    Max,
    Sum,
}

/// Each operator, the usual spelling first.
pub(super) const OPERATORS: [(&str, Operator, Level); 14] = [
    ("or", Operator::Or, Level::Or),
    ("and", Operator::And, Level::And),
    ("=", Operator::Equal, Level::Comparison),
    ("==", Operator::Equal, Level::Comparison),
    ("!=", Operator::Unequal, Level::Comparison),
    ("<", Operator::Less, Level::Comparison),
    ("<=", Operator::AtMost, Level::Comparison),
    (">", Operator::Greater, Level::Comparison),
    (">=", Operator::AtLeast, Level::Comparison),
    ("+", Operator::Plus, Level::Sum),
    ("-", Operator::Minus, Level::Sum),
    ("*", Operator::Times, Level::Product),
    ("/", Operator::Quotient, Level::Product),
    ("%", Operator::Remainder, Level::Product),
];

pub(super) const FUNCTIONS: [(&str, Function); 4] = [
    ("abs", Function::Abs),
    ("min", Function::Min),
    ("max", Function::Max),
    ("sum", Function::Sum),
];

impl Operator {
    fn entry(self) -> (&'static str, Self, Level) {
        *OPERATORS.iter().find(|it| it.1 == self).expect("every operator is listed")
    }

    /// There is no result for a divisor of 0. A quotient is rounded so that no remainder is negative.
    pub(super) fn apply(self, a: i64, b: i64) -> Option<i64> {
        Some(match self {
            Self::Or => a | b,
            Self::And => a & b,
            Self::Equal => (a == b).into(),
            Self::Unequal => (a != b).into(),
            Self::Less => (a < b).into(),
            Self::AtMost => (a <= b).into(),
            Self::Greater => (a > b).into(),
            Self::AtLeast => (a >= b).into(),
            Self::Plus => a + b,
            Self::Minus => a - b,
            Self::Times => a * b,
            Self::Quotient => a.checked_div_euclid(b)?,
            Self::Remainder => a.checked_rem_euclid(b)?,
        })
    }
}

impl Expression {
    /// The level of its operators, if it is a chain.
    pub(super) fn level(&self) -> Option<Level> {
        let Self::Chain(_, rest) = self else { return None };
        Some(rest[0].0.entry().2)
    }

    pub(super) fn is_condition(&self) -> bool {
        match self {
            Self::Call(Function::Brackets, inner) => inner[0].is_condition(),
            Self::Call(function, _) => *function == Function::Not,
            _ => self.level().is_some_and(|level| level <= Level::Comparison),
        }
    }

    pub(super) fn operands(&self) -> Vec<&Self> {
        match self {
            Self::Number(_) | Self::Cell(_) => Vec::new(),
            Self::Chain(first, rest) => {
                [&**first].into_iter().chain(rest.iter().map(|it| &it.1)).collect()
            }
            Self::Call(_, arguments) => arguments.iter().collect(),
        }
    }

    /// The number of its nodes.
    pub(super) fn size(&self) -> usize {
        1 + self.operands().into_iter().map(Self::size).sum::<usize>()
    }

    /// Its cells, each once, in the order in which they are written.
    pub(super) fn cells(&self) -> Vec<Cell> {
        match self {
            Self::Cell(cell) => vec![*cell],
            _ => in_order_once(self.operands().into_iter().flat_map(Self::cells)),
        }
    }

    /// What it comes to, unless it divides by 0. A comparison that does so is false.
    pub(super) fn evaluate(&self, value_of: &dyn Fn(Cell) -> i64) -> Option<i64> {
        match self {
            Self::Number(number) => Some(*number),
            Self::Cell(cell) => Some(value_of(*cell)),
            Self::Chain(first, rest) if self.level() == Some(Level::Comparison) => {
                let mut left = first.evaluate(value_of);
                let holds = |(operator, right): &(Operator, Self)| {
                    let before = std::mem::replace(&mut left, right.evaluate(value_of));
                    before.zip(left).and_then(|(a, b)| operator.apply(a, b)) == Some(1)
                };
                Some(rest.iter().all(holds).into())
            }
            Self::Chain(first, rest) => {
                rest.iter().try_fold(first.evaluate(value_of)?, |left, (operator, right)| {
                    operator.apply(left, right.evaluate(value_of)?)
                })
            }
            Self::Call(function, arguments) => {
                let mut values = arguments.iter().map(|it| it.evaluate(value_of));
                let first = values.next()??;
                match function {
                    Function::Brackets => Some(first),
                    Function::Not => Some(1 - first),
                    Function::Negative => Some(-first),
                    Function::Abs => Some(first.abs()),
                    Function::Min => values.try_fold(first, |a, b| Some(a.min(b?))),
                    Function::Max => values.try_fold(first, |a, b| Some(a.max(b?))),
                    Function::Sum => values.try_fold(first, |a, b| Some(a + b?)),
                }
            }
        }
    }

    /// A bound on its absolute value if no cell is above `highest`, unless some part of it may pass
    /// [`MAX_NUMBER`].
    pub(super) fn magnitude(&self, highest: i64) -> Option<i64> {
        let within = |bound: i64| Some(bound).filter(|&bound| bound <= MAX_NUMBER);
        let bound = match self {
            Self::Number(number) => *number,
            Self::Cell(_) => highest,
            Self::Chain(first, rest) => {
                rest.iter().try_fold(first.magnitude(highest)?, |a, (operator, right)| {
                    let b = right.magnitude(highest)?;
                    within(match operator {
                        Operator::Plus | Operator::Minus => a + b,
                        Operator::Times => a.saturating_mul(b),
                        Operator::Quotient => a,
                        Operator::Remainder => b,
                        _ => 1,
                    })
                })?
            }
            Self::Call(_, arguments) => {
                arguments.iter().try_fold(0, |sum, it| within(sum + it.magnitude(highest)?))?
            }
        };
        within(bound)
    }

    pub(super) fn spell(&self, shape: &Shape) -> String {
        match self {
            Self::Number(number) => number.to_string(),
            Self::Cell(cell) => shape.cell_name(*cell),
            Self::Chain(first, rest) => {
                let link = |(operator, it): &(Operator, Self)| {
                    format!(" {} {}", operator.entry().0, it.spell(shape))
                };
                first.spell(shape) + &rest.iter().map(link).collect::<String>()
            }
            Self::Call(Function::Not, inner) => format!("not {}", inner[0].spell(shape)),
            Self::Call(Function::Negative, inner) => format!("-{}", inner[0].spell(shape)),
            Self::Call(function, arguments) => {
                let name = FUNCTIONS.iter().find(|it| it.1 == *function).map_or("", |it| it.0);
                let arguments: Vec<_> = arguments.iter().map(|it| it.spell(shape)).collect();
                format!("{name}({})", arguments.join(", "))
            }
        }
    }
}
