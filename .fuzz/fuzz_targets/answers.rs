//! No bytes make the reader of solver output or the decoders panic, every answer reads back when
//! written, and whatever is decoded keeps the rules and the clues.

#![no_main]

use libfuzzer_sys::fuzz_target;
use sudoku_dimacs::{Answer, read_answer, write_answer};
use sudoku_encoding::{Hints, Metadata, decode_bare};

fuzz_target!(|bytes: &[u8]| {
    let Ok(transcript) = read_answer(bytes, Some("sudoku")) else { return };
    let metadata = Metadata::from_comments(&transcript.comments).ok().flatten();
    let Answer::Satisfiable(model) = &transcript.answer else { return };
    // A few bytes can name a variable that would make each run take seconds.
    if model.variables() > 1 << 16 {
        return;
    }
    let mut text = Vec::new();
    write_answer(&transcript.answer, &[], &mut text).unwrap();
    assert_eq!(read_answer(&text[..], None).unwrap().answer, transcript.answer);

    if let Ok(solution) = decode_bare(model, &Hints::default()) {
        assert!(solution.as_puzzle().clash().is_none());
    }
    if let Some(metadata) = metadata
        && let Ok(solution) = metadata.decode(model)
    {
        assert!(solution.as_puzzle().clash().is_none());
        assert!(metadata.puzzle().clues().all(|clue| solution.value(clue.cell) == clue.value));
    }
});
