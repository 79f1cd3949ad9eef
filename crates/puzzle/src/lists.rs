//! Many short lists in one allocation.

use std::ops::Index;

/// Lists numbered from 0, stored end to end. For this workspace; not a stable interface.
#[derive(Clone, Debug)]
pub struct Lists<T> {
    starts: Vec<u32>,
    items: Vec<T>,
}

impl<T> Default for Lists<T> {
    fn default() -> Self {
        Self { starts: vec![0], items: Vec::new() }
    }
}

impl<T: Copy> Lists<T> {
    /// Sorts `(list, item)` pairs into `count` lists, keeping their order within each.
    pub fn grouped(count: usize, pairs: impl Iterator<Item = (usize, T)> + Clone) -> Self {
        let mut starts = vec![0u32; count + 1];
        pairs.clone().for_each(|(list, _)| starts[list + 1] += 1);
        (0..count).for_each(|list| starts[list + 1] += starts[list]);
        let filler = pairs.clone().next();
        let mut items =
            filler.map_or_else(Vec::new, |(_, item)| vec![item; starts[count] as usize]);
        let mut next = starts.clone();
        pairs.for_each(|(list, item)| {
            items[next[list] as usize] = item;
            next[list] += 1;
        });
        Self { starts, items }
    }

    /// Adds a list at the end.
    pub fn push(&mut self, list: impl IntoIterator<Item = T>) {
        self.items.extend(list);
        self.starts.push(self.items.len() as u32);
    }

    /// The items of `list`, of which there are none past the last one.
    #[inline]
    pub fn get(&self, list: usize) -> &[T] {
        match self.starts.get(list..list + 2) {
            Some(ends) => &self.items[ends[0] as usize..ends[1] as usize],
            None => &[],
        }
    }

    /// The items of one list after another.
    #[inline]
    pub(crate) fn items(&self) -> &[T] {
        &self.items
    }

    /// The number of lists.
    pub fn count(&self) -> usize {
        self.starts.len() - 1
    }

    /// Every list, in order.
    pub fn iter(&self) -> impl Iterator<Item = &[T]> + Clone {
        (0..self.count()).map(|list| &self[list])
    }
}

impl Lists<u32> {
    /// For each of the numbers below `count`, the lists that hold it.
    #[must_use]
    pub fn transposed(&self, count: usize) -> Self {
        let lists = self.iter().zip(0..);
        Self::grouped(
            count,
            lists.flat_map(|(items, list)| items.iter().map(move |&item| (item as usize, list))),
        )
    }
}

impl<T> Index<usize> for Lists<T> {
    type Output = [T];

    #[inline]
    fn index(&self, list: usize) -> &[T] {
        &self.items[self.starts[list] as usize..self.starts[list + 1] as usize]
    }
}
