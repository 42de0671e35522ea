"""Run one program alone, with a deadline, and measure its time and peak memory."""

import json
import os
import subprocess
import sys
import time
from dataclasses import dataclass
from pathlib import Path

from bench.records import Record

STOPWATCH = Path(__file__).with_name("stopwatch.py")
GRACE = 15  # seconds beyond its own limit for a program to load a list and report


@dataclass
class Finished:
    exit_code: int
    seconds: float
    peak_mb: float
    killed: bool
    lines: list[str]  # standard output and standard error together
    arrivals: list[float]  # when each line came

    def arrival(self, *starts: str) -> float:
        """When the first line with one of these beginnings came."""
        timed = zip(self.arrivals, self.lines, strict=True)
        return next(moment for moment, line in timed if line.startswith(starts))

    def json(self) -> dict | None:
        """The JSON object among the output, if there is one."""
        text = "\n" + "\n".join(self.lines)
        try:
            return json.JSONDecoder().raw_decode(text, text.index("\n{") + 1)[0]
        except ValueError:
            return None

    def record(self, **answer) -> Record:
        return Record(process_seconds=self.seconds, peak_mb=self.peak_mb, **answer)

    def unanswered(self) -> Record:
        if self.killed:
            return self.record(status="timeout")
        last_words = next((line for line in reversed(self.lines) if line), "no output")
        return self.record(status="error", fault=f"exit {self.exit_code}: {last_words}")


def run(command: list, deadline: float, folder: Path, env: dict | None = None) -> Finished:
    """Run the command in `folder`, and kill it after `deadline` seconds."""
    with subprocess.Popen(
        [sys.executable, "-IS", STOPWATCH, str(deadline), *map(str, command)],
        cwd=folder,
        env=os.environ | (env or {}),
        stdin=subprocess.DEVNULL,
        stdout=subprocess.PIPE,
        stderr=subprocess.STDOUT,
        encoding="utf-8",
        errors="replace",
    ) as process:
        *output, (_, cost) = [(time.perf_counter(), line.rstrip()) for line in process.stdout]
    if process.returncode:
        raise OSError(f"cannot run {command[0]}: {cost}")
    exit_code, seconds, peak_mb = map(float, cost.split())
    killed = exit_code < 0 and seconds >= deadline
    lines, arrivals = [line for _, line in output], [moment for moment, _ in output]
    return Finished(int(exit_code), seconds, peak_mb, killed, lines, arrivals)
