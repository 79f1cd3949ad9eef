//! The `pdf` layout: a book of numbered puzzles. Workers draw the pieces, and the book sets them out
//! on pages.

mod book;
mod content;
mod fonts;
mod page;
mod piece;
mod subset;

pub(crate) use self::fonts::check_font;
pub(super) use self::{
    book::Book,
    piece::{placeholder, render},
};
