//! What is printed for each puzzle: the puzzle, its solution, and a note if it falls short.

use sudoku_engine::{
    Engine, Error, Finish, Generated, Goal, canonical,
    formats::{Entry, Sheet},
};

use super::request::Order;
use crate::{
    batch::Batch,
    class::Class,
    exit::Exit,
    reply::{Record, Reply, Screen},
    tools::explain::with_ratings,
};

pub(super) struct Replies<'a> {
    pub(super) batch: &'a Batch,
    /// How the solutions are shown.
    pub(super) answer_screen: Screen,
    /// Whether they also follow the last puzzle.
    pub(super) with_solutions: bool,
    /// Whether only the first of equivalent puzzles is printed.
    pub(super) distinct: bool,
    /// Whether each comes with its rating.
    pub(super) is_rated: bool,
}

impl Replies<'_> {
    /// What goes among the puzzles, and what goes among the solutions.
    pub(super) fn to(
        &self,
        order: &Order,
        index: u64,
        made: &Result<Generated, Error>,
        engine: &Engine,
    ) -> (Reply, Reply) {
        let (screen, style) = (self.batch.screen, &order.style);
        let place = order.source.as_ref().map_or(String::new(), |it| format!("{}: ", it.place()));
        let about = |text: &str| format!("{place}puzzle {}: {text}", index + 1);
        let made = match made {
            Ok(made) => made,
            // After a signal, puzzles that were never begun are simply not there.
            Err(Error::Undecided(_)) if self.batch.interrupted.is_set() => {
                return (Reply::new(Exit::Undecided), Reply::new(Exit::Undecided));
            }
            Err(error) => {
                let why = about(&self.batch.describe(error));
                let word = || screen.placeholder(Exit::of(error), why.clone(), style, engine);
                let puzzle = if self.with_solutions { word().answered_by(word()) } else { word() };
                return (puzzle, word().saying(None));
            }
        };
        let Generated { puzzle, solution, finish, .. } = made;
        let rate = || Ok::<_, Error>(engine.steps_to(puzzle, solution)?.finish(|_| ())?);
        let rated = self.is_rated.then(rate).transpose();
        let unrated =
            rated.as_ref().err().map(|it| format!("it has no rating: {}", self.batch.describe(it)));
        let exit = match &rated {
            Err(error) => Exit::of(error),
            Ok(_) if *finish == Finish::Unproven => Exit::Undecided,
            Ok(_) => Exit::Yes,
        };
        let rated = rated.ok().flatten().map(|ratings| (sudoku_engine::rate(puzzle), ratings));
        let label = rated.map(|(grade, ratings)| format!("{grade} {}", ratings.hardest));
        let mut sheet =
            Sheet::new(puzzle).with_grade(label.as_deref().or_else(|| screen.grade(puzzle)));
        if screen.is_for_players() {
            sheet = sheet.with_solution(solution.as_puzzle());
        }
        if let Some(Entry { title, author, prose, .. }) = order.completed() {
            sheet = sheet.with_title(title.as_deref()).with_author(author.as_deref());
            sheet = sheet.with_prose(prose.as_deref());
        }
        let own_title = order.completed().and_then(|entry| entry.title.as_deref());
        let title = label
            .as_deref()
            .map(|it| own_title.map_or(it.to_owned(), |own| format!("{own} ({it})")));
        if title.is_some() && !screen.json && !screen.shows_grades() {
            sheet = sheet.with_title(title.as_deref());
        }
        let solved = Sheet::new(solution.as_puzzle()).with_clues(puzzle);
        let reply = if screen.json {
            let record = Record::new("unique").with("grade", rated.map(|it| it.0.to_string()));
            rated
                .iter()
                .fold(record, |record, it| with_ratings(record, it.1))
                .with("seed", order.recipe.seed)
                .with("number", index + 1)
                .with("clues", puzzle.clues().count())
                .with("maximal", *finish == Finish::Maximal)
                .with_grid(&sheet, style.symbols())
                .with_other_grid("solution", &solved)
                .reply(exit, engine)
        } else {
            screen.add_grid(Reply::new(exit), &sheet, style)
        };
        let answer = |screen: Screen| screen.grid("solved", &solved, style, engine);
        let reply = if self.with_solutions { reply.answered_by(answer(screen)) } else { reply };
        let form = self.distinct.then(|| canonical(puzzle).ok()).flatten();
        let class = form.as_ref().map(Class::of_canonical);
        (
            Reply {
                class: class.clone(),
                ..reply.saying(note(made, order).or(unrated).as_deref().map(about))
            },
            Reply { class, ..answer(self.answer_screen) },
        )
    }
}

/// In what way the puzzle is not all that was asked for, if it is not.
fn note(made: &Generated, order: &Order) -> Option<String> {
    match (made.finish, &order.recipe.goal) {
        (Finish::Unproven, Goal::Killer(_)) => {
            Some("unique, but stopped before all cages had grown".to_owned())
        }
        (Finish::Unproven, _) => {
            let clues = made.puzzle.clues().count();
            Some(format!("unique with {clues} clues, but not proven maximal"))
        }
        (Finish::MaximalForGrade, _) if order.recipe.difficulty.is_none() => {
            Some("more clues could go, but not at this rating".to_owned())
        }
        (Finish::MaximalForGrade, _) => {
            Some("more clues could go, but only at a higher grade".to_owned())
        }
        _ if order.completed().is_some_and(|entry| entry.has_drawings) => Some(
            "it has drawings that state no rule; any rule that is only in its prose was not obeyed"
                .to_owned(),
        ),
        _ => None,
    }
}
