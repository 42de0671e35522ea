"""Run fillers on cases, one process at a time, and keep what they say."""

import os
import platform
import re
import tempfile
from collections.abc import Iterator
from dataclasses import dataclass, replace
from pathlib import Path

import click

from bench import records
from bench.cases import Case
from bench.checks import check_fill
from bench.fillers import Filler, Trial
from bench.records import Record

OVERRUN = 0.25  # seconds past the limit that still count: fillers look at the clock now and then


@dataclass
class Race:
    cases: list[Case]
    suite: str
    seeds: int
    limit: float
    only: tuple[str, ...]  # beginnings of the names of the fillers to run; none means all
    output: Path

    def run(self, mode: str, fillers: list[Filler]) -> list[Record]:
        wanted = tuple(name.lower() for name in self.only or ("",))
        fillers = [filler for filler in fillers if filler.name.lower().startswith(wanted)]
        if not fillers:
            raise click.UsageError(f"none of this mode's installed fillers is {self.only[0]}")
        turns, results = list(interleaved(self.cases, fillers, self.seeds)), []
        with tempfile.TemporaryDirectory() as scratch:
            for case, filler, seed in turns:
                trial = Trial(case, seed, self.limit + filler.extra_seconds, Path(scratch))
                record = replace(measure(filler, trial), mode=mode, suite=self.suite)
                records.append(self.output, record)
                results.append(record)
                progress = f"[{len(results)}/{len(turns)}] {case.name}, {filler.name}"
                click.echo(f"{progress}: {record.status}, {record.process_seconds:.2f} s", err=True)
        return results


def interleaved(
    cases: list[Case], fillers: list[Filler], seeds: int
) -> Iterator[tuple[Case, Filler, int]]:
    """Let all fillers take each case in turn, so that a slow spell of the machine hits all."""
    for seed in range(seeds):
        for number, case in enumerate(cases):
            first = (seed + number) % len(fillers)
            for filler in fillers[first:] + fillers[:first]:
                if filler.every_seed or seed == 0:
                    yield case, filler, seed


def measure(filler: Filler, trial: Trial) -> Record:
    record, case = filler.run(trial), trial.case
    if record.status == "filled":
        check_fill(record, case)
    late = (record.search_seconds or 0) - record.setup_seconds > trial.limit + OVERRUN
    if record.status == "timeout" or (late and record.decided):
        record = replace(record, status="timeout", count=None, optimal=False)
    return replace(
        record,
        filler=filler.name,
        grid=case.name,
        words=case.words.path.name,
        problem=case.problem,
        known=case.known,
        seed=trial.seed,
        limit=trial.limit,
        machine=machine(),
    )


def machine() -> str:
    cpuinfo = Path("/proc/cpuinfo")
    model = cpuinfo.exists() and re.search(r"model name\s*: (.*)", cpuinfo.read_text())
    processor = model[1] if model else platform.machine()
    system = f"{platform.system()}, Python {platform.python_version()}"
    return f"{processor}, {os.cpu_count()} cores, {system}"
