//! The checker accepts what follows, and nothing else.

use std::{fs, process::Command};

use rand::{Rng, SeedableRng, seq::IndexedRandom};
use rand_chacha::ChaCha8Rng;
use sudoku_dimacs::{Answer, CnfFile, read_cnf};
use sudoku_proof::{Error, check_drat};
use sudoku_solvers::{Builtin, Solver, Stop, testing::have};

/// Every clause of three variables, which takes more than unit propagation to refute.
const CUBE: &str = "1 2 3 0 1 2 -3 0 1 -2 3 0 1 -2 -3 0 -1 2 3 0 -1 2 -3 0 -1 -2 3 0 -1 -2 -3 0";
const CUBE_PROOF: &str = "1 2 0\n1 0\n2 0\n0\n";

type Clause = Vec<i32>;

fn parse(clauses: &str) -> CnfFile {
    read_cnf(format!("p cnf 0 0\n{clauses}\n").as_bytes()).unwrap()
}

fn check(clauses: &str, proof: &str) -> Result<(), String> {
    check_drat(&parse(clauses), proof.as_bytes(), &|| false).map_err(|error| error.to_string())
}

#[test]
fn right_proofs_are_accepted() {
    let proofs = [
        CUBE_PROOF,
        "c a comment\r\n1\n2 0 1 0\n\n2 0 0",
        "1 2 0\nd 3 2 1 0\nd 1 2 -3 0\n1 0\n2 0\n0\n",
        "1 1 2 0\n4 -4 0\nd 5 6 0\n1 0\n2 0\n0\n",
        // A clause that was added twice has to be deleted twice.
        "1 2 0\n1 2 0\nd 1 2 3 0\nd 1 2 -3 0\nd 1 2 0\n1 0\n2 0\n0\n",
        // A new variable is defined as "1 or 2", which only RAT allows.
        "-2000000000 1 2 0\n2000000000 -1 0\n2000000000 -2 0\n2000000000 0\n1 0\n2 0\n0\n",
    ];
    for proof in proofs {
        assert_eq!(check(CUBE, proof), Ok(()), "{proof}");
    }
    assert_eq!(check("1 2 0 0", "0"), Ok(()));
}

#[test]
fn wrong_proofs_are_rejected_at_their_line() {
    let cases = [
        ("", "it ends without the empty clause"),
        ("1 2 0\n1 0\n2 0\n", "it ends without the empty clause"),
        ("1 2 0\n1 0\n2", "line 3: the file ends within a clause"),
        ("1 2 0\n1 0\n0\n", "line 3: the empty clause does not follow"),
        ("1 2 0\n4 0\n-4 0\n0\n", "line 3: this clause does not follow"),
        ("4 1 0\n-4 1 0\n", "line 2: this clause does not follow"),
        ("d 1 2 3 0\n1 2 0\n1 0\n2 0\n0\n", "line 2: this clause does not follow"),
        ("1 2 0\n1 x 0\n", "line 2: expected a literal, found \"x\""),
        ("-2147483648 0\n", "line 1: expected a literal"),
        ("11111111111111111111111111 0\n", "line 1: expected a literal"),
        ("a\u{2}\u{4}\0", "line 1: expected a literal, found \"a\\x02\\x04\\x00\""),
    ];
    for (proof, reason) in cases {
        let rejection = check(CUBE, proof).unwrap_err();
        assert!(rejection.starts_with(reason), "{proof:?}: {rejection}");
    }
}

/// A checker that forgets a deleted clause but not the value that it gave can be made to refute any
/// formula.
#[test]
fn deleting_a_unit_does_not_free_its_negation() {
    assert!(check("1 0", "d 1 0\n-1 0\n0\n").is_err());
    assert!(check("1 0 -1 2 0", "d -1 2 0\n-2 0\n0\n").is_err());
}

#[test]
fn a_stop_is_no_verdict() {
    assert_eq!(check_drat(&parse(CUBE), CUBE_PROOF.as_bytes(), &|| true), Err(Error::Stopped));
}

fn random_clause(variables: i32, length: usize, rng: &mut ChaCha8Rng) -> Clause {
    let all: Vec<i32> = (1..=variables).collect();
    let chosen: Vec<i32> = all.choose_multiple(rng, length).copied().collect();
    chosen.into_iter().map(|variable| if rng.random() { variable } else { -variable }).collect()
}

fn line(clause: &Clause) -> String {
    clause.iter().map(|lit| format!("{lit} ")).collect::<String>() + "0\n"
}

