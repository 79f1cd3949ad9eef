"""Solve, check, count, generate and encode Sudoku of any size, and audit anybody's CNF.

>>> import sudoku_sat as ss
>>> format(ss.solve("1.....2..3.....4"), "line")
'1243342143122134'

Wherever a puzzle is taken, text, nested lists and arrays serve too. Options are keywords that are
named as the flags of the `sudoku-*` tools, with `_` for `-`.
"""

from . import _native
from ._arrays import check_many, generate_many, solve_many
from ._errors import Error, InputError, Timeout
from ._formulas import Audit, Formula, audit, encode
from ._grids import Puzzle, Solution, read, read_all
from ._questions import Check, Step, canonical, check, count, explain, generate, rating, solve

__version__ = _native.VERSION
__all__ = [
    "Audit",
    "Check",
    "Error",
    "Formula",
    "InputError",
    "Puzzle",
    "Solution",
    "Step",
    "Timeout",
    "audit",
    "canonical",
    "check",
    "check_many",
    "count",
    "encode",
    "explain",
    "generate",
    "generate_many",
    "rating",
    "read",
    "read_all",
    "solve",
    "solve_many",
]

# Pickles and tracebacks then name this module, which is a promise, and not a private one.
for _name in __all__:
    globals()[_name].__module__ = __name__
