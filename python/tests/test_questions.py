"""The module's answers, against the rules, published counts and the tools."""

from typing import Any

import numpy
import pytest
import sudoku_sat as ss
from conftest import FAKE, NONE, ONE, PUZZLES, TWO, is_solved, tool


def test_solve() -> None:
    for size, height, options in [(9, 3, {}), (25, 5, {}), (6, 2, {"solver": "builtin"})]:
        solution = ss.solve([[0] * size] * size, **options)  # type: ignore[arg-type]
        assert solution is not None and is_solved(solution.rows, height, size // height)
    assert ss.solve(NONE) is None
    assert ss.solve(PUZZLES / "unsolvable-pair.csv", certify=True) is None


def test_check_gives_its_reasons() -> None:
    assert [bool(ss.check(puzzle)) for puzzle in (ONE, TWO, NONE)] == [True, False, False]
    first, second = ss.check(TWO).solutions
    assert first != second and is_solved(second.rows, 2, 2)
    assert ss.check(NONE).conflict == tool("sudoku-check", NONE).split(": ")[1].split()
    assert str(ss.check("11" + "." * 14)) == tool("sudoku-check", "11" + "." * 14).strip()
    assert str(ss.check(ONE, minimal=True, rate=True)) == "unique easy minimal"
    assert "r1c2=2" in (ss.check("12" + ONE[2:], minimal=True).removable or [])


def test_count() -> None:
    assert ss.count("0" * 36) == 28_200_960
    assert [ss.count(puzzle, method="enumerate") for puzzle in (NONE, ONE, TWO)] == [0, 1, 2]
    assert ss.count("0" * 81, limit=1000) == 1000


@pytest.mark.parametrize(
    ("options", "flags"),
    [
        ({"pair": True}, "--pair"),
        ({"k": 2, "symmetry": "rotate180", "rules": None}, "-k 2 --symmetry rotate180"),
        ({"box": (2, 3), "killer": True, "cage_size": 4}, "--box 2x3 --killer --cage-size 4"),
        ({"rating": "1.0-2.5"}, "--rating 1.0-2.5"),
    ],
)
def test_generate_makes_the_tools_puzzle(options: Any, flags: str) -> None:
    assert ss.generate(seed=3, **options) == ss.read(tool(f"sudoku-generate --seed 3 {flags}"))


def test_generate_starts_from_a_grid() -> None:
    assert ss.generate(complete=ss.read(TWO)).rows[2][::2] == [1, 4]
    pattern = numpy.asarray(ss.read(ONE)) > 0
    assert ((numpy.asarray(ss.generate(template=pattern, seed=1)) > 0) == pattern).all()


def test_steps_rating_and_canonical_form() -> None:
    text = (PUZZLES / "classic.txt").read_text()
    steps, empty = ss.explain(text) or [], (numpy.asarray(ss.read(text)) == 0).sum()
    assert sum(len(step.placed) for step in steps) == empty
    assert ss.explain(text, next=True) == steps[:1]
    rating = float(tool("sudoku-explain --rating", text).split("/")[0])
    assert ss.rating(text) == max(step.rating for step in steps) == rating
    assert ss.rating(TWO) is None and ss.explain(NONE) is None
    assert ss.canonical(numpy.asarray(ss.read(text)).T[::-1]) == ss.canonical(text)


def test_arrays() -> None:
    puzzles = ss.generate_many(20, seed=5).astype(numpy.uint8)
    printed = ss.read_all(tool("sudoku-generate -n 20 --seed 5 --to line"))
    assert puzzles.tolist() == [puzzle.rows for puzzle in printed]
    puzzles[3], puzzles[4, 0] = 0, 1
    solutions = ss.solve_many(puzzles)
    assert solutions.shape == (20, 9, 9) and solutions.dtype == numpy.uint8
    assert [is_solved(rows, 3, 3) for rows in solutions.tolist()] == [it != 4 for it in range(20)]
    assert not solutions[4].any()
    assert ss.check_many(puzzles)[2:6].tolist() == ["unique", "multiple", "none", "unique"]
    assert (ss.solve_many(puzzles.transpose(0, 2, 1))[0] == solutions[0].T).all()
    assert ss.solve_many(ss.generate_many(0)).shape == (0, 9, 9)

    pairs = ss.solve_many(ss.generate_many(3, k=2, pair=True), jobs=1)
    assert pairs.shape == (3, 2, 4, 4) and (pairs[:, 0] != pairs[:, 1]).all()
    variant = ss.read(PUZZLES / "variant.txt")
    assert ss.check_many([variant, variant]).tolist() == ["unique"] * 2


def test_a_bad_array_is_refused_with_the_place() -> None:
    puzzles = numpy.zeros((5, 4, 4), int)
    for number, words in [(5, "index 3: r1c2 has 5"), (2**16 + 1, r"at \(3, 0, 1\)")]:
        puzzles[3, 0, 1] = number
        with pytest.raises(ss.InputError, match=words):
            ss.solve_many(puzzles)
    with pytest.raises(ss.InputError, match="differ in size, rules or markings"):
        ss.solve_many([ss.read(ONE), ss.read(ONE, rules="diagonal")])


def test_errors_have_the_tools_messages() -> None:
    with pytest.raises(ss.InputError, match="possible values: auto, pairwise"):
        ss.encode(ONE, amo="best")
    with pytest.raises(ss.InputError, match="3 clues are too few"):
        ss.generate(clues=3)
    with pytest.raises(TypeError, match="'seed'"):
        ss.solve(ONE, seed=1)  # type: ignore[call-arg]
    with pytest.raises(ss.Error, match="not on PATH"):
        ss.solve(ONE, solver="no-such-solver")
    with pytest.raises(ss.Error, match="does not satisfy"):
        ss.solve(ONE, solver=FAKE / "bad-model", presolve="none")
