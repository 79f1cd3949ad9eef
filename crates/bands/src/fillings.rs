//! The number of ways to fill one band, for every combination of column splits of its boxes.
//!
//! A filled box is a split of the values into rows together with a split into columns. The row
//! splits of a band must put each value once in each row, whatever the columns do, so they are the
//! paths of a layered graph with one layer for each box. The table is the sum over these paths,
//! contracted one box at a time from the right. Each step adds whole runs of entries, which the
//! processor does many at a time, so an entry costs far less than listing its fillings would.

use std::ops::Range;

use multiversion::multiversion;

use crate::{
    grid::Grid,
    limits::{Cause, Charge, Meter},
    profile::{Numbering, Profile},
};

/// A number of fillings. No band of a 9x9 has more than 1,728 for one profile, and narrow entries
/// are faster. Sums saturate, so that an entry that is too narrow shows in the finished table.
pub(crate) type Entry = u16;

/// How many entries one vector instruction adds.
const LANES: usize = 16;

/// The graph of a band's row splits. A node is the rows that each value has in the boxes so far.
pub(crate) struct RowGraph<'a> {
    size: usize,
    layers: Vec<Layer>,
    _charge: Charge<'a>,
}

/// The edges that fill one box.
struct Layer {
    /// The [`Profile::pairs`] of each row split.
    pairs: Vec<u128>,
    /// The edges of each node, as a range of `edges`.
    nodes: Vec<Range<usize>>,
    edges: Vec<Edge>,
}

#[derive(Clone, Copy)]
struct Edge {
    split: u32,
    to: u32,
}

/// The fillings of a band, with one axis of column splits for each stack.
pub(crate) struct Table<'a> {
    /// The last stack's split varies fastest.
    pub(crate) entries: Vec<Entry>,
    /// For each stack, the distance between the entries of neighbouring splits.
    pub(crate) strides: Vec<usize>,
    _charge: Charge<'a>,
}

impl<'a> RowGraph<'a> {
    pub(crate) fn new(grid: &Grid, band: usize, meter: &'a Meter) -> Result<Self, Cause> {
        let (size, mut charge, mut layers) = (grid.size(), meter.charge(), Vec::new());
        let mut nodes = Numbering::new(meter);
        nodes.number(Profile::EMPTY)?;
        for stack in 0..grid.stacks() {
            let allowed = grid.places(band, stack).rows;
            let splits = allowed.splits(size, grid.width, meter, &mut charge)?;
            let pairs = splits.iter().map(|split| split.pairs(size)).collect();
            let mut layer = Layer { pairs, nodes: Vec::new(), edges: Vec::new() };
            let mut next = Numbering::new(meter);
            for &node in nodes.keys() {
                let first = layer.edges.len();
                for (split, index) in splits.iter().zip(0..) {
                    if split.is_disjoint(&node) {
                        let edge = Edge { split: index, to: next.number(node | *split)? };
                        charge.push(&mut layer.edges, edge)?;
                    }
                }
                charge.push(&mut layer.nodes, first..layer.edges.len())?;
                meter.work(splits.len() + 20 * (layer.edges.len() - first))?;
            }
            layers.push(layer);
            nodes = next;
        }
        Ok(Self { size, layers, _charge: charge })
    }

    /// The fillings for every way to take one column split from each of the `axes`.
    pub(crate) fn tabulate<'b>(
        &self,
        axes: &[Vec<Profile>],
        meter: &'b Meter,
    ) -> Result<Table<'b>, Cause> {
        let (mut charge, mut scratch) = (meter.charge(), meter.charge());
        let lengths = block_lengths(axes.iter().map(Vec::len));
        let mut entries = zeros(lengths[0], &mut charge, meter)?;
        if entries.is_empty() {
            return Ok(Table { entries, strides: lengths[1..].to_vec(), _charge: charge });
        }
        let mut boxes = Vec::new();
        for (layer, axis) in self.layers.iter().zip(axes) {
            boxes.push(Crossings::new(layer, axis, self.size, meter, &mut scratch)?);
        }

        // A node's block is the table of the boxes to its right. The final node's is a single 1.
        let mut blocks = vec![1];
        for stack in (2..self.layers.len()).rev() {
            let (layer, length) = (&self.layers[stack], lengths[stack]);
            let mut earlier = zeros(layer.nodes.len().saturating_mul(length), &mut scratch, meter)?;
            for (node, block) in earlier.chunks_mut(length).enumerate() {
                meter.work(contract(
                    layer,
                    node,
                    &boxes[stack],
                    &blocks,
                    lengths[stack + 1],
                    block,
                ))?;
            }
            blocks = earlier;
        }

        // The blocks after the first box are the largest and are used once each, so none is kept.
        let mut block = zeros(lengths[1], &mut scratch, meter)?;
        for edge in self.layers[0].edges.iter().filter(|it| !boxes[0].of(it.split).is_empty()) {
            match self.layers.get(1) {
                Some(layer) => {
                    block.fill(0);
                    let node = edge.to as usize;
                    meter
                        .work(contract(layer, node, &boxes[1], &blocks, lengths[2], &mut block))?;
                }
                None => block[0] = 1,
            }
            for splits in boxes[0].of(edge.split).chunks(1 + (1 << 24) / block.len()) {
                meter.work(add_at(splits, &block, &mut entries))?;
            }
        }
        if entries.iter().fold(0, |most, &entry| entry.max(most)) == Entry::MAX {
            return Err(Cause::Memory);
        }
        Ok(Table { entries, strides: lengths[1..].to_vec(), _charge: charge })
    }
}

