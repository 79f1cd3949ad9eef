"""Puzzles and solutions, and all that serves as a puzzle."""

from __future__ import annotations

import operator
import os
import warnings
from collections.abc import Iterable, Mapping
from itertools import chain
from typing import TYPE_CHECKING, Any, TypeAlias

from . import _native
from ._errors import InputError
from ._options import READING, Path, Reading, call

if TYPE_CHECKING:
    from numpy.typing import DTypeLike, NDArray
    from typing_extensions import Unpack

Text: TypeAlias = str | bytes | Path
PuzzleLike: TypeAlias = "_Grid | Text | Iterable[Any]"


class _Grid:
    """What puzzles and solutions share. Both are immutable."""

    __slots__ = ("_grid",)
    _grid: _native.Grid

    @property
    def rows(self) -> list[Any]:
        """Its rows as lists, with 0 for an empty cell; of linked grids, a list of each one's rows.

        A hole in the canvas is None, and so is an empty cell where 0 is a value.
        """
        grids = self._grid.rows()
        return grids if len(grids) > 1 else grids[0]

    def __array__(self, dtype: DTypeLike | None = None, copy: bool | None = None) -> NDArray[Any]:
        """Its `rows`, with -1 for None."""
        import numpy

        if copy is False:
            raise ValueError("a grid becomes an array only by copying")
        cells = numpy.array(self.rows, dtype=object)
        cells[numpy.equal(cells, numpy.array(None))] = -1
        return cells.astype(numpy.int64 if dtype is None else dtype)

    def __format__(self, layout: str) -> str:
        """Its text in a layout of `--to`, such as line, grid, csv, pretty, json, link or svg."""
        layout = layout or ("grid" if self._grid.grids() == 1 else "csv")
        return self._grid.write(layout, self._clues()).rstrip("\n")

    def __str__(self) -> str:
        return format(self)

    def __repr__(self) -> str:
        return f"{type(self).__name__}({format(self, 'line')!r})"

    def _repr_svg_(self) -> str | None:
        try:
            return format(self, "svg")
        except InputError:
            return None

    def __eq__(self, other: object) -> bool:
        return self._grid == other._grid if isinstance(other, _Grid) else NotImplemented

    def __hash__(self) -> int:
        return hash(self._grid)

    def _clues(self) -> _native.Grid | None:
        return None


class Puzzle(_Grid):
    """Clues, with the rules and the markings that they are under.

    `rows` are nested lists or an array, with 0 or None for an empty cell: N by N, or K by N by N
    for K linked grids. They may also be text or a path, as for `read`, or another puzzle. Each of
    `markings` is typed as in a file, such as "killercage 15 r1c1 r1c2".
    """

    __slots__ = ()

    def __init__(
        self, rows: PuzzleLike, *, markings: Iterable[str] = (), **options: Unpack[Reading]
    ) -> None:
        call(options, Reading)
        grid = native(rows, options)
        lines = markings.splitlines() if isinstance(markings, str) else list(markings)
        self._grid = grid.with_markings(lines) if lines else grid

    def __reduce__(self) -> tuple[Any, ...]:
        return Puzzle, (format(self, "json"),)


class Solution(_Grid):
    """A full grid that has been verified against every rule, marking and clue of its puzzle.

    `Solution(rows, puzzle)` verifies one of your own, and raises `InputError` if it is none.
    """

    __slots__ = ("_of",)
    _of: _native.Grid

    def __init__(self, rows: PuzzleLike, puzzle: PuzzleLike | None = None) -> None:
        grid = native(rows, {})
        self._of = grid if puzzle is None else native(puzzle, {})
        self._grid = self._of.verify(grid)

    def __reduce__(self) -> tuple[Any, ...]:
        return Solution, (self._grid.write("json", None), self._of.write("json", None))

    def _clues(self) -> _native.Grid:
        return self._of


