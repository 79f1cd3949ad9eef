//! Grids in LaTeX: the rows of the package `sudoku` (`|5| |3|.`), of a table (`5 & & 3 \\`), of the
//! package `logicpuzzle` (`\setrow{9}{5,{},3}`), and the `\setrow{5}{ }{3}` of TikZ examples.

use crate::{
    Format,
    read::text::{
        line::{Kind, Line, is_fence},
        prose::is_conjunction,
        reading::{Attempt, Hints},
        row::Row,
        sheet,
        table::Table,
    },
};

/// Commands that only change how a cell looks, or leave it empty.
const LOOKS: [&str; 14] = [
    "\\textbf",
    "\\mathbf",
    "\\textit",
    "\\textsf",
    "\\bfseries",
    "\\bf",
    "\\Large",
    "\\large",
    "\\quad",
    "\\cdot",
    "\\ ",
    "\\,",
    "$",
    "~",
];
const BORDERS: [&str; 7] =
    ["\\hline", "\\cline", "\\Xhline", "\\hhline", "\\toprule", "\\midrule", "\\bottomrule"];

pub(super) fn signs(text: &str) -> bool {
    let text = without_remark(text);
    package_row(text).is_some()
        || text.starts_with("\\setrow")
        || (text.matches('&').count() >= 3 && !is_conjunction(text))
        || BORDERS.iter().any(|it| text.starts_with(it))
}

/// `text` without a remark, and without the start or the end of an environment.
fn without_remark(text: &str) -> &str {
    let mut text = text[..text.find('%').unwrap_or(text.len())].trim();
    if let Some(rest) = text.strip_prefix("\\begin") {
        text = rest;
        while let Some((_, rest)) =
            text.strip_prefix(['{', '[']).and_then(|it| it.split_once(['}', ']']))
        {
            text = rest;
        }
    }
    text.contains('\\').then(|| text.split_once("\\end{")).flatten().map_or(text, |it| it.0).trim()
}

/// The cells in a row of the package `sudoku`.
fn package_row(text: &str) -> Option<&str> {
    text.strip_prefix('|')?
        .strip_suffix('.')?
        .trim_end()
        .strip_suffix('|')
        .filter(|it| !it.contains('.'))
}

pub(super) fn read(lines: &[Line], hints: &Hints) -> Vec<Attempt> {
    let is_sure = |line: &Line| line.text.contains('\\') || !line.text.contains('&');
    let signed = lines.iter().filter(|line| signs(&line.text));
    if signed.clone().count() * 2 <= lines.len() || !signed.into_iter().any(is_sure) {
        return Vec::new();
    }
    let parts = lines
        .iter()
        .flat_map(|line| without_remark(&line.text).split("\\\\").map(|it| line.with(it)));
    let mut rows: Vec<(Option<usize>, Line)> = parts.filter_map(|part| fields(&part)).collect();
    // logicpuzzle counts rows from the bottom.
    rows.sort_by_key(|&(number, _)| std::cmp::Reverse(number));
    let rows: Vec<Line> = rows.into_iter().map(|(_, line)| line).collect();
    let table = Table::new(&rows, hints, |line| Row::between_bars(line, &line.text));
    sheet::attempts(&Table { format: Format::Grid, ..table }, hints)
}

/// The row in `line` with bars between its cells, and its number if it has one.
fn fields(line: &Line) -> Option<(Option<usize>, Line)> {
    let mut text = line.text.trim();
    while let Some(rest) = BORDERS.iter().find_map(|border| text.strip_prefix(border)) {
        text =
            rest.strip_prefix('{').and_then(|it| it.split_once('}')).map_or(rest, |it| it.1).trim();
    }
    let text = Some(text).filter(|text| !text.is_empty() && !is_fence(text))?;
    let text = LOOKS.iter().fold(text.to_owned(), |text, look| text.replace(look, " "));
    let (number, text) = match text.strip_prefix("\\setrow").map(|rest| rest.replace(' ', "")) {
        Some(rest) if rest.contains(',') => {
            let (number, cells) = rest.split_once('}')?;
            (number.trim_start_matches('{').parse().ok(), cells.replace(',', "|"))
        }
        Some(rest) => (None, rest.replace("}{", "|")),
        None => (None, package_row(&text).unwrap_or(&text).replace('&', "|")),
    };
    Some((number, Line { kind: Kind::Row, ..line.with(text) }))
}

#[test]
fn packages_and_tables() {
    use super::testing::{SMALL, rows};
    assert_eq!(rows(read, "|1| | | |.\n| | |2| |.\n| | | | |.\n| |3| |4|."), SMALL);
    let table =
        "\\hline\n\\textbf{1} & & & \\\\\n & & $2$ & \\\\ \\hline\n&&&\\\\ &3&~&4 \\\\ % end";
    assert_eq!(rows(read, table), SMALL);
    let numbered = "\\setrow{1}{{},3,{},4}\n\\setrow{2}{,,,}\n\\setrow{3}{,,2,}\n\\setrow{4}{1,,,}";
    assert_eq!(rows(read, numbered), SMALL);
    let braces = "\\setrow{1}{ }{}{}\n\\setrow{}{} {2}{}\n\\setrow{}{}{}{}\n\\setrow{}{3}{}{4}";
    assert_eq!(rows(read, braces), SMALL);
    assert!(rows(read, &table.replace("textbf", "phantom")).contains("is neither a value"));
}
