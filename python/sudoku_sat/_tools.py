"""The `sudoku-*` commands, which run the same code as the programs that cargo builds."""

import os
import signal
import sys
from collections.abc import Callable

from . import _native


def __getattr__(name: str) -> Callable[[], int]:
    """The entry point of `sudoku-NAME`."""
    if name.startswith("_"):
        raise AttributeError(name)

    def main() -> int:
        # The tools start with the signals that a program starts with, and not with Python's.
        if signal.getsignal(signal.SIGINT) is signal.default_int_handler:
            signal.signal(signal.SIGINT, signal.SIG_DFL)
        if name == "bench":
            # It looks for the other tools beside its program, which here is the interpreter.
            folder = os.path.dirname(os.path.abspath(sys.argv[0]))
            os.environ["PATH"] = os.pathsep.join([folder, *os.get_exec_path()])
        return _native.run_tool(f"sudoku-{name}", sys.argv)

    return main
