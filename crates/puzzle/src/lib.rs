//! One model for every puzzle: cells with values 1..N, **houses** (N cells that hold each value
//! once), **links** (two cells that must differ) and **markings** (cages, lines, dots and the
//! like). No SAT and no I/O.
//!
//! A [`Shape`] describes a kind of puzzle and a [`Board`] spells out its houses and links,
//! and carries each [`Marking`]. A [`Puzzle`] is clues on a board, [`Candidates`] is what reasoning leaves open, and a
//! [`Solution`] can only be had by verifying it.

#[doc(hidden)]
pub mod bits;
mod board;
mod candidates;
mod canvas;
mod cell;
mod constraint;
mod geometry;
mod houses;
mod lists;
mod marking;
mod presolve;
mod problem;
mod puzzle;
mod regions;
mod rule;
mod rules;
mod shape;
mod shape_error;
mod solution;
#[cfg(feature = "testing")]
#[doc(hidden)]
pub mod testing;
mod unrolled;
mod value_sets;
mod violation;

pub use board::{Board, House};
pub use candidates::Candidates;
pub use canvas::{Canvas, HelperGroup, Overlap};
pub use cell::{Cell, Clue, MAX_SIZE, Position, Value};
#[doc(hidden)]
pub use constraint::{Automaton, Clause, Connected, Constraint, Lowered, Relation, Sum};
pub use houses::{HouseKind, HouseName};
#[doc(hidden)]
pub use lists::Lists;
#[doc(hidden)]
pub use marking::{
    Body, Form, Formula, LineEnd, Look, Machine, Margin, Move, Numbers, Pattern, Table,
};
pub use marking::{Marking, MarkingError, MarkingKind};
pub use presolve::{Contradiction, Reasoning};
#[doc(hidden)]
pub use problem::Problem;
pub use puzzle::Puzzle;
pub use regions::Regions;
pub use rule::Rule;
pub use rules::Rules;
pub use shape::{BoxShape, Shape};
pub use shape_error::ShapeError;
pub use solution::Solution;
#[doc(hidden)]
pub use unrolled::{Transition, Unrolled};
#[doc(hidden)]
pub use value_sets::value_sets;
pub use violation::Violation;
