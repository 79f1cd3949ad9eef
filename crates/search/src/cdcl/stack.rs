//! A stack for the innermost loops, where a mispredicted branch costs more than all the other work.

use std::ops::Deref;

#[derive(Clone)]
pub(super) struct Stack<T> {
    slots: Box<[T]>,
    len: usize,
}

impl<T: Copy + Default> Stack<T> {
    /// An empty stack that never holds more than `most` items.
    pub(super) fn new(most: usize) -> Self {
        Self { slots: vec![T::default(); most + 1].into(), len: 0 }
    }

    /// Pushes each of `items` that comes with `true`, without a branch.
    #[inline(always)]
    pub(super) fn push_those(&mut self, items: impl IntoIterator<Item = (T, bool)>) {
        let (slots, mut len) = (&mut *self.slots, self.len);
        for (item, is_wanted) in items {
            slots[len] = item;
            len += usize::from(is_wanted);
        }
        self.len = len;
    }

    #[inline]
    pub(super) fn truncate(&mut self, len: usize) {
        self.len = len;
    }
}

impl<T> Deref for Stack<T> {
    type Target = [T];

    #[inline]
    fn deref(&self) -> &[T] {
        &self.slots[..self.len]
    }
}
