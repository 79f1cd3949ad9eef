//! `scripts/scale-out` gives what the tool gives alone, whatever happens to its workers.

mod sshd;

use std::process::Command;

use crate::shell::{Outcome, Shell, have, tools_folder, wait_until};
use sshd::Sshd;

const REMOTE: &str = "scripts/scale-out --ssh 'ssh -F ssh_config' -S one,two";

fn remotely(shell: &Shell, arguments: &str) -> Outcome {
    shell.run(&format!("{REMOTE} --bin '{}' {arguments}", tools_folder().display()))
}

/// The host and the exit code of each job in the log.
fn jobs(shell: &Shell) -> Vec<(String, String)> {
    let log = shell.read("work/joblog");
    let rows = log.lines().skip(1).map(|row| row.split('\t').collect::<Vec<_>>());
    rows.map(|fields| (fields[1].to_owned(), fields[6].to_owned())).collect()
}

#[test]
fn remote_results_equal_local_ones() {
    let shell = Shell::new();
    let Some(_sshd) = Sshd::start(&shell) else { return };
    let prepare = "(sudoku-generate --pair -n 5 --seed 1; echo; cat $UNSOLVABLE) > pairs
        printf %036d 0 > empty";
    shell.run(prepare).exits(0);

    let answers = shell.run("sudoku-solve pairs").exits(1).stdout;
    remotely(&shell, "--parts 3 --work work solve pairs").exits(1).prints(&answers);
    let jobs = jobs(&shell);
    assert!(jobs.iter().all(|(_, code)| code == "0"), "`none` is no failure: {jobs:?}");
    assert!(["one", "two"].iter().all(|name| jobs.iter().any(|(host, _)| host == name)));

    remotely(&shell, "--parts 4 count --rules latin empty").exits(0).prints("812851200\n");

    let request = "generate -n 5 --seed 2 --to csv --regions fixtures/formats/regions/4x4.txt";
    let puzzles = shell.run(&format!("sudoku-{request}")).exits(0).stdout;
    remotely(&shell, &format!("--parts 3 {request}")).exits(0).prints(&puzzles);
}

#[test]
fn after_a_worker_is_killed_resuming_loses_and_doubles_nothing() {
    let shell = Shell::new();
    let Some(_sshd) = Sshd::start(&shell) else { return };
    // The first job to get here prints part of its answers, and then waits to be killed.
    let (folder, tools) = (shell.path("").display().to_string(), tools_folder().display());
    let worker = format!(
        "#!/bin/sh
        cd '{folder}'
        mkdir victim 2>/dev/null || exec '{tools}/sudoku-solve'
        '{tools}/sudoku-solve' | head -n 2
        echo $PPID $$ > victim/pids
        exec sleep 300"
    );
    shell.write("worker", worker);
    shell.run("install worker sudoku-solve; sudoku-generate -n 19 --seed 1 --to line > p").exits(0);

    let command = format!("{REMOTE} --bin $PWD --parts 4 --work work");
    let first_run = shell.command(&format!("{command} solve p")).spawn().unwrap();
    wait_until(|| shell.read("victim/pids").ends_with('\n'));
    let kill = format!("kill -KILL {}", shell.read("victim/pids"));
    assert!(Command::new("sh").args(["-c", &kill]).status().unwrap().success());
    let first_run = Outcome::new(&command, first_run.wait_with_output().unwrap());
    first_run.exits(2).prints("").says("1 of 4 jobs were lost");

    let answers = shell.run("sudoku-solve p").exits(0).stdout;
    shell.run(&format!("{command} --resume-failed solve p")).exits(0).prints(&answers);
    assert_eq!(jobs(&shell).len(), 5);
}

#[test]
fn every_layout_is_cut_and_joined_unharmed() {
    if !have("parallel") {
        return;
    }
    let shell = Shell::new();
    for layout in ["line", "grid", "csv", "pipes", "pretty", "json"] {
        let generate = format!("sudoku-generate --box 3x2 -n 3 --seed 1 --to {layout}");
        shell.run(&format!("({generate}; echo; echo error; echo; {generate}) > p")).exits(0);
        let answers = shell.run("sudoku-solve p").exits(2).stdout;
        shell.run("scripts/scale-out --parts 4 solve - < p").exits(2).prints(&answers);
    }
}

#[test]
fn counts_beyond_64_bits_add_up() {
    if have("parallel") {
        let shell = Shell::new();
        shell.write("worker", "#!/bin/sh\necho 99999999999999999999999");
        shell.run("mkdir bin; install worker bin/sudoku-count; echo $TWO > p").exits(0);
        shell.run("scripts/scale-out --bin bin count p").prints("199999999999999999999998\n");
    }
}

#[test]
fn a_work_folder_is_not_mixed_with_other_work() {
    if have("parallel") {
        let shell = Shell::new();
        let check = |more| shell.run(&format!("scripts/scale-out --work work {more}"));
        check("check $PAIR").exits(0).prints("unique\n");
        check("check $PAIR").exits(2).says("--resume-failed");
        check("--resume-failed check $CLASSIC").exits(2).prints("").says("other work");
        check("generate -n 2").exits(2).says("--seed");
    }
}

#[test]
fn markings_and_files_reach_the_jobs() {
    if !have("parallel") {
        return;
    }
    let shell = Shell::new();
    let killers = "sudoku-generate --box 2x3 --killer -n 3 --seed 1";
    let loose = "printf '%s\\n' '# sudoku killercage 9 r1c1 r2c2' $(printf %036d 0) > loose";
    shell.run(&format!("{killers} > grids; {killers} --to line > lines; {loose}")).exits(0);
    for command in
        ["solve grids", "check lines", "count loose", "generate --seed 1 -n 2 --complete loose"]
    {
        let alone = shell.run(&format!("sudoku-{command}")).exits(0).stdout;
        shell.run(&format!("scripts/scale-out --parts 3 {command}")).exits(0).prints(&alone);
    }
}

#[test]
fn estimates_of_parts_are_not_passed_off_as_a_count() {
    if have("parallel") {
        let shell = Shell::new();
        shell.write("worker", "#!/bin/sh\necho '~288'");
        shell.run("mkdir bin; install worker bin/sudoku-count; echo $TWO > p").exits(0);
        shell.run("scripts/scale-out --bin bin count p").exits(2).prints("").says("estimates");
    }
}
