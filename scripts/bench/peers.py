"""Other fillers, each given the same words, floor, no-repeat rule and time limit as crossfill."""

import re
import statistics
import subprocess
from functools import cache, partial
from pathlib import Path

from bench import process
from bench.checks import chosen_scores, spelled
from bench.fillers import Filler, Trial
from bench.patterns import slots
from bench.records import Record

WORKER = Path(__file__).with_name("peer_worker.py")
MODULES = {"Ingrid": "ingrid_py", "blacksquare": "blacksquare", "CP-SAT": "ortools"}
MODEL_SECONDS = 120  # CP-SAT's tables are slow to build, and the limit is for its search
QXW_NO_FILL = 4  # its exit status
QXW_RESOLUTION = 0.01  # seconds; its loading time varies by this much, so less cannot be told
ORCA_SHORTEST_SLOT = 3  # it passes over shorter ones


def peer_list(trial: Trial, scored: bool = True) -> Path:
    """The words at or above the floor, in a form that every peer reads."""
    words = trial.case.words
    name = f"peer-{id(words)}.{'dict' if scored else 'txt'}"
    if not (trial.scratch / name).exists():
        pairs = words.scores.items()
        trial.write(name, [f"{word};{score}" if scored else word for word, score in pairs])
    return trial.scratch / name


def python_peer(python: Path, name: str) -> Filler | None:
    """A peer that is a Python library, or None if that interpreter lacks it."""
    if subprocess.run([python, "-c", f"import {MODULES[name]}"], capture_output=True).returncode:
        return None

    def run(trial: Trial) -> Record:
        grid = trial.write("grid.txt", trial.case.rows)
        command = [python, WORKER, name, grid, peer_list(trial), trial.limit, trial.seed]
        deadline = trial.limit + process.GRACE + MODEL_SECONDS * (name == "CP-SAT")
        one_thread = {"RAYON_NUM_THREADS": "1"}
        finished = process.run(command, deadline, trial.scratch, one_thread)
        answer = finished.json()
        return finished.record(**answer) if answer else finished.unanswered()

    return Filler(name, run, every_seed=name == "CP-SAT")


def qxw(program: Path) -> Filler:
    return Filler("Qxw", partial(run_qxw, program), every_seed=False)


def run_qxw(program: Path, trial: Trial) -> Record:
    """Qxw has no clock and no time limit, so its loading time is measured apart and taken off."""
    rows, words = trial.case.rows, peer_list(trial, scored=False)
    # A given entry that is not in the list would make the deck unfillable.
    entries = [
        slot
        for slot in slots(rows)
        if "." in spelled(rows, slot) or spelled(rows, slot) in trial.case.words.scores
    ]
    deck = [
        " ".join(f"r{r}c{c}" + f" ={rows[r][c]}" * (rows[r][c] != ".") for r, c in slot)
        for slot in entries
    ]
    loading = qxw_loading_seconds(program, words)
    command = [program, "-b", "-d", words, trial.write("grid.qxd", deck)]
    finished = process.run(command, trial.limit + loading, trial.scratch)
    seconds = max(finished.seconds - loading, QXW_RESOLUTION)
    if finished.exit_code == QXW_NO_FILL:
        return finished.record(status="unfillable", search_seconds=seconds)
    if finished.exit_code:
        return finished.unanswered()
    cells = [list(row) for row in rows]
    for number, word in re.findall(r"^W(\d+) (\w+)", "\n".join(finished.lines), re.MULTILINE):
        for (r, c), letter in zip(entries[int(number)], word, strict=False):
            cells[r][c] = letter
    return finished.record(status="filled", fill=list(map("".join, cells)), search_seconds=seconds)


@cache
def qxw_loading_seconds(program: Path, words: Path) -> float:
    deck = words.with_name("trivial.qxd")
    deck.write_text("a b c\n")
    command = [program, "-b", "-d", words, deck]
    return statistics.median(
        process.run(command, process.GRACE, words.parent).seconds for _ in range(5)
    )


def orca(program: Path, jobs: int) -> Filler:
    return Filler(f"Orca -j {jobs}", partial(run_orca, program, jobs))


def run_orca(program: Path, jobs: int, trial: Trial) -> Record:
    """Check and count every fill. Its output times the search: after loading, before printing."""
    rows = trial.case.rows
    if any(len(slot) < ORCA_SHORTEST_SLOT for slot in slots(rows)):
        return Record(status="error", fault="Orca does not fill two-letter slots")
    grid = trial.write("orca.grid", [f"{len(rows)} {len(rows[0])}", *rows])
    command = [program, "fill", grid, peer_list(trial), "-j", jobs]
    command += ["--disallow-shared-substring", 0, "--progress-interval", 0]
    finished = process.run(command, trial.limit + process.GRACE, trial.scratch)
    if finished.exit_code:
        return finished.unanswered()
    starts = [at + 1 for at, line in enumerate(finished.lines) if line.startswith("--- Solution")]
    fills = {tuple(finished.lines[at : at + len(rows)]) for at in starts}
    try:
        for fill in fills:
            chosen_scores(rows, list(fill), trial.case.words.scores)
    except ValueError as error:
        return finished.record(status="invalid", fault=str(error))
    seconds = finished.arrival("--- Solution", "Search exh") - finished.arrival("Dictionary:")
    return finished.record(status="complete", count=len(fills), search_seconds=seconds)
