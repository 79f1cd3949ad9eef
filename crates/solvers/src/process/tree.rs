//! A program and all that it starts, ended together.

use std::os::unix::process::CommandExt;
use std::process::{Child, Command};
use std::sync::OnceLock;
use std::{fs, io};

use rustix::io::retry_on_intr;
use rustix::process::{
    Pid, Signal, WaitId, WaitIdOptions, kill_process, kill_process_group, waitid,
};

/// A process, the group that it leads, and on Linux its descendants in other groups, where wrappers
/// such as `timeout` and `mpirun` put them. Shared with the benchmark; not a stable interface.
///
/// Nothing here reaps the leader. The caller does so after the last signal, so that the leader's
/// number cannot have passed to a stranger.
#[derive(Debug)]
pub struct ProcessTree {
    leader: Pid,
    /// Those that were asked to end. They are out of sight once their parent has obeyed.
    warned: OnceLock<Vec<Pid>>,
}

impl ProcessTree {
    /// Starts `command` as the leader of a new process group.
    pub fn spawn(command: &mut Command) -> io::Result<(Self, Child)> {
        let leader = command.process_group(0).spawn()?;
        Ok((Self { leader: Pid::from_child(&leader), warned: OnceLock::new() }, leader))
    }

    /// Whether the leader has exited.
    pub fn has_exited(&self) -> bool {
        self.look_for_exit(WaitIdOptions::NOHANG)
    }

    /// Blocks until the leader has exited.
    pub fn await_exit(&self) {
        self.look_for_exit(WaitIdOptions::empty());
    }

    /// The process numbers of the leader and its descendants.
    pub fn members(&self) -> Vec<i32> {
        self.walk(|_| ()).into_iter().map(|member| member.as_raw_nonzero().get()).collect()
    }

    /// Asks them all to end, with SIGTERM.
    pub fn terminate(&self) {
        self.signal(self.warned.get_or_init(|| self.walk(|_| ())), Signal::TERM);
    }

    /// Ends whatever still runs, with SIGKILL.
    pub fn kill(&self) {
        let mut members = self.warned.get().cloned().unwrap_or_default();
        if !self.has_exited() {
            // A frozen member neither starts nor reaps children while they are being listed.
            members.extend(self.walk(|member| _ = kill_process(member, Signal::STOP)));
        }
        self.signal(&members, Signal::KILL);
    }

    fn look_for_exit(&self, options: WaitIdOptions) -> bool {
        let options = options | WaitIdOptions::EXITED | WaitIdOptions::NOWAIT;
        !matches!(retry_on_intr(|| waitid(WaitId::Pid(self.leader), options)), Ok(None))
    }

    /// Signals `members`, children first, and then the group. Failure means that they are gone.
    fn signal(&self, members: &[Pid], signal: Signal) {
        for &member in members.iter().rev() {
            let _ = kill_process(member, signal);
        }
        let _ = kill_process_group(self.leader, signal);
    }

    /// The members that `/proc` shows, parents first. `visit` sees each before its children.
    fn walk(&self, visit: impl Fn(Pid)) -> Vec<Pid> {
        let (mut members, mut unvisited) = (Vec::new(), vec![self.leader]);
        while let Some(parent) = unvisited.pop() {
            visit(parent);
            members.push(parent);
            let threads = fs::read_dir(format!("/proc/{}/task", parent.as_raw_nonzero()));
            for thread in threads.into_iter().flatten().flatten() {
                let listed = fs::read_to_string(thread.path().join("children")).unwrap_or_default();
                let children = listed.split(' ').filter_map(|pid| Pid::from_raw(pid.parse().ok()?));
                unvisited.extend(children);
            }
        }
        members
    }
}
