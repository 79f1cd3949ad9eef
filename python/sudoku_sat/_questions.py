"""Solving, checking, counting, explaining and generating one puzzle."""

from __future__ import annotations

from typing import TYPE_CHECKING, Literal, NamedTuple

from . import _native
from ._errors import Timeout
from ._grids import Puzzle, PuzzleLike, Solution, as_puzzle, as_solution, native
from ._options import Counting, Generating, Reading, Solving, call, flags, timeout

if TYPE_CHECKING:
    from typing_extensions import Unpack


class Check(NamedTuple):
    """How many solutions a puzzle has, and why. It is true if there is exactly one."""

    verdict: Literal["unique", "multiple", "none"]
    solutions: list[Solution]
    """The only one, or two of several, or none."""
    reason: str | None
    """Why it is not unique."""
    conflict: list[str]
    """If there is no solution, the clues, as "r1c2=3", and markings that cannot hold together."""
    removable: list[str] | None
    """With `minimal=True`, the clues and markings of a unique puzzle of which any one can go."""
    grade: str | None
    """With `rate=True`, whether a unique puzzle is easy, medium, hard or expert."""

    def __bool__(self) -> bool:
        return self.verdict == "unique"

    def __str__(self) -> str:
        words = [self.verdict, self.grade, self.reason and f"- {self.reason}"]
        if self.removable is not None:
            spare = "not minimal - any one of these can go: " + "; ".join(self.removable)
            words.append(spare if self.removable else "minimal")
        return " ".join(filter(None, words))


class Step(NamedTuple):
    """One deduction of a solve by hand."""

    technique: str
    """Its name, as `generate(technique=...)` takes it."""
    rating: float
    """How hard it is, on the scale of Sudoku Explainer."""
    text: str
    """The sentence that a player can check."""
    placed: list[str]
    """The values that it places, as "r1c2=3"."""
    removed: list[str]
    """The candidates that it removes."""

    def __str__(self) -> str:
        return self.text


def solve(
    puzzle: PuzzleLike, *, certify: bool = False, **options: Unpack[Solving]
) -> Solution | None:
    """A verified solution, or None if there is none. With `certify`, that None is proved."""
    grid = native(puzzle, options)
    solution = _native.solve(grid, call(options, Solving), certify)
    return None if solution is None else as_solution(solution, grid)


def check(
    puzzle: PuzzleLike, *, minimal: bool = False, rate: bool = False, **options: Unpack[Solving]
) -> Check:
    """Whether the puzzle has one solution, several or none, with the reasons."""
    grid = native(puzzle, options)
    fields = _native.check(grid, call(options, Solving), minimal, rate)
    fields["solutions"] = [as_solution(solution, grid) for solution in fields["solutions"]]
    return Check(**fields)


def count(puzzle: PuzzleLike, **options: Unpack[Counting]) -> int:
    """The exact number of solutions, or `limit` if there are at least so many."""
    return int(_native.count(native(puzzle, options), call(options, Counting)), 16)


def explain(
    puzzle: PuzzleLike, *, next: bool = False, **options: Unpack[Solving]
) -> list[Step] | None:
    """The steps of a solve by hand, or with `next` just the first. None if there is no solution.

    If there are several solutions, the steps are those that hold in all.
    """
    steps = _native.explain(native(puzzle, options), call(options, Solving), next)
    return None if steps is None else [Step(**fields) for fields in steps]


def rating(puzzle: PuzzleLike, **options: Unpack[Solving]) -> float | None:
    """The rating of the hardest step, Sudoku Explainer's ER. None unless the puzzle is unique."""
    return _native.rating(native(puzzle, options), call(options, Solving))


def canonical(puzzle: PuzzleLike, **options: Unpack[Reading]) -> Puzzle:
    """The one form that all equivalent classic puzzles share."""
    return as_puzzle(_native.canonical(native(puzzle, options), call(options, Reading)))


def generate(**options: Unpack[Generating]) -> Puzzle:
    """A unique puzzle: for the same `seed` and options, the one that `sudoku-generate` makes."""
    with flags(options, Generating) as words:
        grid, is_unproved = _native.generate(words, timeout(options))
    if is_unproved:
        error = Timeout("time ran out; its `puzzle` is unique, but not proved minimal")
        error.puzzle = as_puzzle(grid)
        raise error
    return as_puzzle(grid)
