"""Arrays of puzzles, on all cores. Only this module and `numpy.asarray` need NumPy."""

from __future__ import annotations

import operator
from collections.abc import Mapping
from typing import TYPE_CHECKING, Any

from . import _native
from ._errors import InputError
from ._grids import Puzzle, Solution, as_puzzle, native
from ._options import Generating, Solving, call, flags, timeout

if TYPE_CHECKING:
    from numpy.typing import NDArray
    from typing_extensions import Unpack


def solve_many(puzzles: Any, **options: Unpack[Solving]) -> NDArray[Any]:
    """The solutions of an array of puzzles, in its shape. A puzzle without one gets all zeros.

    The shape is (n, N, N), or (n, K, N, N) for linked grids. A list of puzzles of one kind serves
    too. `timeout` is for each puzzle.
    """
    import numpy

    array, kind, cells = _packed(puzzles, options)
    solved = numpy.frombuffer(_native.solve_many(kind, cells, call(options, Solving)), numpy.int16)
    fits = array.dtype.kind in "iu" and numpy.iinfo(array.dtype).max >= array.shape[-1]
    return solved.reshape(array.shape).astype(array.dtype if fits else numpy.int64)


def check_many(puzzles: Any, **options: Unpack[Solving]) -> NDArray[Any]:
    """The word "unique", "multiple" or "none" for each puzzle, taken as `solve_many` takes them."""
    import numpy

    _, kind, cells = _packed(puzzles, options)
    return numpy.array(_native.check_many(kind, cells, call(options, Solving)), dtype="U8")


def generate_many(count: int, **options: Unpack[Generating]) -> NDArray[Any]:
    """The puzzles of `sudoku-generate --count`, in an array. `timeout` is for each."""
    import numpy

    count = operator.index(count)
    with flags(options, Generating) as words:
        kind, cells = _native.generate_many([f"--count={count or 1}", *words], timeout(options))
    shape = numpy.asarray(as_puzzle(kind)).shape
    puzzles = numpy.frombuffer(cells, numpy.int16).reshape(-1, *shape).astype(numpy.int64)
    return puzzles if count else puzzles[:0]


def _packed(puzzles: Any, options: Mapping[str, Any]) -> tuple[NDArray[Any], _native.Grid, bytes]:
    """The puzzles as an array, a grid on their board, and their cells as 16-bit numbers."""
    import numpy

    kind = None
    if isinstance(puzzles, list | tuple) and any(
        isinstance(it, Puzzle | Solution | str) for it in puzzles
    ):
        grids = [native(puzzle, options) for puzzle in puzzles]
        kind = grids[0]
        if not all(grid.has_board_of(kind) for grid in grids):
            raise InputError("the puzzles differ in size, rules or markings; take them one by one")
        puzzles = [as_puzzle(grid).rows for grid in grids]
    try:
        array = numpy.asarray(puzzles)
    except ValueError as error:
        raise InputError(f"the puzzles make no array: {error}") from None
    if array.ndim not in (3, 4) or array.shape[-1] != array.shape[-2] or 0 in array.shape[1:]:
        raise InputError(f"the shape is {array.shape}, and not (n, N, N) or (n, K, N, N)")
    if array.dtype.kind not in "iuf":
        raise InputError(f"the cells have to be numbers, and are of type {array.dtype}")
    with numpy.errstate(invalid="ignore", over="ignore"):
        cells = array.astype(numpy.int16)
    if not (is_kept := cells == array).all():
        place = tuple(int(index) for index in numpy.argwhere(~is_kept)[0])
        raise InputError(f"{array[place]} at {place} is no value; they are 1 to N, and 0 is empty")
    kind = kind or native(numpy.zeros(array.shape[1:], int), options)
    return array, kind, cells.tobytes()
