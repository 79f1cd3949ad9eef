//! Lowers a formula. Linear parts become sums, a condition on a few cells becomes a table, and any
//! other part gets a hidden variable.

use super::{
    expression::{Expression, Function, Level, Operator},
    linear::Linear,
};
use crate::{Cell, MAX_SIZE, constraint::Lowering, marking::error::Problem};

/// Up to so many combinations of values, one table is better than hidden variables.
const FEW: usize = 10_000;
/// The most steps to fill all the tables of one rule.
const MAX_STEPS: usize = 1 << 25;
/// The most partial results of one sum or product.
const MAX_PARTIALS: usize = 1 << 20;

type Lowered<T = ()> = Result<T, Problem>;

pub(super) fn lower(condition: &Expression, to: &mut Lowering) -> Lowered {
    Budget { steps: 0 }.demand(condition, to)
}

/// Counts the steps that the tables have taken so far.
struct Budget {
    steps: usize,
}

impl Budget {
    fn demand(&mut self, condition: &Expression, to: &mut Lowering) -> Lowered {
        let (operands, cells) = (condition.operands(), condition.cells());
        let is_linear = operands.iter().all(|it| Linear::of(it).is_some());
        match (condition, condition.level()) {
            (Expression::Call(Function::Brackets, _), _) | (_, Some(Level::And)) => {
                operands.into_iter().try_for_each(|it| self.demand(it, to))?;
            }
            _ if cells.is_empty() => {
                if condition.evaluate(&|_| 0) != Some(1) {
                    to.any([]);
                }
            }
            _ if !is_linear && (cells.len() <= 2 || combinations(&cells, to) <= FEW) => {
                self.spend(&cells, to, condition.size())?;
                to.table(&cells, |values| {
                    let place = |cell| cells.iter().take_while(|&&it| it != cell).count();
                    condition.evaluate(&|cell| values[place(cell)]) == Some(1)
                });
            }
            (Expression::Chain(first, rest), Some(Level::Comparison)) => {
                if let [(operator, second)] = &rest[..]
                    && let Some(sides) = Product::of(first).zip(Product::of(second))
                    && !is_linear
                {
                    return compare_products(sides.0, *operator, sides.1, to);
                }
                let mut left = self.number(first, to)?;
                for (operator, right) in rest {
                    let right = self.number(right, to)?;
                    compare(left.plus(-1, right.clone()).merged(), *operator, to)?;
                    left = right;
                }
            }
            _ => {
                let wanted = i64::from(condition.level() == Some(Level::Or));
                let flags = operands.into_iter().map(|it| Ok((self.flag(it, to)?, wanted)));
                let flags = flags.collect::<Lowered<Vec<_>>>()?;
                to.any(flags);
            }
        }
        Ok(())
    }

    fn flag(&mut self, condition: &Expression, to: &mut Lowering) -> Lowered<Cell> {
        let mut outcome = Ok(());
        let flag = to.flag(|to| outcome = self.demand(condition, to));
        outcome.map(|()| flag)
    }

    /// What `expression` comes to. It also demands that no divisor in it is 0.
    fn number(&mut self, expression: &Expression, to: &mut Lowering) -> Lowered<Linear> {
        match expression {
            Expression::Number(number) => Ok(Linear::constant(*number)),
            Expression::Cell(cell) => Ok(Linear::variable(*cell)),
            _ if expression.is_condition() => self.flag(expression, to).map(Linear::variable),
            Expression::Chain(first, rest) => {
                rest.iter().try_fold(self.number(first, to)?, |left, (operator, right)| {
                    let joined = left.joined(*operator, self.number(right, to)?);
                    joined.or_else(|operands| self.operate(*operator, operands, to))
                })
            }
            Expression::Call(function, arguments) => {
                let (first, none) = (self.number(&arguments[0], to)?, Linear::default());
                let first = match function {
                    Function::Negative => first.times(-1),
                    Function::Abs => self.apply([first, none], &|a, _| Some(a.abs()), to)?,
                    _ => first,
                };
                arguments[1..].iter().try_fold(first, |left, right| {
                    let right = self.number(right, to)?;
                    match function {
                        Function::Min => self.apply([left, right], &|a, b| Some(a.min(b)), to),
                        Function::Max => self.apply([left, right], &|a, b| Some(a.max(b)), to),
                        _ => Ok(left.plus(1, right)),
                    }
                })
            }
        }
    }

