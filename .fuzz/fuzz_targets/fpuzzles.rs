//! No f-puzzles object or link makes the reader panic, and every puzzle that is found can be drawn,
//! and reads back when written.

#![no_main]

use libfuzzer_sys::fuzz_target;
use sudoku_formats::{Entry, Format, ReadOptions, Reader, Sheet, Style, Terminal, render};

fn read(bytes: &[u8]) -> Vec<Entry> {
    Reader::new(bytes, "input", ReadOptions::default()).flatten().collect()
}

fn write(entry: &Entry, format: Format) -> Vec<u8> {
    let mut out = Vec::new();
    render(&Sheet::new(&entry.puzzle), &Style::new(format), &Terminal::default(), &mut out);
    out
}

fuzz_target!(|text: &str| {
    let link = |payload: &str| format!("https://f-puzzles.com/?load={payload}").into_bytes();
    // The input serves once as a payload, and once as the JSON in one.
    read(&link(text));
    for entry in read(&link(&lz_str::compress_to_base64(text))) {
        assert!(!write(&entry, Format::Svg).is_empty() && !write(&entry, Format::Pdf).is_empty());
        for format in [Format::Fpuzzles, Format::Link, Format::Json, Format::Grid] {
            let again = read(&write(&entry, format));
            assert!(again.iter().map(|it| &it.puzzle).eq([&entry.puzzle]), "{format}");
        }
    }
});
