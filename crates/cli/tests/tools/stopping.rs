//! Timeouts and signals end everything, and leave nothing behind.

use std::{
    fs,
    io::{BufRead, BufReader, Read},
    process::Child,
};

use libc::{SIGINT, SIGTERM};

use crate::{
    oracle::Boxes,
    shell::{Outcome, Shell, run, wait_until},
};

/// The solver and its children hold `fifo` open for as long as any of them lives.
const HANGING: &str = "--solver \"$FAKE/hangs fifo up\"";

fn end(tool: Child, signal: i32) -> Outcome {
    // SAFETY: it takes no pointers, and the child has not been waited for, so the id is its own.
    unsafe { libc::kill(tool.id() as i32, signal) };
    Outcome::new("a signalled tool", tool.wait_with_output().unwrap())
}

/// A 25x25 whose first row has no place for a 1, which the minimal encoding makes a pigeonhole problem.
fn hopeless() -> String {
    let mut cells = vec![0; 625];
    cells[..5].copy_from_slice(&[2, 3, 4, 5, 6]);
    (1..5).for_each(|row| cells[row * 25 + row * 5] = 1);
    cells.iter().map(|value| format!("{value} ")).collect()
}

#[test]
fn a_signal_leaves_no_process_and_no_file() {
    let tools = [
        ("sudoku-solve $PAIR", SIGINT),
        ("sudoku-check $PAIR", SIGTERM),
        ("sudoku-count $PAIR", SIGINT),
        ("sudoku-run fixtures/cnf/satisfiable.cnf", SIGTERM),
    ];
    for (tool, signal) in tools {
        let shell = Shell::new();
        shell.run("mkfifo fifo; mkdir out; echo old > out/file").exits(0);
        let tool = shell.command(&format!("{tool} {HANGING} -o out/file")).spawn().unwrap();
        let mut fifo = BufReader::new(fs::File::open(shell.path("fifo")).unwrap());
        fifo.read_line(&mut String::new()).unwrap();

        end(tool, signal).exits(3).says("interrupted");
        fifo.read_to_end(&mut Vec::new()).unwrap();
        shell.run("find tmp out -mindepth 1; cat out/file").prints("out/file\nold\n");
    }
}

/// Work for each tool that outlasts the test. `stalled` is a FIFO that nobody writes to.
const LONG_WORK: [(&str, &str); 13] = [
    ("sudoku-audit", "stalled"),
    ("sudoku-bench", "--quick --out report"),
    ("sudoku-check", "$ENDLESS hopeless"),
    ("sudoku-convert", "empty stalled"),
    ("sudoku-count", "--method enumerate empty"),
    ("sudoku-decode", "stalled"),
    ("sudoku-encode", "stalled"),
    ("sudoku-explain", "empty stalled"),
    ("sudoku-generate", "--attempts 4000000000"),
    ("sudoku-run", "stalled"),
    ("sudoku-solve", "$ENDLESS hopeless"),
    ("sudoku-split", "--parts 1000000 large"),
    ("sudoku-verify", "--checker \"sh -c 'sleep 100'\" proofs"),
];

#[test]
#[cfg(target_os = "linux")]
fn every_tool_exits_with_3_on_a_signal() {
    let tools = sudoku_sat::tools::commands();
    let names: Vec<&str> = tools.iter().map(|tool| tool.get_name()).collect();
    assert_eq!(names, LONG_WORK.map(|(name, _)| name));
    for ((name, work), signal) in LONG_WORK.into_iter().zip([SIGINT, SIGTERM].into_iter().cycle()) {
        let shell = Shell::new();
        shell.write("hopeless", hopeless());
        shell
            .run(
                "printf %081d 0 > empty; printf %0256d 0 > large
            mkfifo stalled; echo $ONE | sudoku-check --proof proofs",
            )
            .exits(0);
        let endless = "--solver builtin --encoding minimal --presolve none";
        let tool = shell
            .command(&format!("{name} {}", work.replace("$ENDLESS", endless)))
            .spawn()
            .unwrap();
        // Its second thread is the one that listens for signals.
        wait_until(|| fs::read_dir(format!("/proc/{}/task", tool.id())).unwrap().count() > 1);
        std::thread::sleep(std::time::Duration::from_millis(100));
        let ended = end(tool, signal).exits(3);
        assert!(!ended.stderr.contains("time ran out"), "{name}: {}", ended.stderr);
    }
}

#[test]
fn a_timeout_leaves_no_process_and_no_file() {
    // Opened both ways, the FIFO blocks nobody, even if time runs out before the solver starts.
    run("mkfifo fifo; exec 4<>fifo 5<fifo 4>&-
        sudoku-solve $PAIR --timeout 1 --solver \"$FAKE/hangs fifo up\" || echo $?
        cat <&5 >&2; ls -A tmp")
    .prints("unknown\n3\n")
    .says("time ran out");
    run("sudoku-solve $PAIR --timeout 0.3 --solver \"$FAKE/never-stops-talking {cnf}\" || ls -A tmp")
        .prints("unknown\n");
}

#[test]
fn the_timeout_is_for_each_puzzle_and_stops_the_embedded_solver() {
    let shell = Shell::new();
    shell.write("hopeless", hopeless());
    let flags = "--solver builtin --encoding minimal --presolve none --timeout 2";
    let both = shell.run(&format!("echo $ONE | sudoku-solve -j 1 {flags} hopeless -")).exits(3);
    assert_eq!(both.lines()[0], "unknown");
    assert!(Boxes(2, 2).is_solved("1.....2..3.....4", both.lines()[1]));

    let piped =
        "sudoku-encode --encoding minimal --presolve none hopeless | sudoku-run --timeout .2";
    shell.run(piped).exits(3).shows("s UNKNOWN").says("time ran out");
}

#[test]
fn an_interrupted_generator_prints_its_best_puzzle() {
    let shell = Shell::new();
    let endless = "sudoku-generate --attempts 4000000000 --to line -j 1 --keep kept";
    let tool = shell.command(endless).spawn().unwrap();
    wait_until(|| fs::read_dir(shell.path("kept")).is_ok_and(|files| files.count() > 30));
    let best = end(tool, SIGINT).exits(3).says("not proven maximal").says("interrupted");
    assert!(Boxes(3, 3).is_unique(&best.stdout));
}

#[test]
fn a_signal_ends_a_tool_whose_output_is_blocked() {
    let shell = Shell::new();
    shell.write("empty", ".".repeat(81));
    let mut tool = shell.command("sudoku-solve --all empty").spawn().unwrap();
    let mut unread = tool.stdout.take().unwrap();
    unread.read_exact(&mut [0]).unwrap();
    end(tool, SIGTERM).exits(3).says("interrupted");
}
