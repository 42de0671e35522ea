"""One line of live progress on standard error, for work that outlasts a moment.

It is drawn without rich, whose import would stall the search that it reports on.
"""

from __future__ import annotations

import itertools
import os
import sys
import threading
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager, suppress

from crossfill.cli.output.plain import is_terminal, notice
from crossfill.cli.streams import ON_WINDOWS

_DELAY = 0.5  # seconds; anything quicker is over before a line could be read
_FRAME = 0.1  # seconds between drawings
_SPINNER, _LEVELS = "⠋⠙⠹⠸⠼⠴⠦⠧⠇⠏", "▁▂▃▄▅▆▇█"
_TO_ASCII = str.maketrans(_SPINNER + _LEVELS + "░·", "|/-\\|/-\\|/" + "_.-:=+*#" + ".|")


class LiveLine:
    """While entered, shows what `describe` returns, if standard error is a terminal.

    `describe` runs on another thread. The line is erased at the end.
    """

    def __init__(self, describe: Callable[[], str]) -> None:
        self._describe = describe
        self._done, self._lock = threading.Event(), threading.Lock()
        self._drawn = False

    def __enter__(self) -> LiveLine:
        if is_terminal(sys.stderr):
            threading.Thread(target=self._run, daemon=True).start()
        return self

    def __exit__(self, *_: object) -> None:
        with self.hidden():
            self._done.set()

    def notice(self, message: str) -> None:
        """Say one line above the live one."""
        with self.hidden():
            notice(message)

    @contextmanager
    def hidden(self) -> Iterator[None]:
        """Take the line away while something else is printed."""
        with self._lock:
            if self._drawn:
                self._draw("")
            yield

    def _run(self) -> None:
        self._done.wait(_DELAY)
        for spoke in itertools.cycle(_SPINNER):
            with self._lock:
                if self._done.is_set():
                    return
                self._draw(f"{spoke} {self._describe()}")
            self._done.wait(_FRAME)

    def _draw(self, line: str) -> None:
        with suppress(OSError):  # the terminal has gone
            columns = os.get_terminal_size(sys.stderr.fileno()).columns or 80
            line = fit(line, columns - 3)  # the terminal echoes Ctrl-C in two of the rest
            is_classic = _is_classic_console()
            if is_classic or not sys.stderr.encoding.lower().startswith("utf"):
                line = line.translate(_TO_ASCII)
            text = f"\r{' ' * (columns - 1)}\r{line}" if is_classic else f"\r{line}\x1b[K"
            print(text, end="", file=sys.stderr, flush=True)
        self._drawn = bool(line)


def _is_classic_console() -> bool:
    """Before Windows Terminal, the console prints escape codes as they are, and lacks Braille."""
    return ON_WINDOWS and "WT_SESSION" not in os.environ


def fit(line: str, width: int) -> str:
    """Drop a line's last parts until it fits, since a number cut short reads as another."""
    while len(line) > width and " · " in line:
        line = line.rpartition(" · ")[0]
    return line[:width]


def bar(done: int, total: int, width: int = 24) -> str:
    """A progress bar."""
    return ("█" * (width * done // max(total, 1))).ljust(width, "░")


def sparkline(values: Sequence[int], width: int = 10) -> str:
    """The course of a number, first value to last, in up to `width` characters."""
    low, span = min(values), max(values) - min(values) or 1
    width = min(width, len(values))
    picked = (values[at * (len(values) - 1) // max(width - 1, 1)] for at in range(width))
    return "".join(_LEVELS[(value - low) * (len(_LEVELS) - 1) // span] for value in picked)
