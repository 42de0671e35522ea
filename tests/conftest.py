"""Fixtures for running the command line."""

import io
import json
import os
import signal
import subprocess
import sys
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path

import pytest

from crossfill.cli.group import run

# A background job ignores Ctrl-C, as would the processes that the tests start and then interrupt.
signal.signal(signal.SIGINT, signal.default_int_handler)


@pytest.fixture(autouse=True)
def _plain_environment(monkeypatch, tmp_path_factory):
    """Keep the developer's own settings out of every test."""
    for name in ("CROSSFILL_WORDS", "CROSSFILL_DEBUG", "NO_COLOR", "FORCE_COLOR", "COLORTERM"):
        monkeypatch.delenv(name, raising=False)
    monkeypatch.setenv("CROSSFILL_HOME", str(tmp_path_factory.mktemp("home")))
    monkeypatch.setenv("TERM", "xterm-256color")


@dataclass
class Ran:
    status: int
    out: str
    err: str

    @property
    def json(self):
        return json.loads(self.out)

    @property
    def json_lines(self):
        return [json.loads(line) for line in self.out.splitlines()]


class Screen(io.StringIO):
    encoding = "utf-8"

    def isatty(self):
        return True


@pytest.fixture
def write(tmp_path, monkeypatch):
    """`write("grid.txt", "...")` makes a file in the test's own working folder."""
    monkeypatch.chdir(tmp_path)

    def write(name, text):
        Path(name).parent.mkdir(parents=True, exist_ok=True)
        Path(name).write_bytes(text.encode() if isinstance(text, str) else text)
        return name

    return write


@pytest.fixture
def cli(monkeypatch):
    """`cli("fill", grid)` runs a command in this process. With `columns`, it sees a terminal."""

    def cli(*args, stdin="", columns=None):
        out, err = Screen() if columns else io.StringIO(), io.StringIO()
        with monkeypatch.context() as patch:
            patch.setattr(sys, "stdin", io.TextIOWrapper(io.BytesIO(stdin.encode())))
            patch.setattr(sys, "stdout", out)
            patch.setattr(sys, "stderr", err)
            patch.setenv("COLUMNS", str(columns or 80))
            try:
                status = run([str(arg) for arg in args])
            except SystemExit as stop:
                status = stop.code
        return Ran(status, out.getvalue(), err.getvalue())

    return cli


@pytest.fixture
def spawn():
    """`spawn("fill", grid)` starts crossfill as a process, in a group of its own, with pipes."""
    started = []

    def spawn(*args, env=None, **popen):
        process = subprocess.Popen(
            [sys.executable, "-m", "crossfill", *map(str, args)],
            env={**os.environ, **(env or {})},
            process_group=0,
            **{"stdout": subprocess.PIPE, "stderr": subprocess.PIPE, "encoding": "utf-8", **popen},
        )
        started.append(process)
        return process

    yield spawn
    for process in started:
        with suppress(OSError), process:
            process.kill()
