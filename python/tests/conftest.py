"""What the tests share. They run on the installed wheel."""

import subprocess
import sys
from pathlib import Path

CHECKOUT = Path(__file__).parents[2]
PUZZLES = CHECKOUT / "fixtures/puzzles"
FAKE = CHECKOUT / "fixtures/fake-solvers"
TOOLS = Path(sys.executable).parent

ONE = "1.....2..3.....4"
TWO = ".....1..1.43.31."
NONE = "12....3.......4."


def tool(line: str, text: str = "") -> str:
    """What one of the wheel's own commands prints."""
    name, *flags = line.split()
    done = subprocess.run([TOOLS / name, *flags], input=text, capture_output=True, text=True)
    assert done.returncode in (0, 1), done.stderr
    return done.stdout


def is_solved(rows: list[list[int]], height: int, width: int) -> bool:
    """The rules of a classic grid, written afresh."""
    size = height * width
    corners = [(r, c) for r in range(0, size, height) for c in range(0, size, width)]
    boxes = [[it for row in rows[r : r + height] for it in row[c : c + width]] for r, c in corners]
    houses = [*rows, *zip(*rows, strict=True), *boxes]
    return all(sorted(house) == list(range(1, size + 1)) for house in houses)
