//! No text in ISS's notation makes the reader or the writer panic, and every puzzle that is found
//! reads back from our own layouts.

#![no_main]

use libfuzzer_sys::fuzz_target;
use sudoku_formats::{Format, Reader, Sheet, Style, Terminal, try_render};

fuzz_target!(|text: &str| {
    let read = |bytes: &[u8]| -> Vec<_> {
        Reader::new(bytes, "input", Default::default()).flatten().map(|it| it.puzzle).collect()
    };
    for puzzle in read(format!(".SearchPriority~1~R1C1.{text}").as_bytes()) {
        for format in [Format::Iss, Format::Json] {
            let (sheet, mut out) = (Sheet::new(&puzzle), Vec::new());
            if try_render(&sheet, &Style::new(format), &Terminal::default(), &mut out).is_ok() {
                let again = read(&out);
                assert!(again.len() == 1 && (format == Format::Iss || again[0] == puzzle));
            }
        }
    }
});
