//! Damaged 4x4 formulas get the verdict that listing all their models gives.

use std::collections::{HashMap, HashSet};

use rand::{Rng, SeedableRng, seq::IndexedRandom};
use rand_chacha::ChaCha8Rng;
use sudoku_audit::Verdict;
use sudoku_dimacs::{Amo, Answer, ClauseSink, Lit};
use sudoku_encoding::{Formula, Options, Presolve, Sums};
use sudoku_puzzle::{
    MarkingKind, Puzzle, Solution,
    testing::{board, brute_force, marked, planted},
};
use sudoku_solvers::{Session, Stop};

use crate::support::*;

const DENSE: &str = "16*(v-1) + 4*(r-1) + c";

/// The 64 literals that spell `solution` in dense numbering.
fn spelt(solution: &Solution) -> Vec<Lit> {
    let cells = solution.as_puzzle().cells();
    let holds = |index: u32| cells[index as usize % 16].unwrap().index() == index as usize / 16;
    (0..64).map(|index| if holds(index) { lit(index + 1) } else { !lit(index + 1) }).collect()
}

fn session(clauses: &Clauses) -> Session {
    let mut session = Session::new();
    clauses.iter().for_each(|clause| session.clause(clause).unwrap());
    session.clause(&[lit(64), !lit(64)]).unwrap();
    session
}

fn by_listing(clauses: &Clauses, puzzle: &Puzzle) -> Verdict {
    let solutions: HashSet<Vec<Lit>> = brute_force(puzzle).iter().map(spelt).collect();
    let (mut session, stop) = (session(clauses), Stop::never());
    let is_tight = solutions.iter().any(|it| session.solve(it, &stop) == Answer::Unsatisfiable);
    let mut is_loose = false;
    while !is_loose && let Answer::Satisfiable(model) = session.solve(&[], &stop) {
        let grid: Vec<Lit> = model.lits().take(64).collect();
        is_loose = !solutions.contains(&grid);
        session.clause(&grid.iter().map(|&lit| !lit).collect::<Vec<_>>()).unwrap();
    }
    match (is_loose, is_tight) {
        (false, false) => Verdict::Exact,
        (true, false) => Verdict::Loose,
        (false, true) => Verdict::Tight,
        (true, true) => Verdict::Wrong,
    }
}

fn damage(clauses: &mut Clauses, rng: &mut ChaCha8Rng) {
    let highest = clauses.iter().flatten().map(|lit| lit.var().number()).max().unwrap();
    let random = |rng: &mut ChaCha8Rng| {
        let lit = lit(rng.random_range(1..=highest));
        if rng.random_bool(0.3) { lit } else { !lit }
    };
    for _ in 0..rng.random_range(1..=3) {
        let index = rng.random_range(0..clauses.len());
        let place = rng.random_range(0..clauses[index].len());
        match rng.random_range(0..6) {
            0 => drop(clauses.remove(index)),
            1 => drop(clauses.drain(index..clauses.len().min(index + rng.random_range(2..70)))),
            2 => clauses.push((0..rng.random_range(1..4)).map(|_| random(rng)).collect()),
            3 => clauses[index][place] = !clauses[index][place],
            4 => clauses[index][place] = random(rng),
            _ => clauses[index].push(random(rng)),
        }
    }
}

/// Audits `clauses`, compares the verdict with the listing's, and checks the evidence.
fn compare(clauses: &Clauses, puzzle: &Puzzle, seed: u64) -> Verdict {
    // A variable that is in no clause would count as settled, and the listing knows no such rule.
    let clauses = &[clauses.clone(), (1..=64).map(|it| vec![lit(it), !lit(it)]).collect()].concat();
    let findings = audited(clauses, &intent(Some(puzzle), Some(DENSE))).findings;
    assert_eq!(findings.verdict(), by_listing(clauses, puzzle), "seed {seed}");
    if let Some(tight) = &findings.tight {
        let blamed = tight.clauses.iter().filter(|culprit| culprit.forbids_the_solution);
        let blamed = blamed.map(|culprit| clauses[culprit.line as usize - 1].clone()).collect();
        let answer = session(&blamed).solve(&spelt(&tight.solution), &Stop::never());
        assert_eq!(answer, Answer::Unsatisfiable, "seed {seed}");
    }
    assert!(findings.loose.iter().all(|loose| !loose.missing.is_empty()), "seed {seed}");
    findings.verdict()
}

#[test]
fn with_and_without_helpers() {
    let schemes = [Amo::Pairwise, Amo::Sequential, Amo::Commander, Amo::Product, Amo::Bimander];
    let mut seen = HashMap::new();
    for seed in 0..500 {
        let rng = &mut ChaCha8Rng::seed_from_u64(seed);
        let rules = *["classic", "classic", "diagonal", "anti-knight"].choose(rng).unwrap();
        let puzzle =
            planted(&board("2x2", 1, rules), *[0.0, 0.1, 0.3].choose(rng).unwrap(), seed).0;
        let halves = *[EXTENDED, MINIMAL, COVERAGE].choose(rng).unwrap();
        let amo = schemes[seed as usize % schemes.len()];
        let mut clauses = encode(&puzzle, DENSE, halves, amo);
        damage(&mut clauses, rng);
        *seen.entry((amo == Amo::Pairwise, compare(&clauses, &puzzle, seed))).or_insert(0) += 1;
    }
    assert_eq!(seen.len(), 8, "every verdict should occur with and without helpers: {seen:?}");
}

#[test]
fn with_markings() {
    let mut seen = HashSet::new();
    for (kind, seed) in MarkingKind::all().cycle().zip(0..150) {
        let rng = &mut ChaCha8Rng::seed_from_u64(seed);
        let puzzle = marked(&board("2x2", 1, "classic"), kind, 0.05, seed);
        if puzzle.cells().len() != 16 {
            continue;
        }
        let mut options = Options::default();
        (options.presolve, options.sums) =
            (Presolve::None, *[Sums::Sets, Sums::Diagram, Sums::Adder].choose(rng).unwrap());
        let mut clauses =
            clauses_of(&Formula::numbered(&puzzle, options, &DENSE.parse().unwrap()).unwrap());
        assert_eq!(compare(&clauses, &puzzle, seed), Verdict::Exact, "seed {seed}");
        // The clauses of the markings come last.
        let mut last = clauses.split_off(clauses.len().min(448));
        if last.len() > 150 {
            damage(&mut last, rng);
        } else {
            last.truncate(last.len() / 2);
        }
        seen.insert(compare(&[clauses, last].concat(), &puzzle, seed));
    }
    assert!(seen.len() >= 3, "{seen:?}");
}
