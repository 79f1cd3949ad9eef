//! `--candidates`: the values that each cell takes in some solution, as pencil marks.

use sudoku_engine::{Engine, Error};

use crate::{
    exit::Exit,
    input::Found,
    reply::{Record, Reply, Screen},
};

/// The pencil marks alone, so that they can be piped on. The exit code is the verdict's.
pub(super) fn reply(found: &Found, screen: Screen, engine: &Engine) -> Result<Reply, Error> {
    let style = &found.entry.style;
    let Some(values) = engine.true_candidates(&found.entry.puzzle)? else {
        return Ok(screen.placeholder(Exit::No, found.no_solution(), style, engine));
    };
    let is_unique = values.iter().all(|values| values.len() == 1);
    let (word, exit) = if is_unique { ("unique", Exit::Yes) } else { ("multiple", Exit::No) };
    let sheet = found.sheet().with_candidates(&values);
    Ok(match screen.json {
        true => Record::new(word).with_grid(&sheet, style.symbols()).reply(exit, engine),
        false => screen.add_grid(Reply::new(exit), &sheet, style).about(|| found.place()),
    })
}
