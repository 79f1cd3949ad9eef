//! What a formula's clauses show of its numbering, and how well a numbering explains that.
//!
//! Under the right one, the candidates form a cube, and nearly every "at least one" and "not both"
//! lies on one line of it: within a cell, or within one value of a row or column.

use sudoku_dimacs::{Cnf, CnfFile, Lit, components};

use crate::positional::{Point, Positional};

/// A few clauses prove little, so a kind of evidence gets its full weight only from this many on.
const CONVINCING: usize = 32;

/// How a variable occurs.
const AT_ALL: u8 = 1;
const IN_POSITIVE_CLAUSE: u8 = 2;
const IN_IMPLICATION: u8 = 4;

pub(super) struct Evidence<'a> {
    /// The clauses "at least one of these".
    pub(super) positive: Vec<&'a [Lit]>,
    /// The clauses "not both", of variables that look like candidates.
    pub(super) negative: Vec<&'a [Lit]>,
    /// The positive unit clauses, ascending.
    pub(super) clues: Vec<Lit>,
    /// The variables that look like candidates.
    pub(super) variables: Vec<u32>,
    occurrences: Vec<u8>,
}

impl<'a> Evidence<'a> {
    pub(super) fn new(cnf: &'a CnfFile) -> Self {
        let mut occurrences = vec![0; cnf.header().variables as usize + 1];
        let (mut positive, mut negative, mut clues, mut variables) =
            (vec![], vec![], vec![], vec![]);
        for clause in cnf.clauses() {
            let positives = clause.iter().filter(|lit| lit.is_positive()).count();
            let mut way = AT_ALL;
            match (positives, clause.len() - positives) {
                (1, 0) => clues.push(clause[0]),
                (2.., 0) => {
                    positive.push(clause);
                    way |= IN_POSITIVE_CLAUSE;
                }
                (0, 2) => negative.push(clause),
                (1, 1 | 2) | (2, 1) => way |= IN_IMPLICATION,
                _ => {}
            }
            for number in clause.iter().map(|lit| lit.var().number()) {
                variables.extend((occurrences[number as usize] == 0).then_some(number));
                occurrences[number as usize] |= way;
            }
        }
        clues.sort_unstable();
        clues.dedup();
        variables.retain(|&number| is_candidate(&occurrences, number.into()));
        negative.retain(|clause: &&[Lit]| {
            clause.iter().all(|lit| is_candidate(&occurrences, lit.var().number().into()))
        });
        Self { positive, negative, clues, variables, occurrences }
    }

    /// The counters that speak for `cube`. One that is out of place leaves some candidates outside,
    /// and their clauses would pass for counters too.
    pub(super) fn true_counters(&self, cnf: &CnfFile, cube: Positional) -> Vec<Vec<Lit>> {
        counters_with(cnf, cube, |number| !is_candidate(&self.occurrences, number.into()))
    }

    /// How well `numbering` explains the formula, judged by up to `samples` of each kind of evidence.
    pub(super) fn score(&self, numbering: Positional, samples: usize) -> f32 {
        let locate = numbering.locator();
        let span = |lits: &[Lit]| Span::of(lits, &locate);
        // Clues never share a line. In a formula that presolve has finished, there is nothing else.
        let are_apart = |index| match span(&self.clues[index..index + 2]) {
            Span::Outside | Span::Cut => 0.0,
            Span::Line(_) => -3.0,
            Span::Plane(_) | Span::Scattered => 1.0,
        };
        let is_covered = |index: usize| f32::from(locate(self.variables[index]).is_some());
        let Positional { size: n, grids, .. } = numbering;
        let is_unused = |index: usize| {
            let point = [index / n.pow(3), index / n / n % n, index / n % n, index % n];
            f32::from(!is_candidate(&self.occurrences, numbering.number(point)))
        };
        mean(self.positive.len(), samples, &|index| span(self.positive[index]).fit(-0.5))
            + mean(self.negative.len(), samples, &|index| span(self.negative[index]).fit(0.0))
            + mean(self.clues.len().saturating_sub(1), samples, &are_apart) / 5.0
            + mean(self.variables.len(), samples, &is_covered) / 3.0
            - mean(grids * n.pow(3), samples, &is_unused) / 4.0
    }
}

/// The candidates of `cube` that each set of clauses with shared helpers ties together.
pub(super) fn counters(cnf: &CnfFile, cube: Positional) -> Vec<Vec<Lit>> {
    counters_with(cnf, cube, |_| true)
}

