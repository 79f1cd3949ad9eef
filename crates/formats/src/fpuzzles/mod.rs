//! The f-puzzles format that setters exchange, as JSON and as links.
