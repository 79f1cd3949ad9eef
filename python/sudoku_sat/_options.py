"""Keywords to flags. The tools' own parser then gives them their meaning, or refuses them."""

from __future__ import annotations

import os
from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import ExitStack, contextmanager
from typing import Any, TypedDict

from . import _native

Path = os.PathLike[str]


class Kind(TypedDict, total=False):
    """What kind of puzzle is meant, where the input does not say."""

    box: str | tuple[int, int] | None
    pair: bool
    grids: int | None
    rules: str | Sequence[str] | None
    regions: Any
    symbols: str | None
    overlap: str | None
    shape: str | tuple[int, int] | None
    values: str | int | None


class Reading(Kind, total=False):
    """How a puzzle is read."""

    from_: str | None
    range: str | None


class Clauses(TypedDict, total=False):
    """Which formula a puzzle becomes."""

    encoding: str | None
    amo: str | None
    sums: str | None
    presolve: str | None
    numbering: str | None
    timeout: float | None


class Search(Clauses, total=False):
    """Who searches, on how many cores."""

    solver: str | Path | Sequence[str] | None
    keep: str | Path | None
    jobs: int | None


class Solving(Reading, Search, total=False):
    """The options of every question about a puzzle."""


class Encoding(Reading, Clauses, total=False):
    """The options of `encode`."""

    variables: str | None


class Auditing(Reading, total=False):
    """The options of `audit`."""

    variables: str | None
    solver: str | Path | Sequence[str] | None
    keep: str | Path | None
    timeout: float | None


class Counting(Solving, total=False):
    """The options of `count`."""

    method: str | None
    counter: str | None
    limit: int | None
    max_memory: int | str | None


class Generating(Kind, Search, total=False):
    """The options of `generate`."""

    k: int | None
    size: int | None
    seed: int | None
    symmetry: str | None
    difficulty: str | None
    rating: float | str | Sequence[str] | None
    technique: str | Sequence[str] | None
    clues: int | None
    stop_after: int | None
    attempts: int | None
    omit_value: bool
    fewest: bool
    effort: float | None
    patient: bool
    template: Any
    complete: Any
    killer: bool
    cage_size: int | str | None


READING = Reading.__optional_keys__
# Their flags name a file, and the keywords may also hold what that file would.
_FILES = ("regions", "template", "complete")
_SWITCHES = ("pair", "omit_value", "fewest", "killer")


def timeout(options: Mapping[str, Any]) -> float | None:
    seconds: float | None = options.get("timeout")
    return seconds


def call(options: Mapping[str, Any], allowed: Any) -> _native.Call:
    """The native form of `options`, which have to be keys of the class `allowed`."""
    if not options or options.keys() == {"timeout"} <= allowed.__optional_keys__:
        return _native.Call([], timeout(options))
    with flags(options, allowed) as words:
        return _native.Call(words, timeout(options))


@contextmanager
def flags(options: Mapping[str, Any], allowed: Any) -> Iterator[list[str]]:
    """All of `options` but the timeout as flags, whose files last as long as the context."""
    with ExitStack() as files:
        words = []
        for key, value in options.items():
            if key not in allowed.__optional_keys__:
                known = ", ".join(sorted(allowed.__optional_keys__))
                raise TypeError(f"unexpected keyword argument {key!r}; the options are {known}")
            flag = "-k" if key == "k" else "--" + key.rstrip("_").replace("_", "-")
            if value is None or key == "timeout":
                continue
            if key in _SWITCHES:
                words += [flag] if value else []
            elif key in _FILES and not isinstance(value, os.PathLike):
                words.append(f"{flag}={_saved(key, value, files)}")
            else:
                words += [f"{flag}={word}" for word in _words(key, value)]
        yield words


def _words(key: str, value: Any) -> list[str]:
    if isinstance(value, os.PathLike):
        return [os.fspath(value)]
    if isinstance(value, str | bytes) or not isinstance(value, Iterable):
        return [str(value)]
    words = [str(item) for item in value]
    if key == "solver":
        return words
    return [("x" if key in ("box", "shape") else ",").join(words)] if words else []


def _saved(name: str, content: Any, files: ExitStack) -> str:
    """A temporary file with a grid, which is given as text, as a puzzle or as rows."""
    from tempfile import TemporaryDirectory

    if hasattr(content, "_grid"):
        content = format(content, "json")
    elif not isinstance(content, str):
        rows = content.tolist() if hasattr(content, "tolist") else content
        spell = {True: "1", False: "0", None: "0"}
        content = "\n".join(" ".join(spell.get(it, str(it)) for it in row) for row in rows)
    path = os.path.join(files.enter_context(TemporaryDirectory(prefix="sudoku-sat-")), name)
    with open(path, "w", encoding="utf-8") as file:
        file.write(content)
    return path
