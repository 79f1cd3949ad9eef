//! A connected area as clauses: it floods from its first member, one step at a time.

use sudoku_dimacs::Halted;
use sudoku_puzzle::Connected;

use super::builder::{Builder, Term};

pub(super) fn emit(area: &Connected, out: &mut Builder<'_>) -> Result<(), Halted> {
    let (mut members, mut reached, mut has_member) = (Vec::new(), Vec::new(), Term::False);
    for &cell in &area.cells {
        let holds: Vec<Term> = area.values.iter().map(|&value| out.holds(cell, value)).collect();
        let member = out.any(&holds)?;
        members.push(member);
        reached.push(out.guarded(member, &[!has_member])?);
        has_member = out.any(&[has_member, member])?;
    }
    out.clause(members.iter().copied())?;
    let possible = members.iter().filter(|&&member| member != Term::False).count();
    for _step in 0..area.diameter().min(possible) {
        let flooded = |(index, &member): (usize, &Term)| {
            let around = area.neighbours[index].iter().map(|&other| reached[other as usize]);
            out.guarded(member, &around.chain([reached[index]]).collect::<Vec<_>>())
        };
        reached = members.iter().enumerate().map(flooded).collect::<Result<_, _>>()?;
    }
    members.iter().zip(reached).try_for_each(|(&member, reached)| out.implies(member, [reached]))
}