    fn operate(
        &mut self,
        operator: Operator,
        [mut left, right]: [Linear; 2],
        to: &mut Lowering,
    ) -> Lowered<Linear> {
        if operator != Operator::Times {
            compare(right.clone().merged(), Operator::Unequal, to)?;
        }
        // Smaller weights leave the same remainder, as in a test of divisibility.
        if operator == Operator::Remainder && right.terms.is_empty() && right.constant != 0 {
            left.terms.iter_mut().for_each(|(_, weight)| *weight %= right.constant);
        }
        self.apply([left, right], &|a, b| operator.apply(a, b), to)
    }

    /// A hidden variable for `function` of the two `operands`. Where it has no result, any will do.
    fn apply(
        &mut self,
        operands: [Linear; 2],
        function: &dyn Fn(i64, i64) -> Option<i64>,
        to: &mut Lowering,
    ) -> Lowered<Linear> {
        let [left, right] = operands.map(|operand| with_one_term(operand.merged(), to));
        let (left, right) = (left?, right?);
        let cells: Vec<Cell> = left.terms.iter().chain(&right.terms).map(|it| it.0).collect();
        self.spend(&cells, to, 8)?;
        let at =
            |it: &Linear, value: i64| it.constant + it.terms.first().map_or(0, |it| it.1 * value);
        let result = |a, b| function(at(&left, a), at(&right, b));
        let range = |it: &Linear| it.terms.first().map_or(0..=0, |it| to.range(it.0));
        let pairs = range(&left).flat_map(|a| range(&right).map(move |b| (a, b)));
        let results: Vec<i64> = pairs.filter_map(|(a, b)| result(a, b)).collect();
        let [least, greatest] =
            [results.iter().min(), results.iter().max()].map(|it| *it.unwrap_or(&0));
        if least == greatest {
            return Ok(Linear::constant(least));
        }
        check_span((greatest - least) as usize + 1)?;
        let last = cells.len() - 1;
        Ok(Linear::variable(to.function(&cells, |it| result(it[0], it[last]).unwrap_or(least))))
    }

    /// Pays for a table over `cells`, with so many `steps` for each entry.
    fn spend(&mut self, cells: &[Cell], to: &Lowering, steps: usize) -> Lowered {
        self.steps = self.steps.saturating_add(combinations(cells, to).saturating_mul(steps));
        let too_many = Problem::Limit { what: "steps to fill its tables", limit: MAX_STEPS };
        if self.steps > MAX_STEPS { Err(too_many) } else { Ok(()) }
    }
}

fn combinations(cells: &[Cell], to: &Lowering) -> usize {
    cells.iter().fold(1, |count, &cell| count.saturating_mul(to.range(cell).count()))
}

/// The number of values from the least to the greatest that `sum` can come to.
fn span(sum: &Linear, to: &Lowering) -> usize {
    let width = |&(cell, weight): &(Cell, i64)| {
        (weight.unsigned_abs() as usize).saturating_mul(to.range(cell).count() - 1)
    };
    sum.terms.iter().map(width).fold(1, usize::saturating_add)
}

fn check_span(span: usize) -> Lowered {
    let what = "values of a part that goes into *, /, %, abs, min or max, or comes from one";
    if span > MAX_SIZE { Err(Problem::Limit { what, limit: MAX_SIZE }) } else { Ok(()) }
}

/// The same number as `sum`, with at most one variable.
fn with_one_term(sum: Linear, to: &mut Lowering) -> Lowered<Linear> {
    if sum.terms.len() <= 1 {
        return Ok(sum);
    }
    check_span(span(&sum, to))?;
    Ok(Linear { terms: vec![(to.total(sum.terms), 1)], ..sum })
}

