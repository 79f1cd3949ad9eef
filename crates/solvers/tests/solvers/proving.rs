//! Each solver's proof comes out as plain text that an outside checker accepts.

use std::fs;

use sudoku_dimacs::{Answer, Cnf};
use sudoku_solvers::{Checker, Judgement, Stop, resolve, testing::have};

use crate::support::{fake, parse, pigeons};

/// The proof, if the formula is unsatisfiable. Nothing else may be left in its folder.
fn prove(specs: &[&str], cnf: &dyn Cnf) -> Result<Option<String>, String> {
    let specs: Vec<_> = specs.iter().map(|&spec| spec.to_owned()).collect();
    let scratch = tempfile::tempdir().unwrap();
    let path = scratch.path().join("a {cnf} proof");
    let outcome = resolve(&specs, None).and_then(|it| it.prove(cnf, &path, &Stop::never()));
    let is_refuted = outcome.map_err(|error| error.to_string())?.answer == Answer::Unsatisfiable;
    assert_eq!(fs::read_dir(&scratch).unwrap().count(), usize::from(is_refuted), "{specs:?}");
    Ok(fs::read_to_string(path).ok())
}

fn judge(checker: &str, cnf: &dyn Cnf, proof: &str) -> Result<Judgement, String> {
    let file = tempfile::NamedTempFile::new().unwrap();
    fs::write(&file, proof).unwrap();
    let checker = Checker::resolve(checker);
    checker.and_then(|it| it.check(cnf, file.path(), &Stop::never())).map_err(|it| it.to_string())
}

#[test]
fn rate_accepts_every_solvers_proof() {
    let races: [&[&str]; 9] = [
        &["builtin"],
        &["kissat"],
        &["cadical"],
        &["glucose"],
        &["picosat"],
        &["kissat --no-binary {cnf}"],
        &["cadical --unsat {cnf} {proof}"],
        &["glucose -rnd-init"],
        &["picosat", "builtin:plain", "kissat"],
    ];
    let sparse = parse("p cnf 9000 4\n70 9000 0\n70 -9000 0\n-70 9000 0\n-70 -9000 0\n");
    let formulas = [pigeons(6, 5), sparse, parse("p cnf 1 2\n1 0\n-1 0\n")];
    let is_there = |spec: &&str| spec.starts_with("builtin") || have(spec);
    for specs in races.into_iter().filter(|specs| have("rate") && specs.iter().all(is_there)) {
        assert_eq!(prove(specs, &pigeons(5, 5)), Ok(None));
        assert_eq!(prove(specs, &parse("p cnf 1 2\n1 0\n0\n")), Ok(Some("0\n".to_owned())));
        for cnf in &formulas {
            let proof = prove(specs, cnf).unwrap().unwrap();
            assert_eq!(proof.lines().position(|line| line == "0"), Some(proof.lines().count() - 1));
            assert_eq!(judge("rate", cnf, &proof), Ok(Judgement::Verified), "{specs:?}");
        }
    }
}

#[test]
fn a_solver_without_proofs_is_refused_even_in_a_race() {
    for specs in [&[fake("says").as_str()][..], &["builtin", &fake("says 20")]] {
        let refusal = prove(specs, &pigeons(3, 2)).unwrap_err();
        assert!(
            refusal.contains("these can: builtin, kissat, cadical, glucose, picosat"),
            "{refusal}"
        );
    }
}

#[test]
fn proofs_are_tidied_or_their_fault_is_named() {
    let cases = [
        (r"%%RUPD32 6 9\nc hello\n1\n0\nd 1 0\n0\nd 2 0\n", Ok("1\n0\nd 1 0\n0\n")),
        (r"1 0\n", Ok("1 0\n0\n")),
        (r"d\040\003\000a\202\001\000a\000d\002\000", Ok("d 16 -1 0\n65 0\n0\n")),
        ("", Err("gave no proof")),
        (r"a\002\000a\004", Err("its proof is cut short")),
    ];
    for (written, expected) in cases {
        let spec = fake(&format!("proves {{cnf}} {{proof}} '{written}'"));
        match (prove(&[&spec], &pigeons(3, 2)), expected) {
            (Ok(Some(proof)), Ok(expected)) => assert_eq!(proof, expected),
            (Err(error), Err(cause)) => assert!(error.contains(cause), "{error}"),
            other => panic!("{written}: {other:?}"),
        }
    }
}

#[test]
fn a_checker_has_to_say_verified_and_mean_it() {
    let judge = |words| judge(&fake(words), &pigeons(3, 2), "0\n");
    assert_eq!(judge("says 0 's VERIFIED'"), Ok(Judgement::Verified));
    for words in ["says 0", "says 1 's NOT VERIFIED'", "says 0 's NOT VERIFIED' 's VERIFIED'"] {
        assert!(matches!(judge(words), Ok(Judgement::NotVerified(_))), "{words}");
    }
    assert!(judge("says 1 's VERIFIED'").unwrap_err().contains("contradicts"));
    assert!(judge("crashes").unwrap_err().contains("crashed"));
}
