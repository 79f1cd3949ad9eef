"""Puzzles and solutions as values."""

import copy
import pickle
import random
from contextlib import suppress
from typing import Any
from xml.etree import ElementTree

import numpy
import pytest
import sudoku_sat as ss
from conftest import CHECKOUT, ONE, PUZZLES, tool

ROWS = [[1, 0, 0, 0], [0, 0, 2, 0], [0, 3, 0, 0], [0, 0, 0, 4]]


def test_every_form_of_a_puzzle_is_the_same() -> None:
    forms: list[Any] = [
        ONE,
        ONE.encode(),
        tool("sudoku-convert --to link", ONE),
        ROWS,
        tuple(map(tuple, ROWS)),
        [[cell or None for cell in row] for row in ROWS],
        [ONE[:4], ONE[4:8], ONE[8:12], ONE[12:]],
        [numpy.array(row) for row in ROWS],
        numpy.array(ROWS, numpy.uint8),
        numpy.array(ROWS, float),
        ss.read(ONE),
    ]
    assert {ss.Puzzle(form) for form in forms} == {ss.read(ONE)}
    assert ss.read(ONE).rows == ROWS
    assert ss.Puzzle(ROWS, rules="diagonal") != ss.read(ONE)
    assert ss.Puzzle(ss.read(ONE), rules=["diagonal"]) == ss.read(ONE, rules="diagonal")


@pytest.mark.parametrize("name", ["classic.txt", "pair.csv", "variant.txt"])
def test_they_print_pickle_convert_and_draw(name: str) -> None:
    puzzle = ss.read(PUZZLES / name)
    solution = ss.solve(puzzle)
    assert solution is not None and ss.read(str(puzzle)) == puzzle
    for grid in (puzzle, solution):
        for again in (pickle.loads(pickle.dumps(grid)), copy.deepcopy(grid)):
            assert (again, type(again), again._repr_svg_()) == (grid, type(grid), grid._repr_svg_())
        assert ss.read(str(grid)).rows == grid.rows == eval(repr(grid), vars(ss)).rows
        assert numpy.asarray(grid).tolist() == grid.rows
        assert ElementTree.fromstring(grid._repr_svg_() or "").tag.endswith("svg")


def test_a_line_is_read_as_the_tools_read_it() -> None:
    lines = tool("sudoku-generate -n 5 --seed 1 --to line").split()
    lines += [format(ss.solve(lines[0]), "line"), "0" * 81, "1" * 81, "12" + "." * 79]
    for line in [*lines, *(it.replace(".", "0") for it in lines)]:
        assert ss.read(line) == ss.read(tool("sudoku-convert --to json", line))


def test_what_the_reader_guesses_is_a_warning() -> None:
    with pytest.warns(UserWarning, match="only a comment"):
        ss.read(f"# killercage 3 r1c1 r1c2\n{ONE}")


def test_other_canvases() -> None:
    samurai = ss.generate(overlap="samurai", seed=1)
    assert ss.check(samurai) and pickle.loads(pickle.dumps(samurai)) == samurai
    assert ss.Puzzle(samurai.rows, overlap="samurai") == samurai
    assert None in samurai.rows[0] and -1 in numpy.asarray(samurai)[0]
    from_zero = ss.solve([[0, None, None, None], *[[None] * 4] * 3], values="0-3")
    assert from_zero is not None and sorted(from_zero.rows[0]) == [0, 1, 2, 3]


def test_stored_pickles_keep_opening() -> None:
    puzzle, solution = pickle.loads((CHECKOUT / "fixtures/python/variant.pickle").read_bytes())
    assert (puzzle, solution) == (ss.read(PUZZLES / "variant.txt"), ss.solve(puzzle))


def test_a_kind_of_puzzle_is_given_by_keywords() -> None:
    empty = numpy.zeros((4, 4), int)
    assert ss.count(ss.Puzzle(empty, markings=["thermometer r1c1 r1c2 r1c3 r1c4"])) == 288 // 24
    assert ss.count(empty, rules="latin") == 576
    assert ss.count(empty, regions=["aaaa", "bbbb", "cccc", "dddd"]) == 576
    assert ss.Puzzle(numpy.zeros((6, 6)), box=(3, 2)) == ss.read("0" * 36, box="3x2")
    assert ss.Puzzle([ROWS, empty]) == ss.read(f"{ONE}\n{'.' * 16}", pair=True)
    assert str(ss.solve("A.....B..C.....D")).startswith("A B D C")
    assert len(ss.read_all(f"{ONE}\n{ONE}\n{ONE}")) == 3


@pytest.mark.parametrize(
    ("puzzle", "words"),
    [
        ("", "no puzzle"),
        (f"{ONE}\n{ONE}", "read_all"),
        ([], "no cell"),
        ([[1, 2], [3, 4]], "r2c1 has 3"),
        ([[-1, 0], [0, 0]], "r1c1 has -1"),
        ([[0.5, 0], [0, 0]], "0.5 is no value"),
        ([[10**30, 0], [0, 0]], "is no value"),
        ([[1, 2, 3], [1]], "text:1"),
    ],
)
def test_a_bad_puzzle_is_refused_with_its_fault(puzzle: Any, words: str) -> None:
    with pytest.raises(ss.InputError, match=words):
        ss.solve(puzzle)


def test_an_answer_is_verified() -> None:
    assert ss.Solution("1243342143122134", ONE) == ss.solve(ONE)
    with pytest.raises(ss.InputError, match="was changed"):
        ss.Solution("1234341221434321", ONE)


def test_no_input_panics() -> None:
    rng = random.Random(1)
    atoms = [
        0,
        1,
        2,
        4,
        -1,
        2**16,
        2**70,
        1.5,
        float("nan"),
        None,
        "",
        "x",
        "\ud800",
        "\0",
        b"\xff",
    ]

    def junk(depth: int) -> Any:
        if depth == 0 or rng.random() < 0.1:
            return rng.choice(atoms)
        length = rng.choice([0, 1, 2, 2, 4])
        return [junk(depth - 1) for _ in range(length)]

    decode = ss.encode(ONE).decode
    calls: list[Any] = [ss.solve, ss.check, ss.count, ss.canonical, ss.rating, ss.explain]
    calls += [ss.encode, ss.audit, decode, ss.solve_many, ss.Solution, ss.read_all]
    keys = ["box", "grids", "rules", "regions", "symbols", "timeout", "jobs", "variables", "amo"]
    for _ in range(3000):
        options = {rng.choice(keys): junk(rng.randrange(3))} if rng.random() < 0.3 else {}
        with suppress(ss.InputError, TypeError, UnicodeError):
            rng.choice(calls)(ONE if options else junk(rng.randrange(5)), **options)
    assert ss.check(ONE)
