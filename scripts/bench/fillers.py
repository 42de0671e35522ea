"""What a filler is to the benchmark, and crossfill as one, driven through its command line."""

import sys
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path

from bench import process
from bench.cases import Case
from bench.records import Record


@dataclass
class Trial:
    """One case to run once."""

    case: Case
    seed: int
    limit: float
    scratch: Path  # a folder that lasts for the whole benchmark

    def write(self, name: str, lines: list[str]) -> Path:
        path = self.scratch / name
        path.write_text("\n".join(lines) + "\n", encoding="utf-8")
        return path


@dataclass
class Filler:
    name: str
    run: Callable[[Trial], Record]
    every_seed: bool = True  # False for a peer that would only repeat the same search
    extra_seconds: float = 0.0  # asked for on purpose, so added to the time limit


def crossfill(program: Path, command: str, *options: str, portable: bool = False) -> Filler:
    """`crossfill COMMAND OPTIONS`, named by its options."""

    def run(trial: Trial) -> Record:
        words = trial.case.words
        arguments = [program, command, trial.write("grid.txt", trial.case.rows), *options]
        arguments += ["--json", "-w", words.path, "--min-score", words.floor]
        arguments += ["--timeout", trial.limit]
        arguments += ["--seed", trial.seed] if command == "fill" else []
        env = {"CROSSFILL_PORTABLE": "1"} if portable else {}
        finished = process.run(arguments, trial.limit + process.GRACE, trial.scratch, env)
        answer = finished.json()
        return finished.record(**understood(answer, options)) if answer else finished.unanswered()

    return Filler(" ".join(["crossfill", *options, *["(portable)"] * portable]), run)


def understood(answer: dict, options: tuple[str, ...]) -> dict:
    """Turn crossfill's JSON into the fields of a record."""
    if "--estimate" in options:
        guess = {"estimate_seconds": answer["seconds"], "estimate_fills": answer["fills"]}
        return {"status": "estimated", **guess}
    return {
        "status": "filled" if answer.get("grid") else answer["status"],
        "fill": answer.get("grid"),
        "count": answer.get("count"),
        "optimal": bool(answer.get("optimal")),
        "search_seconds": answer["stats"]["search_seconds"],
    }


def bare_python(trial: Trial) -> Record:
    """The least that a program on click and NumPy can take."""
    command = [sys.executable, "-c", "import click, numpy"]
    finished = process.run(command, process.GRACE, trial.scratch)
    return finished.unanswered() if finished.exit_code else finished.record(status="done")


BARE_PYTHON = Filler('python -c "import click, numpy"', bare_python)
