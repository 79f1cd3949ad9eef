//! Where one puzzle of Interactive Sudoku Solver ends: strings, files, links and batches.

use sudoku_formats::{Format, ReadOptions, Reader};

const WHOLE: &str = ".Shape~4x4.~R1C1_3.Cage~7~R1C2~R2C2";

/// The clues and markings of each puzzle, each error as `@line`, and each remark as `?`.
fn outline_as(text: &str, format: Option<Format>) -> String {
    let mut options = ReadOptions::default();
    options.format = format;
    let mut reader = Reader::new(text.as_bytes(), "t", options);
    let outlines = reader.by_ref().map(|entry| match entry.map(|entry| entry.puzzle) {
        Ok(puzzle) => format!("{}+{}", puzzle.clues().count(), puzzle.board().markings().len()),
        Err(error) => format!("@{}", error.line()),
    });
    outlines.collect::<Vec<_>>().join(" ") + &"?".repeat(reader.take_remarks().len())
}

fn outline(text: &str) -> String {
    outline_as(text, None)
}

#[test]
fn one_puzzle_is_a_string_a_link_or_a_line_for_each_item() {
    let link = format!(
        "https://example.org/Interactive-Sudoku-Solver/?q={}&x=1",
        WHOLE.replace('~', "%7E")
    );
    let file = "# a remark\n.Shape~4x4\n\n.~R1C1_3\n# a cage\n.Cage~7~R1C2\n  ~R2C2\n.AntiKing\n";
    for text in [WHOLE, &link, file, "Monday\n\n3...\n....\n....\n....\n\n.Cage~7~R1C2~R2C2\n"] {
        assert_eq!(outline(text), "1+1", "{text}");
    }
    assert_eq!(outline(&file.replace("AntiKing", "AntiQueen")), "@8");
    assert_eq!(outline(&format!("# sudoku odd r4c4\n{WHOLE}")), "1+2");
}

#[test]
fn whole_strings_are_a_batch() {
    assert_eq!(
        outline(&format!("{WHOLE}\n.Shape~4x4\n.Shape~4x4.Foo\n\n{WHOLE}\n")),
        "1+1 0+0 @3 1+1"
    );
    assert_eq!(outline(".~R1C1_3\n.~R1C1_4~R2C2_5\n"), "1+0 2+0");
    assert_eq!(outline(&format!("# title: A\n{WHOLE}\n# title: B\n{WHOLE}\n")), "1+1 1+1");
}

#[test]
fn a_guess_between_the_two_is_told() {
    let (two, one) = (".Thermo~R1C1~R1C2.V~R5C5~R5C6\n", ".X~R2C1~R2C2\n");
    assert_eq!(outline(&two.repeat(2)), "0+2 0+2?");
    assert_eq!(
        outline(&format!("{two}{}{}", two.replace("R1", "R9").replace("R5", "R4"), one.repeat(2)))
            .pop(),
        Some('?')
    );
    assert_eq!(
        outline_as(
            &format!("{two}{}", two.replace("R1", "R9").replace("R5", "R4")),
            Some(Format::Iss)
        ),
        "0+4"
    );
    assert_eq!(outline_as(&one.repeat(2), Some(Format::Line)), "0+1 0+1");
}
