//! One partly filled grid, as what is left of an exact cover.
//!
//! Between calls it is settled: every open group has at least two live choices, its **ways**. Only
//! choices that no solution takes are dropped, so every solution can still be reached.

use rand::Rng;
use sudoku_cover::Cover;
use sudoku_puzzle::bits;

/// The ways of a group once one of its choices is taken. Losing the others leaves it above
/// [`MAX_WAYS`], so the counting needs no test for it.
const CLOSED: u16 = u16::MAX;
/// More ways than any group has.
const MAX_WAYS: u16 = u16::MAX / 2;
/// How many groups of a choice weigh on its chance. That covers its cell and its houses, and keeps
/// the product finite in a cell with thousands of constraints.
const WEIGHED_GROUPS: usize = 12;

#[derive(Clone)]
pub(crate) struct Sample {
    live: Vec<u64>,
    ways: Vec<u16>,
}

/// A group has run out of ways.
pub(crate) struct DeadEnd;

/// Buffers that the samples of a run share.
#[derive(Default)]
pub(crate) struct Scratch {
    /// The groups that have come down to one way.
    forcing: Vec<u32>,
    dropped: Vec<u32>,
    chances: Vec<(u32, f64)>,
}

impl Sample {
    /// The grid before any random choice.
    pub(crate) fn new(cover: &Cover) -> Result<Self, DeadEnd> {
        let ways: Vec<u16> = cover.members.iter().map(|ways| ways.len() as u16).collect();
        let mut scratch = Scratch::default();
        scratch.forcing.extend((0..).zip(&ways).filter(|it| *it.1 == 1).map(|it| it.0));
        if ways.contains(&0) {
            return Err(DeadEnd);
        }
        let mut sample = Self { live: bits::full(cover.groups.count()), ways };
        sample.settle(cover, &mut scratch)?;
        Ok(sample)
    }

    pub(crate) fn bytes(&self) -> usize {
        size_of::<Self>() + size_of_val(&self.live[..]) + size_of_val(&self.ways[..])
    }

    pub(crate) fn copy(&mut self, other: &Self) {
        self.live.copy_from_slice(&other.live);
        self.ways.copy_from_slice(&other.ways);
    }

    /// The ways of `group`, unless it is closed.
    #[inline]
    pub(crate) fn ways(&self, group: usize) -> Option<u16> {
        Some(self.ways[group]).filter(|&ways| ways < MAX_WAYS)
    }

    /// Takes a random way of `group` and all that it forces, and returns the chance of that way.
    ///
    /// A way is likelier the fewer rivals it has in its other groups, as it is among the solutions.
    /// The closer the two agree, the less the samples differ in weight.
    pub(crate) fn decide(
        &mut self,
        group: usize,
        cover: &Cover,
        rng: &mut impl Rng,
        scratch: &mut Scratch,
    ) -> Result<f64, DeadEnd> {
        scratch.chances.clear();
        let mut total = 0.0;
        for &way in cover.members[group].iter().filter(|&&way| self.is_live(way)) {
            let groups = cover.groups[way as usize].iter().take(WEIGHED_GROUPS);
            let rivals: f64 = groups.map(|&it| f64::from(self.ways[it as usize])).product();
            total += 1.0 / rivals;
            scratch.chances.push((way, 1.0 / rivals));
        }
        let mut left = total * rng.random::<f64>();
        let (&last, earlier) = scratch.chances.split_last().expect("an open group has ways");
        let drawn = earlier.iter().find(|(_, chance)| {
            left -= chance;
            left < 0.0
        });
        let (way, chance) = drawn.copied().unwrap_or(last);

        scratch.forcing.clear();
        self.take(way, cover, scratch)?;
        self.settle(cover, scratch)?;
        Ok(chance / total)
    }

    #[inline]
    fn is_live(&self, choice: u32) -> bool {
        bits::contains(&self.live, choice as usize)
    }

    fn settle(&mut self, cover: &Cover, scratch: &mut Scratch) -> Result<(), DeadEnd> {
        while let Some(group) = scratch.forcing.pop() {
            if self.ways[group as usize] == 1 {
                let only = cover.members[group as usize].iter().find(|&&way| self.is_live(way));
                self.take(*only.expect("its ways are counted"), cover, scratch)?;
            }
        }
        Ok(())
    }

    /// Closes the groups of `choice`, and drops every choice that conflicts with it.
    fn take(&mut self, choice: u32, cover: &Cover, scratch: &mut Scratch) -> Result<(), DeadEnd> {
        let mut count = 0;
        for &group in &cover.groups[choice as usize] {
            self.ways[group as usize] = CLOSED;
            count = self.drop_all(&cover.members[group as usize], &mut scratch.dropped, count);
        }
        count = self.drop_all(&cover.linked[choice as usize], &mut scratch.dropped, count);
        for &dropped in &scratch.dropped[..count] {
            for &group in &cover.groups[dropped as usize] {
                let ways = &mut self.ways[group as usize];
                *ways -= 1;
                match *ways {
                    0 => return Err(DeadEnd),
                    1 => scratch.forcing.push(group),
                    _ => {}
                }
            }
        }
        Ok(())
    }

    /// Drops `choices`, lists those that were live after the first `count` of `dropped`, and returns
    /// the new count. Which are live is unpredictable, so it does not branch on that.
    #[inline]
    fn drop_all(&mut self, choices: &[u32], dropped: &mut Vec<u32>, mut count: usize) -> usize {
        dropped.resize(dropped.len().max(count + choices.len()), 0);
        for &choice in choices {
            dropped[count] = choice;
            count += usize::from(self.is_live(choice));
            bits::remove(&mut self.live, choice as usize);
        }
        count
    }
}
