//! Weighted sums of variables, which are what a formula is made of once its other parts have names.

use super::expression::{Expression, Function, Operator};
use crate::{Cell, Sum};

#[derive(Clone, Default)]
pub(super) struct Linear {
    pub(super) terms: Vec<(Cell, i64)>,
    pub(super) constant: i64,
}

impl Linear {
    pub(super) fn constant(constant: i64) -> Self {
        Self { terms: Vec::new(), constant }
    }

    pub(super) fn variable(cell: Cell) -> Self {
        Self { terms: vec![(cell, 1)], constant: 0 }
    }

    /// `expression`, if it only adds, subtracts and multiplies by numbers.
    pub(super) fn of(expression: &Expression) -> Option<Self> {
        match expression {
            Expression::Number(number) => Some(Self::constant(*number)),
            Expression::Cell(cell) => Some(Self::variable(*cell)),
            Expression::Chain(first, rest) => {
                rest.iter().try_fold(Self::of(first)?, |left, (operator, right)| {
                    left.joined(*operator, Self::of(right)?).ok()
                })
            }
            Expression::Call(function, arguments) => {
                let sign = match function {
                    Function::Brackets | Function::Sum => 1,
                    Function::Negative => -1,
                    _ => return None,
                };
                let add = |sum: Self, it| Some(sum.plus(sign, Self::of(it)?));
                arguments.iter().try_fold(Self::default(), add)
            }
        }
    }

    /// The result of `operator` if that is linear too, and else the two operands.
    pub(super) fn joined(self, operator: Operator, right: Self) -> Result<Self, [Self; 2]> {
        match operator {
            Operator::Plus => Ok(self.plus(1, right)),
            Operator::Minus => Ok(self.plus(-1, right)),
            Operator::Times if self.terms.is_empty() => Ok(right.times(self.constant)),
            Operator::Times if right.terms.is_empty() => Ok(self.times(right.constant)),
            _ => Err([self, right]),
        }
    }

    pub(super) fn times(self, factor: i64) -> Self {
        Self::default().plus(factor, self)
    }

    /// This and `factor` times `other`.
    pub(super) fn plus(mut self, factor: i64, other: Self) -> Self {
        self.terms.extend(other.terms.into_iter().map(|(cell, weight)| (cell, factor * weight)));
        self.constant += factor * other.constant;
        self
    }

    /// The same with each variable once, and no weight of 0.
    pub(super) fn merged(self) -> Self {
        Self { terms: Sum::new(self.terms, 0).terms().collect(), ..self }
    }
}
