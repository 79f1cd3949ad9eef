//! `--candidates`: the values that each cell takes in some solution, as pencil marks.

use sudoku_engine::{Engine, Error};

use crate::{
    exit::Exit,
    input::Found,
    reply::{Record, Reply, Screen},
};

/// The pencil marks alone, so that they can be piped on.
pub(super) fn reply(found: &Found, screen: Screen, engine: &Engine) -> Result<Reply, Error> {
    let style = &found.entry.style;
    let Some(values) = engine.true_candidates(&found.entry.puzzle)? else {
        return Ok(screen.placeholder(Exit::No, found.no_solution(), style, engine));
    };
    let is_unique = values.iter().all(|values| values.len() == 1);
    let word = if is_unique { "unique" } else { "multiple" };
    let sheet = found.sheet().with_candidates(&values);
    Ok(match screen.json {
        true => Record::new(word).with_grid(&sheet, style.symbols()).reply(Exit::Yes, engine),
        false => screen.add_grid(Reply::new(Exit::Yes), &sheet, style).about(|| found.place()),
    })
}
