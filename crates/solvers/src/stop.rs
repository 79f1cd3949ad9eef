//! Asking work to end. Once a [`Stop`] is set it stays set, and so do its children.

use std::io::{self, Write};
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::{Duration, Instant};

/// A request to end, by cancellation or by deadline. Clones share their state.
#[derive(Clone, Debug)]
pub struct Stop(Option<Arc<Node>>);

#[derive(Debug)]
struct Node {
    cancelled: AtomicBool,
    deadline: Option<Instant>,
    parent: Stop,
}

impl Stop {
    /// One that is never set; [`cancel`](Self::cancel) does nothing to it.
    pub const fn never() -> Self {
        Self(None)
    }

    /// One that is set when it is cancelled.
    pub fn new() -> Self {
        Self::never().child()
    }

    /// One that is set when this one is, and can also be cancelled alone.
    #[must_use]
    pub fn child(&self) -> Self {
        self.with_timeout(None)
    }

    /// A child that is also set once `timeout` has passed from now.
    #[must_use]
    pub fn with_timeout(&self, timeout: Option<Duration>) -> Self {
        Self(Some(Arc::new(Node {
            cancelled: AtomicBool::new(false),
            deadline: timeout.and_then(|timeout| Instant::now().checked_add(timeout)),
            parent: self.clone(),
        })))
    }

    /// Sets this one and its children.
    pub fn cancel(&self) {
        if let Some(node) = &self.0 {
            node.cancelled.store(true, Ordering::Release);
        }
    }

    /// Whether the work should end.
    #[inline]
    pub fn is_set(&self) -> bool {
        let mut lineage = std::iter::successors(self.0.as_deref(), |node| node.parent.0.as_deref());
        lineage.any(|node| {
            node.cancelled.load(Ordering::Acquire)
                || node.deadline.is_some_and(|deadline| Instant::now() >= deadline)
        })
    }

    /// Fails once set, to end a loop of reads or writes.
    pub(crate) fn check(&self) -> io::Result<()> {
        if self.is_set() { Err(io::Error::other("stopped")) } else { Ok(()) }
    }
}

impl Default for Stop {
    fn default() -> Self {
        Self::new()
    }
}

/// A writer that fails once its [`Stop`] is set.
pub struct Until<'a, W>(pub &'a Stop, pub W);

impl<W: Write> Write for Until<'_, W> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.0.check()?;
        self.1.write(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        self.1.flush()
    }
}
