//! The `pdf` layout: a book of numbered puzzles. Workers draw the pieces, and the book sets them out
//! on pages.

mod book;
mod content;
mod page;
mod piece;

pub(super) use self::{
    book::Book,
    piece::{placeholder, render},
};
