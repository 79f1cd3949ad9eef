"""The package within a process: time, signals, threads, and what the wheel installs."""

import os
import re
import signal
import subprocess
import sys
import threading
import time
from collections.abc import Callable
from pathlib import Path

import numpy
import pytest
import sudoku_sat as ss
from conftest import CHECKOUT, ONE, PUZZLES, TOOLS


def python(code: str) -> "subprocess.Popen[str]":
    def with_default_signals() -> None:
        signal.signal(signal.SIGINT, signal.SIG_DFL)

    line = [sys.executable, "-c", code]
    return subprocess.Popen(
        line, stdout=subprocess.PIPE, text=True, preexec_fn=with_default_signals
    )


def wait_until(is_so: Callable[[], object]) -> None:
    deadline = time.monotonic() + 120
    while not is_so():
        assert time.monotonic() < deadline
        time.sleep(0.01)


@pytest.fixture
def hanging(tmp_path: Path) -> Path:
    """A solver that writes its process's number beside itself, and never answers."""
    solver = tmp_path / "solver"
    solver.write_text('#!/bin/sh\necho $$ > "$0.new"; mv "$0.new" "$0.pid"; exec sleep 600\n')
    solver.chmod(0o755)
    return solver


def assert_ended(solver: Path) -> None:
    with pytest.raises(ProcessLookupError):
        os.kill(int(solver.with_suffix(".pid").read_text()), 0)


def test_running_out_of_time_has_its_own_exception(hanging: Path) -> None:
    calls: list[Callable[[], object]] = [
        lambda: ss.count("0" * 81, method="enumerate", timeout=0.1),
        lambda: ss.solve_many(numpy.zeros((3, 4, 4)), solver=hanging, timeout=0.1),
        lambda: ss.audit(ss.encode("0" * 81, rules="latin").clauses, solver=hanging, timeout=0.5),
        lambda: ss.generate(k=6, timeout=0.3),
        lambda: ss.solve(ONE, solver=hanging, presolve="none", timeout=1),
    ]
    for call in calls:
        with pytest.raises(ss.Timeout, match="time ran out"):
            call()
    assert_ended(hanging)


@pytest.mark.parametrize("call", ["solve([[0] * 9] * 9", "check_many([[[0] * 9] * 9]"])
def test_ctrl_c_interrupts_and_ends_the_solver(hanging: Path, call: str) -> None:
    child = python(
        f"import sudoku_sat as ss\ntry: ss.{call}, solver={str(hanging)!r})\n"
        f"except KeyboardInterrupt: print(ss.count({ONE!r}))"
    )
    wait_until(hanging.with_suffix(".pid").exists)
    child.send_signal(signal.SIGINT)
    assert child.communicate(timeout=120)[0] == "1\n"
    assert_ended(hanging)


def test_other_threads_run_meanwhile(tmp_path: Path) -> None:
    # This solver answers only once another thread has seen it start.
    solver, started, go = tmp_path / "solver", tmp_path / "started", tmp_path / "go"
    script = (
        f'touch {started}; until [ -e {go} ]; do sleep 0.01; done; exec {TOOLS}/sudoku-run "$1"'
    )
    solver.write_text(f"#!/bin/sh\n{script} --solver builtin\n")
    solver.chmod(0o755)

    def release() -> None:
        wait_until(started.exists)
        go.touch()

    threading.Thread(target=release).start()
    assert ss.solve(ONE, solver=solver, presolve="none", timeout=120) == ss.solve(ONE)


@pytest.mark.skipif(sys.platform != "linux", reason="it reads /proc")
def test_it_takes_no_signal_and_no_numpy() -> None:
    child = python(
        "import sys; sys.modules['numpy'] = None\n"
        "caught = lambda: [it for it in open('/proc/self/status') if it.startswith('SigCgt')]\n"
        # The C library takes signals of its own when the first thread starts.
        "import threading; threading.Thread().start(); before = caught()\n"
        "import sudoku_sat as ss\n"
        "print(bool(ss.check(ss.generate(k=2).rows)), caught() == before)"
    )
    assert child.communicate()[0] == "True True\n"


def test_the_wheel_has_every_tool() -> None:
    assert CHECKOUT / "python" not in Path(ss.__file__).parents
    for source in (CHECKOUT / "crates/cli/src/bin").glob("*.rs"):
        printed = subprocess.check_output([TOOLS / source.stem, "--version"], text=True)
        assert printed == f"{source.stem} {ss.__version__}\n"
    pipe = "sudoku-encode $0 | sudoku-run | sudoku-decode | sudoku-check $0 --solution -"
    for name, code in [("pair.csv", 0), ("no-such-file", 2)]:
        line = ["/bin/sh", "-c", pipe, str(PUZZLES / name)]
        assert subprocess.run(line, env={"PATH": str(TOOLS)}).returncode == code


def test_the_manuals_examples_run() -> None:
    blocks = re.findall(r"```python\n(.*?)```", (CHECKOUT / "docs/python.md").read_text(), re.S)
    assert len(blocks) >= 3
    exec("\n".join(blocks), {})


def test_every_name_has_a_docstring() -> None:
    assert all(getattr(ss, name).__doc__ for name in ss.__all__)
