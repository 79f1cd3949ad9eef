//! Runs one program under caps and measures it. Its whole process tree is ended with it.

mod memory;

use std::{
    io,
    process::{Command, ExitStatus},
    sync::mpsc::{self, Receiver},
    thread,
    time::{Duration, Instant},
};

use sudoku_solvers::ProcessTree;

/// Memory is sampled often at first, to see short runs, and then seldom, not to disturb long ones.
const FIRST_PAUSE: Duration = Duration::from_millis(1);
const LAST_PAUSE: Duration = Duration::from_millis(20);

#[derive(Clone, Copy, Debug)]
pub(crate) struct Caps {
    pub(crate) seconds: f64,
    pub(crate) bytes: u64,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Ending {
    Exited(ExitStatus),
    OutOfTime,
    OutOfMemory,
    Stopped,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Usage {
    pub(crate) ending: Ending,
    /// Wall time, up to the exit or to the moment at which it was cut short.
    pub(crate) seconds: f64,
    pub(crate) peak_bytes: u64,
}

pub(crate) fn run(
    command: &mut Command,
    caps: Caps,
    should_stop: &dyn Fn() -> bool,
) -> io::Result<Usage> {
    let start = Instant::now();
    let (tree, leader) = ProcessTree::spawn(command)?;
    let mut watch = Watch { tree: &tree, start, caps, peak_bytes: 0 };
    // A thread that does nothing but wait notes the exit more exactly than polling could.
    let (cut, end) = thread::scope(|scope| {
        let (notify, exit) = mpsc::channel();
        let tree = &tree;
        scope.spawn(move || {
            tree.await_exit();
            notify.send(Instant::now())
        });
        let outcome = watch.until(&exit, should_stop);
        end_tree(tree);
        outcome
    });
    let sampled_bytes = watch.peak_bytes;
    let (status, reported_bytes) = memory::reap(leader)?;
    let peak_bytes = sampled_bytes.max(reported_bytes);
    let unnoticed = (peak_bytes > caps.bytes).then_some(Ending::OutOfMemory);
    let ending = cut.or(unnoticed).unwrap_or(Ending::Exited(status));
    Ok(Usage { ending, seconds: (end - start).as_secs_f64(), peak_bytes })
}

/// Ends whatever still runs.
fn end_tree(tree: &ProcessTree) {
    if !cfg!(target_os = "linux") && !tree.has_exited() {
        // Without /proc only the leader knows its solvers, so it is given time to end them.
        tree.terminate();
        thread::sleep(Duration::from_millis(500));
    }
    tree.kill();
}

/// Holds a running program to its caps.
struct Watch<'a> {
    tree: &'a ProcessTree,
    start: Instant,
    caps: Caps,
    peak_bytes: u64,
}

impl Watch<'_> {
    /// Waits for the exit, or for a reason to cut the run short, and tells when that came.
    fn until(
        &mut self,
        exit: &Receiver<Instant>,
        should_stop: &dyn Fn() -> bool,
    ) -> (Option<Ending>, Instant) {
        let deadline = self.start + Duration::from_secs_f64(self.caps.seconds);
        let mut pause = FIRST_PAUSE;
        loop {
            let left = deadline.saturating_duration_since(Instant::now());
            if let Ok(end) = exit.recv_timeout(pause.min(left)) {
                return ((end > deadline).then_some(Ending::OutOfTime), end.min(deadline));
            }
            self.peak_bytes = self.peak_bytes.max(memory::sample(self.tree));
            let now = Instant::now();
            if should_stop() {
                return (Some(Ending::Stopped), now);
            } else if self.peak_bytes > self.caps.bytes {
                return (Some(Ending::OutOfMemory), now);
            } else if now >= deadline {
                return (Some(Ending::OutOfTime), deadline);
            }
            pause = LAST_PAUSE.min(pause * 2);
        }
    }
}

#[cfg(all(test, target_os = "linux"))]
mod tests {
    use std::fs;

    use super::*;

    const ROOMY: Caps = Caps { seconds: 60.0, bytes: 1 << 30 };

    fn shell(script: &str) -> Command {
        let mut command = Command::new("sh");
        command.args(["-c", script]);
        command
    }

    #[test]
    fn an_exit_keeps_its_code() {
        let usage = run(&mut shell("exit 7"), ROOMY, &|| false).unwrap();
        assert!(matches!(usage.ending, Ending::Exited(status) if status.code() == Some(7)));
    }

    #[test]
    fn a_capped_run_has_the_time_of_its_cap() {
        let usage = run(&mut shell("sleep 60"), Caps { seconds: 0.125, ..ROOMY }, &|| false);
        let usage = usage.unwrap();
        assert_eq!((usage.ending, usage.seconds), (Ending::OutOfTime, 0.125));
    }

    #[test]
    fn the_memory_of_a_child_counts() {
        let mut hog = shell("head -c 200000000 /dev/zero | tail -n 1 | sleep 60");
        let usage = run(&mut hog, Caps { bytes: 50_000_000, ..ROOMY }, &|| false).unwrap();
        assert_eq!(usage.ending, Ending::OutOfMemory);
        assert!(usage.peak_bytes > 50_000_000);
    }

    #[test]
    fn a_child_in_another_group_is_ended_too() {
        let file = tempfile::NamedTempFile::new().unwrap();
        let mut command = shell(r#"setsid sh -c 'echo $$ >"$FILE"; exec sleep 60' & wait"#);
        let child = || fs::read_to_string(&file).unwrap();
        let usage = run(command.env("FILE", file.path()), ROOMY, &|| !child().is_empty()).unwrap();
        assert_eq!(usage.ending, Ending::Stopped);

        let stat = format!("/proc/{}/stat", child().trim());
        let is_alive = || fs::read_to_string(&stat).is_ok_and(|stat| !stat.contains(") Z"));
        for _ in (0..1000).take_while(|_| is_alive()) {
            thread::sleep(Duration::from_millis(10));
        }
        assert!(!is_alive());
    }
}
