//! Errors that are a text also have a cause that a program can match.

use sudoku_engine::{Cause, Engine, Goal, Puzzle, Recipe, Verdict, puzzle::testing};

fn cause(recipe: &Recipe) -> Option<Cause> {
    Engine::default().generate(recipe, 0).unwrap_err().cause()
}

#[test]
fn each_unmet_recipe_has_its_cause() {
    let recipe = |boxes, rules| Recipe::new(testing::board(boxes, 1, rules).shape().clone(), 0);
    assert_eq!(cause(&recipe("2x2", "anti-king")), Some(Cause::NoSolution));
    assert_eq!(cause(&recipe("21x21", "classic")), Some(Cause::TooLarge));

    let board = testing::board("2x2", 1, "classic");
    let clash = Recipe::completing(&testing::puzzle(&board, "11.. .... .... ...."), 0);
    assert_eq!(cause(&clash), Some(Cause::NoSolution));

    let mut sparse = recipe("2x2", "classic");
    sparse.clues = Some(3);
    assert_eq!(cause(&sparse), Some(Cause::NotFound));
    sparse.goal = Goal::Fewest;
    assert_eq!(cause(&sparse), Some(Cause::Impossible));
}

#[test]
fn each_unproved_verdict_has_its_cause() {
    let cause = |boxes| {
        let empty = Puzzle::empty(testing::board(boxes, 1, "classic"));
        Engine::default().certify(&empty, &Verdict::None, None).err().unwrap().cause()
    };
    assert_eq!(cause("21x21"), Some(Cause::TooLarge));
    assert_eq!(cause("2x2"), Some(Cause::Rejected));
}
