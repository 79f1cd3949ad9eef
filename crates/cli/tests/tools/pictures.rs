//! SVG and PDF. A PDF is judged by what poppler's tools make of it.

use std::fs;

use crate::shell::{Shell, checkout, have, run};

const VARIANT: &str = "fixtures/puzzles/variant.txt";

#[test]
fn the_picture_in_the_manual_is_current() {
    let command = format!("sudoku-convert {VARIANT} --to svg");
    let is_current =
        run(&command).stdout == fs::read_to_string(checkout().join("docs/variant.svg")).unwrap();
    assert!(is_current, "renew it with: {command} -o docs/variant.svg");
    run(&format!("sudoku-check {VARIANT}")).prints("unique\n");
}

#[test]
fn a_picture_without_markings_keeps_its_bytes() {
    run("sudoku-solve fixtures/svg/plain.txt --to svg | cmp - fixtures/svg/solved.svg").exits(0);
}

#[test]
fn a_title_stays_text() {
    let shell = Shell::new();
    let words = "# title: <script>\"&\n# author: <i>\n# prose: ) Tj <u>";
    shell.run(&format!("(echo '{words}'; cat $CLASSIC) > p")).exits(0);
    let svg = shell.run("sudoku-convert p --to svg").exits(0);
    svg.shows("&lt;script&gt;").shows("by &lt;i&gt;").shows("&lt;u&gt;");
    assert_eq!(shell.run("sudoku-convert p --to json").json()["title"], "<script>\"&");
    shell.run("sudoku-encode p | sudoku-run | sudoku-decode --to pretty").shows("<script>\"&");
    if have("pdftotext") {
        shell.run("sudoku-convert p --to pdf -o book.pdf").exits(0);
        assert!(pages(&shell)[0].contains("<script>\"&, by <i>"));
        assert!(pages(&shell)[0].contains(") Tj <u>"));
    }
}

/// The text on each page of `book.pdf`, with single spaces between its words.
fn pages(shell: &Shell) -> Vec<String> {
    let text = shell.run("pdftotext -layout book.pdf -").exits(0).says_nothing().stdout;
    let words = |page: &str| page.split_whitespace().collect::<Vec<_>>().join(" ");
    text.split_terminator('\u{c}').map(words).collect()
}

/// The numbers that follow `word` on each page of `book.pdf`.
fn numbers(shell: &Shell, word: &str) -> Vec<Vec<usize>> {
    let number = |rest: &str| rest.split_whitespace().next().unwrap().parse().unwrap();
    pages(shell).iter().map(|page| page.split(word).skip(1).map(number).collect()).collect()
}

#[test]
fn a_book_has_numbered_puzzles_on_its_pages() {
    if !have("pdftotext") {
        return;
    }
    let shell = Shell::new();
    shell.run("sudoku-generate -n 7 --seed 1 > p").exits(0);
    for per_page in [1, 2, 4, 6] {
        shell.run(&format!("sudoku-convert p --to pdf --per-page {per_page} > book.pdf")).exits(0);
        let expected: Vec<_> = [1, 2, 3, 4, 5, 6, 7].chunks(per_page).collect();
        assert_eq!(numbers(&shell, "Puzzle"), expected);
    }
    shell.run("pdfinfo book.pdf").says_nothing().shows("(A4)");
    shell.run("sudoku-convert p --to pdf --paper letter | pdfinfo -").shows("(letter)");
}

#[test]
fn a_page_shows_the_grid_and_a_grade_that_is_true() {
    if !have("pdftotext") {
        return;
    }
    let shell = Shell::new();
    shell.run("sudoku-generate -n 3 --seed 4 --to line > p; echo $TWO >> p").exits(0);
    shell.run("sudoku-convert p --to pdf -o book.pdf").exits(0).says_nothing();
    let (puzzles, verdicts) = (shell.read("p"), shell.run("sudoku-check --rate p").stdout);
    assert_eq!(pages(&shell).len(), 4);
    for (number, (puzzle, verdict)) in (1..).zip(puzzles.lines().zip(verdicts.lines())) {
        let grade =
            ["easy", "medium", "hard", "expert"].into_iter().find(|it| verdict.contains(it));
        assert_eq!(grade.is_some(), number < 4);
        let page =
            format!("Puzzle{number}{}{}{number}", grade.unwrap_or(""), puzzle.replace('.', ""));
        assert_eq!(pages(&shell)[number - 1].replace(' ', ""), page);
    }
}

#[test]
fn the_answers_come_on_the_last_pages() {
    if !have("pdftotext") {
        return;
    }
    let shell = Shell::new();
    let request = "-k 2 --pair -n 3 --seed 1 --with-solutions";
    shell.run(&format!("sudoku-generate {request} --to pdf --per-page 2 -o book.pdf")).exits(0);
    assert_eq!(numbers(&shell, "Puzzle"), [&[1, 2][..], &[3], &[], &[]]);
    assert_eq!(numbers(&shell, "Solution"), [&[][..], &[], &[1, 2], &[3]]);
    // Both grids of the last pair, beside the number of the solution and that of the page.
    assert_eq!(pages(&shell)[3].matches(char::is_numeric).count(), 2 * 16 + 2);
}

