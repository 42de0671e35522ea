"""One record a run, kept as JSON Lines so that reports can be redrawn without rerunning."""

import json
from collections import defaultdict
from collections.abc import Callable, Hashable, Iterable
from dataclasses import asdict, dataclass, field
from pathlib import Path

import click

from bench.cases import read_text
from bench.patterns import Rows

DECIDED = ("filled", "unfillable", "complete")


@dataclass
class Record:
    # What the filler said. Beside DECIDED: timeout, estimated, done, invalid and error.
    status: str
    fill: Rows | None = None
    count: int | None = None
    optimal: bool = False
    estimate_seconds: float | None = None
    estimate_fills: float | None = None
    # What it cost.
    search_seconds: float | None = None  # all work on the grid once the list is loaded
    setup_seconds: float = 0.0  # the part of that before the search proper, where a peer shows it
    process_seconds: float = 0.0
    peak_mb: float = 0.0
    # What the checker found.
    total: int | None = None
    mean: float | None = None
    worst: int | None = None
    fault: str | None = None
    # What was asked.
    mode: str = ""
    suite: str = ""
    filler: str = ""
    grid: str = ""
    words: str = ""
    problem: str = ""
    seed: int = 0
    limit: float = 0.0
    known: dict[str, str] = field(default_factory=dict)
    machine: str = ""

    @property
    def decided(self) -> bool:
        return self.status in DECIDED and not self.fault

    @property
    def is_peer(self) -> bool:
        return not self.filler.startswith("crossfill")


def append(path: Path, record: Record) -> None:
    with path.open("a", encoding="utf-8") as file:
        file.write(json.dumps(asdict(record)) + "\n")


def read(paths: Iterable[Path]) -> list[Record]:
    records = []
    for path in paths:
        for number, line in enumerate(read_text(path).splitlines(), 1):
            try:
                records += [Record(**json.loads(line))] if line.strip() else []
            except (ValueError, TypeError) as error:
                raise click.UsageError(f"{path}, line {number}: not a benchmark record") from error
    return records


def grouped(records: Iterable[Record], key: Callable[[Record], Hashable]) -> dict:
    """Split records by key, in order of first appearance."""
    groups = defaultdict(list)
    for record in records:
        groups[key(record)].append(record)
    return dict(groups)
