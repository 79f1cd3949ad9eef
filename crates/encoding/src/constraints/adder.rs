//! A sum as a network of binary adders (Warners 1998).
//!
//! It propagates little until most cells are filled. But it takes only about N·log N clauses for
//! each cell, whatever the weights and the total, so it fits where no other encoding does.

use std::collections::VecDeque;

use sudoku_dimacs::Halted;
use sudoku_puzzle::{Sum, Value};

use super::builder::{Builder, Term};

pub(super) fn emit(sum: &Sum, out: &mut Builder<'_>) -> Result<(), Halted> {
    // Column i holds the bits that are worth 2^i.
    let mut columns = vec![VecDeque::new(); u64::BITS as usize];
    let mut rest = sum.total;
    for (cell, weight) in sum.terms() {
        // Each cell adds what it has above its least amount, so that no number is negative.
        let amount = |value: Value| weight * i64::from(value.number());
        let choices = out.choices(cell);
        let least = choices.iter().map(|&(value, _)| amount(value)).min().unwrap_or(0);
        rest -= least;
        for (place, column) in columns.iter_mut().enumerate() {
            let has_bit = |&&(value, _): &&(Value, Term)| (amount(value) - least) >> place & 1 == 1;
            let setters: Vec<Term> = choices.iter().filter(has_bit).map(|it| it.1).collect();
            if !setters.is_empty() {
                column.push_back(out.any(&setters)?);
            }
        }
    }
    let Ok(rest) = u64::try_from(rest) else { return out.clause([]) };

    let mut carries = Vec::new();
    for (place, mut column) in columns.into_iter().enumerate() {
        column.extend(carries.drain(..));
        while column.len() > 1 {
            let inputs = [(); 3].map(|()| column.pop_front().unwrap_or(Term::False));
            let (bit, carry) = full_adder(inputs, out)?;
            column.push_back(bit);
            carries.push(carry);
        }
        let bit = column.pop_front().unwrap_or(Term::False);
        out.clause([if rest >> place & 1 == 1 { bit } else { !bit }])?;
    }
    Ok(())
}

/// The low and the high bit of the sum of three bits.
fn full_adder([a, b, c]: [Term; 3], out: &mut Builder<'_>) -> Result<(Term, Term), Halted> {
    let (parity, majority) = (out.fresh(), out.fresh());
    for [a, b, c] in [[a, b, c], [!a, !b, c], [!a, b, !c], [a, !b, !c]] {
        out.clause([a, b, c, !parity])?;
        out.clause([!a, !b, !c, parity])?;
    }
    for [first, second] in [[a, b], [a, c], [b, c]] {
        out.clause([first, second, !majority])?;
        out.clause([!first, !second, majority])?;
    }
    Ok((parity, majority))
}
