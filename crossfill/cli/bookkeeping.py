"""The bookkeeping of a batch: reads each grid, writes each fill, and keeps a report on each."""

from __future__ import annotations

import os
import time
from collections import Counter
from collections.abc import Mapping
from dataclasses import replace
from functools import cache
from typing import Any

from crossfill import InputError, Puzzle, Result, Settings, Status
from crossfill.cli.display.live import LiveLine, bar
from crossfill.cli.inputs import Inputs, Loader
from crossfill.cli.options.reading import load_puzzle
from crossfill.cli.options.values import Options, RandomSeed
from crossfill.cli.options.writing import with_credits
from crossfill.cli.output.plain import duration, print_json
from crossfill.cli.output.report import result_json
from crossfill.cli.output.reworking import stale_clues, swap_warnings
from crossfill.cli.saving import write_fills
from crossfill.cli.status import CRASHED, EXIT_STATUS
from crossfill.formats import check_writable, letters_to_keep
from crossfill.formats.puzzle import Memory
from crossfill.model.result import swaps
from crossfill.tasks.batch import Job


class Run:
    """One batch. Reports keep the order of the files, whichever grid finishes first."""

    def __init__(self, outputs: Mapping[str, str | None], options: Options) -> None:
        self.reports: list[dict[str, Any]] = []
        self.exit_status = 0
        self.live = LiveLine(self._describe)
        self._outputs, self._files, self._options = outputs, list(outputs), options
        self._finished: dict[str, dict[str, Any]] = {}  # the reports so far, in any order
        self._inputs: list[tuple[str, Inputs]] = []  # one for each job
        self._tally: Counter[str] = Counter()
        self._started = time.perf_counter()
        self._notice_once = cache(self.live.notice)

    @property
    def is_over(self) -> bool:
        return len(self.reports) == len(self._files)

    def read(self, settings: Settings) -> list[Job]:
        """A job for each grid that can be read. A bad list ends the run."""
        loader = Loader(self._options, self._notice_once)
        for file in self._files:
            try:
                puzzle = self._read_puzzle(file)
            except Exception as error:
                self._fail(file, error)
                continue
            try:
                self._inputs.append((file, loader.inputs(file, puzzle)))
            except InputError as error:
                if not letters_to_keep(puzzle.grid) and puzzle.memory == Memory():
                    raise  # the fault is not in anything that this grid brings
                self._fail(file, error)
        jobs = []
        for _, one in self._inputs:
            if isinstance(self._options["seed"], RandomSeed):
                settings = replace(settings, seed=int(RandomSeed.drawn()))
            jobs.append(Job(one.puzzle.grid, one.lexicon, one.rules, settings))
        return jobs

    def finish(self, job: int, outcome: Result | BaseException) -> None:
        """Take in what became of one of `read`'s jobs."""
        file, inputs = self._inputs[job]
        if isinstance(outcome, BaseException):
            self._fail(file, outcome)
            return
        output = self._outputs[file] if outcome.fill else None
        warnings = list(outcome.warnings)
        if fill := outcome.fill:
            changed = swaps(inputs.puzzle.grid, fill.grid)
            lost = [swap for swap in changed if swap.old in inputs.puzzle.theme]
            warnings += swap_warnings(inputs.puzzle, lost, ())
            warnings += stale_clues(inputs.puzzle, fill) if output else []
        for warning in warnings:
            self.live.notice(f"{file}: {warning}")
        for line in outcome.notices:
            self._notice_once(line)
        try:
            if output:
                given, format = inputs._replace(puzzle=inputs.as_given), self._format(inputs.puzzle)
                write_fills(given, outcome.fills, output, format, self.live.notice)
        except Exception as error:
            self._fail(file, error, outcome)
        else:
            self._record(file, outcome, output=output)

    def abandon_the_rest(self) -> None:
        """Report every grid that has not finished as interrupted."""
        for file in [f for f in self._files if f not in self._finished]:
            self._record(file, Result(status=Status.INTERRUPTED))
        self._release()

    def _format(self, puzzle: Puzzle) -> str | None:
        own = puzzle.source.format if puzzle.source else None
        return self._options["format"] or own

    def _read_puzzle(self, file: str) -> Puzzle:
        puzzle = load_puzzle(file, self._options, self.live.notice)
        if output := self._outputs[file]:
            os.makedirs(os.path.dirname(output), exist_ok=True)
            check_writable(with_credits(puzzle, self._options), output, self._format(puzzle))
        return puzzle

    def _fail(self, file: str, error: BaseException, result: Result | None = None) -> None:
        message = str(error)
        if not isinstance(error, InputError | OSError):
            message = f"internal error: {type(error).__name__}: {error}"
            self.exit_status = max(self.exit_status, CRASHED)
        self._record(
            file, result or Result(status=Status.INTERRUPTED), status="error", error=message
        )

    def _record(self, file: str, result: Result, **changes: str | None) -> None:
        found = result_json(result, alternatives=self._options["alternatives"] is not None)
        report = {"file": file, **found, "output": None, "error": None, **changes}
        self._finished[file] = report
        self._tally[report["status"]] += 1
        self.exit_status = max(self.exit_status, EXIT_STATUS[report["status"]])
        self._release()

    def _release(self) -> None:
        """Pass on the reports whose turn has come."""
        while not self.is_over and (file := self._files[len(self.reports)]) in self._finished:
            self.reports.append(self._finished[file])
            if self._options["as_json"]:
                with self.live.hidden():
                    print_json(self.reports[-1])

    def _describe(self) -> str:
        tally = dict(self._tally)  # a copy, as the other thread goes on counting
        done, total = sum(tally.values()), len(self._files)
        counts = [f"{count} {status}" for status, count in tally.items()]
        elapsed = duration(time.perf_counter() - self._started)
        return " · ".join([f"{bar(done, total)} {done}/{total}", elapsed, *counts])