#[test]
fn every_tool_that_writes_grids_writes_pdf() {
    if !have("pdftotext") {
        return;
    }
    let commands = [
        ("sudoku-solve $PAIR", "Solution 1"),
        ("echo $NONE | sudoku-solve", "none"),
        ("echo $SIX | sudoku-split --parts 2", "Puzzle 2"),
        ("sudoku-encode $CLASSIC | sudoku-run | sudoku-decode", "Solution 1"),
        ("sudoku-generate --seed 1 --difficulty medium", "Puzzle 1 medium"),
        ("(echo '# title: Größe π'; echo $ONE) | sudoku-convert", "Größe π"),
        ("echo α.....β..γ.....δ | sudoku-convert --from line --symbols α-ω", "α β γ δ"),
        // The fonts have no Chinese, and question marks would be no puzzle.
        ("echo 一.....二..三.....四 | sudoku-convert --from line --symbols 一二三四", "1 2 3 4"),
        ("echo $NONE | sudoku-check --show", "cannot hold together"),
    ];
    for (command, words) in commands {
        let shell = Shell::new();
        shell.run(&format!("{command} --to pdf --per-page 6 -o book.pdf"));
        assert!(pages(&shell)[0].contains(words), "{command}: {:?}", pages(&shell));
    }
}

#[test]
fn a_page_has_the_markings_in_their_colours() {
    if !have("pdftoppm") {
        return;
    }
    let shell = Shell::new();
    shell.run(&format!("sudoku-convert {VARIANT} --to pdf -o book.pdf")).exits(0);
    shell.run("pdftoppm -r 40 -singlefile book.pdf page").exits(0);
    let image = fs::read(shell.path("page.ppm")).unwrap();
    let pixels = |colour: [u8; 3]| {
        let is_near = |pixel: &&[u8]| pixel.iter().zip(colour).all(|(a, b)| a.abs_diff(b) < 3);
        image.rchunks_exact(3).filter(is_near).count()
    };
    let (whispers, renban) = ([0x67, 0xe0, 0x67], [0xf0, 0x8f, 0xf0]);
    assert!(pixels(whispers) > 500 && pixels(renban) > 500);
    assert!(pages(&shell)[0].contains("Thermometer: "));
}

#[test]
fn what_helvetica_lacks_is_embedded_or_warned_of() {
    if !have("pdffonts") {
        return;
    }
    let shell = Shell::new();
    let book = |title: &str, flags: &str| {
        shell.run(&format!(
            "(echo '# title: {title}'; echo $ONE) | sudoku-convert -o book.pdf {flags}"
        ))
    };
    book("Größe", "").exits(0).says_nothing();
    assert!(!shell.run("pdffonts book.pdf").stdout.contains("DejaVu"));
    book("Dvořák Судоку π ≤ 4", "").exits(0).says_nothing();
    shell.run("pdffonts book.pdf").says_nothing().shows("+DejaVuSansCondensed");
    assert!(pages(&shell)[0].contains("Dvořák Судоку π ≤ 4"));
    assert!(fs::metadata(shell.path("book.pdf")).unwrap().len() < 30_000);
    book("数独", "").exits(0).says("U+6570").says("--font");
    assert!(pages(&shell)[0].contains("数独"));

    shell.write("serif.ttf", dejavu::serif::regular());
    book("Судоку", "--font serif.ttf").exits(0).says_nothing();
    shell.run("pdffonts book.pdf").shows("+DejaVuSerif");
    book("Судоку", "--font $CLASSIC").exits(2).says("no TrueType or OpenType font");
}

#[test]
fn a_conflict_shows_its_markings() {
    let shell = Shell::new();
    shell.write("p", "# sudoku killercage 3 r1c1 r1c2\n# sudoku odd r4c4\n..1.............\n");
    let text = shell.run("sudoku-check p --show").exits(1);
    assert_eq!(text.stdout.matches('[').count(), 3);
    let picture = shell.run("sudoku-check p --show --to svg").exits(1).shows("cannot hold");
    assert!(picture.stdout.starts_with("<svg"));
    assert_eq!(picture.stdout.matches("#ffb84d").count(), 1, "one marking has a halo");
}

#[test]
fn the_flags_for_pages_are_checked() {
    run("sudoku-convert $CLASSIC --to pdf --per-page 3").exits(2).says("1, 2, 4 or 6");
    run("sudoku-convert $CLASSIC --to svg --per-page 4").exits(2).says("need --to pdf");
    run("sudoku-solve $CLASSIC --paper letter").exits(2).says("need --to pdf");
    run("sudoku-check $CLASSIC --to pdf").exits(2).prints("");
}
