//! Ctrl-C, SIGTERM and SIGHUP end the work in good order: solvers are ended, temporary files go.
//! Work that does not wind down in time is abandoned, so every tool ends within a second.

use std::{
    io,
    path::{Path, PathBuf},
    sync::{Mutex, OnceLock},
    thread,
    time::Duration,
};

use signal_hook::{
    consts::{SIGHUP, SIGINT, SIGTERM},
    iterator::Signals,
};
use sudoku_engine::solvers::Stop;

use crate::exit::{Exit, say};

/// How long the work has to wind down before the process ends without it, as it must when its
/// output is blocked. It has to exceed the quarter of a second that a solver gets to tidy up.
const GRACE: Duration = Duration::from_millis(700);
/// How long the process then has to say why it ends.
const LAST_WORD: Duration = Duration::from_millis(50);

/// What a message says in place of "time ran out".
pub(crate) const CAUSE: &str = "stopped by a signal";

static UNFINISHED: Mutex<Vec<PathBuf>> = Mutex::new(Vec::new());
/// It is there once the tool has work to wind down.
static STOP: OnceLock<Stop> = OnceLock::new();

/// Lets signals end the process. Every tool does this first.
pub(crate) fn listen() -> io::Result<()> {
    let mut signals = Signals::new([SIGINT, SIGTERM].into_iter().chain(hangup()))?;
    thread::Builder::new().spawn(move || {
        signals.forever().next();
        if let Some(stop) = STOP.get() {
            stop.cancel();
            thread::sleep(GRACE);
        }
        abandon(|| _ = Exit::interrupted());
    })?;
    Ok(())
}

/// A stop that signals set. Until this is called, they only remove unfinished files and end the
/// process at once.
pub(crate) fn stop() -> io::Result<Stop> {
    Ok(undisturbed(|| STOP.get_or_init(Stop::new).clone()))
}

/// Whether a signal has come. The engine sees only that its stop was set, and would blame the timeout.
pub(crate) fn has_come() -> bool {
    STOP.get().is_some_and(Stop::is_set)
}

/// Ends the process as undecided once `timeout` has passed, whatever it is doing. This is for tools
/// that do one piece of work and start no other process.
pub(crate) fn give_up_after(timeout: Option<Duration>) -> io::Result<()> {
    let Some(timeout) = timeout else { return Ok(()) };
    thread::Builder::new().spawn(move || {
        thread::sleep(timeout);
        abandon(|| say("time ran out"));
    })?;
    Ok(())
}

/// Removes the unfinished files and ends the process, without waiting for its other threads.
fn abandon(say_why: fn()) -> ! {
    // The lock is held to the end, so that the other threads neither add a file nor replace one.
    let unfinished = UNFINISHED.lock();
    for path in unfinished.iter().flat_map(|paths| paths.iter()) {
        let _ = std::fs::remove_file(path);
    }
    // A full stderr must not keep the process alive, so another thread does the talking.
    let _ = thread::Builder::new().spawn(say_why);
    thread::sleep(LAST_WORD);
    std::process::exit(Exit::Undecided.code().into())
}

/// Has `path` removed if the process is ended without winding down.
pub(crate) fn remove_on_abort(path: &Path) {
    if let Ok(mut paths) = UNFINISHED.lock() {
        paths.push(path.to_owned());
    }
}

/// Runs `work` unless the process is being abandoned, and keeps that from happening meanwhile.
pub(crate) fn undisturbed<T>(work: impl FnOnce() -> T) -> T {
    let _unfinished = UNFINISHED.lock();
    work()
}

/// SIGHUP, unless it is ignored, as under `nohup`.
fn hangup() -> Option<i32> {
    // SAFETY: all zeros is a valid `sigaction`, and without a new action the call only reads.
    let is_ignored = unsafe {
        let mut action: libc::sigaction = std::mem::zeroed();
        libc::sigaction(SIGHUP, std::ptr::null(), &mut action) == 0
            && action.sa_sigaction == libc::SIG_IGN
    };
    (!is_ignored).then_some(SIGHUP)
}