/// A prover that knows no logic tries steps at random, and keeps those that the checker lets pass.
#[test]
fn no_steps_refute_a_formula_that_has_a_model() {
    let mut kept = 0;
    for seed in 0..200 {
        let mut rng = ChaCha8Rng::seed_from_u64(seed);
        let draw = |rng: &mut ChaCha8Rng| random_clause(5, rng.random_range(1..=3), rng);
        let mut clauses: Vec<Clause> = (0..10).map(|_| draw(&mut rng)).collect();
        clauses.retain(|clause| clause.iter().any(|&lit| lit > 0));
        let (formula, mut proof) = (clauses.iter().map(line).collect::<String>(), String::new());
        for _ in 0..60 {
            let clause = draw(&mut rng);
            let step = match clauses.choose(&mut rng) {
                Some(old) if rng.random_bool(0.3) => format!("d {}", line(old)),
                _ => line(&clause),
            };
            let rejection = check(&formula, &format!("{proof}{step}0\n")).expect_err(&proof);
            if rejection.contains("the empty clause") {
                (proof, kept) = (proof + &step, kept + 1);
                clauses.push(clause);
            }
        }
    }
    assert!(kept > 5000, "only {kept} steps passed");
}

/// A random formula without a model, and the lines of its proof before the empty clause.
fn refuted(rng: &mut ChaCha8Rng) -> (String, Vec<String>) {
    let scratch = tempfile::tempdir().unwrap();
    let path = scratch.path().join("proof");
    loop {
        let formula: String = (0..170).map(|_| line(&random_clause(35, 3, rng))).collect();
        let outcome = Builtin::default().prove(&parse(&formula), &path, &Stop::never()).unwrap();
        if outcome.answer == Answer::Unsatisfiable {
            let proof = fs::read_to_string(path).unwrap();
            let steps = proof.lines().filter(|&step| step != "0");
            return (formula, steps.map(|step| format!("{step}\n")).collect());
        }
    }
}

fn mutate(steps: &mut Vec<String>, formula: &str, rng: &mut ChaCha8Rng) {
    let (at, other) = (rng.random_range(0..steps.len()), rng.random_range(0..steps.len()));
    let (first, rest) = steps[at].split_once(' ').unwrap();
    match rng.random_range(0..8) {
        0 => steps[at] = String::from("d 98 99 0\n"),
        1 => steps.swap(at, other),
        2 => steps.truncate(at + 1),
        // Without its `d` a deletion adds, and without a literal a clause says more.
        3 if rest != "0\n" => steps[at] = rest.to_owned(),
        4 if first != "d" => steps[at] = format!("{} {rest}", -first.parse::<i32>().unwrap()),
        5 => steps.insert(at, format!("d {}\n", formula.lines().nth(other % 170).unwrap())),
        6 => steps.insert(at, format!("36 {}", line(&random_clause(35, 2, rng)))),
        _ => {
            let first = if rng.random() { "-36 " } else { "" };
            steps.insert(at, format!("{first}{}", line(&random_clause(35, 3, rng))));
        }
    }
}

#[test]
fn mutated_proofs_are_judged_as_rate_judges_them() {
    if !have("rate") {
        return;
    }
    let scratch = tempfile::tempdir().unwrap();
    let (cnf, drat) = (scratch.path().join("formula.cnf"), scratch.path().join("proof.drat"));
    let mut verdicts = [0, 0];
    for seed in 0..8 {
        let mut rng = ChaCha8Rng::seed_from_u64(seed);
        let (formula, original) = refuted(&mut rng);
        fs::write(&cnf, format!("p cnf 35 170\n{formula}")).unwrap();
        for round in 0..12 {
            let mut steps = original.clone();
            (0..round % 4).for_each(|_| mutate(&mut steps, &formula, &mut rng));
            let proof = steps.concat() + "0\n";
            fs::write(&drat, &proof).unwrap();
            // These flags make rate check every step, with the first literal as its pivot.
            let flags = ["--forward", "--skip-unit-deletions", "--assume-pivot-is-first"];
            let theirs = Command::new("rate").args(flags).args([&cnf, &drat]).output().unwrap();
            let theirs = String::from_utf8_lossy(&theirs.stdout);
            let ours = check(&formula, &proof);
            assert_eq!(
                ours.is_ok(),
                theirs.contains("s VERIFIED"),
                "{seed}: {ours:?}\n{theirs}\n{proof}"
            );
            verdicts[usize::from(ours.is_ok())] += 1;
        }
    }
    assert!(verdicts.iter().all(|&count| count > 20), "{verdicts:?}");
}