/// The bytes of the table over axes of these `lengths`.
pub(crate) fn table_bytes(lengths: impl DoubleEndedIterator<Item = usize>) -> usize {
    block_lengths(lengths)[0].saturating_mul(size_of::<Entry>())
}

/// The length of the table of each stack and those to its right, and then 1. A last axis of some
/// length is padded to whole vectors.
fn block_lengths(axes: impl DoubleEndedIterator<Item = usize>) -> Vec<usize> {
    let mut lengths = vec![1usize];
    for axis in axes.rev() {
        let is_padded = lengths.len() == 1 && axis > LANES / 4;
        let axis = if is_padded { axis.next_multiple_of(LANES) } else { axis };
        lengths.insert(0, lengths[0].saturating_mul(axis));
    }
    lengths
}

fn zeros(len: usize, charge: &mut Charge, meter: &Meter) -> Result<Vec<Entry>, Cause> {
    let mut entries = charge.room_for(len)?;
    // Touching gigabytes takes seconds, so it is done in pieces.
    while entries.len() < len {
        let more = (len - entries.len()).min(1 << 22);
        meter.work(more)?;
        entries.resize(entries.len() + more, 0);
    }
    Ok(entries)
}

/// For each row split of a box, the column splits that it crosses in exactly one value per cell.
struct Crossings {
    starts: Vec<usize>,
    splits: Vec<u32>,
}

impl Crossings {
    fn new(
        layer: &Layer,
        axis: &[Profile],
        size: usize,
        meter: &Meter,
        charge: &mut Charge,
    ) -> Result<Self, Cause> {
        let columns: Vec<u128> = axis.iter().map(|split| split.pairs(size)).collect();
        let mut crossings = Self { starts: vec![0], splits: Vec::new() };
        for rows in &layer.pairs {
            meter.work(2 * columns.len())?;
            for (_, split) in columns.iter().zip(0..).filter(|&(columns, _)| rows & columns == 0) {
                charge.push(&mut crossings.splits, split)?;
            }
            crossings.starts.push(crossings.splits.len());
        }
        Ok(crossings)
    }

    #[inline]
    fn of(&self, row_split: u32) -> &[u32] {
        &self.splits[self.starts[row_split as usize]..self.starts[row_split as usize + 1]]
    }
}

/// Adds to `block` the table of `node`, made from the `later` blocks of the nodes that its edges
/// lead to, each of this `length`. Returns the steps that it took.
#[multiversion(targets("x86_64+avx2"))]
fn contract(
    layer: &Layer,
    node: usize,
    crossings: &Crossings,
    later: &[Entry],
    length: usize,
    block: &mut [Entry],
) -> usize {
    let mut steps = block.len() / LANES;
    for edge in &layer.edges[layer.nodes[node].clone()] {
        let later = &later[edge.to as usize * length..][..length];
        steps += add_each(crossings.of(edge.split), later, block);
    }
    steps
}

/// [`add_each`] in the best instructions that the processor has.
#[multiversion(targets("x86_64+avx2"))]
fn add_at(splits: &[u32], block: &[Entry], table: &mut [Entry]) -> usize {
    add_each(splits, block, table)
}

/// Adds `block` to the block of each of `splits` in `table`. Returns the steps that it took.
#[inline(always)]
fn add_each(splits: &[u32], block: &[Entry], table: &mut [Entry]) -> usize {
    let (vectors, rest) = block.as_chunks::<LANES>();
    for &split in splits {
        let sums = &mut table[split as usize * block.len()..][..block.len()];
        let (vector_sums, rest_sums) = sums.as_chunks_mut::<LANES>();
        for (sums, vector) in vector_sums.iter_mut().zip(vectors) {
            let before = *sums;
            *sums = std::array::from_fn(|lane| before[lane].saturating_add(vector[lane]));
        }
        for (sum, &entry) in rest_sums.iter_mut().zip(rest) {
            *sum = sum.saturating_add(entry);
        }
    }
    2 + splits.len() * (2 + vectors.len() / 2 + rest.len())
}
