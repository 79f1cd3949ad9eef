//! Finds the variables that are candidates, by trying the usual numberings on samples of a formula.

use std::{cmp::Reverse, collections::HashSet};

use sudoku_dimacs::{Cnf, CnfFile, Lit};

use super::evidence::{Evidence, count_lines, counters};
use crate::{Hints, Linear, NumberingError, Positional, usual};

/// The largest N that is tried unasked.
pub(super) const MAX_DETECTED_SIZE: usize = 128;
/// Each round judges the numberings by so many samples, and keeps so many. The first is brief, so
/// that a formula which is no Sudoku costs little.
const ROUNDS: [(usize, usize); 2] = [(16, 100), (128, 12)];
const FINAL_SAMPLES: usize = 2048;
/// A formula under which no numbering scores this much is no Sudoku.
const LEAST_SCORE: f32 = 0.25;
/// Counters take a pass over the whole formula, so they only decide among the few best.
const FINALISTS: usize = 4;

/// The variables that are candidates, as a numbering whose axes may still be in the wrong order.
pub(super) fn best_cube(
    cnf: &CnfFile,
    evidence: &Evidence<'_>,
    hints: &Hints,
) -> Result<Positional, NumberingError> {
    let highest = cnf.header().variables;
    let largest = evidence.variables.len().isqrt().clamp(2, MAX_DETECTED_SIZE);
    let sizes = hints.size().map_or(2..=largest, |size| size..=size);
    let lowest = evidence.variables.iter().min().map(|&number| i64::from(number));
    let mut cubes = Vec::new();
    for size in sizes {
        if let Some(linear) = &hints.variables {
            cubes.extend(told_cubes(linear, size, hints, highest)?);
            continue;
        }
        let is_near = |cube: &Positional| {
            let last_row = cube.number([cube.grids - 1, size - 1, 0, 0]);
            last_row <= highest.into() || hints.size().is_some()
        };
        let mut singles = usual::single_grids(size);
        let is_odd_start = |it: &&Positional| it.first == 1 && lowest != Some(1);
        let moved = singles.iter().filter(is_odd_start);
        let moved: Vec<_> =
            moved.flat_map(|&it| Some(Positional { first: lowest?, ..it })).collect();
        for numbering in moved {
            singles.extend((!singles.contains(&numbering)).then_some(numbering));
        }
        singles.retain(is_near);
        cubes.extend(&singles);
        if hints.grids.is_none_or(|grids| grids == 2) {
            let followed = |&it: &Positional| {
                it.grid_steps().into_iter().map(move |step| it.repeated(2, step))
            };
            cubes.extend(singles.iter().flat_map(followed).filter(is_near));
            cubes.extend(singles.iter().flat_map(|it| it.interleaved()).filter(is_near));
        }
    }
    // One grid of several explains only a part, so single grids compete apart until the others join.
    let (singles, linked) = cubes.into_iter().partition(|cube| cube.grids == 1);
    let mut cubes = [singles, linked]
        .map(|cubes: Vec<Positional>| {
            ROUNDS.into_iter().fold(cubes, |cubes, (samples, kept)| {
                ranked(evidence, cubes, samples).take(kept).map(|(_, cube)| cube).collect()
            })
        })
        .concat();
    let is_told = hints.variables.is_some() || hints.size().is_some();
    if hints.variables.is_none() {
        cubes = cubes.into_iter().flat_map(|it| with_more_grids(it, evidence, hints)).collect();
    }
    let mut seen = HashSet::new();
    cubes.retain(|&cube| seen.insert(cube));
    let promising = ranked(evidence, cubes, ROUNDS[1].0).take(ROUNDS[1].1);
    let promising = promising.filter(|&(score, _)| is_told || score >= LEAST_SCORE);
    let finalists =
        ranked(evidence, promising.map(|it| it.1).collect(), FINAL_SAMPLES).take(FINALISTS);
    let with_counters = |(score, cube)| (score, cube, evidence.true_counters(cnf, cube));
    let finalists: Vec<_> = finalists.map(with_counters).collect();
    let most = finalists.iter().map(|it| it.2.len()).max().unwrap_or(0).max(1) as f32;
    // The counters of markings lie anywhere, so counters weigh half as much as clauses.
    let scored = finalists.iter().map(|(score, cube, counters)| {
        (score + count_lines(counters, *cube) as f32 / most / 2.0, *cube)
    });
    scored.min_by(|a, b| b.0.total_cmp(&a.0)).map(|it| it.1).ok_or(NumberingError::Unrecognised)
}

