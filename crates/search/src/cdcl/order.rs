//! Ranks the choices by how much recent conflicts involved them.

const ABSENT: u32 = u32::MAX;
/// How much more each conflict counts than the one before.
const GROWTH: f32 = 1.04;

/// A heap of choices by activity. The standard heap cannot raise an entry in place.
#[derive(Clone)]
pub(super) struct Order {
    activity: Vec<f32>,
    heap: Vec<u32>,
    slot: Vec<u32>,
    /// The choices that have left the heap, each with the level at which it did.
    popped: Vec<(u32, u32)>,
    bump: f32,
}

impl Order {
    /// Every choice, ranked at first by `activity`, which is below 1.
    pub(super) fn new(activity: Vec<f32>) -> Self {
        let all: Vec<u32> = (0..activity.len() as u32).collect();
        let mut this =
            Self { activity, heap: all.clone(), slot: all, popped: Vec::new(), bump: 1.0 };
        (0..this.heap.len() / 2).rev().for_each(|slot| this.sink(slot));
        this
    }

    #[inline]
    pub(super) fn bump(&mut self, choice: usize) {
        self.activity[choice] += self.bump;
        if self.slot[choice] != ABSENT {
            self.rise(self.slot[choice] as usize);
        }
    }

    /// Makes later bumps count for more than earlier ones.
    pub(super) fn age(&mut self) {
        self.bump *= GROWTH;
        if self.bump > 1e20 {
            self.bump *= 1e-20;
            self.activity
                .iter_mut()
                .for_each(|activity| *activity = (*activity * 1e-20).max(1e-15));
        }
    }

    /// Puts back the choices that left above `level`.
    pub(super) fn restore(&mut self, level: u32) {
        while let Some((choice, _)) = self.popped.pop_if(|&mut (_, left_at)| left_at > level) {
            self.heap.push(choice);
            self.rise(self.heap.len() - 1);
        }
    }

    #[inline]
    pub(super) fn activity(&self, choice: u32) -> f32 {
        self.activity[choice as usize]
    }

    /// The most active choice, and then others roughly by rank.
    #[inline]
    pub(super) fn ranking(&self) -> &[u32] {
        &self.heap
    }

    /// Removes the most active choice until the search goes back below `level`.
    pub(super) fn pop(&mut self, level: u32) {
        let choice = self.heap.swap_remove(0);
        self.slot[choice as usize] = ABSENT;
        self.popped.push((choice, level));
        if !self.heap.is_empty() {
            self.sink(0);
        }
    }

    #[inline]
    fn key(&self, slot: usize) -> f32 {
        self.activity[self.heap[slot] as usize]
    }

    #[inline]
    fn put(&mut self, slot: usize, choice: u32) {
        self.heap[slot] = choice;
        self.slot[choice as usize] = slot as u32;
    }

    fn rise(&mut self, mut slot: usize) {
        let (choice, key) = (self.heap[slot], self.key(slot));
        while slot > 0 && self.key((slot - 1) / 2) < key {
            self.put(slot, self.heap[(slot - 1) / 2]);
            slot = (slot - 1) / 2;
        }
        self.put(slot, choice);
    }

    fn sink(&mut self, mut slot: usize) {
        let (choice, key) = (self.heap[slot], self.key(slot));
        while 2 * slot + 1 < self.heap.len() {
            let (left, right) = (2 * slot + 1, (2 * slot + 2).min(self.heap.len() - 1));
            let child = left + usize::from(self.key(right) > self.key(left));
            if self.key(child) <= key {
                break;
            }
            self.put(slot, self.heap[child]);
            slot = child;
        }
        self.put(slot, choice);
    }
}
