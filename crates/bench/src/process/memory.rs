//! The peak memory of a program, from `/proc` while it runs and from the kernel once it has ended.

use std::{
    fs, io, mem,
    os::unix::process::ExitStatusExt,
    process::{Child, ExitStatus},
};

use libc::{c_int, pid_t, rusage};
use sudoku_solvers::ProcessTree;

/// `ru_maxrss` is in bytes on macOS, and in kibibytes elsewhere.
const MAXRSS_UNIT: u64 = if cfg!(target_os = "macos") { 1 } else { 1024 };

/// The sum of the peak resident memory of the members of `tree` that are alive.
pub(super) fn sample(tree: &ProcessTree) -> u64 {
    tree.members().into_iter().filter_map(high_water_mark).sum()
}

/// Waits for `child`. Returns how it ended, and its peak memory, or 0 if the kernel cannot tell.
pub(super) fn reap(child: Child) -> io::Result<(ExitStatus, u64)> {
    // SAFETY: all zeros is a valid `rusage`.
    let (mut status, mut theirs, mut ours): (c_int, rusage, rusage) = unsafe { mem::zeroed() };
    // SAFETY: both pointers are to live values of the right types.
    retry(|| unsafe { libc::wait4(child.id() as pid_t, &mut status, 0, &mut theirs) })?;
    // SAFETY: as above.
    retry(|| unsafe { libc::getrusage(libc::RUSAGE_SELF, &mut ours) })?;
    // A child starts with about its parent's peak, so only a figure well above ours is its own.
    let is_its_own = theirs.ru_maxrss > ours.ru_maxrss + ours.ru_maxrss / 8;
    let peak = if is_its_own { theirs.ru_maxrss as u64 } else { 0 };
    Ok((ExitStatus::from_raw(status), peak * MAXRSS_UNIT))
}

fn high_water_mark(pid: pid_t) -> Option<u64> {
    let status = fs::read_to_string(format!("/proc/{pid}/status")).ok()?;
    let kibibytes = status.split_once("VmHWM:")?.1.split_whitespace().next()?;
    Some(kibibytes.parse::<u64>().ok()? * 1024)
}

/// Makes a system call, again if a signal interrupts it.
fn retry(mut call: impl FnMut() -> c_int) -> io::Result<()> {
    while call() == -1 {
        let error = io::Error::last_os_error();
        if error.kind() != io::ErrorKind::Interrupted {
            return Err(error);
        }
    }
    Ok(())
}