/// The cube of a formula in which even "at least one" goes through helpers, as in a ladder. No
/// implication there is between candidates alone, so it is about the largest cube without any.
pub(super) fn cube_by_counters(cnf: &CnfFile, hints: &Hints) -> Option<Positional> {
    let is_implication = |it: &&[Lit]| matches!(it, [a, b] if a.is_positive() != b.is_positive());
    let implications: Vec<&[Lit]> = cnf.clauses().filter(is_implication).collect();
    let lowest = cnf.clauses().flatten().map(|lit| lit.var().number()).min()?;
    let sizes = hints.size().map_or(4..=MAX_DETECTED_SIZE, |size| size..=size);
    let singles = sizes.flat_map(usual::single_grids).filter(|it| it.first == i64::from(lowest));
    let mut cubes: Vec<Positional> = singles
        .flat_map(|it| {
            it.grid_steps().into_iter().map(move |step| it.repeated(2, step)).chain([it])
        })
        .filter(|cube| hints.grids.is_none_or(|grids| grids == cube.grids))
        .filter(|cube| cube.last() <= cnf.header().variables.into())
        .filter(|cube| {
            let locate = cube.locator();
            let is_inside =
                |clause: &&[Lit]| clause.iter().all(|it| locate(it.var().number()).is_some());
            !implications.iter().any(is_inside)
        })
        .collect();
    cubes.sort_by_key(|cube| Reverse(cube.grids * cube.size.pow(3)));
    cubes.into_iter().take(FINALISTS).find(|&cube| {
        let counters = counters(cnf, cube);
        counters.len() >= cube.size.pow(2) && 2 * count_lines(&counters, cube) >= counters.len()
    })
}

/// What `linear` means for `size`, with each number of grids that the formula has room for.
fn told_cubes(
    linear: &Linear,
    size: usize,
    hints: &Hints,
    highest: u32,
) -> Result<Vec<Positional>, NumberingError> {
    let mut cubes = vec![linear.unchecked(size, hints.grids.unwrap_or(1))?];
    for grids in (2..=size).filter(|_| hints.grids.is_none()) {
        let cube = linear.unchecked(size, grids)?;
        if cube.steps[0] == 0 || cube.number([grids - 1, 0, 0, 0]) > highest.into() {
            break;
        }
        cubes.push(cube);
    }
    Ok(cubes)
}

/// The ways in which further grids may follow the one of `cube`, and `cube` alone if that is allowed.
fn with_more_grids(cube: Positional, evidence: &Evidence<'_>, hints: &Hints) -> Vec<Positional> {
    if cube.grids > 1 || hints.grids == Some(1) {
        return vec![cube];
    }
    let later =
        evidence.variables.iter().map(|&it| i64::from(it)).filter(|&it| it > cube.last() as i64);
    let (next, highest) = (later.clone().min(), later.max().unwrap_or(0));
    let mut cubes = Vec::from_iter(hints.grids.is_none().then_some(cube));
    let mut steps = cube.grid_steps();
    steps.extend(next.map(|next| next - cube.first).filter(|step| !steps.contains(step)));
    for step in steps {
        let has_room = |&grids: &usize| cube.first + (grids as i64 - 1) * step <= highest;
        match hints.grids {
            Some(grids) => cubes.push(cube.repeated(grids, step)),
            None => {
                cubes.extend((2..=cube.size).take_while(has_room).map(|it| cube.repeated(it, step)))
            }
        }
    }
    cubes
}

/// `cubes` with their scores, the best first. Equals keep their order.
fn ranked(
    evidence: &Evidence<'_>,
    cubes: Vec<Positional>,
    samples: usize,
) -> impl Iterator<Item = (f32, Positional)> {
    let mut scored: Vec<_> =
        cubes.into_iter().map(|it| (evidence.score(it, samples), it)).collect();
    scored.sort_by(|a, b| b.0.total_cmp(&a.0));
    scored.into_iter()
}
