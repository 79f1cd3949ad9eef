//! Reads a formula by recursive descent. Every refusal names the place.

use super::expression::{Expression, FUNCTIONS, Function, Level, OPERATORS};
use crate::{
    Shape,
    marking::{
        error::Problem,
        places::{self, Span},
    },
};

/// The most brackets, signs and `not`s around anything.
const MAX_NESTING: usize = 64;
/// The most numbers and cells.
const MAX_OPERANDS: usize = 1 << 16;

pub(super) fn parse(text: &str, shape: &Shape) -> Result<Expression, Problem> {
    let mut parser = Parser { text, shape, at: 0, depth: 0, operands: 0 };
    let condition = parser.chain(Level::Or)?;
    match parser.peek() {
        "" => parser.condition(condition, 0),
        ")" => Err(parser.refuse("closes a bracket that is not open")),
        _ => Err(parser.refuse("needs an operator such as + or =")),
    }
}

struct Parser<'a> {
    text: &'a str,
    shape: &'a Shape,
    /// Where the next token starts.
    at: usize,
    depth: usize,
    operands: usize,
}

impl<'a> Parser<'a> {
    /// The next word, number or sign, which is empty at the end.
    fn peek(&self) -> &'a str {
        let rest = &self.text[self.at..];
        let length = match rest.as_bytes() {
            [b'<' | b'>' | b'=' | b'!', b'=', ..] => 2,
            _ => word_length(rest).max(rest.chars().next().map_or(0, char::len_utf8)),
        };
        &rest[..length]
    }

    fn skip(&mut self, length: usize) {
        self.at = self.text.len() - self.text[self.at + length..].trim_start().len();
    }

    /// Passes the next token if it is `token`.
    fn take(&mut self, token: &str) -> bool {
        let is_next = self.peek().eq_ignore_ascii_case(token);
        if is_next {
            self.skip(token.len());
        }
        is_next
    }

    fn refuse(&self, complaint: &str) -> Problem {
        Problem::at(self.text, self.at, complaint)
    }

    /// The `expression` that began at `start`, if it is true or false.
    fn condition(&self, expression: Expression, start: usize) -> Result<Expression, Problem> {
        match expression.is_condition() {
            true => Ok(expression),
            false => Err(Problem::at(self.text, start, "needs a comparison, not just a number,")),
        }
    }

    fn chain(&mut self, level: Level) -> Result<Expression, Problem> {
        let start = self.at;
        let first = self.link(level)?;
        let mut rest = Vec::new();
        while let Some(&(_, operator, _)) =
            OPERATORS.iter().find(|&&(token, _, its)| its == level && self.take(token))
        {
            let (start, operand) = (self.at, self.link(level)?);
            let is_logical = level < Level::Comparison;
            rest.push((
                operator,
                if is_logical { self.condition(operand, start)? } else { operand },
            ));
        }
        Ok(match level {
            _ if rest.is_empty() => first,
            Level::Or | Level::And => Expression::Chain(self.condition(first, start)?.into(), rest),
            _ => Expression::Chain(first.into(), rest),
        })
    }

    /// One operand of a chain of this `level`.
    fn link(&mut self, level: Level) -> Result<Expression, Problem> {
        match level {
            Level::Or => self.chain(Level::And),
            Level::And if self.take("not") => {
                let (start, inner) = (self.at, self.nested(&|parser| parser.link(Level::And))?);
                Ok(Expression::Call(Function::Not, vec![self.condition(inner, start)?]))
            }
            Level::And => self.chain(Level::Comparison),
            Level::Comparison => self.chain(Level::Sum),
            Level::Sum => self.chain(Level::Product),
            Level::Product if self.take("-") => {
                let inner = self.nested(&|parser| parser.link(Level::Product))?;
                Ok(Expression::Call(Function::Negative, vec![inner]))
            }
            Level::Product => self.atom(),
        }
    }

    fn nested(
        &mut self,
        parse: &dyn Fn(&mut Self) -> Result<Expression, Problem>,
    ) -> Result<Expression, Problem> {
        if self.depth == MAX_NESTING {
            return Err(
                self.refuse(&format!("passes the limit of {MAX_NESTING} levels of nesting"))
            );
        }
        self.depth += 1;
        let inner = parse(self);
        self.depth -= 1;
        inner
    }

    fn atom(&mut self) -> Result<Expression, Problem> {
        if let Some(&(_, function)) = FUNCTIONS.iter().find(|(name, _)| self.take(name)) {
            return self.call(function);
        }
        let word = self.peek();
        let atom = if word == "(" {
            return self.call(Function::Brackets);
        } else if places::names_cells(word, self.shape) {
            let cell = places::cell(word, self.shape);
            Expression::Cell(cell.map_err(|problem| self.refuse(&format!("{problem},")))?)
        } else if let Ok(number) = word.parse() {
            Expression::Number(number)
        } else {
            return Err(self.refuse("needs a whole number, a cell such as r1c2 or a bracket"));
        };
        self.count_operands(1)?;
        self.skip(word.len());
        Ok(atom)
    }

    /// The brackets of `function`, and what is between them.
    fn call(&mut self, function: Function) -> Result<Expression, Problem> {
        let start = self.at;
        if !self.take("(") {
            return Err(self.refuse("needs an opening bracket"));
        }
        let takes_many = matches!(function, Function::Min | Function::Max | Function::Sum);
        let mut arguments = Vec::new();
        while arguments.is_empty() || (takes_many && self.take(",")) {
            match self.range(function, arguments.is_empty())? {
                Some(cells) => arguments.extend(cells),
                None => arguments.push(self.nested(&|parser| parser.chain(Level::Or))?),
            }
        }
        match self.take(")") {
            true => Ok(Expression::Call(function, arguments)),
            false if self.peek().is_empty() => {
                Err(Problem::at(self.text, start, "has an open bracket"))
            }
            false => Err(self.refuse("needs an operator or a closing bracket")),
        }
    }

    /// The cells of an argument such as `r1c1-r1c3`. That is a range only where a difference would
    /// be pointless: in a sum, or alone in a minimum or maximum.
    fn range(
        &mut self,
        function: Function,
        is_first: bool,
    ) -> Result<Option<Vec<Expression>>, Problem> {
        let rest = &self.text[self.at..];
        let (first, after) = rest.split_at(word_length(rest));
        let Some(after) = after.strip_prefix('-') else { return Ok(None) };
        let (last, after) = after.split_at(word_length(after));
        let is_range = match (function, after.trim_start().chars().next()) {
            (Function::Sum, Some(',' | ')')) => true,
            (Function::Min | Function::Max, Some(')')) => is_first,
            _ => false,
        };
        if !is_range || ![first, last].iter().all(|it| places::names_cells(it, self.shape)) {
            return Ok(None);
        }
        let cells = places::range(first, last, Span::Rectangle, self.shape);
        let cells = cells.map_err(|problem| self.refuse(&format!("{problem},")))?;
        self.count_operands(cells.len())?;
        self.skip(first.len() + 1 + last.len());
        Ok(Some(cells.into_iter().map(Expression::Cell).collect()))
    }

    fn count_operands(&mut self, more: usize) -> Result<(), Problem> {
        self.operands += more;
        let too_many = Problem::Limit { what: "numbers and cells", limit: MAX_OPERANDS };
        if self.operands > MAX_OPERANDS { Err(too_many) } else { Ok(()) }
    }
}

fn word_length(text: &str) -> usize {
    text.bytes().take_while(u8::is_ascii_alphanumeric).count()
}
