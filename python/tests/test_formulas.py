"""Formulas, with real PySAT."""

from itertools import product

import pytest
import sudoku_sat as ss
from conftest import NONE, ONE, PUZZLES, tool
from pysat.card import CardEnc, EncType
from pysat.formula import CNF
from pysat.solvers import Solver


@pytest.mark.parametrize("name", ["classic.txt", "pair.csv", "variant.txt"])
@pytest.mark.parametrize("presolve", ["none", "full"])
@pytest.mark.parametrize("numbering", ["dense", "compact"])
def test_pysat_solves_our_formulas(name: str, presolve: str, numbering: str) -> None:
    formula = ss.encode(PUZZLES / name, amo="sequential", presolve=presolve, numbering=numbering)
    with Solver(name="cadical153", bootstrap_with=formula.clauses) as solver:
        assert solver.solve()
        assert formula.decode(solver.get_model()) == ss.solve(PUZZLES / name)
    assert ss.audit(formula.clauses, PUZZLES / name)


def test_a_formula_is_the_tools() -> None:
    formula = ss.encode(ONE, presolve="none", variables="100*r+10*c+v")
    printed = CNF(from_string=tool("sudoku-encode --presolve none --variables 100*r+10*c+v", ONE))
    assert formula.clauses == printed.clauses == CNF(from_string=str(formula)).clauses
    assert (formula.literal(2, 3, 4), formula.variables) == (234, 444)


def test_a_bad_model_is_refused() -> None:
    formula = ss.encode(NONE, presolve="none")
    with Solver(bootstrap_with=formula) as solver:
        assert not solver.solve() and formula.decode(solver.get_model()) is None
    for model, words in [([1, 2], "cut short"), (range(1, 65), "both 1 and 2"), ([0, 1], "no lit")]:
        with pytest.raises(ss.InputError, match=words):
            formula.decode(model)


def student(scheme: str, boxes: int = 9) -> CNF:
    """A 9x9 with PySAT's cardinality constraints."""
    nine, cnf = range(9), CNF()
    cnf.nv = 729
    groups = []
    for a, b in product(nine, nine):
        groups += [[(a, b, it) for it in nine], [(a, it, b) for it in nine]]
        groups += [[(it, a, b) for it in nine]]
        groups += [[(a // 3 * 3 + it // 3, a % 3 * 3 + it % 3, b) for it in nine]] * (a < boxes)
    for group in groups:
        lits = [81 * r + 9 * c + v + 1 for r, c, v in group]
        cnf.extend(CardEnc.equals(lits, top_id=cnf.nv, encoding=getattr(EncType, scheme)).clauses)
    return cnf


SCHEMES = ["pairwise", "seqcounter", "sortnetwrk", "cardnetwrk", "bitwise", "ladder"]


@pytest.mark.parametrize("scheme", [*SCHEMES, "totalizer", "mtotalizer", "kmtotalizer"])
def test_each_of_pysats_encodings_is_exact(scheme: str) -> None:
    audit = ss.audit(student(scheme), timeout=100)
    assert (audit.verdict, audit.variables) == ("exact", "81*r+9*c+v-90")


def test_the_audit_gives_its_evidence() -> None:
    clauses = [[-4, -121], *student("seqcounter", boxes=3).clauses]
    audit = ss.audit(clauses)
    assert (bool(audit), audit.verdict, audit.lines) == (False, "wrong", [1])
    assert audit.solution is not None and audit.solution.rows[1][4] == 4
    assert audit.missing[0].startswith("boxes 4 to 9") and len(audit.model or []) == 81
    assert "line 1: not r1c1=4 or not r2c5=4" in str(audit)
