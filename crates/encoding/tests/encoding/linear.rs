//! Numberings that are given as a formula.

use std::collections::HashSet;

use sudoku_encoding::{Formula, Linear, Metadata, NumberingError};
use sudoku_puzzle::testing::{board, planted};

use crate::support::{model, options};

fn spelt(text: &str, size: usize, grids: usize) -> String {
    let numbering = text.parse().and_then(|linear: Linear| linear.numbering(size, grids));
    numbering.map_or_else(|error| error.to_string(), |it| it.to_string())
}

#[test]
fn a_formula_is_read_as_people_write_it() {
    for text in ["N*N*(r-1)+N*(c-1)+v", "81(r - 1) + 9c - 9 + v", "v + N^2*r + n**1*c - N*(N+1)"] {
        assert_eq!(spelt(text, 9, 1), "81*r+9*c+v-90");
    }
    assert_eq!(spelt("1000*g+100*r+10*c+v", 9, 1), "100*r+10*c+v+1000");
    assert_eq!(spelt("1000*g+100*r+10*c+(N+1-v)", 9, 2), "1000*g+100*r+10*c-v+10");
}

#[test]
fn a_bad_formula_is_refused_with_its_fault() {
    let cases = [
        ("100*r+10*c+", "ends too soon"),
        ("100*i+10*j+k", "from \"i+10*j+k\" on"),
        ("r*c+v", "multiplies"),
        ("9^r+c+v", "power"),
        ("10*r+c", "does not depend on v"),
        ("N^99*r+c+v", "too large"),
        ("81*(r-1)+9*(c-1)+v-1", "gives r1c1=1 the variable 0"),
        ("64*r+8*c+v", "gives both r1c8=9 and r2c1=1 the variable 137"),
    ];
    for (text, fault) in cases {
        assert!(spelt(text, 9, 1).contains(fault), "{}", spelt(text, 9, 1));
    }
    assert!(spelt("100*r+10*c+v", 9, 2).contains("both g1r1c1=1 and g2r1c1=1"));
}

#[test]
fn shared_variables_are_found_exactly() {
    let steps = || (-12..=12).filter(|&step| step != 0);
    for (a, b, c) in steps().flat_map(|a| steps().flat_map(move |b| [1, 2, -3].map(|c| (a, b, c))))
    {
        let linear: Linear = format!("{a}*r+{b}*c+{c}*v+100").parse().unwrap();
        let numbers = (0..27).map(|i| a * (i / 9) + b * (i / 3 % 3) + c * (i % 3));
        let is_shared = numbers.collect::<HashSet<_>>().len() < 27;
        let refusal = linear.numbering(3, 1).err();
        assert_eq!(matches!(refusal, Some(NumberingError::Shared { .. })), is_shared, "{linear}");
    }
}

#[test]
fn a_formula_takes_the_numbering_and_its_comments_keep_it() {
    let (puzzle, _) = planted(&board("2x3", 2, "classic"), 0.3, 1);
    let linear: Linear = "2*(100*r+10*c+N-v)+g".parse().unwrap();
    let numbering = linear.numbering(6, 2).unwrap();
    for names in ["extended pairwise full auto", "minimal sequential none compact"] {
        let formula = Formula::numbered(&puzzle, options(names), &linear).unwrap();
        let model = model(&formula);
        let metadata = Metadata::from_comments(&formula.preamble("", None)).unwrap().unwrap();
        let solution = metadata.decode(&model).unwrap();
        let mut clues = solution.as_puzzle().clues();
        assert!(clues.all(|clue| model.satisfies(numbering.variable(clue).positive())));
    }
}
