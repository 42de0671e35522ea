"""Plain output: results on standard output, notices on standard error. Nothing here needs rich."""

from __future__ import annotations

import os
import sys
from collections.abc import Container, Sequence
from contextlib import suppress
from typing import TextIO

from crossfill.formats.messages import printable


def notice(message: str) -> None:
    """Say one line on standard error, in the program's name."""
    remark(f"crossfill: {message}")


def remark(line: str) -> None:
    """Print one line on standard error. If no one is listening there, the run goes on."""
    try:
        print(printable(line), file=sys.stderr, flush=True)
    except OSError:
        with suppress(OSError):  # or Python would fail on the line again as it exits
            os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stderr.fileno())


def print_json(value: object) -> None:
    """Print a value as one line of JSON. It is all ASCII, so no escape code survives in it."""
    import json

    print(json.dumps(value), flush=True)


def aligned(rows: Sequence[Sequence[str]], right: Container[int]) -> list[list[str]]:
    """The rows with each text padded to its column's width. The columns in `right` hold numbers."""
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    return [
        [(text.rjust if at in right else text.ljust)(widths[at]) for at, text in enumerate(row)]
        for row in rows
    ]


def is_terminal(stream: TextIO | None = None) -> bool:
    """Whether a person is watching this stream, by default standard output."""
    return (stream or sys.stdout).isatty() and os.environ.get("TERM") != "dumb"


def duration(seconds: float) -> str:
    """A time in the unit that suits it: 4.2 ms, 120 ms, 3.14 s, 2 min 05 s."""
    if seconds < 0.9995:
        return f"{seconds * 1000:.{1 if seconds < 0.00995 else 0}f} ms"
    if seconds < 59.95:
        return f"{seconds:.{2 if seconds < 9.995 else 1}f} s"
    return "{} min {:02} s".format(*divmod(round(seconds), 60))
