//! The numbering and the shape are found from the clauses alone.

use rand::{Rng, SeedableRng, seq::SliceRandom};
use rand_chacha::ChaCha8Rng;
use sudoku_audit::Verdict;
use sudoku_dimacs::{Amo, CnfFile, Lit};
use sudoku_encoding::{Detected, Linear};
use sudoku_puzzle::testing::{board, planted};

use crate::support::*;

#[test]
fn in_any_usual_order_base_and_offset() {
    let numberings = [
        TEXTBOOK,
        "N^3*g + N*N*r + N*c + v",
        "N^3*(g-1) + N*N*(v-1) + N*(r-1) + c",
        "N^3*(g-1) + N*N*(r-1) + N*(v-1) + c",
        "(N+1)^3*(g-1) + (N+1)^2*r + (N+1)*c + v",
        "10^6*g + 10^4*r + 100*c + v",
        "10^6*(g-1) + 10^4*v + 100*(r-1) + c - 1",
        "100*N*N*(g-1) + 100*(N*(r-1) + c-1) + v",
        "2*(N*N*(r-1) + N*(c-1) + v-1) + g",
        "2*N*N*(r-1) + N*N*(g-1) + N*(c-1) + v",
    ];
    let shapes =
        [("2x2", 1), ("2x2", 2), ("2x3", 1), ("3x2", 2), ("3x3", 1), ("3x3", 2), ("3x4", 1)];
    let styles = [(EXTENDED, Amo::Pairwise), (MINIMAL, Amo::Sequential), (COVERAGE, Amo::Product)];
    for (numbering, seed) in numberings.into_iter().zip(0..) {
        let fits = |shape: &(&str, usize)| shape.1 == 2 || !numbering.starts_with("2*");
        for (box_shape, grids) in shapes.into_iter().filter(fits) {
            let puzzle = planted(&board(box_shape, grids, "classic"), 0.3, seed).0;
            let linear: Linear = numbering.parse().unwrap();
            let expected = (
                linear.numbering(puzzle.board().size(), grids).unwrap(),
                box_shape.parse().unwrap(),
            );
            for (halves, amo) in styles {
                let mut clauses = encode(&puzzle, numbering, halves, amo);
                clauses.shuffle(&mut ChaCha8Rng::seed_from_u64(seed));
                let found = Detected::if_plain(&CnfFile::from_iter(&clauses));
                let found = found.map(|it| (it.numbering, it.box_shape));
                assert_eq!(found, Some(expected), "{numbering} {box_shape} {halves:?} {amo}");
            }
        }
    }
}

#[test]
fn only_a_puzzle_tells_rows_from_columns() {
    let puzzle = planted(&board("2x3", 1, "classic"), 0.4, 1).0;
    let clauses = encode(&puzzle, "100*c+10*r+v", MINIMAL, Amo::Pairwise);
    for (given, variables, box_shape) in
        [(Some(&puzzle), "10*r+100*c+v", "2x3"), (None, "100*r+10*c+v", "3x2")]
    {
        let audit = audited(&clauses, &intent(given, None));
        assert_eq!((audit.findings.verdict(), &audit.variables[..]), (Verdict::Exact, variables));
        assert_eq!(audit.puzzle.board().shape().box_shape().to_string(), box_shape);
    }
}

#[test]
fn other_formulas_are_not_taken_for_sudoku() {
    let rng = &mut ChaCha8Rng::seed_from_u64(1);
    let mut formulas: Vec<Clauses> = Vec::new();
    for (variables, length) in [(64, 2), (64, 3), (729, 2), (729, 3), (5000, 3)] {
        let mut random =
            || [lit, |it| !lit(it)][rng.random_range(0..2)](rng.random_range(1..=variables));
        formulas
            .push((0..4 * variables).map(|_| (0..length).map(|_| random()).collect()).collect());
    }
    // Pigeons in holes, and rooks on a board.
    for side in [8, 9, 27] {
        let row = |row| (1..=side).map(|column| lit(row * side + column)).collect::<Vec<Lit>>();
        let pairs = (1..=side * side)
            .flat_map(|a| (a + side..=side * side).step_by(side as usize).map(move |b| (a, b)));
        formulas
            .push((0..side).map(row).chain(pairs.map(|(a, b)| vec![!lit(a), !lit(b)])).collect());
    }
    for (index, clauses) in formulas.iter().enumerate() {
        assert_eq!(Detected::if_plain(&CnfFile::from_iter(clauses)), None, "{index}");
    }
}
