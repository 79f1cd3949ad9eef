//! Compressed files, against the real gzip, xz, bzip2 and zstd.

use crate::{
    oracle::solves_the_pair,
    shell::{Shell, have, run},
};

/// The installed compressors, with their suffixes.
fn formats() -> impl Iterator<Item = (&'static str, &'static str)> {
    let all = [("gzip", "gz"), ("xz", "xz"), ("bzip2", "bz2"), ("zstd", "zst")];
    all.into_iter().filter(|(program, _)| have(program))
}

#[test]
fn every_file_argument_is_unpacked_whatever_its_name() {
    for (pack, _) in formats() {
        let shell = Shell::new();
        let solved = shell.run(&format!(
            "{pack} < $PAIR > puzzle
            sudoku-encode --numbering compact puzzle | {pack} > cnf
            sudoku-run cnf | grep -v ^c | {pack} > answer
            sudoku-decode --cnf cnf answer | tee /dev/stderr | {pack} > solution
            sudoku-check - --solution solution < puzzle"
        ));
        assert!(solves_the_pair(&solved.exits(0).prints("correct\n").stderr), "{pack}");
        let regions = format!("printf 'aaab\\ncabb\\nccdb\\ncddd\\n' | {pack} > regions");
        shell.run(&regions).exits(0);
        shell.run("sudoku-generate --regions regions | sudoku-check").exits(0).prints("unique\n");
    }
}

#[test]
fn joined_files_are_read_to_the_end() {
    for (pack, _) in formats() {
        run(&format!(
            "(echo $TWO | {pack}; {pack} < /dev/null; echo $SIX | {pack}) | sudoku-count"
        ))
        .exits(0)
        .prints("2\n6\n");
    }
}

#[test]
fn output_is_compressed_by_its_suffix() {
    for (pack, suffix) in formats() {
        // The CNF is longer than one zstd frame.
        let encode = "encode --amo pairwise <(printf %0400d 0)";
        for tool in [encode, "solve $PAIR", "generate --seed 1 -n 3"] {
            run(&format!(
                "sudoku-{tool} -o file.{suffix}; {pack} -t file.{suffix}
                sudoku-{tool} | cmp - <({pack} -dc file.{suffix})"
            ))
            .exits(0);
        }
    }
}

#[test]
fn a_cut_or_damaged_file_is_an_error() {
    for (pack, _) in formats() {
        let shell = Shell::new();
        shell.run(&format!("{pack} < fixtures/cnf/satisfiable.cnf > whole")).exits(0);
        let whole = std::fs::read(shell.path("whole")).unwrap();
        for length in [12, whole.len() / 2, whole.len() - 1] {
            shell.write("cut", &whole[..length]);
            shell.run("sudoku-run cut").exits(2).says(&format!("cannot unpack the {pack} data"));
        }
        for place in [whole.len() / 2, whole.len() - 3] {
            let mut damaged = whole.clone();
            damaged[place] ^= 0x10;
            shell.write("damaged", damaged);
            shell.run("sudoku-run damaged").exits(2).prints("");
        }
        shell.run(&format!("{pack} < $PAIR | head -c -9 | sudoku-solve")).exits(2).says(pack);
    }
}

#[test]
fn the_limits_hold_for_the_unpacked_text() {
    if have("gzip") {
        run("tr '\\0' 1 < /dev/zero | gzip -1 | sudoku-solve").exits(2).says("limit");
    }
}

#[test]
fn text_that_starts_like_a_signature_stays_text() {
    run("printf '%s\\n' BZh9 .... .... .... | sudoku-solve --symbols BZh9").exits(0).shows("BZh9");
}

#[test]
fn utf16_and_old_line_ends_pass_through_the_pipeline() {
    for resave in ["sed 's/$/\\r/' | iconv -t UTF-16", "tr '\\n' '\\r'"] {
        let piped =
            format!("sudoku-encode $PAIR | {resave} | sudoku-run | {resave} | sudoku-decode");
        assert!(solves_the_pair(&run(&piped).exits(0).stdout), "{resave}");
    }
}

#[test]
fn zeros_may_follow_gzip_data() {
    let padded = "(gzip < $CLASSIC; gzip < $CLASSIC; head -c 70000 /dev/zero";
    run(&format!("{padded}) | sudoku-check")).exits(0).prints("unique\nunique\n");
    run(&format!("{padded}; echo more than zeros) | sudoku-check")).exits(2).says("cannot unpack");
}
