//! No marking's text makes its parser panic. Every marking reads back from how it is spelt, and its
//! constraints agree with its rule.

#![no_main]

use libfuzzer_sys::fuzz_target;
use sudoku_puzzle::{Board, Candidates, Marking, Puzzle, Reasoning, Shape, Solution, Value};

const GRID: [u16; 16] = [1, 2, 3, 4, 3, 4, 1, 2, 2, 1, 4, 3, 4, 3, 2, 1];

fuzz_target!(|text: &str| {
    let shape = Shape::new("2x2".parse().unwrap());
    for key in ["", "rule ", "regex ", "anyof "] {
        let Ok(marking) = Marking::parse(&format!("{key}{text}"), &shape) else { continue };
        assert_eq!(Marking::parse(&marking.spell(&shape), &shape).as_ref(), Ok(&marking));
        let board = Board::new(shape.clone()).with_markings(vec![marking]);
        let full = Puzzle::new(board, GRID.map(Value::new).into());
        let holds = Solution::verify(&full, full.cells().to_vec()).is_ok();
        assert_eq!(Candidates::presolve(&full, Reasoning::Singles).is_ok(), holds);
    }
});