/// The same for the sets that have a variable which `is_helper` is true of.
fn counters_with(
    cnf: &CnfFile,
    cube: Positional,
    is_helper: impl Fn(u32) -> bool,
) -> Vec<Vec<Lit>> {
    let (locate, clauses) = (cube.locator(), cnf.clauses().collect::<Vec<_>>());
    let counted = |counter: Vec<usize>| {
        let vars = counter.into_iter().flat_map(|index| clauses[index]).map(|lit| lit.var());
        vars.clone().find(|var| is_helper(var.number()))?;
        let inside = vars.filter(|var| locate(var.number()).is_some());
        let mut lits: Vec<Lit> = inside.map(|var| var.positive()).collect();
        lits.sort_unstable();
        lits.dedup();
        (lits.len() > 1).then_some(lits)
    };
    let counters = components(cnf.clauses(), |var| locate(var.number()).is_none());
    counters.into_iter().filter_map(counted).collect()
}

/// How many of `counters` lie on a line of `cube`.
pub(super) fn count_lines(counters: &[Vec<Lit>], cube: Positional) -> usize {
    let locate = cube.locator();
    counters.iter().filter(|it| matches!(Span::of(it, &locate), Span::Line(_))).count()
}

/// Whether the first long positive clauses could lie on lines under any numbering: some have to
/// be within a few even steps. This spares most other formulas a closer look.
pub(super) fn may_have_lines(cnf: &CnfFile, longest: usize) -> bool {
    let positive =
        cnf.clauses().filter(|it| it.len() > 2 && it.iter().all(|lit| lit.is_positive()));
    let is_even = |clause: &[Lit]| {
        let distances = clause.iter().map(|lit| lit.to_dimacs().abs_diff(clause[0].to_dimacs()));
        distances.clone().max().unwrap_or(0) as usize <= longest * distances.fold(0, gcd) as usize
    };
    let sample: Vec<bool> = positive.take(4 * CONVINCING).map(is_even).collect();
    4 * sample.iter().filter(|&&is_even| is_even).count() >= sample.len()
}

fn gcd(a: u32, b: u32) -> u32 {
    if b == 0 { a } else { gcd(b, a % b) }
}

/// A helper is implied by others, or implies them, and is in no "at least one".
fn is_candidate(occurrences: &[u8], number: i64) -> bool {
    let ways = usize::try_from(number).ok().and_then(|number| occurrences.get(number));
    ways.is_some_and(|&ways| ways == AT_ALL || ways & IN_POSITIVE_CLAUSE != 0)
}

/// The mean `value` of `count` items. A sample goes by steps of the golden ratio, since even steps
/// would fall into the rhythm of the encoder's loops.
fn mean(count: usize, samples: usize, value: &dyn Fn(usize) -> f32) -> f32 {
    let place = |index: usize| match count <= samples {
        true => index,
        false => {
            ((u64::from((index as u32).wrapping_mul(0x9e37_79b9)) * count as u64) >> 32) as usize
        }
    };
    let taken = count.min(samples);
    let sum: f32 = (0..taken).map(|index| value(place(index))).sum();
    sum / taken.max(CONVINCING.min(samples)) as f32
}

/// Where some variables lie in the cube of a numbering.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Span {
    Outside,
    /// Some are candidates and some are not.
    Cut,
    /// They differ in this coordinate alone.
    Line(usize),
    /// They share their grid and this coordinate.
    Plane(usize),
    Scattered,
}

impl Span {
    /// How much a group that lies so speaks for the numbering.
    fn fit(self, if_cut: f32) -> f32 {
        match self {
            Self::Outside => 0.0,
            Self::Cut => if_cut,
            Self::Line(_) => 1.0,
            // Boxes are planes too, but under a wrong numbering most lines are.
            Self::Plane(_) => -0.25,
            Self::Scattered => -1.0,
        }
    }

    pub(super) fn of(lits: &[Lit], locate: &impl Fn(u32) -> Option<Point>) -> Self {
        // No house is longer, and a blocking clause shows what it is well before its end.
        let mut points = lits.iter().take(256).map(|lit| locate(lit.var().number()));
        let Some(first) = points.next().flatten() else {
            return if points.any(|point| point.is_some()) { Self::Cut } else { Self::Outside };
        };
        let mut differs = [false; 4];
        for point in points {
            let Some(point) = point else { return Self::Cut };
            (0..4).for_each(|axis| differs[axis] |= point[axis] != first[axis]);
        }
        let axis = |wanted| (1..4).find(|&axis| differs[axis] == wanted).unwrap_or(0);
        match differs.iter().filter(|&&differs| differs).count() {
            1 => Self::Line(axis(true)),
            2 if !differs[0] => Self::Plane(axis(false)),
            _ => Self::Scattered,
        }
    }
}
