//! Puzzles from and to text. Whatever [`render`] writes, pictures aside, a [`Reader`] gives back as the
//! same puzzle without being told anything.
//!
//! ```
//! use sudoku_formats::{Format, ReadOptions, Reader, Sheet, Terminal, render};
//!
//! let text = ".....1..1.43.31.";
//! let entry = Reader::new(text.as_bytes(), "example", ReadOptions::default()).next().unwrap()?;
//! let mut csv = Vec::new();
//! let style = entry.style.with_format(Format::Csv);
//! render(&Sheet::new(&entry.puzzle), &style, &Terminal::default(), &mut csv);
//! assert_eq!(csv, b"0,0,0,0\n0,1,0,0\n1,0,4,3\n0,3,1,0\n");
//! # Ok::<(), sudoku_formats::ReadError>(())
//! ```

mod alphabet;
mod error;
mod fpuzzles;
mod iss;
mod read;
mod settings;
mod style;
mod symbols;
mod token;
mod write;

pub use error::{ParseError, Placeholder, ReadError, Remark};
pub use read::{CellRange, Entry, ReadOptions, Reader, read_regions};
pub use style::{Format, Style};
pub use symbols::Symbols;
pub use write::{
    JSON_VERSION, JsonPuzzle, Link, Overlay, Pages, Paper, RenderError, Role, Sheet, Terminal,
    Writer, check_format, escape_json, format_warning, render, render_placeholder, try_render,
};
