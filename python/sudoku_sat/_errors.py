"""The exceptions. Their messages are those of the tools."""

from __future__ import annotations

from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from ._grids import Puzzle


class Error(Exception):
    """A question got no answer: a solver is missing, failed or gave up, or memory ran out."""


class InputError(Error, ValueError):
    """A puzzle, a formula or an option makes no sense, or asks for what cannot be had."""


class Timeout(Error, TimeoutError):
    """The `timeout` has passed."""

    puzzle: Puzzle | None = None
    """From `generate`, the puzzle so far. It is unique, but not proved minimal."""
