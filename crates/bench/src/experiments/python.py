"""Usage: python.py many|each FILE. Prints the median seconds of the calls, and the solutions."""

import sys
from pathlib import Path
from statistics import median
from time import perf_counter

import numpy
import sudoku_sat as ss

way, path = sys.argv[1:]
puzzles = ss.read_all(Path(path))
array = numpy.array([puzzle.rows for puzzle in puzzles])

times = []
for _ in range(5):
    start = perf_counter()
    solutions = ss.solve_many(array) if way == "many" else [ss.solve(puzzle) for puzzle in puzzles]
    times.append(perf_counter() - start)
print(median(times))
for solution in solutions:
    rows = solution.rows if isinstance(solution, ss.Solution) else solution
    print("".join(map(str, numpy.ravel(numpy.asarray(rows)).tolist())))