/// Demands that `sum` compares with 0 as `operator` says.
fn compare(sum: Linear, operator: Operator, to: &mut Lowering) -> Lowered {
    let cells: Vec<Cell> = sum.terms.iter().map(|it| it.0).collect();
    if span(&sum, to).min(combinations(&cells, to)) > MAX_PARTIALS {
        return Err(Problem::Limit { what: "partial sums", limit: MAX_PARTIALS });
    }
    let (Linear { terms, .. }, bound) = (&sum, -sum.constant);
    let holds = move |total: i64| operator.apply(total, bound) == Some(1);
    let (below, above) = (i64::MIN / 2..=bound - 1, bound + 1..=i64::MAX / 2);
    let within = |to: &mut Lowering, totals| to.sum_within(terms.iter().copied(), totals);
    match (operator, &terms[..]) {
        (_, []) if holds(0) => {}
        (_, []) => to.any([]),
        (_, &[(cell, weight)]) => to.allow(cell, |value| holds(weight * value)),
        (Operator::Equal, _) => to.weighted_sum(terms.iter().copied(), bound),
        (_, &[(a, p), (b, q)]) => to.relate([[a, b]], move |a, b| holds(p * a + q * b)),
        (Operator::Less, _) => within(to, below),
        (Operator::AtMost, _) => within(to, *below.start()..=bound),
        (Operator::Greater, _) => within(to, above),
        (Operator::AtLeast, _) => within(to, bound..=*above.end()),
        _ => {
            let is_equal = to.flag(|to| to.weighted_sum(terms.iter().copied(), bound));
            to.any([(is_equal, 0)]);
        }
    }
    Ok(())
}

/// A number times some cells. Few numbers are such products, so those of a whole cage can be
/// followed one by one, where no hidden variable could span them.
struct Product {
    factor: i64,
    cells: Vec<Cell>,
}

impl Product {
    fn of(expression: &Expression) -> Option<Self> {
        let is_product = match expression {
            Expression::Number(factor) => return Some(Self { factor: *factor, cells: Vec::new() }),
            Expression::Cell(cell) => return Some(Self { factor: 1, cells: vec![*cell] }),
            Expression::Chain(_, rest) => rest.iter().all(|it| it.0 == Operator::Times),
            Expression::Call(function, _) => *function == Function::Brackets,
        };
        let one = is_product.then_some(Self { factor: 1, cells: Vec::new() })?;
        expression.operands().into_iter().try_fold(one, |mut product, operand| {
            let Self { factor, cells } = Self::of(operand)?;
            product.cells.extend(cells);
            Some(Self { factor: product.factor.checked_mul(factor)?, ..product })
        })
    }
}

/// The state is the product of each side so far. The shorter side is read first, and the other is
/// only followed until it has passed that.
fn compare_products(
    left: Product,
    operator: Operator,
    right: Product,
    to: &mut Lowering,
) -> Lowered {
    let is_swapped = left.cells.len() > right.cells.len();
    let (short, long) = if is_swapped { (right, left) } else { (left, right) };
    let (cells, count) = ([&short.cells[..], &long.cells].concat(), short.cells.len());
    let step = move |index: usize, state: [i64; 2], value: i64| {
        let [a, b] = if index == 0 { [short.factor, long.factor] } else { state };
        let [a, b] = if index < count { [a * value, b] } else { [a, (b * value).min(a + 1)] };
        match operator {
            Operator::Equal if index >= count && a > 0 => (b > 0 && a % b == 0).then(|| [a / b, 1]),
            _ => Some([a, b]),
        }
    };
    let (mut states, mut partials) = (vec![[0, 0]], 0);
    for (index, &cell) in cells.iter().enumerate() {
        partials += states.len() * to.range(cell).count();
        if partials > MAX_PARTIALS {
            return Err(Problem::Limit { what: "partial products", limit: MAX_PARTIALS });
        }
        let after = |&state: &[i64; 2]| to.range(cell).filter_map(move |it| step(index, state, it));
        states = states.iter().flat_map(after).collect();
        states.sort_unstable();
        states.dedup();
    }
    to.automaton(&cells, step, move |[a, b]| {
        (if is_swapped { operator.apply(b, a) } else { operator.apply(a, b) }) == Some(1)
    });
    Ok(())
}
