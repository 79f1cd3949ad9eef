"""Usage: python.py many|each FILE. Prints the seconds that the calls took, and the solutions."""

import sys
from pathlib import Path
from time import perf_counter

import numpy
import sudoku_sat as ss

way, path = sys.argv[1:]
puzzles = ss.read_all(Path(path))
array = numpy.array([puzzle.rows for puzzle in puzzles])

start = perf_counter()
solutions = ss.solve_many(array) if way == "many" else [ss.solve(puzzle) for puzzle in puzzles]
print(perf_counter() - start)
for solution in solutions:
    rows = solution.rows if isinstance(solution, ss.Solution) else solution
    print("".join(map(str, numpy.ravel(numpy.asarray(rows)).tolist())))
