//! Numberings as people write them: a linear formula such as `N*N*(r-1)+N*(c-1)+v`.

use std::{fmt, str::FromStr};

/// The letters of the four coordinates, in the order of their coefficients.
pub(crate) const LETTERS: [char; 4] = ['g', 'r', 'c', 'v'];
/// No numbering needs more, and it bounds the depth of the parser's recursion.
const MAX_LENGTH: usize = 200;
/// Parsing tries a formula on this N, so that most mistakes show before there is a puzzle.
const TRIAL_SIZE: usize = 9;

/// Which variable stands for value `v` in row `r` and column `c` of grid `g`, all from 1.
///
/// It has whole numbers, those four letters, `N` for the number of values, brackets and `+ - * ^`.
///
/// ```
/// let textbook: sudoku_encoding::Linear = "N*N*(r-1) + N*(c-1) + v".parse()?;
/// assert_eq!(textbook.numbering(9, 1)?.to_string(), "81*r+9*c+v-90");
/// # Ok::<(), sudoku_encoding::NumberingError>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Linear(String);

/// Why there is no numbering of a puzzle's variables.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
#[allow(missing_docs, reason = "the messages say it")]
pub enum NumberingError {
    #[error("{0}; give a linear formula in g, r, c, v and N, such as 100*r+10*c+v")]
    Syntax(String),
    #[error("{formula} gives both {} and {} the variable {variable}", .candidates[0], .candidates[1])]
    Shared { formula: String, candidates: [String; 2], variable: i64 },
    #[error(
        "{formula} gives {candidate} the variable {variable}, but variables go from 1 to {}",
        sudoku_dimacs::MAX_READ_VARIABLE
    )]
    OutOfRange { formula: String, candidate: String, variable: i64 },
    #[error(
        "its clauses show no Sudoku in any usual numbering; if it is one, give the numbering with \
         --variables, such as 100*r+10*c+v"
    )]
    Unrecognised,
}

impl Linear {
    /// Its coefficients when N is `size`.
    pub(crate) fn at(&self, size: usize) -> Result<Form, NumberingError> {
        let mut parser = Parser { rest: &self.0, size: size as i64 };
        let form = parser.sum().and_then(|form| match parser.peek() {
            None => Ok(form),
            Some(_) => Err(parser.unexpected()),
        });
        form.map_err(NumberingError::Syntax)
    }
}

impl FromStr for Linear {
    type Err = NumberingError;

    fn from_str(text: &str) -> Result<Self, NumberingError> {
        if text.len() > MAX_LENGTH {
            return Err(NumberingError::Syntax(format!("it is over {MAX_LENGTH} bytes long")));
        }
        let linear = Self(text.trim().to_owned());
        let steps = linear.at(TRIAL_SIZE)?.steps;
        match (1..LETTERS.len()).find(|&axis| steps[axis] == 0) {
            Some(axis) => Err(NumberingError::Syntax(format!(
                "it does not depend on {}, so it gives two candidates the same variable",
                LETTERS[axis]
            ))),
            None => Ok(linear),
        }
    }
}

impl fmt::Display for Linear {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0)
    }
}

/// A constant, and a coefficient for each of the [`LETTERS`].
#[derive(Clone, Copy, Default)]
pub(crate) struct Form {
    pub(crate) constant: i64,
    pub(crate) steps: [i64; 4],
}

impl Form {
    fn number(constant: i64) -> Self {
        Self { constant, steps: [0; 4] }
    }

    fn as_number(self) -> Option<i64> {
        (self.steps == [0; 4]).then_some(self.constant)
    }

    /// This plus `factor` times `other`. Every result fits 32 bits, so no product overflows.
    fn plus(self, factor: i64, other: Self) -> Result<Self, String> {
        let steps = std::array::from_fn(|axis| self.steps[axis] + factor * other.steps[axis]);
        let constant = self.constant + factor * other.constant;
        let fits = steps.iter().chain([&constant]).all(|&it| i32::try_from(it).is_ok());
        fits.then_some(Self { constant, steps }).ok_or_else(too_large)
    }
}

fn too_large() -> String {
    "its numbers are too large".to_owned()
}

/// Evaluates a formula by recursive descent.
struct Parser<'a> {
    rest: &'a str,
    size: i64,
}

impl Parser<'_> {
    fn sum(&mut self) -> Result<Form, String> {
        let mut sum = self.product()?;
        while matches!(self.peek(), Some('+' | '-')) {
            sum = sum.plus(1, self.product()?)?;
        }
        Ok(sum)
    }

    /// Factors with `*` between them, or with nothing as in `9(r-1)`.
    fn product(&mut self) -> Result<Form, String> {
        let mut product = self.factor()?;
        while self.take("*") || self.peek().is_some_and(|next| next == '(' || next.is_alphabetic())
        {
            let other = self.factor()?;
            product = match (product.as_number(), other.as_number()) {
                (Some(factor), _) => Form::default().plus(factor, other)?,
                (_, Some(factor)) => Form::default().plus(factor, product)?,
                _ => return Err("it multiplies two of g, r, c and v".to_owned()),
            };
        }
        Ok(product)
    }

    fn factor(&mut self) -> Result<Form, String> {
        if self.take("+") {
            return self.factor();
        } else if self.take("-") {
            return Form::default().plus(-1, self.factor()?);
        }
        let base = self.atom()?;
        if !self.take("^") && !self.take("**") {
            return Ok(base);
        }
        let exponent = self.factor()?.as_number().and_then(|it| u32::try_from(it).ok());
        let (Some(base), Some(exponent)) = (base.as_number(), exponent) else {
            return Err("only a number or N has a power, and not a negative one".to_owned());
        };
        let power = (base as i32).checked_pow(exponent).ok_or_else(too_large)?;
        Ok(Form::number(power.into()))
    }

    fn atom(&mut self) -> Result<Form, String> {
        if self.take("(") {
            let inside = self.sum()?;
            return if self.take(")") { Ok(inside) } else { Err(self.unexpected()) };
        } else if self.take("N") || self.take("n") {
            return Ok(Form::number(self.size));
        } else if let Some(axis) = LETTERS.iter().position(|it| self.take(&it.to_string())) {
            return Ok(Form { constant: 0, steps: std::array::from_fn(|it| (it == axis).into()) });
        }
        let after = self.rest.trim_start_matches(|it: char| it.is_ascii_digit());
        let digits = &self.rest[..self.rest.len() - after.len()];
        if digits.is_empty() {
            return Err(self.unexpected());
        }
        self.rest = after;
        Ok(Form::number(digits.parse::<i32>().map_err(|_| too_large())?.into()))
    }

    fn peek(&mut self) -> Option<char> {
        self.rest = self.rest.trim_start();
        self.rest.chars().next()
    }

    fn take(&mut self, word: &str) -> bool {
        self.peek();
        self.rest.strip_prefix(word).map(|rest| self.rest = rest).is_some()
    }

    fn unexpected(&self) -> String {
        match self.rest {
            "" => "it ends too soon".to_owned(),
            rest => format!("it makes no sense from {rest:?} on"),
        }
    }
}
