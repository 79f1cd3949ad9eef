//! No bytes make the puzzle reader panic, and every puzzle that it finds reads back when written.

#![no_main]

use libfuzzer_sys::fuzz_target;
use sudoku_formats::{Format, ReadOptions, Reader, Sheet, Terminal, read_regions, render};

fuzz_target!(|bytes: &[u8]| {
    let _ = read_regions(bytes, "regions");
    let mut options = ReadOptions::default();
    // The length picks the flags, so that sample files serve as seeds as they are.
    match bytes.len() % 8 {
        0 => options.grids = Some(2),
        1 => options.box_shape = "2x2".parse().ok(),
        2 => options.format = Some(Format::Line),
        _ => {}
    }
    for entry in Reader::new(bytes, "input", options).flatten() {
        let mut text = Vec::new();
        render(&Sheet::new(&entry.puzzle), &entry.style, &Terminal::default(), &mut text);
        let again = Reader::new(&text[..], "output", ReadOptions::default());
        let again: Vec<_> = again.map(|found| found.map(|found| found.puzzle)).collect();
        assert_eq!(again, [Ok(entry.puzzle)], "{}", String::from_utf8_lossy(&text));
    }
});
