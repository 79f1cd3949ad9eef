//! Narrows the cells of an automaton to the values on its accepted paths, by a depth-first walk of
//! its multi-valued decision diagram (MDD; Cheng and Yap 2010).

use sudoku_cover::parts::largest_differing;
use sudoku_puzzle::{Automaton, Problem, Unrolled, Value, bits};

use super::Values;

/// The most steps spent on unrolling an automaton, which is some tens of milliseconds.
const MAX_STEPS: usize = 400_000;
/// The most for one that also remembers the values that it has read. That is enough for most rules
/// of a 9x9 house; a larger diagram takes longer to walk than its strength saves.
const MAX_STEPS_WITH_VALUES: usize = 60_000;

#[derive(Clone)]
pub(super) struct Mdd {
    /// The cell that each layer reads.
    pub(super) cells: Vec<usize>,
    /// Whether a cell has several layers, so that a second walk may find more.
    pub(super) has_repeats: bool,
    /// Layer by layer from the root, and at last the one that accepts. None if nothing is accepted.
    nodes: Vec<Node>,
    /// For each node and value in turn, the node that it leads to.
    children: Vec<u32>,
}

#[derive(Clone, Copy, Default)]
struct Node {
    values: Values,
    /// Its child for the value with index i is at this place plus i.
    first_child: u32,
}

impl Mdd {
    /// The diagram of `automaton` on the candidates of `problem`, unless that is too large.
    pub(super) fn new(automaton: &Automaton, problem: &Problem) -> Option<Self> {
        let plain = automaton.unroll(problem, MAX_STEPS)?;
        let strict = without_repeats(automaton, &plain, problem)
            .and_then(|strict| strict.unroll(problem, MAX_STEPS_WITH_VALUES));
        Some(Self::of(automaton, &strict.unwrap_or(plain), problem))
    }

    fn of(automaton: &Automaton, unrolled: &Unrolled, problem: &Problem) -> Self {
        let (mut nodes, mut children) = (Vec::new(), Vec::new());
        for (index, (layer, &cell)) in unrolled.layers.iter().zip(automaton.cells()).enumerate() {
            let next_layer = (nodes.len() + unrolled.width(index)) as u32;
            for exits in layer.chunk_by(|a, b| a.from == b.from) {
                let (first, mut values) = (children.len(), 0);
                children.resize(first + problem.width(cell), 0);
                for exit in exits {
                    children[first + exit.value.index()] = next_layer + exit.to;
                    values |= 1 << exit.value.index();
                }
                nodes.push(Node { values, first_child: first as u32 });
            }
        }
        nodes.extend(unrolled.accepts_any.then(Node::default));
        let cells: Vec<usize> = automaton.cells().iter().map(|cell| cell.index()).collect();
        let has_repeats = (0..cells.len()).any(|index| cells[..index].contains(&cells[index]));
        Self { cells, has_repeats, nodes, children }
    }

    pub(super) fn size(&self) -> usize {
        self.nodes.len()
    }
}

/// The automaton that accepts the `paths` of `automaton` on which its largest set of cells that
/// differ has no value twice. A sandwich of 5 then knows that it is not 1, 2 and 2.
fn without_repeats(
    automaton: &Automaton,
    paths: &Unrolled,
    problem: &Problem,
) -> Option<Automaton> {
    let cells = automaton.cells();
    let mut differing = largest_differing(cells, problem);
    differing.retain(|&cell| problem.fixed(cell).is_none());
    let is_counted =
        |index: usize| differing.contains(&cells[index]) && !cells[..index].contains(&cells[index]);
    let counted: Vec<usize> = (0..cells.len()).filter(|&index| is_counted(index)).collect();
    let (&[_, .., last], layers) = (&counted[..], paths.layers.clone()) else { return None };
    let step = move |index: usize, [state, used]: [i64; 2], number: i64| {
        let (layer, key) = (&layers[index], (state as u32, Value::from_index(number as usize - 1)));
        let to = layer[layer.binary_search_by_key(&key, |it| (it.from, it.value)).ok()?].to;
        let own = i64::from(counted.contains(&index)) << number;
        (used & own == 0).then_some([to.into(), if index < last { used | own } else { 0 }])
    };
    Some(Automaton::new(cells.to_vec(), step, |_| true))
}

/// Working space for the walks of any diagram.
#[derive(Clone, Default)]
pub(super) struct Walk {
    /// For each node, twice the number of the last walk that met it, plus 1 if it led to the end.
    marks: Vec<u64>,
    now: u64,
    /// For each layer, its cell's values, and those of them that no path has used yet.
    layers: Vec<(Values, Values)>,
    /// From this layer on every value has been used, so one path is all that a node needs.
    complete_from: usize,
    steps: u64,
}

impl Walk {
    /// Finds what `mdd` leaves of `domains`, which are those of all cells. False if it leaves no path.
    pub(super) fn run(&mut self, mdd: &Mdd, domains: &[Values]) -> bool {
        self.marks.resize(self.marks.len().max(mdd.size()), 0);
        self.now += 2;
        self.layers.clear();
        self.layers.extend(mdd.cells.iter().map(|&cell| (domains[cell], domains[cell])));
        self.complete_from = mdd.cells.len();
        let Some(end) = mdd.size().checked_sub(1) else { return false };
        self.marks[end] = self.now + 1;
        end == 0 || self.leads_to_end(mdd, 0, 0)
    }

    /// The values that the last walk has left to the cell of each layer.
    pub(super) fn kept(&self) -> impl Iterator<Item = Values> {
        self.layers.iter().map(|(values, unused)| values & !unused)
    }

    /// The steps of the walks since this was last asked.
    pub(super) fn take_steps(&mut self) -> u64 {
        std::mem::take(&mut self.steps)
    }

    fn leads_to_end(&mut self, mdd: &Mdd, node: usize, layer: usize) -> bool {
        let Node { values, first_child } = mdd.nodes[node];
        let mut leads = false;
        self.steps += 2;
        for bit in bits::ones((values & self.layers[layer].0).into()) {
            let child = mdd.children[first_child as usize + bit] as usize;
            let mark = self.marks[child];
            if mark > self.now || mark < self.now && self.leads_to_end(mdd, child, layer + 1) {
                leads = true;
                let unused = &mut self.layers[layer].1;
                *unused &= !(1 << bit);
                if *unused == 0 && self.complete_from <= layer + 1 {
                    self.complete_from = self.complete_from.min(layer);
                    break;
                }
            }
        }
        self.marks[node] = self.now + u64::from(leads);
        leads
    }
}
