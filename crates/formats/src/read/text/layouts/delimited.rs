//! Rows of fields between commas, semicolons or tabs, as spreadsheets save them.

use crate::read::text::{
    line::Line,
    reading::{Attempt, Hints},
    row::Csv,
    sheet,
    table::{Table, in_most_rows},
};

pub(super) fn read(lines: &[Line], hints: &Hints) -> Vec<Attempt> {
    let is_used = |&delimiter: &char| in_most_rows(lines, |text| text.contains(delimiter));
    let attempts = |delimiter| {
        let mut csv = Csv::new(delimiter);
        sheet::attempts(&Table::new(lines, hints, |line| csv.row(line)).into_sheet(), hints)
    };
    [';', ',', '\t'].into_iter().filter(is_used).flat_map(attempts).collect()
}

#[test]
fn fields_may_be_empty_quoted_or_anywhere_on_a_sheet() {
    use super::testing::{SMALL, rows};
    assert_eq!(rows(read, "1,,,\n,,2,\n,,,\n,3,,4"), SMALL);
    assert_eq!(rows(read, "\"1,0\";\"\";;\n;;\"2,0\";\n;;;\n;3;;4"), SMALL);
    assert_eq!(rows(read, ",,,,,\n,,1,,,\n,,,,2,\n,,,,,\n,,,3,,4\n,,,,,"), SMALL);
    assert_eq!(rows(read, "1,+,+,+,\n+,+,2,+,\n+,+,+,+,\n+,3,+,4"), SMALL);
    assert!(rows(read, "1,,,\n,,2\n,,,\n,3,,4").starts_with("2: this row has 3 values"));
    assert!(rows(read, ",,,,,\n,,,,,\n,1,,,,\n,,2,,,\n,3,,4,,\n,,,,,").contains("unclear"));
}
