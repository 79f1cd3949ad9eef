//! A child process whose whole tree is ended, and which is reaped, when its handle goes.

use std::io;
use std::os::fd::OwnedFd;
use std::process::{Child, Command, ExitStatus};
use std::time::{Duration, Instant};

use rustix::event::{PollFd, PollFlags};

use super::tree::ProcessTree;
use super::wait::wait;

/// A process group, which is ended when this is dropped.
pub(super) struct Group {
    leader: Child,
    tree: ProcessTree,
    /// Becomes readable when the leader exits, where the system offers that.
    exit: Option<OwnedFd>,
    grace: Duration,
    status: Option<ExitStatus>,
}

impl Group {
    /// Starts `command`. If it has to be ended, it has `grace` between SIGTERM and SIGKILL.
    pub(super) fn spawn(mut command: Command, grace: Duration) -> io::Result<Self> {
        let (tree, leader) = ProcessTree::spawn(&mut command)?;
        Ok(Self { exit: exit_notice(&leader), leader, tree, grace, status: None })
    }

    pub(super) fn exit_event(&self) -> Option<PollFd<'_>> {
        self.exit.as_ref().map(|exit| PollFd::new(exit, PollFlags::IN))
    }

    pub(super) fn has_exited(&self) -> bool {
        self.tree.has_exited()
    }

    /// Ends whatever still runs, and tells how the leader ended.
    pub(super) fn end(&mut self) -> io::Result<ExitStatus> {
        if let Some(status) = self.status {
            return Ok(status);
        }
        if !self.grace.is_zero() && !self.has_exited() {
            self.tree.terminate();
            self.await_exit();
        }
        self.tree.kill();
        Ok(*self.status.insert(self.leader.wait()?))
    }

    fn await_exit(&self) {
        let (start, mut exit) = (Instant::now(), self.exit_event());
        while !self.has_exited()
            && start.elapsed() < self.grace
            && wait(exit.as_mut_slice(), start).is_ok()
        {}
    }
}

impl Drop for Group {
    fn drop(&mut self) {
        let _ = self.end();
    }
}

#[cfg(target_os = "linux")]
fn exit_notice(child: &Child) -> Option<OwnedFd> {
    use rustix::process::{Pid, PidfdFlags, pidfd_open};
    pidfd_open(Pid::from_child(child), PidfdFlags::empty()).ok()
}

#[cfg(not(target_os = "linux"))]
fn exit_notice(_: &Child) -> Option<OwnedFd> {
    None
}
