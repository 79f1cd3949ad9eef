"""Our clauses for your solver, and your clauses for our audit."""

from __future__ import annotations

import operator
import os
from collections.abc import Iterable, Iterator
from functools import cached_property
from typing import TYPE_CHECKING, Any, Literal, NamedTuple, overload

from . import _native
from ._errors import InputError
from ._grids import PuzzleLike, Solution, Text, as_solution, native
from ._options import Auditing, Encoding, call

if TYPE_CHECKING:
    from typing_extensions import Unpack

Verdict = Literal["exact", "loose", "tight", "wrong"]


class Formula:
    """The clauses of a puzzle, as `encode` makes them. `str` gives DIMACS with our comments."""

    def __init__(self, puzzle: PuzzleLike, **options: Unpack[Encoding]) -> None:
        self._grid = native(puzzle, options)
        self._formula = _native.Formula(self._grid, call(options, Encoding))

    @cached_property
    def clauses(self) -> list[list[int]]:
        """Lists of literals, as PySAT takes them."""
        return self._formula.clauses()

    @property
    def variables(self) -> int:
        """The highest variable."""
        return self._formula.header()[0]

    def literal(self, row: int, column: int, value: int, grid: int = 1) -> int | None:
        """The literal for "this cell has this value", all from 1. None if presolve decided it."""
        return self._formula.literal(*_literals([grid, row, column, value]))

    @overload
    def decode(self, model: None) -> None: ...
    @overload
    def decode(self, model: Iterable[int]) -> Solution: ...
    def decode(self, model: Iterable[int] | None) -> Solution | None:
        """The verified solution in a model's literals. PySAT's None for no model gives None."""
        if model is None:
            return None
        return as_solution(self._formula.decode(_literals(model)), self._grid)

    def __iter__(self) -> Iterator[list[int]]:
        return iter(self.clauses)

    def __str__(self) -> str:
        return self._formula.dimacs()

    def __repr__(self) -> str:
        return "<Formula with {} variables and {} clauses>".format(*self._formula.header())


class Audit(NamedTuple):
    """Whether a formula means a puzzle. It is true if it does, and prints as the tool's report."""

    verdict: Verdict
    without_clues: Verdict | Literal["unknown"] | None
    """The verdict without the positive unit clauses, unless a puzzle was given."""
    variables: str
    """The numbering."""
    lines: list[int]
    """The clauses that forbid a solution: their lines in a text, or their places from 1."""
    missing: list[str]
    """What a loose formula lacks."""
    model: list[list[int]] | None
    """A model that breaks a rule, as the values that it gives each cell in reading order."""
    solution: Solution | None
    """A solution that is no model."""
    report: str

    def __bool__(self) -> bool:
        return self.verdict == "exact"

    def __str__(self) -> str:
        return self.report.rstrip("\n")

    def _repr_pretty_(self, printer: Any, _cycle: bool) -> None:
        printer.text(str(self))


def encode(puzzle: PuzzleLike, **options: Unpack[Encoding]) -> Formula:
    """The formula whose models, helpers aside, are the puzzle's solutions."""
    return Formula(puzzle, **options)


def audit(
    clauses: Iterable[Iterable[int]] | Text,
    puzzle: PuzzleLike | None = None,
    **options: Unpack[Auditing],
) -> Audit:
    """Proves whether `clauses` mean `puzzle`, or else the one whose clues are their unit clauses.

    They are lists of literals, a PySAT `CNF`, DIMACS text, or the `pathlib.Path` of such a file.
    Their numbering is worked out unless `variables` gives it, as in "100*r+10*c+v".
    """
    if isinstance(clauses, os.PathLike):
        with open(clauses, "rb") as file:
            clauses = file.read()
    elif isinstance(clauses, str | Formula):
        clauses = str(clauses).encode(errors="replace")
    lists = clauses if isinstance(clauses, bytes) else [_literals(it) for it in clauses]
    grid = None if puzzle is None else native(puzzle, options)
    fields = _native.audit(lists, grid, call(options, Auditing))
    audited, solution = fields.pop("puzzle"), fields.pop("solution")
    return Audit(solution=solution and as_solution(solution, audited), **fields)


def _literals(numbers: Iterable[int]) -> list[int]:
    literals = list(map(operator.index, numbers))
    if literals and (largest := max(map(abs, literals))) >= 2**31:
        raise InputError(f"{largest} is too large a number")
    return literals
