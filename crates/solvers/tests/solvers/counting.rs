//! Model counters against brute force.

use sudoku_dimacs::Cnf;
use sudoku_solvers::testing::have;
use sudoku_solvers::{Counter, Stop};

use crate::support::{PATIENCE, brute_force_count, fake, pigeons, random};

fn count(spec: &str, cnf: &dyn Cnf) -> Result<Option<String>, String> {
    let (preamble, stop) = (["p show 1 0".to_owned()], Stop::never().with_timeout(Some(PATIENCE)));
    let count =
        Counter::resolve(spec, None).and_then(|counter| counter.count(cnf, &preamble, &stop));
    count.map(|count| count.map(|count| count.to_string())).map_err(|error| error.to_string())
}

#[test]
fn real_counters_agree_with_brute_force() {
    let specs = [
        "clasp",
        "clasp -q 0",
        "clasp -n 0 {cnf}",
        // Values that look like the number of models must not cost `--models=0`.
        "clasp --rand-freq 0.05",
        "clasp --seed 0",
        "picosat",
        "picosat --all",
    ];
    for spec in specs.into_iter().filter(|spec| have(spec)) {
        for cnf in (0..8).map(random) {
            assert_eq!(count(spec, &cnf), Ok(Some(brute_force_count(&cnf).to_string())), "{spec}");
        }
    }
}

#[test]
fn an_incomplete_count_is_no_count() {
    let specs = ["clasp -n 5", "clasp --solve-limit=3", "clasp --time-limit=1", "picosat -P 2000"];
    for spec in specs.into_iter().filter(|spec| have(spec)) {
        assert_eq!(count(spec, &pigeons(15, 15)), Ok(None), "{spec}");
    }
}

#[test]
fn the_competitions_lines_are_read() {
    let big = "6670903752021072936960";
    for words in ["s mc", "c s exact arb int"] {
        let spec = fake(&format!("says 0 's SATISFIABLE' '{words} {big}'"));
        assert_eq!(count(&spec, &pigeons(1, 1)), Ok(Some(big.to_owned())));
    }
}

#[test]
fn the_counter_gets_the_preamble() {
    let spec = r#"sh -c 'echo s mc $(grep -c "^c p show 1 0")'"#;
    assert_eq!(count(spec, &pigeons(1, 1)), Ok(Some("1".to_owned())));
}

#[test]
fn a_doubtful_count_is_an_error() {
    for (line, expected) in [
        ("crashes", "crashed"),
        ("says 10 's SATISFIABLE'", "no count"),
        ("says 1 's mc 5'", "contradicts its count"),
        ("says 0 's SATISFIABLE' 's mc 0'", "contradicts its count"),
        ("says 0 's UNSATISFIABLE' 's mc 5'", "two different counts"),
        ("says 0 's mc 1.5e9'", "not a whole number"),
        ("says 0 'c s approx arb int 5' 's mc 5'", "only an estimate"),
    ] {
        let error = count(&fake(line), &pigeons(1, 1)).unwrap_err();
        assert!(error.starts_with("counter") && error.contains(expected), "{error}");
    }
}

#[test]
fn the_answers_of_d4_and_sharpsat_are_read() {
    for (lines, expected) in [
        ("'c [DPLL] 7 decisions' 's 288'", Some("288")),
        ("'s 0'", Some("0")),
        ("'decisions 7' '' '# solutions ' 288 '# END' '' 'time: 0.01s'", Some("288")),
        ("'FOUND UNSAT DURING PREPROCESSING' '# solutions ' 0 '# END'", Some("0")),
        ("' TIMEOUT !'", None),
    ] {
        let count = count(&fake(&format!("says 0 {lines}")), &pigeons(1, 1));
        assert_eq!(count, Ok(expected.map(String::from)), "{lines}");
    }
}

#[test]
fn an_estimate_is_marked_as_one() {
    for (lines, models, is_estimate) in [
        ("'c [appmc] Number of solutions is: 36*2**3' 's SATISFIABLE' 's mc 288'", 288u32, true),
        ("'s SATISFIABLE' 'c s approx arb int 288'", 288, true),
        ("'c [appmc] Number of solutions is: 0*2**0' 's UNSATISFIABLE' 's mc 0'", 0, false),
        ("'s SATISFIABLE' 's mc 288'", 288, false),
    ] {
        let spec = fake(&format!("says 0 {lines}"));
        let counter = Counter::resolve(&spec, None).unwrap();
        let said = counter.count_or_estimate(&pigeons(1, 1), &[], &Stop::never()).unwrap().unwrap();
        assert_eq!((said.models, said.is_estimate), (models.into(), is_estimate), "{lines}");
        assert_eq!(count(&spec, &pigeons(1, 1)).is_err(), is_estimate, "{lines}");
    }
}