def read(text: Text, **options: Unpack[Reading]) -> Puzzle:
    """The one puzzle in `text`, in any layout or as a link. A `pathlib.Path` is a file to read."""
    call(options, Reading)
    return as_puzzle(_only(text, options))


def read_all(text: Text, **options: Unpack[Reading]) -> list[Puzzle]:
    """Every puzzle in `text`, or in the file of a `pathlib.Path`."""
    return [as_puzzle(grid) for grid in _all(text, options)]


def as_puzzle(grid: _native.Grid) -> Puzzle:
    puzzle = Puzzle.__new__(Puzzle)
    puzzle._grid = grid
    return puzzle


def as_solution(grid: _native.Grid, puzzle: _native.Grid) -> Solution:
    solution = Solution.__new__(Solution)
    solution._grid, solution._of = grid, puzzle
    return solution


def native(puzzle: PuzzleLike, options: Mapping[str, Any]) -> _native.Grid:
    """Whatever serves as a puzzle, read as those of `options` say that are about reading."""
    told = options and {
        key: value
        for key, value in options.items()
        if key in READING and value is not None and value is not False
    }
    if isinstance(puzzle, _Grid):
        return _only(str(as_puzzle(puzzle._grid)), told) if told else puzzle._grid
    if isinstance(puzzle, str | bytes | os.PathLike):
        return _only(puzzle, told)
    return _of_rows(puzzle.tolist() if hasattr(puzzle, "tolist") else puzzle, told)


def _all(text: Text, options: Mapping[str, Any]) -> list[_native.Grid]:
    name = "text"
    if isinstance(text, str):
        text = text.encode(errors="replace")
    elif isinstance(text, os.PathLike):
        with open(name := os.fspath(text), "rb") as file:
            text = file.read()
    grids, remarks = _native.Grid.read(text, name, call(options, Reading))
    for remark in remarks:
        warnings.warn(remark, stacklevel=4)
    return grids


def _only(text: Text, options: Mapping[str, Any]) -> _native.Grid:
    grids = _all(text, options)
    if len(grids) != 1:
        advice = "read_all takes many, and pair=True links two grids"
        raise InputError(f"there are {len(grids)} puzzles, and this takes one; {advice}")
    return grids[0]


def _of_rows(rows: Any, options: Mapping[str, Any]) -> _native.Grid:
    grids = _nested(rows)
    size = len(grids[0])
    lines = list(chain.from_iterable(grids))
    if not options and {size} == set(map(len, grids)) == set(map(len, lines)):
        cells = list(chain.from_iterable(lines))
        try:
            return _native.Grid.classic(cells, size, len(grids))
        except (TypeError, OverflowError):
            return _native.Grid.classic([_number(it) or 0 for it in cells], size, len(grids))
    import json

    numbers = [[[_number(cell) for cell in row] for row in grid] for grid in grids]
    return _only(json.dumps({"grids": numbers}), options)


def _nested(rows: Any) -> list[Any]:
    """`rows` as a list of grids, which are lists of rows, which are lists."""
    try:
        rows = [row if type(row) is list else list(row) for row in rows]
    except TypeError:
        kinds = "a Puzzle, text, a path, or rows of numbers as nested lists or an array"
        raise TypeError(f"a puzzle is {kinds}") from None
    if not rows or not rows[0]:
        raise InputError("there is no cell in these rows")
    if isinstance(rows[0][0], str) or not hasattr(rows[0][0], "__len__"):
        return [rows]
    return [[list(row) for row in grid] for grid in rows]


def _number(cell: Any) -> int | None:
    """A cell as data sets have it: a whole number, maybe as a float or in digits, or nothing."""
    if cell is None or (isinstance(cell, str) and cell.strip() in ("", ".")):
        return None
    try:
        number = operator.index(cell) if hasattr(cell, "__index__") else int(cell)
        if abs(number) < 2**31 and (isinstance(cell, str) or number == cell):
            return number
    except (TypeError, ValueError, OverflowError):
        pass
    raise InputError(f"{cell!r} is no value; a cell is a whole number, or 0 or None if it is empty")
